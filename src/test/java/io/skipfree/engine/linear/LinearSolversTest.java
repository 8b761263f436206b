package io.skipfree.engine.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skipfree.engine.Monitor;
import io.skipfree.engine.SpareMemory;
import io.skipfree.engine.SpareThreads;
import io.skipfree.engine.support.Allowance;
import io.skipfree.engine.support.Resources;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** Elimination, iteration and components against dense LU, closed forms and reachability. */
class LinearSolversTest {
    private static final Offset<Double> CLOSE = Offset.offset(1e-9);

    private static FlowEquations flows(double[] leak, IntFunction<IntStream> targets, IntBinaryOperator weight) {
        int[][] rows = IntStream.range(0, leak.length)
                .mapToObj(state -> targets.apply(state)
                        .filter(to -> to != state && to >= 0 && to < leak.length)
                        .distinct()
                        .toArray())
                .toArray(int[][]::new);
        int[] first = new int[leak.length + 1];
        for (int state = 0; state < leak.length; state++) {
            first[state + 1] = first[state] + rows[state].length;
        }
        double[] weights = IntStream.range(0, leak.length)
                .flatMap(state -> Arrays.stream(rows[state]).map(to -> weight.applyAsInt(state, to)))
                .asDoubleStream()
                .toArray();
        return new FlowEquations(
                first, Arrays.stream(rows).flatMapToInt(Arrays::stream).toArray(), weights, leak);
    }

    /** A ring with short cuts, so that every state reaches every other. */
    private static FlowEquations random(SplittableRandom random, boolean leaks) {
        int size = 2 + random.nextInt(70);
        int cuts = random.nextInt(6);
        return flows(
                leaks ? random.doubles(size, 0.1, 1).toArray() : new double[size],
                state -> IntStream.concat(IntStream.of((state + 1) % size), random.ints(cuts, 0, size)),
                (from, to) -> 1 + random.nextInt(9));
    }

    private static FlowEquations grid(int side) {
        double[] leak = new double[side * side];
        Arrays.fill(leak, 0.01);
        return flows(leak, at -> IntStream.of(at - 1, at + 1, at - side, at + side), (from, to) -> 1 + (from + to) % 3);
    }

