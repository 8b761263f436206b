package io.skipfree.formats.sales;

import io.skipfree.formats.cases.Examples;
import io.skipfree.formats.cases.ReadingNotes;
import io.skipfree.formats.sales.columns.Roles;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.Words;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Joins the second file to the items of the first, by name and place. */
final class ItemsFile {

    /** What messages about that file begin with. */
    static final String OPENING = "In the file of items: ";

    private ItemsFile() {}

    static void join(List<ItemRecord> items, List<ItemRecord> rows, Roles roles, Meter meter, ReadingNotes notes) {
        boolean byPlace = roles.one(Roles.Role.LOCATION) != Roles.NONE
                && !items.get(0).place.isEmpty();
        boolean hasStock = roles.parameters().values().stream()
                .anyMatch(match -> match.parameter().isUnder("stock"));
        if (hasStock && !byPlace && !items.get(0).place.isEmpty()) {
            throw notes.refusal(
                    Fault.Place.NOWHERE,
                    "The sales are read by place, and the file of items gives stock with no place. Add the column of places to it.");
        }
        Map<List<String>, List<ItemRecord>> exact =
                rows.stream().collect(Collectors.groupingBy(row -> key(row, byPlace, name -> name)));
        Map<List<String>, List<ItemRecord>> alike =
                rows.stream().collect(Collectors.groupingBy(row -> key(row, byPlace, ItemRows::spelling)));
        Map<List<String>, Long> sold = items.stream()
                .collect(Collectors.groupingBy(item -> key(item, byPlace, name -> name), Collectors.counting()));
        Set<ItemRecord> used = Collections.newSetFromMap(new IdentityHashMap<>());
        Examples respelt = new Examples();
        Examples missing = new Examples();
        for (ItemRecord item : items) {
            List<ItemRecord> own = exact.get(key(item, byPlace, name -> name));
            if (own == null) {
                own = alike.getOrDefault(key(item, byPlace, ItemRows::spelling), List.of()).stream()
                        .filter(row -> !sold.containsKey(key(row, byPlace, name -> name)))
                        .toList();
                own.forEach(row -> respelt.add(Words.quote(row.name()) + " for " + Words.quote(item.name())));
            }
            if (own.isEmpty()) {
                missing.addName(item.name());
                item.warnings.add("The file of items has no row for it.");
            } else if (own.size() > 1 && hasStock) {
                item.fail(new Fault(
                        Fault.Place.NOWHERE,
                        OPENING + "lines " + own.get(0).line + " and " + own.get(1).line
                                + " both give its stock. Give it one row."));
            } else if (hasStock && sold.getOrDefault(key(item, byPlace, name -> name), 0L) > 1) {
                item.fail(
                        new Fault(
                                Fault.Place.NOWHERE,
                                "The item has more than one row of sales, and one stock, so it would be ordered twice. Give it one row, or read both files by place."));
            }
            used.addAll(own);
            own.forEach(row -> add(item, row));
            meter.scratch(50L * item.values.size());
        }
        Examples unsold = new Examples();
        rows.stream().filter(row -> !used.contains(row)).forEach(row -> unsold.addName(row.name()));
        if (used.isEmpty()) {
            throw notes.refusal(
                    Fault.Place.NOWHERE,
                    "The two files have no item in common: one has "
                            + Words.quote(items.get(0).name()) + ", and the other "
                            + Words.quote(rows.get(0).name()) + ". Check which column is the item in each.");
        }
        respelt.warn(
                notes.warnings(),
                "Some items differ between the two files in capitals or leading zeros, and were joined");
        missing.warn(notes.warnings(), "Some items have no row in the file of items");
        unsold.warn(notes.warnings(), "Some rows of the file of items have no sales, and were left out");
    }

    private static List<String> key(ItemRecord record, boolean byPlace, UnaryOperator<String> spelling) {
        return List.of(spelling.apply(record.item), byPlace ? spelling.apply(record.place) : "");
    }

    private static void add(ItemRecord item, ItemRecord row) {
        Fault fault = row.fault;
        try {
            item.add(row.values, row.line, "in the other file or on another row");
        } catch (BadCell bad) {
            fault = bad.fault;
        }
        if (fault != null) {
            item.fail(new Fault(Fault.Place.NOWHERE, OPENING + fault.detail()));
        }
    }
}
