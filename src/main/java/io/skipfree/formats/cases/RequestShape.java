package io.skipfree.formats.cases;

import io.skipfree.formats.text.Hints;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import io.skipfree.templates.TemplateInfo;
import io.skipfree.templates.Templates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The shared request, and the parameters that a table can add to it: its template's, its criterion's and its limits'. */
final class RequestShape {
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\d]");
    private static final Pattern UNIT = Pattern.compile("\\h*+\\([^()]*+\\)$");
    private static final String HISTORY = "demandhistory";

    /** Ways to give a demand, of which a request has one. */
    private static final List<List<String>> DEMANDS =
            List.of(List.of("mean", "variance"), List.of("probabilities"), List.of("history"));

    private final JsonNode shared;
    private final String type;
    private final Map<String, ParameterColumn> byKey = new LinkedHashMap<>();

    RequestShape(byte[] request) {
        shared = MergePatch.MAPPER.readTree(request);
        JsonNode given = shared.path("model").path("type");
        given = given.isArray() ? given.path(0) : given;
        type = given.isString() ? given.asString() : "explicit";
        TemplateInfo template = Templates.catalog().stream()
                .filter(info -> info.type().equals(type))
                .findFirst()
                .orElse(null);
        if (template != null) {
            add(MergePatch.MAPPER.valueToTree(template.schema()), shared.path("model"), List.of("model"));
            byKey.remove("type");
            if (template.ruleSchema() != null) {
                add(MergePatch.MAPPER.valueToTree(template.ruleSchema()), shared.path("baseline"), List.of("baseline"));
            }
        } else if (!shared.path("model").has("states") && !shared.path("model").has("P")) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.pointer("/request/model/type"),
                    "The shared request must name the template that the table fills in, as in {\"model\": {\"type\":"
                            + " \"periodic-inventory\", ...}}."
                            + Hints.likelyOrAll(type, Templates.types(), "The templates are"));
        }
        for (String name : List.of("factor", "rate", "horizon")) {
            put(List.of("criterion", name), "number");
        }
        addLimits();
    }

    /** Headers are matched whatever their case, spaces and punctuation, and may end with a unit in brackets. */
    static String key(String header) {
        return NOT_A_LETTER
                .matcher(WrittenDate.folded(UNIT.matcher(header).replaceFirst("")))
                .replaceAll("");
    }

    @Nullable
    ParameterColumn parameter(String header) {
        String key = key(header);
        return byKey.getOrDefault(key, key.startsWith("model") ? byKey.get(key.substring("model".length())) : null);
    }

    /** The parameter that a header misses by a slip of the keyboard, if there is one. */
    @Nullable
    String nearly(String header) {
        String key = key(header);
        return byKey.entrySet().stream()
                .filter(known -> key.length() > 5 && Words.distance(key, known.getKey()) <= (key.length() > 9 ? 2 : 1))
                .map(known -> known.getValue().name())
                .findFirst()
                .orElse(null);
    }

    List<String> names() {
        return byKey.values().stream().map(ParameterColumn::name).distinct().toList();
    }

    boolean takesHistory() {
        return byKey.containsKey(HISTORY);
    }

    String type() {
        return type;
    }

    /** A patch that sets these values. An item's own demand replaces a shared one that is given in another way. */
    byte[] patch(Map<ParameterColumn, JsonNode> values, @Nullable JsonNode history) {
        ObjectNode patch = MergePatch.MAPPER.createObjectNode();
        values.forEach((column, value) -> column.set(patch, shared, value));
        if (history != null) {
            patch.withObject("/model/demand").set("history", history);
        }
        if (patch.path("model").path("demand") instanceof ObjectNode demand) {
            DEMANDS.stream()
                    .filter(way -> Collections.disjoint(way, demand.propertyNames()))
                    .flatMap(List::stream)
                    .filter(shared.path("model").path("demand")::has)
                    .toList()
                    .forEach(demand::putNull);
        }
        return MergePatch.MAPPER.writeValueAsBytes(patch);
    }

    private void add(JsonNode schema, JsonNode value, List<String> path) {
        if (schema.has("properties")) {
            schema.path("properties").forEachEntry((name, field) -> add(field, value.path(name), with(path, name)));
            return;
        }
        JsonNode simplest = schema.has("oneOf") ? schema.path("oneOf").path(0) : schema;
        put(path, simplest.path("type").asString("number"));
        for (int index = 0; value.isArray() && index < Math.min(value.size(), 100); index++) {
            add(schema.has("items") ? schema.path("items") : simplest, value.path(index), with(path, "" + index));
        }
    }

    /** A limit's bound also goes by the name of its measure, as in {@code fillRate}. */
    private void addLimits() {
        JsonNode limits = shared.path("constraints");
        for (int index = 0; limits.isArray() && index < limits.size(); index++) {
            for (String bound : List.of("atMost", "atLeast")) {
                ParameterColumn column = put(List.of("constraints", "" + index, bound), "number");
                JsonNode measure = limits.path(index).path("measure");
                if (measure.isString() && limits.path(index).has(bound)) {
                    byKey.putIfAbsent(key(measure.asString()), column);
                }
            }
        }
    }

    private ParameterColumn put(List<String> path, String kind) {
        String name = String.join(".", path.get(0).equals("model") ? path.subList(1, path.size()) : path);
        return byKey.computeIfAbsent(key(name), unused -> new ParameterColumn(name, path, kind));
    }

    private static List<String> with(List<String> path, String step) {
        List<String> longer = new ArrayList<>(path);
        longer.add(step);
        return List.copyOf(longer);
    }
}
