package io.skipfree.jobs;

import io.skipfree.formats.SolveRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known of a valid request before it is solved. */
public record RequestSummary(
        @Nullable String name, ModelSummary model, CriterionSummary criterion, List<String> warnings) {

    public static RequestSummary of(SolveRequest request) {
        return new RequestSummary(
                request.name(), ModelSummary.of(request), CriterionSummary.of(request.criterion()), request.warnings());
    }
}
