package io.skipfree.templates.inventory.demand;

import io.skipfree.model.source.Budget;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.common.Sizes;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * The law of a demand D in whole units. An unbounded law is cut where its terms fall below 1e-18 of the largest, which
 * a double's sum no longer feels.
 */
public final class Demand {
    private static final double NEGLIGIBLE = 1e-18;
    static final double LARGEST = 1e9;
    private static final int BYTES_PER_LEVEL = 160;
    private static final int FREE_LEVELS = 10_000;
    private static final int WIDEST = 4_000_000;
    private static final double MOST_PRODUCTS = 2e9;

    /** A negative binomial is never cut to fewer standard deviations than this. */
    private static final int LEAST_DEVIATIONS = 9;

    public static final Demand NONE = observed(0, new double[] {1});

    public final int first;
    public final int last;
    public final double mean;

    /** The demands that can occur, in ascending order, and their probabilities. */
    public final int[] units;

    public final double[] probability;

    /** From {@code first} to {@code last}: P(D &lt; y), P(D ≥ y), E(y − D)⁺ and E(D − y)⁺. */
    private final double[] below;

    private final double[] atLeast;
    private final double[] left;
    private final double[] unmet;

    /** The parameters of a negative binomial, whose sums have a closed form, and otherwise NaN. */
    private final double closedMean;

    private final double closedVariance;

    private Demand(int offset, double[] weights, double closedMean, double closedVariance) {
        this.closedMean = closedMean;
        this.closedVariance = closedVariance;
        double sum = Arrays.stream(weights).sum();
        double cut = NEGLIGIBLE * Arrays.stream(weights).max().orElseThrow();
        int count = 0;
        for (double weight : weights) {
            count += weight > cut ? 1 : 0;
        }
        units = new int[count];
        probability = new double[count];
        for (int at = 0, each = 0; at < weights.length; at++) {
            if (weights[at] > cut) {
                units[each] = offset + at;
                probability[each++] = weights[at] / sum;
            }
        }
        first = units[0];
        last = units[units.length - 1];
        int width = last - first + 1;
        below = new double[width];
        atLeast = new double[width];
        left = new double[width];
        unmet = new double[width];
        for (int at = 1; at < width; at++) {
            below[at] = below[at - 1] + weights[first - offset + at - 1] / sum;
            left[at] = left[at - 1] + below[at];
        }
        atLeast[width - 1] = probability[units.length - 1];
        for (int at = width - 2; at >= 0; at--) {
            atLeast[at] = atLeast[at + 1] + weights[first - offset + at] / sum;
            unmet[at] = unmet[at + 1] + atLeast[at + 1];
        }
        mean = first + unmet[0];
    }

    /** From the weights of the demands from {@code offset} up. */
    static Demand observed(int offset, double[] weights) {
        return new Demand(offset, weights, Double.NaN, Double.NaN);
    }

    /** Negative binomial, or Poisson where the variance is the mean. Each term comes from the next nearer the mode. */
    public static Demand of(double mean, double variance, Budget budget) {
        if (mean == 0) {
            return NONE;
        }
        requireSmall(mean <= LARGEST);
        double spread = LEAST_DEVIATIONS * Math.sqrt(variance);
        requireSmall(spread < WIDEST);
        reserve(Math.min(4 * spread + 50 * variance / mean, WIDEST), budget);
        budget.checkpoint();
        double excess = (variance - mean) / variance;
        IntToDoubleFunction ratioToNext = demand -> (mean * (mean / variance) + excess * demand) / (demand + 1);
        int mode = (int) Math.max(mean - (variance - mean) / mean, 0);
        int low = mode;
        double lowest = 1;
        while (low > 0 && lowest > NEGLIGIBLE) {
            lowest /= ratioToNext.applyAsDouble(--low);
        }
        DoubleStream.Builder weights = DoubleStream.builder();
        double weight = lowest;
        for (int demand = low; demand <= mode || weight > NEGLIGIBLE; demand++) {
            requireSmall(demand - low < WIDEST);
            weights.add(weight);
            weight *= ratioToNext.applyAsDouble(demand);
        }
        return new Demand(low, weights.build().toArray(), mean, variance);
    }

