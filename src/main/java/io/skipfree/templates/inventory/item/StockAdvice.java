package io.skipfree.templates.inventory.item;

import io.skipfree.demand.history.Period;
import io.skipfree.model.Words;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.common.Json;
import io.skipfree.templates.inventory.demand.CountingUnit;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;

/** A periodic inventory's rule in words, with today's order. */
public record StockAdvice(StockItem item) {

    /** The advice to follow a rule that has these figures. */
    public Advice of(ReorderRule rule, double objective, Map<String, Object> measures) {
        Map<String, Object> facts = Json.object();
        Object fillRate = measures.get("fillRate");
        if (item.demand.last > 0 && fillRate != null) {
            facts.put("fillRate", fillRate);
        }
        if (item.terms.costs().unit() > 0 && measures.get("meanStock") instanceof Double stock) {
            facts.put("stockValue", stock * item.terms.costs().unit());
        }
        String sentence = sentence(rule);
        BigDecimal position = item.terms.position();
        if (position != null) {
            Number order = CountingUnit.plain(orderAt(rule, position));
            facts.put("orderNow", order);
            if (item.terms.costs().unit() > 0) {
                facts.put("orderValue", order.doubleValue() * item.terms.costs().unit());
            }
            sentence += " Today that stock is " + CountingUnit.words(CountingUnit.plain(position)) + ", so order "
                    + (order.doubleValue() == 0 ? "nothing" : CountingUnit.words(order)) + ".";
        }
        return new Advice(sentence, rule.toMap(item.unit), facts, objective, measures, null, List.of());
    }

    private String sentence(ReorderRule rule) {
        if (rule.equals(ReorderRule.NO_STOCK)) {
            return item.losesSales
                    ? "Keep no stock, and never order."
                    : "Keep no stock: order only what is owed and not yet on order.";
        }
        Period period = item.terms.period();
        return "Each " + (period == null ? "period" : Words.label(period)) + ", " + when(rule.reorderPoint())
                + order(rule) + ".";
    }

    /** The condition for an order, as in "if stock is 5 or less, ". */
    public String when(long point) {
        String stock = item.leadTime == 0
                ? "stock"
                : item.losesSales ? "stock on hand and on order" : "stock on hand and on order, less what is owed,";
        return "if " + stock + " is " + item.unit.words(point) + " or less, ";
    }

    /** What a rule does when it orders. */
    public String order(ReorderRule rule) {
        String level = item.unit.words(rule.orderUpTo());
        long most = Math.min(rule.maxOrder(), item.maxOrder);
        return (item.pack == 1
                        ? "order up to " + level
                        : "order as many packs of " + item.unit.words(item.pack) + " as keep it within " + level)
                + (item.hasMinimum() && rule.orderUpTo() - rule.reorderPoint() < item.minOrder
                        ? ", at least " + item.unit.words(item.minOrder)
                        : "")
                + (most < ReorderRule.UNLIMITED / 2 ? ", at most " + item.unit.words(most) + " at a time" : "");
    }

    /** In the user's units, since today's stock need not be a whole count. */
    private BigDecimal orderAt(ReorderRule rule, BigDecimal position) {
        boolean isNoStock = rule.equals(ReorderRule.NO_STOCK);
        if (isNoStock ? position.signum() >= 0 : position.compareTo(decimal(rule.reorderPoint())) > 0) {
            return BigDecimal.ZERO;
        }
        BigDecimal wanted =
                decimal(rule.orderUpTo()).subtract(position).min(decimal(Math.min(rule.maxOrder(), item.maxOrder)));
        BigDecimal least = BigDecimal.valueOf(item.terms.minOrder());
        if (item.terms.pack() == 0) {
            return wanted.max(least);
        }
        BigDecimal pack = BigDecimal.valueOf(item.terms.pack());
        BigDecimal packs = wanted.divide(pack, 0, isNoStock ? RoundingMode.CEILING : RoundingMode.FLOOR);
        return packs.max(least.divide(pack, 0, RoundingMode.CEILING)).multiply(pack);
    }

    private BigDecimal decimal(long count) {
        return new BigDecimal(item.unit.quantity(count).toString());
    }
}
