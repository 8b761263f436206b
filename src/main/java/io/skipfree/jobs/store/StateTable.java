package io.skipfree.jobs.store;

import io.skipfree.engine.Solution;
import io.skipfree.jobs.Job;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.StateRow;
import io.skipfree.jobs.store.BlockStore.Block;
import io.skipfree.model.Model;
import io.skipfree.model.StateNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    /** The blocks of each stage follow those of the stage before. Names are kept with the first alone. */
    static Stream<Block> blocksOf(String id, Answer.ByState rows) {
        Model model = rows.model();
        int count = blockCount(model.states());
        Stream<Block> blocks = IntStream.range(
                        0, Math.multiplyExact(count, rows.stages().size()))
                .mapToObj(number -> new Block(
                        BlockStore.Kind.STATES,
                        number,
                        block(rows, number / count, number % count).encode()));
        Map<String, Object> naming = rows.naming();
        if (naming != null) {
            return Stream.concat(blocks, Stream.of(DerivedNames.block(naming)));
        }
        NameIndex index = new NameIndex(id, model.stateNames(), model.states(), count);
        return Stream.concat(
                blocks,
                IntStream.range(0, count)
                        .mapToObj(number -> new Block(BlockStore.Kind.NAME_INDEX, number, index.encode(number))));
    }

    private static StateBlock block(Answer.ByState rows, int stageNumber, int number) {
        Model model = rows.model();
        Solution.Stage stage = rows.stages().get(stageNumber);
        int[] policy = stage.policy();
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
        Map<Integer, Map<String, Double>> mixes = new LinkedHashMap<>();
        rows.mixes().subMap(from, to).forEach((state, mix) -> mixes.put(state - from, mix));
        double[] gains = rows.gains();
        return new StateBlock(
                used.keySet().stream().map(model.actionNames()::get).toList(),
                actions,
                Arrays.copyOfRange(stage.values(), from, to),
                Arrays.copyOfRange(stage.probabilities(), from, to),
                rows.naming() != null || stageNumber > 0
                        ? null
                        : IntStream.range(from, to)
                                .mapToObj(model.stateNames()::name)
                                .toList(),
                gains == null ? null : Arrays.copyOfRange(gains, from, to),
                mixes);
    }

    public List<StateRow> page(int offset, int limit) {
        if (offset >= states) {
            return List.of();
        }
        int end = offset + Math.min(limit, states - offset);
        int first = offset / StateBlock.STATES;
        List<StateBlock> page = read(firstBlock + first, firstBlock + blockCount(end));
        List<StateBlock> named = derivedNames != null || firstBlock == 0 ? page : read(first, blockCount(end));
        List<StateRow> rows = new ArrayList<>(end - offset);
        for (int state = offset; state < end; state++) {
            int block = state / StateBlock.STATES - first;
            int row = state % StateBlock.STATES;
            String name = derivedNames != null
                    ? derivedNames.name(state)
                    : names(named.get(block)).get(row);
            rows.add(page.get(block).row(row, name));
        }
        return rows;
    }

    /** With neither names nor a naming, the job is being deleted. */
    private List<String> names(StateBlock block) {
        List<String> names = block.names();
        if (names == null) {
            throw ProblemException.noSuchJob(id);
        }
        return names;
    }

    private List<StateBlock> read(int from, int to) {
        return blocks.get(id, BlockStore.Kind.STATES, from, to).stream()
                .map(StateBlock::decode)
                .toList();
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
