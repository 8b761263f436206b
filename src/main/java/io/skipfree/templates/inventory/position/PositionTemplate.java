package io.skipfree.templates.inventory.position;

import static io.skipfree.templates.inventory.item.OrderNames.WAIT;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.StateNames;
import io.skipfree.model.Words;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.Axes;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Review;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.advice.NamedPolicy;
import io.skipfree.templates.advice.Performance;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.common.Policies;
import io.skipfree.templates.common.Usage;
import io.skipfree.templates.finding.Finding;
import io.skipfree.templates.inventory.item.CycleCosts;
import io.skipfree.templates.inventory.item.PeriodicTemplate;
import io.skipfree.templates.inventory.item.ReorderRule;
import io.skipfree.templates.inventory.item.StockItem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A periodic inventory whose state is its position: stock on hand and on order, less what is owed. That is enough with
 * a backlog, where the position settles what is left or short one lead time later, and with no lead time.
 */
public class PositionTemplate extends PeriodicTemplate {

    /** What a search for advice may evaluate, in {@link Performance#work}. */
    private static final double SEARCH_WORK = 2e6;

    private final PositionPlan plan;
    private final PositionModel positions;

    public PositionTemplate(StockItem item, Purpose wanted, Budget budget) {
        super(item, wanted);
        plan = PositionPlan.of(item, purpose, budget);
        positions = new PositionModel(item, horizon, plan);
    }

    private PositionTemplate(PositionTemplate whole, PositionPlan plan) {
        super(whole.item, whole.purpose);
        this.plan = plan;
        positions = new PositionModel(item, horizon, plan);
    }

    private int level(int state) {
        return plan.lowest + state;
    }

    @Override
    public ModelSize size() {
        return positions.size();
    }

    @Override
    public StateNames stateNames() {
        return positions.stateNames();
    }

    @Override
    public Map<String, Object> naming() {
        return item.unit.naming(level(0), positions.states());
    }

    @Override
    public Model build(Criterion criterion, Runnable checkpoint) {
        horizon.require(criterion);
        return positions.build(checkpoint);
    }

    @Override
    public String actionHint() {
        return "The service chooses this model's states, and the lowest must order. Give the baseline as a rule, such as"
                + " {\"reorderPoint\": 10, \"orderUpTo\": 60}.";
    }

    @Override
    public Template fitted(Purpose wanted, Budget budget) {
        return new PositionTemplate(item, wanted, budget);
    }

    @Override
    protected NamedPolicy actions(ReorderRule rule) {
        return new NamedPolicy(positions.names(Math.max(plan.highest, item.highestUnder(rule))), state -> {
            int quantity = item.quantity(rule, level(state));
            return quantity == 0 ? WAIT : state + quantity;
        });
    }

    @Override
    protected @Nullable Performance evaluate(ReorderRule rule, Evaluations evaluations) {
        PositionPlan only = plan.onlyFor(rule, evaluations.budget());
        if (only == null) {
            return null;
        }
        PositionTemplate template = new PositionTemplate(this, only);
        Model model = template.build(evaluations.criterion(), evaluations.budget());
        return evaluations.evaluate(
                template, model, Policies.named(model, template.actions(rule).nameInState()));
    }

    @Override
    protected @Nullable ReorderRule plannedRule() {
        return plan.bestRule();
    }

    @Override
    protected CycleCosts cycleCosts(int lowest, int highest) {
        return plan.levels.cycleCosts(lowest, highest);
    }

    @Override
    public List<int[]> likelyMix(Model model) {
        List<int[]> policies = new ArrayList<>();
        for (PricedOrders.Policy found :
                plan.search == null ? List.<PricedOrders.Policy>of() : plan.search.policies()) {
            int[] policy = new NamedPolicy(model.actionNames(), state -> {
                        int start = found.start(level(state));
                        return start == level(state) ? WAIT : start - plan.lowest;
                    })
                    .in(model);
            if (policy != null && policies.stream().noneMatch(other -> Arrays.equals(other, policy))) {
                policies.add(policy);
            }
        }
        return policies;
    }

    @Override
    public int @Nullable [] plainPolicy(Model model) {
        return plan.search == null ? null : actions(plan.search.bestRule()).in(model);
    }

