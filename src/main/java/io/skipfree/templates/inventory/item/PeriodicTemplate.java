package io.skipfree.templates.inventory.item;

import io.skipfree.model.Model;
import io.skipfree.model.Time;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.Adviser;
import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.advice.NamedPolicy;
import io.skipfree.templates.advice.Performance;
import io.skipfree.templates.advice.RuleSearch;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.common.Policies;
import io.skipfree.templates.inventory.forecast.ReplayableItem;
import io.skipfree.templates.replay.RulePlanner;
import io.skipfree.templates.schema.Given;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the models of a periodic inventory answer alike, once they are fitted to a unit and a purpose. */
public abstract class PeriodicTemplate implements ReplayableItem, RulePlanner, Adviser {

    protected final StockItem item;
    protected final Horizon horizon;

    /** It has the baseline's rule only if the model holds it. */
    protected final Purpose purpose;

    protected final @Nullable Map<String, Object> baseline;

    protected PeriodicTemplate(StockItem item, Purpose wanted) {
        this.item = item;
        horizon = Horizon.of(wanted.criterion());
        baseline = wanted.rule();
        purpose = baseline == null || !item.rule(baseline).isCapped()
                ? wanted
                : new Purpose(wanted.criterion(), null, wanted.actions());
    }

    /** A rule's figures from a model that holds nothing else, or null if it has none. */
    protected abstract @Nullable Performance evaluate(ReorderRule rule, Evaluations evaluations);

    @Override
    public Template fitted(Purpose wanted) {
        return fitted(wanted, Budget.NONE);
    }

    /** The same item, in the same unit, for another purpose. */
    @Override
    public abstract Template fitted(Purpose wanted, Budget budget);

    /** A rule's action in each of this model's states. */
    protected abstract NamedPolicy actions(ReorderRule rule);

    @Override
    public Given given() {
        return item.given;
    }

    @Override
    public Time time() {
        return Time.DISCRETE;
    }

    @Override
    public boolean hasTree() {
        return false;
    }

    @Override
    public List<String> ruleFields() {
        return RuleFields.PERIODIC.names();
    }

    @Override
    public List<String> assumptions() {
        return item.assumptions(horizon);
    }

    @Override
    public int[] policy(Model model, Map<String, Object> fields) {
        return Policies.named(model, actions(item.rule(fields)).nameInState());
    }

    @Override
    public boolean modelHolds(Map<String, Object> rule) {
        return !item.rule(rule).isCapped();
    }

    @Override
    public @Nullable Advice assess(Model model, Map<String, Object> rule, Evaluations evaluations) {
        return advice(model, item.rule(rule), evaluations);
    }

    /** The advice's rule if planning the model found it, leaving aside the choice never to order. Otherwise null. */
    protected @Nullable ReorderRule plannedRule() {
        return null;
    }

    /** The costs of the levels from one to another. It is asked only of a model that has a {@link #plannedRule}. */
    protected CycleCosts cycleCosts(int lowest, int highest) {
        throw new IllegalStateException("No rule was planned");
    }

    @Override
    public @Nullable Promise plannedAdvice(Budget budget) {
        ReorderRule rule = horizon.isAverage() ? plannedRule() : null;
        ReorderRule today = baseline == null ? null : item.rule(baseline);
        if (rule == null || !hasPlainCycle(rule) || (today != null && !hasPlainCycle(today))) {
            return null;
        }
        double gain = cycleGain(rule, budget);
        return item.losesSales && item.given.limits().isEmpty() && gain >= item.shortageCost * item.demand.mean
                ? null
                : new Promise(rule.toMap(item.unit), gain, today == null ? null : cycleGain(today, budget));
    }

    /** Whether every order brings the position to the rule's level. */
    private boolean hasPlainCycle(ReorderRule rule) {
        return item.demand.last > 0
                && item.pack == 1
                && rule.orderUpTo() - rule.reorderPoint() >= item.minOrder
                && Math.min(rule.maxOrder(), item.maxOrder) >= rule.orderUpTo() - rule.reorderPoint() + item.demand.last
                && !(item.losesSales && rule.reorderPoint() < 0);
    }

    /** The mean cost of a cycle over its mean length, by the renewal theorem. */
    private double cycleGain(ReorderRule rule, Budget budget) {
        int span = (int) (rule.orderUpTo() - rule.reorderPoint());
        double[] visits = CycleCosts.visits(item.demand, span, new Pacer(budget.stop()));
        CycleCosts costs = cycleCosts((int) rule.reorderPoint() + 1, (int) rule.orderUpTo());
        double cost = costs.perOrder()[0];
        double periods = 0;
        for (int below = 0; below < span; below++) {
            cost += visits[below] * costs.byLevel()[0][span - 1 - below];
            periods += visits[below];
        }
        return cost / periods;
    }

    /** The advice to follow a rule. It is evaluated in this model if that holds it. */
    protected @Nullable Advice advice(Model model, @Nullable ReorderRule rule, Evaluations evaluations) {
        Performance performance = rule == null ? null : performance(model, rule, evaluations);
        return rule == null || performance == null
                ? null
                : new StockAdvice(item)
                        .of(rule, performance.objective(), performance.measures())
                        .acting(actions(rule));
    }

    private @Nullable Performance performance(Model model, ReorderRule rule, Evaluations evaluations) {
        int[] policy =
                rule.isCapped() && !item.losesSales ? null : actions(rule).in(model);
        return policy == null ? evaluate(rule, evaluations) : evaluations.evaluate(this, model, policy);
    }

    /**
     * The best rule that a search from these finds by exact evaluations.
     *
     * @param work in states and moves evaluated, beyond those of the rules given
     */
    protected @Nullable ReorderRule refined(
            List<ReorderRule> starts, long firstStep, double work, Evaluations evaluations) {
        RuleSearch<ReorderRule> search = new RuleSearch<>(rule -> {
            Performance found = evaluate(rule, evaluations);
            return found == null
                    ? null
                    : new RuleSearch.Score(found.objective(), evaluations.violation(found.measures()), found.work());
        });
        search.allow(Double.POSITIVE_INFINITY);
        ReorderRule start = search.bestOf(starts);
        ReorderSearch moves = new ReorderSearch(item, search);
        search.allow(work);
        moves.descend(start, firstStep);
        if (search.best() == null) {
            search.allow(RuleSearch.UNTIL_ONE_IS_FOUND);
            moves.descend(start, firstStep);
        }
        return search.best();
    }
}
