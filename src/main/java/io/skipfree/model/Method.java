package io.skipfree.model;

/** Which engine is to solve a model, or did. Both give the same optimum, with the same certificate. */
public enum Method {
    /** The skip-free engine wherever it applies, and otherwise the general one. */
    AUTO,
    /** The skip-free engine, or a refusal. */
    SKIP_FREE,
    /** The general engine, even where there is a tree. */
    GENERAL
}
