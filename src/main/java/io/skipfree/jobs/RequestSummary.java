package io.skipfree.jobs;

import io.skipfree.formats.CheckedRequest;
import io.skipfree.formats.SolveRequest;
import io.skipfree.formats.TableReading;
import io.skipfree.formats.Units;
import io.skipfree.model.ModelSize;
import io.skipfree.templates.advice.Relaxation;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a valid request before it is solved.
 *
 * @param table how a table's columns were read; not stored with a job
 * @param actionNames the first hundred; not stored with a job
 */
public record RequestSummary(
        @Nullable String name,
        ModelSummary model,
        CriterionSummary criterion,
        List<String> warnings,
        @Nullable Units units,
        @Nullable TableReading table,
        @Nullable List<String> actionNames) {

    private static final int MOST_ACTION_NAMES = 100;
    private static final String APPROXIMATE =
            "No exact model fits, so the answer is approximate and has no certificate."
                    + " The model's summary is that of the smaller one that gives the lower bound.";

    public RequestSummary(
            @Nullable String name, ModelSummary model, CriterionSummary criterion, List<String> warnings) {
        this(name, model, criterion, warnings, null, null, null);
    }

    public static RequestSummary of(SolveRequest request) {
        RequestSummary summary = new RequestSummary(
                request.name(),
                ModelSummary.of(request),
                CriterionSummary.of(request.criterion()),
                request.warnings(),
                request.units(),
                request.table(),
                request.model().actionNames().stream().limit(MOST_ACTION_NAMES).toList());
        return request.template() instanceof Relaxation ? summary.withWarnings(List.of(APPROXIMATE)) : summary;
    }

    /** For a template whose model has not been built. */
    public static RequestSummary ofUnbuilt(CheckedRequest request) {
        return ofUnbuilt(request, Objects.requireNonNull(request.template()).knownSize());
    }

    /** The same for one that has not even been fitted to the request, and so has no size. */
    public static RequestSummary ofUnfitted(CheckedRequest request) {
        return ofUnbuilt(request, null);
    }

    private static RequestSummary ofUnbuilt(CheckedRequest request, @Nullable ModelSize size) {
        return new RequestSummary(
                request.name(),
                ModelSummary.ofUnbuilt(Objects.requireNonNull(request.template()), size),
                CriterionSummary.of(request.criterion()),
                Stream.concat(
                                request.warnings().stream(),
                                Stream.of(
                                        "The model has not been built, so of its summary only the type and the time are exact."))
                        .toList(),
                request.units(),
                null,
                null);
    }

    public RequestSummary withWarnings(List<String> more) {
        return new RequestSummary(
                name,
                model,
                criterion,
                Stream.concat(warnings.stream(), more.stream()).distinct().toList(),
                units,
                table,
                actionNames);
    }
}
