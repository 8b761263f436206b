package io.skipfree.api.report;

/**
 * Writes amounts to one number of decimals, so that they can be compared and added by eye.
 *
 * @param unit as the request names it, or ""
 * @param decimals {@link #SCIENTIFIC} where the whole model is on a scale too small for decimals
 */
record Money(String unit, int decimals) {
    private static final int SCIENTIFIC = -1;

    /** For amounts of about this size. A template's are money, of which less than a millionth is as good as none. */
    static Money around(double size, Terms terms) {
        boolean isTiny = terms.template() == null && size > 0 && size < 100 * Format.LEAST_PLAIN;
        return new Money(terms.moneyUnit(), isTiny ? SCIENTIFIC : Format.decimalsFor(size));
    }

    /** Without the unit, for a table that names it once. */
    String bare(double amount) {
        return decimals == SCIENTIFIC ? Format.number(amount, 4) : Format.fixed(amount, decimals);
    }

    String of(double amount) {
        return withUnit(bare(amount));
    }

    /** A currency's sign goes before the digits, and a word after them. */
    private String withUnit(String figure) {
        if (unit.length() != 1 || Character.getType(unit.charAt(0)) != Character.CURRENCY_SYMBOL) {
            return unit.isEmpty() ? figure : figure + "\u00a0" + unit;
        }
        int digits = Character.isDigit(figure.charAt(0)) ? 0 : 1;
        return figure.substring(0, digits) + unit + figure.substring(digits);
    }

    /** A table's heading with the unit. */
    String heading(String words) {
        return unit.isEmpty() ? words : words + " (" + unit + ")";
    }
}
