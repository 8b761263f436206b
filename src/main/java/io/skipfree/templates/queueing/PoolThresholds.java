package io.skipfree.templates.queueing;

import io.skipfree.model.Words;
import io.skipfree.templates.common.Json;
import io.skipfree.templates.common.Runs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Reads a server pool's policy as thresholds: for each number of servers running, when to start and stop one. */
final class PoolThresholds {
    private static final int MOST_TOLD = 8;

    /**
     * The thresholds with this many servers running.
     *
     * @param stopAt the most jobs up to which some server always stops, or -1
     * @param startAt the fewest jobs at which another server starts, or -1
     */
    private record Row(int running, int stopAt, int startAt) {
        int change(int jobs) {
            return jobs <= stopAt ? -1 : startAt >= 0 && jobs >= startAt ? 1 : 0;
        }
    }

    private final PoolStates states;
    private final IntUnaryOperator target;
    private final List<Row> rows;

    PoolThresholds(PoolStates states, IntUnaryOperator targetInState) {
        this.states = states;
        target = targetInState;
        rows = IntStream.rangeClosed(states.fewest(), states.most())
                .mapToObj(this::row)
                .toList();
    }

    private int change(int jobs, int running) {
        return Integer.signum(target.applyAsInt(states.state(jobs, running)) - running);
    }

    private Row row(int running) {
        int stopAt = -1;
        while (stopAt < states.capacity() && change(stopAt + 1, running) < 0) {
            stopAt++;
        }
        int startAt = IntStream.rangeClosed(0, states.capacity())
                .filter(jobs -> change(jobs, running) > 0)
                .findFirst()
                .orElse(-1);
        return new Row(running, stopAt, startAt);
    }

    String sentence() {
        List<String> parts = new ArrayList<>();
        List<Row> starts = rows.stream().filter(row -> row.startAt > 0).toList();
        List<Row> stops = rows.stream()
                .filter(row -> row.stopAt >= 0 && row.stopAt < states.capacity())
                .toList();
        int least = states.fewest()
                + (int) rows.stream().takeWhile(row -> row.startAt == 0).count();
        int greatest = states.most();
        while (rows.get(greatest - states.fewest()).stopAt == states.capacity()) {
            greatest--;
        }
        if (least == greatest) {
            parts.add(
                    least == 0 ? "Never run a server." : "Always run " + Words.count(least, "server", "servers") + ".");
        } else {
            parts.add("Run from " + Words.count(least) + " to " + Words.count(greatest, "server", "servers") + ".");
        }
        if (!starts.isEmpty()) {
            parts.add("Start more when the jobs reach " + tell(starts, Row::startAt) + ".");
        }
        if (!stops.isEmpty()) {
            parts.add("Stop some when the jobs fall to " + tell(stops, Row::stopAt) + ".");
        }
        int[] departures = IntStream.range(0, (states.capacity() + 1) * states.sizes())
                .filter(this::departs)
                .toArray();
        if (departures.length > 0) {
            parts.add("The policy departs from this in " + Words.count(departures.length, "state", "states")
                    + ", first at " + Runs.jobs(states.jobs(departures[0])) + " with "
                    + Words.count(states.running(departures[0])) + " running.");
        }
        return String.join(" ", parts);
    }

    private boolean departs(int state) {
        int jobs = states.jobs(state);
        int running = states.running(state);
        return change(jobs, running) != rows.get(running - states.fewest()).change(jobs);
    }

    /** Tells every threshold, or some that are evenly spread. */
    private static String tell(List<Row> all, ToIntFunction<Row> threshold) {
        int told = Math.min(all.size(), MOST_TOLD);
        StringJoiner text = new StringJoiner(", ", "", told < all.size() ? ", and at other thresholds in between" : "");
        for (int index = 0; index < told; index++) {
            Row row = all.get(index == 0 ? 0 : index * (all.size() - 1) / (told - 1));
            text.add(Words.count(threshold.applyAsInt(row)) + " with " + Words.count(row.running)
                    + (index == 0 ? " running" : ""));
        }
        return text.toString();
    }

    Map<String, Object> details() {
        List<Map<String, Object>> table = new ArrayList<>();
        for (Row row : rows) {
            Map<String, Object> line = Json.object("running", row.running);
            if (row.stopAt >= 0) {
                line.put("stopAt", row.stopAt);
            }
            if (row.startAt >= 0) {
                line.put("startAt", row.startAt);
            }
            table.add(line);
        }
        return Json.object(
                "sentence",
                "For each number of servers running, the jobs at or below which some stop, and at which more start.",
                "rows",
                table);
    }
}
