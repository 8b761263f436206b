package io.skipfree.templates.queueing;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.TreeBuilder;
import io.skipfree.model.Words;
import io.skipfree.templates.Axes;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Review;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.Adviser;
import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.advice.NamedPolicy;
import io.skipfree.templates.advice.Performance;
import io.skipfree.templates.advice.RuleSearch;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.MeasuredTemplate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A queue with several classes of job and one server, which always works on the newest job. The jobs form a stack: a
 * completion leads to the parent, and an arrival to a descendant. Every state has one action for each service level.
 */
final class MulticlassTemplate implements MeasuredTemplate, Adviser {
    private static final int MOST_CLASSES_WARNED_OF = 3;

    /** What a search for advice may evaluate, in {@link Performance#work}. */
    private static final double SEARCH_WORK = 3e5;

    private final Given given;
    private final MulticlassParameters queue;
    private final int classes;
    private final int levels;
    private final int arrivalKinds;
    private @Nullable JobStacks numbering;

    MulticlassTemplate(Given given, MulticlassParameters queue) {
        this.given = given;
        this.queue = queue;
        classes = queue.classNames.size();
        levels = queue.levelNames.size();
        arrivalKinds = queue.batches.stream().mapToInt(ArrivalSizes::count).sum();
    }

    @Override
    public Given given() {
        return given;
    }

    @Override
    public Map<String, Object> naming() {
        return JobStacks.naming(queue.classNames, (int) queue.capacity);
    }

    @Override
    public ModelSize size() {
        double states = statesWithUpTo(queue.capacity);
        // All the actions of a state have the same arrivals.
        double moves = (statesWithUpTo(queue.capacity - 1) + levels) * arrivalKinds;
        return new ModelSize(
                states,
                states * levels,
                (states - 1) * levels + arrivals(),
                0,
                new ModelSize.Storage(states + levels, moves, true));
    }

    private double statesWithUpTo(long jobs) {
        double states = 1;
        for (long depth = 0; depth < jobs && Double.isFinite(states); depth++) {
            states = states * classes + 1;
        }
        return states;
    }

    private double arrivals() {
        return statesWithUpTo(queue.capacity - 1) * levels * arrivalKinds;
    }

    @Override
    public JobStacks stateNames() {
        if (numbering == null) {
            Sizes.requireIndexable(size());
            numbering = new JobStacks(queue.classNames, (int) queue.capacity);
        }
        return numbering;
    }

    /** Walks the tree in preorder, keeping the path to the current state by its number of jobs. */
    @Override
    public Model build(Criterion criterion, Runnable checkpoint) {
        Pacer pacer = new Pacer(checkpoint);
        JobStacks stacks = stateNames();
        TreeBuilder tree = Sizes.builder(size());
        int capacity = stacks.capacity();
        Arrivals[] arrivals = new Arrivals[capacity + 1];
        Arrays.setAll(arrivals, jobs -> arrivalsWith(capacity - jobs, stacks));
        int[] stateOf = new int[stacks.first(capacity + 1)];
        int[] node = new int[capacity + 1];
        int[] inService = new int[capacity + 1];
        int[] rank = new int[capacity + 1];
        double[] holding = new double[capacity + 1];
        int jobs = 0;
        while (true) {
            node[jobs] = tree.node(jobs == 0 ? -1 : node[jobs - 1]);
            stateOf[node[jobs]] = stacks.first(jobs) + rank[jobs];
            addActions(tree, node[jobs], inService[jobs], holding[jobs], arrivals[jobs]);
            pacer.did((long) levels * (1 + arrivalKinds));
            if (jobs < capacity) {
                inService[++jobs] = 0;
            } else {
                while (jobs > 0 && ++inService[jobs] == classes) {
                    jobs--;
                }
                if (jobs == 0) {
                    return tree.build(stacks, queue.levelNames, 0, stateOf);
                }
            }
            rank[jobs] = rank[jobs - 1] + inService[jobs] * stacks.count(jobs - 1);
            holding[jobs] = holding[jobs - 1] + queue.holdingCost[inService[jobs]];
        }
    }

    private void addActions(TreeBuilder tree, int node, int inService, double holding, Arrivals arrivals) {
        for (int level = 0; level < levels; level++) {
            double cost = holding + queue.levelCost[level] + arrivals.lossCost();
            tree.action(level, cost, node == 0 ? 0 : queue.serviceRate[level][inService]);
            for (int move = 0; move < arrivals.ahead().length; move++) {
                tree.move(node + arrivals.ahead()[move], arrivals.rate()[move]);
            }
        }
    }

    /**
     * The arrivals of all states that have as much room left.
     *
     * @param ahead how far on in preorder each move's target is, in ascending order
     * @param lossCost per unit time
     */
    private record Arrivals(int[] ahead, double[] rate, double lossCost) {}

