package io.skipfree.formats.logs;

import io.skipfree.formats.simulation.TimeColumn;
import io.skipfree.formats.simulation.Timestamp;
import io.skipfree.formats.simulation.UnitOfTime;
import io.skipfree.formats.table.CellNumbers;
import io.skipfree.formats.table.Rows;
import io.skipfree.formats.text.Hints;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the time in a table's rows: one column, or a column of dates with one of times of day. */
final class TimeCells {

    private static final Pattern NOT_IN_A_WORD = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");

    /** Words of a title that say which of several times is the arrival, or the inspection. */
    private static final Pattern FIRST_MOMENT =
            Pattern.compile("arriv.*|received|created|opened|submitted|enqueued|queued|offered|inspect.*");

    private static final Pattern A_MOMENT = Pattern.compile("start.*|request.*|timestamp|ts|epoch|unix");
    private static final Pattern A_TIME =
            Pattern.compile("time|t|date|datum|datetime|when|age|day|week|month|year|hour|zeit|fecha");

    /** Words that make a time a length or a later moment, as in "response time". */
    private static final Pattern NOT_THE_MOMENT = Pattern.compile(
            "response|service|wait.*|duration|elapsed|latency|inter.*|gap|between|talk|handl.*|end.*|finish.*|complet.*|closed|resolved|answer.*|depart.*|next|due|install.*|id|no|number|count|rate");

    /** Days as spreadsheets count them, from 1954 to 2091. */
    private static final double FIRST_SERIAL = 20_000;

    private static final double LAST_SERIAL = 70_000;

    private final Rows rows;
    private final List<String> titles;
    private final TimeColumn times;
    private final CellNumbers numbers;
    private final Timestamp stamp = new Timestamp();
    private final boolean isTitledDate;
    private int column;
    private int clockColumn = -1;
    private char doubtfulMark;

    /** The rows stand on the first below the header. The chosen title is the user's, or null. */
    TimeCells(Rows rows, List<String> titles, @Nullable String chosen, TimeColumn times, List<String> warnings) {
        this.rows = rows;
        this.titles = titles;
        this.times = times;
        numbers = new CellNumbers(rows.separator());
        List<Integer> candidates = IntStream.range(0, titles.size())
                .filter(cell -> isStamp(cell) || rank(titles.get(cell)) > 0)
                .boxed()
                .sorted(Comparator.comparingInt(cell -> -rank(titles.get(cell)) - (isStamp(cell) ? 3 : 0)))
                .collect(Collectors.toCollection(ArrayList::new));
        if (chosen == null && candidates.isEmpty()) {
            throw refusal(
                    rows.line(),
                    "No column holds times. Name one as \"timeColumn\". The columns are " + Hints.list(titles) + ".");
        }
        column = chosen == null ? candidates.get(0) : indexOf(chosen, "timeColumn", titles);
        joinDateAndClock();
        candidates.removeAll(List.of(column, clockColumn));
        if (chosen == null && !candidates.isEmpty()) {
            warnings.add("The times were read from the column " + Words.quote(titles.get(column)) + ". To use "
                    + Words.quote(titles.get(candidates.get(0))) + " or another, name it as \"timeColumn\".");
        }
        isTitledDate = words(titles.get(column)).stream().anyMatch(word -> word.startsWith("dat"));
        times.numbersAreIn(unitIn(titles.get(column)));
    }

    private void joinDateAndClock() {
        boolean isDate = isStamp(column) && !stamp.hasClock();
        boolean isClock = isStamp(column) && !stamp.hasDate();
        int own = column;
        IntStream.range(0, titles.size())
                .filter(cell -> isStamp(cell) && (isDate ? !stamp.hasDate() : isClock && !stamp.hasClock()))
                .filter(cell -> words(titles.get(cell)).stream().noneMatch(NOT_THE_MOMENT.asMatchPredicate())
                        || rank(titles.get(own)) == 0)
                .boxed()
                .min(Comparator.comparingDouble(cell -> Math.abs(cell - own - (isDate ? 0.1 : -0.1))))
                .ifPresent(other -> {
                    clockColumn = isDate ? other : own;
                    column = isDate ? own : other;
                });
    }

    private boolean isStamp(int cell) {
        return stamp.isAll(rows.chars(), rows.offset(cell), rows.offset(cell) + rows.length(cell));
    }

