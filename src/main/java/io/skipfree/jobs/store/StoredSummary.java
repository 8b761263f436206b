package io.skipfree.jobs.store;

import io.skipfree.formats.Units;
import io.skipfree.jobs.CriterionSummary;
import io.skipfree.jobs.ModelSummary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a job's row keeps of its request. */
record StoredSummary(
        @Nullable String name,
        ModelSummary model,
        CriterionSummary criterion,
        List<String> warnings,
        @Nullable Units units,
        @Nullable String fileName) {

    StoredSummary with(ModelSummary built, List<String> allWarnings) {
        return new StoredSummary(name, built, criterion, allWarnings, units, fileName);
    }
}
