package io.skipfree.engine;

import io.skipfree.model.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A certified optimal answer.
 *
 * @param policy by state: the position of the optimal action among the state's own
 * @param values by state: the total, or the relative value with 0 at the reference state
 * @param gain the optimal long-run average from the reference state; null under any other criterion
 * @param seconds time in the engine, certificate included
 * @param method the engine that solved it
 * @param gains by state, where the optimal gain depends on the start; otherwise null
 * @param stages of a finite horizon, whose first has {@code policy} and {@code values}; otherwise empty
 * @param warnings what the user should know of how a tie was settled, in whole sentences
 */
public record Solution(
        int[] policy,
        double[] values,
        @Nullable Double gain,
        Certificate certificate,
        int passes,
        double seconds,
        Method method,
        double @Nullable [] gains,
        List<Stage> stages,
        List<String> warnings) {

    /**
     * The answer with so many steps gone.
     *
     * @param probabilities by state: the chance of being there at this stage, from the reference state
     */
    public record Stage(int[] policy, double[] values, double[] probabilities) {}

    /** An answer with no warnings. */
    public Solution(
            int[] policy,
            double[] values,
            @Nullable Double gain,
            Certificate certificate,
            int passes,
            double seconds,
            Method method,
            double @Nullable [] gains,
            List<Stage> stages) {
        this(policy, values, gain, certificate, passes, seconds, method, gains, stages, List.of());
    }

    /** An answer of the skip-free engine. */
    public Solution(
            int[] policy, double[] values, @Nullable Double gain, Certificate certificate, int passes, double seconds) {
        this(policy, values, gain, certificate, passes, seconds, Method.SKIP_FREE, null, List.of());
    }
}
