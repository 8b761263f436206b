package io.skipfree.templates.inventory.demand;

import io.skipfree.model.source.Budget;
import io.skipfree.templates.finding.Finding;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One period's demand in the user's units. Making one takes no work beyond reading it. */
public sealed interface DemandLaw {
    double mean();

    double variance();

    /** The chance that a period has any demand, or 1 if that is not known without counting. */
    double chanceOfAny();

    /** About how far the greatest demand that matters is above the least. */
    double spread();

    /** Quantities such that a unit which divides them all counts this law exactly. */
    DoubleStream grid();

    /** The mean square of what counting in this unit adds to a demand, or an upper bound on it. */
    double roundingVariance(CountingUnit unit);

    /** The law in whole counts of a unit, with the same mean. */
    Demand counted(CountingUnit unit, Budget budget);

    /** Whether it was given by a standard deviation, and so was never meant to be counted one by one. */
    default boolean hasDeviation() {
        return false;
    }

    /** What a result tells of where the law came from. */
    default List<Finding> findings() {
        return List.of();
    }

    /** What the law takes for granted, if that is more than its being the same in every period. */
    default @Nullable String assumption() {
        return null;
    }

    /** A law that was forecast from a history. What a result tells of it is worked out only if it is asked for. */
    record Foretold(DemandLaw law, Supplier<Finding> finding) implements DemandLaw {
        @Override
        public double mean() {
            return law.mean();
        }

        @Override
        public double variance() {
            return law.variance();
        }

        @Override
        public double chanceOfAny() {
            return law.chanceOfAny();
        }

        @Override
        public double spread() {
            return law.spread();
        }

        @Override
        public DoubleStream grid() {
            return law.grid();
        }

        @Override
        public double roundingVariance(CountingUnit unit) {
            return law.roundingVariance(unit);
        }

        @Override
        public Demand counted(CountingUnit unit, Budget budget) {
            return law.counted(unit, budget);
        }

        @Override
        public boolean hasDeviation() {
            return law.hasDeviation();
        }

        @Override
        public List<Finding> findings() {
            return List.of(finding.get());
        }

        @Override
        public String assumption() {
            return "Demand follows the law that is forecast for the periods that an order must last. The figures and any"
                    + " certificate are for that law, so make the rule again as new sales come in.";
        }
    }

    /** Quantities in any order, each with a weight above 0. */
    record Table(double[] quantities, double[] weights) implements DemandLaw {
        private static final int WIDEST = 1_000_000;

        /** Leaves out the quantities that have no weight. */
        static Table of(double[] quantities, double[] weights) {
            int[] kept = IntStream.range(0, weights.length)
                    .filter(at -> weights[at] > 0)
                    .toArray();
            return new Table(
                    Arrays.stream(kept).mapToDouble(at -> quantities[at]).toArray(),
                    Arrays.stream(kept).mapToDouble(at -> weights[at]).toArray());
        }

        private double meanOf(DoubleUnaryOperator figure) {
            double sum = 0;
            double total = 0;
            for (int at = 0; at < weights.length; at++) {
                sum += weights[at] * figure.applyAsDouble(quantities[at]);
                total += weights[at];
            }
            return sum / total;
        }

        @Override
        public double mean() {
            return meanOf(quantity -> quantity);
        }

        @Override
        public double variance() {
            double mean = mean();
            return meanOf(quantity -> (quantity - mean) * (quantity - mean));
        }

        @Override
        public double chanceOfAny() {
            return meanOf(Math::signum);
        }

        @Override
        public double spread() {
            return grid().max().orElseThrow() - grid().min().orElseThrow();
        }

        @Override
        public DoubleStream grid() {
            return Arrays.stream(quantities);
        }

        @Override
        public double roundingVariance(CountingUnit unit) {
            return meanOf(quantity -> {
                double part = unit.count(quantity) % 1;
                return part * (1 - part) * unit.size() * unit.size();
            });
        }

        /** A quantity between two counts is shared between them, more to the nearer. */
        @Override
        public Demand counted(CountingUnit unit, Budget budget) {
            double least = Math.floor(unit.count(grid().min().orElseThrow()));
            double greatest = Math.ceil(unit.count(grid().max().orElseThrow()));
            Demand.requireSmall(greatest - least < Math.max(WIDEST, 2.0 * weights.length) && greatest < Demand.LARGEST);
            Demand.reserve(greatest - least, budget);
            double[] counted = new double[(int) (greatest - least) + 1];
            for (int at = 0; at < weights.length; at++) {
                double count = unit.count(quantities[at]) - least;
                double part = count % 1;
                counted[(int) count] += weights[at] * (1 - part);
                counted[(int) Math.ceil(count)] += weights[at] * part;
            }
            return Demand.observed((int) least, counted);
        }
    }

    /**
     * A law on the multiples of a step that is known by its mean, above 0, and its variance. Counted in steps, it is
     * Poisson if they are equal, negative binomial if the variance is greater, and otherwise bell-shaped.
     */
    record Moments(double mean, double variance, double step, boolean hasDeviation) implements DemandLaw {
        private static final int DEVIATIONS_OF_SPREAD = 10;
        private static final int STEPS_IN_SCALE = 30;

        /** With a mean of more deviations than this, the skew is too slight to matter. */
        private static final int MOST_SKEWED = 100;

        /** Demand comes in whole units, unless no law on them is as steady as this. */
        public static DemandLaw of(double mean, double variance, boolean hasDeviation) {
            if (variance == 0) {
                return new Table(new double[] {mean}, new double[] {1});
            }
            boolean isWhole = variance >= SteadyDemand.leastVariance(mean) * (1 - 1e-9);
            double finer = Math.pow(10, Math.floor(Math.log10(Math.min(Math.sqrt(variance), mean) / 3)));
            return new Moments(mean, variance, isWhole ? 1 : finer, hasDeviation);
        }

        @Override
        public double chanceOfAny() {
            return 1;
        }

        @Override
        public double spread() {
            return DEVIATIONS_OF_SPREAD * (Math.sqrt(variance) + variance / mean);
        }

        @Override
        public DoubleStream grid() {
            return DoubleStream.of(step);
        }

        @Override
        public double roundingVariance(CountingUnit unit) {
            return unit.divides(step) ? 0 : unit.size() * unit.size() / 4;
        }

        @Override
        public Demand counted(CountingUnit unit, Budget budget) {
            // Counted coarsely, a negative binomial would lose its skew. So it is made in finer steps, and then
            // rounded.
            double scale = variance / mean;
            boolean isSkewed = scale > step && mean < MOST_SKEWED * Math.sqrt(variance);
            double size = Math.max(isSkewed ? Math.min(unit.size(), scale / STEPS_IN_SCALE) : unit.size(), step);
            double countedMean = mean / size;
            double countedVariance = variance / size / size;
            Demand law = countedVariance >= countedMean
                    ? Demand.of(countedMean, countedVariance, budget)
                    : SteadyDemand.of(countedMean, countedVariance);
            return size == unit.size()
                    ? law
                    : new Table(
                                    Arrays.stream(law.units)
                                            .mapToDouble(steps -> steps * size)
                                            .toArray(),
                                    law.probability)
                            .counted(unit, budget);
        }
    }
}
