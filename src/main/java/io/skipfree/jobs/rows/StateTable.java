package io.skipfree.jobs.rows;

import io.skipfree.jobs.Job;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.StateRow;
import io.skipfree.jobs.store.ActionColumn;
import io.skipfree.jobs.store.BlockStore;
import io.skipfree.jobs.store.BlockStore.Kind;
import io.skipfree.jobs.store.DerivedNames;
import io.skipfree.jobs.store.NameIndex;
import io.skipfree.jobs.store.RowExtras;
import io.skipfree.jobs.store.StateBlock;
import io.skipfree.model.StateNames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A succeeded job's rows. A page or a name costs the blocks that it touches, whatever the size of the model. */
public final class StateTable {
    /** What a reader holds while its client is slow. */
    private static final int ROWS_PER_READ = 2 * StateBlock.STATES;

    private final BlockStore blocks;
    private final String id;
    private final int states;
    private final int firstBlock;
    private final WhichPolicy policy;
    private final @Nullable StateNames derivedNames;

    /** The blocks of the policy that is given beside the optimum, if they differ. */
    private final @Nullable Kind beside;

    /**
     * Refuses a job that has no such rows.
     *
     * @param stage the steps of a finite horizon that are gone
     */
    public StateTable(BlockStore blocks, Job job, int stage, WhichPolicy policy) {
        checkStage(job.criterion().horizon(), stage);
        Result result = exactResult(job);
        this.blocks = blocks;
        this.id = job.id();
        this.states = job.model().states();
        this.firstBlock = stage * StateBlock.count(states);
        this.policy = policy;
        this.derivedNames = DerivedNames.load(blocks, id).orElse(null);
        RowExtras extras = RowExtras.load(blocks, id);
        RowExtras.Place place = policy == WhichPolicy.PLAIN ? extras.plain() : extras.advice();
        if (place == null && policy != WhichPolicy.OPTIMAL) {
            throw new ProblemException(ProblemType.NO_RESULT, whyNoRows(result, policy));
        }
        this.beside =
                place != RowExtras.Place.OWN_BLOCKS ? null : policy == WhichPolicy.PLAIN ? Kind.PLAIN : Kind.ADVICE;
    }

    /** The job's result, if it has one with states. */
    public static Result exactResult(Job job) {
        Result result = result(job);
        if (result.approximation() != null) {
            throw new ProblemException(
                    ProblemType.NO_RESULT,
                    "The answer is approximate: no exact model was solved, so it has no states. Follow result.advice.");
        }
        return result;
    }

    /** The job's result, if it has succeeded. */
    public static Result result(Job job) {
        String detail = switch (job.status()) {
            case SUCCEEDED -> null;
            case QUEUED, RUNNING ->
                "The job is still " + job.status().label() + ". Wait for it with GET /v1/jobs/" + job.id()
                        + " and the header Prefer: wait=60.";
            case FAILED ->
                "The job failed: " + Objects.requireNonNull(job.error()).detail();
            case CANCELLED -> "The job was cancelled before it finished. Submit it again.";
        };
        if (detail != null) {
            throw new ProblemException(ProblemType.NO_RESULT, detail);
        }
        return Objects.requireNonNull(job.result());
    }

    private static void checkStage(@Nullable Integer horizon, int stage) {
        if (stage < 0 || stage >= Objects.requireNonNullElse(horizon, 1)) {
            throw new ProblemException(
                    ProblemType.BAD_PARAMETER,
                    horizon == null
                            ? "This job has no finite horizon, so its policy is the same at every step. Leave stage out."
                            : "With a horizon of " + horizon + ", stage must be from 0 to " + (horizon - 1) + ".");
        }
    }

    private static String whyNoRows(Result result, WhichPolicy policy) {
        if (policy == WhichPolicy.ADVICE) {
            return result.advice() == null
                    ? "The job has no advice. Leave policy out for the optimum's actions."
                    : "The advice cannot be listed by this model's states. Follow the rule in result.advice.";
        }
        if (result.constraints() == null) {
            return "The job has no limits, so its optimum never randomises. Leave policy out.";
        }
        return result.plain() == null
                ? "No policy was found that meets every limit and never randomises."
                : "An earlier release solved this job, and did not keep its plain policy. Submit it again.";
    }

    public int total() {
        return states;
    }

    public WhichPolicy policy() {
        return policy;
    }

    /** Whether rows of the optimum also give the advice, as they do if the two differ anywhere. */
    public boolean showsAdvice() {
        return policy == WhichPolicy.OPTIMAL && beside != null;
    }

    /** Whether any row has a mix. It may read them all. */
    public boolean randomises() {
        return from(0).anyMatch(row -> row.mix() != null);
    }

    /** Rows in the model's order. There are fewer than {@code limit} at the end. */
    public List<StateRow> page(int offset, int limit) {
        if (offset >= states) {
            return List.of();
        }
        int end = offset + Math.min(limit, states - offset);
        int first = offset / StateBlock.STATES;
        int last = StateBlock.count(end);
        List<StateBlock> page = read(firstBlock + first, firstBlock + last);
        List<StateBlock> named = derivedNames != null || firstBlock == 0 ? page : read(first, last);
        List<ActionColumn> others = beside == null
                ? page.stream().map(StateBlock::actions).toList()
                : blocks.get(id, beside, first, last).stream()
                        .map(ActionColumn::decode)
                        .toList();
        List<StateRow> rows = new ArrayList<>(end - offset);
        for (int state = offset; state < end; state++) {
            int block = state / StateBlock.STATES - first;
            int row = state % StateBlock.STATES;
            String name = derivedNames != null
                    ? derivedNames.name(state)
                    : names(named.get(block)).get(row);
            rows.add(row(name, page.get(block), row, others.get(block).action(row)));
        }
        return rows;
    }

    private StateRow row(String name, StateBlock block, int row, String other) {
        String optimal = block.actions().action(row);
        boolean isOptimal = policy == WhichPolicy.OPTIMAL;
        double[] gains = block.gains();
        return new StateRow(
                name,
                isOptimal ? optimal : other,
                block.values()[row],
                block.probabilities()[row],
                gains == null ? null : gains[row],
                isOptimal ? block.mixes().get(row) : null,
                showsAdvice() ? other : null,
                isOptimal ? null : optimal);
    }

    /** The rows from this one on, read a few at a time as they are taken. It throws if the job is deleted on the way. */
    public Stream<StateRow> from(int offset) {
        Iterator<StateRow> rows = new Iterator<>() {
            private Iterator<StateRow> page = Collections.emptyIterator();
            private int next = offset;

            @Override
            public boolean hasNext() {
                return next < states;
            }

            @Override
            public StateRow next() {
                if (!page.hasNext()) {
                    page = page(next, ROWS_PER_READ - next % StateBlock.STATES).iterator();
                }
                next++;
                return page.next();
            }
        };
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(rows, Spliterator.ORDERED), false);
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
        return blocks.get(id, Kind.STATES, from, to).stream()
                .map(StateBlock::decode)
                .toList();
    }

    public Optional<StateRow> find(String name) {
        List<Integer> candidates;
        if (derivedNames != null) {
            candidates = List.of(derivedNames.find(name));
        } else {
            int hash = NameIndex.hash(id, name);
            int bucket = NameIndex.bucketOf(hash, StateBlock.count(states));
            candidates = NameIndex.candidates(blocks.get(id, Kind.NAME_INDEX, bucket), hash);
        }
        return candidates.stream()
                .filter(state -> state >= 0)
                .map(state -> page(state, 1).get(0))
                .filter(row -> row.state().equals(name))
                .findFirst();
    }
}
