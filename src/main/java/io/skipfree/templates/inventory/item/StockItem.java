package io.skipfree.templates.inventory.item;

import static io.skipfree.templates.inventory.item.ReorderRule.UNLIMITED;

import io.skipfree.model.Limit;
import io.skipfree.model.Words;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.Usage;
import io.skipfree.templates.finding.Finding;
import io.skipfree.templates.finding.StockFinding;
import io.skipfree.templates.inventory.demand.CountingUnit;
import io.skipfree.templates.inventory.demand.Demand;
import io.skipfree.templates.schema.Given;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An item that is reviewed once a period, in whole counts of a unit, and what its models share. */
public final class StockItem {

    private static final int SHORT_HISTORY = 12;

    public final ItemTerms terms;
    public final Given given;
    public final CountingUnit unit;
    public final Demand demand;
    public final int leadTime;
    public final boolean losesSales;
    public final StockCosts costs;
    public final double shortageCost;
    public final int capacity;
    public final int pack;

    /** Both are in whole packs, and at least one. */
    public final int minOrder;

    public final int maxOrder;

    public StockItem(ItemTerms terms, CountingUnit unit, Budget budget) {
        this.terms = terms;
        this.unit = unit;
        given = terms.given();
        demand = terms.law().counted(unit, budget);
        leadTime = terms.leadTime();
        losesSales = terms.losesSales();
        costs = terms.costs().per(unit);
        shortageCost = costs.shortage();
        capacity = counted(terms.capacity());
        pack = Math.max(counted(terms.pack()), 1);
        Demand.requireSmall(unit.count(terms.minOrder()) + pack < UNLIMITED / 4.0);
        minOrder = pack * (int) Math.max(Math.ceil(unit.count(terms.minOrder()) / pack), 1);
        maxOrder = counted(terms.maxOrder()) / pack * pack;
    }

    private int counted(double quantity) {
        return (int) Math.min(unit.count(quantity), UNLIMITED);
    }

    public boolean hasMinimum() {
        return minOrder > pack;
    }

    public ReorderRule rule(Map<String, Object> fields) {
        return RuleFields.periodic(fields, this);
    }

    /**
     * What a rule orders at a position: as many whole packs as its level and the largest order allow. Less than the
     * minimum is raised to it, if there is room.
     */
    public int quantity(ReorderRule rule, int position) {
        if (position > rule.reorderPoint()) {
            return 0;
        }
        int wanted = (int) (Math.min(rule.orderUpTo() - position, Math.min(rule.maxOrder(), maxOrder)) / pack * pack);
        return wanted == 0 || wanted >= minOrder ? wanted : position + minOrder <= capacity ? minOrder : 0;
    }

    /** The nearest rule that can be followed, and in which no order is raised to the minimum. */
    public ReorderRule allowed(long point, long level, long cap) {
        long top = Math.min(level, capacity);
        top = losesSales ? Math.max(top, minOrder) : top;
        long reorderPoint = Math.max(Math.min(point, top - minOrder), losesSales ? 0 : -UNLIMITED);
        long most = Math.max(cap, minOrder) / pack * pack;
        return new ReorderRule(
                reorderPoint, top, most >= Math.min(top, maxOrder) || cap >= UNLIMITED ? UNLIMITED : most);
    }

    /** The highest position that a rule can bring about. */
    public int highestUnder(ReorderRule rule) {
        long raised = hasMinimum() && !(losesSales && rule.reorderPoint() < 0)
                ? rule.reorderPoint() + minOrder
                : Long.MIN_VALUE;
        return (int) Math.min(Math.max(rule.orderUpTo(), raised), capacity);
    }

    public double economicOrder() {
        return Math.min(
                costs.setup() == 0 ? 0 : Math.sqrt(2 * costs.setup() * demand.mean / costs.holding()), capacity);
    }

    public double deviation() {
        return Math.sqrt(terms.law().variance()) / unit.size();
    }

    public MeasureSet measures(StockCosts.Flows flows) {
        return costs.measures(flows, demand.mean, unit.size(), !losesSales, losesSales);
    }

    /**
     * A generous bound on how far above the stock that covers demand an order is worth taking the position. It is a
     * multiple of the economic order quantity, unless Veinott's bound, setup cost over holding cost, is less.
     */
    public double orderSpan(double multiple) {
        if (costs.holding() == 0) {
            return UNLIMITED;
        }
        double periods = costs.setup() / costs.holding();
        double span = Math.min(periods, multiple * Math.sqrt(2 * periods * demand.mean) + demand.covering(0.01));
        for (Limit limit : given.limits()) {
            double asked = switch (limit.measure()) {
                case "orderFrequency" -> limit.atMost() ? demand.mean / limit.bound() : 0;
                case "costs.setup" -> limit.atMost() ? demand.mean * costs.setup() / limit.bound() : 0;
                case "meanOrderSize", "meanStock" -> limit.atMost() ? 0 : unit.count(limit.bound());
                case "costs.holding" -> limit.atMost() ? 0 : limit.bound() / costs.holding();
                default -> 0;
            };
            span = Double.isFinite(asked) ? Math.max(span, multiple * asked) : span;
        }
        return Math.ceil(span);
    }

