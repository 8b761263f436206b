package io.skipfree.api.report;

import java.util.List;

/**
 * A table of text, each row with a label.
 *
 * @param headings of the columns after the labels'; a lone "" leaves its column unnamed
 * @param remark what the table leaves out, or ""
 */
record Table(String caption, List<String> headings, List<Row> rows, String remark) {
    static final String NONE = "–";

    /** {@code isMarked} sets a row off, as a total is. */
    record Row(String label, List<String> cells, boolean isMarked) {
        Row(String label, List<String> cells) {
            this(label, cells, false);
        }
    }
}
