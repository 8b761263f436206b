package io.skipfree.templates.common;

import java.util.LinkedHashMap;
import java.util.Map;

/** The long-run measures of a policy, in display order. */
public final class MeasureMap {
    private final Map<String, Object> values = new LinkedHashMap<>();

    /** Leaves out a value that is undefined, such as the mean wait when no job ever joins. */
    public MeasureMap put(String name, double value) {
        if (Double.isFinite(value)) {
            values.put(name, value + 0.0);
        }
        return this;
    }

    public MeasureMap putIf(boolean applies, String name, double value) {
        return applies ? put(name, value) : this;
    }

    /** Adds a share of a whole, which rounding must not take past 1. */
    public MeasureMap putShare(String name, double share) {
        return put(name, Double.isFinite(share) ? Math.min(share, 1) : share);
    }

    public MeasureMap put(String name, MeasureMap group) {
        values.put(name, group.values);
        return this;
    }

    public Map<String, Object> toMap() {
        return values;
    }
}
