package io.skipfree.formats.sales;

import io.skipfree.formats.cases.TableFields;
import io.skipfree.formats.sales.columns.ChosenColumns;
import io.skipfree.formats.sales.columns.Roles;
import io.skipfree.formats.table.Rows;
import io.skipfree.formats.text.Hints;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The form field {@code where}. A row must have one of the values that are given for each column. */
final class RowFilter {

    private final Map<Integer, List<String>> wanted = new LinkedHashMap<>();
    private final Set<List<Object>> met = new HashSet<>();
    private final Map<Integer, Set<String>> others = new HashMap<>();
    private final Roles roles;

    RowFilter(Roles roles, TableFields fields) {
        this.roles = roles;
        Objects.requireNonNullElse(fields.text("where"), "")
                .lines()
                .filter(line -> !line.isBlank())
                .forEach(condition -> {
                    int equals = condition.indexOf('=');
                    if (equals < 1) {
                        throw fields.wrong("where", "a column and its value, such as type=Sale");
                    }
                    wanted.computeIfAbsent(
                                    new ChosenColumns(roles, fields)
                                            .column(
                                                    "where",
                                                    condition
                                                            .substring(0, equals)
                                                            .strip()),
                                    column -> new ArrayList<>())
                            .add(condition.substring(equals + 1).strip());
                });
    }

    boolean filters(int column) {
        return wanted.containsKey(column);
    }

    boolean keeps(Rows rows) {
        boolean keeps = true;
        for (Map.Entry<Integer, List<String>> condition : wanted.entrySet()) {
            String text = rows.text(condition.getKey());
            String match = condition.getValue().stream()
                    .filter(text::equalsIgnoreCase)
                    .findFirst()
                    .orElse(null);
            Set<String> seen = others.computeIfAbsent(condition.getKey(), column -> new LinkedHashSet<>());
            if (match != null) {
                met.add(List.of(condition.getKey(), match));
            } else if (seen.size() < 20) {
                seen.add(text);
            }
            keeps &= match != null;
        }
        return keeps;
    }

    /** After the last row, refuses a value that none had, as it is most likely mistyped. */
    void requireEachMet() {
        wanted.forEach((column, values) -> values.stream()
                .filter(value -> !met.contains(List.of(column, value)))
                .findFirst()
                .ifPresent(value -> {
                    throw new RefusedException(
                            RefusedException.Reason.INVALID,
                            Fault.Place.NOWHERE,
                            "where asks for " + Words.quote(value) + " under " + roles.named(column)
                                    + ", and no row has it."
                                    + Hints.likelyOrAll(
                                            value,
                                            List.copyOf(others.getOrDefault(column, Set.of())),
                                            "Its other values are"));
                }));
    }
}
