package io.skipfree.demand.forecast;

import java.util.Arrays;

/** What was sold in each run of so many periods, to be set against the forecasts that were made before the run. */
final class PastDemand {
    /** What an error keeps of its weight as it grows one period older. It keeps more where sales are rare. */
    private static final double MEMORY = 0.99;

    /** The error of a forecast from this many periods has half its weight, and that of an earlier one less. */
    private static final double EARLY = 4;

    /** No forecast of a count is taken as less than this share of the mean, so one sale cannot rule a smoother out. */
    private static final double LEAST_FORECAST = 0.05;

    private final Sales sales;
    private final int periods;
    private final boolean isIntermittent;
    private final int[] origins;
    private final double[] weights;
    private final double[] sold;

    /** What the level and the slope are multiplied by in the forecast of a run. */
    private final double[] levels;

    private final double[] slopes;
    private int runs;
    private double weight;

    /** The runs begin after the first sale, before which every smoother says the same. A run with a gap is left out. */
    PastDemand(Sales sales, Seasonality season, int periods) {
        this.sales = sales;
        this.periods = periods;
        isIntermittent = sales.isIntermittent();
        double[] units = sales.units();
        origins = new int[units.length];
        weights = new double[units.length];
        sold = new double[units.length];
        levels = new double[units.length];
        slopes = new double[units.length];
        double[] steps = new double[Math.min(periods, units.length)];
        Arrays.setAll(steps, Smoother.Track::steps);
        double memory = Math.pow(MEMORY, isIntermittent ? Math.sqrt(sales.chance()) : 1);
        double kept = 1;
        for (int origin = units.length - periods, first = sales.firstSale(); origin > first; origin--) {
            double sum = 0;
            double level = 0;
            double slope = 0;
            for (int later = 0; later < periods; later++) {
                sum += units[origin + later];
                level += season.factor(origin + later);
                slope += season.factor(origin + later) * steps[later];
            }
            if (sum >= 0) {
                origins[runs] = origin;
                weights[runs] = kept * origin / (origin + EARLY);
                weight += weights[runs];
                sold[runs] = sum;
                levels[runs] = level;
                slopes[runs++] = slope;
                kept *= memory;
            }
        }
    }

    /** The weight of the runs, counted as if none overlapped. */
    double count() {
        return weight / periods;
    }

    private double forecast(Smoother.Track track, int run) {
        double sum = track.level()[origins[run]] * levels[run] + track.slope()[origins[run]] * slopes[run];
        return sum > 0 ? sum : 0;
    }

    /** Counts vary as their mean, and large sales as its square. Regular sales are taken to be halfway. */
    private double scale(double mean) {
        return isIntermittent ? mean : mean * Math.sqrt(mean);
    }

    double squaredErrors(Smoother.Track track) {
        double squares = 0;
        for (int run = 0; run < runs; run++) {
            double error = sold[run] - forecast(track, run);
            squares += weights[run] * error * error;
        }
        return squares;
    }

    /** The errors' variance over what it is in proportion to. Early ones were greater for want of data, which is allowed for. */
    double dispersion(Smoother.Track track) {
        double scale = 0;
        for (int run = 0; run < runs; run++) {
            scale += weights[run] * scale(forecast(track, run)) * (1 + (double) periods / origins[run]);
        }
        return scale > 0 ? squaredErrors(track) / scale : 0;
    }

    /** Of the error in a forecast of the next run. */
    double variance(double dispersion, double mean) {
        return dispersion * scale(mean) * (1 + (double) periods / sales.length());
    }

    /** The loss from stocking each run up to its foretold quantile. */
    double pinball(Smoother.Track track, double dispersion, Quantiles quantile) {
        double loss = 0;
        for (int run = 0; run < runs; run++) {
            double forecast = forecast(track, run);
            loss += weights[run] * quantile.loss(quantile.gamma(forecast, dispersion * scale(forecast)), sold[run]);
        }
        return loss;
    }

    /** Poisson's log-likelihood, up to a constant, for sales that are counted in units. */
    double countLikelihood(Smoother.Track track) {
        double least = LEAST_FORECAST * sales.mean();
        double sum = 0;
        for (int run = 0; run < runs; run++) {
            double forecast = forecast(track, run) + least;
            sum += weights[run] * ((sold[run] > 0 ? sold[run] * Math.log(forecast) : 0) - forecast);
        }
        return sum;
    }
}
