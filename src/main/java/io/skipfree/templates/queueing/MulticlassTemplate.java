package io.skipfree.templates.queueing;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.TreeBuilder;
import io.skipfree.templates.Template;
import io.skipfree.templates.common.Sizes;
import java.util.Arrays;
import java.util.Map;

/**
 * A queue with several classes of job and one server, which always works on the newest job. The jobs form a stack: a
 * completion leads to the parent, and an arrival to a descendant. Every state has one action for each service level.
 */
final class MulticlassTemplate implements Template {
    private final Map<String, Object> parameters;
    private final MulticlassParameters queue;
    private final int classes;
    private final int levels;
    private final int arrivalKinds;

    MulticlassTemplate(Map<String, Object> parameters, MulticlassParameters queue) {
        this.parameters = parameters;
        this.queue = queue;
        classes = queue.classNames.size();
        levels = queue.levelNames.size();
        arrivalKinds = queue.batches.stream().mapToInt(ArrivalSizes::count).sum();
    }

    @Override
    public String type() {
        return MulticlassParameters.TYPE;
    }

    @Override
    public Map<String, Object> parameters() {
        return parameters;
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
        Sizes.requireIndexable(size());
        return new JobStacks(queue.classNames, (int) queue.capacity);
    }

    /** Walks the tree in preorder, keeping the path to the current state by its number of jobs. */
    @Override
    public Model build(Criterion criterion) {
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
    public Map<String, Object> measures(Model model, int[] policy, double[] probability) {
        return new MulticlassTotals(queue, stateNames(), policy, probability)
                .measures()
                .toMap();
    }
}
