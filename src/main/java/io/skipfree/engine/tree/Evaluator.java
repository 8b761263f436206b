package io.skipfree.engine.tree;

import static io.skipfree.engine.tree.ValueFormulas.ALPHA;
import static io.skipfree.engine.tree.ValueFormulas.TAU;

import io.skipfree.engine.Iteration;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.support.Progress;
import io.skipfree.engine.support.Tolerances;
import io.skipfree.engine.support.UnsignedTotals;
import io.skipfree.engine.support.Verdicts;
import io.skipfree.model.Layout;
import java.math.BigDecimal;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the values and gain of the eliminator's current policy.
 *
 * <p>Under the average criterion it also keeps the anchor at a state that the policy visits often, and makes every
 * state lead there. Costs accumulated until a rare event cancel to nothing in floating point; until a frequent one
 * they do not.
 */
final class Evaluator {
    private static final int MOST_MOVES_OF_ANCHOR = 16;

    private final Equations equations;
    private final Layout layout;
    private final Sweeper sweeper;
    private final Monitor monitor;
    private final Eliminator eliminator;
    private final Progress progress;
    private final NodeValues values;
    private @Nullable NodeValues correction;
    private int anchor;
    private double gain;
    private boolean anchorMoved;
    private boolean breaksTies;
    /** The gain less the trial gain of the eliminator's last pass. */
    private double excess;

    private Detail detail = Detail.EXACT;

    /** How far the values have been worked out from the formulas. Each level is put off until it is needed. */
    private enum Detail {
        NONE,
        ESTIMATED,
        EXACT
    }

    /** The anchor's whole equation: the gain is the trial gain plus {@code slack / time}, and its share 1 / time. */
    private record Cycle(double slack, double time) {}

    Evaluator(Equations equations, Sweeper sweeper, Monitor monitor, Eliminator eliminator, Progress progress) {
        this.equations = equations;
        this.layout = equations.layout();
        this.sweeper = sweeper;
        this.monitor = monitor;
        this.eliminator = eliminator;
        this.progress = progress;
        values = new NodeValues(layout);
        anchor = equations.isDiscounted() ? -1 : 0;
    }

    NodeValues values() {
        if (detail != Detail.EXACT) {
            values.substitute(eliminator.formulas(), excess, sweeper);
            detail = Detail.EXACT;
        }
        return values;
    }

    /** The values by node in plain doubles. */
    double[] estimates() {
        if (detail == Detail.NONE) {
            values.estimate(eliminator.formulas(), excess, sweeper);
            detail = Detail.ESTIMATED;
        }
        return values.high;
    }

    /** The gain or, when discounted, the value of the reference state. */
    double worth() {
        if (anchor >= 0) {
            return gain;
        }
        if (detail != Detail.NONE) {
            return values.high[equations.referenceNode()];
        }
        return eliminator.formulas().accumulate(equations.referenceNode(), 1, ALPHA);
    }

    double gain() {
        return gain;
    }

    int anchor() {
        return anchor;
    }

    /** Whether the last step ended with a pass other than the one asked for. */
    boolean anchorMoved() {
        return anchorMoved;
    }

    /** Takes over from the search for the gain, and returns whether its last pass served as it stood. */
    boolean startFrom(GainSearch.Result search) {
        PassReport last = search.last();
        double atRoot = last.trialGain + last.anchorSlack / last.anchorTime;
        if (search.isSettled()
                && !last.clamped
                && last.trap < 0
                && last.anchorTime <= equations.rareReturnTime()
                && atRoot <= search.gain() + (search.gain() - last.trialGain)) {
            acceptAtRoot(last);
            return true;
        }
        anchorIn(search);
        return false;
    }

    /** Takes the gain and values of the search's last pass, whose policy returns to the root often. */
    void acceptAtRoot(PassReport last) {
        accept(last.trialGain, new Cycle(last.anchorSlack, last.anchorTime));
    }

    /** Takes the best class that the search found, and sends every state to it. */
    void anchorIn(GainSearch.Result search) {
        if (search.top() < 0) {
            throw equations.overflow(Math.max(search.last().trap, 0));
        }
        System.arraycopy(search.choice(), 0, eliminator.choice(), 0, layout.nodes());
        finish(moveAnchor(search.top()), Iteration.Step.CHOOSE);
    }

    /** Chooses actions from the leaves up, and returns how many changed. */
    int choose() {
        return finish(eliminator.choose(gain, anchor, estimates()), Iteration.Step.CHOOSE);
    }

    /** The same, against values that the caller makes up in place of the policy's own. */
    void chooseAgainst(Consumer<double[]> makeUp) {
        makeUp.accept(values.high);
        finish(eliminator.choose(gain, anchor, values.high), Iteration.Step.CHOOSE);
    }

    /**
     * From now on, works to a gain slightly below the policy's. Where two places to stay are equally good and far apart,
     * rounding otherwise makes whichever is not the anchor's look hugely better or worse. This makes it look slightly
     * worse, at the price of a residual at the anchor that is well within the certificate's tolerance.
     */
    void breakTies() {
        breaksTies = true;
    }

    void evaluate() {
        finish(eliminator.evaluate(gain, anchor), Iteration.Step.EVALUATE);
    }

