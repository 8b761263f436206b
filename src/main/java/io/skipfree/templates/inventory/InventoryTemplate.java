package io.skipfree.templates.inventory;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.StateNames;
import io.skipfree.model.TreeBuilder;
import io.skipfree.model.Words;
import io.skipfree.templates.Template;
import io.skipfree.templates.common.MeasureMap;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.inventory.InventoryParameters.Rule;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;

/**
 * One item with unit demand and orders that arrive at once. Stock falls one unit at a time, so its lowest level is the
 * root. A state is the stock before ordering, and an action lasts until the next demand.
 *
 * <p>The lowest state can order up to any level. The others have only the orders of {@link BestCycle} and of the rules
 * that the user keeps, so the number of actions is linear in the levels.
 */
final class InventoryTemplate implements Template {
    private static final int WAIT = 0;

    private final Map<String, Object> parameters;
    private final InventoryParameters stock;

    InventoryTemplate(Map<String, Object> parameters, InventoryParameters stock) {
        this.parameters = parameters;
        this.stock = stock;
    }

    @Override
    public String type() {
        return InventoryParameters.TYPE;
    }

    @Override
    public Map<String, Object> parameters() {
        return parameters;
    }

    @Override
    public Map<String, Object> naming() {
        return Sizes.numbered(level(0), Sizes.states(size()));
    }

    @Override
    public ModelSize size() {
        double states = (double) (stock.backlog + stock.capacity + 1);
        return new ModelSize(
                states,
                states + orders(),
                states - 1 + orders(),
                0,
                new ModelSize.Storage(states + orders(), orders(), true));
    }

    private double orders() {
        double orders = (double) (stock.backlog + stock.capacity + Math.max(stock.backlog - 1, 0));
        for (Rule rule : stock.keptRules) {
            orders += (double) (rule.reorderPoint() + stock.backlog);
        }
        return orders;
    }

    @Override
    public StateNames stateNames() {
        int states = Sizes.states(size());
        return StateNames.numbered(level(0), states);
    }

    private int level(int state) {
        return state - (int) stock.backlog;
    }

    @Override
    public Model build(Criterion criterion) {
        TreeBuilder tree = Sizes.builder(size());
        int states = Sizes.states(size());
        double discountRate = criterion instanceof Criterion.DiscountRate discount ? discount.rate() : 0;
        tree.node(-1);
        tree.action(WAIT, stock.carryingCost(level(0)) + stock.demandRate * stock.lostSaleCost, 0);
        for (int upTo = 1; upTo < states; upTo++) {
            addOrder(tree, 0, upTo, discountRate);
        }
        Rule[] rules = offeredRules(discountRate);
        for (int state = 1, live = rules.length; state < states; state++) {
            tree.node(state - 1);
            tree.action(WAIT, stock.carryingCost(level(state)), stock.demandRate);
            while (live > 0 && rules[live - 1].reorderPoint() < level(state)) {
                live--;
            }
            for (int rule = 0; rule < live; rule++) {
                addOrder(tree, state, (int) (rules[rule].orderUpTo() + stock.backlog), discountRate);
            }
        }
        return tree.build(stateNames(), new OrderNames(stateNames(), states), 0);
    }

    /** One rule for each order-up-to level, highest reorder point first. */
    private Rule[] offeredRules(double discountRate) {
        Rule needed = BestCycle.neededOrders(stock, discountRate);
        Map<Long, Long> pointOfLevel = new TreeMap<>(Map.of(needed.orderUpTo(), needed.reorderPoint()));
        stock.keptRules.forEach(rule -> pointOfLevel.merge(rule.orderUpTo(), rule.reorderPoint(), Math::max));
        return pointOfLevel.entrySet().stream()
                .map(entry -> new Rule(entry.getValue(), entry.getKey()))
                .sorted(Comparator.comparingLong(Rule::reorderPoint).reversed())
                .toArray(Rule[]::new);
    }

    /**
     * An order is paid for at once. A cost rate that lasts until the next demand is worth itself divided by the sum of
     * the demand rate and the discount rate, so the price is multiplied by that sum.
     */
    private void addOrder(TreeBuilder tree, int state, int upTo, double discountRate) {
        double price = stock.setupCost + stock.unitCost * (upTo - state);
        tree.action(upTo, stock.carryingCost(level(upTo)) + price * (stock.demandRate + discountRate), 0);
        tree.move(upTo - 1, stock.demandRate);
    }

    @Override
    public String actionHint() {
        return "An inventory model leaves out orders that cannot be optimal. To keep a rule's orders, add"
                + " \"keepRules\": [{\"reorderPoint\": s, \"orderUpTo\": S}] to the model.";
    }

    /** Stock that falls from above stops at the highest state that orders, so that state's order is the rule. */
    @Override
    public String sentence(Model model, int[] policy) {
        int point = model.states() - 1;
        while (point >= 0 && model.actionNameIndex(point, policy[point]) == WAIT) {
            point--;
        }
        if (point < 0) {
            return "Never order.";
        }
        int upTo = model.actionNameIndex(point, policy[point]);
        int same = point;
        while (same > 0 && model.actionNameIndex(same - 1, policy[same - 1]) == upTo) {
            same--;
        }
        int units = upTo - point;
        return (level(point) < 0
                        ? "When the backlog reaches " + Words.count(-level(point))
                        : "When stock falls to " + Words.count(level(point)))
                + ", order up to " + Words.count(level(upTo)) + ": " + Words.count(units, "unit", "units")
                + " at a time."
                + (same == 0
                        ? ""
                        : " The action differs at stock " + Words.count(level(same - 1))
                                + ", which matters only for a start that low or lower.");
    }

    @Override
    public Map<String, Object> measures(Model model, int[] policy, double[] probability) {
        double onHand = 0;
        double backlog = 0;
        double filled = 0;
        double lost = 0;
        double orders = 0;
        double units = 0;
        for (int state = 0; state < model.states(); state++) {
            double share = probability[state];
            int upTo = model.actionNameIndex(state, policy[state]);
            int level = level(upTo == WAIT ? state : upTo);
            onHand += share * Math.max(level, 0);
            backlog += share * Math.max(-level, 0);
            filled += level > 0 ? share : 0;
            if (upTo != WAIT) {
                orders += share * stock.demandRate;
                units += share * stock.demandRate * (upTo - state);
            } else if (state == 0) {
                lost = share;
            }
        }
        MeasureMap costs = new MeasureMap()
                .put("setup", stock.setupCost * orders)
                .put("purchases", stock.unitCost * units)
                .put("holding", stock.holdingCost * onHand)
                .putIf(stock.backlog > 0, "backlog", stock.backlogCost * backlog)
                .put("lostSales", stock.lostSaleCost * stock.demandRate * lost);
        return new MeasureMap()
                .put("meanStock", onHand)
                .putIf(stock.backlog > 0, "meanBacklog", backlog)
                .putShare("fillRate", filled)
                .putShare("lossProbability", lost)
                .put("orderFrequency", orders)
                .put("meanOrderSize", units / orders)
                .put("costs", costs)
                .toMap();
    }
}
