package io.skipfree.formats.cases;

import io.skipfree.demand.history.Period;
import io.skipfree.formats.text.Hints;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import io.skipfree.templates.Measures;
import io.skipfree.templates.TemplateInfo;
import io.skipfree.templates.Templates;
import io.skipfree.templates.program.ProgramTemplate;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** The shared request, and the parameters that a table can add to it: its template's, its criterion's and its limits'. */
public final class RequestShape {
    public static final String HISTORY = "demand.history";

    /** Ways to give one thing, of which a request has one. An item's own way replaces the shared one. */
    private record Alternatives(String parent, List<List<String>> ways) {}

    private static final List<Alternatives> ALTERNATIVES = List.of(
            new Alternatives(
                    "/model/demand",
                    List.of(
                            List.of("mean", "variance", "standardDeviation"),
                            List.of("probabilities", "quantities"),
                            List.of("history"))),
            new Alternatives("/model/demand", List.of(List.of("variance"), List.of("standardDeviation"))),
            new Alternatives(
                    "/model",
                    List.of(List.of("holdingCost"), List.of("holdingCostPerYear"), List.of("holdingRatePerYear"))));

    private final byte[] request;
    private final JsonNode shared;
    private final String type;
    private final Map<String, ParameterColumn> byKey = new LinkedHashMap<>();
    private final Map<String, List<ParameterColumn>> byLabel = new LinkedHashMap<>();
    private final Map<ParameterColumn, JsonNode> defaults = new LinkedHashMap<>();
    private final boolean takesPeriod;

