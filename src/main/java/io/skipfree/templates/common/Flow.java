package io.skipfree.templates.common;

/** An amount per unit time, in a state and under the action whose name has this index. */
@FunctionalInterface
public interface Flow {
    double at(int state, int name);

    default Flow times(double factor) {
        return (state, name) -> factor * at(state, name);
    }
}
