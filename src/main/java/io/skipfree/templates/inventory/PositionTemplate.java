package io.skipfree.templates.inventory;

import static io.skipfree.templates.inventory.OrderNames.WAIT;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.Words;
import io.skipfree.templates.Axes;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Review;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.Json;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.Policies;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.common.Usage;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.MeasuredTemplate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A periodic inventory whose state is its position: stock on hand and on order, less what is owed. That is enough with
 * a backlog, where the position settles what is left or short one lead time later, and with no lead time.
 */
final class PositionTemplate implements MeasuredTemplate {
    private final PeriodicParameters item;
    private final Purpose purpose;
    private final Horizon horizon;
    private @Nullable PositionPlan planned;

    PositionTemplate(PeriodicParameters item, Purpose purpose) {
        this.item = item;
        this.purpose = purpose;
        horizon = Horizon.of(purpose.criterion());
    }

    /** Made when first needed, since parameters that suit one criterion may be refused under another. */
    private PositionPlan plan() {
        if (planned == null) {
            planned = new PositionPlan(item, purpose);
        }
        return planned;
    }

    @Override
    public Given given() {
        return item.given;
    }

    @Override
    public Time time() {
        return Time.DISCRETE;
    }

    @Override
    public Template fitted(Purpose wanted) {
        PositionTemplate fitted = new PositionTemplate(item, wanted);
        fitted.plan();
        return fitted;
    }

    private PositionModel positions() {
        return new PositionModel(item, purpose, horizon, plan());
    }

    private int level(int state) {
        return plan().lowest + state;
    }

    @Override
    public boolean hasTree() {
        return false;
    }

    @Override
    public ModelSize size() {
        return positions().size();
    }

    @Override
    public StateNames stateNames() {
        return positions().stateNames();
    }

    @Override
    public Map<String, Object> naming() {
        return Sizes.numbered(level(0), positions().states());
    }

    @Override
    public Model build(Criterion criterion, Runnable checkpoint) {
        horizon.require(criterion);
        return positions().build(checkpoint);
    }

    @Override
    public String actionHint() {
        return "The service chooses this model's states, and the lowest must order. Give the baseline as a rule, such as"
                + " {\"reorderPoint\": 10, \"orderUpTo\": 60}.";
    }

    @Override
    public List<String> ruleFields() {
        return ReorderRule.FIELDS.names();
    }

    @Override
    public int[] policy(Model model, Map<String, Object> fields) {
        ReorderRule rule = item.rule(fields);
        return Policies.named(model, state -> {
            int quantity = item.quantity(rule, level(state));
            return quantity == 0 ? WAIT : state + quantity;
        });
    }

    private OrderCurve curve(Model model, int[] policy) {
        IntUnaryOperator names = Policies.names(model, policy);
        // Near a lowest state that is out of reach, a policy answers to the edge and not to the item.
        int from = plan().isOutOfReach ? Math.max(level(0), -item.demand.last) : level(0);
        return new OrderCurve(
                item,
                from,
                plan().highest,
                position -> positions().start(position - level(0), names.applyAsInt(position - level(0))));
    }

    /** Under a finite horizon the rule changes from period to period, so no one rule is the policy. */
    @Override
    public @Nullable Map<String, Object> rule(Model model, int[] policy) {
        ReorderRule rule = horizon.isFinite() ? null : curve(model, policy).rule();
        return rule == null ? null : rule.toMap();
    }

    @Override
    public String sentence(Model model, int[] policy) {
        return curve(model, policy).sentence(horizon.isFinite());
    }

    @Override
    public MeasureSet measureSet() {
        Flow unmet = (state, name) -> plan().levels.covered.unmet(positions().start(state, name));
        StockCosts.Flows flows = new StockCosts.Flows(
                (state, name) -> plan().levels.covered.left(positions().start(state, name)),
                unmet,
                (state, name) -> item.shareOfDemand(filled(positions().start(state, name)), 1),
                (state, name) -> item.losesSales ? item.shareOfDemand(unmet.at(state, name), 0) : 0,
                (state, name) -> name == WAIT ? 0 : 1,
                (state, name) -> positions().units(state, name));
        return item.costs.measures(flows, item.demand.mean, !item.losesSales, item.losesSales);
    }

    /** The demand met from the shelf in the period of delivery, by whichever difference has the smaller terms. */
    private double filled(int level) {
        Demand before = plan().levels.beforeDelivery;
        Demand after = plan().levels.covered;
        return level < after.mean
                ? before.left(level) - after.left(level)
                : item.demand.mean - (after.unmet(level) - before.unmet(level));
    }

    @Override
    public List<String> assumptions() {
        return item.assumptions(horizon);
    }

    @Override
    public Review review(Model model, Solved solved, Runnable checkpoint) {
        List<OrderCurve> curves =
                solved.policies().stream().map(policy -> curve(model, policy)).toList();
        List<String> warnings = new ArrayList<>(item.warnings(
                measureSet(),
                Usage.of(model, solved.time()),
                curves.stream().anyMatch(OrderCurve::ordersAtAll),
                positions()::start));
        PositionCheck check = new PositionCheck(item, plan(), model, solved);
        Map<String, Object> details = Json.object("bounds", check.details());
        if (horizon.isFinite()) {
            details.put("season", OrderCurve.season(curves));
            if (item.leadTime > 0) {
                warnings.add("The horizon counts the periods in which you order. Costs run "
                        + Words.count(item.leadTime, "period", "periods")
                        + " further, until the last order has arrived. For a season of N periods in all, give a horizon of N − "
                        + item.leadTime + ".");
            }
        }
        return new Review(warnings, details, check.failure());
    }

    @Override
    public Axes axes() {
        return new Axes(item.leadTime > 0 ? "Stock on hand and on order, less what is owed" : "Stock", null);
    }
}
