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
        // A share just short of the whole must not read as all of it.
        int nines = share > 0.99 && share < 1 ? (int) Math.min(-Math.log10(1 - share), 6) : 1;
        return Words.number(rounded(100 * share, share < 1 ? 1 + nines : 3)) + "%";
    }
}
