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
 */
record Gauge(String name, String label, boolean isShare) {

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
        return isShare ? Format.percent(value) : Format.fixed(value, Format.decimalsFor(largest));
    }

    String writeGiven(double value) {
        return isShare ? Format.given(100 * value) + "%" : Format.given(value);
    }
}
