package io.skipfree.formats.sales;

import io.skipfree.demand.history.History;
import io.skipfree.formats.Case;
import io.skipfree.formats.cases.Examples;
import io.skipfree.formats.cases.ParameterColumn;
import io.skipfree.formats.cases.ReadingNotes;
import io.skipfree.formats.cases.ReadingNotes.Offer;
import io.skipfree.formats.cases.RequestShape;
import io.skipfree.formats.sales.columns.TimeSpan;
import io.skipfree.formats.sales.dates.SalesCalendar;
import io.skipfree.formats.sales.dates.SalesDates;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Makes a case of each item, in the model's units. A history is spelt out only when its case is asked for. */
final class ItemCases extends AbstractList<Case> {

    /** What summing fractions can leave over, as a share of the sum. */
    private static final MathContext DIGITS = new MathContext(12);

    /** In years. Seven days that are read as months are the least that this catches. */
    private static final double LONG_LEAD_TIME = 0.55;

    private final List<ItemRecord> items;
    private final RequestShape shape;
    private final @Nullable SalesCalendar calendar;
    private final @Nullable TimeSpan time;
    private final boolean fromFirstSale;
    private final Set<ParameterColumn> columns;

    /**
     * @param calendar null for a table of parameters
     * @param time the model's unit, if it is known
     * @param columns the parameters that the files have columns for
     */
    ItemCases(
            List<ItemRecord> items,
            RequestShape shape,
            @Nullable SalesCalendar calendar,
            @Nullable TimeSpan time,
            boolean fromFirstSale,
            Set<ParameterColumn> columns) {
        this.items = items;
        this.shape = shape;
        this.calendar = calendar;
        this.time = time;
        this.fromFirstSale = fromFirstSale;
        this.columns = columns;
    }

    @Override
    public int size() {
        return items.size();
    }

    @Override
    public Case get(int index) {
        ItemRecord item = items.get(index);
        Fault fault = fault(item);
        if (fault != null) {
            return failed(item, fault);
        }
        List<String> warnings = new ArrayList<>(item.warnings);
        Map<ParameterColumn, JsonNode> values = new LinkedHashMap<>();
        item.values.forEach((parameter, value) -> values.put(parameter, converted(parameter, value, warnings::add)));
        lacking(item)
                .forEach(parameter -> warnings.add("It has no " + Words.quote(parameter.name())
                        + " of its own, and takes " + fallback(item, parameter) + "."));
        History history = history(item);
        if (history != null && history.firstObserved() < history.timeline().length()) {
            values.put(Objects.requireNonNull(shape.parameter(RequestShape.HISTORY)), spelt(history, warnings));
        } else if (history != null
                && item.values.keySet().stream().noneMatch(parameter -> parameter.isUnder("demand"))) {
            return failed(
                    item,
                    new Fault(
                            Fault.Place.NOWHERE,
                            "The item has no history: all its quantities are empty. Write 0 where none was sold, or send blanks=zero."));
        }
        if (returns(item) > 0 && calendar != null && calendar.timeline().first() != null) {
            warnings.add(
                    "Returns of " + Words.number(returns(item)) + " in all were taken off the sales of their periods.");
        }
        return new Case(item.name(), shape.patch(values), List.copyOf(warnings), null);
    }

    private static Case failed(ItemRecord item, Fault fault) {
        return new Case(item.name(), "{}".getBytes(StandardCharsets.UTF_8), List.of(), fault);
    }

    private @Nullable Fault fault(ItemRecord item) {
        Fault fault = item.fault;
        for (int at = 0;
                at < item.count
                        && fault == null
                        && calendar != null
                        && !calendar.faults().isEmpty();
                at++) {
            fault = calendar.faults().get(item.dates[at]);
        }
        return fault;
    }

    /** The parameters whose cells are blank, unless it gives the same thing in another way. */
    private Stream<ParameterColumn> lacking(ItemRecord item) {
        return columns.stream()
                .filter(parameter ->
                        !item.values.containsKey(parameter) && !shape.isReplaced(parameter, item.values.keySet()));
    }

    /** With no figure of stock at all, the defaults do not apply. */
    private String fallback(ItemRecord item, ParameterColumn parameter) {
        boolean hasNoStock = parameter.isUnder("stock")
                && !shape.shared("/model/stock").isObject()
                && item.values.keySet().stream().noneMatch(given -> given.isUnder("stock"));
        return hasNoStock ? "no order for today" : shape.fallback(parameter);
    }

    private @Nullable History history(ItemRecord item) {
        if (calendar == null) {
            return null;
        }
        History history = new History(calendar.timeline(), item.sales(calendar));
        return fromFirstSale ? history.fromFirstSale() : history;
    }

    private static double returns(ItemRecord item) {
        return -Arrays.stream(item.quantities, 0, item.count)
                .filter(quantity -> quantity < 0)
                .sum();
    }

