package io.skipfree.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import io.skipfree.ServiceClient.Reply;
import io.skipfree.jobs.ProblemType;
import io.skipfree.templates.Templates;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.databind.JsonNode;

/** Holds the OpenAPI document to the committed file, the routes, the responses and the examples. */
class OpenApiTest {
    private static final Path COMMITTED = Path.of("api-spec/openapi.yaml");

    private final RunningService service = RunningService.shared();
    private final JsonNode document = service.get("/v3/api-docs").json();

    @Test
    void theCommittedFileIsWhatIsServed() throws IOException {
        String served = service.get("/v3/api-docs.yaml").text();
        if (Boolean.getBoolean("openapi.write")) {
            Files.writeString(COMMITTED, served);
        }
        assertThat(Files.readString(COMMITTED)
                        .lines()
                        .toList()
                        .equals(served.lines().toList()))
                .withFailMessage("%s is out of date. Run: mvn test -Dtest=OpenApiTest -Dopenapi.write", COMMITTED)
                .isTrue();
    }

    @Test
    void describesExactlyTheRoutesThatExist() {
        Set<String> routes = new TreeSet<>();
        service.context()
                .getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .getHandlerMethods()
                .keySet()
                .forEach(route -> route.getPatternValues().stream()
                        .filter(path -> path.startsWith("/v1/"))
                        .forEach(path -> route.getMethodsCondition()
                                .getMethods()
                                .forEach(method -> routes.add(method + " " + path))));
        Set<String> described = new TreeSet<>();
        document.get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    if (operation.has("operationId")) {
                        described.add(method.toUpperCase(Locale.ROOT) + " " + path);
                    }
                }));

        assertThat(described).isEqualTo(routes);
    }

    @Test
    void describesExactlyTheFieldsThatResponsesHave() throws ClassNotFoundException {
        Map.of(
                        "JobList",
                        JobsController.JobList.class,
                        "Validation",
                        ModelsController.Validation.class,
                        "Catalog",
                        ModelsController.Catalog.class,
                        "StatePage",
                        ResultsController.StatePage.class,
                        "History",
                        ResultsController.History.class,
                        "BatchList",
                        Class.forName("io.skipfree.api.batch.BatchesController$BatchList"),
                        "BatchReading",
                        Class.forName("io.skipfree.api.batch.BatchesController$BatchReading"),
                        "BatchTable",
                        Class.forName("io.skipfree.api.batch.TableController$TablePage"),
                        "CasePage",
                        Class.forName("io.skipfree.api.batch.CasesController$CasePage"))
                .forEach((name, type) -> assertDescribes(document.requiredAt("/components/schemas/" + name), type));
    }

    /** Goes down through lists and the records within records. */
    /** Pairs of a record and a schema, since a record may hold another of its kind. */
    private final Set<List<Object>> described = new HashSet<>();

    private void assertDescribes(JsonNode given, Type type) {
        JsonNode schema = given.has("$ref")
                ? document.requiredAt(given.get("$ref").asString().substring(1))
                : given;
        if (type instanceof ParameterizedType list
                && List.of(List.class, Iterator.class).contains(list.getRawType())) {
            assertDescribes(schema.required("items"), list.getActualTypeArguments()[0]);
        } else if (type instanceof Class<?> record && record.isRecord() && described.add(List.of(record, schema))) {
            Map<String, Type> fields = fields(record);
            assertThat(schema.path("properties").propertyNames())
                    .as(record.getName())
                    .containsExactlyInAnyOrderElementsOf(fields.keySet());
            fields.forEach((name, fieldType) ->
                    assertDescribes(schema.get("properties").get(name), fieldType));
        }
    }

    private static Map<String, Type> fields(Class<?> type) {
        Map<String, Type> fields = new HashMap<>();
        for (RecordComponent component : type.getRecordComponents()) {
            fields.putAll(
                    component.getAccessor().isAnnotationPresent(JsonUnwrapped.class)
                            ? fields(component.getType())
                            : Map.of(component.getName(), component.getGenericType()));
        }
        return fields;
    }

    @Test
    void everyFieldAndParameterHasADescription() {
        List<String> fields = new ArrayList<>();
        List<String> bare = new ArrayList<>();
        visit(document, "", (path, node) -> {
            JsonNode target = node.has("$ref")
                    ? document.requiredAt(node.get("$ref").asString().substring(1))
                    : node;
            if (node.isObject()
                    && !node.has("operationId")
                    && path.matches(".*/(properties|parameters|responses|headers|schemas)/[^/]+")) {
                fields.add(path);
                if (!node.has("description") && !target.has("description")) {
                    bare.add(path);
                }
            }
            // In a YAML flow mapping, an unquoted comma cuts a description short and leaves the rest as a key.
            node.propertyNames().stream()
                    .filter(name -> name.endsWith("."))
                    .forEach(name -> bare.add(path + "/" + name));
        });

        assertThat(fields)
                .contains("/components/schemas/QueueModel/properties/capacity", "/components/parameters/Prefer");
        assertThat(bare).isEmpty();
    }

    private static void visit(JsonNode node, String path, BiConsumer<String, JsonNode> visitor) {
        visitor.accept(path, node);
        node.forEachEntry((name, child) -> visit(child, path + "/" + name, visitor));
        for (int index = 0; node.isArray() && index < node.size(); index++) {
            visit(node.get(index), path + "/" + index, visitor);
        }
    }

    static List<Path> exampleFiles() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("api-spec/examples"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("exampleFiles")
    void everyExampleFileIsOfferedAndSolves(Path file) throws IOException {
        String[] name = file.getFileName().toString().split("\\.", 2);
        String type = name[1].equals("csv") ? "text/csv" : "application/json";
        JsonNode content =
                document.at("/components/requestBodies/Request/content").get(type);
        JsonNode offered =
                content.has("example") ? content.get("example") : content.at("/examples/" + name[0] + "/value");
        String text = Files.readString(file);

        assertThat(offered)
                .isEqualTo(
                        offered.isString() ? ServiceClient.JSON.valueToTree(text) : ServiceClient.JSON.readTree(text));
        assertThat(service.solve(text, "Content-Type", type).get("warnings"))
                .allMatch(warning ->
                        name[0].equals("server-pool") && warning.asString().contains("fixed start-up times"));
    }

    @Test
    void everyTemplateIsListedWithAnExampleThatSolves() {
        JsonNode templates = service.get("/v1/templates").json().get("templates");

        assertThat(templates.valueStream().map(template -> template.get("type").asString()))
                .isEqualTo(Templates.types());
        for (JsonNode template : templates) {
            JsonNode job = service.solve(template.get("example").toString());
            assertThat(job.at("/model/type")).isEqualTo(template.get("type"));
            assertThat(job.at("/result/sentence").asString()).isNotBlank();
            String root = job.at("/model/root").asString();
            Reply row = service.get(job.at("/links/states").asString() + "?state=" + URLEncoder.encode(root, UTF_8));
            assertThat(row.json().at("/states/0/state").asString()).isEqualTo(root);
        }
    }

    @Test
    void theRootLeadsToSwaggerUi() {
        assertThat(service.get("/").header("Location")).isEqualTo("/swagger-ui.html");
        assertThat(service.get(service.get("/swagger-ui.html").header("Location"))
                        .text())
                .contains("swagger-ui");
        assertThat(service.get("/v3/api-docs/swagger-config").json().get("url").asString())
                .isEqualTo("/v3/api-docs");
    }

    @Test
    void theManualListsEveryProblemType() throws IOException {
        String manual = Files.readString(Path.of("docs/api.md"));
        for (ProblemType type : ProblemType.values()) {
            String name = type.uri().substring(type.uri().lastIndexOf(':') + 1);
            assertThat(manual.contains("`" + name + "`"))
                    .as("docs/api.md lists %s", name)
                    .isTrue();
        }
    }
}
