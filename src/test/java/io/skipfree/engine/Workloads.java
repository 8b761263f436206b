package io.skipfree.engine;

import io.skipfree.model.Criterion;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.Objective;
import io.skipfree.model.RootRule;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.TreeBuilder;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Models of any size for tests and benchmarks, in discrete time. Jumps stop at the last state. */
public final class Workloads {
    private static final List<String> NAMES = List.of("a0", "a1", "a2", "a3", "a4", "a5");
    private static final double[] PRICES = {0, 3, 12};

    public static final SolveOptions ON_TREE = onTree(RootRule.AVERAGE_COST, null);

    private Workloads() {}

    /** Options that keep a failure of the skip-free engine from being hidden by the general one. */
    public static SolveOptions onTree(RootRule rule, int[] initialPolicy) {
        return new SolveOptions(rule, initialPolicy, SpareThreads.NONE, Method.SKIP_FREE, SpareMemory.UNLIMITED);
    }

    public static Solution solveOnTree(Model model, Criterion criterion) {
        return Engine.STANDARD.solve(model, criterion, ON_TREE, Monitor.NONE);
    }

    /** Three actions a state, with random costs and chances: thousands of places to stay, with barriers between. */
    public static Model randomLine(int states, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        TreeBuilder builder = new TreeBuilder(Time.DISCRETE, Objective.COST, states, 3 * states, 3 * states);
        for (int place = 0; place < states; place++) {
            builder.node(place - 1);
            for (int action = 0; action < 3; action++) {
                builder.action(action, random.nextDouble(), place == 0 ? 0 : random.nextDouble(0.05, 0.5));
                builder.move(Math.min(place + 1, states - 1), random.nextDouble(0.05, 0.5));
            }
        }
        return numbered(builder, states);
    }

    public static Model serviceRate(int states) {
        double[] service = {0.2, 0.3, 0.4, 0.5, 0.6, 0.7};
        return queue(states, 0.2, 1, service, new double[] {2, 16, 54, 128, 250, 432}, jobs -> jobs);
    }

    public static Model batchQueue(int states) {
        return queue(states, 0.005, 10, new double[] {0.2, 0.35, 0.6}, PRICES, jobs -> jobs);
    }

    public static Model overloaded(int states) {
        return queue(states, 0.5, 1, new double[] {0.2, 0.3, 0.4}, PRICES, jobs -> jobs);
    }

    /** The slowest service cannot keep up, and the others can. */
    public static Model stableQueue(int states) {
        return queue(states, 0.3, 1, new double[] {0.2, 0.35, 0.6}, PRICES, jobs -> jobs);
    }

    /** Each size of batch from 1 to {@code batch} arrives with the given probability. */
    public static Model queue(
            int states, double arrival, int batch, double[] service, double[] prices, IntToDoubleFunction holding) {
        int actions = states * service.length;
        TreeBuilder builder = new TreeBuilder(
                Time.DISCRETE,
                Objective.COST,
                states,
                actions,
                states + service.length,
                (states + service.length) * batch);
        for (int jobs = 0; jobs < states; jobs++) {
            builder.node(jobs - 1);
            for (int level = 0; level < service.length; level++) {
                builder.action(level, holding.applyAsDouble(jobs) + prices[level], jobs == 0 ? 0 : service[level]);
                for (int size = 1; size <= batch; size++) {
                    builder.move(Math.min(jobs + size, states - 1), arrival);
                }
            }
        }
        return numbered(builder, states);
    }

    /** The paper's pre-emptive queue with two classes: 2^(capacity + 1) - 1 states. */
    public static Model twoClass(int capacity) {
        int states = (2 << capacity) - 1;
        TreeBuilder builder =
                new TreeBuilder(Time.DISCRETE, Objective.COST, states, 3 * states, states + 3, states + 6);
        twoClass(builder, -1, 0, 0, capacity);
        return numbered(builder, states);
    }

    private static void twoClass(TreeBuilder builder, int parent, int inService, int holding, int room) {
        double[][] service = {{0.2, 0.15}, {0.35, 0.3}, {0.6, 0.5}};
        int node = builder.node(parent);
        for (int level = 0; level < 3; level++) {
            builder.action(level, holding + PRICES[level], parent < 0 ? 0 : service[level][inService]);
            if (room > 0) {
                builder.move(node + 1, 0.15);
                builder.move(node + (1 << room), 0.1);
            }
        }
        if (room > 0) {
            twoClass(builder, node, 0, holding + 1, room - 1);
            twoClass(builder, node, 1, holding + 2, room - 1);
        }
    }

    /** States are ages. The root is the oldest, and a fire or a cut jumps down the whole line. */
    public static Model forest(int ages) {
        TreeBuilder builder = new TreeBuilder(Time.DISCRETE, Objective.REWARD, ages, 2 * ages, 2 * ages);
        int[] ageOf = new int[ages];
        for (int node = 0; node < ages; node++) {
            ageOf[node] = ages - 1 - node;
            builder.node(node - 1);
            builder.action(0, node == 0 ? 4 : 0, node == 0 ? 0 : 0.9);
            builder.move(ages - 1, 0.1);
            builder.action(1, node == 0 ? 2 : Math.min(ageOf[node], 1), 0);
            builder.move(ages - 1, 1);
        }
        return builder.build(StateNames.numbered(0, ages), NAMES, 0, ageOf);
    }

    /** Holds a level near the middle, so that the root is almost never visited. */
    public static Model setPoint(int states) {
        return steered(states, level -> 0.01 * Math.abs(level - states / 2));
    }

    /** A level that can be pushed either way at a price of 1, or left to wander. */
    public static Model steered(int states, IntToDoubleFunction cost) {
        TreeBuilder builder = new TreeBuilder(Time.DISCRETE, Objective.COST, states, 3 * states, 3 * states);
        for (int level = 0; level < states; level++) {
            builder.node(level - 1);
            for (int push = 0; push < 3; push++) {
                builder.action(
                        push, (push == 1 ? 0 : 1) + cost.applyAsDouble(level), level == 0 ? 0 : 0.4 - 0.1 * push);
                builder.move(Math.min(level + 1, states - 1), 0.2 + 0.1 * push);
            }
        }
        return numbered(builder, states);
    }

    /** A small sure reward at the root, and a large one far upstream. */
    public static Model river(int states) {
        TreeBuilder builder = new TreeBuilder(Time.DISCRETE, Objective.REWARD, states, 2 * states, states);
        for (int place = 0; place < states; place++) {
            boolean isLast = place == states - 1;
            builder.node(place - 1);
            builder.action(0, place == 0 ? 0.005 : 0, place == 0 ? 0 : 1);
            builder.action(1, isLast ? 1 : 0, place == 0 ? 0 : isLast ? 0.4 : 0.05);
            builder.move(Math.min(place + 1, states - 1), 0.35);
        }
        return numbered(builder, states);
    }

    /** A random tree of up to 200 states, with no ties and little drift. */
    public static Model random(long seed) {
        return RandomSpecs.untied(new SplittableRandom(seed), 200, 1.5).build();
    }

    private static Model numbered(TreeBuilder builder, int states) {
        return builder.build(StateNames.numbered(0, states), NAMES, 0);
    }
}
