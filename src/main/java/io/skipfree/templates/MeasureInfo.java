package io.skipfree.templates;

/**
 * A measure as forms and reports show it.
 *
 * @param name dotted within a group, as in {@code costs.holding}
 * @param unit {@code share}, {@code money} (per unit time), {@code time}, {@code rate} or {@code count}
 */
public record MeasureInfo(String name, String label, String unit) {}
