package io.skipfree.benchmark;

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
import java.util.stream.IntStream;

/** Models that are not skip-free, in discrete time. */
final class GeneralWorkloads {
    private GeneralWorkloads() {}

    /** Two stations in series, each with room for {@code side - 1} jobs. */
    static Model tandem(int side) {
        ModelBuilder builder = new ModelBuilder();
        for (int first = 0; first < side; first++) {
            for (int second = 0; second < side; second++) {
                int state = builder.state();
                for (int action = 0; action < 4; action++) {
                    double passOn = 0.18 * (1 + action / 2);
                    double finish = 0.18 * (1 + action % 2);
                    builder.move(first < side - 1 ? state + side : state, 0.2);
                    builder.move(first > 0 && second < side - 1 ? state - side + 1 : state, passOn);
                    builder.move(second > 0 ? state - 1 : state, finish);
                    builder.move(state, 0.8 - passOn - finish);
                    builder.action(
                            action, first + 2 * second + 8 * Integer.bitCount(action) + (first == side - 1 ? 200 : 0));
                }
            }
        }
        return build(builder, side * side, 4);
    }

    static Model busEngine(int bins) {
        double[] wear = {0.39, 0.595, 0.015};
        ModelBuilder builder = new ModelBuilder();
        for (int bin = 0; bin < bins; bin++) {
            builder.state();
            for (int action = 0; action < 2; action++) {
                for (int step = 0; step < wear.length; step++) {
                    builder.move(Math.min((action == 0 ? bin : 0) + step, bins - 1), wear[step]);
                }
                builder.action(action, action == 0 ? 0.0023 * bin : 10);
            }
        }
        return build(builder, bins, 2);
    }

    static Model scattered(int states) {
        SplittableRandom random = new SplittableRandom(1);
        ModelBuilder builder = new ModelBuilder();
        for (int state = 0; state < states; state++) {
            builder.state();
            for (int action = 0; action < 4; action++) {
                random.ints(5, 0, states).forEach(next -> builder.move(next, 0.2));
                builder.action(action, random.nextDouble());
            }
        }
        return build(builder, states, 4);
    }

    /**
     * Lost sales with lead time 4 and Poisson demand, spelt out. A state is the stock and three orders on their way, as
     * the digits of a number, and their sum stays within {@code top}.
     */
    static Model lostSales(double meanDemand, double penalty, int top) {
        int base = top + 1;
        int[] codes = IntStream.range(0, base * base * base * base)
                .filter(code -> digitSum(code, base) <= top)
                .toArray();
        int[] stateOf = new int[base * base * base * base];
        IntStream.range(0, codes.length).forEach(state -> stateOf[codes[state]] = state);
        ModelBuilder builder = new ModelBuilder();
        for (int code : codes) {
            builder.state();
            int stock = code % base;
            for (int order = 0; order <= top - digitSum(code, base); order++) {
                int soldOut = code / base + order * base * base * base;
                double left = 0;
                double rest = 1;
                double chance = Math.exp(-meanDemand);
                for (int demand = 0; demand < stock; chance *= meanDemand / ++demand) {
                    builder.move(stateOf[soldOut + stock - demand], chance);
                    left += chance * (stock - demand);
                    rest -= chance;
                }
                builder.move(stateOf[soldOut], Math.max(rest, 0));
                builder.action(order, left + penalty * (meanDemand - stock + left));
            }
        }
        return build(builder, codes.length, base);
    }

    private static int digitSum(int code, int base) {
        return code == 0 ? 0 : code % base + digitSum(code / base, base);
    }

    private static Model build(ModelBuilder builder, int states, int actions) {
        List<String> names =
                IntStream.range(0, actions).mapToObj(action -> "a" + action).toList();
        return builder.build(
                new ModelBuilder.Header(
                        Time.DISCRETE, Objective.COST, StateNames.numbered(0, states), names, -1, 0, Method.AUTO),
                Locator.NOWHERE,
                new Faults(),
                new ArrayList<>());
    }
}
