package io.skipfree.demand;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomDataGenerator;

/** Seeded catalogues of the kinds that planners have. In the first seven nothing changes, which suits plain frequencies. */
public enum SyntheticSales {
    STEADY(12, 48, random -> {
        double mean = between(random, 2, 300);
        return period -> random.nextPoisson(mean);
    }),
    NEARLY_CONSTANT(12, 48, random -> {
        double mean = between(random, 20, 500);
        return period -> Math.rint(mean * random.nextNormal(1, 0.03));
    }),
    ERRATIC(52, 156, random -> {
        double mean = between(random, 5, 100);
        return period -> Math.rint(mean * Math.exp(random.nextNormal(-0.32, 0.8)));
    }),
    SLOW(12, 48, random -> {
        double mean = between(random, 0.05, 1.5);
        return period -> random.nextPoisson(mean);
    }),
    VERY_SPARSE(52, 156, random -> {
        double chance = between(random, 0.01, 0.15);
        double size = between(random, 1, 20);
        return period -> random.nextDouble() < chance ? Math.ceil(random.nextExponential(size)) : 0;
    }),
    FIXED_LOTS(52, 156, random -> {
        double chance = between(random, 0.05, 0.6);
        double lot = 10 * random.nextInt(1, 10);
        return period -> random.nextDouble() < chance ? lot * (random.nextDouble() < 0.15 ? 2 : 1) : 0;
    }),
    PROMOTIONS(52, 156, random -> {
        double mean = between(random, 10, 100);
        double chance = between(random, 0.03, 0.2);
        return period -> random.nextPoisson(mean * (random.nextDouble() < chance ? 4 : 1));
    }),
    DRIFTING(52, 156, random -> {
        double[] level = {between(random, 5, 200)};
        return period -> noisy(random, level[0] *= Math.exp(random.nextNormal(0, 0.04)));
    }),
    TRENDING(12, 48, random -> {
        double mean = between(random, 5, 200);
        double growth = random.nextNormal(0.005, 0.02);
        return period -> noisy(random, mean * Math.exp(growth * period));
    }),
    SEASONAL(12, 48, random -> {
        double mean = between(random, 5, 200);
        double sway = random.nextUniform(0.1, 0.7);
        int peak = random.nextInt(12);
        return period -> noisy(random, mean * (1 + sway * Math.cos((period - peak) * Math.PI / 6)));
    }),
    SHARED_SEASON(52, 156, random -> {
        double mean = between(random, 0.3, 50);
        double sway = random.nextUniform(0.2, 0.6);
        return period ->
                noisy(random, mean * (1 + sway * Math.sin(period * Math.PI / 26)) * (period % 52 >= 49 ? 2 : 1));
    }),
    WEEKDAYS(7, 156, random -> {
        double mean = between(random, 1, 50);
        return period -> period % 7 == 6 ? 0 : noisy(random, mean * (period % 7 == 5 ? 1.8 : 1));
    }),
    LAUNCHED_AND_DYING(12, 48, random -> {
        double mean = between(random, 0.5, 40);
        int launch = random.nextInt(-30, 40);
        int death = launch + random.nextInt(20, 80);
        return period -> period < launch || period >= death ? 0 : noisy(random, mean);
    });

    /** The length of a season: 12 for months, 52 for weeks and 7 for days. */
    public final int season;

    private final int periods;

    @SuppressWarnings("ImmutableEnumChecker") // Each item has its own state, and the maker none.
    private final Function<RandomDataGenerator, IntToDoubleFunction> item;

    SyntheticSales(int season, int periods, Function<RandomDataGenerator, IntToDoubleFunction> item) {
        this.season = season;
        this.periods = periods;
        this.item = item;
    }

    public List<double[]> catalogue(int items, long seed) {
        RandomDataGenerator random = new RandomDataGenerator(seed);
        return Stream.generate(() -> IntStream.range(0, periods)
                        .mapToDouble(item.apply(random))
                        .toArray())
                .limit(items)
                .toList();
    }

    /** Uniform on a logarithmic scale. */
    private static double between(RandomDataGenerator random, double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }

    private static double noisy(RandomDataGenerator random, double mean) {
        return random.nextPoisson(mean * Math.exp(random.nextNormal(-0.01, 0.15)));
    }
}
