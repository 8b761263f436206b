package io.skipfree.templates;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An optimum, as a template needs it for {@link Template#review}.
 *
 * @param policies the policy, or one for each stage of a finite horizon from the first
 * @param value the reference state's gain under the average criterion, and otherwise its value
 * @param time by action index, the share of time
 * @param priced under limits, the amounts by action index with the limited measures added at their final prices
 */
public record Solved(List<int[]> policies, double value, double[] time, double @Nullable [] priced) {

    /** The policy that applies now. */
    public int[] policy() {
        return policies.get(0);
    }
}
