package io.skipfree.api.report;

import io.skipfree.templates.MeasureInfo;
import io.skipfree.templates.Measures;
import io.skipfree.templates.TemplateInfo;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How one measure is labelled and written.
 *
 * @param name the label without its unit
 * @param timeUnit set if it is a time that can be written as people say it
 */
record Gauge(
        String name,
        String label,
        boolean isShare,
        @Nullable String timeUnit) {

    Gauge(String name, String label, boolean isShare) {
        this(name, label, isShare, null);
    }

    /** For a measure by its dotted name. A class's measure is written as the overall one is. */
    static Gauge of(String measure, Terms terms) {
        TemplateInfo template = terms.template();
        if (template == null) {
            return new Gauge(measure, measure + " " + terms.period(), false);
        }
        MeasureInfo info = template.measures().stream()
                .filter(each -> each.name().equals(measure))
                .findFirst()
                .orElseGet(() -> new MeasureInfo(measure, Measures.label(measure), "count"));
        if (info.unit().equals("time") && TimeWords.knows(terms.timeUnit())) {
            return new Gauge(info.label(), info.label(), false, terms.timeUnit());
        }
        String unit = switch (info.unit()) {
            case "money", "rate" -> " " + terms.period();
            case "time" -> terms.timeUnit().equals(Terms.ANY_TIME_UNIT) ? "" : " (" + terms.timeUnits() + ")";
            default -> "";
        };
        return new Gauge(info.label(), info.label() + unit, info.unit().equals("share"));
    }

    /** The measure of this dotted name, where a name may itself hold a dot. */
    static @Nullable Double find(@Nullable Map<?, ?> measures, String name) {
        if (measures == null) {
            return null;
        }
        if (measures.get(name) instanceof Number number) {
            return number.doubleValue();
        }
        for (Map.Entry<?, ?> entry : measures.entrySet()) {
            String prefix = entry.getKey() + ".";
            if (name.startsWith(prefix) && entry.getValue() instanceof Map<?, ?> group) {
                return find(group, name.substring(prefix.length()));
            }
        }
        return null;
    }

    /** With the decimals of the largest figure that it stands beside. */
    String write(double value, double largest) {
        if (timeUnit != null) {
            return TimeWords.write(value, largest, timeUnit);
        }
        return isShare ? Format.percent(value) : Format.fixed(value, Format.decimalsFor(largest));
    }

    /** The label of figures that are in the model's own unit. */
    String labelWithUnit() {
        return timeUnit == null ? label : label + " (" + Terms.plural(timeUnit) + ")";
    }

    String writeGiven(double value) {
        return isShare
                ? Format.given(100 * value) + "%"
                : Format.given(value) + (timeUnit == null ? "" : "\u00a0" + Terms.plural(timeUnit));
    }
}
