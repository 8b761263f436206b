package io.skipfree.formats.sales.columns;

import io.skipfree.formats.cases.ParameterColumn;
import io.skipfree.formats.cases.RequestShape;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The parameter that a heading names, and the unit that it gives it in.
 *
 * @param by how surely it is named
 */
public record ParameterMatch(ParameterColumn parameter, ColumnUnit unit, By by) {

    /** The API's name, the form's label, or a word that planners use. */
    public enum By {
        NAME,
        LABEL,
        SYNONYM
    }

    private static final int MOST_WORDS = 12;

    private static final Map<String, Pattern> SYNONYMS = Map.ofEntries(
            synonyms("unitCost", "costprice|purchase(price|cost)|standardcost|itemcost|costperunit|einkaufspreis"),
            synonyms("setupCost", "fixed(order)?cost|order(ing)?cost|bestellkosten"),
            synonyms("holdingCost", "(inventory|carrying|storage)cost|lagerkosten"),
            synonyms("holdingRatePerYear", "(holding|carrying)(cost)?rate"),
            synonyms("shortageCost", "(stockout|backorder|penalty)cost"),
            synonyms(
                    "leadTime",
                    "lt|(supplier|vendor|purchase|replenishment|avg|average|mean|total)leadtime|(planned)?deliverytime|lieferzeit|wiederbeschaffungszeit"),
            synonyms("minOrder", "moq|min(imum)?order(quantity|qty|size)?|mindestbestellmenge"),
            synonyms("packSize", "casepack|ordermultiple|pack(qty|quantity)"),
            synonyms("demand.mean", "(mean|avg|average)?(demand|usage)"),
            synonyms("demand.standardDeviation", "(demand)?(std|stdev|stddev|sd|sigma)(of)?(demand)?"),
            synonyms(
                    "stock.onHand",
                    "(current|in)?stock(level)?|(qty|quantity|units|stock)(onhand|instock)|onhand(qty|quantity)|soh|bestand"),
            synonyms("stock.onOrder", "(qty|quantity|units|stock)onorder|onorder(qty|quantity)|openorders|incoming"),
            synonyms("stock.owed", "backorder(s|ed)?(qty|quantity)?"));

    private static Map.Entry<String, Pattern> synonyms(String parameter, String keys) {
        return Map.entry(parameter, Pattern.compile(keys));
    }

    /** The longest run of words that names one, where the words around it are a unit. Null if there is none. */
    static @Nullable ParameterMatch of(Heading heading, RequestShape shape) {
        String text = text(heading);
        List<String> words = ColumnUnit.tokens(Heading.withoutBrackets(text));
        for (int length = words.size(); length > 0 && words.size() <= MOST_WORDS; length--) {
            for (int from = 0; from <= Math.min(1, words.size() - length); from++) {
                ParameterMatch named = named(String.join("", words.subList(from, from + length)), shape);
                List<String> around = new ArrayList<>(words);
                around.subList(from, from + length).clear();
                if (named != null && ColumnUnit.of(around).unknown().isEmpty()) {
                    around.addAll(ColumnUnit.tokens(String.join(" ", Heading.inBrackets(text))));
                    return new ParameterMatch(named.parameter, ColumnUnit.of(around), named.by).yearly(shape);
                }
            }
        }
        return null;
    }

    /** For a column that the caller has assigned. Any unit among its words still counts, and the rest are its name. */
    static ParameterMatch given(ParameterColumn parameter, Heading heading, RequestShape shape) {
        String text = text(heading);
        List<String> words = new ArrayList<>(ColumnUnit.tokens(Heading.withoutBrackets(text)));
        words.removeIf(word -> (word.length() < 2 && !word.equals("%"))
                || word.equals("min")
                || !ColumnUnit.of(List.of(word)).unknown().isEmpty());
        List<String> bracketed = ColumnUnit.tokens(String.join(" ", Heading.inBrackets(text)));
        bracketed.stream().filter(ColumnUnit::namesUnit).forEach(words::add);
        return new ParameterMatch(parameter, ColumnUnit.of(words), By.NAME).yearly(shape);
    }

    /** Below the first, a cell with a digit is a note. */
    private static String text(Heading heading) {
        List<String> cells = heading.cells();
        return IntStream.range(0, cells.size())
                .filter(at -> at == 0
                        || ColumnUnit.isUnit(cells.get(at))
                        || cells.get(at).chars().noneMatch(Character::isDigit))
                .mapToObj(cells::get)
                .collect(Collectors.joining(" "));
    }

    private static @Nullable ParameterMatch named(String key, RequestShape shape) {
        ParameterColumn exact = shape.parameter(key);
        if (exact != null) {
            return new ParameterMatch(exact, ColumnUnit.NONE, By.NAME);
        }
        ParameterColumn labelled = shape.labelled(key);
        if (labelled != null) {
            return new ParameterMatch(labelled, ColumnUnit.NONE, By.LABEL);
        }
        return SYNONYMS.entrySet().stream()
                .filter(synonym -> synonym.getValue().matcher(key).matches())
                .map(synonym -> shape.parameter(synonym.getKey()))
                .filter(Objects::nonNull)
                .map(parameter -> new ParameterMatch(parameter, ColumnUnit.NONE, By.SYNONYM))
                .findFirst()
                .orElse(null);
    }

    /** A holding cost for a year, or in percent, is another parameter. */
    private ParameterMatch yearly(RequestShape shape) {
        boolean isPerYear = parameter.name().equals("holdingCostPerYear")
                || (parameter.name().equals("holdingCost") && unit.time() != null);
        ParameterColumn other = !isPerYear
                ? null
                : unit.isPercent()
                        ? shape.parameter("holdingRatePerYear")
                        : unit.time() == TimeSpan.YEAR ? shape.parameter("holdingCostPerYear") : null;
        return other == null ? this : new ParameterMatch(other, unit, by);
    }
}
