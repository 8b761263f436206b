package io.skipfree.demand.forecast;

import java.util.Arrays;

/**
 * The part of a history that a forecast reads: its latest periods, from the item's launch if it is new.
 *
 * @param units by period, with NaN for one that was not observed. The first was observed
 * @param selling how many periods had a sale
 * @param isNew whether a run of zeros before the first sale was left out
 */
record Sales(double[] units, int observed, int selling, double total, boolean isNew) {
    /** Older periods would have almost no weight, and this bounds the work. */
    private static final int MOST_PERIODS = 400;

    /** Demand is intermittent if its sales are more than 1.32 periods apart on average, as is usual. */
    private static final double INTERMITTENT = 1 / 1.32;

    /** Sales bunch more than chance would have it, so a run of zeros must be this unlikely, among so many sales, to count. */
    private static final double UNLIKELY = 3e-4;

    private static final int LEAST_SALES = 3;

    /** What a sale's size keeps of its weight at each later sale. */
    static final double SIZE_MEMORY = 0.96;

    /** A quantity below this is what rounding has left of 0. */
    private static final double LEAST_QUANTITY = 1e-9;

    /** Of the history's first so many periods. */
    static Sales of(double[] history, int known) {
        int end = Math.min(known, history.length);
        int last = end;
        while (last > 0 && Double.isNaN(history[last - 1])) {
            last--;
        }
        double[] latest =
                Arrays.copyOfRange(history, Math.max(last - MOST_PERIODS, 0), Math.min(end, last + MOST_PERIODS));
        Arrays.setAll(latest, period -> latest[period] < LEAST_QUANTITY ? 0 : latest[period]);
        int first = 0;
        while (first < latest.length && Double.isNaN(latest[first])) {
            first++;
        }
        Sales whole = counted(Arrays.copyOfRange(latest, first, latest.length), false);
        return whole.selling == 0 ? whole : whole.fromLaunch();
    }

    /**
     * If its k periods with a sale fell at random among the n observed, all would lie in the last m with a chance of
     * C(m, k) / C(n, k). The same holds for the first m.
     */
    boolean isUnlikelyWithin(int periods) {
        double chance = 1;
        for (int placed = 0; placed < selling; placed++) {
            chance *= (double) (periods - placed) / (observed - placed);
        }
        return selling >= LEAST_SALES && chance < UNLIKELY;
    }

    /** An item whose sales all come late is new, and was launched about one usual gap before its first sale. */
    private Sales fromLaunch() {
        int first = firstSale();
        Sales since = counted(Arrays.copyOfRange(units, first, units.length), true);
        int launch = Math.max(first - Math.round((float) (since.observed - selling) / selling), 0);
        while (Double.isNaN(units[launch])) {
            launch++;
        }
        return isUnlikelyWithin(since.observed) ? counted(Arrays.copyOfRange(units, launch, units.length), true) : this;
    }

    /** The length if nothing was sold. */
    int firstSale() {
        int first = 0;
        while (first < units.length && !(units[first] > 0)) {
            first++;
        }
        return first;
    }

    private static Sales counted(double[] units, boolean isNew) {
        int observed = 0;
        int selling = 0;
        double total = 0;
        for (double sold : units) {
            observed += sold >= 0 ? 1 : 0;
            selling += sold > 0 ? 1 : 0;
            total += sold > 0 ? sold : 0;
        }
        return new Sales(units, observed, selling, total, isNew);
    }

    int length() {
        return units.length;
    }

    double mean() {
        return total / observed;
    }

    /** The share of periods that have a sale. */
    double chance() {
        return (double) selling / observed;
    }

    /** Of a period that has a sale. */
    double meanSize() {
        return total / selling;
    }

    /** The size of the sale that a unit is sold in, on average over the units. */
    double lump() {
        double squares = 0;
        double sum = 0;
        for (double sold : units) {
            if (sold > 0) {
                squares = SIZE_MEMORY * squares + sold * sold;
                sum = SIZE_MEMORY * sum + sold;
            }
        }
        return squares / sum;
    }

    boolean isIntermittent() {
        return chance() < INTERMITTENT;
    }

    /** The greatest whole number that divides every sale, or 0 if some sale is a fraction. */
    long lot() {
        long divisor = 0;
        for (double sold : units) {
            if (sold > 0 && sold != Math.rint(sold)) {
                return 0;
            }
            for (long other = sold > 0 ? (long) sold : 0; other > 0; ) {
                long rest = divisor % other;
                divisor = other;
                other = rest;
            }
        }
        return divisor;
    }
}
