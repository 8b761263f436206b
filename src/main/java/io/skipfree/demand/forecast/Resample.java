package io.skipfree.demand.forecast;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A law with the shape of the item's own past, for demand that comes in regular lots or in spikes, which a negative
 * binomial fits badly.
 *
 * @param probabilities of {@code first} steps, one more, and so on
 */
public record Resample(double step, long first, double[] probabilities) {
    private static final int MOST_STEPS = 40;
    private static final int LEAST_SALES = 3;

    /** A sum of more sales than this is close to the usual law, whatever the shape of one. */
    private static final double MOST_SALES_COVERED = 12;

    /** Sizes are drawn at a chance that may have moved, which must leave room for periods with no sale. */
    private static final double MOST_CHANCE = 0.9;

    /**
     * On the sample that it was made from, a law of k sales seems better than it is by about this over k. For regular
     * sales it is half as much, at a critical ratio of 0.9, and more further out in the tail.
     */
    private static final double OPTIMISM = 1;

    /** Sales that are smaller than this are counts, whose sizes repeat by chance. */
    private static final double LEAST_LOT = 3;

    /** Past sales serve as they are if their variance is within this factor of the one foretold. */
    private static final double SAME_VARIANCE = 1.5;

    /** And, for regular sales, if their mean is within this many standard deviations. */
    private static final double SAME_MEAN = 0.2;

    /** Null unless its own quantile has a clearly lower pinball loss than the usual law's. */
    static @Nullable Resample ifBetter(Blend blend, double mean, double variance, Cover cover, Quantiles quantiles) {
        Sales sales = blend.sales;
        double chance = Math.min(mean / sales.meanSize(), 1);
        boolean isRare = sales.isIntermittent() && chance < MOST_CHANCE;
        // If a sale is too unlikely to stock for, its size does not matter. The usual law would see many small ones.
        boolean needsNoStock = isRare
                && sales.meanSize() >= LEAST_LOT
                && Math.pow(1 - chance, cover.periods()) >= cover.criticalRatio();
        if ((sales.selling() < LEAST_SALES && !needsNoStock)
                || cover.periods() * (isRare ? chance : 1) > MOST_SALES_COVERED
                || !(variance > 1e-9 * mean * mean)) {
            return null;
        }
        Resample own = isRare ? ofSizes(sales, mean, variance) : ofErrors(blend, mean, variance);
        if (own == null || needsNoStock) {
            return own;
        }
        double usual = quantiles.negativeBinomial(cover.periods() * mean, cover.periods() * variance);
        double ratio = cover.criticalRatio();
        double optimism = OPTIMISM
                * (isRare ? distinctShare(sales) : Math.max(0.1 / Math.min(ratio, 1 - ratio), 1) / 2)
                / sales.selling();
        return own.regret(usual, cover) > optimism ? own : null;
    }

    /** Sizes that repeat are no accident of the sample. */
    private static double distinctShare(Sales sales) {
        double[] sizes =
                Arrays.stream(sales.units()).filter(sold -> sold > 0).sorted().toArray();
        long distinct = IntStream.range(0, sizes.length)
                .filter(at -> at == 0 || sizes[at] != sizes[at - 1])
                .count();
        return sizes[0] < LEAST_LOT ? 1 : (double) distinct / sizes.length;
    }

