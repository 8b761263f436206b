package io.skipfree.templates.inventory;

import io.skipfree.model.StateNames;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads the stored namings of a periodic inventory's states, whose kinds are "levels" and "pipelines". */
public final class StockNames {
    private StockNames() {}

    public static StateNames of(Map<String, Object> naming) {
        List<?> bounds = (List<?>) Objects.requireNonNull(naming.get("bounds"));
        return new Pipelines(
                bounds.stream().mapToInt(bound -> ((Number) bound).intValue()).toArray(),
                ((Number) Objects.requireNonNull(naming.get("pack"))).intValue());
    }
}
