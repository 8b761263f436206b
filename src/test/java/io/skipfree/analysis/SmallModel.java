package io.skipfree.analysis;

import io.skipfree.analysis.ExactSimplex.Constraint;
import io.skipfree.model.Faults;
import io.skipfree.model.Limit;
import io.skipfree.model.Locator;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.ModelBuilder;
import io.skipfree.model.Objective;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;

/**
 * A dense model with the textbook linear program over how often each action is taken, which shares nothing with the
 * prices. Arrays are by row, and a state's actions are {@code actions} consecutive rows.
 *
 * @param flow by row and state: the weight of each move, and minus their sum at the row's own state
 */
record SmallModel(
        Time time,
        Objective objective,
        int actions,
        double[][] flow,
        double[] cost,
        double[] duration,
        Map<String, double[]> amounts) {

    static final List<String> MEASURES = List.of("m0", "m1", "m2");

    /** Every policy visits every state. With ties, the numbers are few and states repeat each other's choices. */
    static SmallModel random(SplittableRandom random, boolean isLine, boolean hasTies) {
        int states = 2 + random.nextInt(9);
        int actions = 2 + random.nextInt(2);
        Time time = random.nextBoolean() ? Time.DISCRETE : Time.CONTINUOUS;
        boolean isTimed = !isLine && time == Time.DISCRETE && random.nextBoolean();
        boolean sharesMoves = hasTies && random.nextBoolean();
        double[][] flow = new double[states * actions][states];
        double[] duration = new double[flow.length];
        for (int row = 0; row < flow.length; row++) {
            int state = row / actions;
            for (int to = 0; to < states; to++) {
                if (Math.abs(to - state) == 1 || (!isLine && to != state && random.nextInt(3) == 0)) {
                    flow[row][to] = (hasTies ? 1 + random.nextInt(2) : 0.3 + 1.7 * random.nextDouble()) / (2 * states);
                    flow[row][state] -= flow[row][to];
                }
            }
            flow[row] = sharesMoves ? flow[state * actions] : flow[row];
            duration[row] = isTimed ? 0.5 * (1 + random.nextInt(4)) : 1;
        }
        double[][] columns = new double[4][flow.length];
        for (double[] column : columns) {
            Arrays.setAll(
                    column,
                    row -> sharesMoves && row >= actions
                            ? column[row % actions]
                            : hasTies ? random.nextInt(4) - 1 : 4 * random.nextDouble() - 1);
        }
        return new SmallModel(
                time,
                random.nextBoolean() ? Objective.COST : Objective.REWARD,
                actions,
                flow,
                columns[0],
                duration,
                Map.of("m0", columns[1], "m1", columns[2], "m2", columns[3]));
    }

    int states() {
        return flow.length / actions;
    }

    Model build() {
        ModelBuilder builder = new ModelBuilder();
        for (int row = 0; row < flow.length; row++) {
            int state = row / actions;
            if (row % actions == 0) {
                builder.state();
            }
            for (int to = 0; to < states(); to++) {
                double weight = to != state ? flow[row][to] : time == Time.DISCRETE ? 1 + flow[row][to] : 0;
                if (weight > 0) {
                    builder.move(to, weight);
                }
            }
            if (duration[row] != 1) {
                builder.duration(duration[row]);
            }
            for (String name : MEASURES) {
                builder.amount(name, amounts.get(name)[row]);
            }
            builder.action(row % actions, objective.signed(cost[row]));
        }
        return builder.build(
                new ModelBuilder.Header(
                        time, objective, StateNames.numbered(0, states()), List.of("0", "1", "2"), -1, 0, Method.AUTO),
                Locator.NOWHERE,
                new Faults(),
                new ArrayList<>());
    }

    /** The least mean of these amounts within the limits, or NaN if they cannot be met. */
    double least(double[] target, List<Limit> limits) {
        return leastWithin(target, limits.stream().map(this::constraint).toList());
    }

    /** A bound that was itself rounded, such as a measure's least value, is met within that rounding. */
    private Constraint constraint(Limit limit) {
        double sign = limit.atMost() ? 1 : -1;
        double[] signed = Arrays.stream(amounts.get(limit.measure()))
                .map(amount -> sign * amount)
                .toArray();
        return new Constraint(signed, false, sign * limit.bound() + 1e-14);
    }

    double leastWithin(double[] target, List<Constraint> limits) {
        List<Constraint> rows = new ArrayList<>(limits);
        rows.add(new Constraint(duration, true, 1));
        for (int state = 1; state < states(); state++) {
            int to = state;
            rows.add(new Constraint(
                    Arrays.stream(flow).mapToDouble(row -> row[to]).toArray(), true, 0));
        }
        return ExactSimplex.minimum(target, rows);
    }

    /** The mean per unit time of these amounts, under a policy that gives each row's chance within its state. */
    double mean(double[] chance, double[] target) {
        double[][] balance = new double[states()][states()];
        for (int row = 0; row < flow.length; row++) {
            for (int to = 0; to < states(); to++) {
                balance[to][row / actions] += chance[row] * (to == 0 ? duration[row] : flow[row][to]);
            }
        }
        ArrayRealVector first = new ArrayRealVector(states());
        first.setEntry(0, 1);
        double[] often = new QRDecomposition(new Array2DRowRealMatrix(balance))
                .getSolver()
                .solve(first)
                .toArray();
        double sum = 0;
        for (int row = 0; row < flow.length; row++) {
            sum += often[row / actions] * chance[row] * target[row];
        }
        return sum;
    }

    double[] chances(int[] policy, Map<Integer, Map<String, Double>> mixes) {
        double[] chance = new double[flow.length];
        for (int state = 0; state < policy.length; state++) {
            int first = state * actions;
            mixes.getOrDefault(state, Map.of(Integer.toString(policy[state]), 1.0))
                    .forEach((name, share) -> chance[first + Integer.parseInt(name)] = share);
        }
        return chance;
    }
}
