package io.skipfree.engine.general;

import io.skipfree.engine.Iteration;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.certificate.Certifier;
import io.skipfree.engine.general.Evaluation.Goal;
import io.skipfree.engine.support.Progress;
import io.skipfree.engine.support.Resources;
import io.skipfree.engine.support.Tolerances;
import io.skipfree.engine.support.UnsignedTotals;
import io.skipfree.engine.support.Verdicts;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * Howard's policy iteration: evaluate, improve, and stop when every equation holds well within the certificate's
 * tolerance. Values are refined only when their error could mislead a step. Where that stalls, or policies come round
 * again, a small model goes on in decimals and a large one fails.
 */
final class Howard {
    private static final int MOST_REFINEMENTS = 12;
    private static final int MOST_STALLED_REFINEMENTS = 4;
    private static final int MOST_REVERTS = 2;
    private static final int MOST_DOUBTFUL_ROUNDS = 200;
    private static final int MOST_ROUNDS_OF_NEAR_TIES = 20;
    private static final int ROUNDS_ON_ROUGH_VALUES = 40;
    private static final int ROUNDS_WITH_REGIONS = 12;
    private static final int SLOW_ROUNDS_BEFORE_EXTRAPOLATING = 4;

    /** The shares of the residual that an iterative evaluation may leave, in the first rounds and afterwards. */
    private static final double ROUGH_ACCURACY = 1e-2;

    private static final double FINE_ACCURACY = 1e-8;

    /** A round may be chasing rounding if it gains less than this share, or if its values are wrong by more. */
    private static final double DOUBTFUL_SHARE = 1e-6;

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
    private int round;
    private int doubtfulRounds;

    /** Rises in a round that does not halve the number of changes, and falls in one that does. */
    private int slowRounds;

    private int lastChanged = Integer.MAX_VALUE;

    /** Whether the last step barely changed the values. */
    private boolean isSlight;

    Howard(Evaluation evaluation, int reference, Progress progress, Resources resources, Failures failures) {
        this.evaluation = evaluation;
        this.reference = reference;
        this.progress = progress;
        this.resources = resources;
        this.failures = failures;
        lookAhead = new LookAhead(evaluation.mdp, resources);
    }

    void run() {
        for (int nearTieRounds = 0; ; round++) {
            evaluate();
            GreedyStep.Outcome outcome = improve();
            if (outcome.changed > 0) {
                adopt(outcome);
            } else if (nearTieRounds++ < MOST_ROUNDS_OF_NEAR_TIES && evaluation.takesNearTies(outcome)) {
                isSlight = false;
            } else {
                requireFiniteWaits();
                return;
            }
        }
    }

    /** Whether a step may be taken on values that are only roughly right. */
    private boolean mayBeRough() {
        return round < ROUNDS_ON_ROUGH_VALUES
                && (evaluation.goal == Goal.DISCOUNTED || evaluation.goal == Goal.ONE_GAIN);
    }

    /** Evaluates the policy, in decimals from the time that rounding seems to drive the iteration. */
    private void evaluate() {
        if (!evaluation.evaluate(isSlight, mayBeRough() ? ROUGH_ACCURACY : FINE_ACCURACY)) {
            throw Verdicts.unsettled(progress.passes());
        }
        progress.passed(Iteration.Step.EVALUATE, 0, Double.NaN);
        boolean isRepeat = !seen.add(Arrays.hashCode(evaluation.choice));
        if ((isRepeat && !mayBeRough())
                || evaluation.reverts() > MOST_REVERTS
                || doubtfulRounds > MOST_DOUBTFUL_ROUNDS) {
            boolean isExact = !evaluation.isInDecimals() && turnToDecimals(MOST_DECIMAL_WORK);
            doubtfulRounds = isExact ? 0 : doubtfulRounds + 1;
        }
        if (doubtfulRounds > 2 * MOST_DOUBTFUL_ROUNDS || round > 1000 + evaluation.choice.length) {
            throw Verdicts.unsettled(progress.passes());
        }
    }

