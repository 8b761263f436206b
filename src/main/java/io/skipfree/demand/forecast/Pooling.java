package io.skipfree.demand.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Estimates a {@link Pool} from a batch's histories, by empirical Bayes. They are taken to end in the same period. */
public final class Pooling {
    /** Fewer items than this tell too little of one another. */
    public static final int LEAST_ITEMS = 10;

    /** The priors of the smoothers count as much as this many items. */
    private static final double PRIOR_ITEMS = 10;

    /** Of expectation-maximisation. Stopping early keeps several smoothers in the blend. */
    private static final int ROUNDS = 30;

    private static final int PERIODS_FOR_CHANCE = 24;
    private static final double MOST_STRENGTH = 50;
    private static final int PERIODS_FOR_DRIFT = 12;

    /** The squared t-statistic below which a drift is put down to chance. */
    private static final double CHANCE_OF_DRIFT = 1.5;

    /** The pool's figures are few, so more items than this would add work and little else. */
    private static final int MOST_ITEMS = 400;

    private Pooling() {}

    /** Which of so many items make the pool. It does not depend on their sales. */
    public static int[] sample(int items) {
        int count = Math.min(items, MOST_ITEMS);
        return IntStream.range(0, count)
                .map(at -> (int) ((long) at * items / count))
                .toArray();
    }

    /**
     * The pool as it was some periods ago. Nothing later is read.
     *
     * @param season its length, or 1 if there is none
     */
    public static Pool of(List<double[]> histories, int season, int periodsAgo) {
        List<Sales> items = histories.stream()
                .map(history -> Sales.of(history, Math.max(history.length - periodsAgo, 0)))
                .filter(sales -> sales.selling() > 0)
                .toList();
        if (items.size() < LEAST_ITEMS) {
            return Pool.NONE;
        }
        Pool partial = withChance(items, sharedSeason(items, season));
        List<Blend> blends = items.stream()
                .map(sales -> new Blend(sales, season, partial, 1, null))
                .toList();
        double[] weights = weights(blends);
        return new Pool(
                weights,
                partial.season(),
                partial.chance(),
                partial.strength(),
                dispersion(blends),
                drift(
                        blends.stream()
                                .filter(blend -> blend.sales.isIntermittent())
                                .toList(),
                        weights));
    }

    /** That of the batch's sales over its level, in which each item counts by how often it sells and not by its size. */
    private static double[] sharedSeason(List<Sales> items, int length) {
        List<Sales> old = items.stream()
                .filter(sales -> sales.length() >= length + Seasonality.LEAST_REPEATS)
                .toList();
        if (length == 1 || old.size() < LEAST_ITEMS) {
            return new double[0];
        }
        double[] ratios = new double[old.stream().mapToInt(Sales::length).max().orElseThrow()];
        double[] levels = new double[ratios.length];
        for (Sales sales : old) {
            double[] level = Seasonality.movingAverage(sales.units(), length);
            double weight = 1 / sales.lump();
            for (int period = 0, at = ratios.length - level.length; period < level.length; period++, at++) {
                if (sales.units()[period] >= 0) {
                    ratios[at] += weight * sales.units()[period];
                    levels[at] += weight * level[period];
                }
            }
        }
        Arrays.setAll(ratios, at -> levels[at] > 0 ? ratios[at] / levels[at] : Double.NaN);
        Sales batch = Sales.of(ratios, ratios.length);
        Seasonality season = Seasonality.of(batch, length, new double[0]);
        return season.isOwn()
                ? IntStream.range(0, length)
                        .mapToDouble(later -> season.factor(batch.length() + later))
                        .toArray()
                : new double[0];
    }

    /** Fits a beta law to the intermittent items' recent chances of a sale, by its moments. */
    private static Pool withChance(List<Sales> items, double[] season) {
        int count = 0;
        double sum = 0;
        double squares = 0;
        double noise = 0;
        for (Sales sales : items) {
            double[] recent = Arrays.stream(
                            sales.units(), Math.max(sales.length() - PERIODS_FOR_CHANCE, 0), sales.length())
                    .filter(sold -> sold >= 0)
                    .map(Math::signum)
                    .toArray();
            if (sales.isIntermittent() && recent.length > 1) {
                double chance = Arrays.stream(recent).average().orElseThrow();
                count++;
                sum += chance;
                squares += chance * chance;
                noise += chance * (1 - chance) / (recent.length - 1);
            }
        }
        if (count < LEAST_ITEMS || sum == 0) {
            return new Pool(new double[0], season, 0, 0, 1, 1);
        }
        double chance = sum / count;
        double spread = (squares - noise) / count - chance * chance;
        double strength = spread > 0 ? Math.min(chance * (1 - chance) / spread - 1, MOST_STRENGTH) : MOST_STRENGTH;
        return new Pool(new double[0], season, chance, Math.max(strength, 0), 1, 1);
    }

