package io.skipfree.analysis.whatif;

import io.skipfree.analysis.Conclusion;
import io.skipfree.analysis.Question;
import io.skipfree.analysis.limits.LinearLimit;
import io.skipfree.analysis.policy.Optimum;
import io.skipfree.analysis.policy.SolveContext;
import io.skipfree.engine.PolicyEvaluation;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.SizeGuard;
import io.skipfree.model.Time;
import io.skipfree.model.generated.StrictBuilder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A question's own optimal policy, followed in a variant of the question. It fits if it has an action for every state
 * that it can reach from the reference state, and keeps the variant's limits.
 */
final class KeptPolicy {
    private final Question question;
    private final Conclusion own;
    private final Question variant;
    private final Model model;
    private final SolveContext context;
    private final Translation translation;
    private final int[] policy;

    /** The variant's baseline, if it has one, is the policy's rule in the variant's own states. */
    KeptPolicy(Question question, Conclusion own, Question variant, SolveContext context) {
        this.question = question;
        this.own = own;
        this.variant = variant;
        this.context = context;
        model = variant.model();
        translation = new Translation(question, variant, context::checkpoint);
        int[] ofRule = variant.baseline();
        policy = ofRule != null ? ofRule : translation.policy(own.solution().policy());
    }

    /** With -1 where it has no action. */
    int[] policy() {
        return policy;
    }

    /**
     * Its gain or value, or null if it does not fit.
     *
     * @param optimal the variant's optimal policy, which stands in where this one has no action and never goes
     */
    @Nullable
    Double objective(int[] optimal) {
        if (variant.criterion() instanceof Criterion.Finite finite) {
            return overStages(finite);
        }
        Map<Integer, Map<Integer, Double>> mixes = mixes();
        if (mixes == null || !isDefinedWhereItGoes(mixes)) {
            return null;
        }
        int[] whole = new int[policy.length];
        Arrays.setAll(whole, state -> policy[state] < 0 ? optimal[state] : policy[state]);
        PolicyEvaluation evaluation =
                mixes.isEmpty() ? context.evaluate(model, variant.criterion(), whole) : evaluateMixed(whole, mixes);
        return variant.limits().isEmpty() || keepsLimits(whole, mixes, evaluation.probabilities())
                ? evaluation.objective()
                : null;
    }

    /** By the variant's state, the chance of each of its actions; or null if one is missing. */
    private @Nullable Map<Integer, Map<Integer, Double>> mixes() {
        Map<Integer, Map<Integer, Double>> mixes = new HashMap<>();
        for (Map.Entry<Integer, Map<String, Double>> mix : own.mixes().entrySet()) {
            int state = translation.state(mix.getKey());
            Map<Integer, Double> chances = new TreeMap<>();
            for (Map.Entry<String, Double> share : mix.getValue().entrySet()) {
                int name = question.model().actionNames().indexOf(share.getKey());
                int action = state < 0 ? -1 : translation.action(state, name);
                if (action < 0) {
                    return null;
                }
                chances.put(action, share.getValue());
            }
            mixes.put(state, chances);
        }
        return mixes;
    }

    private static Map<Integer, Double> chances(int[] policy, Map<Integer, Map<Integer, Double>> mixes, int state) {
        return Objects.requireNonNullElseGet(mixes.get(state), () -> Map.of(policy[state], 1.0));
    }

    private boolean isDefinedWhereItGoes(Map<Integer, Map<Integer, Double>> mixes) {
        if (Arrays.stream(policy).allMatch(action -> action >= 0)) {
            return true;
        }
        boolean[] seen = new boolean[policy.length];
        int[] waiting = new int[policy.length];
        int[] count = {1};
        waiting[0] = model.referenceState();
        seen[waiting[0]] = true;
        for (int next = 0; next < count[0]; next++) {
            if (policy[waiting[next]] < 0) {
                return false;
            }
            for (int action : chances(policy, mixes, waiting[next]).keySet()) {
                model.forEachMove(waiting[next], action, (target, weight) -> {
                    if (!seen[target]) {
                        seen[target] = true;
                        waiting[count[0]++] = target;
                    }
                });
            }
        }
        return true;
    }

