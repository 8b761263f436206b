package io.skipfree.templates.inventory.demand;

import static io.skipfree.templates.schema.Kinds.AT_LEAST_ZERO;
import static io.skipfree.templates.schema.Kinds.QUANTITY;
import static io.skipfree.templates.schema.Parameter.optional;
import static io.skipfree.templates.schema.Parameter.required;
import static io.skipfree.templates.schema.Parameter.withDefault;

import io.skipfree.model.Words;
import io.skipfree.templates.inventory.forecast.PoolParameter;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Kind;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import io.skipfree.templates.schema.ParameterPath;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways to give one period's demand. */
public final class DemandParameter {

    private static final double SAME = 1e-12;
    private static final DemandLaw NO_DEMAND = new DemandLaw.Table(new double[] {0}, new double[] {1});

    private static final Parameter<Double> MEAN =
            optional("mean", AT_LEAST_ZERO, "Mean units a period. By itself, demand is Poisson.");
    private static final Parameter<Double> VARIANCE = optional(
            "variance",
            AT_LEAST_ZERO,
            "Goes with the mean, and is at least as great. Demand is then negative binomial.");
    private static final Parameter<Double> STANDARD_DEVIATION = optional(
            "standardDeviation",
            QUANTITY,
            "Goes with the mean, in place of the variance. Demand that is steadier than Poisson is then bell-shaped.");
    private static final Parameter<List<Double>> PROBABILITIES = optional(
            "probabilities",
            Kinds.seriesOf(Kinds.PROBABILITY),
            "The probabilities of a demand of 0, 1, 2 and so on, or of the quantities. They must sum to 1; a sum within "
                    + Kinds.SUM_TOLERANCE + " of it is rescaled.");
    private static final Parameter<List<Double>> QUANTITIES = optional(
            "quantities", Kinds.seriesOf(QUANTITY), "Goes with the probabilities: the demand that each one is for.");
    private static final Parameter<List<Double>> HISTORY = optional(
                    "history",
                    Kinds.seriesOf(new Observation()),
                    "Units demanded in past periods, oldest first and zeros included, with null for a period that was not"
                            + " observed. Without a forecast, each is taken as equally likely.")
            .titled("Sales history");
    private static final Parameter<String> FORECAST = withDefault(
            "forecast",
            Kinds.oneOf("none", "auto"),
            "none",
            "Goes with the history. With auto, demand is forecast from its level, trend and season. A season needs the period.");
    public static final Parameter<Arguments> DEMAND = required(
            "demand",
            new ObjectKind(
                    MEAN,
                    VARIANCE,
                    STANDARD_DEVIATION,
                    PROBABILITIES,
                    QUANTITIES,
                    HISTORY,
                    FORECAST,
                    PoolParameter.POOL),
            "The demand of one period. Give a mean, with or without a variance or a standard deviation, or else"
                    + " probabilities, or else a history.");

    private DemandParameter() {}

    /** A period's demand, which is NaN where the request has null. */
    private record Observation() implements Kind<Double> {
        @Override
        public String expected() {
            return QUANTITY.expected() + ", or null";
        }

        @Override
        public Map<String, Object> schema() {
            Map<String, Object> schema = QUANTITY.schema();
            schema.put("type", List.of("number", "null"));
            return schema;
        }

        @Override
        public @Nullable Double read(@Nullable Object given, ParameterPath place) {
            return given == null ? (Double) Double.NaN : QUANTITY.read(given, place);
        }

        @Override
        public @Nullable Object unboxed(@Nullable Object given) {
            return QUANTITY.unboxed(given);
        }
    }

    /** The history with NaN for its gaps. It is empty if demand was given in another way. */
    public static double[] history(Arguments owner) {
        return numbers(owner.get(DEMAND).getOr(HISTORY, List.of()));
    }

    private static double[] numbers(List<Double> list) {
        return list.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Of a history, it uses only the first {@code known} periods. */
    public static DemandLaw read(Arguments owner, int known) {
        Arguments law = owner.get(DEMAND);
        long spreads = Stream.of(VARIANCE, STANDARD_DEVIATION).filter(law::has).count();
        if (Stream.of(MEAN, PROBABILITIES, HISTORY).filter(law::has).count() != 1
                || spreads > (law.has(MEAN) ? 1 : 0)
                || (law.has(QUANTITIES) && !law.has(PROBABILITIES))) {
            owner.fault(
                    DEMAND,
                    "must have exactly one of \"mean\", \"probabilities\" and \"history\". A mean may have either"
                            + " \"variance\" or \"standardDeviation\" beside it, and probabilities \"quantities\".");
            return NO_DEMAND;
        }
        return law.has(HISTORY) ? frequencies(law, known) : law.has(PROBABILITIES) ? table(law) : moments(law);
    }

    private static DemandLaw frequencies(Arguments law, int known) {
        double[] seen = Arrays.stream(numbers(law.get(HISTORY)))
                .limit(known)
                .filter(Double::isFinite)
                .toArray();
        if (seen.length == 0) {
            law.fault(HISTORY, "has no period that was observed. Give 0 for a period in which nothing was sold.");
            return NO_DEMAND;
        }
        double[] weights = new double[seen.length];
        Arrays.fill(weights, 1);
        return new DemandLaw.Table(seen, weights);
    }

    private static DemandLaw table(Arguments law) {
        double[] weights = numbers(law.get(PROBABILITIES));
        double[] quantities = law.has(QUANTITIES)
                ? numbers(law.get(QUANTITIES))
                : IntStream.range(0, weights.length).asDoubleStream().toArray();
        double sum = Arrays.stream(weights).sum();
        if (quantities.length != weights.length) {
            law.fault(
                    QUANTITIES,
                    "has " + Words.count(quantities.length, "entry", "entries") + ", and \"probabilities\" has "
                            + Words.count(weights.length) + ". Give one quantity for each probability.");
        } else if (!Kinds.isNearlyOne(sum)) {
            law.fault(PROBABILITIES, "sum to " + Words.number(sum) + ". They must sum to 1.");
        } else {
            return DemandLaw.Table.of(quantities, weights);
        }
        return NO_DEMAND;
    }

    private static DemandLaw moments(Arguments law) {
        double mean = law.get(MEAN);
        Parameter<Double> spread = law.has(STANDARD_DEVIATION) ? STANDARD_DEVIATION : VARIANCE;
        double given = law.getOr(spread, mean);
        if (mean == 0 && given > 0) {
            law.fault(spread, "is " + Words.number(given) + ", but a demand whose mean is 0 does not vary.");
            return NO_DEMAND;
        }
        if (law.has(VARIANCE) && given < mean * (1 - SAME)) {
            law.fault(
                    VARIANCE,
                    "is " + Words.number(given) + ", below the mean, " + Words.number(mean)
                            + ". If that figure is the standard deviation, send it as \"standardDeviation\". If demand"
                            + " really is so steady, send \"standardDeviation\": " + Words.number(Math.sqrt(given))
                            + ".");
            return NO_DEMAND;
        }
        double variance = law.has(STANDARD_DEVIATION) ? given * given : given;
        return DemandLaw.Moments.of(
                mean,
                Math.abs(variance - mean) <= SAME * mean ? Math.max(variance, mean) : variance,
                law.has(STANDARD_DEVIATION));
    }

    public static boolean asksForecast(Arguments owner) {
        return owner.get(DEMAND).get(FORECAST).equals("auto");
    }
}
