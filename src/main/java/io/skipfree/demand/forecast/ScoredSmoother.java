package io.skipfree.demand.forecast;

/**
 * One smoother's forecasts for an item, with the errors that it made on the item's own past.
 *
 * @param index of the smoother among them all
 * @param nextDispersion of its errors one period ahead, as {@link PastDemand#dispersion} gives it
 * @param coverDispersion the same for the periods that an order must last
 * @param score a log-likelihood, up to a constant that the item's candidates share
 */
record ScoredSmoother(int index, Smoother.Track track, double nextDispersion, double coverDispersion, double score) {
    Smoother smoother() {
        return Smoother.ALL.get(index);
    }
}
