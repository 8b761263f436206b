package io.skipfree.templates.inventory;

import static io.skipfree.templates.inventory.item.OrderNames.WAIT;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.StateNames;
import io.skipfree.model.TreeBuilder;
import io.skipfree.model.Words;
import io.skipfree.templates.Axes;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Review;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.Adviser;
import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.common.Policies;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.common.Usage;
import io.skipfree.templates.inventory.demand.CountingUnit;
import io.skipfree.templates.inventory.item.KeptOrders;
import io.skipfree.templates.inventory.item.OrderNames;
import io.skipfree.templates.inventory.item.ReorderRule;
import io.skipfree.templates.inventory.item.RuleFields;
import io.skipfree.templates.inventory.item.StockCosts;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.MeasuredTemplate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One item with unit demand. Stock falls one unit at a time, so its lowest level is the root. A state is the stock
 * before ordering, and an action lasts until the next demand. With a lead time the stock is the inventory position,
 * which settles what is on the shelf one lead time later, so each level is charged that moment's mean cost.
 *
 * <p>The lowest state can order up to any level. The others have only the orders of {@link BestCycle} and those that
 * the user names, so the number of actions is linear in the levels. Under limits, more states have every order.
 */
final class InventoryTemplate implements MeasuredTemplate, Adviser {
    private final Given given;
    private final InventoryParameters stock;
    private final KeptOrders kept;

    InventoryTemplate(Given given, InventoryParameters stock) {
        this(given, stock, new KeptOrders());
        stock.keptRules.forEach(this::keep);
    }

    private InventoryTemplate(Given given, InventoryParameters stock, KeptOrders kept) {
        this.given = given;
        this.stock = stock;
        this.kept = kept;
    }

    private void keep(ReorderRule rule) {
        kept.add(-stock.backlog, rule.reorderPoint(), rule.orderUpTo());
    }

    @Override
    public Given given() {
        return given;
    }

    @Override
    public Template fitted(Purpose purpose) {
        InventoryTemplate fitted = new InventoryTemplate(given, stock);
        fitted.kept.addNamed(purpose.actions(), CountingUnit.ONE, -stock.backlog, stock.capacity);
        if (purpose.rule() != null) {
            fitted.keep(RuleFields.WHOLE.readRule(purpose.rule(), stock::rule));
        }
        return fitted;
    }

    @Override
    public ModelSize size() {
        double states = (double) (stock.backlog + stock.capacity + 1);
        double free = (double) statesWithEveryOrder();
        double belowTheDip = (double) Math.max(stock.backlog + Math.min(stock.leadDemand.last, stock.capacity) - 1, 0);
        double orders = free * (states - (free + 1) / 2) + belowTheDip + kept.count();
        return new ModelSize(
                states, states + orders, states - 1 + orders, 0, new ModelSize.Storage(states + orders, orders, true));
    }

    /**
     * A price on a measure can give the cost of a level a second dip. Under the usual limits the cost still never falls
     * once no demand of a lead time can be short, so no state from there up needs to order.
     */
    private long statesWithEveryOrder() {
        if (given.limits().isEmpty()) {
            return 1;
        }
        return stock.backlog
                + 1
                + (StockCosts.areUsual(given.limits())
                        ? Math.min(stock.leadDemand.last, stock.capacity)
                        : stock.capacity);
    }

    @Override
    public StateNames stateNames() {
        int states = Sizes.states(size());
        return StateNames.numbered(level(0), states);
    }

    @Override
    public Map<String, Object> naming() {
        return Sizes.numbered(level(0), Sizes.states(size()));
    }

    private int level(int state) {
        return state - (int) stock.backlog;
    }

    @Override
    public Model build(Criterion criterion, Runnable checkpoint) {
        Pacer pacer = new Pacer(checkpoint);
        TreeBuilder tree = Sizes.builder(size());
        int states = Sizes.states(size());
        double discountRate = criterion instanceof Criterion.DiscountRate discount ? discount.rate() : 0;
        Flow cost = new CostRates(stock).under(discountRate, states);
        ReorderRule needed = BestCycle.neededOrders(stock, discountRate, pacer);
        IntFunction<int[]> offered = new KeptOrders()
                .addAll(kept)
                .add(level(0), needed.reorderPoint(), needed.orderUpTo())
                .sweep();
        long free = statesWithEveryOrder();
        for (int state = 0; state < states; state++) {
            tree.node(state - 1);
            if (state > 0) {
                tree.action(WAIT, cost.at(state, WAIT), stock.demandRate);
            } else if (stock.losesSales) {
                tree.action(WAIT, cost.at(state, WAIT) + stock.demandRate * stock.costs.lostSale(), 0);
            }
            int[] levels = offered.apply(level(state));
            int orders = state < free ? states - state - 1 : levels.length;
            for (int order = 0; order < orders; order++) {
                int upTo = state < free ? state + 1 + order : levels[order] - level(0);
                tree.action(upTo, cost.at(state, upTo), 0);
                tree.move(upTo - 1, stock.demandRate);
                pacer.did(2);
            }
            pacer.did(2);
        }
        return tree.build(stateNames(), new OrderNames(OrderNames.UP_TO, CountingUnit.ONE, level(0), 1, states), 0);
    }