    private static RealMatrix dense(FlowEquations flows) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(flows.size(), flows.size());
        for (int state = 0; state < flows.size(); state++) {
            matrix.addToEntry(state, state, flows.leak()[state]);
            for (int move = flows.first()[state]; move < flows.first()[state + 1]; move++) {
                matrix.addToEntry(state, state, flows.weight()[move]);
                matrix.addToEntry(state, flows.target()[move], -flows.weight()[move]);
            }
        }
        return matrix;
    }

    private static double[] solved(RealMatrix matrix, double[] b) {
        return new LUDecomposition(matrix)
                .getSolver()
                .solve(new ArrayRealVector(b))
                .toArray();
    }

    private static Elimination eliminated(FlowEquations flows, int anchor, SpareThreads threads) {
        Elimination elimination = new Elimination(Fronts.plan(flows, flows.size(), Monitor.NONE), 0);
        elimination.eliminate(flows, anchor, threads, Monitor.NONE);
        return elimination;
    }

    @Test
    void eliminationAndIterationSolveTheEquationsAndTheirTranspose() {
        for (int seed = 0; seed < 100; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            FlowEquations flows = random(random, true);
            double[] b = random.doubles(flows.size()).toArray();
            double[] right = solved(dense(flows), b);
            double[] rightReversed = solved(dense(flows).transpose(), b);
            Elimination elimination = eliminated(flows, -1, SpareThreads.NONE);
            double[] x = b.clone();
            elimination.solve(x);
            double[] reversed = b.clone();
            elimination.solveReversed(reversed);
            double[] none = new double[b.length];

            assertThat(x).containsExactly(right, CLOSE);
            assertThat(reversed).containsExactly(rightReversed, CLOSE);
            assertThat(new Krylov(flows, false, flows.outflow(), none, none, Monitor.NONE).solve(b, 1e-13, 500))
                    .containsExactly(right, CLOSE);
            assertThat(new Krylov(flows.reversed(), true, flows.outflow(), none, none, Monitor.NONE)
                            .solve(b, 1e-13, 500))
                    .containsExactly(rightReversed, CLOSE);
        }
    }

    @Test
    void anAnchorEndsAClosedChain() {
        for (int seed = 0; seed < 100; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            FlowEquations flows = random(random, false);
            int anchor = random.nextInt(flows.size());
            double[] x = random.doubles(flows.size(), -1, 1).toArray();
            x[anchor] = 0;
            RealMatrix pinned = dense(flows);
            pinned.setRow(anchor, new double[x.length]);
            pinned.setEntry(anchor, anchor, 1);
            double[] right = solved(pinned, x);

            eliminated(flows, anchor, SpareThreads.NONE).solve(x);

            assertThat(x).containsExactly(right, CLOSE);
        }
    }

    /** Against a drift of 10 to 1, the time from state 1 down to 0 is the sum of 10^k for k below the top state. */
    @Test
    void eliminationKeepsItsDigitsWhereAWaitIsAstronomical() {
        int top = 200;
        FlowEquations flows =
                flows(new double[top + 1], at -> IntStream.of(at - 1, at + 1), (from, to) -> to > from ? 10 : 1);
        double[] time = new double[top + 1];
        Arrays.fill(time, 1, top + 1, 1);

        eliminated(flows, 0, SpareThreads.NONE).solve(time);

        assertThat(time[1]).isCloseTo(1e200 / 9, withinPercentage(1e-11));
    }

    /** Every state leaks at 0.01, so it lasts 100 whatever the moves. */
    @Test
    void threadsChangeNoBitOfAGridWhoseFrontsStayNarrow() {
        FlowEquations flows = grid(150);
        double[] alone = new double[flows.size()];
        Arrays.fill(alone, 1);
        double[] shared = alone.clone();

        eliminated(flows, -1, SpareThreads.NONE).solve(alone);
        eliminated(flows, -1, task -> {
                    new Thread(task).start();
                    return true;
                })
                .solve(shared);

        assertThat(Arrays.stream(alone).allMatch(time -> Math.abs(time - 100) < 1e-9))
                .isTrue();
        assertThat(Arrays.equals(alone, shared)).isTrue();
        // The listed order, a band of 150, would take 150^4 multiplications.
        assertThat(Fronts.plan(flows, 1000, Monitor.NONE).work()).isLessThan(Math.pow(150, 4) / 3);
        assertThat(Fronts.plan(flows, 50, Monitor.NONE)).isNull();
    }

    @Test
    void iterationSaysWhenItsStepsRunOut() {
        FlowEquations flows = grid(30);
        double[] none = new double[flows.size()];
        double[] b = new SplittableRandom(0).doubles(flows.size()).toArray();

        assertThat(new Krylov(flows, false, flows.outflow(), none, none, Monitor.NONE).solve(b, 1e-13, 2))
                .isNull();
    }

    @Test
    void componentsAreTheStatesThatReachEachOtherAndComeAfterThoseThatTheyLeadTo() {
        Resources resources = new Resources(new Allowance(0, SpareMemory.UNLIMITED), SpareThreads.NONE, Monitor.NONE);
        for (int seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int size = 1 + random.nextInt(12);
            FlowEquations graph =
                    flows(new double[size], at -> random.ints(random.nextInt(3), 0, size), (from, to) -> 1);
            RealMatrix steps = dense(graph);
            for (int state = 0; state < size; state++) {
                steps.setEntry(state, state, -1);
            }
            RealMatrix ways = steps.power(size);

            int[] of = Components.find(IntStream.range(0, size).toArray(), graph.first(), graph.target(), resources)
                    .of();

            for (int from = 0; from < size; from++) {
                for (int to = 0; to < size; to++) {
                    boolean reaches = ways.getEntry(from, to) != 0;
                    assertThat(of[from] == of[to]).isEqualTo(reaches && ways.getEntry(to, from) != 0);
                    assertThat(reaches && of[from] < of[to]).isFalse();
                }
            }
        }
    }
}
