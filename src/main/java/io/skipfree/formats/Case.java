package io.skipfree.formats;

import io.skipfree.formats.cases.MergePatch;
import io.skipfree.model.Fault;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One item of a batch.
 *
 * @param patch a JSON merge patch (RFC 7396) on the shared request, in UTF-8
 * @param warnings about this item's rows
 * @param fault why the item cannot be solved, if reading it showed that
 */
public record Case(
        String name,
        byte[] patch,
        List<String> warnings,
        @Nullable Fault fault) {

    /** The most bytes of JSON in the shared request, and in one patch. */
    public static final int LARGEST = 4 << 20;

    /**
     * The whole request, as JSON.
     *
     * @throws io.skipfree.model.RefusedException if a field to be merged is given twice
     */
    public byte[] request(byte[] shared) {
        return MergePatch.apply(shared, patch);
    }
}
