package io.skipfree.templates.queueing.station;

import io.skipfree.templates.common.Figures;
import java.util.function.Consumer;

/** Signs that a log of arrivals does not fit the model that it is played to. */
public final class LogChecks {

    /** A rate that differs from the model's by this factor is more likely another unit than other traffic. */
    private static final double SUSPECT_FACTOR = 5;

    private static final int ENOUGH_ARRIVALS = 20;

    /** Rounded times make bursts, if this share of arrivals tie and the clock's tick is this share of a service. */
    private static final double NOTABLE = 0.25;

    private LogChecks() {}

    public static void warn(Station.Setting setting, Consumer<String> warnings) {
        double[] log = setting.world().arrivals();
        if (log == null || log.length < ENOUGH_ARRIVALS || log[log.length - 1] == 0) {
            return;
        }
        double rate = (log.length - 1) / log[log.length - 1];
        if (rate > SUSPECT_FACTOR * setting.arrivalRate() || SUSPECT_FACTOR * rate < setting.arrivalRate()) {
            warnings.accept("The log has " + Figures.about(rate) + " arrivals per unit time, where the model has "
                    + Figures.about(setting.arrivalRate()) + ". Check that both are in the same unit of time.");
        }
        int ties = 0;
        double tick = Double.POSITIVE_INFINITY;
        for (int index = 1; index < log.length; index++) {
            double gap = log[index] - log[index - 1];
            ties += gap == 0 ? 1 : 0;
            tick = gap > 0 ? Math.min(tick, gap) : tick;
        }
        if (ties > NOTABLE * log.length && tick > NOTABLE * setting.serviceTime()) {
            warnings.accept(
                    Figures.percent((double) ties / log.length) + " of the log's arrivals have the same time as"
                            + " the one before, and are played as bursts. If the times are only rounded, the waits are too long: use a finer clock.");
        }
    }
}