    public RequestShape(byte[] request) {
        this.request = request;
        shared = MergePatch.MAPPER.readTree(request);
        JsonNode given = shared.path("model").path("type");
        given = given.isArray() ? given.path(0) : given;
        type = given.isString() ? given.asString() : "explicit";
        TemplateInfo template = Templates.catalog().stream()
                .filter(info -> info.type().equals(type))
                .findFirst()
                .orElse(null);
        JsonNode schema =
                template == null ? MissingNode.getInstance() : MergePatch.MAPPER.valueToTree(template.schema());
        takesPeriod = schema.path("properties").has("period");
        if (template != null) {
            // The whole file has one of each, and a column called "Period" or "Type" is something else.
            schema.withObject("/properties").remove(List.of("type", "period"));
            if (schema.at("/properties/demand/properties") instanceof ObjectNode demand) {
                demand.remove("pool");
            }
            add(schema, shared.path("model"), List.of("model"));
            if (template.ruleSchema() != null) {
                add(MergePatch.MAPPER.valueToTree(template.ruleSchema()), shared.path("baseline"), List.of("baseline"));
            }
        } else if (type.equals(ProgramTemplate.TYPE)) {
            addParametersOfProgram();
        } else if (!shared.path("model").has("states") && !shared.path("model").has("P")) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.pointer("/request/model/type"),
                    "The shared request must name the template that the table fills in, as in {\"model\": {\"type\":"
                            + " \"periodic-inventory\", ...}}."
                            + Hints.likelyOrAll(type, Templates.types(), "The templates are"));
        }
        for (String name : List.of("factor", "rate", "horizon")) {
            put(List.of("criterion", name), MissingNode.getInstance(), "Criterion: " + name);
        }
        addLimits();
    }

    /** The parameter of this name, however it is spelt. */
    public @Nullable ParameterColumn parameter(String name) {
        String key = Spelling.key(name);
        return byKey.getOrDefault(key, key.startsWith("model") ? byKey.get(key.substring("model".length())) : null);
    }

    /** The one parameter that has this label in the form. The model's own comes before a rule's. */
    public @Nullable ParameterColumn labelled(String label) {
        List<ParameterColumn> found = byLabel.getOrDefault(Spelling.key(label), List.of());
        List<ParameterColumn> own =
                found.stream().filter(column -> !column.isUnder("baseline")).toList();
        return own.size() == 1 ? own.get(0) : found.size() == 1 ? found.get(0) : null;
    }

    /** The parameter that a header misses by a slip of the keyboard, if there is one. */
    public @Nullable ParameterColumn nearly(String key) {
        return byKey.entrySet().stream()
                .filter(known -> key.length() > 5
                        && Math.abs(key.length() - known.getKey().length()) <= 2
                        && Words.distance(key, known.getKey()) <= (key.length() > 9 ? 2 : 1))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    public List<ParameterColumn> parameters() {
        return byKey.values().stream().distinct().toList();
    }

    public List<String> names() {
        return parameters().stream().map(ParameterColumn::name).toList();
    }

    public boolean takesHistory() {
        return parameter(HISTORY) != null;
    }

    /** Whether the model counts time in periods of the calendar. */
    public boolean takesPeriod() {
        return takesPeriod;
    }

    public String type() {
        return type;
    }

    /** The shared request's value at a JSON pointer, which may be missing. */
    public JsonNode shared(String pointer) {
        return shared.at(pointer);
    }

    /** What an item gets that gives no value of its own, as in "the shared 2". */
    public String fallback(ParameterColumn parameter) {
        JsonNode value = shared("/" + String.join("/", parameter.path()));
        if (!value.isMissingNode() && !value.isNull()) {
            return value.isContainer() ? "the shared value" : "the shared " + value;
        }
        return defaults.containsKey(parameter) ? "the default " + defaults.get(parameter) : "none";
    }

    /** Whether one of these parameters gives the same thing in another way. */
    public boolean isReplaced(ParameterColumn parameter, Set<ParameterColumn> given) {
        return ALTERNATIVES.stream()
                .anyMatch(each -> wayOf(each, parameter) >= 0
                        && given.stream()
                                .anyMatch(other ->
                                        wayOf(each, other) >= 0 && wayOf(each, other) != wayOf(each, parameter)));
    }

    private static int wayOf(Alternatives alternatives, ParameterColumn parameter) {
        String pointer = "/" + String.join("/", parameter.path());
        return IntStream.range(0, alternatives.ways().size())
                .filter(way -> alternatives.ways().get(way).stream()
                        .anyMatch(name -> pointer.equals(alternatives.parent() + "/" + name)))
                .findFirst()
                .orElse(-1);
    }

    public @Nullable Period period() {
        return Stream.of(Period.values())
                .filter(period -> shared("/model/period").asString("").equals(Words.label(period)))
                .findFirst()
                .orElse(null);
    }

    /** The shared request, with the period if it takes one and has none. */
    public byte[] request(@Nullable Period period) {
        if (period == null || !takesPeriod || shared.path("model").hasNonNull("period")) {
            return request;
        }
        String patch = "{\"model\":{\"period\":\"" + Words.label(period) + "\"}}";
        return MergePatch.apply(request, patch.getBytes(StandardCharsets.UTF_8));
    }

    /** A patch that sets these values. */
    public byte[] patch(Map<ParameterColumn, JsonNode> values) {
        ObjectNode patch = MergePatch.MAPPER.createObjectNode();
        values.forEach((column, value) -> column.set(patch, shared, value));
        for (Alternatives each : ALTERNATIVES) {
            if (patch.at(each.parent()) instanceof ObjectNode own) {
                List<List<String>> others = each.ways().stream()
                        .filter(way -> Collections.disjoint(way, own.propertyNames()))
                        .toList();
                if (others.size() < each.ways().size()) {
                    others.stream()
                            .flatMap(List::stream)
                            .filter(shared(each.parent())::has)
                            .forEach(own::putNull);
                }
            }
        }
        return MergePatch.MAPPER.writeValueAsBytes(patch);
    }

    private void add(JsonNode schema, JsonNode value, List<String> path) {
        if (schema.has("properties")) {
            schema.path("properties").forEachEntry((name, field) -> add(field, value.path(name), with(path, name)));
            return;
        }
        JsonNode simplest = schema.has("oneOf") ? schema.path("oneOf").path(0) : schema;
        String title = schema.path("title").asString("");
        boolean isInList = path.stream().anyMatch(step -> step.matches("\\d++"));
        String label = isInList || title.isEmpty() ? name(path) : title;
        ParameterColumn column = put(path, simplest, path.get(0).equals("baseline") ? "Today's rule: " + label : label);
        Stream.of(label, column.label())
                .distinct()
                .forEach(each -> byLabel.computeIfAbsent(Spelling.key(each), unused -> new ArrayList<>())
                        .add(column));
        if (schema.has("default")) {
            defaults.put(column, schema.path("default"));
        }
        for (int index = 0; value.isArray() && index < Math.min(value.size(), 100); index++) {
            add(schema.has("items") ? schema.path("items") : simplest, value.path(index), with(path, "" + index));
        }
    }

    /** A program's parameter also goes by its bare name, and one item of a list as in {@code speeds.0}. */
    private void addParametersOfProgram() {
        Map<String, Object> model = MergePatch.plain(MergePatch.MAPPER.writeValueAsBytes(shared.path("model")));
        model.remove("type");
        JsonNode schema;
        try {
            schema = MergePatch.MAPPER.valueToTree(
                    ProgramTemplate.parse(model).outline().parameters());
        } catch (RefusedException refused) {
            throw SharedFaults.inRequest(refused.reason(), refused.faults(), "");
        }
        add(schema, shared.path("model").path("parameters"), List.of("model", ParameterColumn.OF_PROGRAM));
        parameters()
                .forEach(column -> byKey.putIfAbsent(
                        Spelling.key(column.name().substring(ParameterColumn.OF_PROGRAM.length())), column));
    }

    /** A limit's bound also goes by the name of its measure, as in {@code fillRate}. */
    private void addLimits() {
        JsonNode limits = shared.path("constraints");
        for (int index = 0; limits.isArray() && index < limits.size(); index++) {
            String measure = limits.path(index).path("measure").asString("");
            for (String bound : List.of("atMost", "atLeast")) {
                ParameterColumn column = put(
                        List.of("constraints", "" + index, bound),
                        MissingNode.getInstance(),
                        Measures.label(measure) + (bound.equals("atMost") ? ", at most" : ", at least"));
                if (!measure.isEmpty() && limits.path(index).has(bound)) {
                    byKey.putIfAbsent(Spelling.key(measure), column);
                }
            }
        }
    }

    private ParameterColumn put(List<String> path, JsonNode schema, String label) {
        List<String> choices =
                schema.path("enum").valueStream().map(JsonNode::asString).toList();
        JsonNode kind = schema.path("type");
        String first = (kind.isArray() ? kind.path(0) : kind).asString("number");
        return byKey.computeIfAbsent(
                Spelling.key(name(path)), unused -> new ParameterColumn(name(path), path, first, label, choices));
    }

    private static String name(List<String> path) {
        return String.join(".", path.get(0).equals("model") ? path.subList(1, path.size()) : path);
    }

    private static List<String> with(List<String> path, String step) {
        List<String> longer = new ArrayList<>(path);
        longer.add(step);
        return List.copyOf(longer);
    }
}
