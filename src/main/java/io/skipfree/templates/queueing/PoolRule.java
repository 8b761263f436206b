package io.skipfree.templates.queueing;

import io.skipfree.model.Words;
import io.skipfree.templates.common.Json;
import io.skipfree.templates.common.Runs;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Thresholds for a pool, by the servers that are running or starting. After every event, one starts while the jobs are
 * at least its size's {@code startAt}, and the newest stops while they are at most its {@code stopAt}. No start is ever
 * made in order to be called off.
 *
 * @param rows from the least size up
 */
record PoolRule(int least, List<Row> rows) {

    static final int NEVER_STARTS = Integer.MAX_VALUE;
    static final int NEVER_STOPS = -1;

    private static final int MOST_TOLD = 8;

    private static final Parameter<Long> SERVERS =
            Parameter.required("servers", Kinds.wholeFrom(0), "Servers running or starting.");
    private static final Parameter<Long> START_AT = Parameter.optional(
            "startAt",
            Kinds.wholeBetween(0, NEVER_STARTS),
            "Start one more at this many jobs or more. By default, never.");
    private static final Parameter<Long> STOP_AT = Parameter.optional(
            "stopAt",
            Kinds.wholeBetween(0, NEVER_STARTS),
            "Stop the newest at this many jobs or fewer. By default, never.");
    static final Parameter<List<Arguments>> THRESHOLDS = Parameter.optional(
            "thresholds",
            Kinds.listOf(new ObjectKind(SERVERS, START_AT, STOP_AT), 1),
            "In place of the other fields: a row for each size of the pool, from the least to the greatest.");

    record Row(int startAt, int stopAt) {}

    /** The nearest rule that uses every size, never stops a server as it starts it, and rises with the size. */
    static PoolRule mended(int least, int greatest, IntUnaryOperator startAt, IntUnaryOperator stopAt, int capacity) {
        List<Row> rows = new ArrayList<>();
        int start = 1;
        int stop = NEVER_STOPS;
        for (int size = least; ; size++) {
            stop = size == least
                    ? NEVER_STOPS
                    : Math.min(Math.max(stopAt.applyAsInt(size), Math.max(stop, 0)), start - 1);
            start = Math.max(startAt.applyAsInt(size), start);
            boolean isLast = size >= greatest || start > capacity;
            rows.add(new Row(isLast ? NEVER_STARTS : start, stop));
            if (isLast) {
                return new PoolRule(least, rows);
            }
        }
    }

    /** Whether a baseline has this form. */
    static boolean isIn(Map<String, Object> rule) {
        return !List.of().equals(Objects.requireNonNullElse(rule.get(THRESHOLDS.name()), List.of()));
    }

    static PoolRule fixed(int servers) {
        return new PoolRule(servers, List.of(new Row(NEVER_STARTS, NEVER_STOPS)));
    }

    static PoolRule read(Arguments values, int fewest, int most) {
        List<Arguments> given = values.get(THRESHOLDS);
        long least = given.get(0).get(SERVERS);
        List<Row> rows = new ArrayList<>();
        for (Arguments each : given) {
            long size = each.get(SERVERS);
            Row row = new Row(
                    each.getOr(START_AT, (long) NEVER_STARTS).intValue(),
                    each.getOr(STOP_AT, (long) NEVER_STOPS).intValue());
            if (size < fewest || size > most) {
                each.fault(SERVERS, "is " + size + ", but the pool has from " + fewest + " to " + most + " servers.");
            } else if (size != least + rows.size()) {
                each.fault(
                        SERVERS,
                        "is " + size + ", where " + (least + rows.size())
                                + " belongs. Give a row for each size, from the least up.");
            }
            if (rows.isEmpty() && each.has(STOP_AT)) {
                each.fault(
                        STOP_AT, "would stop a server, and there is no row for one fewer. Remove it, or add that row.");
            } else if (!rows.isEmpty()
                    && each.has(STOP_AT)
                    && row.stopAt >= rows.get(rows.size() - 1).startAt
                    && rows.get(rows.size() - 1).startAt != NEVER_STARTS) {
                each.fault(
                        STOP_AT,
                        "is " + row.stopAt
                                + ", which would stop this server as soon as it starts. It must be below the row before's \"startAt\".");
            }
            if (rows.size() == given.size() - 1 && each.has(START_AT)) {
                each.fault(
                        START_AT,
                        "would start a server, and there is no row for one more. Remove it, or add that row.");
            }
            rows.add(row);
        }
        return new PoolRule((int) least, rows);
    }

