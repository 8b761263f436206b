package io.skipfree.formats.sales;

import io.skipfree.formats.cases.ParameterColumn;
import io.skipfree.formats.cases.RequestShape;
import io.skipfree.formats.sales.columns.ColumnUnit;
import io.skipfree.formats.sales.columns.ParameterMatch;
import io.skipfree.formats.sales.columns.Roles;
import io.skipfree.formats.sales.columns.TimeSpan;
import io.skipfree.formats.table.CellNumbers;
import io.skipfree.formats.table.Rows;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Reads a row's parameters, each in the unit of its header or its cell. */
final class ParameterCells {

    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
    private static final Pattern LIST = Pattern.compile("\\[?\\h*+(?:-?\\d++(?:\\.\\d++)?(?:,\\h++|[;|\\h]*+))++]?");
    private static final Pattern WITH_UNIT = Pattern.compile("([\\d.,]++)\\h*+(\\p{L}[\\p{L}\\h.]*+)");

    private static final Pattern SHOWN_WORDS = Pattern.compile("\"([^\"]++)\"");

    /** A bare dollar sign in a format is whatever the reader's locale has, so it says nothing. */
    private static final Pattern SHOWN_CURRENCY = Pattern.compile("(?:\\[\\$|[\"\\\\](?=[€£¥₹]))([^-\\]\"#0;]++)");

    /** A value, and the unit of time that it is in if that is not the model's. */
    record Value(JsonNode json, @Nullable TimeSpan time) {
        @Override
        public String toString() {
            return json + (time == null ? "" : " (" + time.plural() + ")");
        }
    }

    private final Rows rows;
    private final Roles roles;
    private final TableNumbers numbers;
    private final boolean losesSales;
    private final int currencies;
    private final Map<Integer, Integer> timeUnits = new HashMap<>();

    /** The currency of the first amount that had one, and where that was. */
    private String currency;

    private String currencySource = "the request's \"units\"";

    ParameterCells(Rows rows, Roles roles, TableNumbers numbers, RequestShape shape, String currency) {
        this.rows = rows;
        this.roles = roles;
        this.numbers = numbers;
        losesSales = shape.shared("/model/shortage").asString("").equals("lost");
        this.currency = currency;
        currencies = roles.currencies();
        roles.parameters().forEach(this::checkUnit);
    }

    /** That of the table's amounts, or "". */
    String currency() {
        return currency;
    }

