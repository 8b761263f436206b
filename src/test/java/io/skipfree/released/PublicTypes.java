package io.skipfree.released;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What other code can rely on in the public types of the top-level packages, one fact a line. */
final class PublicTypes {
    private static final String EXTENSIBLE = ": can be extended";
    private static final String ABSTRACT = ": must implement ";

    private PublicTypes() {}

    static SortedSet<String> onClassPath() {
        SortedSet<String> facts = new TreeSet<>();
        String tests = PublicTypes.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .getPath();
        new ClassFileImporter()
                .withImportOption(location -> !location.contains(tests)).importPackages("io.skipfree").stream()
                        .filter(type -> type.getPackageName().matches("io\\.skipfree(\\.\\w+)?"))
                        .map(JavaClass::reflect)
                        .filter(PublicTypes::isPublic)
                        .forEach(type -> facts.addAll(of(type, shorten(type.getName()))));
        return facts;
    }

    static Set<String> of(Class<?> type, String name) {
        Set<String> facts = new TreeSet<>();
        facts.add(name + ": is "
                + (type.isInterface()
                        ? "an interface"
                        : type.isEnum() ? "an enum" : type.isRecord() ? "a record" : "a class"));
        if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum()) {
            facts.add(name + EXTENSIBLE);
        }
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class && parent != Record.class)
                .forEach(parent -> facts.add(name + ": extends " + text(parent)));
        visible(type.getDeclaredConstructors())
                .forEach(each -> facts.add(name + ": " + access(each) + "new" + call(each)));
        visible(type.getDeclaredFields())
                .forEach(field ->
                        facts.add(name + ": " + access(field) + text(field.getGenericType()) + " " + field.getName()));
        // Inherited methods count, so that moving one up to a parent is no removal.
        Stream.concat(visible(type.getMethods()), visible(type.getDeclaredMethods()))
                .filter(method -> method.getDeclaringClass().getName().startsWith("io.skipfree."))
                .filter(method -> !isOfObject(method))
                .forEach(method -> {
                    String signature = text(method.getGenericReturnType()) + " " + method.getName() + call(method);
                    facts.add(name + ": " + access(method) + signature);
                    if (Modifier.isAbstract(method.getModifiers())) {
                        facts.add(name + ABSTRACT + signature);
                    }
                });
        return facts;
    }

    /** What has gone, and any method that the implementers of a released type would now have to write. */
    static List<String> breaks(Collection<String> released, Collection<String> now) {
        List<String> breaks = new ArrayList<>();
        released.stream()
                .filter(fact -> !fact.contains(ABSTRACT) && !now.contains(fact))
                .forEach(fact -> breaks.add("Gone: " + fact));
        now.stream()
                .filter(fact -> fact.contains(ABSTRACT) && !released.contains(fact))
                .filter(fact -> released.contains(fact.substring(0, fact.indexOf(':')) + EXTENSIBLE))
                .forEach(fact -> breaks.add("Needs a default: " + fact));
        return breaks;
    }

    private static boolean isPublic(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && isPublic(type.getEnclosingClass()));
    }

    private static boolean isOfObject(Method method) {
        return Set.of("equals", "hashCode", "toString").contains(method.getName());
    }

    private static <M extends Member> Stream<M> visible(M[] members) {
        return Stream.of(members)
                .filter(member -> !member.isSynthetic())
                .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0);
    }

    private static String access(Member member) {
        return Modifier.toString(member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC))
                + " ";
    }

    private static String call(Executable executable) {
        Type[] thrown = executable.getGenericExceptionTypes();
        return "(" + text(executable.getGenericParameterTypes()) + (executable.isVarArgs() ? " ..." : "") + ")"
                + (thrown.length == 0 ? "" : " throws " + text(thrown));
    }

    private static String text(Type... types) {
        return Stream.of(types).map(type -> shorten(type.getTypeName())).collect(Collectors.joining(", "));
    }

    private static String shorten(String name) {
        return name.replaceAll("\\b(io\\.skipfree|java\\.lang|java\\.util)\\.", "");
    }
}
