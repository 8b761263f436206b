package io.skipfree.templates.schema;

import static io.skipfree.templates.schema.Json.object;

import io.skipfree.templates.Template;
import io.skipfree.templates.TemplateInfo;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * One type of template.
 *
 * @param create takes the parameters as given and as read, and reports any fault between them through the latter
 */
public record Definition(
        String type,
        String title,
        String description,
        ObjectKind fields,
        Map<String, Object> example,
        BiFunction<Map<String, Object>, Arguments, Template> create) {

    public Template parse(Map<String, Object> parameters) {
        ParameterPath place = ParameterPath.model();
        Arguments values = fields.read(parameters, place);
        Template template = values == null
                ? null
                : create.apply(Collections.unmodifiableMap(new LinkedHashMap<>(parameters)), values);
        place.faults().throwIfAny();
        return Objects.requireNonNull(template);
    }

    public static Map<String, Object> request(String name, Map<String, Object> model, Map<String, Object> baseline) {
        return object("name", name, "model", model, "baseline", baseline);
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
        return new TemplateInfo(type, title, description, schema, example);
    }
}