    /** A unit is converted or refused, and never dropped. */
    private void checkUnit(int column, ParameterMatch match) {
        ColumnUnit unit = match.unit();
        ParameterColumn parameter = match.parameter();
        List<String> ofSales = Stream.concat(
                        roles.all(Roles.Role.QUANTITY).stream(),
                        roles.all(Roles.Role.HISTORY).stream().limit(1))
                .flatMap(sales -> ColumnUnit.inBrackets(roles.heading(sales).name()).unknown().stream())
                .toList();
        String flaw = null;
        if (!ofSales.containsAll(unit.unknown())) {
            flaw = "has the unit " + Words.quote(String.join(" ", unit.unknown())) + ", which cannot be converted";
        } else if (unit.time() != null && parameter.timePower(losesSales) == 0) {
            flaw = "is in " + unit.time().plural() + ", but " + Words.quote(parameter.name())
                    + " is no time and no rate";
        } else if (unit.isPercent() && !parameter.isShare()) {
            flaw = "is in percent, but " + Words.quote(parameter.name()) + " is no share"
                    + (parameter.name().equals("holdingCost")
                            ? ". For a share of the unit cost, write \"% per year\""
                            : "");
        } else if (!unit.currency().isEmpty() && !parameter.isMoney() && !parameter.isUnder("constraints")) {
            flaw = "is in " + unit.currency() + ", but " + Words.quote(parameter.name()) + " is no amount of money";
        } else if (!isTheCurrency(unit.currency(), roles.named(column))) {
            flaw = "is in " + unit.currency() + ", but " + currencySource + " is in " + currency;
        }
        if (flaw != null) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.cell(roles.top.headerLine(), column + 1),
                    "The column " + roles.named(column) + " " + flaw + ". Convert it, or mend its header.");
        }
    }

    private boolean isTheCurrency(String found, String source) {
        if (currency.isEmpty() && !found.isEmpty()) {
            currency = found;
            currencySource = source;
        }
        return found.isEmpty() || found.equals(currency);
    }

    /** The row's values. An empty cell gives none. */
    Map<ParameterColumn, Value> read() throws BadCell {
        Map<ParameterColumn, Value> values = new LinkedHashMap<>();
        for (Map.Entry<Integer, ParameterMatch> each : roles.parameters().entrySet()) {
            int column = each.getKey();
            if (column >= rows.count() && rows.sheet() == null) {
                throw new BadCell(
                        rows.line(),
                        column,
                        "the row ends before " + roles.named(column) + ". Check that it is whole.");
            }
            if (!rows.isMissing(column)) {
                values.put(each.getValue().parameter(), value(column, each.getValue()));
            }
        }
        return values;
    }

    private Value value(int column, ParameterMatch match) throws BadCell {
        String text = rows.text(column);
        ParameterColumn parameter = match.parameter();
        rows.requireCalculated(column);
        return switch (parameter.type()) {
            case "string" ->
                new Value(
                        JSON.stringNode(parameter.choices().stream()
                                .filter(text::equalsIgnoreCase)
                                .findFirst()
                                .orElse(text)),
                        null);
            case "boolean" ->
                switch (text.toLowerCase(Locale.ROOT)) {
                    case "true", "yes", "y", "1" -> new Value(JSON.booleanNode(true), null);
                    case "false", "no", "n", "0" -> new Value(JSON.booleanNode(false), null);
                    default -> throw bad(column, "true or false");
                };
            case "array" ->
                new Value(list(column, match.unit().scale()), match.unit().time());
            default -> number(column, parameter, match.unit());
        };
    }

    private Value number(int column, ParameterColumn parameter, ColumnUnit unit) throws BadCell {
        String text = rows.text(column);
        double value = numbers.read(column, CellNumbers.Kind.AMOUNT);
        TimeSpan time = parameter.timePower(losesSales) == 1 ? timeOf(column, unit) : unit.time();
        Matcher timed = WITH_UNIT.matcher(text);
        if (Double.isNaN(value) && parameter.timePower(losesSales) == 1 && timed.matches()) {
            ColumnUnit own = ColumnUnit.of(ColumnUnit.tokens(timed.group(2)));
            time = own.time();
            value = time == null || !own.unknown().isEmpty() ? Double.NaN : numbers.read(timed.group(1), column);
        }
        boolean hasSign = text.endsWith("%");
        if (!Double.isFinite(value)
                || (hasSign && !parameter.isShare())
                || (!numbers.currency().isEmpty() && !parameter.isMoney() && !parameter.isUnder("constraints"))) {
            throw bad(column, hasSign ? "a number, and not a percentage" : "a number");
        }
        String own = numbers.currency().isEmpty() && parameter.isMoney() ? currencyOf(column) : numbers.currency();
        if (!isTheCurrency(own, "line " + rows.line())) {
            throw new BadCell(
                    rows.line(),
                    column,
                    Words.quote(text) + " under " + roles.named(column) + " is in " + own + ", but " + currencySource
                            + " is in " + currency + ". Use one currency.");
        }
        boolean isYearly = parameter.name().endsWith("PerYear") && (time == null || time == TimeSpan.YEAR);
        if (unit.isPercent() && !hasSign && value > (isYearly ? 0 : 0.5) && value < 1) {
            throw bad(
                    column,
                    "written as " + Words.number(100 * value) + " or, if it is less than one percent, as "
                            + Words.number(value) + "%");
        }
        return new Value(json(value * unit.scale() / (unit.isPercent() && !hasSign ? 100 : 1)), time);
    }

    /** A duration's unit may stand in the next cell, in the header, or in a workbook's format. */
    private @Nullable TimeSpan timeOf(int column, ColumnUnit unit) throws BadCell {
        int beside = timeUnits.computeIfAbsent(column, roles::timeUnitsOf);
        if (beside != Roles.NONE) {
            TimeSpan own = ColumnUnit.of(ColumnUnit.tokens(rows.text(beside))).time();
            if (own == null && unit.time() == null) {
                throw bad(beside, "a unit of time");
            }
            return own != null ? own : unit.time();
        }
        Matcher shown = SHOWN_WORDS.matcher(Objects.requireNonNullElse(rows.format(column), ""));
        return unit.time() == null && shown.find()
                ? ColumnUnit.of(ColumnUnit.tokens(shown.group(1))).time()
                : unit.time();
    }

    /** That of an amount with no sign of its own: from the row's column of currencies, or from a workbook's format. */
    private String currencyOf(int column) {
        Matcher shown = SHOWN_CURRENCY.matcher(Objects.requireNonNullElse(rows.format(column), ""));
        String written = currencies != Roles.NONE ? rows.text(currencies) : shown.find() ? shown.group(1) : "";
        return written.isEmpty()
                ? ""
                : ColumnUnit.of(ColumnUnit.tokens(written)).currency();
    }

    private JsonNode list(int column, double scale) throws BadCell {
        String text = rows.text(column);
        String spaced = text.startsWith("[") ? text.replace(",", ", ") : text;
        if (!LIST.matcher(spaced).matches()) {
            throw bad(column, "a list of numbers such as [1, 0, 2.5]");
        }
        ArrayNode list = JSON.arrayNode();
        Pattern.compile("-?[\\d.]++")
                .matcher(spaced)
                .results()
                .forEach(number -> list.add(json(scale * Double.parseDouble(number.group()))));
        return list;
    }

    /** A whole number is written as one, and what binary arithmetic adds to a decimal is taken off again. */
    static JsonNode json(double value) {
        double tidy = value == Math.rint(value) || !Double.isFinite(value)
                ? value
                : new BigDecimal(value).round(new MathContext(15)).doubleValue();
        return Math.abs(tidy) < 1e15 && tidy == Math.rint(tidy) ? JSON.numberNode((long) tidy) : JSON.numberNode(tidy);
    }

    private BadCell bad(int column, String expected) {
        return new BadCell(
                rows.line(),
                column,
                Words.quote(rows.text(column)) + " under " + roles.named(column) + " must be " + expected + ".");
    }
}
