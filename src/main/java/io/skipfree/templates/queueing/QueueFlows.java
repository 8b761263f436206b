package io.skipfree.templates.queueing;

import io.skipfree.templates.common.Figures;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.MeasureSet.Unit;
import io.skipfree.templates.schema.Given;
import java.util.List;

/**
 * The measures that all queues have, and the signs in them of a mistaken input. The last three flows are in jobs per
 * unit time.
 *
 * @param lost jobs that find no room or are rejected
 */
record QueueFlows(Flow present, Flow waiting, Flow joining, Flow lost, Flow offered) {
    /** A limit on any of these keeps queues short, as a holding cost does. */
    static final String[] IN_PLACE_OF_HOLDING_COST = {
        "meanWait",
        "meanTimeInSystem",
        "meanNumberWaiting",
        "meanNumberInSystem",
        "delayProbability",
        "lossProbability",
        "abandonmentProbability"
    };

    private static final double NOTABLE_LOSS = 0.02;
    private static final double HEAVY_LOSS = 0.25;

    QueueFlows(Flow present, Flow waiting, Flow joining, Flow lost) {
        this(present, waiting, joining, lost, (state, name) -> joining.at(state, name) + lost.at(state, name));
    }

    MeasureSet addTo(MeasureSet measures) {
        return measures.mean("meanNumberInSystem", Unit.COUNT, present)
                .mean("meanNumberWaiting", Unit.COUNT, waiting)
                .ratio("meanTimeInSystem", Unit.TIME, present, joining)
                .ratio("meanWait", Unit.TIME, waiting, joining)
                .ratio("lossProbability", Unit.SHARE, lost, offered);
    }

    /**
     * Warns of losses that the user is unlikely to want, unless a limit says how many are acceptable.
     *
     * @param isFree whether a lost job costs nothing
     * @param load work that arrives, as a share of the most that can be served
     */
    static List<String> lossWarnings(Given given, String jobs, double share, boolean isFree, double load) {
        if (!(share > (isFree ? NOTABLE_LOSS : HEAVY_LOSS)) || given.limitsAny("lossProbability", "throughput")) {
            return List.of();
        }
        String finding = Figures.percent(share) + " of " + jobs + " are turned away";
        if (isFree) {
            return List.of(finding + ", and that costs nothing, since \"lossCost\" is 0 or left out. Set it to what a"
                    + " lost job is worth, or put a limit on \"lossProbability\".");
        }
        return List.of(finding
                + (load > 1
                        ? ", as work arrives " + Figures.about(load) + " times as fast as it can be served. Check that"
                                + " all rates are per the same unit of time."
                        : ". If that is too many, \"lossCost\" or \"capacity\" is too low."));
    }
}
