package io.skipfree.jobs.policy;

import io.skipfree.jobs.store.ActionColumn;
import io.skipfree.jobs.store.NameIndex;
import io.skipfree.jobs.store.StateBlock;

/** A row of {@code policy_blocks}. Each holds what belongs to as many states as a {@link StateBlock} has. */
record PolicyBlock(Kind kind, int number, byte[] data) {
    /** What a block holds. The name is stored. */
    enum Kind {
        /** An {@link ActionColumn}. Each stage's blocks follow those of the stage before. */
        ACTIONS,
        /** A JSON array. */
        NAMES,
        /** A bucket of a {@link NameIndex}. */
        NAME_INDEX
    }
}
