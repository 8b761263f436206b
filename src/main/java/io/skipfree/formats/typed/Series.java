package io.skipfree.formats.typed;

import static java.util.stream.Collectors.joining;

import io.skipfree.formats.table.NumberTexts;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A row or a column of pasted cells. */
record Series(List<Entry> entries) {
    /** Stands for a number that is not known. */
    static final String GAP = "?";

    private static final int SHOWN = 3;
    private static final Pattern WORDS = Pattern.compile("\\p{L}.*");
    private static final Pattern MISSING = Pattern.compile("(?i)n[/.]?a\\.?|nan|null|none|nil|error");

    /** A cell's text, and its line from 1. */
    record Entry(String text, int line) {}

    static boolean isNumber(String text) {
        return text.equals(GAP)
                || !Double.isNaN(NumberTexts.read(List.of(text), '\0').values()[0]);
    }

    List<String> texts() {
        return entries.stream().map(Entry::text).toList();
    }

    long numberCount() {
        return texts().stream().filter(Series::isNumber).count();
    }

    boolean isMostlyNumbers() {
        long filled = withoutHeading().texts().stream()
                .filter(text -> !text.isEmpty())
                .count();
        return filled > 0 && 2 * numberCount() >= filled;
    }

    boolean hasHeading() {
        String first = entries.size() < 2 ? "" : entries.get(0).text();
        return WORDS.matcher(first).matches() && !MISSING.matcher(first).matches() && !isNumber(first);
    }

    Series withoutHeading() {
        return hasHeading() ? new Series(entries.subList(1, entries.size())) : this;
    }

    /** Whether most steps are of one, as between the numbers of weeks or of years. */
    boolean countsUp() {
        double[] values = NumberTexts.read(withoutHeading().texts(), '\0').values();
        long steps = IntStream.range(1, values.length)
                .filter(at -> values[at] == values[at - 1] + 1)
                .count();
        return steps > 0 && 2 * steps >= values.length;
    }

    /** Enough of it for a person to know it by. */
    String sample() {
        List<String> cells = withoutHeading().texts();
        return (hasHeading() ? entries.get(0).text() + ": " : "")
                + cells.stream().limit(SHOWN).collect(joining("; "))
                + (cells.size() > SHOWN ? "; …" : "");
    }

    /** A cell on each line. A tab shows that spaces and commas are no separators. */
    static String asColumn(List<String> cells) {
        return cells.stream()
                .map(cell -> cell.contains(" ") || cell.contains(",") ? cell + "\t\n" : cell + "\n")
                .collect(joining());
    }
}
