package io.skipfree.formats.sales.columns;

import io.skipfree.formats.cases.RequestShape;
import io.skipfree.formats.sales.dates.ShortDates;
import io.skipfree.formats.sales.dates.WrittenDate;
import io.skipfree.formats.table.Rows;
import io.skipfree.formats.table.TableFile;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The top of a table: its header, which may be several rows deep, and its first rows of data.
 *
 * @param header the rows that the headings come from
 * @param sample is not empty
 */
public record TableTop(List<Line> header, List<Heading> headings, List<Line> sample) {

    /** The score of a row that is surely the header. */
    public static final int ENOUGH = 30;

    static final Pattern NUMBER =
            Pattern.compile("[-+(]?\\p{Sc}?\\h?\\d[\\d.,'\\h]*+(?:[eE][-+]\\d\\d?)?\\p{Sc}?[-)]?");

    private static final Set<String> MISSING = Set.of("NA", "<NA>", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null");
    private static final int CELLS_SAMPLED = 20_000;
    private static final int ROWS_SAMPLED = 50;
    private static final int DEEPEST_HEADER = 8;

    public record Line(long number, List<String> cells) {

        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        private long figures() {
            return cells.stream()
                    .filter(cell -> NUMBER.matcher(cell).matches() || WrittenDate.parse(cell) != null)
                    .count();
        }
    }

    /** Reads from rows that stand before the first. {@code firstRow} is the line of the first row of data, if it is known. */
    public static TableTop of(Rows rows, RequestShape shape, @Nullable Integer firstRow, Meter meter)
            throws IOException {
        List<Line> lines = new ArrayList<>();
        int best = -1;
        int bestScore = Integer.MIN_VALUE;
        long sampled = 0;
        while (rows.next()
                && (lines.size() - best <= ROWS_SAMPLED + DEEPEST_HEADER
                        || (bestScore < ENOUGH && firstRow == null && rows.line() <= TableFile.MOST_LINES))) {
            boolean isAbove = firstRow != null && rows.line() < firstRow;
            if (rows.isBlank() || rows.isComment()) {
                continue;
            }
            if (isAbove && lines.size() == DEEPEST_HEADER) {
                lines.remove(0);
            }
            meter.scratch(50L * rows.count() + 2L * rows.offset(rows.count()));
            lines.add(new Line(rows.line(), rows.texts()));
            int score = firstRow != null || bestScore >= ENOUGH || rows.line() > TableFile.MOST_LINES
                    ? Integer.MIN_VALUE
                    : score(rows.texts(), shape);
            if (isAbove || score > bestScore) {
                best = lines.size() - 1;
                bestScore = score;
                sampled = 0;
            }
            sampled += rows.count();
            if (sampled > CELLS_SAMPLED && lines.size() - best > DEEPEST_HEADER + 2) {
                break;
            }
        }
        int from = firstRow != null
                ? firstHeader(lines, best)
                : best - (best > 0 && datesTheNext(lines.get(best - 1), lines.get(best)) ? 1 : 0);
        int to = best + 1;
        while (firstRow == null
                && best >= 0
                && to < lines.size() - 1
                && to - from < DEEPEST_HEADER
                && continuesHeader(lines.get(best), lines.get(to), lines.subList(to + 1, lines.size()))) {
            to++;
        }
        if (to >= lines.size()) {
            throw noItems();
        }
        List<Line> header = lines.subList(Math.max(from, 0), to);
        List<Line> sample = lines.subList(to, Math.min(lines.size(), to + ROWS_SAMPLED));
        return new TableTop(
                header,
                headings(
                        header,
                        sample,
                        rows.sheet() != null
                                || header.stream().allMatch(line -> firstRow != null && line.cells.size() == 1)),
                sample);
    }

    public static RefusedException noItems() {
        return new RefusedException(
                RefusedException.Reason.INVALID,
                Fault.Place.NOWHERE,
                "The table has no items. It needs a header, and then a row for each item or for each sale.");
    }

    /** Titles, which have one cell, are no part of it. */
    private static int firstHeader(List<Line> lines, int last) {
        int from = 0;
        while (from < last && lines.get(from).cells.stream().skip(1).allMatch(String::isEmpty)) {
            from++;
        }
        return from;
    }

    /** Whether a row has years or dates over the columns of the next, or words over its periods. */
    private static boolean datesTheNext(Line upper, Line lower) {
        return lower.number == upper.number + 1
                && IntStream.range(1, upper.cells.size()).anyMatch(column -> {
                    String over = upper.cell(column);
                    String under = Heading.key(lower.cell(column));
                    if (Heading.isYear(over) || (!over.isEmpty() && HeaderWords.QUANTITY.names(Heading.key(over)))) {
                        return spansPeriods(upper, lower, column);
                    }
                    return HeaderWords.isPeriodLike(over)
                            && (HeaderWords.QUANTITY.names(under) || HeaderWords.MONEY.names(under));
                });
    }

    /** Bare numbers are periods only if they count up, since sales under a year or a word look the same. */
    private static boolean spansPeriods(Line upper, Line lower, int column) {
        String first = lower.cell(column);
        String second = lower.cell(column + 1);
        boolean countsUp = first.matches("\\d{1,6}")
                && second.matches("\\d{1,6}")
                && Integer.parseInt(second) == Integer.parseInt(first) + 1;
        return (upper.cell(column + 1).isEmpty() || upper.cell(column + 1).equals(upper.cell(column)))
                && HeaderWords.isPeriodLike(first)
                && HeaderWords.isPeriodLike(second)
                && (countsUp || !NUMBER.matcher(first).matches() || WrittenDate.parse(first) != null);
    }

    /** A row of units or of further headers has nothing under the first header, and few of the figures that data have. */
    private static boolean continuesHeader(Line header, Line row, List<Line> below) {
        int first = IntStream.range(0, header.cells.size())
                .filter(column -> !header.cell(column).isEmpty())
                .findFirst()
                .orElse(0);
        long usual = below.stream()
                .limit(DEEPEST_HEADER + 2)
                .mapToLong(Line::figures)
                .max()
                .orElse(0);
        boolean hasUnits = row.figures() == 0
                && row.cells.stream().skip(1).anyMatch(cell -> !cell.isEmpty() && ColumnUnit.isUnit(cell));
        return hasUnits || datesTheNext(header, row) || (row.cell(first).isEmpty() && 2 * row.figures() < usual);
    }

    /** A cell over periods, or a period over its measures, also stands over the next columns, as merged cells do. */
    private static List<Heading> headings(List<Line> header, List<Line> sample, boolean mayBeWider) {
        int width = Stream.concat(header.stream(), mayBeWider ? sample.stream() : Stream.of())
                .mapToInt(line -> line.cells.size())
                .max()
                .orElseThrow();
        String[] carried = new String[header.size()];
        Arrays.fill(carried, "");
        List<Heading> headings = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            List<String> cells = new ArrayList<>();
            for (int row = header.size() - 1; row >= 0; row--) {
                String own = header.get(row).cell(column);
                boolean spans = !cells.isEmpty()
                        && (HeaderWords.isPeriodLike(carried[row])
                                || (HeaderWords.isPeriodLike(cells.get(0)) && row < header.size() - 1));
                carried[row] = own.isEmpty() && spans ? carried[row] : own;
                if (!carried[row].isEmpty() && !cells.contains(carried[row])) {
                    cells.add(0, carried[row]);
                }
            }
            headings.add(new Heading(cells));
        }
        return headings;
    }