    /** The mixture of smoothers under which the items' errors are likeliest. */
    private static double[] weights(List<Blend> blends) {
        List<Smoother> all = Smoother.ALL;
        double priors = all.stream().mapToDouble(Smoother::prior).sum();
        List<double[]> likelihoods = new ArrayList<>();
        for (Blend blend : blends) {
            double[] likelihood = new double[all.size()];
            Arrays.fill(likelihood, -1);
            for (int at = 0; at < blend.weights.length; at++) {
                Smoother smoother = blend.candidates.get(at).smoother();
                likelihood[blend.candidates.get(at).index()] = blend.weights[at] / smoother.prior();
            }
            likelihoods.add(likelihood);
        }
        double[] weights =
                all.stream().mapToDouble(each -> each.prior() / priors).toArray();
        for (int round = 0; round < ROUNDS; round++) {
            double[] found = new double[weights.length];
            double[] offered = new double[weights.length];
            for (double[] likelihood : likelihoods) {
                double total = 0;
                double suited = 0;
                for (int at = 0; at < weights.length; at++) {
                    total += likelihood[at] < 0 ? 0 : weights[at] * likelihood[at];
                    suited += likelihood[at] < 0 ? 0 : weights[at];
                }
                for (int at = 0; at < weights.length; at++) {
                    found[at] += likelihood[at] < 0 ? 0 : weights[at] * likelihood[at] / total;
                    offered[at] += likelihood[at] < 0 ? 0 : 1 / suited;
                }
            }
            Arrays.setAll(
                    weights,
                    at -> (found[at] + PRIOR_ITEMS * all.get(at).prior() / priors) / (offered[at] + PRIOR_ITEMS));
        }
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /**
     * An intermittent item has too few sales to show a trend of its own, but many such items show the one that they share.
     * They count alike whatever their size, and the ratio is shrunk by how much it varies from one period to the next.
     */
    private static double drift(List<Blend> blends, double[] priors) {
        int periods = PERIODS_FOR_DRIFT;
        double[] sold = new double[periods];
        double[] foretold = new double[periods];
        for (Blend blend : blends) {
            Sales sales = blend.sales;
            int first = sales.firstSale();
            for (int ago = 0; ago < periods; ago++) {
                int period = sales.length() - 1 - ago;
                if (period > first && sales.units()[period] >= 0) {
                    double sum = 0;
                    double total = 0;
                    for (ScoredSmoother each : blend.candidates) {
                        sum += priors[each.index()] * each.track().level()[period];
                        total += priors[each.index()];
                    }
                    foretold[ago] += blend.season.factor(period) * sum / total / sales.meanSize();
                    sold[ago] += sales.units()[period] / sales.meanSize();
                }
            }
        }
        double total = Arrays.stream(foretold).sum();
        double ratio = Arrays.stream(sold).sum() / total;
        double noise = 0;
        int count = 0;
        for (int ago = 0; ago < periods; ago++) {
            noise += Math.pow((sold[ago] - ratio * foretold[ago]) / total, 2);
            count += foretold[ago] > 0 ? 1 : 0;
        }
        double share = 1 - CHANCE_OF_DRIFT * noise * count / (count - 3) / ((ratio - 1) * (ratio - 1));
        return blends.size() >= LEAST_ITEMS && count > 3 && share > 0 ? 1 + share * (ratio - 1) : 1;
    }

    /** The median, raised since that of a variance from a few errors is below its mean. */
    private static double dispersion(List<Blend> blends) {
        double[] ratios = blends.stream()
                .filter(blend -> !blend.sales.isIntermittent())
                .map(ErrorVariance::new)
                .filter(variance -> variance.evidence() >= 1)
                .mapToDouble(variance ->
                        variance.measured(variance.blend().sales.mean())
                                / variance.usual(variance.blend().sales.mean())
                                / Math.pow(1 - 2 / (9 * variance.evidence()), 3))
                .sorted()
                .toArray();
        return ratios.length < LEAST_ITEMS ? 1 : ratios[ratios.length / 2];
    }
}
