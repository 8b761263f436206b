package io.skipfree.jobs.store;

import io.skipfree.analysis.Conclusion;
import io.skipfree.analysis.advice.Guidance;
import io.skipfree.analysis.values.ActionValues;
import io.skipfree.engine.Solution;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.store.BlockStore.Block;
import io.skipfree.jobs.store.BlockStore.Kind;
import io.skipfree.model.Model;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.NamedPolicy;
import io.skipfree.templates.vocabulary.Vocabularies;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An answer's figures for each state, as they go into blocks.
 *
 * @param naming what the states' names follow from, or null if they must be stored
 * @param stages one, or one for each step of a finite horizon
 * @param mixes for each state that randomises, the share of each action by name
 * @param advice by state, its action
 * @param plain by state, the action of the best policy under limits that never randomises
 * @param actionValues null unless they were asked for
 */
public record StateColumns(
        Model model,
        @Nullable Map<String, Object> naming,
        List<Solution.Stage> stages,
        double @Nullable [] gains,
        NavigableMap<Integer, Map<String, Double>> mixes,
        @Nullable NamedPolicy advice,
        @Nullable NamedPolicy plain,
        @Nullable Template template,
        @Nullable ActionValues actionValues) {

    /** Null for an approximate answer, which has no states. */
    static @Nullable StateColumns of(SolveRequest request, Conclusion conclusion, boolean withActionValues) {
        Guidance guidance = conclusion.guidance();
        if (guidance.approximation() != null) {
            return null;
        }
        Model model = request.model();
        Template template = request.template();
        Solution solution = conclusion.solution();
        Advice advice = guidance.advice();
        int[] plain = guidance.plainPolicy();
        return new StateColumns(
                model,
                template == null ? null : template.naming(),
                solution.stages().isEmpty()
                        ? List.of(new Solution.Stage(solution.policy(), solution.values(), conclusion.probabilities()))
                        : solution.stages(),
                solution.gains(),
                conclusion.mixes(),
                advice == null ? null : advice.policy(),
                plain == null ? null : NamedPolicy.of(model, plain),
                template,
                // Under limits the values are those of another model, with the shadow prices added.
                withActionValues && request.limits().isEmpty()
                        ? new ActionValues(model, request.criterion(), solution)
                        : null);
    }

    /** The blocks of each stage follow those of the stage before. Names are kept with the first alone. */
    Stream<Block> blocks(String id) {
        int count = StateBlock.count(model.states());
        RowExtras extras = new RowExtras(
                placeOf(advice),
                placeOf(plain),
                Vocabularies.of(template, model),
                actionValues == null ? null : RowExtras.ValueLayout.of(model));
        Stream<Block> blocks = numbered(
                Kind.STATES,
                Math.multiplyExact(count, stages.size()),
                number -> block(number / count, number % count).encode());
        blocks = Stream.concat(blocks, names(id, count));
        blocks = Stream.concat(blocks, actions(Kind.ADVICE, advice, extras.advice()));
        blocks = Stream.concat(blocks, actions(Kind.PLAIN, plain, extras.plain()));
        blocks = Stream.concat(blocks, values(extras.actionValues()));
        return extras.equals(RowExtras.NONE)
                ? blocks
                : Stream.concat(blocks, Stream.of(Block.json(Kind.ROW_EXTRAS, extras)));
    }

    /** No more than its blocks take. */
    long leastBytes() {
        return (8L * model.states() + (actionValues == null ? 0 : 12L * model.actions())) * stages.size();
    }

    private RowExtras.@Nullable Place placeOf(@Nullable NamedPolicy policy) {
        if (policy == null) {
            return null;
        }
        return mixes.isEmpty() && stages.stream().allMatch(stage -> isSame(stage.policy(), policy))
                ? RowExtras.Place.AS_OPTIMUM
                : RowExtras.Place.OWN_BLOCKS;
    }

    private boolean isSame(int[] policy, NamedPolicy named) {
        return IntStream.range(0, policy.length)
                .allMatch(state -> model.actionNameIndex(state, policy[state])
                        == named.nameInState().applyAsInt(state));
    }

    private Stream<Block> names(String id, int count) {
        if (naming != null) {
            return Stream.of(DerivedNames.block(naming));
        }
        return numbered(Kind.NAME_INDEX, count, new NameIndex(id, model.stateNames(), model.states(), count)::encode);
    }

    private Stream<Block> actions(Kind kind, @Nullable NamedPolicy policy, RowExtras.@Nullable Place place) {
        if (policy == null || place != RowExtras.Place.OWN_BLOCKS) {
            return Stream.empty();
        }
        return numbered(
                kind,
                StateBlock.count(model.states()),
                number -> ActionColumn.of(policy, number * StateBlock.STATES, endOf(number))
                        .encode());
    }

    private Stream<Block> values(RowExtras.@Nullable ValueLayout layout) {
        ActionValues source = actionValues;
        if (layout == null || source == null) {
            return Stream.empty();
        }
        int count = layout.blocks(model.states());
        return numbered(Kind.ACTION_VALUES, Math.multiplyExact(count, stages.size()), number -> {
            int from = number % count * layout.statesPerBlock();
            int to = Math.min(from + layout.statesPerBlock(), model.states());
            return ActionValueBlock.of(model, source, number / count, from, to).encode();
        });
    }

    private StateBlock block(int stageNumber, int number) {
        Solution.Stage stage = stages.get(stageNumber);
        int from = number * StateBlock.STATES;
        int to = endOf(number);
        Map<Integer, Map<String, Double>> byRow = new LinkedHashMap<>();
        mixes.subMap(from, to).forEach((state, mix) -> byRow.put(state - from, mix));
        return new StateBlock(
                ActionColumn.of(NamedPolicy.of(model, stage.policy()), from, to),
                Arrays.copyOfRange(stage.values(), from, to),
                Arrays.copyOfRange(stage.probabilities(), from, to),
                naming != null || stageNumber > 0
                        ? null
                        : IntStream.range(from, to)
                                .mapToObj(model.stateNames()::name)
                                .toList(),
                gains == null ? null : Arrays.copyOfRange(gains, from, to),
                byRow);
    }

    private int endOf(int number) {
        return Math.min((number + 1) * StateBlock.STATES, model.states());
    }

    private static Stream<Block> numbered(Kind kind, int count, IntFunction<byte[]> data) {
        return IntStream.range(0, count).mapToObj(number -> new Block(kind, number, data.apply(number)));
    }
}
