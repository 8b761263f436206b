package io.skipfree.templates.simulation;

import io.skipfree.model.Limit;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads measures by the names that limits use, which are dotted within a group. */
public final class MeasurePaths {

    private MeasurePaths() {}

    /** The measure, or NaN if it has no value. No name on the way may hold a dot. */
    public static double valueOf(@Nullable Map<String, Object> measures, String name) {
        Object found = measures;
        for (String step : name.split("\\.", -1)) {
            found = found instanceof Map<?, ?> group ? group.get(step) : null;
        }
        return found instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** How far a value lies on the wrong side of a limit. It is negative within it. */
    public static double excess(Limit limit, double value) {
        return limit.atMost() ? value - limit.bound() : limit.bound() - value;
    }
}
