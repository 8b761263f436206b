package io.skipfree.engine.tree;

import io.skipfree.engine.Certificate;
import io.skipfree.engine.Iteration;
import io.skipfree.engine.certificate.Certifier;
import io.skipfree.engine.certificate.Claim;
import io.skipfree.engine.support.Progress;
import io.skipfree.engine.support.Tolerances;
import io.skipfree.engine.support.Verdicts;
import io.skipfree.model.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Improves the eliminator's policy until its certificate holds.
 *
 * <p>There are three ways to improve: from the leaves up, from the root down, and everywhere at once. Each alone can
 * move a threshold by one state a pass on some model, and one of the others then moves it all the way. The first is the
 * cheapest, and is used alone while the number of changes falls quickly.
 */
final class PolicyIteration {
    private static final int MOST_REFINEMENTS = 24;
    private static final int STALLED_REFINEMENTS = 3;
    private static final int MOST_GREEDY_STEPS = 200;
    /** After this many evaluations that rounding blurred, choices made on unrefined values only undo progress. */
    private static final int MOST_BLURS = 3;

    private final Equations equations;
    private final Sweeper sweeper;
    private final Eliminator eliminator;
    private final Evaluator evaluator;
    private final Certifier certifier;
    private final Progress progress;
    private @Nullable Improvement improvement;
    private int lastPass;
    private int blurs;
    private boolean hasStalled;

    PolicyIteration(
            Equations equations,
            Sweeper sweeper,
            Eliminator eliminator,
            Evaluator evaluator,
            Certifier certifier,
            Progress progress) {
        this.certifier = certifier;
        this.equations = equations;
        this.sweeper = sweeper;
        this.eliminator = eliminator;
        this.evaluator = evaluator;
        this.progress = progress;
    }

    /**
     * Returns a certificate that holds, with its bounds on cost, or null if about this many passes were not enough.
     *
     * @param startsSolved whether to try the certificate before anything else
     */
    @Nullable
    Certificate run(boolean startsSolved, int passes) {
        lastPass = progress.passes() + passes;
        int lastChanged = Integer.MAX_VALUE;
        int changedBefore = Integer.MAX_VALUE;
        blurs = 0;
        Certificate certificate = startsSolved ? certifyOrImprove() : null;
        while (certificate == null && progress.passes() < lastPass) {
            int changed = evaluator.choose();
            boolean isShrinking = changed < lastChanged && changed <= changedBefore / 2;
            // At this rate the next pass would change nothing, and the certificate can show that as well.
            boolean isLast = lastChanged != Integer.MAX_VALUE && (double) changed * changed < lastChanged;
            changedBefore = lastChanged;
            lastChanged = changed;
            if (changed == 0) {
                certificate = certifyOrImprove();
            } else if (isLast && !evaluator.anchorMoved()) {
                // A long jump ties distant states together, and one change is then often the first of a run.
                if (equations.layout().reach() == Layout.Reach.ANYWHERE) {
                    cascade();
                }
                certificate = certify();
            } else if (!isShrinking) {
                if (!evaluator.anchorMoved()) {
                    cascade();
                }
                certificate = improveGreedily();
            }
        }
        return certificate;
    }

    private @Nullable Certificate certifyOrImprove() {
        Certificate certificate = certify();
        return certificate != null ? certificate : improveGreedily();
    }

    /** Also brings the values up to date, which the improvement reads. */
    private Improvement improvement() {
        NodeValues values = evaluator.values();
        if (improvement == null) {
            improvement = new Improvement(equations, sweeper, eliminator, values);
        }
        return improvement;
    }

    private void cascade() {
        int changed = improvement().cascade(evaluator.gain(), evaluator.anchor());
        progress.passed(Iteration.Step.IMPROVE, changed, Double.NaN);
        if (changed > 0) {
            evaluator.evaluate();
        }
    }

    /** Takes greedy steps and refines the values. Returns a certificate that holds, or null while much is left. */
    private @Nullable Certificate improveGreedily() {
        for (int steps = 0, refinements = 0; steps < MOST_GREEDY_STEPS && refinements < MOST_REFINEMENTS; steps++) {
            Improvement.Outcome outcome = improvement().greedy(evaluator.gain());
            boolean isOutOfTime = !equations.isDiscounted() && progress.passes() >= lastPass;
            boolean isSolved = outcome.relativeResidual <= Certifier.TOLERANCE / 2;
            double worth = evaluator.worth();
            progress.atLeast(
                    worth - Tolerances.BOUND * Math.abs(worth) + equations.worthOfConstant(outcome.leastSlack));
            progress.passed(Iteration.Step.IMPROVE, isSolved ? 0 : outcome.changed, outcome.residual);
            if (isSolved && outcome.outsider >= 0) {
                throw Verdicts.gainDependsOnStart(equations.model(), outcome.outsider, evaluator.gain());
            }
            if (isOutOfTime && outcome.changed > 0) {
                return null;
            }
            Certificate certificate = isSolved ? certify() : null;
            if (certificate == null && (outcome.changed == 0 || outcome.isBlurred())) {
                blurs += outcome.isBlurred() && refinements == 0 ? 1 : 0;
                refine(refinements);
                certificate = ++refinements == 1 && outcome.changed == 0 ? certify() : null;
            } else if (certificate == null) {
                improvement().adopt();
                refinements = 0;
                evaluator.evaluate();
                if (outcome.relativeResidual > Tolerances.NEARLY_SOLVED && blurs < MOST_BLURS) {
                    return null;
                }
            }
            if (certificate != null) {
                return certificate;
            }
        }
        throw Verdicts.unsettled(progress.passes());
    }

    /** Once refinement in doubles has stalled, each later policy starts with an evaluation in decimals. */
    private void refine(int done) {
        boolean wantsDecimals = done == (hasStalled ? 0 : STALLED_REFINEMENTS);
        if (wantsDecimals && evaluator.evaluateInDecimals()) {
            hasStalled = true;
        } else {
            evaluator.refine(improvement().residuals());
        }
    }

    /** Returns the certificate only if it holds. */
    @Nullable
    Certificate certify() {
        NodeValues values = evaluator.values();
        Certificate certificate = certifier.check(new Claim(
                eliminator.choice(),
                evaluator.gain(),
                new Claim.Digits(values.high, values.low, values.step, values.decimals),
                null));
        if (certificate.holds()) {
            progress.certified(evaluator.worth(), certificate);
        }
        progress.passed(Iteration.Step.CERTIFY, 0, certificate.residual());
        return certificate.holds() ? certificate : null;
    }
}
