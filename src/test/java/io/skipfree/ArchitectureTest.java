package io.skipfree;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;

@AnalyzeClasses(packages = "io.skipfree", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {

    @ArchTest
    static final ArchRule DATA_FLOWS_ONE_WAY = layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .layer("model")
            .definedBy("io.skipfree.model..")
            .layer("engine")
            .definedBy("io.skipfree.engine..")
            .layer("templates")
            .definedBy("io.skipfree.templates..")
            .layer("formats")
            .definedBy("io.skipfree.formats..")
            .layer("jobs")
            .definedBy("io.skipfree.jobs..")
            .layer("api")
            .definedBy("io.skipfree.api..")
            .whereLayer("model")
            .mayNotAccessAnyLayer()
            .whereLayer("engine")
            .mayOnlyAccessLayers("model")
            .whereLayer("templates")
            .mayOnlyAccessLayers("model")
            .whereLayer("formats")
            .mayOnlyAccessLayers("model", "templates")
            .whereLayer("api")
            .mayNotBeAccessedByAnyLayer();

    @ArchTest
    static final ArchRule THE_CORE_NEEDS_ONLY_THE_JDK = classes()
            .that()
            .resideInAnyPackage("io.skipfree.model..", "io.skipfree.engine..", "io.skipfree.templates..")
            .should()
            .onlyDependOnClassesThat()
            .resideInAnyPackage("io.skipfree..", "java..", "org.jspecify..", "org.hipparchus..");

    @ArchTest
    static final ArchRule THE_CERTIFICATE_SHARES_NO_SOLVER_CODE = noClasses()
            .that()
            .haveNameMatching(".*\\.Certifier(\\$.*)?")
            .should()
            .dependOnClassesThat()
            .haveNameMatching(".*\\.(Kernel|Pass|Decisions|Links|Values|Improvement|Evaluator)(\\$.*)?");
}
