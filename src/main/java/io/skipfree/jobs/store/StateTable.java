package io.skipfree.jobs.store;

import io.skipfree.jobs.Job;
import io.skipfree.jobs.StateRow;
import io.skipfree.jobs.store.BlockStore.Block;
import io.skipfree.model.Model;
import io.skipfree.model.StateNames;
import io.skipfree.templates.Template;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A succeeded job's rows. A page or a name costs the blocks that it touches, whatever the size of the model. */
public final class StateTable {
    private final BlockStore blocks;
    private final String id;
    private final int states;
    private final int firstBlock;
    private final @Nullable StateNames derivedNames;

    public StateTable(BlockStore blocks, Job job, int stage) {
        this.firstBlock = stage * blockCount(job.model().states());
        this.blocks = blocks;
        this.id = job.id();
        this.states = job.model().states();
        this.derivedNames = DerivedNames.load(blocks, id).orElse(null);
    }

    static Stream<Block> blocksOf(String id, Answer answer) {
        Model model = answer.request().model();
        Template template = answer.request().template();
        Map<String, Object> naming = template == null ? null : template.naming();
        int count = blockCount(model.states());
        Stream<Block> rows = IntStream.range(0, count)
                .mapToObj(number -> new Block(
                        BlockStore.Kind.STATES,
                        number,
                        block(answer, number, naming == null).encode()));
        if (naming != null) {
            return Stream.concat(rows, Stream.of(DerivedNames.block(naming)));
        }
        NameIndex index = new NameIndex(id, model.stateNames(), model.states(), count);
        return Stream.concat(
                rows,
                IntStream.range(0, count)
                        .mapToObj(number -> new Block(BlockStore.Kind.NAME_INDEX, number, index.encode(number))));
    }

    private static StateBlock block(Answer answer, int number, boolean withNames) {
        Model model = answer.request().model();
        int[] policy = answer.solution().policy();
        int from = number * StateBlock.STATES;
        int to = Math.min(from + StateBlock.STATES, model.states());
        Map<Integer, Integer> used = new LinkedHashMap<>();
        short[] actions = new short[to - from];
        int previous = -1;
        short index = 0;
        for (int state = from; state < to; state++) {
            int name = model.actionNameIndex(state, policy[state]);
            if (name != previous) {
                index = used.computeIfAbsent(name, unused -> used.size()).shortValue();
                previous = name;
            }
            actions[state - from] = index;
        }
        return new StateBlock(
                used.keySet().stream().map(model.actionNames()::get).toList(),
                actions,
                Arrays.copyOfRange(answer.solution().values(), from, to),
                Arrays.copyOfRange(answer.probabilities(), from, to),
                !withNames
                        ? null
                        : IntStream.range(from, to)
                                .mapToObj(model.stateNames()::name)
                                .toList());
    }

    public List<StateRow> page(int offset, int limit) {
        if (offset >= states) {
            return List.of();
        }
        int end = offset + Math.min(limit, states - offset);
        List<StateRow> rows = new ArrayList<>(end - offset);
        int state = offset;
        for (byte[] bytes : blocks.get(
                id, BlockStore.Kind.STATES, firstBlock + offset / StateBlock.STATES, firstBlock + blockCount(end))) {
            StateBlock block = StateBlock.decode(bytes);
            List<String> names = block.names();
            for (int row = state % StateBlock.STATES; row < StateBlock.STATES && state < end; row++, state++) {
                rows.add(block.row(
                        row,
                        names != null
                                ? names.get(row)
                                : Objects.requireNonNull(derivedNames).name(state)));
            }
        }
        return rows;
    }

    public Optional<StateRow> find(String name) {
        List<Integer> candidates;
        if (derivedNames != null) {
            candidates = List.of(derivedNames.find(name));
        } else {
            int hash = NameIndex.hash(id, name);
            int bucket = NameIndex.bucketOf(hash, blockCount(states));
            candidates = NameIndex.candidates(blocks.get(id, BlockStore.Kind.NAME_INDEX, bucket), hash);
        }
        return candidates.stream()
                .filter(state -> state >= 0)
                .map(state -> page(state, 1).get(0))
                .filter(row -> row.state().equals(name))
                .findFirst();
    }

    private static int blockCount(int states) {
        return (states + StateBlock.STATES - 1) / StateBlock.STATES;
    }
}
