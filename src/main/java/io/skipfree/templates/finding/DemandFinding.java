package io.skipfree.templates.finding;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is found in a sales history. */
public sealed interface DemandFinding extends Finding {
    /**
     * The demand to come.
     *
     * @param mean of the next period
     * @param demand the law that was solved for, as a request takes it
     * @param periods those that the law covers: the lead time and one more
     */
    record Forecast(String sentence, String method, double mean, Map<String, Object> demand, int periods, Path path)
            implements DemandFinding {}

    /**
     * By period from the next on, the mean and a band that should hold the demand four times in five.
     *
     * @param history the latest periods before those, with null for one that was not observed
     */
    record Path(List<@Nullable Double> history, List<Double> mean, List<Double> low, List<Double> high) {}
}
