package io.skipfree.jobs.store;

import io.skipfree.jobs.Result;
import io.skipfree.jobs.Sketch;
import io.skipfree.jobs.store.BlockStore.Block;
import java.util.Iterator;
import java.util.List;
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
 * @param columns null for an approximate answer, whose sketch gives only its inputs
 * @param sketch draws it, or waits while another thread does
 */
public record Answer(
        Result result, List<String> warnings, @Nullable StateColumns columns, Supplier<Sketch> sketch)
        implements Outcome {
    private static final Logger LOG = LoggerFactory.getLogger(Answer.class);

    /** The same with the sketch drawn by the executor, while the rows are stored. */
    public Answer drawnBy(Executor executor) {
        return columns == null
                ? this
                : new Answer(result, warnings, columns, CompletableFuture.supplyAsync(sketch, executor)::join);
    }

    /**
     * Encodes each block only when it is asked for.
     *
     * @param warn is told if the sketch cannot be drawn, which takes nothing from a certified answer
     */
    Iterator<Block> blocks(String id, Consumer<String> warn) {
        if (columns == null) {
            return List.of(Block.json(BlockStore.Kind.SKETCH, drawn(0, warn))).iterator();
        }
        int states = columns.model().states();
        return Stream.concat(
                        columns.blocks(id),
                        Stream.of(sketch).map(unused -> Block.json(BlockStore.Kind.SKETCH, drawn(states, warn))))
                .iterator();
    }

    private Sketch drawn(int states, Consumer<String> warn) {
        try {
            return sketch.get();
        } catch (RuntimeException failure) {
            LOG.error("The sketch could not be drawn", failure);
            warn.accept("The report has no charts of the policy, as drawing them failed. The answer is not affected.");
            return new Sketch(states, true, List.of(), 0, List.of(), List.of());
        }
    }

    /** No more than its blocks take. */
    long leastBytes() {
        return columns == null ? 0 : columns.leastBytes();
    }
}
