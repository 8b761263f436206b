package io.skipfree.analysis;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a policy is and what it achieves.
 *
 * @param objective its gain under the average criterion and otherwise its value, from the reference state
 * @param sentence the policy in words, for templates and under limits
 * @param runs null when there are too many
 * @param rule the policy as a template's few numbers, if it has that form
 * @param measures a value is a number or a map of the same kind
 */
public record Profile(
        double objective,
        @Nullable String sentence,
        @Nullable List<Stretch> runs,
        @Nullable Map<String, Object> rule,
        Map<String, Object> measures) {

    /** Neighbours in the model's order that take one action, both ends included. */
    public record Stretch(String from, String to, String action) {}
}
