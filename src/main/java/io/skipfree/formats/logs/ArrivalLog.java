package io.skipfree.formats.logs;

import io.skipfree.formats.simulation.TimeColumn;
import io.skipfree.formats.simulation.Timestamp;
import io.skipfree.formats.table.Rows;
import io.skipfree.formats.table.TableFile;
import io.skipfree.formats.text.BodyText;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Words;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the time of each arrival: from a column of a table, or from anywhere in the lines of a program's log. */
final class ArrivalLog {

    private static final String SUBJECT = "the log of arrivals";
    private static final int LINES_TO_A_HEADER = 20;
    private static final Pattern SEPARATOR = Pattern.compile("[,;\t|]");
    private static final Pattern A_COUNT =
            Pattern.compile("count|requests|calls|arrivals|hits|volume|jobs|orders|visits");

    private final @Nullable String chosen;
    private final Meter meter;
    private final List<String> warnings;
    private final TimeColumn times;
    private final SkippedLines skipped;

    /** The chosen title of the times' column may be null. */
    ArrivalLog(@Nullable String chosen, Meter meter, List<String> warnings) {
        this.chosen = chosen;
        this.meter = meter;
        this.warnings = warnings;
        times = new TimeColumn(meter, SUBJECT);
        skipped = new SkippedLines(meter);
    }

    TimeColumn read(AttachedFile.Opened file) throws IOException {
        BodyText text = file.text();
        try (TableFile table = file.table()) {
            if (text == null || isTable(text.head())) {
                readTable(table.rows(this::score, 2));
            } else {
                new LogLines(chosen, times, skipped).read(text);
            }
        }
        if (times.size() == 0) {
            throw TimeCells.refusal(
                    null,
                    "No time was found. Give a line for each arrival with a number or a timestamp such as 2025-03-31 09:15:00,"
                            + " or a table with a column \"time\".");
        }
        skipped.tell(SUBJECT, "no time", warnings);
        return times;
    }

    /** Whether a line near the top is a header of several columns. */
    private boolean isTable(String head) {
        List<String> lines = head.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .limit(LINES_TO_A_HEADER)
                .toList();
        if (lines.isEmpty() || lines.get(0).startsWith("{")) {
            return false;
        }
        String first = lines.get(0);
        return (SEPARATOR.matcher(first).find() && first.chars().noneMatch(Character::isDigit))
                || lines.stream()
                        .map(line -> List.of(SEPARATOR.split(line.replace("\"", ""), -1)))
                        .anyMatch(cells -> cells.size() > 1 && score(cells) == 2);
    }

    /** 2 for a header that names a time, and 1 for what may be any other. */
    private int score(List<String> cells) {
        Timestamp stamp = new Timestamp();
        if (cells.stream()
                .anyMatch(cell -> stamp.find(cell.toCharArray(), 0, cell.length())
                        || cell.strip().matches("[\\d.]+"))) {
            return 0;
        }
        boolean isSplit = cells.stream().noneMatch(cell -> cell.matches("(?s).*[;\t|].*"));
        boolean namesTime = cells.stream()
                .anyMatch(cell ->
                        chosen == null ? TimeCells.rank(cell) > 0 : cell.strip().equalsIgnoreCase(chosen.strip()));
        boolean isWide = cells.stream().filter(cell -> !cell.isBlank()).count() > 1;
        return isSplit && namesTime && (isWide || TimeCells.words(cells.get(0)).size() <= 2) ? 2 : isWide ? 1 : 0;
    }

    private void readTable(Rows rows) throws IOException {
        List<String> titles = rows.texts();
        // A sheet may be a bare column of times.
        boolean hasHeader = rows.count() > 0 && !rows.isDate(0) && !rows.isNumber(0);
        TimeCells cells = null;
        for (boolean hasRow = !hasHeader || rows.next(); hasRow; hasRow = rows.next()) {
            if (rows.isBlank() || rows.isComment()) {
                continue;
            }
            rows.requireSound(titles.size());
            if (cells == null) {
                List<String> names = hasHeader ? titles : List.of("time");
                cells = new TimeCells(rows, names, chosen, times, warnings);
                warnOfCounts(names, cells.column());
            }
            if (!cells.add()) {
                skipped.add(rows.line());
            }
        }
        if (cells != null) {
            cells.finish();
        }
        meter.checkpoint();
    }

    private void warnOfCounts(List<String> titles, int timeColumn) {
        IntStream.range(0, titles.size())
                .filter(cell -> cell != timeColumn)
                .mapToObj(titles::get)
                .filter(title -> TimeCells.words(title).stream().anyMatch(A_COUNT.asMatchPredicate()))
                .findFirst()
                .ifPresent(
                        title -> warnings.add(
                                "Each row of " + SUBJECT + " was played as one arrival, and the column "
                                        + Words.quote(title)
                                        + " was not read. If it counts arrivals, the simulation has too few: send a row for each."));
    }
}
