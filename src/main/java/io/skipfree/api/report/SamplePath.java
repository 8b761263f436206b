package io.skipfree.api.report;

import io.skipfree.templates.simulation.PathPoint;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * The chart of one simulated run.
 *
 * @param json what its script draws it from
 */
record SamplePath(String caption, String remark, String json) {

    /** Each list is by point. {@code names} has the states of the levels from 0, unless their names are numbers. */
    record Data(
            String timeLabel,
            List<PathPoint> points,
            List<Double> levels,
            @Nullable List<String> names) {}

    static SamplePath of(String subject, List<PathPoint> points, Terms terms) {
        boolean hasJobs = points.get(0).jobs() != null;
        boolean isNumbered =
                hasJobs || points.stream().allMatch(point -> point.state().matches("-?\\d{1,15}(\\.\\d+)?"));
        List<String> names = points.stream().map(PathPoint::state).distinct().toList();
        List<Double> levels = points.stream()
                .map(point -> point.jobs() != null
                        ? point.jobs().doubleValue()
                        : isNumbered ? Double.parseDouble(point.state()) : (double) names.indexOf(point.state()))
                .toList();
        String time = terms.timeUnit().equals(Terms.ANY_TIME_UNIT) ? "Time" : "Time (" + terms.timeUnits() + ")";
        return new SamplePath(
                "One run of " + subject + ", from the start",
                hasJobs
                        ? "The solid line is the jobs present, and the dashed line the servers on, read at equal intervals."
                        : isNumbered ? "The line is the state." : "The line is the state, in the order first met.",
                JsonMapper.shared().writeValueAsString(new Data(time, points, levels, isNumbered ? null : names)));
    }
}
