package io.skipfree.engine.general;

import io.skipfree.engine.linear.Components;
import io.skipfree.engine.linear.FlowEquations;
import io.skipfree.engine.support.Resources;
import io.skipfree.engine.support.UnsignedTotals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One policy's linear equations, cut into strongly connected components and solved from the last to the first. A
 * component of one state takes one division, and a larger one is a {@link Block}, made when it is first needed.
 */
final class Chain implements AutoCloseable {
    private final Mdp mdp;
    private final int[] choice;
    private final Block.Cache cache;
    private final Resources resources;
    private final Components components;
    final Components.Members members;
    private final @Nullable Block[] blocks;
    private final List<Block> made = new ArrayList<>();

    /** By state of a block: its place in it. */
    private final int[] place;

    /** The components that the policy never leaves. */
    final int[] closed;

    /** The choice must not change while this is in use. */
    Chain(Mdp mdp, int[] choice, Block.Cache cache, Resources resources) {
        this.mdp = mdp;
        this.choice = choice;
        this.cache = cache;
        this.resources = resources;
        place = new int[choice.length];
        Arrays.setAll(place, state -> mdp.rowOf()[choice[state]]);
        components = Components.find(place, mdp.rows().first(), mdp.rows().target(), resources);
        members = components.members();
        blocks = new Block[components.count()];
        closed = mdp.timing().kappa() > 0
                ? new int[0]
                : IntStream.range(0, components.count())
                        .filter(this::hasNoWayOut)
                        .toArray();
    }

    @Override
    public void close() {
        made.forEach(Block::close);
    }

    int count() {
        return components.count();
    }

    int componentOf(int state) {
        return components.of()[state];
    }

    boolean isClosed(int component) {
        return Arrays.binarySearch(closed, component) >= 0;
    }

    private boolean hasNoWayOut(int component) {
        for (int at = members.first()[component]; at < members.first()[component + 1]; at++) {
            int action = choice[members.vertices()[at]];
            for (int move = mdp.firstMove(action); move < mdp.endMove(action); move++) {
                if (componentOf(mdp.rows().target()[move]) != component) {
                    return false;
                }
            }
            if (mdp.kappa(action) > 0) {
                return false;
            }
        }
        return true;
    }

    /** Whether any block so far has been solved by iteration, and so only roughly. */
    boolean iterates() {
        return made.stream().anyMatch(block -> !block.isEliminated());
    }

    double work() {
        return made.stream().mapToDouble(Block::work).sum();
    }

    Block block(int component) {
        Block block = blocks[component];
        if (block == null) {
            int[] states = members.of(component);
            block = new Block(states, flows(states), cache, resources);
            blocks[component] = block;
            made.add(block);
        }
        return block;
    }

    /** The moves among a component's states. Those that leave it count as leaks. */
    FlowEquations flows(int[] states) {
        int component = componentOf(states[0]);
        long most = 0;
        for (int at = 0; at < states.length; at++) {
            place[states[at]] = at;
            most += mdp.endMove(choice[states[at]]) - mdp.firstMove(choice[states[at]]);
        }
        resources.memory().take(12.0 * most);
        int[] first = new int[states.length + 1];
        int[] target = new int[Math.toIntExact(most)];
        double[] weight = new double[target.length];
        double[] leak = new double[states.length];
        for (int at = 0, moves = 0; at < states.length; at++) {
            int action = choice[states[at]];
            double beta = mdp.beta(action);
            leak[at] = mdp.kappa(action);
            for (int move = mdp.firstMove(action), end = mdp.endMove(action); move < end; move++) {
                int to = mdp.rows().target()[move];
                if (componentOf(to) != component) {
                    leak[at] += beta * mdp.rows().weight()[move];
                } else if (to != states[at]) {
                    target[moves] = place[to];
                    weight[moves++] = beta * mdp.rows().weight()[move];
                }
            }
            first[at + 1] = moves;
        }
        resources.memory().giveBack(12.0 * most);
        return new FlowEquations(first, target, weight, leak);
    }

    /** A closed component's long-run ratio of one number by state to another. */
    double ratio(int component, double[] amount, double[] time) {
        int[] states = members.of(component);
        return states.length == 1
                ? amount[states[0]] / time[states[0]]
                : block(component).solve(gather(amount, states), gather(time, states), 1e-15);
    }

