package io.skipfree.templates;

import io.skipfree.model.Words;
import java.util.Locale;

/** The names of measures. */
public final class Measures {
    /** The measure whose keys are the user's class names, which need no label. */
    public static final String BY_CLASS = "byClass";

    private Measures() {}

    /** A label for people: {@code meanWait} is "Mean wait". */
    public static String label(String name) {
        return switch (name) {
            case "" -> name;
            case "costs" -> "Cost per unit time";
            case "setup" -> "Set-up";
            default -> {
                String words = name.replaceAll("(?<=[a-z0-9])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
                yield Words.capitalised(words);
            }
        };
    }
}
