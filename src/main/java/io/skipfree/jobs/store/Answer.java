package io.skipfree.jobs.store;

import io.skipfree.analysis.Conclusion;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.Sketch;
import io.skipfree.jobs.store.BlockStore.Block;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.vocabulary.StoredRules;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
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
 * @param rule the advice as a look-up follows it, where it has no action for each state
 * @param sketch draws it, or waits while another thread does
 */
public record Answer(
        Result result,
        List<String> warnings,
        @Nullable StateColumns columns,
        @Nullable Map<String, Object> rule,
        Supplier<Sketch> sketch)
        implements Outcome {
    private static final Logger LOG = LoggerFactory.getLogger(Answer.class);

    /** Nothing is encoded until it is stored. */
    public static Answer of(
            Result result, SolveRequest request, Conclusion conclusion, boolean actionValues, Supplier<Sketch> sketch) {
        StateColumns columns = StateColumns.of(request, conclusion, actionValues);
        Template template = request.template();
        Advice advice = conclusion.guidance().advice();
        List<String> warnings = new ArrayList<>(conclusion.warnings());
        if (actionValues && (columns == null || columns.actionValues() == null)) {
            warnings.add("\"actionValues\" was left out, since "
                    + (columns == null
                            ? "an approximate answer has no states."
                            : "under limits an action's worth depends on what it uses of them."));
        }
        boolean needsRule = columns == null || columns.advice() == null;
        return new Answer(
                result,
                warnings,
                columns,
                needsRule && template != null && advice != null ? StoredRules.of(template, advice) : null,
                sketch);
    }

    /** The same with the sketch drawn by the executor, while the rows are stored. */
    public Answer drawnBy(Executor executor) {
        return columns == null
                ? this
                : new Answer(result, warnings, columns, rule, CompletableFuture.supplyAsync(sketch, executor)::join);
    }

    /**
     * Encodes each block only when it is asked for.
     *
     * @param warn is told if the sketch cannot be drawn, which takes nothing from a certified answer
     */
    Iterator<Block> blocks(String id, Consumer<String> warn) {
        int states = columns == null ? 0 : columns.model().states();
        Stream<Block> blocks = Stream.concat(
                columns == null ? Stream.empty() : columns.blocks(id),
                Stream.ofNullable(rule).map(stored -> Block.json(BlockStore.Kind.RULE, stored)));
        return Stream.concat(
                        blocks,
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
