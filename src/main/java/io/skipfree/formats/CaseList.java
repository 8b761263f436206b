package io.skipfree.formats;

import io.skipfree.formats.cases.MergePatch;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A batch as it was read.
 *
 * @param request the shared request, a JSON object in UTF-8
 * @param cases in the order sent. The list may make a case each time that it is asked for one
 */
public record CaseList(
        byte[] request, List<Case> cases, @Nullable Table table, List<String> warnings) {

    /**
     * How a file was understood.
     *
     * @param layout {@code parameters}, {@code wide} or {@code long}
     * @param period what a history is counted in, if that is known
     * @param sheets those of a workbook
     * @param fields the form fields that said how to read it
     */
    public record Table(
            String layout,
            List<Column> columns,
            @Nullable String period,
            @Nullable List<String> sheets,
            Map<String, String> fields) {

        public Table(String layout, List<Column> columns, @Nullable String period, @Nullable List<String> sheets) {
            this(layout, columns, period, sheets, Map.of());
        }
    }

    /** {@code readAs} is item, date, quantity, period, ignored, or the name of a parameter. */
    public record Column(String name, String readAs) {}

    /** The shared request as maps, lists and scalars. */
    public Map<String, Object> plainRequest() {
        return MergePatch.plain(request);
    }
}
