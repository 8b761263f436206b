package io.skipfree.templates.vocabulary;

import io.skipfree.templates.common.Json;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;

/**
 * What a supplier allows, in the user's units.
 *
 * @param pack 0 if any quantity can be ordered
 */
record OrderTerms(double pack, double minOrder, double maxOrder) {
    private static final List<String> FIELDS = List.of("packSize", "minOrder", "maxOrder");

    static Map<String, Object> stored(Stored parameters) {
        Map<String, Object> stored = Json.object();
        for (String field : FIELDS) {
            if (parameters.values().get(field) instanceof Number number) {
                stored.put(field, number);
            }
        }
        return stored;
    }

    static OrderTerms read(Stored stored) {
        return new OrderTerms(
                stored.number("packSize", 0),
                stored.number("minOrder", 0),
                stored.number("maxOrder", Double.POSITIVE_INFINITY));
    }

    /** The most that may be ordered of what is wanted. */
    BigDecimal within(BigDecimal wanted) {
        return inPacks(
                Double.isFinite(maxOrder) ? wanted.min(BigDecimal.valueOf(maxOrder)) : wanted, RoundingMode.FLOOR);
    }

    BigDecimal inPacks(BigDecimal quantity, RoundingMode rounding) {
        BigDecimal size = BigDecimal.valueOf(pack);
        return pack == 0 ? quantity : quantity.divide(size, 0, rounding).multiply(size);
    }
}
