package io.skipfree.engine.general;

import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.linear.Elimination;
import io.skipfree.engine.linear.FlowEquations;
import io.skipfree.engine.linear.Fronts;
import io.skipfree.engine.linear.Krylov;
import io.skipfree.engine.support.Allowance;
import io.skipfree.engine.support.Resources;
import io.skipfree.engine.support.Tolerances;
import io.skipfree.model.Words;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Two or more states that all reach each other under a policy, and the solution of their equations: by elimination
 * where its fronts stay narrow, otherwise by iteration, and by elimination after all if that is slow.
 *
 * <p>A closed block has its values pinned at an <em>anchor</em>. Elimination keeps that at a busy state, because costs
 * accumulated until a rare event cancel to nothing in floating point.
 */
final class Block {
    /** Multiplications for each move, beyond which elimination is likely to cost more than iteration. */
    private static final double WORK_PER_MOVE = 2e4;

    /** Longer rows make wide fronts, and often all lead one way but for a few, which a sweep solves at once. */
    private static final int LONGEST_SPARSE_ROW = 48;

    private static final double WIDEST_FRONT = 12_000;

    /** A walk that may save one elimination is worth a step for every so many of its multiplications. */
    private static final double WORK_PER_STEP_OF_WALK = 300;

    private static final int BRIEF_STEPS = 150;
    private static final int MOST_STEPS = 20_000;
    private static final int MOST_MOVES_OF_ANCHOR = 12;

    /** What one policy's blocks pass on to the next one's, which are much alike. */
    static final class Cache {
        final boolean[] wasAnchor;
        final double extraLeak;

        @Nullable
        Fronts plan;

        /** An elimination by that plan whose block is done with, so that its room can be used again. */
        @Nullable
        Elimination spare;

        int plannedSize;
        boolean iterationIsSlow;

        Cache(int states, double extraLeak) {
            wasAnchor = new boolean[states];
            this.extraLeak = extraLeak;
        }
    }

    final int[] states;
    final FlowEquations flows;
    final boolean isClosed;
    private final double[] outflow;
    private final Cache cache;
    private final Resources resources;
    private @Nullable Elimination elimination;
    private @Nullable String whyNotEliminated;

    /** Of a closed block that was eliminated: how often each state acts, for each time that the anchor does. */
    private double[] frequency = {};

    private int anchor;
    private double bytes;
    private double work;

    Block(int[] states, FlowEquations flows, Cache cache, Resources resources) {
        this.states = states;
        this.flows = flows;
        this.cache = cache;
        this.resources = resources;
        outflow = flows.outflow();
        isClosed = Arrays.stream(flows.leak()).allMatch(leak -> leak == 0);
        for (int at = 0; at < states.length && isClosed; at++) {
            anchor = cache.wasAnchor[states[at]] ? at : anchor;
        }
        bytes = 200 + (44.0 + Krylov.BYTES_PER_STATE) * states.length + 24.0 * flows.moves();
        resources.memory().take(bytes);
        double narrow = Math.cbrt(WORK_PER_MOVE * flows.moves());
        boolean isSparse = flows.moves() <= (double) LONGEST_SPARSE_ROW * states.length;
        if (cache.iterationIsSlow || (isSparse && (states.length <= narrow || !flows.isWiderThan(narrow)))) {
            eliminate(cache.iterationIsSlow ? WIDEST_FRONT : 4 * narrow);
        }
    }

    void close() {
        resources.memory().giveBack(bytes);
        if (elimination != null && elimination.plan() == cache.plan) {
            cache.spare = elimination;
        }
    }

    boolean isEliminated() {
        return elimination != null;
    }

    /** The multiplications that its elimination took. */
    double work() {
        return work;
    }

    private void eliminate(double mostWidth) {
        Fronts plan = cache.plan;
        double planning = 160.0 * states.length + 28.0 * flows.moves();
        if (plan == null || !plan.fits(flows)) {
            cache.spare = 2 * states.length > cache.plannedSize ? null : cache.spare;
            if (!resources.memory().tryTake(planning)) {
                whyNotEliminated = "at least " + Allowance.megabytes(planning);
                return;
            }
            plan = Fronts.plan(flows, mostWidth, resources.monitor());
            resources.memory().giveBack(planning);
        }
        if (plan == null) {
            whyNotEliminated =
                    mostWidth < WIDEST_FRONT ? null : "over " + Allowance.megabytes(16 * mostWidth * mostWidth);
            return;
        }
        if (!resources.memory().tryTake(plan.bytes())) {
            whyNotEliminated = "about " + Allowance.megabytes(plan.bytes());
            return;
        }
        bytes += plan.bytes();
        if (2 * states.length > cache.plannedSize) {
            cache.plan = plan;
            cache.plannedSize = states.length;
        }
        if (cache.spare != null && cache.spare.plan() == plan) {
            elimination = cache.spare;
            cache.spare = null;
        } else {
            elimination = new Elimination(plan, cache.extraLeak);
        }
        if (isClosed && plan.work() > WORK_PER_STEP_OF_WALK * states.length) {
            anchor = flows.busiestOnWalk(anchor, states.length);
        }
        for (int moves = 0; ; moves++) {
            elimination.eliminate(flows, isClosed ? anchor : -1, resources.threads(), resources.monitor());
            work += plan.work();
            if (!isClosed || moves == MOST_MOVES_OF_ANCHOR || !movesAnchor(elimination)) {
                break;
            }
        }
        for (int at = 0; at < states.length && isClosed; at++) {
            cache.wasAnchor[states[at]] = at == anchor;
        }
    }

