package io.skipfree.jobs.store;

import io.skipfree.model.Model;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a job's rows have beside the optimum. A job that has none of it stores no such block.
 *
 * @param advice where the advice's action for each state is
 * @param plain the same for the best policy under limits that never randomises
 * @param vocabulary what the states' variables and the actions' decisions follow from
 */
public record RowExtras(
        @Nullable Place advice,
        @Nullable Place plain,
        @Nullable Map<String, Object> vocabulary,
        @Nullable ValueLayout actionValues) {
    static final RowExtras NONE = new RowExtras(null, null, null, null);

    /**
     * How the actions' values are stored.
     *
     * @param mostActions in any state
     * @param names of all actions, or null if they are too many for a column each
     */
    public record ValueLayout(
            int statesPerBlock, int mostActions, @Nullable List<String> names) {
        private static final int ACTIONS_PER_BLOCK = 1 << 15;
        private static final int MOST_COLUMNS = 1000;

        static ValueLayout of(Model model) {
            int most = IntStream.range(0, model.states())
                    .map(model::actionCount)
                    .max()
                    .orElseThrow();
            return new ValueLayout(
                    Math.max(Math.min(ACTIONS_PER_BLOCK / most, StateBlock.STATES), 1),
                    most,
                    model.actionNames().size() > MOST_COLUMNS ? null : List.copyOf(model.actionNames()));
        }

        /** How many blocks hold this many states. */
        public int blocks(int states) {
            return (states + statesPerBlock - 1) / statesPerBlock;
        }
    }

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
