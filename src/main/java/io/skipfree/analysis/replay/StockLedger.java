package io.skipfree.analysis.replay;

import io.skipfree.templates.replay.StockTerms;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * One item's stock and costs, period by period. It starts at the first rule's level, with nothing on order. Quantities
 * are decimals, so that stock which falls exactly to a fractional reorder point is seen to.
 */
final class StockLedger {
    private final StockTerms terms;
    private final Queue<BigDecimal> onOrder;
    private final List<Double> stockAtEnds = new ArrayList<>();

    /** On hand less what is owed, and the same with what is on order. */
    private BigDecimal stock = BigDecimal.ZERO;

    private BigDecimal position = BigDecimal.ZERO;
    private int orders;
    private double bought;
    private double held;
    private double shortages;
    private double demanded;
    private double filled;
    private @Nullable Double promised = 0.0;

    StockLedger(StockTerms terms) {
        this.terms = terms;
        onOrder = new ArrayDeque<>(Collections.nCopies(terms.leadTime(), BigDecimal.ZERO));
    }

    /** Orders by the rule, receives what is due, and meets the demand. */
    void play(Map<String, Object> rule, @Nullable Double gain, double demand) {
        if (stockAtEnds.isEmpty()) {
            stock = field(rule, "orderUpTo").max(BigDecimal.ZERO);
            position = stock;
        }
        BigDecimal order = order(rule);
        orders += order.signum();
        bought += order.doubleValue();
        onOrder.add(order);
        stock = stock.add(onOrder.remove());

        BigDecimal wanted = BigDecimal.valueOf(demand);
        BigDecimal served = wanted.min(stock.max(BigDecimal.ZERO));
        BigDecimal taken = terms.losesSales() ? served : wanted;
        stock = stock.subtract(taken);
        position = position.add(order).subtract(taken);

        demanded += demand;
        filled += served.doubleValue();
        held += Math.max(stock.doubleValue(), 0);
        shortages += terms.losesSales() ? wanted.subtract(served).doubleValue() : Math.max(-stock.doubleValue(), 0);
        promised = promised == null || gain == null ? null : promised + gain;
        stockAtEnds.add(stock.doubleValue());
    }

    /** As many whole packs as the level and the largest order allow, raised to the smallest order. */
    private BigDecimal order(Map<String, Object> rule) {
        BigDecimal point = field(rule, "reorderPoint");
        BigDecimal level = field(rule, "orderUpTo");
        boolean ordersWhatIsOwed = level.signum() == 0 && point.doubleValue() == -1;
        if (ordersWhatIsOwed ? position.signum() >= 0 : position.compareTo(point) > 0) {
            return BigDecimal.ZERO;
        }
        double most = rule.get("maxOrder") == null
                ? terms.maxOrder()
                : Math.min(field(rule, "maxOrder").doubleValue(), terms.maxOrder());
        BigDecimal wanted = level.subtract(position);
        wanted = Double.isFinite(most) ? wanted.min(BigDecimal.valueOf(most)) : wanted;
        BigDecimal least = BigDecimal.valueOf(terms.minOrder());
        if (terms.pack() == 0) {
            return wanted.max(least);
        }
        BigDecimal pack = BigDecimal.valueOf(terms.pack());
        BigDecimal packs = wanted.divide(pack, 0, ordersWhatIsOwed ? RoundingMode.CEILING : RoundingMode.FLOOR);
        return packs.signum() == 0
                ? packs
                : packs.max(least.divide(pack, 0, RoundingMode.CEILING)).multiply(pack);
    }

    /** Some clients send each number as a list of one. */
    private static BigDecimal field(Map<String, Object> rule, String name) {
        Object value = rule.get(name) instanceof List<?> boxed ? boxed.get(0) : rule.get(name);
        return BigDecimal.valueOf(((Number) Objects.requireNonNull(value)).doubleValue());
    }

    Replay close(@Nullable Replay baseline) {
        Map<String, Double> costs = new LinkedHashMap<>();
        costs.put("setup", terms.setupCost() * orders);
        costs.put("purchases", terms.unitCost() * bought);
        costs.put("holding", terms.holdingCost() * held);
        costs.put(terms.losesSales() ? "lostSales" : "backlog", terms.shortageCost() * shortages);
        return new Replay(
                stockAtEnds.size(),
                costs.values().stream().mapToDouble(Double::doubleValue).sum(),
                promised,
                demanded == 0 ? null : filled / demanded,
                held / stockAtEnds.size(),
                demanded,
                costs,
                List.copyOf(stockAtEnds),
                baseline);
    }
}
