package io.skipfree.demand.forecast;

/** How far demand may fall from a blend's forecast: as its past errors have it, and as is usual where they are few. */
record ErrorVariance(Blend blend) {
    /** Without a history, regular demand is taken to vary as a Poisson law does, and by this share of its mean as well. */
    private static final double USUAL_VARIATION = 0.3;

    /** That guess counts as one error, times this for each real one. It must fade fast, as it may be wrong tenfold. */
    private static final double FADING = 0.45;

    /** The sizes of k sales understate how much later ones will differ, by about this share over k. */
    private static final double UNSEEN_SIZES = 0.4;

    /** However steady its sizes, intermittent demand has at least this share of a Poisson law's variance in sales. */
    private static final double LEAST_OF_POISSON = 0.3;

    /** The formula from sizes counts as much as the errors at this many sales. */
    private static final double SALES_FOR_FORMULA = 20;

    /** The formula for errors that add up counts as much as this many separate runs of the history. */
    private static final double RUNS_FOR_FORMULA = 6;

    /** A level that moves may move more than it has. The variance is raised by this times the gain beyond a mean's. */
    private static final double ALLOWANCE_FOR_CHANGE = 1.2;

    double usual(double mean) {
        return Math.min(blend.sales.meanSize(), 1) * mean + USUAL_VARIATION * USUAL_VARIATION * mean * mean;
    }

    /** One period ahead, from the past errors alone. */
    double measured(double mean) {
        return blend.next.variance(blend.weighted(ScoredSmoother::nextDispersion), mean);
    }

    /** How many errors that rests on. Where sales are rare, it is they that count. */
    double evidence() {
        return Math.min(blend.next.count(), blend.sales.selling() - (blend.sales.isIntermittent() ? 0.5 : 1));
    }

    private double gain() {
        return blend.weighted(each -> each.track().gain());
    }

    /** For one period that has this mean, and is so many after the next. */
    double ofPeriod(double mean, int later) {
        Sales sales = blend.sales;
        double assumed;
        double weight;
        if (sales.isIntermittent()) {
            double lump = sales.lump() * (1 + UNSEEN_SIZES / sales.selling());
            assumed = mean * Math.max(lump - mean, lump * LEAST_OF_POISSON) * (1 + gain());
            weight = SALES_FOR_FORMULA;
        } else {
            assumed = blend.pool.dispersion() * usual(mean);
            weight = Math.pow(FADING, evidence());
        }
        return (evidence() * measured(mean) + weight * assumed) / (evidence() + weight) * (1 + later * gain() * gain());
    }

    /**
     * For the periods to cover, which have this mean in all. Smoothing with a gain α carries that share of each error
     * into every later period, so h periods have Σ (1 + jα)² times the variance of one, over j from 0 to h − 1. That
     * is averaged with the errors of the item's own past sums.
     */
    double ofCover(double sum, int periods) {
        double carried = blend.weighted(each -> {
            double gain = each.track().gain();
            return 1 + gain * (periods - 1) * (1 + gain * (2 * periods - 1) / 6);
        });
        double byFormula = periods * ofPeriod(sum / periods, 0) * carried;
        double runs = periods == 1 ? 0 : Math.min(blend.covered.count(), evidence());
        double measured = blend.covered.variance(blend.weighted(ScoredSmoother::coverDispersion), sum);
        double change = Math.max(gain() - 1.0 / (blend.sales.observed() + 1), 0);
        return (runs * measured + RUNS_FOR_FORMULA * byFormula)
                / (runs + RUNS_FOR_FORMULA)
                * (1 + ALLOWANCE_FOR_CHANGE * change);
    }
}
