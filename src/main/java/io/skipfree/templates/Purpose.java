package io.skipfree.templates;

import io.skipfree.model.Criterion;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a template's model will be used for, which settles the states and actions that it must hold.
 *
 * @param rule a baseline in the template's own terms, such as {@code {"reorderPoint": 10, "orderUpTo": 60}}
 * @param actions every action that a baseline or a first policy names
 */
public record Purpose(Criterion criterion, @Nullable Map<String, Object> rule, List<NamedAction> actions) {

    /** An action that a policy names for the states from one to another. A null end is the first or the last state. */
    public record NamedAction(
            @Nullable String from, @Nullable String to, String action) {}

    public Purpose(Criterion criterion) {
        this(criterion, null, List.of());
    }
}
