package io.skipfree.analysis.values;

import io.skipfree.engine.Solution;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.Time;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;

/**
 * The value of taking an action once and the best afterwards, on the scale of the states' own values. In continuous
 * time, once means until the state changes. Under the average criterion these are relative values.
 */
public final class ActionValues {
    /** A difference below this share of its terms is rounding. */
    private static final double ROUNDING = 1e-9;

    private final Model model;
    private final Solution solution;
    private final double factor;
    private final double rate;

    public ActionValues(Model model, Criterion criterion, Solution solution) {
        this.model = model;
        this.solution = solution;
        factor = criterion instanceof Criterion.DiscountFactor discount
                ? discount.factor()
                : criterion instanceof Criterion.Finite finite ? finite.factor() : 1;
        rate = criterion instanceof Criterion.DiscountRate discount ? discount.rate() : 0;
    }

    /** NaN for an action that worsens the long-run average for good, and so has no finite relative value. */
    public double of(int stage, int state, int action) {
        List<Solution.Stage> stages = solution.stages();
        int[] policy = stages.isEmpty() ? solution.policy() : stages.get(stage).policy();
        double[] now = stages.isEmpty() ? solution.values() : stages.get(stage).values();
        if (action == policy[state]) {
            return now[state];
        }
        double[] gains = solution.gains();
        if (gains != null
                && !Drift.of(model, state, action, next -> gains[next]).isRounding(scale(gains[state]))) {
            return Double.NaN;
        }
        double gain = gains != null ? gains[state] : Objects.requireNonNullElse(solution.gain(), 0.0);
        IntToDoubleFunction later = stages.isEmpty()
                ? next -> now[next]
                : stage + 1 < stages.size() ? next -> stages.get(stage + 1).values()[next] : model::terminal;
        Drift drift = Drift.of(model, state, action, later);
        double amount = model.amount(state, action);
        if (model.time() == Time.DISCRETE) {
            double duration = model.duration(state, action);
            return amount - gain * duration + Math.pow(factor, duration) * (later.applyAsDouble(state) + drift.sum);
        }
        if (rate + drift.weight == 0) {
            return Math.abs(amount - gain) <= ROUNDING * scale(gain) ? now[state] : Double.NaN;
        }
        return now[state] + (amount - gain - rate * now[state] + drift.sum) / (rate + drift.weight);
    }

    /** A gain of 0 has rounding too, on the scale of the amounts. */
    private double scale(double gain) {
        return Math.abs(gain) + model.listing().costs().finest();
    }

    /** Sums over an action's moves to other states: of their weights, and of the weighted changes in some figure. */
    private static final class Drift {
        double weight;
        double sum;

        static Drift of(Model model, int state, int action, IntToDoubleFunction figure) {
            Drift drift = new Drift();
            double own = figure.applyAsDouble(state);
            model.forEachMove(state, action, (next, weight) -> {
                drift.weight += weight;
                drift.sum += weight * (figure.applyAsDouble(next) - own);
            });
            return drift;
        }

        boolean isRounding(double scale) {
            return Math.abs(sum) <= ROUNDING * weight * scale;
        }
    }
}
