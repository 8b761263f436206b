package io.skipfree.templates.replay;

import io.skipfree.model.source.Budget;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A fitted template that may know its advice before its model is built, which saves a replay most of its work. */
public interface RulePlanner {
    /**
     * A rule, with what it is expected to cost.
     *
     * @param rule its fields, as a baseline takes them
     * @param gain its cost per period in the long run
     * @param baselineGain the same for the baseline, if there is one and it has such a cost
     */
    record Promise(
            Map<String, Object> rule, double gain, @Nullable Double baselineGain) {}

    /** What solving would advise, or null if only solving can tell. */
    @Nullable
    Promise plannedAdvice(Budget budget);
}
