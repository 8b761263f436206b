package io.skipfree.program.check;

import io.skipfree.model.Words;
import io.skipfree.program.syntax.Syntax;
import io.skipfree.program.syntax.Syntax.Form;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The functions that every program has, with the names of their arguments. Those up to {@link #EVENT} make a model. */
enum Builtin {
    PARAMETER(1, "default"),
    STATE(1, "low", "high", "start", "size"),
    DECIDE(1, "low", "high", "size"),
    REQUIRE(1, "condition"),
    COST(1, "amount", "name", "once"),
    REWARD(1, "amount", "name", "once"),
    MEASURE(2, "amount", "name", "once"),
    STOP(0),
    DURATION(1, "time"),
    TERMINAL(1, "amount"),
    BERNOULLI(1, "p"),
    CHOICE(1, "probabilities"),
    UNIFORM(2, "low", "high"),
    BINOMIAL(2, "n", "p"),
    POISSON(1, "mean"),
    NEGATIVE_BINOMIAL(2, "mean", "variance"),
    EVENT(1, "rate"),
    MIN(1, "values"),
    MAX(1, "values"),
    ABS(1, "x"),
    SUM(1, "items", "start"),
    LEN(1, "items"),
    ANY(1, "items"),
    ALL(1, "items"),
    INT(1, "x"),
    ROUND(1, "x", "ndigits"),
    RANGE(1, "start", "stop", "step"),
    ENUMERATE(1, "items", "start"),
    ZIP(1, "lists"),
    EXP(1, "x"),
    LOG(1, "x", "base"),
    SQRT(1, "x"),
    FLOOR(1, "x"),
    CEIL(1, "x");

    private static final Map<String, Builtin> BY_NAME =
            Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(Builtin::word, Function.identity()));

    private final int required;
    private final String arguments;

    Builtin(int required, String... arguments) {
        this.required = required;
        this.arguments = String.join(",", arguments);
    }

    static @Nullable Builtin named(String name) {
        return BY_NAME.get(name);
    }

    static List<String> words() {
        return Arrays.stream(values()).map(Builtin::word).toList();
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether it does more than give a value. */
    boolean hasEffect() {
        return compareTo(EVENT) <= 0;
    }

    Map<String, Syntax> bind(Syntax call) {
        List<String> names = arguments.isEmpty() ? List.of() : List.of(arguments.split(",", -1));
        return bind(call, names, names.subList(0, required));
    }

    /** A call's arguments by name, in the order in which they are written and so worked out. */
    static Map<String, Syntax> bind(Syntax call, List<String> names, List<String> required) {
        String usage = " It is " + call.text() + "(" + String.join(", ", names) + ").";
        Map<String, Syntax> bound = new LinkedHashMap<>();
        for (Syntax argument : call.parts()) {
            boolean isNamed = argument.is(Form.KEYWORD);
            if (!isNamed && bound.size() == names.size()) {
                throw argument.fault(call.text() + "() is given too many arguments." + usage);
            }
            String name = isNamed ? argument.text() : names.get(bound.size());
            if (!names.contains(name)) {
                throw argument.fault(call.text() + "() has no argument " + Words.quote(name) + "." + usage);
            }
            if (bound.put(name, isNamed ? argument.part(0) : argument) != null) {
                throw argument.fault(call.text() + "() is given " + Words.quote(name) + " twice.");
            }
        }
        for (String name : required) {
            if (!bound.containsKey(name)) {
                throw call.fault(call.text() + "() needs the argument " + Words.quote(name) + "." + usage);
            }
        }
        return bound;
    }

    /** The arguments of a function that takes them by position alone. */
    static List<Syntax> positional(Syntax call, int fewest, int most) {
        for (Syntax argument : call.parts()) {
            if (argument.is(Form.KEYWORD)) {
                throw argument.fault(call.text() + "() takes no argument by name here, such as "
                        + Words.quote(argument.text()) + ".");
            }
        }
        if (call.parts().size() < fewest || call.parts().size() > most) {
            throw call.fault(
                    call.text() + "() is given too " + (call.parts().size() > most ? "many" : "few") + " arguments.");
        }
        return call.parts();
    }
}
