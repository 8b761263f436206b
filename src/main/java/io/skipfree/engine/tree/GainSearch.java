package io.skipfree.engine.tree;

import io.skipfree.engine.Iteration;
import io.skipfree.engine.support.Progress;

/**
 * The paper's iteration for the optimal gain, with its extension to communicating models.
 *
 * <p>A pass at a trial gain yields a policy that beats it, if any does. Trying that policy's gain next is Newton's
 * method, which can crawl, because it favours the policy that stays away from the root longest over the cheapest. A
 * pass that finds nothing better gives a lower bound, so bisection is there to fall back on.
 *
 * <p>Each trial is a hair below the best gain, which keeps the rounding in a class that takes 1e100 steps to leave from
 * passing for an improvement.
 */
final class GainSearch {
    private static final double HAIR = 1e-13;
    private static final double SLOW_STEP_RATIO = 0.6;
    private static final int MOST_STEPS = 100;

    private final Equations equations;
    private final Eliminator eliminator;
    private final Progress progress;
    private final int[] bestChoice;
    private double lower;
    private int bestTop = -1;
    private double bestGain = Double.POSITIVE_INFINITY;

    /**
     * The best class found.
     *
     * @param top the class's node nearest to the root
     * @param isSettled whether no class beats it by more than rounding
     * @param last what the last pass found; the eliminator still holds its formulas and its policy
     */
    record Result(int[] choice, int top, double gain, boolean isSettled, PassReport last) {}

    GainSearch(Equations equations, Eliminator eliminator, Progress progress) {
        this.equations = equations;
        this.eliminator = eliminator;
        this.progress = progress;
        bestChoice = new int[eliminator.choice().length];
        lower = equations.layout().costs().least();
    }

    /** Starts from a closed class of the eliminator's current policy, rather than from the least cost. */
    void startFrom(int top, double gain) {
        System.arraycopy(eliminator.choice(), 0, bestChoice, 0, bestChoice.length);
        bestTop = top;
        bestGain = gain;
    }

    /** The paper's steps for as long as they go well. If they meet drift or crawl, it guesses a place and returns unsettled. */
    Result runBriefly() {
        double lastStep = Double.POSITIVE_INFINITY;
        double guess = bestTop < 0 ? FirstGuess.guess(equations, eliminator) : Double.NaN;
        for (boolean guesses = guess > lower; ; guesses = false) {
            double before = bestGain;
            PassReport report = pass(guesses ? guess - hair(guess) : bestTop < 0 ? lower : bestGain - hair());
            double step = before - bestGain;
            if (!(step > 2 * hair()) || (guesses && Math.abs(bestGain - guess) < hair())) {
                return new Result(bestChoice, bestTop, bestGain, true, report);
            }
            if (report.meetsDrift(equations) || isSlow(step, lastStep)) {
                return guessPlace(before == Double.POSITIVE_INFINITY && !guesses ? report : pass(lower));
            }
            lastStep = step;
        }
    }

    /**
     * After a pass at a lower bound, whose policy heads for the root, guesses that the best class lies in the subtree
     * that would be cheapest if its way out were shut.
     */
    private Result guessPlace(PassReport last) {
        int place = -1;
        // A guess must be clearly better, since the best class so far comes with a policy that suits it.
        double gain = bestGain - 1e-9 * Math.abs(bestGain);
        for (int node = 1; node < bestChoice.length; node++) {
            double confined = last.trialGain + eliminator.formulas().costRate(node);
            if (confined < gain && equations.layout().reachable()[node]) {
                place = node;
                gain = confined;
            }
        }
        return place > 0
                ? new Result(eliminator.choice().clone(), place, gain, false, last)
                : new Result(bestChoice, bestTop, bestGain, false, last);
    }

    /** The paper's steps with bisection, which at least halves the bracket every few passes. */
    Result runToTheEnd() {
        double lastStep = 0;
        for (int steps = 1; ; steps++) {
            double before = bestGain;
            PassReport report = pass(bestGain - hair());
            double step = before - bestGain;
            if (!(step > 2 * hair()) || steps == MOST_STEPS) {
                return new Result(bestChoice, bestTop, bestGain, true, report);
            }
            if (isSlow(step, lastStep) && bestGain - lower > 4 * step) {
                pass(lower / 2 + bestGain / 2);
            }
            lastStep = step;
        }
    }

    private static boolean isSlow(double step, double lastStep) {
        return step > SLOW_STEP_RATIO * lastStep;
    }

    private PassReport pass(double trial) {
        PassReport report = eliminator.searchGain(trial);
        take(report);
        lower = Math.max(lower, trial + report.leastSlack - HAIR * (Math.abs(trial) - report.leastSlack));
        progress.atLeast(lower);
        progress.passed(Iteration.Step.GAIN, report.changed, Double.NaN);
        return report;
    }

    private void take(PassReport report) {
        if (report.top < 0) {
            return;
        }
        double gain = report.trialGain + report.excess;
        // A trial gain far from the class's own costs the sum its last digits. Err upwards.
        double error = HAIR * Math.abs(report.excess);
        if (!report.clamped) {
            progress.achieved(gain, error + HAIR * Math.abs(gain));
        }
        if (gain + error < bestGain + HAIR / 10 * Math.abs(gain)) {
            startFrom(report.top, gain + error);
            bestChoice[bestTop] = report.topAction;
        }
    }

    private double hair() {
        return hair(bestGain);
    }

    private double hair(double gain) {
        return HAIR * (Math.abs(gain) + equations.scaleFloor());
    }
}
