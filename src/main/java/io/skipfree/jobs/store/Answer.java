package io.skipfree.jobs.store;

import io.skipfree.engine.Solution;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.Sketch;
import io.skipfree.jobs.store.BlockStore.Block;
import io.skipfree.model.Model;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A solved request, with all that is stored of it.
 *
 * @param warnings those found after the request was read
 * @param sketch may still be being drawn while the rows are stored
 */
public record Answer(Result result, List<String> warnings, ByState byState, Supplier<Sketch> sketch)
        implements Outcome {

    /**
     * The rows for each state.
     *
     * @param naming what the states' names follow from, or null if they must be stored
     * @param stages one, or one for each step of a finite horizon
     * @param mixes for each state that randomises, the share of each action by name
     */
    public record ByState(
            Model model,
            @Nullable Map<String, Object> naming,
            List<Solution.Stage> stages,
            double @Nullable [] gains,
            NavigableMap<Integer, Map<String, Double>> mixes) {}

    /** Encodes each block only when it is asked for. */
    Iterator<Block> blocks(String id) {
        return Stream.concat(
                        StateTable.blocksOf(id, byState),
                        Stream.of(sketch).map(drawn -> Block.json(BlockStore.Kind.SKETCH, drawn.get())))
                .iterator();
    }

    /** No more than its blocks take. */
    long leastBytes() {
        return 8L * byState.model().states() * byState.stages().size();
    }
}
