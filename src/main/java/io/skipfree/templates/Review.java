package io.skipfree.templates;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a template has to say about an optimum.
 *
 * @param warnings signs that an input is not what the user meant
 * @param details by name ({@code fit}, {@code bounds}, {@code simpleRule}, {@code thresholds}), objects of plain JSON
 *     values, each with a {@code sentence}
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
}
