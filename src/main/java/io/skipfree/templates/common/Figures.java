package io.skipfree.templates.common;

import io.skipfree.model.Words;
import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers rounded for a sentence. */
public final class Figures {
    private Figures() {}

    public static double rounded(double value, int digits) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
                : value;
    }

    /** Four significant digits. */
    public static String about(double value) {
        return Words.number(rounded(value, 4));
    }

    public static String percent(double share) {
        return Words.number(rounded(100 * share, share < 0.995 ? 2 : 3)) + "%";
    }
}
