package io.skipfree.api.batch;

import io.skipfree.jobs.Batch;
import io.skipfree.jobs.BatchCase;
import io.skipfree.jobs.Batches;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A batch's cases for people, searched and sorted, with the totals of the whole. The rows are fetched again in their order. */
final class CaseTable {

    private static final int MOST_COLUMNS = 200;
    private static final int LONGEST_SORTED = 60;

    /** The columns that add up over a catalogue. */
    private static final List<String> SUMMED =
            List.of("orderValue", "stockValue", "measures.meanStock", "gain", "value", "baseline", "saving");

    record Column(String key, String heading) {}

    record Total(String heading, double value) {}

    private record Match(int number, @Nullable Object key) {}

    private final Batches batches;
    private final Batch batch;
    private final PlannerCells planner;
    private final List<String> keys = new ArrayList<>();
    private final Map<String, Double> sums = new HashMap<>();
    private final List<Match> matches = new ArrayList<>();
    private int toOrder;
    private int unpriced;
    private int simulated;

    CaseTable(Batches batches, Batch batch, String search, @Nullable String sort, boolean isDescending) {
        this.batches = batches;
        this.batch = batch;
        planner = new PlannerCells(batch);
        String sought = search.toLowerCase(Locale.ROOT);
        Iterator<BatchCase> cases = batches.cases(batch, null, 0, Integer.MAX_VALUE);
        for (int number = 0; cases.hasNext(); number++) {
            Map<String, @Nullable Object> cells = PlannerCells.of(cases.next());
            note(cells);
            if (cells.values().stream()
                    .anyMatch(cell -> cell instanceof String text
                            && text.toLowerCase(Locale.ROOT).contains(sought))) {
                Object key = sort == null ? null : cells.get(sort);
                matches.add(new Match(
                        number,
                        key instanceof String text ? text.substring(0, Math.min(text.length(), LONGEST_SORTED)) : key));
            }
        }
        if (sort != null && !keys.contains(sort)) {
            throw new ProblemException(
                    ProblemType.BAD_PARAMETER,
                    "sort is " + Words.quote(sort) + ", and must be one of " + String.join(", ", keys) + ".");
        }
        Comparator<Object> order = CaseTable::compare;
        matches.sort(Comparator.comparing(Match::key, Comparator.nullsLast(isDescending ? order.reversed() : order)));
    }

    /** Numbers come first, and names that are numbers are in numerical order. */
    private static int compare(Object one, Object other) {
        double first = number(one);
        double second = number(other);
        return Double.isNaN(first) && Double.isNaN(second)
                ? String.CASE_INSENSITIVE_ORDER.compare(one.toString(), other.toString())
                : Double.compare(first, second);
    }

    private static double number(Object cell) {
        String text = cell instanceof String words ? words : "";
        return cell instanceof Number number
                ? number.doubleValue()
                : !text.isEmpty() && text.length() < 16 && text.chars().allMatch(c -> c >= '0' && c <= '9')
                        ? Double.parseDouble(text)
                        : Double.NaN;
    }

    private void note(Map<String, @Nullable Object> cells) {
        if (!keys.containsAll(cells.keySet())) {
            int after = -1;
            for (String key : cells.keySet()) {
                if (!keys.contains(key) && keys.size() < MOST_COLUMNS) {
                    keys.add(key.equals(PlannerCells.WARNINGS) ? keys.size() : after + 1, key);
                }
                after = Math.max(after, keys.indexOf(key));
            }
        }
        for (String key : SUMMED) {
            if (cells.get(key) instanceof Number number) {
                sums.merge(key, number.doubleValue(), Double::sum);
            }
        }
        if (cells.get("orderNow") instanceof Number order && order.doubleValue() > 0) {
            toOrder++;
            unpriced += cells.containsKey("orderValue") ? 0 : 1;
        }
        simulated += cells.containsKey("margin") ? 1 : 0;
    }

    List<Column> columns() {
        return keys.stream().map(key -> new Column(key, planner.heading(key))).toList();
    }

    /** Over all the items that have been solved, whatever is searched for. */
    List<Total> totals() {
        List<Total> totals = new ArrayList<>();
        if (keys.contains("orderNow")) {
            totals.add(new Total("Items to order now", toOrder));
        }
        for (String key : SUMMED) {
            Double sum = sums.get(key);
            if (sum != null) {
                totals.add(new Total(key.equals("orderValue") ? "Value of the orders" : planner.heading(key), sum));
            }
        }
        if (unpriced > 0 && sums.containsKey("orderValue")) {
            totals.add(new Total("Orders with no unit cost, and so no value", unpriced));
        }
        if (simulated > 0) {
            totals.add(new Total("Items whose figures are simulated", simulated));
        }
        if (batch.succeeded() < batch.summary().total()) {
            totals.add(new Total(
                    "Items that these totals leave out", batch.summary().total() - batch.succeeded()));
        }
        return totals;
    }

    int total() {
        return matches.size();
    }

    Iterator<List<@Nullable Object>> rows(int limit) {
        Iterator<BatchCase> cases = batches.cases(
                batch, matches.stream().limit(limit).mapToInt(Match::number).toArray());
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return cases.hasNext();
            }

            @Override
            public List<@Nullable Object> next() {
                Map<String, @Nullable Object> cells = PlannerCells.of(cases.next());
                List<@Nullable Object> row = new ArrayList<>();
                keys.forEach(key -> row.add(cells.get(key)));
                return row;
            }
        };
    }
}
