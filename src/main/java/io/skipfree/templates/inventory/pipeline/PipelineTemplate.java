package io.skipfree.templates.inventory.pipeline;

import static io.skipfree.templates.inventory.item.OrderNames.WAIT;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Time;
import io.skipfree.model.Words;
import io.skipfree.model.generated.StrictBuilder;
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
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.common.Policies;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.common.Usage;
import io.skipfree.templates.finding.Finding;
import io.skipfree.templates.inventory.demand.Demand;
import io.skipfree.templates.inventory.item.OrderNames;
import io.skipfree.templates.inventory.item.PeriodicTemplate;
import io.skipfree.templates.inventory.item.ReorderRule;
import io.skipfree.templates.inventory.item.StockAdvice;
import io.skipfree.templates.inventory.item.StockCosts;
import io.skipfree.templates.inventory.item.StockItem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A periodic inventory with lost sales and a lead time. What is sold before an order arrives depends on when the
 * earlier ones do, so the state is the whole pipeline. An action's name has the index of its number of packs.
 */
public final class PipelineTemplate extends PeriodicTemplate {
    /** A model with more moves takes over 5 GB. It is refused here, where the ways out are known. */
    private static final double MOST_MOVES = 1.5e8;

    /** What a search for advice may evaluate exactly, in {@link Performance#work}, once simulation has tuned a rule. */
    private static final double SEARCH_WORK = 1e5;

    private final PipelinePlan plan;

    /** If set, each state has this rule's order and no other. */
    private final @Nullable ReorderRule only;

    private PipelineTemplate(PipelineTemplate whole, ReorderRule only) {
        super(whole.item, whole.purpose);
        this.only = only;
        plan = new PipelinePlan(item, only);
    }

    public PipelineTemplate(StockItem item, Purpose wanted, Budget budget) {
        super(item, wanted);
        only = null;
        try {
            plan = PipelinePlan.of(item, purpose, budget);
        } catch (RefusedException refused) {
            throw refused.reason() == RefusedException.Reason.TOO_LARGE
                    ? Sizes.tooLarge(refused.getMessage() + " " + sizeHint())
                    : refused;
        }
        ModelSize size = size();
        if (!(size.storage().moves() <= MOST_MOVES)) {
            throw Sizes.tooLarge("This model would have " + Words.count(size.states()) + " states and "
                    + Words.count(size.storage().moves()) + " transitions, which is too many. " + sizeHint());
        }
    }

    @Override
    public String sizeHint() {
        return "With lost sales a state lists every order on its way, so the size grows as demand to the power of the lead time."
                + " Use longer periods, so that the lead time is fewer of them, or count in larger units, or give a \"packSize\"."
                + " Or set \"shortage\" to \"backlog\", which fits at any lead time and is close when few sales are lost.";
    }

    @Override
    public ModelSize size() {
        Pipelines pipelines = stateNames();
        double[] movesUpTo = new double[pipelines.top() + 1];
        for (int onHand = 0; onHand < movesUpTo.length; onHand++) {
            movesUpTo[onHand] = (onHand == 0 ? 0 : movesUpTo[onHand - 1]) + item.demand.countBelow(onHand) + 1;
        }
        if (only != null) {
            return Sizes.general(
                    pipelines.states(),
                    pipelines.states(),
                    pipelines.states(),
                    pipelines.sumOverStates(room -> movesUpTo[room]),
                    0);
        }
        double actions = plan.sumOverActions(room -> room + 1);
        return Sizes.general(pipelines.states(), actions, actions, plan.sumOverActions(room -> movesUpTo[room]), 0);
    }

    @Override
    public Pipelines stateNames() {
        return plan.pipelines;
    }

    @Override
    public Map<String, Object> naming() {
        return stateNames().naming();
    }