    /** How like a header a row is. */
    public static int score(List<String> cells, RequestShape shape) {
        long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
        if (filled < 2) {
            return 0;
        }
        List<String> start = cells.subList(0, Math.min(cells.size(), 60)).stream()
                .map(cell -> cell.length() > 200 ? "" : cell)
                .toList();
        List<String> keys = start.stream().map(Heading::key).toList();
        long known = start.stream()
                .filter(cell -> !cell.isEmpty() && ParameterMatch.of(new Heading(List.of(cell)), shape) != null)
                .count();
        for (HeaderWords role : List.of(HeaderWords.ITEM, HeaderWords.DATE, HeaderWords.QUANTITY)) {
            known += role.best(keys).isEmpty() ? 0 : 1;
        }
        List<Integer> alike = HeaderWords.periods(start.stream()
                .map(cell -> NUMBER.matcher(cell).matches() && !ShortDates.hasYear(cell) ? "" : cell)
                .toList());
        boolean hasPeriods = alike.size() > 1 && alike.get(1) == alike.get(0) + 1;
        return (int) (10 * (known + (hasPeriods ? 2 : 0)) + Math.min(filled, 3));
    }

    public long firstRow() {
        return sample.get(0).number;
    }

    public long headerLine() {
        return header.isEmpty() ? firstRow() : header.get(0).number;
    }

    /** A column's cells in the sample that hold something. */
    public List<String> cells(int column) {
        return sample.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !isMissing(cell))
                .toList();
    }

    public static boolean isMissing(String text) {
        return text.isEmpty() || (text.length() <= 4 && MISSING.contains(text));
    }

    /** As a spreadsheet names it. */
    public static String letter(int column) {
        return (column < 26 ? "" : letter(column / 26 - 1)) + (char) ('A' + column % 26);
    }
}
