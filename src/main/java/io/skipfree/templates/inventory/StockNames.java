package io.skipfree.templates.inventory;

import io.skipfree.model.StateNames;
import io.skipfree.templates.inventory.demand.CountingUnit;
import io.skipfree.templates.inventory.pipeline.Pipelines;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads the stored namings of a periodic inventory's states, whose kinds are "levels" and "pipelines". */
public final class StockNames {
    private StockNames() {}

    public static StateNames of(Map<String, Object> naming) {
        CountingUnit unit =
                naming.get("unit") instanceof Number size ? CountingUnit.of(size.doubleValue()) : CountingUnit.ONE;
        return naming.get("bounds") instanceof List<?> bounds
                ? new Pipelines(
                        bounds.stream()
                                .mapToInt(bound -> ((Number) bound).intValue())
                                .toArray(),
                        whole(naming, "pack"),
                        unit)
                : unit.levels(whole(naming, "first"), whole(naming, "count"));
    }

    private static int whole(Map<String, Object> naming, String name) {
        return ((Number) Objects.requireNonNull(naming.get(name))).intValue();
    }
}