    private Arrivals arrivalsWith(int room, JobStacks stacks) {
        int[] ahead = new int[room == 0 ? 0 : arrivalKinds];
        double[] rate = new double[ahead.length];
        double lossCost = 0;
        for (int jobClass = 0, move = 0; jobClass < classes; jobClass++) {
            ArrivalSizes batches = queue.batches.get(jobClass);
            lossCost += queue.arrivalRate[jobClass] * batches.lost(room) * queue.lossCost[jobClass];
            for (int size = 0, pushed = 0, distance = 0; room > 0 && size < batches.count(); size++) {
                for (; pushed < batches.fitting(size, room); pushed++) {
                    // Each earlier sibling's subtree has a state for every stack that fits the room it leaves.
                    distance += 1 + jobClass * stacks.first(room - pushed);
                }
                ahead[move] = distance;
                rate[move++] = queue.arrivalRate[jobClass] * batches.probability(size);
            }
        }
        return new Arrivals(ahead, rate, lossCost);
    }

    @Override
    public String sentence(Model model, int[] policy) {
        return new MulticlassSentence(queue, stateNames(), policy).tell();
    }

    @Override
    public Template fitted(Purpose purpose) {
        if (purpose.rule() != null) {
            Sizes.requireIndexable(size());
            LevelRule.read(purpose.rule(), queue);
        }
        return this;
    }

    @Override
    public List<String> ruleFields() {
        return LevelRule.FIELDS.names();
    }

    @Override
    public int[] policy(Model model, Map<String, Object> rule) {
        return LevelRule.read(rule, queue).policy(stateNames());
    }

    @Override
    public @Nullable Advice advise(Model model, Solved optimum, Evaluations evaluations) {
        Map<LevelRule, Advice> within = new HashMap<>();
        RuleSearch<LevelRule> search = new RuleSearch<>(rule -> {
            Performance found = evaluations.evaluate(this, model, rule.policy(stateNames()));
            if (found == null) {
                return null;
            }
            double violation = evaluations.violation(found.measures());
            if (violation == 0) {
                within.put(rule, Advice.of("", rule.fields(queue), found).acting(null));
            }
            return new RuleSearch.Score(found.objective(), violation, found.work());
        });
        int[] policy = Objects.requireNonNullElse(evaluations.plain(), optimum.policy());
        LevelRule nearest = LevelRule.nearest(queue, stateNames(), policy, new StackTimes(queue, optimum.time()));
        boolean isOptimal = evaluations.limits().isEmpty()
                && optimum.policies().size() == 1
                && Arrays.equals(nearest.policy(stateNames()), policy);
        search.allow(SEARCH_WORK);
        LevelRule end = search.descend(nearest, rule -> isOptimal ? List.of() : rule.neighbours(levels));
        if (search.best() == null) {
            search.allow(RuleSearch.UNTIL_ONE_IS_FOUND);
            search.descend(end, rule -> rule.neighbours(levels));
        }
        LevelRule best = search.best();
        Advice figures = best == null ? null : within.get(best);
        return best == null || figures == null
                ? null
                : new Advice(
                        best.sentence(queue, stateNames()),
                        figures.rule(),
                        Map.of(),
                        figures.objective(),
                        figures.measures(),
                        NamedPolicy.of(model, best.policy(stateNames())),
                        List.of());
    }

    @Override
    public MeasureSet measureSet() {
        return MulticlassMeasures.declare(queue, new MulticlassMeasures.ByState(queue, this::stateNames));
    }

    @Override
    public Map<String, Object> measures(Model model, double[] time) {
        return totals(time).measures();
    }

    private MulticlassTotals totals(double[] time) {
        return new MulticlassTotals(queue, new StackTimes(queue, time));
    }

    @Override
    public List<String> assumptions() {
        return List.of(
                "Each class arrives at random (Poisson), at a rate that does not change with the time of day.",
                "Service times are exponential.",
                "The one server always works on the newest job. A job that is pre-empted resumes later.",
                "The level can change at every arrival and departure, at once and at no cost.");
    }

    @Override
    public Review review(Model model, Solved solved, Runnable checkpoint) {
        MulticlassTotals totals = totals(solved.time());
        double load = queue.load();
        return new Review(IntStream.range(0, classes)
                .boxed()
                .flatMap(jobClass -> QueueFlows.lossWarnings(
                        given,
                        "the jobs of class " + Words.quote(queue.classNames.get(jobClass)),
                        totals.lossShare(jobClass),
                        queue.lossCost[jobClass] == 0,
                        load)
                        .stream())
                .limit(MOST_CLASSES_WARNED_OF)
                .toList());
    }

    @Override
    public Axes axes() {
        return new Axes("Jobs present, the one in service first", null);
    }

    @Override
    public boolean statesLieOnAnAxis() {
        return false;
    }
}
