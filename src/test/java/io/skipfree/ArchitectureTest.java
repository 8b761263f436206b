package io.skipfree;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import io.skipfree.engine.LongRun;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.PolicyEvaluation;
import io.skipfree.engine.Solver;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.source.BetweenLayers;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The rules of docs/architecture.md. */
@AnalyzeClasses(packages = "io.skipfree", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
    private static final String BASE = "io.skipfree.";
    private static final int MOST_FILES = 27;

    private static final Map<String, Set<String>> MAY_USE = Map.of(
            "model", Set.of(),
            "engine", Set.of("model"),
            "program", Set.of("model"),
            "demand", Set.of("model"),
            "templates", Set.of("model", "program", "demand"),
            "analysis", Set.of("model", "engine", "templates"),
            "formats", Set.of("model", "program", "demand", "templates"),
            "jobs", Set.of("model", "engine", "templates", "analysis", "formats"),
            "api", Set.of("model", "engine", "templates", "analysis", "formats", "jobs"));

    /** Of another layer, only the top-level package and those marked {@link BetweenLayers} are allowed. */
    @ArchTest
    static void dataFlowsOneWayAndInnerPackagesAreInternal(JavaClasses all) {
        Set<String> broken = new TreeSet<>();
        for (JavaClass user : all) {
            String own = layer(user);
            user.getDirectDependenciesFromSelf().forEach(dependency -> {
                JavaClass target = dependency.getTargetClass().getBaseComponentType();
                String used = target.getPackage().isAnnotatedWith(BetweenLayers.class) ? layer(target) : within(target);
                boolean isOwn = used.equals(own) || used.startsWith(own + ".");
                if (!own.isEmpty()
                        && !used.isEmpty()
                        && !isOwn
                        && !MAY_USE.get(own).contains(used)) {
                    broken.add(user.getName() + " uses "
                            + dependency.getTargetClass().getName());
                }
            });
        }
        assertThat(broken).isEmpty();
    }

    private static String layer(JavaClass type) {
        return within(type).split("\\.", -1)[0];
    }

    private static String within(JavaClass type) {
        return type.getPackageName().startsWith(BASE) ? type.getPackageName().substring(BASE.length()) : "";
    }

    @ArchTest
    static final ArchRule INNER_PACKAGES_FORM_NO_CYCLE =
            slices().matching("io.skipfree.(*).(*)..").should().beFreeOfCycles();

    @ArchTest
    static final ArchRule THE_SOLVERS_DO_NOT_KNOW_EACH_OTHER =
            slices().matching("io.skipfree.engine.(tree|general)..").should().notDependOnEachOther();

    @ArchTest
    static final ArchRule THE_ENGINE_HAS_ONE_DOOR = noClasses()
            .that()
            .resideOutsideOfPackage("io.skipfree.engine")
            .should()
            .dependOnClassesThat()
            .belongToAnyOf(Solver.class, LongRun.class)
            .orShould()
            .callMethod(PolicyEvaluation.class, "evaluate", Model.class, Criterion.class, int[].class, Monitor.class);

    @ArchTest
    static final ArchRule THE_CORE_NEEDS_ONLY_THE_JDK_AND_MATHEMATICS = classes()
            .that()
            .resideInAnyPackage(
                    "io.skipfree.model..",
                    "io.skipfree.program..",
                    "io.skipfree.demand..",
                    "io.skipfree.engine..",
                    "io.skipfree.templates..",
                    "io.skipfree.analysis..")
            .should()
            .onlyDependOnClassesThat()
            .resideInAnyPackage("io.skipfree..", "java..", "org.jspecify..", "org.hipparchus..");

    @ArchTest
    static final ArchRule THE_CERTIFICATE_READS_ONLY_THE_MODEL_AND_THE_ANSWER = classes()
            .that()
            .resideInAPackage("io.skipfree.engine.certificate")
            .should()
            .onlyDependOnClassesThat()
            .haveNameMatching("(\\[+L?)?("
                    + String.join(
                            "|",
                            "[A-Z]",
                            "java\\..*",
                            "org\\.jspecify\\..*",
                            "io\\.skipfree\\.engine\\.certificate\\..*",
                            "io\\.skipfree\\.engine\\.(Certificate|Monitor|SpareThreads|support\\.Tasks)",
                            "io\\.skipfree\\.model\\.(Model|Listing|Time|Criterion.*|Layout\\$CostRange)")
                    + ")");

    @ArchTest
    static void everyPackageIsSmallAndSaysWhatItIsFor(JavaClasses all) {
        List<JavaClass> files = all.stream().filter(JavaClass::isTopLevelClass).toList();
        files.stream()
                .collect(groupingBy(JavaClass::getPackageName, counting()))
                .forEach((name, count) -> {
                    assertThat(count).as(name).isLessThanOrEqualTo(MOST_FILES);
                    assertThat(all.contain(name + ".package-info")).as(name).isTrue();
                });
    }

    @ArchTest
    static void noNameStandsForTwoClasses(JavaClasses all) {
        Set<String> seen = new TreeSet<>();
        assertThat(all.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !seen.add(name) && !name.equals("package-info")))
                .isEmpty();
    }
}
