package io.skipfree.jobs.rows;

import io.skipfree.jobs.Job;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.StateRow;
import io.skipfree.jobs.store.ActionColumn;
import io.skipfree.jobs.store.ActionValueBlock;
import io.skipfree.jobs.store.BlockStore;
import io.skipfree.jobs.store.BlockStore.Kind;
import io.skipfree.jobs.store.DerivedNames;
import io.skipfree.jobs.store.NameIndex;
import io.skipfree.jobs.store.RowExtras;
import io.skipfree.jobs.store.StateBlock;
import io.skipfree.model.StateNames;
import io.skipfree.templates.variables.Vocabulary;
import io.skipfree.templates.vocabulary.Vocabularies;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A succeeded job's rows. A page or a name costs the blocks that it touches, whatever the size of the model. */
public final class StateTable {
    /** In place of a stage: every one in turn. */
    public static final int ALL_STAGES = Integer.MIN_VALUE;

    /** What a reader holds while its client is slow. */
    private static final int ROWS_PER_READ = 2 * StateBlock.STATES;

    private static final int ACTIONS_PER_READ = 1 << 16;
    private static final int ACTIONS_PER_PAGE = 4_000_000;

    private final BlockStore blocks;
    private final String id;
    private final int states;
    private final int firstStage;
    private final int stages;
    private final boolean showsStage;
    private final WhichPolicy policy;
    private final @Nullable StateNames derivedNames;
    private final @Nullable Vocabulary vocabulary;
    private final RowExtras.@Nullable ValueLayout actionValues;

    /** The blocks of the policy that is given beside the optimum, if they differ. */
    private final @Nullable Kind beside;

    /**
     * Refuses a job that has no such rows.
     *
     * @param stage the steps of a finite horizon that are gone
     */
    public StateTable(BlockStore blocks, Job job, int stage, WhichPolicy policy) {
        Integer horizon = job.criterion().horizon();
        this.firstStage = stage == ALL_STAGES ? 0 : stage;
        this.showsStage = stage == ALL_STAGES && horizon != null;
        this.stages = stage == ALL_STAGES ? Objects.requireNonNullElse(horizon, 1) : 1;
        checkStage(horizon, firstStage);
        Result result = exactResult(job);
        this.blocks = blocks;
        this.id = job.id();
        this.states = job.model().states();
        if ((long) states * stages > Integer.MAX_VALUE) {
            throw new ProblemException(
                    ProblemType.BAD_PARAMETER, "All stages together have too many rows. Ask for one at a time.");
        }
        this.policy = policy;
        this.derivedNames = DerivedNames.load(blocks, id).orElse(null);
        RowExtras extras = RowExtras.load(blocks, id);
        this.vocabulary = extras.vocabulary() == null ? null : Vocabularies.read(extras.vocabulary());
        this.actionValues = extras.actionValues();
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
        return states * stages;
    }

    public WhichPolicy policy() {
        return policy;
    }

    /** Whether rows of the optimum also give the advice, as they do if the two differ anywhere. */
    public boolean showsAdvice() {
        return policy == WhichPolicy.OPTIMAL && beside != null;
    }

    /** By state, the share of each action where the optimum randomises. It reads every block of the first stage. */
    public Map<String, Map<String, Double>> mixes() {
        Map<String, Map<String, Double>> mixes = new LinkedHashMap<>();
        for (int number = 0; number < StateBlock.count(states); number++) {
            int first = number * StateBlock.STATES;
            read(number, number + 1)
                    .get(0)
                    .mixes()
                    .forEach((row, mix) -> mixes.put(page(first + row, 1).get(0).state(), mix));
        }
        return mixes;
    }

    /** What the states' variables and the actions' decisions are, if they have any. */
    public @Nullable Vocabulary vocabulary() {
        return vocabulary;
    }

    /** The actions whose values the rows have, or null if they are too many to list. */
    public @Nullable List<String> valuedActions() {
        return actionValues == null ? List.of() : actionValues.names();
    }

    /** Whether the rows are those of every stage of a finite horizon in turn. */
    public boolean showsStage() {
        return showsStage;
    }

    /** The most rows to hold at once. */
    public int largestPage() {
        return rowsWithin(ACTIONS_PER_PAGE);
    }

    private int rowsWithin(int actions) {
        return actionValues == null ? Integer.MAX_VALUE : Math.max(actions / actionValues.mostActions(), 1);
    }

