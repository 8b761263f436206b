package io.skipfree.analysis.simulation;

import io.skipfree.templates.simulation.PathPoint;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A result's {@code simulation}. Its own figures are the optimum's or, for an approximate answer, the advice's.
 *
 * @param world how it differs from the model, in a sentence; null if it does not
 * @param events simulated, for all the policies together
 * @param stoppedSooner why some margin is still above 1% of its figure, in a sentence; null if none is
 */
public record SimulationResult(
        long seed,
        @Nullable String world,
        @Nullable Double gain,
        @Nullable Double value,
        double margin,
        Map<String, Object> measures,
        @Nullable Map<String, Object> measureMargins,
        @Nullable Map<String, Double> waitPercentiles,
        List<PathPoint> path,
        @Nullable Followed advice,
        @Nullable Followed baseline,
        long events,
        @Nullable String stoppedSooner) {

    /**
     * What following one policy gave.
     *
     * @param margin half the width of a 95% interval, as each of the other margins is
     * @param saving for the advice, by how much it is better than the baseline on the same draws
     */
    public record Followed(
            @Nullable Double gain,
            @Nullable Double value,
            double margin,
            @Nullable Double saving,
            @Nullable Double savingMargin,
            Map<String, Object> measures,
            @Nullable Map<String, Object> measureMargins,
            @Nullable Map<String, Double> waitPercentiles,
            List<PathPoint> path) {

        /** The gain or the value, whichever it has. */
        public double figure() {
            return gain != null ? gain : Objects.requireNonNull(value);
        }
    }

    /** Its own figures, in the form that the others have. */
    public Followed optimum() {
        return new Followed(gain, value, margin, null, null, measures, measureMargins, waitPercentiles, path);
    }
}
