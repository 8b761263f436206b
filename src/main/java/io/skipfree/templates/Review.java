package io.skipfree.templates;

import io.skipfree.templates.finding.Finding;
import io.skipfree.templates.finding.Findings;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a template has to say about an optimum.
 *
 * @param warnings signs that an input is not what the user meant
 * @param details each {@link Finding} by its name, as plain JSON values
 * @param failure if not null, a bound that the template set on the model binds, so the optimum must not be given as
 *     the answer. The text says what to do
 */
public record Review(
        List<String> warnings,
        Map<String, Object> details,
        @Nullable String failure) {
    public static final Review NONE = new Review(List.of());

    public Review(List<String> warnings) {
        this(warnings, Map.of(), null);
    }

    public static Review of(List<String> warnings, List<? extends Finding> findings, @Nullable String failure) {
        return new Review(warnings, Findings.details(findings), failure);
    }
}
