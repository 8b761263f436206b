package io.skipfree.templates.inventory;

import static io.skipfree.templates.inventory.OrderNames.WAIT;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelBuilder;
import io.skipfree.model.ModelSize;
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
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.common.Policies;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.common.Usage;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.MeasuredTemplate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A periodic inventory with lost sales and a lead time. What is sold before an order arrives depends on when the
 * earlier ones do, so the state is the whole pipeline. An action's name has the index of its number of packs.
 */
final class PipelineTemplate implements MeasuredTemplate {
    /** A model with more moves takes over 5 GB. It is refused here, where the ways out are known. */
    private static final double MOST_MOVES = 1.5e8;

    private final PeriodicParameters item;
    private final Purpose purpose;
    private final Horizon horizon;
    private @Nullable PipelinePlan planned;

    PipelineTemplate(PeriodicParameters item, Purpose purpose) {
        this.item = item;
        this.purpose = purpose;
        horizon = Horizon.of(purpose.criterion());
    }

    private PipelinePlan plan() {
        if (planned == null) {
            planned = new PipelinePlan(item, purpose);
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
        PipelineTemplate fitted = new PipelineTemplate(item, wanted);
        ModelSize size = fitted.size();
        if (!(size.storage().moves() <= MOST_MOVES)) {
            throw Sizes.tooLarge("This model would have " + Words.count(size.states()) + " states and "
                    + Words.count(size.storage().moves()) + " transitions, which is too many. " + sizeHint());
        }
        return fitted;
    }

    @Override
    public String sizeHint() {
        return "With lost sales a state lists every order on its way, so the size grows as demand to the power of the lead time."
                + " Use longer periods, so that the lead time is fewer of them, or count in larger units, or give a \"packSize\"."
                + " Or set \"shortage\" to \"backlog\", which fits at any lead time and is close when few sales are lost.";
    }

    @Override
    public boolean hasTree() {
        return false;
    }

    @Override
    public ModelSize size() {
        Pipelines pipelines = stateNames();
        double[] movesUpTo = new double[pipelines.top() + 1];
        for (int onHand = 0; onHand < movesUpTo.length; onHand++) {
            movesUpTo[onHand] = (onHand == 0 ? 0 : movesUpTo[onHand - 1]) + item.demand.countBelow(onHand) + 1;
        }
        double actions = plan().sumOverActions(room -> room + 1);
        return Sizes.general(pipelines.states(), actions, actions, plan().sumOverActions(room -> movesUpTo[room]), 0);
    }

    @Override
    public Pipelines stateNames() {
        return plan().pipelines;
    }

    @Override
    public Map<String, Object> naming() {
        return stateNames().naming();
    }

    @Override
    public Model build(Criterion criterion, Runnable checkpoint) {
        Pipelines pipelines = stateNames();
        Demand demand = item.demand;
        ModelBuilder model = Sizes.generalBuilder(size(), checkpoint);
        int[] orders = pipelines.noOrders();
        for (int state = 0, states = Sizes.states(size()); state < states; state++) {
            model.state();
            int onHand = pipelines.read(state, orders);
            int within = demand.countBelow(onHand);
            for (int quantity = 0, room = plan().room(onHand, orders); quantity <= room; quantity += item.pack) {
                int soldOut = pipelines.next(orders, quantity);
                if (within < demand.units.length) {
                    model.move(soldOut, demand.atLeast(onHand));
                }
                for (int each = within - 1; each >= 0; each--) {
                    model.move(soldOut + onHand - demand.units[each], demand.probability[each]);
                }
                model.action(quantity / item.pack, Sizes.finite(cost(item, onHand, quantity)));
            }
        }
        OrderNames names = new OrderNames(OrderNames.QUANTITY, 0, item.pack, pipelines.mostOrdered() / item.pack + 1);
        return Sizes.build(model, Time.DISCRETE, pipelines, names, 0);
    }

    /** The mean cost of a period. */
    static double cost(PeriodicParameters item, int onHand, int quantity) {
        return (quantity == 0 ? 0 : item.costs.setup() + item.costs.unit() * quantity)
                + item.costs.holding() * item.demand.left(onHand)
                + item.shortageCost * item.demand.unmet(onHand);
    }

    @Override
    public String actionHint() {
        return "The service chooses this model's states and orders. Give the baseline as a rule, such as"
                + " {\"reorderPoint\": 19, \"orderUpTo\": 20}.";
    }

    @Override
    public List<String> ruleFields() {
        return ReorderRule.FIELDS.names();
    }

    private int onHand(int state) {
        return stateNames().read(state, stateNames().noOrders());
    }

    private int position(int state) {
        int[] orders = stateNames().noOrders();
        return Pipelines.position(stateNames().read(state, orders), orders);
    }

    @Override
    public int[] policy(Model model, Map<String, Object> fields) {
        ReorderRule rule = item.rule(fields);
        return Policies.named(model, state -> item.quantity(rule, position(state)) / item.pack);
    }

    /** The highest position at which a policy orders, or -1, and the highest that it orders up to. */
    private record Reach(int neverAbove, int greatestLevel) {}

    private Reach reach(Model model, int[] policy) {
        int point = -1;
        int level = 0;
        for (int state = 0; state < policy.length; state++) {
            int quantity = item.pack * model.actionNameIndex(state, policy[state]);
            if (quantity > 0) {
                int position = position(state);
                point = Math.max(point, position);
                level = Math.max(level, position + quantity);
            }
        }
        return new Reach(point, level);
    }

    private @Nullable ReorderRule ruleOf(Model model, int[] policy, Reach reach) {
        ReorderRule rule = new ReorderRule(reach.neverAbove, reach.greatestLevel);
        return reach.neverAbove >= 0
                        && Policies.follows(model, policy, state -> item.quantity(rule, position(state)) / item.pack)
                ? rule
                : null;
    }

    @Override
    public @Nullable Map<String, Object> rule(Model model, int[] policy) {
        ReorderRule rule = horizon.isFinite() ? null : ruleOf(model, policy, reach(model, policy));
        return rule == null ? null : rule.toMap();
    }

    @Override
    public String sentence(Model model, int[] policy) {
        Reach reach = reach(model, policy);
        if (reach.neverAbove < 0) {
            return horizon.isFinite() ? "In the first period, order nothing." : StockCosts.neverOrder(item.given);
        }
        String when = horizon.isFinite() ? "In the first period, " : "Each period, ";
        ReorderRule rule = ruleOf(model, policy, reach);
        if (rule != null) {
            return when + tell(rule);
        }
        return when + "order nothing if stock on hand and on order is above " + Words.count(reach.neverAbove)
                + ". Otherwise the order depends on "
                + (item.leadTime > 1 ? "when that stock arrives" : "that stock") + ": it is "
                + Words.count((double) item.pack * model.actionNameIndex(0, policy[0]))
                + " when there is none, and never takes it above "
                + Words.count(reach.greatestLevel) + ".";
    }

    private String tell(ReorderRule rule) {
        return "if stock on hand and on order is " + Words.count((double) rule.reorderPoint()) + " or less, "
                + OrderCurve.order(item, rule) + ".";
    }

    @Override
    public MeasureSet measureSet() {
        Demand demand = item.demand;
        StockCosts.Flows flows = new StockCosts.Flows(
                (state, name) -> demand.left(onHand(state)),
                (state, name) -> 0,
                (state, name) -> item.shareOfDemand(demand.mean - demand.unmet(onHand(state)), 1),
                (state, name) -> item.shareOfDemand(demand.unmet(onHand(state)), 0),
                (state, name) -> name == WAIT ? 0 : 1,
                (state, name) -> (double) item.pack * name);
        return item.costs.measures(flows, demand.mean, false, true);
    }

    @Override
    public List<String> assumptions() {
        return item.assumptions(horizon);
    }

    @Override
    public Review review(Model model, Solved solved, Runnable checkpoint) {
        Usage usage = Usage.of(model, solved.time());
        Flow after = (state, name) -> position(state) + (double) item.pack * name;
        boolean ordersAtAll =
                solved.policies().stream().anyMatch(policy -> !Policies.follows(model, policy, state -> WAIT));
        List<String> warnings = item.warnings(measureSet(), usage, ordersAtAll, after);
        Map<String, Object> details = Json.object("bounds", plan().details());
        if (!plan().isProven && solved.policies().stream().anyMatch(policy -> isHeldBack(model, policy))) {
            return new Review(
                    warnings,
                    details,
                    "The answer wants more than the " + Words.count(stateNames().top())
                            + " units on hand and on order, or the"
                            + " orders of " + Words.count(stateNames().mostOrdered())
                            + ", that the service allowed for, so it may not be the best. Give a"
                            + " \"capacity\" and a \"maxOrder\" of at most those, or check \"holdingCost\" and any limits.");
        }
        double orders = usage.mean((state, name) -> name == WAIT ? 0 : 1);
        if (orders > 0 && item.given.limits().isEmpty()) {
            double level = usage.mean((state, name) -> name == WAIT ? 0 : after.at(state, name)) / orders;
            double point =
                    usage.mean((state, name) -> name == WAIT ? 0 : position(state)) / orders + item.demand.mean / 2;
            new SimpleRuleSearch(item, horizon, stateNames().top(), new Pacer(checkpoint))
                    .from(new ReorderRule(Math.round(point), Math.round(level)))
                    .ifPresent(found ->
                            details.put("simpleRule", found.details(solved.value(), horizon, tell(found.rule()))));
        }
        return new Review(warnings, details, null);
    }

    private boolean isHeldBack(Model model, int[] policy) {
        int[] orders = stateNames().noOrders();
        return IntStream.range(0, policy.length)
                .anyMatch(state -> plan().isHeldBack(
                                stateNames().read(state, orders),
                                orders,
                                item.pack * model.actionNameIndex(state, policy[state])));
    }

    @Override
    public Axes axes() {
        return new Axes(item.leadTime == 1 ? "Stock on hand" : "Stock on hand / orders on their way", null);
    }
}
