package io.skipfree.templates.queueing;

import io.skipfree.model.Words;
import io.skipfree.templates.common.Runs;
import io.skipfree.templates.finding.PoolFinding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads a server pool's policy as thresholds: for each number of servers running, when to start and stop one. */
final class PoolThresholds {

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

    /** The sizes that the pool keeps coming back to. */
    private final IntSummaryStatistics used;

    PoolThresholds(PoolStates states, IntUnaryOperator targetInState, int[] recurrent) {
        used = Arrays.stream(recurrent).map(targetInState).summaryStatistics();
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
        int[] starts = sizes(row -> row.startAt > 0);
        int[] stops = sizes(row -> row.running > used.getMin() && row.stopAt >= 0 && row.stopAt < states.capacity());
        parts.add(PoolRule.range(used.getMin(), used.getMax()));
        if (starts.length > 0) {
            int most = Arrays.stream(starts)
                    .map(size -> startTo(of(size)) - size)
                    .max()
                    .orElseThrow();
            parts.add("Start " + (most == 1 ? "one more" : "up to " + Words.count(most) + " more at once")
                    + " when the jobs reach " + PoolRule.thresholds(starts, size -> of(size).startAt, " running")
                    + ".");
        }
        if (stops.length > 0) {
            parts.add("Stop some when the jobs fall to "
                    + PoolRule.thresholds(stops, size -> of(size).stopAt, " running") + ".");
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

    private Row of(int running) {
        return rows.get(running - states.fewest());
    }

    private int[] sizes(Predicate<Row> has) {
        return IntStream.rangeClosed(used.getMin(), used.getMax())
                .filter(size -> has.test(of(size)))
                .toArray();
    }

    private int startTo(Row row) {
        return target.applyAsInt(states.state(row.startAt, row.running));
    }

    /** The same thresholds for starting one server at a time. */
    PoolRule oneAtATime() {
        return PoolRule.mended(
                used.getMin(),
                used.getMax(),
                size -> of(size).startAt < 0 ? PoolRule.NEVER_STARTS : of(size).startAt,
                size -> of(size).stopAt,
                states.capacity());
    }

    PoolFinding.Thresholds finding() {
        return new PoolFinding.Thresholds(
                "For each number of servers running, the jobs at or below which the optimum stops some, and at which it starts more, with the size that it then aims at.",
                rows.stream()
                        .map(row -> new PoolFinding.Thresholds.Row(
                                row.running,
                                row.stopAt < 0 ? null : row.stopAt,
                                row.startAt < 0 ? null : row.startAt,
                                row.startAt < 0 ? null : startTo(row)))
                        .toList());
    }
}
