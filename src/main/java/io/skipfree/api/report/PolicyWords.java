package io.skipfree.api.report;

import io.skipfree.jobs.Result;
import io.skipfree.jobs.Sketch;
import io.skipfree.jobs.result.ResultAdvice;
import io.skipfree.model.Words;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Words for a policy that has no sentence, because its model is no template. */
final class PolicyWords {
    private static final int MOST_RUNS_IN_A_SENTENCE = 4;

    private PolicyWords() {}

    /** The sentence if there is one, else the runs in words if they are few, else "". */
    static String of(@Nullable String sentence, @Nullable List<Result.Run> runs) {
        if (sentence != null) {
            return sentence;
        }
        if (runs == null || runs.size() > MOST_RUNS_IN_A_SENTENCE) {
            return "";
        }
        if (runs.size() == 1) {
            return "Take " + Words.quote(runs.get(0).action()) + " in every state.";
        }
        boolean hasRanges = runs.stream().anyMatch(run -> !run.from().equals(run.to()));
        return runs.stream()
                .map(PolicyWords::describe)
                .collect(Collectors.joining(", ", "Take ", hasRanges ? ", in the order listed." : "."));
    }

    /** The advice's runs, if it is given as such. */
    static @Nullable List<Result.Run> runs(ResultAdvice advice) {
        return advice.runs() == null
                ? null
                : advice.runs().stream()
                        .map(run -> new Result.Run(run.from(), run.to(), run.action()))
                        .toList();
    }

    static String outline(Sketch sketch, Terms terms) {
        Sketch.Action busiest =
                Collections.max(sketch.actions(), Comparator.comparingDouble(Sketch.Action::probability));
        // A total is collected on the way, so where the time goes in the end says little.
        String mostly = switch (terms.kind()) {
            case TOTAL, FINITE -> ", as shown below.";
            case AVERAGE, DISCOUNTED ->
                ", and takes " + Words.quote(busiest.name()) + " " + Format.percent(busiest.probability())
                        + " of the time.";
        };
        return "The optimal policy uses "
                + Words.count(sketch.actions().size() + sketch.otherActions(), "action", "actions") + " across "
                + Words.count(sketch.states(), "state", "states") + mostly;
    }

    private static String describe(Result.Run run) {
        return Words.quote(run.action())
                + (run.from().equals(run.to())
                        ? " in state " + Words.quote(run.from())
                        : " in states " + Words.quote(run.from()) + " to " + Words.quote(run.to()));
    }
}
