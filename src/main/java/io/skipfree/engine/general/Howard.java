package io.skipfree.engine.general;

import io.skipfree.engine.Iteration;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.certificate.Certifier;
import io.skipfree.engine.general.Evaluation.Goal;
import io.skipfree.engine.support.Progress;
import io.skipfree.engine.support.Resources;
import io.skipfree.engine.support.Verdicts;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Howard's policy iteration: evaluate, improve, and stop when every equation holds well within the certificate's
 * tolerance. Values are refined only when their error could mislead a step. Where that stalls, or policies come round
 * again, a small model goes on in decimals and a large one fails.
 */
final class Howard {
    private static final int MOST_REFINEMENTS = 12;
    private static final int MOST_SLIGHT_ROUNDS = 200;
    private static final int MOST_ROUNDS_OF_HAIRS = 20;
    private static final int ROUNDS_ON_ROUGH_VALUES = 40;
    private static final int ROUNDS_WITH_FOCUS = 12;
    private static final int CRAWLS_BEFORE_LEAP = 4;
    static final long MOST_DECIMAL_WORK = 2_000_000;

    /** For a second look at ties that are almost always real. */
    private static final long SMALL_DECIMAL_WORK = 20_000;

    private final Evaluation evaluation;
    private final Progress progress;
    private final Resources resources;
    private final Failures failures;
    private final LookAhead lookAhead;

    /** The state whose optimum the progress is about, or -1 where this solves only a part of the model. */
    private final int reference;

    private final Set<Integer> seen = new HashSet<>();

    Howard(Evaluation evaluation, int reference, Progress progress, Resources resources, Failures failures) {
        this.evaluation = evaluation;
        this.reference = reference;
        this.progress = progress;
        this.resources = resources;
        this.failures = failures;
        lookAhead = new LookAhead(evaluation.mdp, resources);
    }

    void run() {
        int[] choice = evaluation.choice;
        boolean isSlight = false;
        int lastChanged = Integer.MAX_VALUE;
        for (int round = 0, slightRounds = 0, hairRounds = 0, crawls = 0; ; round++) {
            boolean mayBeRough = round < ROUNDS_ON_ROUGH_VALUES
                    && (evaluation.goal == Goal.DISCOUNTED || evaluation.goal == Goal.ONE_GAIN);
            if (!evaluation.evaluate(isSlight, mayBeRough ? 1e-2 : 1e-8)) {
                throw Verdicts.unsettled(progress.passes());
            }
            progress.passed(Iteration.Step.EVALUATE, 0, Double.NaN);
            boolean isRepeat = !seen.add(Arrays.hashCode(choice));
            if ((isRepeat && !mayBeRough) || evaluation.reverts() > 2 || slightRounds > MOST_SLIGHT_ROUNDS) {
                boolean isExact = !evaluation.isInDecimals() && turnToDecimals(MOST_DECIMAL_WORK);
                slightRounds += isExact ? -slightRounds : 1;
            }
            if (slightRounds > 2 * MOST_SLIGHT_ROUNDS || round > 1000 + choice.length) {
                throw Verdicts.unsettled(progress.passes());
            }
            GreedyStep.Outcome outcome = improve(mayBeRough);
            if (outcome.changed == 0) {
                if (hairRounds++ < MOST_ROUNDS_OF_HAIRS && evaluation.takesHairs(outcome)) {
                    isSlight = false;
                    continue;
                }
                requireFiniteWaits();
                return;
            }
            isSlight = outcome.shortfall < 1e-9 * evaluation.values.largest() && outcome.ownShare < 1e-9;
            slightRounds += outcome.shortfallShare < 1e-6 || outcome.ownShare > 1e-6 ? 1 : 0;
            Focus focus = mayBeRough && round < ROUNDS_WITH_FOCUS
                    ? Focus.on(evaluation.mdp, choice, evaluation.greedy.proposal)
                    : null;
            System.arraycopy(evaluation.greedy.proposal, 0, choice, 0, choice.length);
            crawls = round > 2 && outcome.changed > lastChanged / 2 ? crawls + 1 : Math.max(0, crawls - 1);
            if (focus != null && solvesAlone(focus)) {
                isSlight = false;
            } else if (!isSlight && !evaluation.isInDecimals() && (mayBeRough || outcome.ownShare < 1e-9)) {
                lookAhead.run(
                        choice,
                        evaluation.values.high,
                        evaluation.gains,
                        evaluation.chain().work(),
                        crawls > 0);
                if (crawls >= CRAWLS_BEFORE_LEAP && (outcome.ownShare < 1e-9 || !mayBeRough)) {
                    evaluation.leap();
                    progress.passed(Iteration.Step.EVALUATE, 0, Double.NaN);
                }
            }
            lastChanged = outcome.changed;
        }
    }

    /** Gives the states in focus their best actions among those that stay there. Returns false if that cannot be done. */
    private boolean solvesAlone(Focus focus) {
        Mdp part = focus.part().mdp();
        if (!resources.memory().tryTake(Part.bytes(part))) {
            return false;
        }
        boolean isSolved = evaluation.goal == Goal.DISCOUNTED
                || EndComponents.of(part, resources).components().count() == 1;
        if (isSolved) {
            int[] choice = focus.part().choiceFrom(focus.states(), evaluation.choice);
            Failures within = failures.within(at -> focus.states()[at]);
            Evaluation alone =
                    new Evaluation(part, evaluation.goal, choice, new double[choice.length], resources, within);
            try {
                new Howard(alone, -1, progress, resources, within).run();
                focus.part().writeChoice(focus.states(), choice, evaluation.choice);
            } catch (NoAnswerException onlyOfThePart) {
                isSolved = false;
            } finally {
                alone.close();
            }
        }
        resources.memory().giveBack(Part.bytes(part));
        return isSolved;
    }