    private boolean movesAnchor(Elimination eliminated) {
        frequency = new double[states.length];
        for (int move = flows.first()[anchor]; move < flows.first()[anchor + 1]; move++) {
            frequency[flows.target()[move]] += flows.weight()[move];
        }
        eliminated.solveReversed(frequency);
        frequency[anchor] = 1;
        int busiest = anchor;
        for (int at = 0; at < frequency.length; at++) {
            busiest = frequency[at] > frequency[busiest] ? at : busiest;
        }
        if (frequency[busiest] <= 64) {
            return false;
        }
        anchor = busiest;
        return true;
    }

    /**
     * Turns costs into values. A closed block first takes from its costs the multiple of {@code time} that leaves them
     * a long-run sum of 0, and returns that multiple.
     */
    double solve(double[] x, double[] time, double accuracy) {
        double[] push = isClosed ? time : flows.leak();
        double pushed = sum(push);
        // A leak in few states says little about the slow direction.
        double scale = isClosed || Arrays.stream(push).max().orElseThrow() * x.length < 100 * pushed
                ? 0.5 * sum(outflow) / pushed
                : 0;
        double[] solved = iterate(steps -> {
            double[] probe = new double[x.length];
            Arrays.fill(probe, scale / x.length);
            return new Krylov(flows, false, outflow, push, probe, resources.monitor()).solve(x, accuracy, steps);
        });
        if (solved != null) {
            double multiple = scale * sum(solved) / x.length;
            double shift = isClosed ? -solved[anchor] : multiple;
            Arrays.setAll(x, at -> solved[at] + shift);
            return isClosed ? multiple : 0;
        }
        double excess = isClosed ? Krylov.dot(frequency, x) / Krylov.dot(frequency, time) : 0;
        if (isClosed) {
            Arrays.setAll(x, at -> x[at] - excess * time[at]);
        }
        solveUntilEnd(x);
        return excess;
    }

    /** Turns costs into totals until the block is left or, in a closed one, until the anchor. */
    void solveUntilEnd(double[] x) {
        if (elimination != null) {
            x[anchor] = isClosed ? 0 : x[anchor];
            elimination.solve(x);
        } else if (isClosed) {
            // Iteration converged, so the block mixes quickly and no wait in it is astronomical.
            Arrays.fill(x, 0);
        } else {
            solve(x, x, 1e-6);
        }
    }

    /** Turns what enters each state into how often it acts, until the block is left or its anchor is reached. */
    void visit(double[] x) {
        double[] probe = flows.leak();
        double entering = sum(x);
        double[] solved = isClosed ? null : iterateTwice(x, probe, entering);
        if (solved != null) {
            System.arraycopy(solved, 0, x, 0, x.length);
        } else if (elimination != null) {
            x[anchor] = isClosed ? 0 : x[anchor];
            elimination.solveReversed(x);
        }
    }

    /** Of a closed block: numbers in proportion to how often each state acts in the long run. */
    double[] frequencies() {
        double[] probe = new double[states.length];
        Arrays.fill(probe, sum(outflow) / states.length);
        double[] solved = iterateTwice(new double[states.length], probe, 1);
        return solved == null ? frequency : solved;
    }

    /**
     * Solves the reversed equations, given that {@code probe . x} is this total. No certificate checks the result, and
     * parts that seldom reach each other leave a small residual with any weights. So it is found from two unlike
     * starts, which must agree.
     */
    private double @Nullable [] iterateTwice(double[] entering, double[] probe, double total) {
        return iterate(steps -> {
            FlowEquations reversed = flows.reversed();
            double[][] found = new double[2][];
            for (int start = 0; start < 2; start++) {
                SplittableRandom random = new SplittableRandom(start);
                double[] push = outflow.clone();
                for (int at = 0; at < push.length && start > 0; at++) {
                    push[at] *= random.nextDouble(2);
                }
                double scale = 0.5 * sum(outflow) / sum(probe) / sum(push);
                double[] b = new double[push.length];
                Arrays.setAll(push, at -> push[at] * scale);
                Arrays.setAll(b, at -> entering[at] + push[at] * total);
                double[] solved =
                        new Krylov(reversed, true, outflow, push, probe, resources.monitor()).solve(b, 1e-15, steps);
                if (solved == null) {
                    return null;
                }
                found[start] =
                        Arrays.stream(solved).map(each -> Math.max(each, 0)).toArray();
            }
            double apart = 0;
            for (int at = 0; at < states.length; at++) {
                apart += Math.abs(found[0][at] - found[1][at]);
            }
            return apart <= Tolerances.SAME_PROBABILITIES * sum(found[0]) ? found[0] : null;
        });
    }

    /** Returns what the iteration finds within so many steps, or null once there is an elimination to use instead. */
    private double @Nullable [] iterate(IntFunction<double @Nullable []> iteration) {
        if (elimination == null && whyNotEliminated == null) {
            double[] solved = iteration.apply(BRIEF_STEPS);
            if (solved != null) {
                return solved;
            }
            cache.iterationIsSlow = true;
            eliminate(WIDEST_FRONT);
        }
        if (elimination != null) {
            return null;
        }
        cache.iterationIsSlow = false;
        double[] solved = iteration.apply(MOST_STEPS);
        if (solved == null) {
            throw new NoAnswerException(
                    NoAnswerException.Reason.TOO_LARGE,
                    "Under one policy, " + Words.count(states.length)
                            + " states reach each other too slowly to be solved by"
                            + " iteration, and eliminating them needs " + Objects.requireNonNull(whyNotEliminated)
                            + ", which is more than can be had. Make the model smaller, or discount more heavily.");
        }
        return solved;
    }

    private static double sum(double[] numbers) {
        double sum = 0;
        for (double number : numbers) {
            sum += number;
        }
        return sum;
    }
}
