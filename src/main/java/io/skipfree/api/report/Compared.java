package io.skipfree.api.report;

import io.skipfree.jobs.Result;
import io.skipfree.jobs.result.ResultAdvice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One of the rules that a report sets side by side.
 *
 * @param heading of its column
 */
record Compared(String heading, Map<String, Object> measures) {

    /** Figures that agree this closely differ by rounding. */
    private static final double SAME = 1e-9;

    /** What to do first, then the optimum if that is something else, and last today's rule. */
    static List<Compared> in(Result result) {
        List<Compared> rules = new ArrayList<>();
        ResultAdvice advice = result.advice();
        Result.Plain plain = result.plain();
        if (advice != null && (result.approximation() != null || costsMore(result))) {
            rules.add(new Compared("Advice", advice.measures()));
        }
        if (result.approximation() == null) {
            rules.add(
                    rules.isEmpty()
                            ? new Compared("Best", advice == null ? result.measures() : advice.measures())
                            : new Compared("Optimum", result.measures()));
        }
        if (advice == null && plain != null && Limits.randomises(result)) {
            rules.add(new Compared("Plain", plain.measures()));
        }
        Map<String, Object> today =
                result.baseline() == null ? null : result.baseline().measures();
        if (today != null) {
            rules.add(new Compared("Today", today));
        }
        return rules;
    }

    /** Whether there is advice that falls short of the optimum. */
    static boolean costsMore(Result result) {
        Double extra = result.advice() == null ? null : result.advice().extra();
        return extra != null && extra > SAME * Math.abs(Terms.figure(result.gain(), result.value()));
    }
}
