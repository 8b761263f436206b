package io.skipfree.api.report;

import io.skipfree.api.report.Table.Row;
import io.skipfree.jobs.ModelSummary;
import io.skipfree.model.Words;
import io.skipfree.templates.Measures;
import io.skipfree.templates.TemplateInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A template's parameters, labelled from its schema as the workbench labels them. */
record Inputs(Map<?, ?> schema, Map<?, ?> given) {

    /** A plain word in quotes may be the user's own, so a field is known by its capital or its dot. */
    private static final Pattern FIELD = Pattern.compile("\"([a-z]+[A-Z.][\\w.]*)\"");

    private static final Pattern SETTING = Pattern.compile(" \\(skipfree\\.[\\w.-]+\\)");

    /** A message that was written for the API, with the template's labels in place of its fields, and no setting's name. */
    static String reworded(String message, @Nullable TemplateInfo template) {
        return FIELD.matcher(SETTING.matcher(message).replaceAll("")).replaceAll(field -> {
            Map<?, ?> within = template == null ? Map.of() : template.schema();
            String key = "";
            for (String step : field.group(1).split("\\.", -1)) {
                within = property(within, step);
                key = step;
            }
            return Matcher.quoteReplacement(within.isEmpty() ? field.group() : "“" + title(within, key) + "”");
        });
    }

    /** Own models, and jobs from before inputs were kept, have no parameters. */
    static Inputs of(@Nullable TemplateInfo template, @Nullable Map<String, Object> parameters) {
        return template == null || parameters == null
                ? new Inputs(Map.of(), Map.of())
                : new Inputs(template.schema(), parameters);
    }

    /** The single numbers, then a table for each list of objects. Without parameters, the model's size. */
    List<Table> tables(ModelSummary model) {
        if (given.isEmpty()) {
            List<Row> rows = List.of(
                    new Row("Time", List.of(model.time())),
                    new Row("States", List.of(Words.count(model.states()))),
                    new Row("Actions, over all states", List.of(Words.count(model.actions()))),
                    new Row("Moves", List.of(Words.count(model.transitions()))));
            return List.of(new Table("The model", List.of(""), rows, ""));
        }
        List<Row> rows = new ArrayList<>();
        List<Table> tables = new ArrayList<>();
        collect(List.of(), given, rows, tables);
        tables.add(0, new Table("Parameters", List.of(""), rows, defaults()));
        return tables;
    }

    /** Of the parameter at this path: {@code serviceLevels, 1, cost} is "Service levels: normal: Cost". */
    String label(List<String> path) {
        List<String> words = new ArrayList<>();
        Map<?, ?> within = schema;
        Object value = given;
        for (String key : path) {
            if (key.matches("\\d{1,9}")) {
                int index = Integer.parseInt(key);
                within = asMap(within.get("items"));
                value = value instanceof List<?> list && index < list.size() ? list.get(index) : null;
                words.add(asMap(value).get("name") instanceof String name ? name : String.valueOf(index + 1));
            } else {
                within = property(within, key);
                value = asMap(value).get(key);
                words.add(title(within, key));
            }
        }
        return String.join(": ", words);
    }

    private void collect(List<String> parent, Map<?, ?> object, List<Row> rows, List<Table> tables) {
        object.forEach((key, value) -> {
            List<String> path = new ArrayList<>(parent);
            path.add(String.valueOf(key));
            if (value instanceof Map<?, ?> inner) {
                collect(path, inner, rows, tables);
            } else if (value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Map<?, ?>) {
                tables.add(table(path, list));
            } else if (value != null && !path.equals(List.of("type"))) {
                rows.add(new Row(label(path), List.of(write(value))));
            }
        });
    }

    /** A list of objects. Each row is labelled by its name or its number. */
    private Table table(List<String> path, List<?> items) {
        Map<?, ?> within = schema;
        for (String key : path) {
            within = property(within, key);
        }
        Map<?, ?> item = asMap(within.get("items"));
        List<String> keys = keysOf(items);
        List<Row> rows = new ArrayList<>();
        String remark = "";
        for (Object each : items) {
            if (each instanceof Map<?, ?> fields) {
                Object name = fields.get("name");
                rows.add(new Row(write(name != null ? name : rows.size() + 1), cells(fields, keys)));
            } else {
                remark = write(each);
            }
        }
        return new Table(
                label(path),
                keys.stream().map(key -> title(property(item, key), key)).toList(),
                rows,
                remark);
    }

    private static List<String> keysOf(List<?> items) {
        return items.stream()
                .flatMap(item -> asMap(item).keySet().stream())
                .map(String::valueOf)
                .filter(key -> !key.equals("name"))
                .distinct()
                .toList();
    }

    private static List<String> cells(Object item, List<String> keys) {
        return keys.stream().map(key -> write(asMap(item).get(key))).toList();
    }

    /** What was left out also shaped the answer. */
    private String defaults() {
        String list = asMap(schema.get("properties")).entrySet().stream()
                .filter(each -> given.get(each.getKey()) == null
                        && !each.getKey().equals("type")
                        && asMap(each.getValue()).containsKey("default"))
                .map(each -> title(asMap(each.getValue()), String.valueOf(each.getKey())) + " "
                        + write(asMap(each.getValue()).get("default")))
                .collect(Collectors.joining("; "));
        return list.isEmpty() ? "" : "Left at their defaults: " + list + ".";
    }

    private static Map<?, ?> property(Map<?, ?> schema, String key) {
        List<?> alternatives = schema.get("oneOf") instanceof List<?> list ? list : List.of(schema);
        return alternatives.stream()
                .<Map<?, ?>>map(
                        each -> asMap(asMap(asMap(each).get("properties")).get(key)))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(Map.of());
    }

    private static String title(Map<?, ?> schema, String key) {
        return schema.get("title") instanceof String title ? title : Measures.label(key);
    }

    static String write(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Inputs::write).collect(Collectors.joining("; "));
        }
        if (value instanceof Boolean flag) {
            return flag ? "yes" : "no";
        }
        return value instanceof Number number
                ? Format.given(number.doubleValue())
                : value == null ? Table.NONE : value.toString();
    }

    private static Map<?, ?> asMap(@Nullable Object value) {
        return value instanceof Map<?, ?> map ? map : Map.of();
    }
}