    /** The title's words in lower case. */
    static List<String> words(String title) {
        return NOT_IN_A_WORD
                .splitAsStream(title)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** How surely a title names the time of an arrival or an inspection, from 0 to 3. */
    static int rank(String title) {
        List<String> words = words(title);
        if (words.size() > 4 || title.contains(":") || words.stream().anyMatch(NOT_THE_MOMENT.asMatchPredicate())) {
            return 0;
        }
        boolean isTime =
                words.stream().anyMatch(A_TIME.asMatchPredicate()) || (words.size() <= 2 && unitIn(title) != null);
        if (words.stream().anyMatch(FIRST_MOMENT.asMatchPredicate())) {
            return isTime || words.contains("at") || words.contains("on") || words.contains("timestamp") ? 3 : 2;
        }
        return words.stream().anyMatch(A_MOMENT.asMatchPredicate())
                        && (isTime || !words.get(0).startsWith("request"))
                ? 2
                : isTime ? 1 : 0;
    }

    /** The unit that a title names, as "time (ms)" and "Running hours" do, or null. */
    static @Nullable UnitOfTime unitIn(String title) {
        return words(title).stream()
                .flatMap(word -> UnitOfTime.named(word).stream())
                .findFirst()
                .orElse(null);
    }

    static int indexOf(String chosen, String parameter, List<String> titles) {
        return IntStream.range(0, titles.size())
                .filter(cell -> titles.get(cell).equalsIgnoreCase(chosen.strip()))
                .findFirst()
                .orElseThrow(() -> refusal(
                        null,
                        Words.quote(parameter) + " is " + Words.quote(chosen) + ", but no column has that title."
                                + Hints.likelyOrAll(chosen, titles, "The columns are")));
    }

    int column() {
        return column;
    }

    /** Adds the row's time, or returns false if it has none. */
    boolean add() {
        if (rows.isMissing(column) || (clockColumn >= 0 && rows.isMissing(clockColumn))) {
            return false;
        }
        rows.requireCalculated(column);
        boolean isAlike;
        if (clockColumn >= 0 ? stamp.isAll(rows.text(column) + " " + rows.text(clockColumn)) : isStamp(column)) {
            isAlike = times.add(stamp);
        } else if (isTitledDate && rows.length(column) == 8 && stamp.isAll(rows.text(column) + "T000000")) {
            isAlike = times.add(stamp);
        } else {
            isAlike = times.add(number());
        }
        if (!isAlike) {
            throw refusal(
                    rows.line(),
                    "The time " + Words.quote(rows.text(column))
                            + " is not written like those above it. Write them all alike.");
        }
        return true;
    }

    private double number() {
        double number = clockColumn >= 0 ? Double.NaN : numbers.parse(rows, column, CellNumbers.Kind.QUANTITY);
        if (!Double.isFinite(number)) {
            throw refusal(
                    rows.line(),
                    Words.quote(rows.text(column) + (clockColumn < 0 ? "" : " " + rows.text(clockColumn))) + " under "
                            + Words.quote(titles.get(column))
                            + " is not a time. Write a number, or a date such as 2025-03-31 09:15:00.");
        }
        doubtfulMark = numbers.doubtfulMark() == 0 ? doubtfulMark : numbers.doubtfulMark();
        if (isTitledDate && times.size() == 0 && number >= FIRST_SERIAL && number <= LAST_SERIAL) {
            times.numbersAreIn(UnitOfTime.DAY);
        }
        return number;
    }

    /** Refuses numbers such as 1,234 unless the table has shown the mark to be its decimal one. */
    void finish() {
        if (doubtfulMark != 0 && !numbers.isDecimal(doubtfulMark)) {
            throw refusal(
                    null,
                    "A time such as 1" + doubtfulMark + "234 under " + Words.quote(titles.get(column))
                            + " may be in thousands or have decimals. Save the numbers with no mark for thousands, and a point for decimals.");
        }
    }

    static RefusedException refusal(@Nullable Long line, String detail) {
        return new RefusedException(
                RefusedException.Reason.UNREADABLE,
                line == null ? Fault.Place.NOWHERE : Fault.Place.cell(line, null),
                detail);
    }
}
