package io.skipfree.model.question;

import io.skipfree.model.simulation.SimulationRequest;
import io.skipfree.model.source.SizeLimits;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a question that only the service asks.
 *
 * @param sizeLimits for the models that are built on the way, as what-if's are
 * @param approximate whether a rule with no certificate will do where no exact model fits
 * @param actionValues whether to keep the value of every action in every state
 * @param baselineRule the baseline in a template's own terms, if it came so
 * @param variesOverRange whether what-if's values were spread over a range, and not named one by one
 * @param replayPeriods how many of the last periods of a history to play
 * @param simulation what to simulate, if anything
 */
public record AnalysisOptions(
        SizeLimits sizeLimits,
        boolean approximate,
        boolean actionValues,
        @Nullable Map<String, Object> baselineRule,
        boolean variesOverRange,
        @Nullable Integer replayPeriods,
        @Nullable SimulationRequest simulation) {
    public static final AnalysisOptions NONE =
            new AnalysisOptions(SizeLimits.NONE, false, false, null, false, null, null);

    /** For the same model with other numbers, of which only the optimum and the advice are wanted. */
    public AnalysisOptions forOptimumAlone() {
        return new AnalysisOptions(sizeLimits, approximate, false, null, false, null, null);
    }
}