    @Override
    public @Nullable Advice advise(Model model, Solved optimum, Evaluations evaluations) {
        int[] policy = Objects.requireNonNullElse(evaluations.plain(), optimum.policy());
        OrderCurve curve = curve(model, policy);
        ReorderRule own = curve.ordersAtAll() ? curve.rule() : item.losesSales ? ReorderRule.NO_STOCK : null;
        boolean isOptimal = own != null && evaluations.limits().isEmpty() && !horizon.isFinite() && !item.hasMinimum();
        if (item.demand.last == 0 || isOptimal || plan.search != null) {
            return advice(
                    model,
                    item.demand.last == 0 ? ReorderRule.NO_STOCK : plan.search != null ? plan.search.bestRule() : own,
                    evaluations);
        }

        ReorderRule outline = curve.outline();
        List<ReorderRule> starts = new ArrayList<>(
                List.of(item.allowed(outline.reorderPoint(), outline.orderUpTo(), ReorderRule.UNLIMITED)));
        if (item.losesSales) {
            starts.add(ReorderRule.NO_STOCK);
        }
        if (horizon.isAverage() && item.pack == 1 && !plan.isRationed) {
            Pacer pacer = new Pacer(evaluations.budget().stop());
            int lowest = item.losesSales ? 1 : plan.floor;
            CycleCosts.Found found = plan.highest < lowest
                    ? null
                    : plan.levels
                            .cycleCosts(lowest, plan.highest)
                            .bestRule(
                                    CycleCosts.visits(item.demand, plan.highest - lowest + 1, pacer),
                                    item.minOrder,
                                    lowest,
                                    pacer);
            if (found != null) {
                starts.set(0, found.rule());
                return advice(model, refined(starts, 1, 0, evaluations), evaluations);
            }
        }
        return advice(
                model,
                refined(starts, Math.max(item.pack, (long) item.deviation() / 2), SEARCH_WORK, evaluations),
                evaluations);
    }

    private OrderCurve curve(Model model, int[] policy) {
        IntUnaryOperator names = Policies.names(model, policy);
        // Near a lowest state that is out of reach, a policy answers to the edge and not to the item.
        int from = plan.isOutOfReach ? Math.max(level(0), -item.demand.last) : level(0);
        return new OrderCurve(
                item,
                from,
                plan.highest,
                position -> positions.start(position - level(0), names.applyAsInt(position - level(0))));
    }

    /** Under a finite horizon the rule changes from period to period, so no one rule is the policy. */
    @Override
    public @Nullable Map<String, Object> rule(Model model, int[] policy) {
        ReorderRule rule = horizon.isFinite() ? null : curve(model, policy).rule();
        return rule == null ? null : rule.toMap(item.unit);
    }

    @Override
    public String sentence(Model model, int[] policy) {
        return curve(model, policy).sentence(horizon.isFinite());
    }

    @Override
    public MeasureSet measureSet() {
        return plan.levels.measures(positions::start, positions::units);
    }

    @Override
    public Review review(Model model, Solved solved, Runnable checkpoint) {
        List<OrderCurve> curves =
                solved.policies().stream().map(policy -> curve(model, policy)).toList();
        List<String> warnings = new ArrayList<>(item.warnings(
                baseline,
                measureSet(),
                Usage.of(model, solved.time()),
                curves.stream().anyMatch(OrderCurve::ordersAtAll),
                positions::start));
        PositionCheck check = new PositionCheck(item, plan, model, solved);
        List<Finding> findings = new ArrayList<>(List.of(check.bounds()));
        findings.addAll(item.findings());
        if (horizon.isFinite()) {
            findings.add(OrderCurve.season(curves));
            if (item.leadTime > 0) {
                warnings.add("The horizon counts the periods in which you order. Costs run "
                        + Words.count(item.leadTime, "period", "periods")
                        + " further, until the last order has arrived. For a season of N periods in all, give a horizon of N − "
                        + item.leadTime + ".");
            }
        }
        return Review.of(warnings, findings, check.failure());
    }

    @Override
    public Axes axes() {
        return new Axes(item.leadTime > 0 ? "Stock on hand and on order, less what is owed" : "Stock", null);
    }
}