    /** Past sizes at the foretold chance, unless errors add up so much that independent periods would hide them. */
    private static @Nullable Resample ofSizes(Sales sales, double mean, double variance) {
        double[] quantities = DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(sales.units()).filter(sold -> sold > 0))
                .toArray();
        double chance = mean / sales.meanSize();
        double[] weights = new double[quantities.length];
        Arrays.setAll(weights, at -> at == 0 ? 1 - chance : chance / sales.selling());
        double square = chance
                / sales.selling()
                * Arrays.stream(quantities).map(size -> size * size).sum();
        return variance > SAME_VARIANCE * (square - mean * mean) ? null : onGrid(quantities, weights, sales.lot());
    }

    /**
     * Past sales as they were, if the forecast hardly differs from them. Otherwise past errors, scaled to the foretold
     * mean and variance.
     */
    private static @Nullable Resample ofErrors(Blend blend, double mean, double variance) {
        Sales sales = blend.sales;
        double[] sample = Arrays.stream(sales.units()).filter(sold -> sold >= 0).toArray();
        double spread = variance(sample);
        boolean isSame = spread < SAME_VARIANCE * variance
                && variance < SAME_VARIANCE * spread
                && Math.abs(mean - sales.mean()) < SAME_MEAN * Math.sqrt(variance);
        if (!isSame) {
            int count = 0;
            for (int period = 1; period < sales.length(); period++) {
                double foretold = blend.mean(period, 0);
                if (sales.units()[period] >= 0 && foretold > 0) {
                    sample[count++] = (sales.units()[period] - foretold) / Math.sqrt(blend.next.variance(1, foretold));
                }
            }
            double[] errors = Arrays.copyOf(sample, count);
            double centre = Arrays.stream(errors).average().orElse(0);
            double scale = Math.sqrt(variance / variance(errors));
            if (!Double.isFinite(scale)) {
                return null;
            }
            double[] sold = Arrays.stream(errors)
                    .map(error -> Math.max(mean + scale * (error - centre), 0))
                    .toArray();
            double raised = Arrays.stream(sold).average().orElseThrow() / mean;
            sample = Arrays.stream(sold).map(each -> each / raised).toArray();
        }
        double[] weights = new double[sample.length];
        Arrays.fill(weights, 1.0 / sample.length);
        return onGrid(sample, weights, isSame ? sales.lot() : Math.min(sales.lot(), 1));
    }

    private static double variance(double[] sample) {
        double mean = Arrays.stream(sample).average().orElse(0);
        return Arrays.stream(sample).map(each -> (each - mean) * (each - mean)).sum() / sample.length;
    }

    /** A quantity between two steps is shared between them, which keeps the mean. */
    private static @Nullable Resample onGrid(double[] quantities, double[] weights, long lot) {
        double least = Arrays.stream(quantities).min().orElseThrow();
        double range = Arrays.stream(quantities).max().orElseThrow() - least;
        if (range == 0) {
            return null;
        }
        double step = range <= (double) MOST_STEPS * lot ? (double) lot : roundStep(range / MOST_STEPS);
        long first = (long) (least / step);
        double[] probabilities = new double[(int) (range / step) + 3];
        for (int at = 0; at < weights.length; at++) {
            double steps = Math.max(quantities[at] / step - (double) first, 0);
            probabilities[(int) steps] += weights[at] * (1 - steps % 1);
            probabilities[(int) steps + 1] += weights[at] * (steps % 1);
        }
        return new Resample(step, first, probabilities);
    }

    /** The least of 1, 2 and 5 times a power of ten that is at least this. */
    private static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    }

    /** By what share the loss at this stock exceeds the least, if the periods to cover are drawn from this law. */
    private double regret(double stock, Cover cover) {
        double mean = 0;
        double square = 0;
        for (int at = 0; at < probabilities.length; at++) {
            mean += at * probabilities[at];
            square += at * at * probabilities[at];
        }
        int periods = cover.periods();
        double ratio = cover.criticalRatio();
        double level = stock / step - (double) periods * first;
        // By Cantelli's inequality the quantile is no higher, and the loss needs only the law below the stock.
        double highest = periods * mean + Math.sqrt(periods * Math.max(square - mean * mean, 0) * ratio / (1 - ratio));
        double[] sum =
                sumOf(periods, (int) Math.min(Math.max(highest, level), (double) periods * probabilities.length) + 2);
        int best = 0;
        for (double below = sum[0]; below < ratio && best < sum.length - 1; ) {
            below += sum[++best];
        }
        return loss(sum, periods * mean, level, ratio) / loss(sum, periods * mean, best, ratio) - 1;
    }

    private static double loss(double[] law, double mean, double stock, double ratio) {
        double left = 0;
        for (int at = 0; at < Math.min(stock, law.length); at++) {
            left += (stock - at) * law[at];
        }
        return left + ratio * (mean - stock);
    }

    /** The first terms of the law of so many periods, by repeated squaring. */
    private double[] sumOf(int periods, int terms) {
        if (periods == 1) {
            return probabilities;
        }
        double[] half = sumOf(periods / 2, terms);
        double[] even = convolve(half, half, terms);
        return periods % 2 == 0 ? even : convolve(probabilities, even, terms);
    }

    private static double[] convolve(double[] one, double[] other, int terms) {
        double[] sum = new double[Math.min(one.length + other.length - 1, terms)];
        for (int at = 0; at < one.length; at++) {
            for (int each = 0; one[at] > 0 && each < Math.min(other.length, sum.length - at); each++) {
                sum[at + each] += one[at] * other[each];
            }
        }
        return sum;
    }
}
