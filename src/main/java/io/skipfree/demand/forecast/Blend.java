package io.skipfree.demand.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The smoothers that suit an item which has sold, each weighted by its prior and by its errors on the item's past.
 *
 * <p>Two kinds of error count. The pinball loss over the periods to cover is what the stock would have cost. It is noisy,
 * and a long lead time leaves few separate runs to measure it on, so the errors one period ahead count too.
 */
final class Blend {
    /** Errors are neither independent nor of a known law, so each kind counts as less than its likelihood would have it. */
    private static final double TRUST_IN_PINBALL = 0.2;

    private static final double TRUST_IN_SQUARES = 0.18;
    private static final double TRUST_IN_COUNTS = 0.7;

    /** A score further below the best than this is no accident, and the rest of the gap counts twice. */
    private static final double CLEAR_GAP = 1.5;

    /** A short history has few errors, but may trend plainly. The slowest smoothers then keep this share of their prior. */
    private static final double SLOW_UNDER_TREND = 0.03;

    final Sales sales;
    final Seasonality season;
    final Pool pool;
    final PastDemand next;
    final PastDemand covered;
    final List<ScoredSmoother> candidates = new ArrayList<>();

    /** By candidate. They sum to 1. */
    final double[] weights;

    /** With no quantile, only the errors one period ahead count. */
    Blend(Sales sales, int seasonLength, Pool pool, int periods, @Nullable Quantiles quantile) {
        this.sales = sales;
        this.pool = pool;
        season = Seasonality.of(sales, seasonLength, pool.season());
        next = new PastDemand(sales, season, 1);
        covered = periods == 1 ? next : new PastDemand(sales, season, periods);
        // Where most runs have no sale, the quantile is mostly 0 and its loss tells little.
        double runs = covered.count() * Math.pow(1 - Math.pow(1 - sales.chance(), periods), 2);
        double lump = sales.lump();
        for (int index = 0; index < Smoother.ALL.size(); index++) {
            Smoother smoother = Smoother.ALL.get(index);
            if (smoother.suits(sales, pool)) {
                Smoother.Track track = smoother.track(sales, season, pool);
                double nextDispersion = next.dispersion(track);
                double coverDispersion = periods == 1 ? nextDispersion : covered.dispersion(track);
                double score = sales.isIntermittent()
                        ? TRUST_IN_COUNTS * next.countLikelihood(track) / lump
                        : -TRUST_IN_SQUARES * next.count() * log(next.squaredErrors(track));
                if (quantile != null) {
                    score -= TRUST_IN_PINBALL * runs * log(covered.pinball(track, coverDispersion, quantile));
                }
                candidates.add(new ScoredSmoother(index, track, nextDispersion, coverDispersion, score));
            }
        }
        weights = weigh(candidates, pool, new Patterns(sales).trend() != 0);
    }

    private static double log(double loss) {
        return Math.log(loss + Double.MIN_NORMAL);
    }

    private static double[] weigh(List<ScoredSmoother> candidates, Pool pool, boolean hasTrend) {
        double best = Double.NEGATIVE_INFINITY;
        for (ScoredSmoother each : candidates) {
            best = Math.max(best, each.score());
        }
        double[] weights = new double[candidates.size()];
        double total = 0;
        for (int at = 0; at < weights.length; at++) {
            ScoredSmoother each = candidates.get(at);
            double prior = pool.weights().length == Smoother.ALL.size()
                    ? pool.weights()[each.index()] + Double.MIN_NORMAL
                    : each.smoother().prior();
            prior *= hasTrend && each.smoother().isSlow() ? SLOW_UNDER_TREND : 1;
            double gap = best - each.score();
            weights[at] = prior * Math.exp(-gap - Math.max(gap - CLEAR_GAP, 0));
            total += weights[at];
        }
        double sum = total;
        Arrays.setAll(weights, at -> weights[at] / sum);
        return weights;
    }

    double weighted(ToDoubleFunction<ScoredSmoother> figure) {
        double sum = 0;
        for (int at = 0; at < weights.length; at++) {
            sum += weights[at] * figure.applyAsDouble(candidates.get(at));
        }
        return sum;
    }

    /** The mean that was foretold before a period, for that period or for one so many later. */
    double mean(int origin, int later) {
        double steps = Smoother.Track.steps(later);
        double sum = 0;
        for (int at = 0; at < weights.length; at++) {
            Smoother.Track track = candidates.get(at).track();
            sum += weights[at] * Math.max(track.level()[origin] + track.slope()[origin] * steps, 0);
        }
        return (sales.isIntermittent() ? pool.drift() : 1) * season.factor(origin + later) * sum;
    }

    /** The name of the kind of smoother that has most weight. */
    String leader() {
        return candidates.stream()
                .map(each -> each.smoother().name())
                .distinct()
                .max(Comparator.comparingDouble(
                        name -> weighted(each -> each.smoother().name().equals(name) ? 1 : 0)))
                .orElseThrow();
    }
}
