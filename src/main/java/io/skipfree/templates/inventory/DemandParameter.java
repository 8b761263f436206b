package io.skipfree.templates.inventory;

import static io.skipfree.templates.schema.Kinds.AT_LEAST_ZERO;
import static io.skipfree.templates.schema.Parameter.optional;
import static io.skipfree.templates.schema.Parameter.required;

import io.skipfree.model.Words;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The ways to give one period's demand. */
final class DemandParameter {
    private static final Parameter<Double> MEAN =
            optional("mean", AT_LEAST_ZERO, "Mean units a period. By itself, demand is Poisson.");
    private static final Parameter<Double> VARIANCE = optional(
            "variance",
            AT_LEAST_ZERO,
            "Goes with the mean, and is at least as large. Demand is then negative binomial.");
    private static final Parameter<List<Double>> PROBABILITIES = optional(
            "probabilities",
            Kinds.seriesOf(Kinds.PROBABILITY),
            "The probabilities of a demand of 0, 1, 2 and so on. They must sum to 1; a sum within "
                    + Kinds.SUM_TOLERANCE + " of it is rescaled.");
    private static final Parameter<List<Long>> HISTORY = optional(
                    "history",
                    Kinds.seriesOf(Kinds.wholeFrom(0)),
                    "Units demanded in past periods, zeros included. Each is taken as equally likely.")
            .titled("Sales history");
    static final Parameter<Arguments> DEMAND = required(
            "demand",
            new ObjectKind(MEAN, VARIANCE, PROBABILITIES, HISTORY),
            "The demand of one period. Give a mean, with or without a variance, or else probabilities, or else a history.");

    private DemandParameter() {}

    /** The periods in the history, or 0 if demand was given in another way. */
    static int periodsObserved(Arguments owner) {
        return owner.get(DEMAND).getOr(HISTORY, List.of()).size();
    }

    static Demand read(Arguments owner) {
        Arguments law = owner.get(DEMAND);
        if (Stream.of(MEAN, PROBABILITIES, HISTORY).filter(law::has).count() != 1
                || (law.has(VARIANCE) && !law.has(MEAN))) {
            owner.fault(
                    DEMAND,
                    "must have exactly one of \"mean\", \"probabilities\" and \"history\", and \"variance\" only beside a mean.");
            return Demand.NONE;
        }
        if (law.has(HISTORY)) {
            List<Long> history = law.get(HISTORY);
            long least = Collections.min(history);
            long greatest = Collections.max(history);
            Demand.requireSmall(greatest - least < 1_000_000 && greatest < PeriodicParameters.UNLIMITED);
            double[] counts = new double[(int) (greatest - least + 1)];
            history.forEach(units -> counts[(int) (units - least)]++);
            return Demand.observed((int) least, counts);
        }
        if (law.has(PROBABILITIES)) {
            double[] weights = law.get(PROBABILITIES).stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            double sum = Arrays.stream(weights).sum();
            if (Kinds.isNearlyOne(sum)) {
                return Demand.observed(0, weights);
            }
            law.fault(PROBABILITIES, "sum to " + Words.number(sum) + ". They must sum to 1.");
            return Demand.NONE;
        }
        double mean = law.get(MEAN);
        double variance = law.getOr(VARIANCE, mean);
        if (variance < mean * (1 - 1e-12) || (mean == 0 && variance > 0)) {
            law.fault(
                    VARIANCE,
                    "is " + Words.number(variance)
                            + (mean == 0
                                    ? ", but a demand whose mean is 0 does not vary."
                                    : ", below the mean of " + Words.number(mean)
                                            + ". Check that it is not the standard deviation. For demand"
                                            + " that is steadier than Poisson, give \"probabilities\" or a \"history\"."));
            return Demand.NONE;
        }
        return Demand.of(mean, Math.max(variance, mean));
    }
}
