package io.skipfree.formats.sales;

import io.skipfree.formats.CaseList;
import io.skipfree.formats.cases.Suggestion;
import io.skipfree.model.RefusedException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A table of items as far as it could be read. It has either its cases or a refusal.
 *
 * @param preview null if the file could not be opened
 */
public record Checked(
        @Nullable CaseList read,
        @Nullable RefusedException refusal,
        @Nullable Preview preview,
        @Nullable Preview itemsPreview,
        List<Suggestion> suggestions,
        List<String> warnings) {

    public CaseList orThrow() {
        if (refusal != null) {
            throw refusal;
        }
        return Objects.requireNonNull(read);
    }
}
