package io.skipfree.templates.variables;

import org.jspecify.annotations.Nullable;

/**
 * One part of an action.
 *
 * @param size the greatest length of its list, or null if it is no list
 */
public record DecisionField(String name, @Nullable Integer size) {
    public DecisionField(String name) {
        this(name, null);
    }
}