    int greatest() {
        return least + rows.size() - 1;
    }

    /** That of the nearest size that the rule has. */
    Row row(int size) {
        return rows.get(Math.min(Math.max(size, least), greatest()) - least);
    }

    /** The size to aim at with these jobs, from this one. */
    int settled(int jobs, int from) {
        int index = Math.min(Math.max(from - least, 0), rows.size() - 1);
        while (jobs >= rows.get(index).startAt) {
            index++;
        }
        while (jobs <= rows.get(index).stopAt) {
            index--;
        }
        return least + index;
    }

    Map<String, Object> fields() {
        List<Map<String, Object>> table = new ArrayList<>();
        for (Row row : rows) {
            Map<String, Object> line = Json.object(SERVERS.name(), least + table.size());
            if (row.startAt != NEVER_STARTS) {
                line.put(START_AT.name(), row.startAt);
            }
            if (row.stopAt != NEVER_STOPS) {
                line.put(STOP_AT.name(), row.stopAt);
            }
            table.add(line);
        }
        return Json.object(THRESHOLDS.name(), table);
    }

    String sentence() {
        if (rows.size() == 1) {
            return range(least, least);
        }
        return range(least, greatest())
                + tell(" Start one more at ", Row::startAt, NEVER_STARTS)
                + tell(" Stop the newest when down to ", Row::stopAt, NEVER_STOPS)
                + (rows.size() > 3 ? " The table of thresholds has every size." : "")
                + " A server that is starting counts as on.";
    }

    static String range(int least, int greatest) {
        if (least < greatest) {
            return "Run from " + Words.count(least) + " to " + Words.count(greatest, "server", "servers") + ".";
        }
        return least == 0 ? "Never run a server." : "Always run " + Words.count(least, "server", "servers") + ".";
    }

    /** Tells the first threshold and the last. */
    private String tell(String opening, ToIntFunction<Row> threshold, int never) {
        int[] sizes = IntStream.rangeClosed(least, greatest())
                .filter(size -> threshold.applyAsInt(row(size)) != never)
                .toArray();
        if (sizes.length == 0) {
            return "";
        }
        int first = threshold.applyAsInt(row(sizes[0]));
        int last = threshold.applyAsInt(row(sizes[sizes.length - 1]));
        return opening + Runs.jobs(first) + " with " + Words.count(sizes[0]) + " on"
                + (sizes.length == 1
                        ? ""
                        : (sizes.length == 2 ? ", and " : ", and so on to ") + Words.count(last) + " with "
                                + Words.count(sizes[sizes.length - 1]))
                + ".";
    }

    /** Tells the threshold of every size, or of some that are evenly spread. */
    static String thresholds(int[] sizes, IntUnaryOperator threshold, String what) {
        int told = Math.min(sizes.length, MOST_TOLD);
        StringJoiner text =
                new StringJoiner(", ", "", told < sizes.length ? ", and at other thresholds in between" : "");
        for (int index = 0; index < told; index++) {
            int size = sizes[index == 0 ? 0 : index * (sizes.length - 1) / (told - 1)];
            text.add(Words.count(threshold.applyAsInt(size)) + " with " + Words.count(size) + (index == 0 ? what : ""));
        }
        return text.toString();
    }
}