    /** Rows in the model's order. There are fewer than {@code limit} at the end. */
    public List<StateRow> page(int offset, int limit) {
        List<StateRow> rows = new ArrayList<>();
        long end = Math.min((long) offset + limit, total());
        for (int at = offset; at < end; at = offset + rows.size()) {
            int state = at % states;
            addRows(firstStage + at / states, state, (int) Math.min(states, state + end - at), rows);
        }
        return rows;
    }

    private void addRows(int stage, int from, int to, List<StateRow> rows) {
        int first = from / StateBlock.STATES;
        int last = StateBlock.count(to);
        int ofStage = stage * StateBlock.count(states);
        List<StateBlock> page = read(ofStage + first, ofStage + last);
        List<StateBlock> named = derivedNames != null || stage == 0 ? page : read(first, last);
        List<ActionColumn> others = beside == null
                ? page.stream().map(StateBlock::actions).toList()
                : blocks.get(id, beside, first, last).stream()
                        .map(ActionColumn::decode)
                        .toList();
        IntFunction<@Nullable Map<String, Double>> values = values(stage, from, to);
        for (int state = from; state < to; state++) {
            int block = state / StateBlock.STATES - first;
            int row = state % StateBlock.STATES;
            String name = derivedNames != null
                    ? derivedNames.name(state)
                    : names(named.get(block)).get(row);
            rows.add(row(name, stage, page.get(block), row, others.get(block).action(row), values.apply(state)));
        }
    }

    private IntFunction<@Nullable Map<String, Double>> values(int stage, int from, int to) {
        if (actionValues == null) {
            return state -> null;
        }
        int size = actionValues.statesPerBlock();
        int ofStage = stage * actionValues.blocks(states);
        List<ActionValueBlock> read =
                blocks.get(id, Kind.ACTION_VALUES, ofStage + from / size, ofStage + actionValues.blocks(to)).stream()
                        .map(ActionValueBlock::decode)
                        .toList();
        return state -> read.get(state / size - from / size).row(state % size);
    }

    private StateRow row(
            String name, int stage, StateBlock block, int row, String other, @Nullable Map<String, Double> values) {
        String optimal = block.actions().action(row);
        boolean isOptimal = policy == WhichPolicy.OPTIMAL;
        String action = isOptimal ? optimal : other;
        double[] gains = block.gains();
        return new StateRow(
                name,
                action,
                block.values()[row],
                block.probabilities()[row],
                gains == null ? null : gains[row],
                isOptimal ? block.mixes().get(row) : null,
                showsAdvice() ? other : null,
                isOptimal ? null : optimal,
                showsStage ? stage : null,
                vocabulary == null ? null : vocabulary.variables(name),
                vocabulary == null ? null : vocabulary.decisions(name, action),
                values);
    }

    /** The rows from this one on, read a few at a time as they are taken. It throws if the job is deleted on the way. */
    public Stream<StateRow> from(int offset) {
        Iterator<StateRow> rows = new Iterator<>() {
            private Iterator<StateRow> page = Collections.emptyIterator();
            private int next = offset;

            @Override
            public boolean hasNext() {
                return next < total();
            }

            @Override
            public StateRow next() {
                if (!page.hasNext()) {
                    page = page(
                                    next,
                                    Math.min(
                                            ROWS_PER_READ - next % states % StateBlock.STATES,
                                            rowsWithin(ACTIONS_PER_READ)))
                            .iterator();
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
        return byStage(name).findFirst();
    }

    /** The state's row at each of the table's stages, or none if there is no such state. */
    public Stream<StateRow> byStage(String name) {
        List<Integer> candidates;
        if (derivedNames != null) {
            candidates = List.of(derivedNames.find(name));
        } else {
            int hash = NameIndex.hash(id, name);
            int bucket = NameIndex.bucketOf(hash, StateBlock.count(states));
            candidates = NameIndex.candidates(blocks.get(id, Kind.NAME_INDEX, bucket), hash);
        }
        for (int state : candidates) {
            StateRow first = state < 0 ? null : page(state, 1).get(0);
            if (first != null && first.state().equals(name)) {
                return IntStream.range(0, stages)
                        .mapToObj(stage -> stage == 0
                                ? first
                                : page(stage * states + state, 1).get(0));
            }
        }
        return Stream.empty();
    }
}