    /** The share of demand that the strictest limit on service lets go unmet, or 1 if there is none. */
    public double shortageAllowed() {
        double allowed = 1;
        for (Limit limit : given.limits()) {
            allowed = Math.min(
                    allowed,
                    switch (limit.measure()) {
                        case "fillRate" -> limit.atMost() ? 1 : 1 - limit.bound();
                        case "lossProbability" -> limit.atMost() ? limit.bound() : 1;
                        case "meanBacklog" -> limit.atMost() ? unit.count(limit.bound()) / demand.mean : 1;
                        case "costs.backlog", "costs.lostSales" ->
                            limit.atMost() ? limit.bound() / (shortageCost * demand.mean) : 1;
                        default -> 1;
                    });
        }
        return allowed > 0 ? allowed : 0;
    }

    /** The share of one period's mean demand that these units are. */
    public double shareOfDemand(double units, double ifThereIsNone) {
        return demand.last == 0 ? ifThereIsNone : units / demand.mean;
    }

    /** The unit, and whatever the law of demand has to report. */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>(List.of(new StockFinding.Unit(unit.quantity(1))));
        findings.addAll(terms.law().findings());
        return findings;
    }

    public List<String> assumptions(Horizon horizon) {
        List<String> assumptions = new ArrayList<>(List.of(
                Objects.requireNonNullElse(
                        terms.law().assumption(),
                        terms.periodsObserved() == 0
                                ? "Each period's demand is independent of the others and has the same law, with no trend or season."
                                : "Each period's demand is drawn afresh from the "
                                        + Words.count(terms.periodsObserved(), "period", "periods")
                                        + " of the history, so it has no trend or season and is never above "
                                        + unit.words(demand.last) + "."),
                leadTime == 0
                        ? "An order arrives at once, before that period's demand."
                        : "Every order arrives in full, exactly " + Words.count(leadTime, "period", "periods")
                                + " later, before that period's demand.",
                losesSales
                        ? "Demand that finds no stock is lost."
                        : "Demand that finds no stock waits, and none is lost.",
                "Stock does not perish."));
        if (!horizon.isAverage()) {
            assumptions.add("The value is for a start with nothing on hand, owed or on order.");
        }
        if (horizon.isFinite()) {
            assumptions.add("What is left or owed at the end is worth nothing and costs nothing more.");
        }
        return assumptions;
    }

    /** Warns of the parameters, and of how they and the baseline's rule were counted. */
    public List<String> inputWarnings(@Nullable Map<String, Object> baseline) {
        List<String> warnings = new ArrayList<>(terms.warnings());
        if (terms.periodsObserved() > 0 && terms.periodsObserved() < SHORT_HISTORY) {
            warnings.add(
                    "The history has only " + Words.count(terms.periodsObserved(), "period", "periods")
                            + ", so it may well miss the high demands that safety stock is for. Give a longer one, or a mean and a variance.");
        }
        warnings.addAll(UnitChoice.warnings(terms, unit));
        if (baseline != null) {
            warnings.addAll(RuleFields.roundingWarnings(baseline, this));
        }
        return warnings;
    }

    /**
     * Warns of what an optimum suggests about the inputs.
     *
     * @param ordersAtAll whether any state's main action is an order, at any stage
     * @param position after ordering
     */
    public List<String> warnings(
            @Nullable Map<String, Object> baseline,
            MeasureSet measures,
            Usage usage,
            boolean ordersAtAll,
            Flow position) {
        if (demand.last == 0) {
            return List.of("Demand is always 0, so there is nothing to stock.");
        }
        List<String> warnings = new ArrayList<>(inputWarnings(baseline));
        if (losesSales && !ordersAtAll && measures.value(usage, "orderFrequency") == 0) {
            warnings.add(terms.costs().neverOrderWarning("shortageCost"));
        } else if (usage.mean((state, name) -> name != OrderNames.WAIT && position.at(state, name) == capacity ? 1 : 0)
                > 0) {
            warnings.add("The answer orders up to \"capacity\", " + unit.words(capacity)
                    + ". If that is not a real limit, leave it out.");
        } else if (maxOrder < demand.mean) {
            warnings.add("\"maxOrder\" lets in " + unit.words(maxOrder) + " a period, less than the mean demand of "
                    + Figures.about(terms.law().mean()) + ".");
        } else {
            warnings.addAll(StockCosts.serviceWarnings(given, measures.value(usage, "fillRate"), "shortageCost"));
        }
        return warnings;
    }
}
