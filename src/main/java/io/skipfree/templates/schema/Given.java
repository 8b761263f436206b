package io.skipfree.templates.schema;

import io.skipfree.model.Limit;
import java.util.List;
import java.util.Map;

/**
 * What a request gave a template.
 *
 * @param parameters in plain JSON values
 * @param arguments the same, each checked by itself
 */
public record Given(String type, Map<String, Object> parameters, Arguments arguments, List<Limit> limits) {

    /** Whether any of these measures is limited, by itself or within a group. */
    public boolean limitsAny(String... measures) {
        return limitsAny(limits, List.of(measures));
    }

    static boolean limitsAny(List<Limit> limits, List<String> measures) {
        return limits.stream()
                .map(limit -> "." + limit.measure())
                .anyMatch(name -> measures.stream().anyMatch(measure -> name.endsWith("." + measure)));
    }
}
