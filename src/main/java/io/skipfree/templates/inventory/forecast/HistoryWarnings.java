package io.skipfree.templates.inventory.forecast;

import io.skipfree.demand.forecast.Patterns;
import io.skipfree.demand.history.Period;
import io.skipfree.model.Words;
import io.skipfree.templates.inventory.demand.DemandParameter;
import io.skipfree.templates.schema.Arguments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Warns where a sales history and the way that it is used do not go together. */
public final class HistoryWarnings {
    private static final int SHORT_FOR_FORECAST = 6;

    private HistoryWarnings() {}

    public static List<String> of(Arguments values, @Nullable Period period) {
        double[] history = DemandParameter.history(values);
        boolean isAsked = DemandParameter.asksForecast(values);
        if (history.length == 0) {
            return isAsked
                    ? List.of("\"demand.forecast\" has no effect, as the demand has no \"history\".")
                    : List.of();
        }
        return isAsked ? ofForecast(history, period) : ofFrequencies(new Patterns(history), period);
    }

    private static List<String> ofForecast(double[] history, @Nullable Period period) {
        List<String> warnings = new ArrayList<>();
        int observed = (int) Arrays.stream(history).filter(Double::isFinite).count();
        if (observed < SHORT_FOR_FORECAST) {
            warnings.add("The history has only " + Words.count(observed, "period", "periods")
                    + ", so the forecast's error is more assumed than measured.");
        }
        Period seeming = period == null ? seasonal(new Patterns(history), null) : null;
        if (seeming != null) {
            warnings.add("The history repeats itself every " + HistoryLaw.season(seeming)
                    + " periods, but the forecast has no season, as \"period\" is missing. If these are "
                    + Words.label(seeming) + "s, send \"period\": " + Words.quote(Words.label(seeming)) + ".");
        }
        return warnings;
    }

    private static List<String> ofFrequencies(Patterns patterns, @Nullable Period period) {
        String sign;
        Period seeming = seasonal(patterns, period);
        if (seeming != null) {
            sign = "has a season of " + HistoryLaw.season(seeming) + " periods";
        } else if (patterns.silence() > 0) {
            sign = "seems to have died, with no sale in its last " + Words.count(patterns.silence()) + " periods";
        } else if (patterns.isNew()) {
            sign = "seems to be that of a new item, with no sale in its early periods";
        } else if (patterns.trend() != 0) {
            sign = "has a " + (patterns.trend() > 0 ? "rising" : "falling") + " trend";
        } else {
            return List.of();
        }
        return List.of(
                "The history " + sign + ", but each past period is taken as equally likely. Set \"demand.forecast\" to"
                        + " \"auto\"" + (seeming != null && period == null ? ", and give the \"period\"." : "."));
    }

    /** The period whose season the history plainly has. If none is given, each is tried. */
    private static @Nullable Period seasonal(Patterns patterns, @Nullable Period period) {
        return (period == null ? Stream.of(Period.MONTH, Period.DAY, Period.WEEK) : Stream.of(period))
                .filter(each -> patterns.hasSeason(HistoryLaw.season(each)))
                .findFirst()
                .orElse(null);
    }
}
