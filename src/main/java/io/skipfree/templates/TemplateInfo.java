package io.skipfree.templates;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A template as the catalog shows it.
 *
 * @param schema the JSON Schema of a request's {@code model}
 * @param example a whole request that runs as it stands
 * @param question what it answers, in a user's words
 * @param time {@code discrete} or {@code continuous}
 * @param ruleSchema the JSON Schema of a {@code baseline} in the template's own terms, or null if it has none
 * @param measures what can be limited. Some need an optional parameter, as {@code meanBacklog} needs a backlog
 * @param criteria those that it can answer
 */
public record TemplateInfo(
        String type,
        String title,
        String description,
        Map<String, Object> schema,
        Map<String, Object> example,
        String question,
        String time,
        @Nullable Map<String, Object> ruleSchema,
        List<MeasureInfo> measures,
        List<String> criteria) {

    /** A template's process never ends, so it has no total, and only steps can be counted to a horizon. */
    public TemplateInfo(
            String type,
            String title,
            String description,
            Map<String, Object> schema,
            Map<String, Object> example,
            String question,
            String time,
            @Nullable Map<String, Object> ruleSchema,
            List<MeasureInfo> measures) {
        this(
                type,
                title,
                description,
                schema,
                example,
                question,
                time,
                ruleSchema,
                measures,
                time.equals("discrete")
                        ? List.of("average", "discounted", "finite")
                        : List.of("average", "discounted"));
    }

    public TemplateInfo(
            String type, String title, String description, Map<String, Object> schema, Map<String, Object> example) {
        this(type, title, description, schema, example, title, "continuous", null, List.of());
    }
}
