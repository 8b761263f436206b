package io.skipfree.model;

/** How a model's states connect. Without a tree, the reference state stands for the root, and the first is not claimed. */
public enum Structure {
    /** Every state can be reached from the root, and every policy returns there. */
    RECURRENT,
    /** Every state can be reached from the root, but some actions never lead back towards it. */
    COMMUNICATING,
    /** Some states cannot be reached from the root under any policy. */
    PARTLY_TRANSIENT
}
