package io.skipfree.engine.tree;

import io.skipfree.engine.Iteration;
import io.skipfree.engine.support.Progress;
import io.skipfree.engine.support.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * The paper's iteration for the optimal gain, with its extension to communicating models.
 *
 * <p>A pass at a trial gain yields a policy that beats it, if any does. Trying that policy's gain next is Newton's
 * method, which can be slow, because it favours the policy that stays away from the root longest over the cheapest. A
 * pass that finds nothing better gives a lower bound, so bisection is there to fall back on.
 *
 * <p>Each trial is a small margin below the best gain, which keeps the rounding in a class that takes 1e100 steps to leave from
 * passing for an improvement.
 */
final class GainSearch {
    /** In margins. */
    private static final double CLEARLY_LESS = 1e4;

    private static final double SLOW_STEP_RATIO = 0.6;
    /** The share of the gain by which the first guess may miss, for its policy to be worth a certificate. */
    private static final double CLOSE_GUESS = 1e-2;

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

    /**
     * Runs a pass at the {@link FirstGuess}, if there is one. Returns its report if the guess was so close that the
     * policy is likely to be optimal, and the root is visited often enough for the pass to give the values.
     */
    @Nullable
    PassReport tryFirstGuess() {
        double guess = FirstGuess.guess(equations, eliminator);
        if (!(guess > lower)) {
            return null;
        }
        PassReport report = pass(guess - margin(guess));
        boolean isClose = Math.abs(report.excess) <= CLOSE_GUESS * Math.abs(guess);
        return isClose && report.top == 0 && report.trap < 0 && !report.meetsDrift(equations) ? report : null;
    }

    /** The paper's steps for as long as they go well. If they meet drift or slow down, it guesses a place, unsettled. */
    Result runBriefly() {
        for (double lastStep = Double.POSITIVE_INFINITY; ; ) {
            double before = bestGain;
            PassReport report = pass(bestTop < 0 ? lower : bestGain - margin());
            double step = before - bestGain;
            if (!(step > 2 * margin())) {
                return new Result(bestChoice, bestTop, bestGain, true, report);
            }
            if (report.meetsDrift(equations) || isSlow(step, lastStep)) {
                return guessPlace(before == Double.POSITIVE_INFINITY ? report : pass(lower));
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

    /**
     * The paper's steps with bisection, which at least halves the bracket every few passes. The result is unsettled if
     * the gain was still falling after this many steps.
     */
    Result runToTheEnd(int mostSteps) {
        for (int steps = 1; ; steps++) {
            double before = bestGain;
            PassReport report = pass(bestGain - margin());
            double step = before - bestGain;
            boolean isSettled = !(step > 2 * margin());
            if (isSettled && bestGain - lower > CLEARLY_LESS * margin()) {
                // A class that is only a margin better and takes far longer to leave hides all the others.
                before = bestGain;
                report = pass(bestGain - CLEARLY_LESS * margin());
                isSettled = !(before - bestGain > 2 * margin());
            }
            if (isSettled || steps >= mostSteps) {
                return new Result(bestChoice, bestTop, bestGain, isSettled, report);
            }
            if (bestGain - lower > 4 * step) {
                pass(lower / 2 + bestGain / 2);
            }
        }
    }

    private static boolean isSlow(double step, double lastStep) {
        return step > SLOW_STEP_RATIO * lastStep;
    }

    private PassReport pass(double trial) {
        PassReport report = eliminator.searchGain(trial);
        take(report);
        lower = Math.max(
                lower, trial + report.leastSlack - Tolerances.IMPROVEMENT * (Math.abs(trial) - report.leastSlack));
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
        double error = Tolerances.IMPROVEMENT * Math.abs(report.excess);
        if (!report.clamped) {
            progress.achieved(gain, error + Tolerances.IMPROVEMENT * Math.abs(gain));
        }
        if (gain + error < bestGain + Tolerances.IMPROVEMENT / 10 * Math.abs(gain)) {
            startFrom(report.top, gain + error);
            bestChoice[bestTop] = report.topAction;
        }
    }

    private double margin() {
        return margin(bestGain);
    }

    private double margin(double gain) {
        return Tolerances.IMPROVEMENT * (Math.abs(gain) + equations.scaleFloor());
    }
}
