package io.skipfree.templates.inventory.forecast;

import io.skipfree.templates.Template;
import io.skipfree.templates.inventory.PeriodicParameters;
import io.skipfree.templates.inventory.demand.DemandParameter;
import io.skipfree.templates.replay.Replayable;
import io.skipfree.templates.replay.StockTerms;
import io.skipfree.templates.schema.MeasuredTemplate;

/** A periodic inventory, fitted or not. It is replayed from its parameters as they were given. */
public interface ReplayableItem extends MeasuredTemplate, Replayable {
    @Override
    default double[] history() {
        return DemandParameter.history(given().arguments());
    }

    @Override
    default Template knowing(int periods) {
        return PeriodicParameters.knowing(given(), periods);
    }

    @Override
    default StockTerms stockTerms() {
        return PeriodicParameters.stockTerms(given());
    }
}
