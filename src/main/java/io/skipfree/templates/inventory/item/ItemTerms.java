package io.skipfree.templates.inventory.item;

import io.skipfree.demand.history.Period;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.inventory.demand.DemandLaw;
import io.skipfree.templates.schema.Given;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An item that is reviewed once a period, in the user's units.
 *
 * @param periodsObserved 0 unless the demand is the plain frequencies of a history
 * @param capacity infinite if there is none, as is {@code maxOrder}
 * @param pack 0 if any quantity can be ordered
 * @param position today's stock on hand and on order, less what is owed
 * @param warnings about the parameters themselves
 */
public record ItemTerms(
        Given given,
        DemandLaw law,
        int periodsObserved,
        @Nullable Period period,
        int leadTime,
        boolean losesSales,
        StockCosts costs,
        double capacity,
        double maxOrder,
        double minOrder,
        double pack,
        @Nullable BigDecimal position,
        List<String> warnings) {

    /** With lost sales, what is sold before an order arrives depends on when the earlier ones do. */
    public boolean hasPipeline() {
        return losesSales && leadTime > 0;
    }

    public ItemTerms withNoLeadTime() {
        return new ItemTerms(
                given,
                law,
                periodsObserved,
                period,
                0,
                losesSales,
                costs,
                capacity,
                maxOrder,
                minOrder,
                pack,
                position,
                warnings);
    }

    /** The measures, for their names and units alone. */
    public MeasureSet declaredMeasures() {
        Flow none = (state, name) -> 0;
        return costs.measures(new StockCosts.Flows(none, none, none, none, none, none), 0, 1, !losesSales, losesSales);
    }
}
