package io.skipfree.engine.general;

import io.skipfree.model.Faults;
import io.skipfree.model.Locator;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.ModelBuilder;
import io.skipfree.model.Objective;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;

/** Families of models with no tree, at any size, in discrete time. */
public final class LargeModels {
    private final ModelBuilder builder = new ModelBuilder();
    private final int states;
    private int state;
    private int actions;

    private LargeModels(int states) {
        this.states = states;
    }

    static Model of(int states, ObjIntConsumer<LargeModels> actionsOfState) {
        LargeModels model = new LargeModels(states);
        for (int state = 0; state < states; state++) {
            model.state = model.builder.state();
            model.actions = 0;
            actionsOfState.accept(model, state);
        }
        return model.builder.build(
                new ModelBuilder.Header(
                        Time.DISCRETE,
                        Objective.COST,
                        StateNames.numbered(0, states),
                        List.of("a", "b", "c", "d"),
                        -1,
                        -1,
                        Method.AUTO),
                Locator.NOWHERE,
                new Faults(),
                new ArrayList<>());
    }

    /** Takes pairs of a target and a probability. A target past either end is that end, and the rest stays put. */
    void action(double cost, double... moves) {
        double left = 1;
        for (int at = 0; at < moves.length; at += 2) {
            builder.move(Math.max(0, Math.min(states - 1, (int) moves[at])), moves[at + 1]);
            left -= moves[at + 1];
        }
        builder.move(state, left < 1e-15 ? 0 : left);
        builder.action(actions++, cost);
    }

    /** Two stations in series. Arrivals come at 0.2, and each serves at 0.18 for nothing or at 0.36 for 8. */
    public static Model tandem(int capacity) {
        int side = capacity + 1;
        return of(side * side, (model, state) -> {
            int first = state / side;
            int second = state % side;
            for (int fast = 0; fast < 4; fast++) {
                model.action(
                        first + 2 * second + 8 * Integer.bitCount(fast) + (first == capacity ? 200 : 0),
                        state + side,
                        first < capacity ? 0.2 : 0,
                        state - side + 1,
                        first > 0 && second < capacity ? 0.18 * (1 + (fast >> 1)) : 0,
                        state - 1,
                        second > 0 ? 0.18 * (1 + (fast & 1)) : 0);
            }
        });
    }

    /** Wear of 0, 1 or 2 bins a step, at a running cost of 0.0023 a bin. A replacement costs 10. */
    public static Model busEngine(int bins) {
        return of(bins, (model, bin) -> {
            model.action(0.0023 * bin, bin, 0.39, bin + 1, 0.595, bin + 2, 0.015);
            model.action(10, 0, 0.39, 1, 0.595, 2, 0.015);
        });
    }

    /** Four actions, each with five equally likely successors drawn from all the states. */
    public static Model scattered(int states) {
        SplittableRandom random = new SplittableRandom(1);
        return of(states, (model, state) -> {
            for (int action = 0; action < 4; action++) {
                double[] moves = new double[10];
                for (int at = 0; at < moves.length; at += 2) {
                    moves[at] = random.nextInt(states);
                    moves[at + 1] = 0.2;
                }
                model.action(random.nextDouble(), moves);
            }
        });
    }

    /** Steps of 1 or 2 either way, with a drift to each end. The far end costs 0.5, and a push towards it 3. */
    public static Model twoWells(int length) {
        return of(length, (model, at) -> {
            for (int push = 0; push < 2; push++) {
                double drift = (at >= length / 2 ? 0.2 : -0.2) + 0.3 * push;
                model.action(
                        3 * push + (at < length / 2 ? 1 : 0.5),
                        at + 1,
                        0.25 + drift / 2,
                        at + 2,
                        0.1,
                        at - 1,
                        0.25 - drift / 2,
                        at - 2,
                        0.1);
            }
        });
    }

    /** A queue whose jobs come and go in ones and twos, with three speeds. The slowest cannot keep up. */
    public static Model band(int length) {
        return of(length, (model, jobs) -> {
            for (int speed = 0; speed < 3; speed++) {
                model.action(
                        jobs + 6 * speed * speed,
                        jobs + 1,
                        0.2,
                        jobs + 2,
                        0.05,
                        jobs - 1,
                        0.1 + 0.15 * speed,
                        jobs - 2,
                        0.05 + 0.05 * speed);
            }
        });
    }

    /** A fair game between two ends that absorb, at these costs. Each round costs so much, and so does waiting. */
    static Model ruin(int goal, double round, double ruined, double waiting) {
        return of(goal + 1, (model, wealth) -> {
            if (wealth == 0 || wealth == goal) {
                model.action(wealth == 0 ? ruined : 0);
            } else {
                model.action(waiting);
                model.action(round, wealth - 1, 0.5, wealth + 1, 0.5);
            }
        });
    }

    /** A walk on a cube to its far corner, which absorbs. A step costs 1, and goes astray a fifth of the time. */
    static Model cube(int side) {
        int[] strides = {1, side, side * side};
        return of(side * side * side, (model, state) -> {
            for (int axis = 0; axis < 3; axis++) {
                int other = strides[(axis + 1) % 3];
                boolean isThere = state == side * side * side - 1;
                model.action(
                        isThere ? 0 : 1,
                        state + strides[axis],
                        state / strides[axis] % side < side - 1 ? 0.8 : 0,
                        state - other,
                        !isThere && state / other % side > 0 ? 0.2 : 0);
            }
        });
    }
}
