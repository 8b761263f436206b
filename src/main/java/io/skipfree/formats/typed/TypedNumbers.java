package io.skipfree.formats.typed;

import io.skipfree.formats.table.NumberTexts;
import io.skipfree.formats.typed.NumbersRead.Answer;
import io.skipfree.formats.typed.Series.Entry;
import io.skipfree.model.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a number or a list of them as people type and paste them, and asks where there are two readings. */
public final class TypedNumbers {
    private static final int MOST_FAULTS = 5;
    private static final int FEWEST_FOR_A_NOTE = 4;
    private static final int LEAST_CODE = 1000;
    private static final int FAR = 5;
    private static final Pattern DASH = Pattern.compile("[-–—]");
    private static final Pattern TWO_READINGS = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");

    private TypedNumbers() {}

    public static NumbersRead one(String text, NumberKind kind) {
        if (text.strip().contains("\t")) {
            return NumbersRead.refusing(List.of("These are several cells, and the field takes one number."));
        }
        Entry entry = new Entry(PastedTable.trimmed(text.strip()), 1);
        return values(List.of(entry), kind, List.of(), "");
    }

    /** As {@link #one}, for a list: typed on a line, or pasted as a row, a column or a table. */
    public static NumbersRead list(String text, NumberKind kind) {
        return new PastedList(text, kind).read();
    }

    static NumbersRead read(Series series, NumberKind kind, List<String> earlierNotes) {
        List<String> notes = new ArrayList<>(earlierNotes);
        if (series.hasHeading()) {
            notes.add(Words.quote(series.texts().get(0)) + " was taken for a heading.");
        }
        // An accountant's format shows zero as a dash, and others mean by one that nothing is known.
        List<String> cells = series.withoutHeading().texts().stream()
                .map(cell -> DASH.matcher(cell).matches() ? "" : cell)
                .toList();
        int blanks = (int) cells.stream().filter(String::isEmpty).count();
        if (blanks == 0) {
            return values(series.withoutHeading().entries(), kind, notes, "\n");
        }
        List<String> zeros =
                cells.stream().map(cell -> cell.isEmpty() ? "0" : cell).toList();
        List<String> filled = cells.stream()
                .filter(cell -> kind.takesGaps() || !cell.isEmpty())
                .map(cell -> cell.isEmpty() ? Series.GAP : cell)
                .toList();
        return NumbersRead.asking(
                Words.count(blanks, "cell is", "cells are") + " empty. What does an empty cell mean?",
                List.of(
                        new Answer("Zero", Series.asColumn(zeros)),
                        new Answer(
                                kind.takesGaps() ? "Not known" : "Not known, so leave it out",
                                Series.asColumn(filled))));
    }

    /** @param end what follows each number in an answer's text */
    private static NumbersRead values(List<Entry> entries, NumberKind kind, List<String> notes, String end) {
        List<String> cells = new Series(entries).texts();
        NumberTexts.Reading reading = NumberTexts.read(cells, '\0');
        double[] values = reading.values();
        boolean isColumn =
                entries.get(0).line() != entries.get(entries.size() - 1).line();
        List<String> faults = faults(entries, values, kind, isColumn);
        if (!faults.isEmpty()) {
            return NumbersRead.refusing(faults);
        }
        int doubtful = reading.ambiguous();
        if (doubtful >= 0) {
            String cell = cells.get(doubtful);
            double[] thousands =
                    NumberTexts.read(cells, cell.contains(".") ? ',' : '.').values();
            if (!kind.isWhole()
                    || Arrays.stream(values).allMatch(value -> Double.isNaN(value) || value == Math.rint(value))) {
                return NumbersRead.asking(
                        "Is the mark in " + Words.quote(cell) + " for thousands or for decimals?",
                        List.of(
                                new Answer("Thousands: " + plain(thousands[doubtful]), written(thousands, end)),
                                new Answer("Decimals: " + plain(values[doubtful]), written(values, end))));
            }
            values = thousands;
        }
        List<String> all = new ArrayList<>(notes);
        double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
        if (known.length >= FEWEST_FOR_A_NOTE && startsFarAbove(known)) {
            all.add("The first number is far above the others. Remove it if it is a year or an item's code.");
        }
        if (known.length >= FEWEST_FOR_A_NOTE && endsInItsSum(known)) {
            all.add("The last number is the sum of the others. Remove it if it is a total.");
        }
        List<Integer> lines = isColumn ? entries.stream().map(Entry::line).toList() : null;
        List<@Nullable Double> numbers = new ArrayList<>();
        Arrays.stream(values).forEach(value -> numbers.add(Double.isNaN(value) ? null : value));
        return new NumbersRead(numbers, lines, all, null, null);
    }

    private static List<String> faults(List<Entry> entries, double[] values, NumberKind kind, boolean isColumn) {
        List<String> faults = IntStream.range(0, values.length)
                .filter(at -> !Double.isFinite(values[at]))
                .mapToObj(entries::get)
                .filter(entry -> !(kind.takesGaps() && entry.text().equals(Series.GAP)))
                .map(entry -> (isColumn ? "Line " + entry.line() + ": " : "") + Words.quote(entry.text())
                        + " is not a number.")
                .toList();
        if (faults.size() <= MOST_FAULTS) {
            return faults;
        }
        List<String> first = new ArrayList<>(faults.subList(0, MOST_FAULTS));
        first.add("Nor " + (faults.size() == MOST_FAULTS + 1 ? "is " : "are ")
                + Words.count(faults.size() - MOST_FAULTS) + " more.");
        return first;
    }

    private static boolean startsFarAbove(double[] values) {
        return values[0] >= LEAST_CODE && Arrays.stream(values).skip(1).allMatch(value -> value < values[0] / FAR);
    }

    private static boolean endsInItsSum(double[] values) {
        double last = values[values.length - 1];
        return Arrays.stream(values).filter(value -> value > 0).count() >= FEWEST_FOR_A_NOTE
                && Math.abs(Arrays.stream(values).sum() - 2 * last) <= 1e-9 * last;
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** A fourth decimal shows that the point is not for thousands. */
    private static String written(double[] values, String end) {
        StringBuilder text = new StringBuilder();
        for (double value : values) {
            String digits = Double.isNaN(value) ? Series.GAP : plain(value);
            text.append(digits)
                    .append(TWO_READINGS.matcher(digits).matches() ? "0" : "")
                    .append(end);
        }
        return text.toString();
    }
}
