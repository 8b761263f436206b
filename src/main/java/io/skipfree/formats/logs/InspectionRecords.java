package io.skipfree.formats.logs;

import io.skipfree.formats.simulation.TimeColumn;
import io.skipfree.formats.table.CellNumbers;
import io.skipfree.formats.table.Rows;
import io.skipfree.formats.table.TableFile;
import io.skipfree.formats.text.Hints;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table of unit, time or date, and condition. */
final class InspectionRecords {

    private static final String SUBJECT = "the file of records";
    private static final int BYTES_PER_RECORD = 700;
    private static final int MOST_RECORDS = 250_000;
    private static final String NEEDED = " It needs a header with the columns unit, date (or time) and condition.";

    private static final Pattern A_UNIT =
            Pattern.compile("unit|machine|asset|equipment|pump|item|tag|serial|device|vehicle|component|id|name");
    private static final Pattern A_CONDITION = Pattern.compile("condition|state|grade|rating|wear|score|level|zustand");

    private final UnaryOperator<@Nullable String> parameters;
    private final Meter meter;
    private final List<String> warnings;

    InspectionRecords(UnaryOperator<@Nullable String> parameters, Meter meter, List<String> warnings) {
        this.parameters = parameters;
        this.meter = meter;
        this.warnings = warnings;
    }

    List<Map<String, Object>> read(TableFile file, TimeColumn.Reading reading, double failed) throws IOException {
        Rows rows = file.rows(this::score, 3);
        List<String> titles = rows.texts();
        int condition = column("conditionColumn", A_CONDITION, titles, -1);
        int unit = column("unitColumn", A_UNIT, titles, condition);
        TimeColumn times = new TimeColumn(meter, SUBJECT);
        SkippedLines skipped = new SkippedLines(meter);
        CellNumbers numbers = new CellNumbers(rows.separator());
        List<Map<String, Object>> records = new ArrayList<>();
        TimeCells cells = null;
        while (rows.next()) {
            if (rows.isBlank() || rows.isComment()) {
                continue;
            }
            rows.requireSound(titles.size());
            cells = cells == null
                    ? new TimeCells(rows, titles, parameters.apply("timeColumn"), times, warnings)
                    : cells;
            if (rows.isMissing(condition) || !cells.add()) {
                skipped.add(rows.line());
            } else {
                records.add(record(rows, unit, condition, numbers, failed, records.size()));
            }
        }
        if (cells == null || records.isEmpty()) {
            throw TimeCells.refusal(null, "No row has both a time and a condition." + NEEDED);
        }
        cells.finish();
        skipped.tell(SUBJECT, "no time or no condition", warnings);
        double[] inUnit = times.inModelUnit(reading, warnings);
        for (int index = 0; index < inUnit.length; index++) {
            records.get(index).put("time", inUnit[index]);
        }
        return records;
    }

    private Map<String, Object> record(
            Rows rows, int unit, int condition, CellNumbers numbers, double failed, int before) {
        if (before == MOST_RECORDS) {
            throw new RefusedException(
                    RefusedException.Reason.TOO_LARGE,
                    Fault.Place.cell(rows.line(), null),
                    "A fit takes at most " + Words.count(MOST_RECORDS) + " records. Send fewer.");
        }
        double seen = numbers.parse(rows, condition, CellNumbers.Kind.QUANTITY);
        if (!(seen >= 0 && seen <= failed && seen == Math.rint(seen))) {
            throw TimeCells.refusal(
                    rows.line(),
                    "The condition " + Words.quote(rows.text(condition)) + " must be a whole number from 0, as new, to"
                            + " \"failedCondition\"" + (failed < 1e15 ? ", which is " + Words.number(failed) : "")
                            + ".");
        }
        if (rows.length(unit) == 0) {
            throw TimeCells.refusal(
                    rows.line(), "The row names no unit. Fill the column down, so that every row does.");
        }
        meter.scratch(BYTES_PER_RECORD);
        Map<String, Object> record = new LinkedHashMap<>();
        record.put("unit", meter.keep(rows.text(unit)));
        record.put("condition", (long) seen);
        return record;
    }

    private int score(List<String> titles) {
        return (has("unitColumn", title -> names(title, A_UNIT) >= 0, titles) ? 1 : 0)
                + (has("conditionColumn", title -> names(title, A_CONDITION) >= 0, titles) ? 1 : 0)
                + (has("timeColumn", title -> TimeCells.rank(title) > 0, titles) ? 1 : 0);
    }

    private boolean has(String parameter, Predicate<String> usual, List<String> titles) {
        String chosen = parameters.apply(parameter);
        return titles.size() > 2 && titles.stream().anyMatch(chosen == null ? usual : chosen.strip()::equalsIgnoreCase);
    }

    /** Where in the pattern's list the first word of the title that it has is, or -1. */
    private static int names(String title, Pattern words) {
        return TimeCells.words(title).stream()
                .filter(words.asMatchPredicate())
                .mapToInt(word -> words.pattern().indexOf(word))
                .min()
                .orElse(-1);
    }

    /** The chosen column, or the one whose title has the earliest of the words. */
    private int column(String parameter, Pattern words, List<String> titles, int taken) {
        String chosen = parameters.apply(parameter);
        if (chosen != null) {
            return TimeCells.indexOf(chosen, parameter, titles);
        }
        List<Integer> found = IntStream.range(0, titles.size())
                .filter(cell -> cell != taken && names(titles.get(cell), words) >= 0)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(cell -> names(titles.get(cell), words))
                        .thenComparingInt(cell -> titles.get(cell).length()))
                .toList();
        String role = parameter.replace("Column", "");
        if (found.isEmpty()) {
            throw TimeCells.refusal(
                    null,
                    "No column was found for the " + role + "." + NEEDED + " Or name it as " + Words.quote(parameter)
                            + ". The columns are " + Hints.list(titles) + ".");
        }
        if (found.size() > 1) {
            warnings.add("The " + role + " was read from the column " + Words.quote(titles.get(found.get(0)))
                    + ". To use " + Words.quote(titles.get(found.get(1))) + " or another, name it as "
                    + Words.quote(parameter) + ".");
        }
        return found.get(0);
    }
}
