package io.skipfree.analysis;

import io.skipfree.analysis.advice.Guidance;
import io.skipfree.analysis.replay.Replay;
import io.skipfree.analysis.simulation.SimulationResult;
import io.skipfree.engine.Solution;
import io.skipfree.model.Limit;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a {@link Question}.
 *
 * @param solution under limits, its policy holds each state's likeliest action, its gain and bounds are those of the
 *     limited optimum, and its values are those of the model with the shadow prices added
 * @param probabilities by state, the share of time; over a finite horizon, the mean over its stages
 * @param mixes for each state that randomises, the share of each action by name
 * @param assumptions null without a template
 * @param details what else a template found
 * @param limits in the question's order
 * @param plain under limits, the best policy found that meets them all and never randomises
 * @param guidance if it is approximate, the solution and probabilities are a relaxation's, and not to be shown
 */
public record Conclusion(
        Solution solution,
        double[] probabilities,
        NavigableMap<Integer, Map<String, Double>> mixes,
        Profile optimum,
        @Nullable List<String> assumptions,
        List<String> warnings,
        Map<String, Object> details,
        @Nullable Comparison baseline,
        List<PricedLimit> limits,
        @Nullable Profile plain,
        @Nullable Sensitivity vary,
        Guidance guidance,
        @Nullable Replay replay,
        @Nullable SimulationResult simulation) {

    public Conclusion(
            Solution solution,
            double[] probabilities,
            NavigableMap<Integer, Map<String, Double>> mixes,
            Profile optimum,
            @Nullable List<String> assumptions,
            List<String> warnings,
            Map<String, Object> details,
            @Nullable Comparison baseline,
            List<PricedLimit> limits,
            @Nullable Profile plain,
            @Nullable Sensitivity vary) {
        this(
                solution,
                probabilities,
                mixes,
                optimum,
                assumptions,
                warnings,
                details,
                baseline,
                limits,
                plain,
                vary,
                Guidance.NONE,
                null,
                null);
    }

    /**
     * The user's own policy beside the optimum, or only an {@code error} that says why it has no single figure.
     *
     * @param saving by how much the optimum is better, for costs and rewards alike. It is negative only where the
     *     baseline breaks a limit
     */
    public record Comparison(
            @Nullable Profile profile,
            @Nullable Double saving,
            @Nullable RuntimeException error) {}

    /**
     * A limit at the optimum.
     *
     * @param value the measure under the optimal policy
     * @param shadowPrice what the gain improves by for each unit that the limit is loosened
     */
    public record PricedLimit(Limit limit, double value, double shadowPrice) {}
}