    @Override
    public Model build(Criterion criterion, Runnable checkpoint) {
        Pipelines pipelines = stateNames();
        Demand demand = item.demand;
        StrictBuilder model = Sizes.strictBuilder(size(), checkpoint);
        int[] orders = pipelines.noOrders();
        for (int state = 0, states = Sizes.states(size()); state < states; state++) {
            model.state();
            int onHand = pipelines.read(state, orders);
            int within = demand.countBelow(onHand);
            int room = plan.room(onHand, orders);
            // A state that the rule never reaches may have no room for its order.
            int most = only == null ? room : Math.min(room, item.quantity(only, Pipelines.position(onHand, orders)));
            for (int quantity = only == null ? 0 : most;
                    quantity <= most;
                    quantity = Math.max(quantity + item.pack, item.minOrder)) {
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
        return Sizes.build(model, Time.DISCRETE, pipelines, names(pipelines.mostOrdered()), 0);
    }

    private OrderNames names(int largest) {
        return new OrderNames(OrderNames.QUANTITY, item.unit, 0, item.pack, largest / item.pack + 1);
    }

    /** The mean cost of a period. */
    static double cost(StockItem item, int onHand, int quantity) {
        return (quantity == 0 ? 0 : item.costs.setup() + item.costs.unit() * quantity)
                + item.costs.holding() * item.demand.left(onHand)
                + item.shortageCost * item.demand.unmet(onHand);
    }

    @Override
    public String actionHint() {
        return "The service chooses this model's states and orders. Give the baseline as a rule, such as"
                + " {\"reorderPoint\": 19, \"orderUpTo\": 20}.";
    }

    private int onHand(int state) {
        return stateNames().read(state, stateNames().noOrders());
    }

    private int position(int state) {
        int[] orders = stateNames().noOrders();
        return Pipelines.position(stateNames().read(state, orders), orders);
    }

    @Override
    public Template fitted(Purpose wanted, Budget budget) {
        return new PipelineTemplate(item, wanted, budget);
    }

    @Override
    protected NamedPolicy actions(ReorderRule rule) {
        return new NamedPolicy(
                names(Math.max(stateNames().mostOrdered(), item.highestUnder(rule))),
                state -> item.quantity(rule, position(state)) / item.pack);
    }

    @Override
    protected @Nullable Performance evaluate(ReorderRule rule, Evaluations evaluations) {
        PipelineTemplate template = new PipelineTemplate(this, rule);
        Model model = template.build(evaluations.criterion(), evaluations.budget());
        return evaluations.evaluate(template, model, new int[model.states()]);
    }

    @Override
    public @Nullable Advice advise(Model model, Solved optimum, Evaluations evaluations) {
        Reach reach = reach(model, optimum.policy());
        ReorderRule own = reach.neverAbove < 0 ? ReorderRule.NO_STOCK : ruleOf(model, optimum.policy(), reach);
        boolean isOptimal = own != null && evaluations.limits().isEmpty() && !horizon.isFinite();
        if (item.demand.last == 0 || (isOptimal && (!item.hasMinimum() || reach.neverAbove < 0))) {
            return advice(model, own, evaluations);
        }
        List<ReorderRule> starts = new ArrayList<>(List.of(ReorderRule.NO_STOCK));
        ReorderRule tuned = new RuleTuning(item, evaluations).roughly();
        starts.add(
                tuned != null && horizon.isAverage()
                        ? tuned
                        : item.allowed(reach.neverAbove, reach.greatestLevel, ReorderRule.UNLIMITED));
        if (tuned != null && !horizon.isAverage()) {
            starts.add(tuned);
        }
        return advice(model, refined(starts, 1, SEARCH_WORK, evaluations), evaluations);
    }

    /** The highest position at which a policy orders, or -1, and the highest that it orders up to. */
    private record Reach(int neverAbove, int greatestLevel) {}

    private String tell(ReorderRule rule) {
        StockAdvice words = new StockAdvice(item);
        return words.when(rule.reorderPoint()) + words.order(rule) + ".";
    }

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
        return rule == null ? null : rule.toMap(item.unit);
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
        return when + "order nothing if stock on hand and on order is above " + item.unit.words(reach.neverAbove)
                + ". Otherwise the order depends on "
                + (item.leadTime > 1 ? "when that stock arrives" : "that stock") + ": it is "
                + item.unit.words((long) item.pack * model.actionNameIndex(0, policy[0]))
                + " when there is none, and never takes it above "
                + item.unit.words(reach.greatestLevel) + ".";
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
        return item.measures(flows);
    }

    @Override
    public Review review(Model model, Solved solved, Runnable checkpoint) {
        Usage usage = Usage.of(model, solved.time());
        Flow after = (state, name) -> position(state) + (double) item.pack * name;
        boolean ordersAtAll =
                solved.policies().stream().anyMatch(policy -> !Policies.follows(model, policy, state -> WAIT));
        List<String> warnings = item.warnings(baseline, measureSet(), usage, ordersAtAll, after);
        List<Finding> findings = new ArrayList<>(List.of(plan.bounds()));
        findings.addAll(item.findings());
        if (!plan.isProven && solved.policies().stream().anyMatch(policy -> isHeldBack(model, policy))) {
            return Review.of(
                    warnings,
                    findings,
                    "The answer wants more than the "
                            + item.unit.words(stateNames().top())
                            + " units on hand and on order, or the"
                            + " orders of " + item.unit.words(stateNames().mostOrdered())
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
                            findings.add(found.finding(solved.value(), horizon, tell(found.rule()), item.unit)));
        }
        return Review.of(warnings, findings, null);
    }

    private boolean isHeldBack(Model model, int[] policy) {
        int[] orders = stateNames().noOrders();
        return IntStream.range(0, policy.length)
                .anyMatch(state -> plan.isHeldBack(
                        stateNames().read(state, orders),
                        orders,
                        item.pack * model.actionNameIndex(state, policy[state])));
    }

    @Override
    public Axes axes() {
        return new Axes(item.leadTime == 1 ? "Stock on hand" : "Stock on hand / orders on their way", null);
    }
}
