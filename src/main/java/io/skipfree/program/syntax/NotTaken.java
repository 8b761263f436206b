package io.skipfree.program.syntax;

import static java.util.Map.entry;

import io.skipfree.model.Words;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The Python that programs do not take, each with what to write instead. */
public final class NotTaken {
    private static final String BUILT_IN = "The functions exp, log, sqrt, floor and ceil and the draws are built in.";
    private static final String ON_BITS = "It works on bits. ";

    private static final Map<String, String> SYMBOLS = Map.ofEntries(
            entry("import", BUILT_IN),
            entry("from", "There is no import. " + BUILT_IN),
            entry("while", "Write \"for _ in range(most):\", and leave it with \"break\"."),
            entry("lambda", "Write a function with \"def\"."),
            entry("class", "Keep values in variables and lists."),
            entry("global", "Let the function return the new value, and assign it where the function is called."),
            entry("nonlocal", "Let the function return the new value."),
            entry("assert", "To rule decisions out, write require(condition)."),
            entry("try", "Test for the case with \"if\"."),
            entry("except", "Test for the case with \"if\"."),
            entry("finally", ""),
            entry("raise", "To rule decisions out, write require(condition). To end the process, write stop()."),
            entry("with", ""),
            entry("as", ""),
            entry("del", "Take slices, as in items = items[1:]."),
            entry("yield", "Return a list."),
            entry("async", ""),
            entry("await", ""),
            entry("is", "Compare with == or !=."),
            entry("{", "There are no dictionaries or sets. Use a list, with a number as the index."),
            entry(":=", "Assign on a line of its own."),
            entry("@", "There are no decorators or matrix products."),
            entry("->", "Leave the types out."),
            entry("^", ON_BITS + "For a power, write **."),
            entry("&", ON_BITS + "For both of two conditions, write \"and\"."),
            entry("|", ON_BITS + "For either of two conditions, write \"or\"."),
            entry("~", ON_BITS + "For the opposite of a condition, write \"not\"."),
            entry("<<", ON_BITS + "Multiply by a power of 2."),
            entry(">>", ON_BITS + "Divide by a power of 2 with //."));

    private static final Map<String, String> FUNCTIONS = Map.ofEntries(
            entry("print", "To watch a number, write measure(amount, \"name\")."),
            entry("list", "To copy a list write items[:], and to make one write [k for k in range(n)]."),
            entry("tuple", "Use a list."),
            entry("float", "Whole numbers and floats mix freely, and there is no infinity."),
            entry("bool", "Write a comparison, such as x != 0."),
            entry("pow", "Write x ** y."),
            entry("divmod", "Write x // y and x % y."),
            entry("reversed", "Write items[::-1]."),
            entry("map", "Write a comprehension, such as [f(x) for x in items]."),
            entry("filter", "Write a comprehension, such as [x for x in items if x > 0]."),
            entry("random", "Draw with bernoulli, choice, uniform, binomial, poisson or negative_binomial."),
            entry("randint", "Write uniform(low, high)."));

    private static final Set<String> OTHER_FUNCTIONS = Set.of(
            "sorted",
            "str",
            "dict",
            "set",
            "open",
            "input",
            "eval",
            "exec",
            "compile",
            "__import__",
            "getattr",
            "setattr",
            "globals",
            "locals",
            "type",
            "isinstance",
            "iter",
            "next",
            "exit",
            "quit");

    private NotTaken() {}

    /** Why this keyword or mark is refused, or null if it is taken. */
    static @Nullable String symbol(String symbol) {
        String instead = SYMBOLS.get(symbol);
        return instead == null ? null : cause(Words.quote(symbol), instead);
    }

    /** Why this function is refused, or null if it is none of Python's. */
    public static @Nullable String function(String name) {
        return FUNCTIONS.containsKey(name) || OTHER_FUNCTIONS.contains(name)
                ? cause("the function " + Words.quote(name), FUNCTIONS.getOrDefault(name, ""))
                : null;
    }

    static String attribute(String owner, String name) {
        String instead = switch (owner) {
            case "math", "np", "numpy", "random" -> BUILT_IN + " Write them with nothing in front.";
            default ->
                switch (name) {
                    case "append", "extend" -> "To add to a list, write items += [value].";
                    case "pop" -> "Take an item and a slice, as in items[0] and items[1:].";
                    case "copy" -> "To copy a list, write items[:].";
                    case "count" -> "Write sum(x == value for x in items).";
                    default -> "There are no methods or attributes.";
                };
        };
        return cause(Words.quote("." + name), instead);
    }

    public static String cause(String what, String instead) {
        return (what + " is Python that programs do not take. " + instead).strip();
    }
}