    /** Takes the proposed actions, and improves on them further where that costs less than another round. */
    private void adopt(GreedyStep.Outcome outcome) {
        int[] choice = evaluation.choice;
        boolean isAccurate = outcome.ownShare < Tolerances.NEARLY_SOLVED;
        isSlight = isAccurate && outcome.shortfall < Tolerances.NEARLY_SOLVED * evaluation.values.largest();
        doubtfulRounds += outcome.shortfallShare < DOUBTFUL_SHARE || outcome.ownShare > DOUBTFUL_SHARE ? 1 : 0;
        slowRounds = round > 2 && outcome.changed > lastChanged / 2 ? slowRounds + 1 : Math.max(0, slowRounds - 1);
        lastChanged = outcome.changed;
        ChangedRegion region = mayBeRough() && round < ROUNDS_WITH_REGIONS
                ? ChangedRegion.of(evaluation.mdp, choice, evaluation.greedy.proposal)
                : null;
        System.arraycopy(evaluation.greedy.proposal, 0, choice, 0, choice.length);
        if (region != null && solvesAlone(region)) {
            isSlight = false;
        } else if (!isSlight && !evaluation.isInDecimals() && (mayBeRough() || isAccurate)) {
            lookAhead.run(
                    choice,
                    evaluation.values.high,
                    evaluation.gains,
                    evaluation.chain().work(),
                    slowRounds > 0);
            if (slowRounds >= SLOW_ROUNDS_BEFORE_EXTRAPOLATING && (isAccurate || !mayBeRough())) {
                evaluation.extrapolate();
                progress.passed(Iteration.Step.EVALUATE, 0, Double.NaN);
            }
        }
    }

    /** Gives the region's states their best actions among those that stay there. Returns false if that cannot be done. */
    private boolean solvesAlone(ChangedRegion region) {
        Mdp part = region.part().mdp();
        if (!resources.memory().tryTake(Part.bytes(part))) {
            return false;
        }
        boolean isSolved = evaluation.goal == Goal.DISCOUNTED
                || EndComponents.of(part, resources).components().count() == 1;
        if (isSolved) {
            int[] choice = region.part().choiceFrom(region.states(), evaluation.choice);
            Failures within = failures.within(at -> region.states()[at]);
            Evaluation alone =
                    new Evaluation(part, evaluation.goal, choice, new double[choice.length], resources, within);
            try {
                new Howard(alone, -1, progress, resources, within).run();
                region.part().writeChoice(region.states(), choice, evaluation.choice);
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
    private GreedyStep.Outcome improve() {
        double lastResidual = Double.POSITIVE_INFINITY;
        for (int refinements = 0, stalls = 0; ; refinements++) {
            int overflowing = evaluation.overflowing();
            if (overflowing >= 0) {
                throw failures.overflow(overflowing);
            }
            GreedyStep.Outcome outcome = evaluation.greedy.run(evaluation.choice);
            report(outcome);
            boolean isSharp = outcome.ownShare <= Tolerances.IMPROVEMENT;
            if (outcome.changed > 0
                    && (isSharp
                            || evaluation.isInDecimals()
                            || (mayBeRough() && outcome.ownResidual < 0.2 * outcome.shortfall))) {
                return outcome;
            }
            if (outcome.changed == 0 && Math.max(outcome.ownShare, outcome.shortfallShare) <= Certifier.TOLERANCE / 2) {
                if (turnsToDecimalsForCancelling()) {
                    continue;
                }
                if (outcome.hasTinyTerms
                        && evaluation.hasFreeActions()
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
            if (stalls < MOST_STALLED_REFINEMENTS && refinements < MOST_REFINEMENTS) {
                evaluation.refine(
                        outcome.changed > 0 && mayBeRough()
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
        UnsignedTotals unsigned =
                evaluation.goal == Goal.DISCOUNTED ? evaluation.chain().unsignedTotals() : evaluation.unsignedTotals();
        double[] totals = evaluation.values.high;
        if (unsigned == null || !unsigned.putsAnyInDoubt(totals)) {
            return false;
        }
        if (turnToDecimals(MOST_DECIMAL_WORK)) {
            return true;
        }
        for (int state = 0; state < totals.length; state++) {
            if (unsigned.rulesOut(state, totals[state])) {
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
        if (evaluation.hasFreeActions() && !evaluation.isInDecimals()) {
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
            double rounding = Tolerances.BOUND * Math.abs(centre);
            if (evaluation.goal != Goal.TOTAL) {
                progress.atLeast(centre + outcome.least - rounding);
                progress.achieved(centre + outcome.greatest, rounding);
            } else if (outcome.ownShare <= Tolerances.IMPROVEMENT) {
                UnsignedTotals unsigned = evaluation.unsignedTotals();
                double cancelled = unsigned == null ? 0 : unsigned.from(reference);
                progress.achieved(centre, Tolerances.NEARLY_SOLVED * Math.max(evaluation.values.largest(), cancelled));
            }
        }
        progress.passed(Iteration.Step.IMPROVE, outcome.changed, Math.max(outcome.ownResidual, outcome.shortfall));
    }
}