    /** Evaluates a model in which each state has the one action that is the mean of those it mixes. */
    private PolicyEvaluation evaluateMixed(int[] whole, Map<Integer, Map<Integer, Double>> mixes) {
        double[] moves = {0};
        for (int state = 0; state < whole.length; state++) {
            for (int action : chances(whole, mixes, state).keySet()) {
                model.forEachMove(state, action, (target, weight) -> moves[0]++);
            }
        }
        ModelSize size = new ModelSize(whole.length, whole.length, moves[0] + whole.length, 0);
        SolveContext holding = context.holding(size.bytesToBuild(), WhatIf.PURPOSE);
        StrictBuilder builder = new StrictBuilder(size, context::checkpoint);
        for (int state = 0; state < whole.length; state++) {
            builder.state();
            double amount = 0;
            double duration = 0;
            double[] leaves = {0};
            for (Map.Entry<Integer, Double> chance :
                    chances(whole, mixes, state).entrySet()) {
                amount += chance.getValue() * model.amount(state, chance.getKey());
                duration += chance.getValue() * model.duration(state, chance.getKey());
                model.forEachMove(state, chance.getKey(), (target, weight) -> {
                    builder.move(target, chance.getValue() * weight);
                    leaves[0] += chance.getValue() * weight;
                });
            }
            if (model.time() == Time.DISCRETE) {
                builder.move(state, Math.max(0, 1 - leaves[0]));
            }
            if (model.hasDurations()) {
                builder.duration(duration);
            }
            builder.action(0, amount);
        }
        Model mixed = builder.build(
                new StrictBuilder.Names(
                        model.time(), model.objective(), model.stateNames(), List.of("mix"), model.referenceState()),
                SizeGuard.NONE);
        return holding.evaluate(mixed, variant.criterion(), new int[whole.length]);
    }

    private boolean keepsLimits(int[] whole, Map<Integer, Map<Integer, Double>> mixes, double[] probabilities) {
        double[] time = new double[model.actions()];
        for (int state = 0; state < whole.length; state++) {
            Map<Integer, Double> chances = probabilities[state] > 0 ? chances(whole, mixes, state) : Map.of();
            double stay = 0;
            for (Map.Entry<Integer, Double> chance : chances.entrySet()) {
                stay += chance.getValue() * model.duration(state, chance.getKey());
            }
            for (Map.Entry<Integer, Double> chance : chances.entrySet()) {
                time[model.actionIndex(state, chance.getKey())] =
                        probabilities[state] * chance.getValue() * model.duration(state, chance.getKey()) / stay;
            }
        }
        return variant.limits().stream()
                .map(limit -> LinearLimit.of(limit, model, variant.template()))
                .allMatch(limit -> limit.isMet(limit.read(time)));
    }

    /** Backward induction with the actions given. A missing action is NaN, which spreads only to what reaches it. */
    private @Nullable Double overStages(Criterion.Finite finite) {
        List<int[]> stages = Optimum.policies(own.solution());
        if (stages.size() != finite.horizon()) {
            return null;
        }
        double[] values = new double[model.states()];
        Arrays.setAll(values, model::terminal);
        for (int stage = stages.size() - 1; stage >= 0; stage--) {
            int[] actions = translation.policy(stages.get(stage));
            double[] later = values;
            values = new double[later.length];
            for (int state = 0; state < later.length; state++) {
                values[state] = actions[state] < 0
                        ? Double.NaN
                        : model.amount(state, actions[state]) + finite.factor() * mean(later, state, actions[state]);
            }
        }
        double value = values[model.referenceState()];
        return Double.isFinite(value) ? value : null;
    }

    private double mean(double[] later, int state, int action) {
        double[] sumAndStay = {0, 1};
        model.forEachMove(state, action, (target, weight) -> {
            sumAndStay[0] += weight * later[target];
            sumAndStay[1] -= weight;
        });
        // What rounding leaves of a row that sums to 1 is no way into a state without a value.
        boolean stays = !Double.isNaN(later[state]) || sumAndStay[1] > 1e-12;
        return sumAndStay[0] + (stays ? sumAndStay[1] * later[state] : 0);
    }
}