    /** Iterative refinement: the residuals, taken as costs, have the values' error for their own values. */
    void refine(double[] residuals) {
        if (breaksTies) {
            residuals[anchor] = 0;
        }
        PassReport report = eliminator.evaluateWith(residuals, anchor);
        if (report.trap < 0) {
            Cycle cycle = breaksTies ? new Cycle(0, 1) : cycle(report);
            if (correction == null) {
                correction = new NodeValues(layout);
            }
            correction.substitute(eliminator.formulas(), cycle.slack / cycle.time, sweeper);
            values.add(correction, sweeper);
            gain += cycle.slack / cycle.time;
        }
        progress.passed(Iteration.Step.EVALUATE, 0, Double.NaN);
    }

    /** Works out the values again in many digits, and returns false if the model is too large for that. */
    boolean evaluateInDecimals() {
        if (!DecimalEvaluation.isAffordable(layout, eliminator.choice())) {
            return false;
        }
        DecimalEvaluation precise = new DecimalEvaluation(equations, eliminator, anchor, monitor);
        BigDecimal exactGain = anchor < 0 || breaksTies ? new BigDecimal(gain) : precise.gain(anchor);
        values.adopt(precise.values(exactGain));
        gain = exactGain.doubleValue();
        detail = Detail.EXACT;
        progress.passed(Iteration.Step.EVALUATE, 0, Double.NaN);
        return true;
    }

    /** Does that for a discounted policy whose amounts have cancelled, and returns whether it did. */
    boolean recoverCancelledDigits() {
        UnsignedTotals unsigned = UnsignedTotals.of(
                eliminator.choice(), layout.cost(), layout.costs().finest(), true, this::toTotals);
        return unsigned != null && unsigned.putsAnyInDoubt(values.high) && evaluateInDecimals();
    }

    private void toTotals(double[] amounts) {
        // The policy's own values are read from the formulas before this pass overwrites them.
        values();
        eliminator.evaluateWith(amounts, anchor);
        NodeValues totals = new NodeValues(layout);
        totals.estimate(eliminator.formulas(), 0, sweeper);
        System.arraycopy(totals.high, 0, amounts, 0, amounts.length);
    }

    private int finish(PassReport first, Iteration.Step firstStep) {
        PassReport report = first;
        int changed = 0;
        boolean headedAll = false;
        boolean lookedElsewhere = false;
        for (int moves = 0; ; moves++) {
            changed += report.changed;
            anchorMoved = moves > 0;
            Cycle cycle = cycle(report);
            boolean isSound = report.trap < 0 && cycle.time <= equations.rareReturnTime();
            if (isSound) {
                accept(report.trialGain, cycle);
            }
            progress.passed(anchorMoved ? Iteration.Step.CHOOSE : firstStep, report.changed, Double.NaN);
            if (isSound) {
                return changed;
            }
            if (moves == MOST_MOVES_OF_ANCHOR) {
                throw report.trap < 0 ? Verdicts.unsettled(progress.passes()) : equations.overflow(report.trap);
            }
            boolean canMend = report.trap >= 0 && anchor >= 0 && layout.reachable()[report.trap];
            if (report.trap < 0) {
                report = moveAnchor(0);
            } else if (canMend && report.trapIsBetter) {
                report = moveAnchor(report.trap);
            } else if (canMend && !headedAll) {
                headedAll = true;
                report = eliminator.head(report.trialGain, anchor, anchor);
            } else if (canMend && !lookedElsewhere) {
                // The anchor may be a place that this policy cannot really hold.
                lookedElsewhere = true;
                report = moveAnchor(0);
            } else if (report.outsider >= 0) {
                throw Verdicts.gainDependsOnStart(equations.model(), report.outsider, gain);
            } else {
                throw equations.overflow(report.trap);
            }
        }
    }

    /** Anchors at the busiest state of the best class in this subtree, taken as closed. */
    private PassReport moveAnchor(int subtree) {
        ClosedClasses classes = new ClosedClasses(layout, eliminator.choice(), subtree, monitor);
        int best = classes.bestReachable();
        anchor = classes.busiest(best);
        gain = classes.gain(best);
        // Slightly low, so that a class with the same gain does not look better by rounding.
        return eliminator.head(gain - Tolerances.SAME_VALUE * Math.abs(gain), anchor, classes.top(best));
    }

    private Cycle cycle(PassReport report) {
        if (anchor < 0) {
            return new Cycle(0, 1);
        }
        double up = layout.up()[eliminator.choice()[anchor]];
        int parent = layout.parent()[anchor];
        return new Cycle(
                report.anchorSlack + eliminator.formulas().accumulate(parent, up, ALPHA),
                report.anchorTime + eliminator.formulas().accumulate(parent, up, TAU));
    }

    private void accept(double trialGain, Cycle cycle) {
        excess = cycle.slack / cycle.time;
        detail = Detail.NONE;
        if (anchor < 0) {
            double value = worth();
            progress.achieved(value, Tolerances.ACCUMULATED_BOUND * Math.abs(value));
            return;
        }
        gain = trialGain + excess;
        if (Math.abs(gain) < Tolerances.SAME_VALUE * Math.abs(trialGain)) {
            gain = 0;
        }
        progress.achieved(gain, Tolerances.BOUND * (Math.abs(gain) + Math.abs(excess)));
        if (breaksTies) {
            double scale = Math.abs(gain) + Math.abs(layout.cost()[eliminator.choice()[anchor]]);
            double margin = scale * Math.max(3 * Tolerances.SAME_VALUE / cycle.time, Tolerances.LAST_DIGIT);
            // Keeping the trial gain where it will do keeps the rounding the same from pass to pass.
            gain = excess > margin / 2 && excess < 2 * margin ? trialGain : gain - margin;
            excess = gain - trialGain;
        }
    }
}
