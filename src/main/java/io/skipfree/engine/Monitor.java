package io.skipfree.engine;

/** Watches a solve, and stops it by throwing. Whatever it throws reaches the solver's caller unchanged. */
public interface Monitor {
    Monitor NONE = new Monitor() {};

    /** Called many times within every pass, possibly from several threads at once. It must be cheap. */
    default void checkpoint() {}

    /** How long the work may still take, for a part of it that can stop sooner and still be of use. */
    default double secondsLeft() {
        return Double.MAX_VALUE;
    }

    /** Called on the solving thread after each pass. */
    default void passed(Iteration iteration) {}
}
