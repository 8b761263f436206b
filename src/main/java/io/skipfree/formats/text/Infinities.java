package io.skipfree.formats.text;

import io.skipfree.model.Objective;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which people and programs write an infinite amount, which forbids an action. */
public final class Infinities {
    /** A spreadsheet has no infinity, and this is the most that can be typed into one. */
    private static final double LARGEST_TYPED = 9.99e307;

    private static final Pattern WORD = Pattern.compile("(?i)\\s*([-−–+]?)\\s*(inf|infinity|∞|1[.,]#INF0*)\\s*");

    private Infinities() {}

    /** The infinity that the text spells, or NaN. */
    public static double parse(String text) {
        Matcher word = WORD.matcher(text);
        if (!word.matches()) {
            return Double.NaN;
        }
        return word.group(1).isEmpty() || word.group(1).equals("+")
                ? Double.POSITIVE_INFINITY
                : Double.NEGATIVE_INFINITY;
    }

    /** The amount, or infinity if it is so large that it can only stand for that. */
    public static double widened(double amount) {
        return Math.abs(amount) >= LARGEST_TYPED ? amount * Double.POSITIVE_INFINITY : amount;
    }

    /** The amount that forbids an action. */
    public static double forbidding(Objective objective) {
        return objective == Objective.COST ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }

    /** The fault of an infinity of the other sign. */
    public static String endlessGain(Objective objective) {
        return objective == Objective.COST
                ? "the cost is -Infinity, so nothing could be compared with it. To forbid an action, give it a cost of Infinity."
                : "the reward is Infinity, so nothing could be compared with it. To forbid an action, give it a reward of -Infinity.";
    }
}
