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
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A solved request, with all that is stored of it.
 *
 * @param warnings those found after the request was read
 * @param sketch draws it, or waits while another thread does
 */
public record Answer(Result result, List<String> warnings, ByState byState, Supplier<Sketch> sketch)
        implements Outcome {
    private static final Logger LOG = LoggerFactory.getLogger(Answer.class);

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

    /** The same with the sketch drawn by the executor, while the rows are stored. */
    public Answer drawnBy(Executor executor) {
        return new Answer(result, warnings, byState, CompletableFuture.supplyAsync(sketch, executor)::join);
    }

    /**
     * Encodes each block only when it is asked for.
     *
     * @param warn is told if the sketch cannot be drawn, which takes nothing from a certified answer
     */
    Iterator<Block> blocks(String id, Consumer<String> warn) {
        return Stream.concat(
                        StateTable.blocksOf(id, byState),
                        Stream.of(sketch).map(unused -> Block.json(BlockStore.Kind.SKETCH, drawn(warn))))
                .iterator();
    }

    private Sketch drawn(Consumer<String> warn) {
        try {
            return sketch.get();
        } catch (RuntimeException failure) {
            LOG.error("The sketch could not be drawn", failure);
            warn.accept("The report has no charts of the policy, as drawing them failed. The answer is not affected.");
            return new Sketch(byState.model().states(), true, List.of(), 0, List.of(), List.of());
        }
    }

    /** No more than its blocks take. */
    long leastBytes() {
        return 8L * byState.model().states() * byState.stages().size();
    }
}
