package io.skipfree.jobs.store;

import org.jspecify.annotations.Nullable;

/**
 * What a job's rows have beside the optimum. A job that has none of it stores no such block.
 *
 * @param advice where the advice's action for each state is
 * @param plain the same for the best policy under limits that never randomises
 */
public record RowExtras(@Nullable Place advice, @Nullable Place plain) {
    static final RowExtras NONE = new RowExtras(null, null);

    /** Where a policy's actions are stored. */
    public enum Place {
        /** They are those of the optimum, which does not randomise. */
        AS_OPTIMUM,
        OWN_BLOCKS
    }

    public static RowExtras load(BlockStore blocks, String id) {
        return blocks.find(id, BlockStore.Kind.ROW_EXTRAS, 0, 1).stream()
                .findFirst()
                .map(block -> StoredJson.read(block, RowExtras.class))
                .orElse(NONE);
    }
}
