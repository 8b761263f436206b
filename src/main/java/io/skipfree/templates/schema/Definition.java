package io.skipfree.templates.schema;

import static io.skipfree.templates.common.Json.object;

import io.skipfree.model.Limit;
import io.skipfree.model.Words;
import io.skipfree.templates.TemplateInfo;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a template.
 *
 * @param question what it answers, in a user's words
 * @param rule the fields of a baseline in the template's own terms, if it has any
 * @param example a whole request. A test holds it equal to its file in api-spec/examples
 * @param create reports any fault between parameters through the arguments
 */
public record Definition(
        String type,
        String title,
        String question,
        String description,
        ObjectKind fields,
        @Nullable ObjectKind rule,
        Map<String, Object> example,
        Function<Given, MeasuredTemplate> create) {

    public MeasuredTemplate parse(Map<String, Object> parameters, List<Limit> limits) {
        ParameterPath place = ParameterPath.under("/model", limits);
        Map<String, Object> plain = Collections.unmodifiableMap(fields.unboxedMembers(parameters));
        Arguments arguments = fields.read(plain, place);
        MeasuredTemplate template =
                arguments == null ? null : create.apply(new Given(type, plain, arguments, List.copyOf(limits)));
        place.faults().throwIfAny();
        return Objects.requireNonNull(template);
    }

    /** An example request whose amounts are in dollars. */
    public static Map<String, Object> request(
            String name, String time, Map<String, Object> model, Map<String, Object> baseline) {
        return object(
                "name",
                name + ", per " + time,
                "units",
                object("time", time, "money", "$"),
                "model",
                model,
                "baseline",
                baseline);
    }

    public TemplateInfo info() {
        Map<String, Object> properties = object(
                "type", object("type", "string", "enum", List.of(type), "description", "Selects this template."));
        properties.putAll(fields.properties());
        Map<String, Object> schema = object("title", title, "description", description);
        schema.putAll(fields.schema());
        schema.put("properties", properties);
        schema.put(
                "required",
                Stream.concat(Stream.of("type"), fields.requiredNames().stream())
                        .toList());
        Map<String, Object> parameters =
                fields.unboxedMembers((Map<?, ?>) Objects.requireNonNull(example.get("model")));
        parameters.remove("type");
        MeasuredTemplate sample = parse(parameters, List.of());
        return new TemplateInfo(
                type,
                title,
                description,
                schema,
                example,
                question,
                Words.label(sample.time()),
                rule == null ? null : rule.schema(),
                sample.measureSet().possible());
    }
}