    private static JsonNode spelt(History history, List<String> warnings) {
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        Examples negative = new Examples();
        for (int period = history.firstObserved(); period < history.timeline().length(); period++) {
            double sold = history.sales(period);
            if (!Double.isFinite(sold)) {
                list.addNull();
                continue;
            }
            sold = sold == Math.rint(sold)
                    ? sold
                    : Math.abs(sold) < 1e-9
                            ? 0
                            : new BigDecimal(sold).round(DIGITS).doubleValue();
            if (sold < 0) {
                negative.add(history.timeline().name(period) + " (" + Words.number(sold) + ")");
            }
            list.add(ParameterCells.json(Math.max(sold, 0)));
        }
        negative.warn(warnings, "Where returns exceed sales, demand counts as 0");
        return list;
    }

    /** In the model's unit of time. A lead time that must be whole is rounded up. */
    private JsonNode converted(ParameterColumn parameter, ParameterCells.Value value, Consumer<String> warnings) {
        TimeSpan given = value.time();
        TimeSpan wanted = parameter.name().endsWith("PerYear") ? TimeSpan.YEAR : time;
        double factor =
                given == null ? 1 : Math.pow(given.in(Objects.requireNonNull(wanted)), parameter.timePower(false));
        if (value.json().isArray() && factor != 1) {
            ArrayNode list = JsonNodeFactory.instance.arrayNode();
            value.json().forEach(each -> list.add(ParameterCells.json(each.asDouble() * factor)));
            return list;
        }
        if (!value.json().isNumber()) {
            return value.json();
        }
        JsonNode exact =
                factor == 1 ? value.json() : ParameterCells.json(value.json().asDouble() * factor);
        if (!parameter.name().equals("leadTime")
                || !parameter.type().equals("integer")
                || exact.isIntegralNumber()
                || exact.asDouble() < 0) {
            return exact;
        }
        int whole = (int) Math.min(Math.ceil(exact.asDouble()), Integer.MAX_VALUE);
        String period = wanted == null ? "period" : Words.label(wanted);
        warnings.accept("Its lead time of " + value.json() + (given == null ? "" : " " + given.plural())
                + " was rounded up to " + Words.count(whole, period, period + "s") + ".");
        return ParameterCells.json(whole);
    }

    /** Says what holds for several items, and refuses units that cannot be converted. */
    void review(ReadingNotes notes, Meter meter) {
        Examples faulty = new Examples();
        Examples returned = new Examples();
        Examples late = new Examples();
        Examples roundedUp = new Examples();
        Set<String> conversions = new LinkedHashSet<>();
        Examples slow = new Examples();
        Map<String, Examples> shared = new LinkedHashMap<>();
        for (ItemRecord item : items) {
            meter.scratch(1);
            if (fault(item) != null) {
                faulty.addName(item.name());
                continue;
            }
            item.values.forEach((parameter, value) -> {
                if (value.time() != null
                        && !parameter.name().endsWith("PerYear")
                        && value.time() != requireTime(parameter, value.time(), notes)) {
                    conversions.add(Words.quote(parameter.name()) + " from "
                            + value.time().plural());
                }
                converted(parameter, value, warning -> roundedUp.addName(item.name()));
                if (parameter.name().equals("leadTime")
                        && value.time() == null
                        && time != null
                        && value.json().asDouble(0) * time.in(TimeSpan.YEAR) >= LONG_LEAD_TIME) {
                    slow.addName(item.name());
                }
            });
            lacking(item)
                    .forEach(parameter -> shared.computeIfAbsent(
                                    "Some items have no " + Words.quote(parameter.name()) + " of their own, and take "
                                            + fallback(item, parameter),
                                    first -> new Examples())
                            .addName(item.name()));
            if (returns(item) > 0) {
                returned.addName(item.name());
            }
            History history = fromFirstSale ? null : history(item);
            if (history != null && history.startsLate()) {
                late.addName(item.name());
            }
        }
        if (!conversions.isEmpty()) {
            notes.warn("Converted to " + Objects.requireNonNull(time).plural() + ": " + String.join(", ", conversions)
                    + ".");
        }
        roundedUp.warn(notes.warnings(), "Some lead times were rounded up to whole periods");
        shared.forEach((opening, names) -> names.warn(notes.warnings(), opening));
        notes.warn(
                slow,
                "Some lead times have no unit, and are over half a year as periods",
                "If they are days, head their column \"Lead time (days)\".");
        returned.warn(notes.warnings(), "Negative quantities are returns, and were taken off their period's sales");
        Offer start = new Offer("Begin each history at its first sale", "start", "first-sale");
        notes.warn(
                late,
                "Some items seem to be newer than the file, and the periods before their first sale count as no demand",
                "To leave those out, send " + start.sent() + ".",
                start);
        faulty.warn(notes.warnings(), "Some items have a cell that cannot be read, and will fail");
    }

    private TimeSpan requireTime(ParameterColumn parameter, TimeSpan given, ReadingNotes notes) {
        if (time == null) {
            throw notes.refusal(
                    Fault.Place.NOWHERE,
                    "The table gives " + Words.quote(parameter.name()) + " in " + given.plural()
                            + ", and nothing says what the model's unit of time is. "
                            + (shape.takesPeriod()
                                    ? "Send the form field period as day, week or month."
                                    : "Give it in the request, as in \"units\": {\"time\": \"week\"}."),
                    shape.takesPeriod() ? SalesDates.everyPeriod() : List.of());
        }
        return time;
    }
}
