package io.skipfree.analysis.replay;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What following a rule would have cost over the last periods of a history. It is stored and served as it stands.
 *
 * @param periods those played, which leaves out any that were not observed
 * @param promisedCost the sum of the gains foretold before each period. A baseline that has no gain has none
 * @param fillRate null if nothing was demanded
 * @param meanStock on the shelf at the end of a period
 * @param demand in all the periods
 * @param costs the parts of the cost, named as in the measures
 * @param stock at the end of each period, less what is owed
 */
public record Replay(
        int periods,
        double cost,
        @Nullable Double promisedCost,
        @Nullable Double fillRate,
        double meanStock,
        double demand,
        Map<String, Double> costs,
        List<Double> stock,
        @Nullable Replay baseline) {}
