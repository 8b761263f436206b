package io.skipfree.demand.history;

import java.util.Arrays;

/** One item's net sales in each period of a timeline. A period that was not observed is NaN. */
public final class History {
    /** The chance below which a run of zeros at the start is not put down to luck. */
    private static final double UNLIKELY = 0.01;

    private final Timeline timeline;
    private final double[] sales;

    /** Takes over the array, which has a number for each period. */
    public History(Timeline timeline, double[] sales) {
        this.timeline = timeline;
        this.sales = sales;
    }

    public Timeline timeline() {
        return timeline;
    }

    public double sales(int period) {
        return sales[period];
    }

    /** The timeline's length if no period was observed. */
    public int firstObserved() {
        int first = 0;
        while (first < sales.length && Double.isNaN(sales[first])) {
            first++;
        }
        return first;
    }

    /** The timeline's length if nothing was sold. */
    public int firstSale() {
        int first = 0;
        while (first < sales.length && !(sales[first] > 0)) {
            first++;
        }
        return first;
    }

    /** The same history with nothing observed before its first sale. One with no sale is left as it is. */
    public History fromFirstSale() {
        double[] later = sales.clone();
        Arrays.fill(later, 0, firstSale() % sales.length, Double.NaN);
        return new History(timeline, later);
    }

    /**
     * Whether the item seems to be newer than its history. If its k periods with a sale fell at random among the n
     * observed, all would lie in the last m with a chance of C(m, k) / C(n, k).
     */
    public boolean startsLate() {
        long observed =
                Arrays.stream(sales).filter(units -> !Double.isNaN(units)).count();
        long since = Arrays.stream(sales, firstSale(), sales.length)
                .filter(units -> !Double.isNaN(units))
                .count();
        long selling = Arrays.stream(sales).filter(units -> units > 0).count();
        double chance = 1;
        for (long placed = 0; placed < selling; placed++) {
            chance *= (double) (since - placed) / (double) (observed - placed);
        }
        return chance < UNLIKELY;
    }
}
