package io.skipfree.formats.sales;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The top of a file, and the role that each column was given so far.
 *
 * @param firstRow the line of the first row of data
 * @param rows those of the header, and the first few of data
 * @param roles what the form field {@code columns} can make a column
 * @param total the number of cases, if the whole file could be read
 */
public record Preview(
        @Nullable String sheet,
        List<String> sheets,
        long firstRow,
        List<Column> columns,
        List<Row> rows,
        List<Role> roles,
        @Nullable String layout,
        @Nullable String period,
        @Nullable Integer total) {

    public record Column(String letter, String name, String readAs) {}

    public record Row(long line, List<String> cells) {}

    public record Role(String role, String label) {}
}
