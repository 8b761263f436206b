package io.skipfree.formats;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a model's table was read.
 *
 * @param sheet the one that holds the moves, in a workbook
 * @param sheets all of a workbook's
 */
public record TableReading(List<Column> columns, @Nullable String sheet, List<String> sheets) {

    /**
     * A column that has a header.
     *
     * @param readAs {@code state}, {@code action}, {@code next}, {@code probability}, {@code rate}, {@code cost},
     *     {@code reward}, {@code duration}, {@code terminal}, {@code amount} or {@code ignored}
     */
    public record Column(String name, String readAs) {}
}
