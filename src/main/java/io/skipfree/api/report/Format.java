package io.skipfree.api.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as the report shows them. A rounded figure never reads as none or all when it is not. */
final class Format {
    static final int MOST_DECIMALS = 6;
    static final double LEAST_PLAIN = 1e-6;
    static final double MOST_PLAIN = 1e15;

    private static final int MOST_PERCENT_DECIMALS = 4;

    private Format() {}

    /** Rounds to this many significant digits, but keeps all those before the point. */
    static String number(double value, int digits) {
        double size = Math.abs(value);
        if (!Double.isFinite(value)) {
            return "too large to show";
        }
        if (size == 0) {
            return "0";
        }
        boolean plain = size >= LEAST_PLAIN && size < MOST_PLAIN;
        int whole = plain ? Long.toString((long) size).length() : 1;
        BigDecimal rounded = new BigDecimal(size)
                .round(new MathContext(Math.max(digits, whole)))
                .stripTrailingZeros();
        String text = plain
                ? decimals(rounded, Math.max(0, rounded.scale()))
                : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded)
                        .replaceFirst("e\\+?(-?)0?", "e$1");
        return (value < 0 ? "−" : "") + text;
    }

    /** A number as the user wrote it, near enough. */
    static String given(double value) {
        return number(value, 10);
    }

    /** The decimals for figures of about this size: none from 10,000, and otherwise two, or enough for three digits. */
    static int decimalsFor(double size) {
        if (size >= 10_000) {
            return 0;
        }
        return size < LEAST_PLAIN ? 2 : Math.min(Math.max(2, 2 - (int) Math.floor(Math.log10(size))), MOST_DECIMALS);
    }

    /** Exactly this many decimals. What is too small for them, on either side of zero, reads as "<0.01". */
    static String fixed(double value, int decimals) {
        double size = Math.abs(value);
        if (!(size < MOST_PLAIN)) {
            return number(value, 4);
        }
        BigDecimal last = BigDecimal.ONE.movePointLeft(decimals);
        if (size > 0 && size < last.doubleValue() / 2) {
            return "<" + last.toPlainString();
        }
        return (value < 0 ? "−" : "") + decimals(BigDecimal.valueOf(size), decimals);
    }

    /** One decimal, or enough for two digits of the distance from none or all. */
    static String percent(double share) {
        if (share == 0 || Math.abs(share - 1) < 1e-12) {
            return share == 0 ? "0%" : "100%";
        }
        double edge = Math.min(share, 1 - share);
        if (edge > 0 && edge < 1e-6) {
            return share < 0.5 ? "<0.0001%" : ">99.9999%";
        }
        int decimals = edge < 0 ? 1 : 1 - (int) Math.floor(Math.log10(100 * edge) + 1e-9);
        return fixed(100 * share, Math.min(Math.max(decimals, 1), MOST_PERCENT_DECIMALS)) + "%";
    }

    static String seconds(double seconds) {
        return seconds < 1 ? number(1000 * seconds, 2) + " ms" : number(seconds, 3) + " s";
    }

    private static String decimals(BigDecimal size, int decimals) {
        return String.format(Locale.ROOT, "%,." + decimals + "f", size);
    }
}