    @Override
    public String actionHint() {
        return "A state can order only up to a higher level, as far as \"capacity\""
                + (stock.losesSales ? "" : ", and the lowest state must order")
                + ". A baseline can also be a rule: {\"reorderPoint\": 10, \"orderUpTo\": 60}.";
    }

    @Override
    public List<String> ruleFields() {
        return RuleFields.WHOLE.names();
    }

    @Override
    public int[] policy(Model model, Map<String, Object> fields) {
        return Policies.named(
                model, new InventoryAdvice(stock).nameInState(RuleFields.WHOLE.readRule(fields, stock::rule)));
    }

    @Override
    public @Nullable Advice advise(Model model, Solved optimum, Evaluations evaluations) {
        int[] policy = Objects.requireNonNullElse(evaluations.plain(), optimum.policy());
        int point = reorderState(model, policy);
        ReorderRule own =
                new ReorderRule(level(point), level(point < 0 ? 0 : model.actionNameIndex(point, policy[point])));
        return new InventoryAdvice(stock).best(own, this, model, evaluations);
    }

    /** Stock that falls from above stops at the highest state that orders, so that state's order is the rule. */
    private static int reorderState(Model model, int[] policy) {
        int point = model.states() - 1;
        while (point >= 0 && model.actionNameIndex(point, policy[point]) == WAIT) {
            point--;
        }
        return point;
    }

    /** A lower state may pick another of several equally good levels, so long as it too rises above the point. */
    @Override
    public @Nullable Map<String, Object> rule(Model model, int[] policy) {
        int point = reorderState(model, policy);
        IntUnaryOperator upTo = Policies.names(model, policy);
        return point < 0 || IntStream.range(0, point).anyMatch(state -> upTo.applyAsInt(state) <= point)
                ? null
                : new ReorderRule(level(point), level(upTo.applyAsInt(point))).toMap(CountingUnit.ONE);
    }

    @Override
    public String sentence(Model model, int[] policy) {
        int point = reorderState(model, policy);
        if (point < 0) {
            return StockCosts.neverOrder(given);
        }
        int upTo = model.actionNameIndex(point, policy[point]);
        int same = point;
        while (same > 0 && model.actionNameIndex(same - 1, policy[same - 1]) == upTo) {
            same--;
        }
        return new InventoryAdvice(stock).sentence(new ReorderRule(level(point), level(upTo)))
                + (same == 0
                        ? ""
                        : " The action differs at stock " + Words.count(level(same - 1))
                                + ", which matters only for a start that low or lower.");
    }

    @Override
    public MeasureSet measureSet() {
        return stock.measures(
                (state, name) -> level(name == WAIT ? state : name),
                (state, name) -> state == 0 && name == WAIT ? 1 : 0,
                (state, name) -> name == WAIT ? 0 : stock.demandRate * (name - state));
    }

    @Override
    public List<String> assumptions() {
        return List.of(
                "Demand comes one unit at a time, at random (Poisson), at a rate that does not change.",
                stock.leadTime > 0
                        ? "Every order arrives in full, exactly " + Words.number(stock.leadTime)
                                + " after it is placed, in the model's unit of time."
                        : "Orders arrive at once, so no safety stock is needed. If they do not, give a lead time.",
                !stock.losesSales
                        ? "Demand that finds no stock waits, and none is lost."
                        : stock.backlog > 0
                                ? "Demand that finds no stock waits while the backlog has room, and is otherwise lost."
                                : "Demand that finds no stock is lost.",
                "Stock is watched all the time, and does not perish.");
    }

    @Override
    public Review review(Model model, Solved solved, Runnable checkpoint) {
        Usage usage = Usage.of(model, solved.time());
        MeasureSet measures = measureSet();
        List<String> warnings = new ArrayList<>();
        if (!stock.losesSales && stock.costs.lostSale() > 0) {
            warnings.add(
                    "\"lostSaleCost\" has no effect: with a lead time every shortage waits, at \"backlogCost\". For lost"
                            + " sales with a lead time, use the periodic-inventory template.");
        }
        double orders = measures.value(usage, "orderFrequency");
        if (orders == 0) {
            warnings.add(stock.costs.neverOrderWarning("lostSaleCost"));
            return new Review(warnings);
        }
        // One more level makes a cycle cheaper if it costs less than the cycle's mean.
        double cycle = stock.costs.setup() * orders
                + usage.mean((state, name) -> stock.carryingCost(level(name == WAIT ? state : name)));
        IntPredicate wouldPay = level -> !given.limits().isEmpty() || stock.carryingCost(level) < cycle * (1 - 1e-9);
        int top = model.states() - 1;
        if (usage.mean((state, name) -> name == top ? 1 : 0) > 0 && wouldPay.test(level(top) + 1)) {
            warnings.add(StockCosts.capacityWarning(stock.capacity));
        }
        if (!stock.losesSales && reorderState(model, solved.policy()) == 0 && wouldPay.test(level(0))) {
            warnings.add("The answer orders only when it must, at the lowest position that \"backlog\" allows, "
                    + Words.count(level(0)) + ". If customers can wait longer, raise \"backlog\".");
        }
        warnings.addAll(StockCosts.serviceWarnings(given, measures.value(usage, "fillRate"), "backlogCost"));
        return new Review(warnings);
    }

    @Override
    public Axes axes() {
        return new Axes(stock.leadTime > 0 ? "Stock on hand and on order, less what is owed" : "Stock", null);
    }
}
