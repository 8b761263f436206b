package io.skipfree.templates.inventory;

import static io.skipfree.templates.inventory.OrderNames.WAIT;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelBuilder;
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
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.common.Policies;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.common.Usage;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.Json;
import io.skipfree.templates.schema.MeasuredTemplate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A periodic inventory whose state is its position: stock on hand and on order, less what is owed. That is enough with
 * a backlog, where the position settles what is left or short one lead time later, and with no lead time.
 *
 * <p>What follows a decision depends only on the level ordered up to, so each level's row of moves is stored once.
 */
final class PositionTemplate implements MeasuredTemplate {
    private static final double MOST_STATES_COUNTED = 2e7;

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

    private int states() {
        return plan().highest - plan().lowest + 1;
    }

    private int level(int state) {
        return plan().lowest + state;
    }

    /** The position after ordering. */
    private int start(int state, int name) {
        return level(name == WAIT ? state : name);
    }

    @Override
    public boolean hasTree() {
        return false;
    }

    @Override
    public ModelSize size() {
        PositionPlan plan = plan();
        Demand.requireSmall(states() <= MOST_STATES_COUNTED);
        double actions = plan.kept.count() + (purpose.rule() == null ? 1.0 : 2.0) * states();
        double moves = 0;
        for (int level = plan.lowest; level <= plan.highest; level++) {
            actions += Math.max(Math.floorDiv(plan.lastTarget(level) - plan.firstTarget(level), item.pack) + 1, 0);
            moves += level < lowestStart() ? 0 : item.demand.countBelow(level - plan.lowest) + 1;
        }
        return Sizes.general(states(), actions, states(), moves, 0);
    }

    private int lowestStart() {
        return Math.min(plan().leastStart(plan().lowest), plan().floor);
    }

    @Override
    public StateNames stateNames() {
        return StateNames.numbered(level(0), states());
    }

    @Override
    public Map<String, Object> naming() {
        return Sizes.numbered(level(0), states());
    }

    @Override
    public Model build(Criterion criterion, Runnable checkpoint) {
        horizon.require(criterion);

        PositionPlan plan = plan();
        Pacer pacer = new Pacer(checkpoint);
        ModelBuilder model = Sizes.generalBuilder(size(), checkpoint);
        int[] row = new int[states()];
        for (int state = Math.max(lowestStart() - plan.lowest, 0); state < row.length; state++) {
            int within = item.demand.countBelow(state);
            for (int each = 0; each < within; each++) {
                model.move(state - item.demand.units[each], item.demand.probability[each]);
            }
            if (within < item.demand.units.length) {
                model.move(0, item.demand.atLeast(state));
            }
            row[state] = model.row();
            pacer.did(within + 1);
        }
        double[] early = costsBeforeDelivery(pacer);
        Demand charged = horizon.isAverage() ? plan.levels.covered : item.demand;
        ReorderRule rule = purpose.rule() == null ? null : item.rule(purpose.rule());
        IntFunction<int[]> kept = plan.kept.sweep();
        for (int state = 0; state < row.length; state++) {
            model.state();
            if (horizon.isFinite()) {
                model.terminal(Sizes.finite(early[state]));
            }
            int[] starts = starts(level(state), kept.apply(level(state)), rule);
            for (int start : starts) {
                int upTo = start - plan.lowest;
                int name = upTo == state ? WAIT : upTo;
                double cost = (name == WAIT ? 0 : item.costs.setup())
                        + item.costs.unit() * units(state, name)
                        + plan.levels.after(charged, start)
                        + (early[state] - early[upTo]);
                model.action(name, Sizes.finite(cost), row[upTo]);
            }
        }
        return Sizes.build(
                model,
                Time.DISCRETE,
                stateNames(),
                new OrderNames(OrderNames.UP_TO, level(0), 1, states()),
                -plan.lowest);
    }

    /** The levels at which a period can start from this position, in ascending order. */
    private int[] starts(int position, int[] kept, @Nullable ReorderRule rule) {
        PositionPlan plan = plan();
        int least = plan.leastStart(position);
        IntStream.Builder starts = IntStream.builder();
        if (least == position) {
            starts.add(position);
        }
        for (int level = plan.firstTarget(position); level <= plan.lastTarget(position); level += item.pack) {
            starts.add(level);
        }
        if (rule != null) {
            starts.add(position + item.quantity(rule, position));
        }
        for (int level : kept) {
            if (level >= least && level - position <= item.maxOrder && (level - position) % item.pack == 0) {
                starts.add(level);
            }
        }
        int[] levels = starts.build().toArray();
        Arrays.sort(levels);
        int distinct = 0;
        for (int level : levels) {
            if (distinct == 0 || level != levels[distinct - 1]) {
                levels[distinct++] = level;
            }
        }
        return Arrays.copyOf(levels, distinct);
    }

    /** Under limits every unit demanded is bought in the end, so it is counted then, and a level has one price. */
    private double units(int state, int name) {
        if (item.given.limits().isEmpty()) {
            return name == WAIT ? 0 : name - state;
        }
        return item.demand.mean - (item.losesSales ? item.demand.unmet(start(state, name)) : 0);
    }

    /**
     * A value must count the periods before the first delivery too, which no order can change. So each level is charged
     * as if all of it were on the shelf, and an order is refunded what its units cost or save before they arrive.
     *
     * @return by state, the discounted cost of one lead time in which nothing arrives
     */
    private double[] costsBeforeDelivery(Pacer pacer) {
        double[] costs = new double[states()];
        for (int period = 0; !horizon.isAverage() && period < item.leadTime; period++) {
            Demand soFar = item.demand.over(period + 1);
            double worth = Math.pow(horizon.factor(), period);
            for (int state = 0; state < costs.length; state++) {
                costs[state] += worth * plan().levels.after(soFar, level(state));
            }
            pacer.did((long) costs.length + (long) period * soFar.units.length);
        }
        return costs;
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
                position -> start(position - level(0), names.applyAsInt(position - level(0))));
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
        Flow unmet = (state, name) -> plan().levels.covered.unmet(start(state, name));
        StockCosts.Flows flows = new StockCosts.Flows(
                (state, name) -> plan().levels.covered.left(start(state, name)),
                unmet,
                (state, name) -> item.shareOfDemand(filled(start(state, name)), 1),
                (state, name) -> item.losesSales ? item.shareOfDemand(unmet.at(state, name), 0) : 0,
                (state, name) -> name == WAIT ? 0 : 1,
                this::units);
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
                this::start));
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
