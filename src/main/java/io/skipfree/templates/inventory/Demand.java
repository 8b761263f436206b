package io.skipfree.templates.inventory;

import io.skipfree.templates.common.Sizes;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The law of a demand D in whole units. An unbounded law is cut where its terms fall below 1e-18 of the largest, which
 * a double's sum no longer feels.
 */
final class Demand {
    private static final double NEGLIGIBLE = 1e-18;
    private static final double LARGEST_MEAN = 1e9;
    private static final int WIDEST = 4_000_000;
    private static final double MOST_PRODUCTS = 2e9;

    static final Demand NONE = observed(0, new double[] {1});

    final int first;
    final int last;
    final double mean;

    /** The demands that can occur, in ascending order, and their probabilities. */
    final int[] units;

    final double[] probability;

    /** From {@code first} to {@code last}: P(D &lt; y), P(D ≥ y), E(y − D)⁺ and E(D − y)⁺. */
    private final double[] below;

    private final double[] atLeast;
    private final double[] left;
    private final double[] unmet;

    /** Gives the law of several periods' demand, where that has a closed form. */
    private final @Nullable IntFunction<Demand> ofPeriods;

    private Demand(int offset, double[] weights, @Nullable IntFunction<Demand> ofPeriods) {
        this.ofPeriods = ofPeriods;
        double sum = Arrays.stream(weights).sum();
        double cut = NEGLIGIBLE * Arrays.stream(weights).max().orElseThrow();
        units = IntStream.range(0, weights.length)
                .filter(at -> weights[at] > cut)
                .map(at -> offset + at)
                .toArray();
        probability = Arrays.stream(units)
                .mapToDouble(demand -> weights[demand - offset] / sum)
                .toArray();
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
        return new Demand(offset, weights, null);
    }

    /** Negative binomial, or Poisson where the variance is the mean. Each term comes from the next nearer the mode. */
    static Demand of(double mean, double variance) {
        if (mean == 0) {
            return NONE;
        }
        requireSmall(mean <= LARGEST_MEAN);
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
        return new Demand(low, weights.build().toArray(), periods -> of(periods * mean, periods * variance));
    }

    /** The demand of this many independent periods together. */
    Demand over(int periods) {
        if (periods <= 1 || last == 0) {
            return periods == 0 ? NONE : this;
        }
        if (ofPeriods != null) {
            return ofPeriods.apply(periods);
        }
        requireSmall((double) periods * last <= LARGEST_MEAN);
        Demand total = this;
        double products = 0;
        for (int period = 1; period < periods; period++) {
            products += (double) total.units.length * units.length + 50.0 * (total.last - total.first);
            requireSmall(products <= MOST_PRODUCTS);
            total = total.plus(this);
        }
        return total;
    }

    private Demand plus(Demand other) {
        int offset = first + other.first;
        requireSmall(last + other.last - offset < WIDEST);
        double[] weights = new double[last + other.last - offset + 1];
        for (int each = 0; each < other.units.length; each++) {
            for (int own = 0; own < units.length; own++) {
                weights[units[own] + other.units[each] - offset] += probability[own] * other.probability[each];
            }
        }
        return observed(offset, weights);
    }

    static void requireSmall(boolean isSmall) {
        if (!isSmall) {
            throw Sizes.tooLarge("Stock would range over too many levels to count them one by one. Count it in larger"
                    + " units, such as cases or hundreds, and scale the costs per unit to match.");
        }
    }

    /** P(D &lt; stock). */
    double below(int stock) {
        return stock <= first ? 0 : stock > last ? 1 : below[stock - first];
    }

    /** P(D ≥ stock). */
    double atLeast(int stock) {
        return stock <= first ? 1 : stock > last ? 0 : atLeast[stock - first];
    }

    /** The mean of what is left of this stock. */
    double left(int stock) {
        return stock <= first ? 0 : stock > last ? left[last - first] + (stock - last) : left[stock - first];
    }

    /** The mean of the demand that this stock does not meet. */
    double unmet(int stock) {
        return stock >= last ? 0 : stock < first ? mean - stock : unmet[stock - first];
    }

    /** The least stock that demand exceeds with at most this probability. */
    int covering(double risk) {
        int stock = first;
        while (atLeast(stock + 1) > risk) {
            stock++;
        }
        return stock;
    }

    /** How many different demands are below this stock. */
    int countBelow(int stock) {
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
    double greatestLead(double supply, double periods, double risk) {
        if (last <= supply) {
            return 0;
        }
        double least = periods * (last - supply);
        for (double theta = 32; theta > 1e-9; theta /= 1.25) {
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
