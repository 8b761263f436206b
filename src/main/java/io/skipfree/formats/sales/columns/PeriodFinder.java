package io.skipfree.formats.sales.columns;

import io.skipfree.formats.cases.ReadingNotes;
import io.skipfree.formats.text.Hints;
import io.skipfree.model.Fault;
import io.skipfree.model.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the columns of a wide file that each hold one period's sales. */
record PeriodFinder(Roles roles, ColumnContents holds, ReadingNotes notes) {

    /** The largest set of alike headers. Unless the item's column is named, it is the first. */
    List<Integer> find(boolean isItemNamed) {
        Set<Integer> free = Set.copyOf(roles.free());
        return HeaderWords.periods(IntStream.range(0, roles.width())
                .mapToObj(column -> free.contains(column) && (column > 0 || isItemNamed) && !holds.words(column)
                        ? roles.heading(column).when()
                        : "")
                .toList());
    }

    /** Where each period has several columns, such as a quantity and a value, only the quantity's are sales. */
    void take(List<Integer> alike) {
        Map<String, List<Integer>> byMeasure = alike.stream()
                .collect(Collectors.groupingBy(
                        column -> roles.heading(column).what(), LinkedHashMap::new, Collectors.toList()));
        List<String> measures = List.copyOf(byMeasure.keySet());
        List<Integer> sales = alike;
        if (measures.size() > 1 && !measures.contains("")) {
            List<Integer> named = HeaderWords.QUANTITY.best(
                    measures.stream().map(Heading::key).toList());
            if (named.size() != 1) {
                throw notes.refusal(
                        Fault.Place.cell(roles.top.headerLine(), null),
                        "Each period has columns for " + Hints.list(measures)
                                + ", and it is not clear which holds the units sold. Name its columns as \"history\" in the form field columns.",
                        measures.stream()
                                .limit(6)
                                .map(measure -> new ReadingNotes.Offer(
                                        Words.quote(measure) + " is the units sold",
                                        "columns",
                                        byMeasure.getOrDefault(measure, List.of()).stream()
                                                .map(TableTop::letter)
                                                .collect(Collectors.joining(",", "{\"history\":\"", "\"}"))))
                                .toList());
            }
            sales = Objects.requireNonNull(byMeasure.get(measures.get(named.get(0))));
        }
        if (!sales.isEmpty() && sales.stream().allMatch(holds::money)) {
            throw notes.refusal(
                    Fault.Place.cell(roles.top.headerLine(), sales.get(0) + 1),
                    "The sales under " + roles.named(sales.get(0)) + " are in money, and must be in units.");
        }
        sales.forEach(column -> roles.take(column, Roles.Role.HISTORY));
    }
}
