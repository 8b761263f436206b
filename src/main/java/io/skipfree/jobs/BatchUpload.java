package io.skipfree.jobs;

import org.jspecify.annotations.Nullable;

/**
 * A batch's bytes. Its maker closes the bodies.
 *
 * @param json the whole batch, or only the shared request if there is a table
 * @param table the cases, with the parameters that say how to read them
 * @param items a second table, of each item's parameters and stock
 */
public record BatchUpload(
        Upload json, @Nullable Upload table, @Nullable Upload items) {

    public BatchUpload(Upload json, @Nullable Upload table) {
        this(json, table, null);
    }

    /** Tells a retry from another batch. A form's boundary and the order of its parts play no part. */
    public String fingerprint() {
        return json.fingerprint()
                + (table == null ? "" : table.fingerprint())
                + (items == null ? "" : items.fingerprint());
    }
}
