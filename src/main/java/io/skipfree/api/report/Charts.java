package io.skipfree.api.report;

import io.skipfree.jobs.Pass;
import io.skipfree.jobs.Sketch;
import io.skipfree.jobs.Sketch.Focus;
import io.skipfree.jobs.Sketch.View;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * The page's charts: their captions, and the numbers that its script draws them from.
 *
 * @param json safe inside a script element, as it holds no "<"
 */
record Charts(List<Figure> whatIf, List<Figure> policy, List<Figure> values, List<Figure> convergence, String json) {
    private static final int MOST_PASSES = 200;
    /** The last colour of the style sheet, a grey. */
    private static final int OTHER_COLOUR = 8;

    /** The script has a function for each kind. {@code view} is an index in the data's views or maps. */
    record Figure(String kind, int view, String caption, String remark) {}

    /** {@code axis} is what the states are called, if not just states. */
    record Data(
            boolean line,
            @Nullable String axis,
            List<Lane> lanes,
            List<View> views,
            List<Sketch.Grid> maps,
            List<Point> passes,
            WhatIfSection.@Nullable Curve curve) {}

    record Lane(String name, int colour) {}

    record Point(int pass, double lower, double upper, int changed) {}

    static Charts of(@Nullable Sketch sketch, List<Pass> passes, WhatIfSection.@Nullable Curve curve) {
        List<Figure> policy = new ArrayList<>();
        List<Figure> values = new ArrayList<>();
        Data data = new Data(false, null, List.of(), List.of(), List.of(), thin(passes), curve);
        if (sketch != null) {
            List<Sketch.Grid> maps = new ArrayList<>();
            for (Sketch.Grid map : new Sketch.Grid[] {sketch.grid(), sketch.stages()}) {
                if (map != null) {
                    String caption = map.equals(sketch.stages())
                            ? "The best action at each stage, from 0"
                            : "The best action in each state";
                    policy.add(new Figure("map", maps.size(), caption, "Larger dots are where more time is spent."));
                    maps.add(map);
                }
            }
            data = new Data(sketch.line(), sketch.axis(), lanes(sketch), sketch.views(), maps, data.passes(), curve);
            for (int index : busiestFirst(sketch.views())) {
                View view = sketch.views().get(index);
                // A map shows the policy better than its states strung out in a row.
                if (maps.isEmpty()) {
                    policy.add(new Figure("policy", index, caption(sketch, view), remark(sketch, view)));
                }
                if (view.focus() != Focus.CHANGES) {
                    values.add(new Figure("values", index, caption(sketch, view), valuesRemark(sketch, view)));
                }
            }
        }
        List<Figure> convergence = passes.isEmpty()
                ? List.of()
                : List.of(
                        new Figure(
                                "bounds",
                                0,
                                "Bounds on the optimum",
                                "The upper bound is solid, and the lower dashed."),
                        new Figure("gap", 0, "Gap between the bounds", "On a logarithmic scale."));
        return new Charts(
                curve == null ? List.of() : List.of(new Figure("curve", 0, curve.yLabel(), remark(curve))),
                policy,
                values,
                convergence,
                JsonMapper.shared().writeValueAsString(data).replace("<", "\\u003c"));
    }

    boolean hasConvergence() {
        return !convergence.isEmpty();
    }

    static int colour(Sketch sketch, int lane) {
        return lane < sketch.actions().size() ? lane : OTHER_COLOUR;
    }

    private static List<Lane> lanes(Sketch sketch) {
        List<Lane> lanes = new ArrayList<>();
        sketch.actions().forEach(action -> lanes.add(new Lane(action.name(), lanes.size())));
        if (sketch.otherActions() > 0) {
            lanes.add(new Lane(Words.count(sketch.otherActions(), "other action", "other actions"), OTHER_COLOUR));
        }
        return lanes;
    }

    private static List<Integer> busiestFirst(List<View> views) {
        return IntStream.range(0, views.size())
                .boxed()
                .sorted(Comparator.comparing(index -> views.get(index).focus() != Focus.TIME))
                .toList();
    }

    private static String remark(WhatIfSection.Curve curve) {
        return "The solid line is the best at each value."
                + (curve.kept().stream().anyMatch(Objects::nonNull)
                        ? " The dashed line keeps this answer's optimum."
                        : "")
                + (curve.stable() == null ? "" : " That is the best in the shaded range.");
    }

    private static String caption(Sketch sketch, View view) {
        String range = sketch.line()
                ? "states " + view.names().get(0) + " to "
                        + view.names().get(view.names().size() - 1)
                : "depths " + Words.count(view.first()) + " to " + Words.count(view.last());
        return switch (view.focus()) {
            case WHOLE ->
                sketch.states() <= 2
                        ? "Every state"
                        : "All " + Words.count(sketch.states()) + " states" + (sketch.line() ? "" : ", by depth");
            case TIME -> "Where the time is spent: " + range;
            case CHANGES -> "Where the policy changes: " + range;
        };
    }

    private static String remark(Sketch sketch, View view) {
        List<String> parts = new ArrayList<>();
        if (view.focus() != Focus.WHOLE) {
            double time = 0;
            for (float share : view.probability()) {
                time += share;
            }
            // Shares are kept to seven digits, too few to tell nearly all the time from all of it.
            String share = time > 0.9995 ? "over 99.9%" : time < 1e-6 ? "under 0.0001%" : Format.percent(time);
            parts.add("The system is here " + share + " of the time.");
        }
        if (view.width() > 1) {
            parts.add("Each bar covers " + band(sketch, view) + ".");
        }
        if (IntStream.range(0, view.probability().length).anyMatch(band -> isMixed(view, band))) {
            parts.add("Where actions are mixed, the strips are thinner and the bar is dark grey.");
        }
        return String.join(" ", parts);
    }

    private static boolean isMixed(View view, int band) {
        return Arrays.stream(view.states()).filter(lane -> lane[band] > 0).count() > 1;
    }

    private static String valuesRemark(Sketch sketch, View view) {
        if (view.width() > 1) {
            return "The least and greatest in each band of " + band(sketch, view) + ".";
        }
        return sketch.line() ? "" : "The least and greatest at each depth.";
    }

    private static String band(Sketch sketch, View view) {
        return Words.count(view.width()) + (sketch.line() ? " states" : " depths");
    }

    /** Evenly spaced passes, the first and the last among them. */
    private static List<Point> thin(List<Pass> passes) {
        int count = Math.min(passes.size(), MOST_PASSES);
        return IntStream.range(0, count)
                .mapToObj(at -> passes.get((int) ((long) at * (passes.size() - 1) / Math.max(1, count - 1))))
                .map(pass -> new Point(pass.pass(), pass.lowerBound(), pass.upperBound(), pass.actionsChanged()))
                .toList();
    }
}