    /**
     * Turns costs by state into values, with each closed component's anchor at 0. Such a component first takes from
     * its costs the multiple of {@code time} that leaves them a long-run sum of 0.
     *
     * @param sharesExcess whether there is just one, and the other states pay that multiple too
     * @return the multiple, if it is shared
     */
    double solve(double[] x, double[] time, boolean sharesExcess, double accuracy) {
        double shared = 0;
        for (int component = 0; component < count(); component++) {
            resources.pause(component);
            double excess;
            if (members.size(component) == 1) {
                int state = members.any(component);
                excess = x[state] / time[state];
                x[state] = solveOne(state, x[state] - shared * time[state], x);
            } else {
                Block block = block(component);
                double[] local = withWhatFollows(block, x);
                double[] localTime = gather(time, block.states);
                for (int at = 0; at < local.length && shared != 0; at++) {
                    local[at] -= shared * localTime[at];
                }
                excess = block.solve(local, localTime, accuracy);
                scatter(local, block.states, x);
            }
            shared = sharesExcess && component == 0 ? excess : shared;
        }
        return shared;
    }

    /** For a policy whose closed classes collect nothing. Null where its amounts cannot have cancelled. */
    @Nullable
    UnsignedTotals unsignedTotals() {
        return UnsignedTotals.of(
                choice, mdp.cost(), mdp.finestCost(), mdp.timing().kappa() > 0, this::solveUntilEnd);
    }

    /** Turns costs by state into their totals until an anchor is reached. */
    void solveUntilEnd(double[] x) {
        for (int component = 0; component < count(); component++) {
            if (members.size(component) == 1) {
                int state = members.any(component);
                x[state] = solveOne(state, x[state], x);
            } else {
                double[] local = withWhatFollows(block(component), x);
                block(component).solveUntilEnd(local);
                scatter(local, block(component).states, x);
            }
        }
    }

    private double solveOne(int state, double cost, double[] x) {
        int action = choice[state];
        int[] target = mdp.rows().target();
        double[] weight = mdp.rows().weight();
        double sum = 0;
        double leaving = 0;
        for (int move = mdp.firstMove(action), end = mdp.endMove(action); move < end; move++) {
            if (target[move] != state) {
                sum += weight[move] * x[target[move]];
                leaving += weight[move];
            }
        }
        double outflow = mdp.kappa(action) + mdp.beta(action) * leaving;
        return outflow == 0 ? 0 : (cost + mdp.beta(action) * sum) / outflow;
    }

    /** A block's own costs, and the values of the states beyond it that it moves to. */
    private double[] withWhatFollows(Block block, double[] x) {
        double[] local = gather(x, block.states);
        int component = componentOf(block.states[0]);
        for (int at = 0; at < local.length && component > 0; at++) {
            int action = choice[block.states[at]];
            for (int move = mdp.firstMove(action), end = mdp.endMove(action); move < end; move++) {
                int to = mdp.rows().target()[move];
                local[at] += componentOf(to) == component
                        ? 0
                        : mdp.beta(action) * mdp.rows().weight()[move] * x[to];
            }
        }
        return local;
    }

    /**
     * By state, how often it is expected to act from this start, with time for a count in continuous time. A state of a
     * closed component has instead the chance of entering the component there.
     */
    double[] visitsFrom(int start) {
        double[] x = new double[choice.length];
        x[start] = 1;
        for (int component = componentOf(start); component >= 0; component--) {
            resources.pause(component);
            int[] states = members.of(component);
            double[] local = gather(x, states);
            if (isClosed(component) || Arrays.stream(local).allMatch(entering -> entering == 0)) {
                continue;
            }
            if (states.length > 1) {
                block(component).visit(local);
            } else {
                local[0] /= outflow(states[0]);
            }
            scatter(local, states, x);
            for (int state : states) {
                int action = choice[state];
                for (int move = mdp.firstMove(action); move < mdp.endMove(action); move++) {
                    int to = mdp.rows().target()[move];
                    x[to] += componentOf(to) == component
                            ? 0
                            : mdp.beta(action) * mdp.rows().weight()[move] * x[state];
                }
            }
        }
        return x;
    }

    /** By state, the rate at which its action leads elsewhere or ends. */
    double outflow(int state) {
        int action = choice[state];
        double leaving = 0;
        for (int move = mdp.firstMove(action); move < mdp.endMove(action); move++) {
            leaving += mdp.rows().target()[move] == state ? 0 : mdp.rows().weight()[move];
        }
        return mdp.kappa(action) + mdp.beta(action) * leaving;
    }

    /** By state, the expected number of moves until an anchor is reached. */
    double[] movesUntilEnd() {
        double[] moves = new double[choice.length];
        Arrays.setAll(moves, this::outflow);
        solveUntilEnd(moves);
        return moves;
    }

    static double[] gather(double[] byState, int[] states) {
        double[] local = new double[states.length];
        Arrays.setAll(local, at -> byState[states[at]]);
        return local;
    }

    private static void scatter(double[] local, int[] states, double[] byState) {
        for (int at = 0; at < states.length; at++) {
            byState[states[at]] = local[at];
        }
    }
}