    /** The demands of 1, 2, 3 and more independent periods together, in turn, for up to so many periods. */
    public Supplier<Demand> sums(int most, Budget budget) {
        requireSmall(most <= 1 || (double) most * last <= LARGEST || !Double.isNaN(closedVariance));
        return new Supplier<>() {
            private Demand total = Demand.this;
            private int periods;
            private double products;

            @Override
            public Demand get() {
                if (++periods > 1 && last > 0) {
                    products += (double) total.units.length * units.length + 50.0 * (total.last - total.first);
                    requireSmall(products <= MOST_PRODUCTS || !Double.isNaN(closedVariance));
                    total = Double.isNaN(closedVariance)
                            ? total.plus(Demand.this, budget)
                            : of(periods * closedMean, periods * closedVariance, budget);
                }
                return total;
            }
        };
    }

    /** The demands of this many periods, and of one more. */
    public List<Demand> overAndNext(int periods, Budget budget) {
        if (periods > 1 && !Double.isNaN(closedVariance)) {
            return List.of(
                    of(periods * closedMean, periods * closedVariance, budget),
                    of((periods + 1) * closedMean, (periods + 1) * closedVariance, budget));
        }
        Supplier<Demand> sums = sums(periods + 1, budget);
        Demand before = NONE;
        for (int period = 0; period < periods; period++) {
            before = sums.get();
        }
        return List.of(before, sums.get());
    }

    private Demand plus(Demand other, Budget budget) {
        int offset = first + other.first;
        requireSmall(last + other.last - offset < WIDEST);
        reserve(last + other.last - offset, budget);
        Pacer pacer = new Pacer(budget.stop());
        double[] weights = new double[last + other.last - offset + 1];
        for (int each = 0; each < other.units.length; each++) {
            for (int own = 0; own < units.length; own++) {
                weights[units[own] + other.units[each] - offset] += probability[own] * other.probability[each];
            }
            pacer.did(units.length);
        }
        return observed(offset, weights);
    }

    /** Announces the few laws of this width that are held at one time. */
    static void reserve(double width, Budget budget) {
        if (width > FREE_LEVELS) {
            budget.reserve(BYTES_PER_LEVEL * width);
        }
    }

    public static void requireSmall(boolean isSmall) {
        if (!isSmall) {
            throw Sizes.tooLarge("Stock would range over too many levels to count them, even in the largest unit that"
                    + " the demand allows. Check that the costs, the demand and the lead time are all in the same units"
                    + " and per the same period.");
        }
    }

    /** P(D &lt; stock). */
    public double below(int stock) {
        return stock <= first ? 0 : stock > last ? 1 : below[stock - first];
    }

    /** P(D ≥ stock). */
    public double atLeast(int stock) {
        return stock <= first ? 1 : stock > last ? 0 : atLeast[stock - first];
    }

    /** The mean of what is left of this stock. */
    public double left(int stock) {
        return stock <= first ? 0 : stock > last ? left[last - first] + (stock - last) : left[stock - first];
    }

    /** The mean of the demand that this stock does not meet. */
    public double unmet(int stock) {
        return stock >= last ? 0 : stock < first ? mean - stock : unmet[stock - first];
    }

    /** The least stock that demand exceeds with at most this probability. */
    public int covering(double risk) {
        int low = first;
        for (int high = last; low < high; ) {
            int middle = (low + high) >>> 1;
            if (atLeast(middle + 1) > risk) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** How many different demands are below this stock. */
    public int countBelow(int stock) {
        int at = Arrays.binarySearch(units, stock);
        return at >= 0 ? at : -at - 1;
    }

    /**
     * How far demand may ever get ahead of a steady supply, but for this risk.
     *
     * <p>Let ψ(θ) = ln E exp(θ (D − supply)). By Doob's inequality the lead passes z within n periods with probability
     * at most exp(n max(ψ(θ), 0) − θ z), for any θ above 0.
     *
     * @param periods may be infinite, and so is the result unless the supply then exceeds the mean
     */
    public double greatestLead(double supply, double periods, double risk, Budget budget) {
        if (last <= supply) {
            return 0;
        }
        double least = periods * (last - supply);
        for (double theta = 32; theta > 1e-9; theta /= 1.25) {
            budget.checkpoint();
            double sum = 0;
            for (int at = 0; at < units.length; at++) {
                sum += probability[at] * Math.exp(theta * (units[at] - last));
            }
            double psi = Math.log(sum) + theta * (last - supply);
            least = Math.min(least, ((psi > 0 ? periods * psi : 0) - Math.log(risk)) / theta);
            if (psi <= 0) {
                break;
            }
        }
        return Math.ceil(least);
    }
}
