package io.skipfree.templates.queueing;

import io.skipfree.model.Model;
import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.advice.Performance;
import io.skipfree.templates.advice.RuleSearch;
import io.skipfree.templates.common.Policies;
import org.jspecify.annotations.Nullable;

/** Scores a pool's thresholds by exact evaluation. */
final class ExactPoolScore {

    private final PoolTemplate template;
    private final PoolStates states;
    private final Model model;
    private final Evaluations evaluations;
    private double leastCost = Double.POSITIVE_INFINITY;

    ExactPoolScore(PoolTemplate template, PoolStates states, Model model, Evaluations evaluations) {
        this.template = template;
        this.states = states;
        this.model = model;
        this.evaluations = evaluations;
    }

    /** A caller who looks each state up forgets what is starting. The best rule must keep the limits for that one too. */
    RuleSearch.@Nullable Score of(PoolRule rule) {
        Performance found = PoolChain.evaluate(template, states, rule, evaluations);
        if (found == null) {
            return null;
        }
        double violation = evaluations.violation(found.measures());
        if (violation == 0
                && found.objective() < leastCost
                && !evaluations.limits().isEmpty()) {
            Performance byState = evaluations.evaluate(
                    template, model, Policies.named(model, found.policy().nameInState()));
            violation = byState == null ? 1 : evaluations.violation(byState.measures());
            leastCost = violation == 0 ? found.objective() : leastCost;
        }
        return new RuleSearch.Score(found.objective(), violation, found.work());
    }
}
