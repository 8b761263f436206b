package io.skipfree.templates.inventory;

import io.skipfree.model.Model;
import io.skipfree.model.Words;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.advice.NamedPolicy;
import io.skipfree.templates.advice.Performance;
import io.skipfree.templates.common.Json;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.inventory.demand.CountingUnit;
import io.skipfree.templates.inventory.item.CycleCosts;
import io.skipfree.templates.inventory.item.OrderNames;
import io.skipfree.templates.inventory.item.ReorderRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The (s, S) rule to follow for an item that is watched all the time. */
record InventoryAdvice(InventoryParameters stock) {

    /** With no limits the optimum's own rule is the best. Under limits every rule is tried. */
    @Nullable
    Advice best(ReorderRule own, Template template, Model model, Evaluations evaluations) {
        List<ReorderRule> rules = new ArrayList<>(List.of(own));
        if (!evaluations.limits().isEmpty()) {
            int lowest = 1 - (int) stock.backlog;
            double[] visits = new double[model.states()];
            Arrays.fill(visits, 1);
            CycleCosts.Found found = CycleCosts.of(
                            lowest,
                            (int) stock.capacity,
                            (level, orders) ->
                                    stock.carryingCost(level) + orders * stock.demandRate * stock.costs.setup(),
                            stock.measures(
                                    (level, orders) -> level,
                                    (level, orders) -> 0,
                                    (level, orders) -> stock.demandRate),
                            evaluations.limits())
                    .bestRule(
                            Arrays.copyOf(visits, longestCycle(own, model)),
                            1,
                            lowest,
                            new Pacer(evaluations.budget().stop()));
            if (found != null) {
                rules.add(found.rule());
            }
        }
        return rules.stream()
                .map(rule -> advice(rule, template, model, evaluations))
                .filter(advice -> advice != null && evaluations.meetsLimits(advice.measures()))
                .min(Comparator.comparingDouble(Advice::objective))
                .orElse(null);
    }

    /** The capacity may be far beyond any order, and the search takes its product with this. */
    private static int longestCycle(ReorderRule own, Model model) {
        return (int) Math.min(model.states(), 100 + 4 * (own.orderUpTo() - own.reorderPoint()));
    }

    private @Nullable Advice advice(ReorderRule rule, Template template, Model model, Evaluations evaluations) {
        int[] policy = new NamedPolicy(model.actionNames(), nameInState(rule)).in(model);
        Performance performance = policy == null ? null : evaluations.evaluate(template, model, policy);
        if (performance == null) {
            return null;
        }
        Map<String, Object> facts = Json.object(
                "fillRate", Objects.requireNonNull(performance.measures().get("fillRate")));
        String sentence = rule.reorderPoint() < -stock.backlog ? "Keep no stock, and never order." : sentence(rule);
        return new Advice(
                sentence,
                rule.toMap(CountingUnit.ONE),
                facts,
                performance.objective(),
                performance.measures(),
                performance.policy(),
                List.of());
    }

    IntUnaryOperator nameInState(ReorderRule rule) {
        return state -> state - stock.backlog <= rule.reorderPoint()
                ? (int) (rule.orderUpTo() + stock.backlog)
                : OrderNames.WAIT;
    }

    String sentence(ReorderRule rule) {
        int point = (int) rule.reorderPoint();
        String when = stock.leadTime > 0
                ? "When stock on hand and on order, less what is owed, falls to " + Words.count(point)
                : point < 0
                        ? "When the backlog reaches " + Words.count(-point)
                        : "When stock falls to " + Words.count(point);
        return when + ", order up to " + Words.count((double) rule.orderUpTo()) + ": "
                + Words.count((int) rule.orderUpTo() - point, "unit", "units") + " at a time.";
    }
}
