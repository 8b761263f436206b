package io.skipfree.templates.queueing.station;

import io.skipfree.templates.simulation.Experiment;

/** Where a station's totals are in a replication's array, and the measures that they give. */
public final class StationTotals {

    /** The first few are integrals over time, the next are counts of jobs and starts, and the last are costs. */
    static final int PRESENT = 2;

    static final int WAITING = 3;
    static final int ON_DUTY = 4;
    static final int JOINED = 5;
    static final int DELAYED = 6;
    static final int ANSWERED = 7;
    static final int SERVED = 8;
    static final int LOST = 9;
    static final int REJECTED = 10;
    public static final int ABANDONED = 11;
    public static final int STARTS = 12;

    /** Jobs that were still there when nothing more could happen. */
    static final int STRANDED = 13;

    static final int HOLDING_COST = 14;
    static final int SERVICE_COST = 15;
    static final int LOSS_COST = 16;
    public static final int ABANDONMENT_COST = 17;
    public static final int START_COST = 18;
    static final int REVENUE = 19;
    static final int SIZE = 20;

    static final String SERVICE_LEVEL = "serviceLevel";

    private StationTotals() {}

    /** A template's measure by its name. It is not finite if it is undefined. */
    public static double measure(String name, double[] totals) {
        double time = totals[Experiment.WEIGHT];
        double offered = totals[JOINED] + totals[LOST];
        return switch (name) {
            case "meanNumberInSystem" -> totals[PRESENT] / time;
            case "meanNumberWaiting" -> totals[WAITING] / time;
            case "meanTimeInSystem" -> totals[PRESENT] / totals[JOINED];
            case "meanWait" -> totals[WAITING] / totals[JOINED];
            case "lossProbability" -> totals[LOST] / offered;
            case "rejectionProbability" -> totals[REJECTED] / offered;
            case "abandonmentProbability" -> totals[ABANDONED] / offered;
            case "delayProbability" -> totals[DELAYED] / offered;
            case SERVICE_LEVEL -> Math.min(totals[ANSWERED] / offered, 1);
            case "throughput" -> totals[SERVED] / time;
            case "utilisation" -> Math.min((totals[PRESENT] - totals[WAITING]) / totals[ON_DUTY], 1);
            case "meanServers" -> totals[ON_DUTY] / time;
            case "startRate" -> totals[STARTS] / time;
            case "costs.holding" -> totals[HOLDING_COST] / time;
            case "costs.service" -> totals[SERVICE_COST] / time;
            case "costs.loss" -> totals[LOSS_COST] / time;
            case "costs.abandonment" -> totals[ABANDONMENT_COST] / time;
            case "costs.starts" -> totals[START_COST] / time;
            case "costs.revenue" -> totals[REVENUE] / time;
            default -> throw new IllegalArgumentException("A station has no measure " + name);
        };
    }
}
