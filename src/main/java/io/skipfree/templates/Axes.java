package io.skipfree.templates;

import org.jspecify.annotations.Nullable;

/**
 * How to label a chart of the states.
 *
 * @param states what a state stands for, such as "Jobs in the system"
 * @param grid set where the states have two dimensions
 */
public record Axes(String states, @Nullable Grid grid) {

    /** State {@code column * rows + row} lies at {@code firstX + column} across and {@code firstY + row} up. */
    public record Grid(String xLabel, int firstX, int columns, String yLabel, int firstY, int rows) {}
}
