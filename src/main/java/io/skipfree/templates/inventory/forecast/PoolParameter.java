package io.skipfree.templates.inventory.forecast;

import static io.skipfree.templates.common.Json.object;
import static io.skipfree.templates.schema.Parameter.optional;
import static io.skipfree.templates.schema.Parameter.required;

import io.skipfree.demand.forecast.Pool;
import io.skipfree.demand.forecast.Pooling;
import io.skipfree.demand.history.Period;
import io.skipfree.model.Words;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Kind;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a batch's pools travel to its cases: as a parameter, so that what-if and the replay have them too. */
public final class PoolParameter {
    private static final int DIGITS = 3;
    private static final double MOST = 1000;
    private static final Kind<Double> FIGURE = Kinds.between(0, MOST);

    private static final Parameter<List<Double>> WEIGHTS =
            optional("weights", Kinds.seriesOf(Kinds.PROBABILITY), "The prior weight of each smoothing method.");
    private static final Parameter<List<Double>> SEASON = optional(
            "season", Kinds.seriesOf(FIGURE), "The seasonal factors that the items share, from the next period on.");
    private static final Parameter<Double> CHANCE =
            required("chance", Kinds.PROBABILITY, "Of a sale in a period, among the intermittent items.");
    private static final Parameter<Double> STRENGTH =
            required("strength", FIGURE, "How many periods of an item's own that chance is worth.");
    private static final Parameter<Double> DISPERSION =
            required("dispersion", FIGURE, "Multiplies the variance that is assumed of a short history.");
    private static final Parameter<Double> DRIFT =
            required("drift", FIGURE, "The ratio of the intermittent items' latest sales to their forecasts.");

    private static final Parameter<String> PERIOD = optional(
            "period", Kinds.oneOf("day", "week", "month"), "That of the histories. An item with another uses no pool.");
    private static final Parameter<List<Arguments>> BY_AGE = required(
            "byAge",
            Kinds.listOf(new ObjectKind(WEIGHTS, SEASON, CHANCE, STRENGTH, DISPERSION, DRIFT), 1),
            "The pool as it is now, as it was one period ago, and so on. Each is from earlier periods alone.");

    public static final Parameter<Arguments> POOL = optional(
            "pool",
            new ObjectKind(PERIOD, BY_AGE),
            "What the forecast borrows from other items. A batch fills it in, so leave it out.");

    private PoolParameter() {}

    /** The parameter's plain value, for now and for so many periods before. */
    public static Map<String, Object> of(List<double[]> histories, @Nullable Period period, int periodsAgo) {
        Map<String, Object> value = period == null ? object() : object(PERIOD.name(), Words.label(period));
        value.put(
                BY_AGE.name(),
                IntStream.rangeClosed(0, periodsAgo)
                        .mapToObj(ago -> plain(Pooling.of(histories, HistoryLaw.season(period), ago)))
                        .toList());
        return value;
    }

    private static Map<String, Object> plain(Pool pool) {
        Map<String, Object> fields = object();
        fields.put(
                WEIGHTS.name(),
                Arrays.stream(pool.weights()).map(PoolParameter::rounded).toArray());
        fields.put(
                SEASON.name(),
                Arrays.stream(pool.season()).map(PoolParameter::rounded).toArray());
        fields.put(CHANCE.name(), rounded(pool.chance()));
        fields.put(STRENGTH.name(), rounded(pool.strength()));
        fields.put(DISPERSION.name(), rounded(pool.dispersion()));
        fields.put(DRIFT.name(), rounded(pool.drift()));
        return fields;
    }

    private static double rounded(double figure) {
        return Figures.rounded(Math.min(figure, MOST), DIGITS);
    }

    /** The pool that an item's demand has for so many periods ago. */
    static Pool read(Arguments demand, @Nullable Period period, int periodsAgo) {
        if (!demand.has(POOL)) {
            return Pool.NONE;
        }
        List<Arguments> byAge = demand.get(POOL).get(BY_AGE);
        if (periodsAgo >= byAge.size()
                || !demand.get(POOL).getOr(PERIOD, "").equals(period == null ? "" : Words.label(period))) {
            return Pool.NONE;
        }
        Arguments pool = byAge.get(periodsAgo);
        return new Pool(
                numbers(pool, WEIGHTS),
                numbers(pool, SEASON),
                pool.get(CHANCE),
                pool.get(STRENGTH),
                pool.get(DISPERSION),
                pool.get(DRIFT));
    }

    private static double[] numbers(Arguments pool, Parameter<List<Double>> list) {
        return pool.getOr(list, List.of()).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }
}