    /** Refines the values until they show a better policy, or show that there is none. */
    private GreedyStep.Outcome improve(boolean mayBeRough) {
        double lastResidual = Double.POSITIVE_INFINITY;
        for (int refinements = 0, stalls = 0; ; refinements++) {
            int overflowing = evaluation.overflowing();
            if (overflowing >= 0) {
                throw failures.overflow(overflowing);
            }
            GreedyStep.Outcome outcome = evaluation.greedy.run(evaluation.choice);
            report(outcome);
            boolean isSharp = outcome.ownShare <= GreedyStep.LEAST_GAIN;
            if (outcome.changed > 0
                    && (isSharp
                            || evaluation.isInDecimals()
                            || (mayBeRough && outcome.ownResidual < 0.2 * outcome.shortfall))) {
                return outcome;
            }
            if (outcome.changed == 0 && Math.max(outcome.ownShare, outcome.shortfallShare) <= Certifier.TOLERANCE / 2) {
                if (turnsToDecimalsForCancelling()) {
                    continue;
                }
                if (outcome.hasFaintTie
                        && evaluation.comparesFaintly()
                        && !evaluation.isInDecimals()
                        && turnToDecimals(SMALL_DECIMAL_WORK)) {
                    continue;
                }
                return outcome;
            }
            stalls += outcome.ownResidual > lastResidual / 4 ? 1 : 0;
            lastResidual = outcome.ownResidual;
            if (evaluation.isInDecimals()) {
                throw Verdicts.unsettled(progress.passes());
            }
            if (stalls < 4 && refinements < MOST_REFINEMENTS) {
                evaluation.refine(
                        outcome.changed > 0 && mayBeRough
                                ? 1e-3
                                : Math.max(1e-10, Math.min(1e-3, 1e-14 / outcome.ownShare)));
                progress.passed(Iteration.Step.EVALUATE, 0, Double.NaN);
            } else if (!turnToDecimals(MOST_DECIMAL_WORK)) {
                if (outcome.changed == 0) {
                    throw Verdicts.unsettled(progress.passes());
                }
                return outcome;
            }
        }
    }

    private boolean turnsToDecimalsForCancelling() {
        if (evaluation.isInDecimals()) {
            return false;
        }
        Turnover turnover = evaluation.goal == Goal.DISCOUNTED
                ? Turnover.of(evaluation.mdp, evaluation.choice, evaluation.chain())
                : evaluation.turnover();
        double[] totals = evaluation.values.high;
        if (turnover == null
                || IntStream.range(0, totals.length).noneMatch(state -> turnover.putsInDoubt(state, totals[state]))) {
            return false;
        }
        if (turnToDecimals(MOST_DECIMAL_WORK)) {
            return true;
        }
        for (int state = 0; state < totals.length; state++) {
            if (turnover.swamps(state, totals[state])) {
                throw failures.cancels(state);
            }
        }
        return false;
    }

    private boolean turnToDecimals(long mostWork) {
        // Once begun, decimals may take more, so that a later policy with more fill does not fail.
        if (!evaluation.turnToDecimals(mostWork, 2 * MOST_DECIMAL_WORK)) {
            return false;
        }
        seen.clear();
        progress.passed(Iteration.Step.EVALUATE, 0, Double.NaN);
        return true;
    }

    /** Where actions are free, a wait too long for a double would leave a wrong value and no residual. */
    private void requireFiniteWaits() {
        if (evaluation.comparesFaintly() && !evaluation.isInDecimals()) {
            double[] moves = evaluation.chain().movesUntilEnd();
            for (int state = 0; state < moves.length; state++) {
                if (!(moves[state] < Evaluation.LONGEST_WAIT)) {
                    throw failures.overflow(state);
                }
            }
        }
    }

    /** Whatever the values, the optimum is within the least and the greatest slack of them, paid for ever. */
    private void report(GreedyStep.Outcome outcome) {
        if (reference >= 0) {
            boolean hasGain = evaluation.goal == Goal.ONE_GAIN;
            double centre = hasGain ? evaluation.gains[0] : evaluation.values.high[reference];
            double rounding = 1e-13 * Math.abs(centre);
            if (evaluation.goal != Goal.TOTAL) {
                progress.atLeast(centre + outcome.least - rounding);
                progress.achieved(centre + outcome.greatest, rounding);
            } else if (outcome.ownShare <= GreedyStep.LEAST_GAIN) {
                Turnover turnover = evaluation.turnover();
                double cancelled = turnover == null ? 0 : turnover.from(reference);
                progress.achieved(centre, 1e-9 * Math.max(evaluation.values.largest(), cancelled));
            }
        }
        progress.passed(Iteration.Step.IMPROVE, outcome.changed, Math.max(outcome.ownResidual, outcome.shortfall));
    }
}
