package io.skipfree.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skipfree.model.Words;
import io.skipfree.templates.TemplateInfo;
import io.skipfree.templates.Templates;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * The OpenAPI document: the files under {@code openapi/}, with the templates' schemas and the example requests put
 * in. Requests are read as streams and have no classes to derive a schema from, so it is written by hand, and tests
 * hold it to the routes and the response records.
 */
final class OpenApiDocument {
    private static final String SCHEMAS = "#/components/schemas/";
    private static final List<String> CORE_FILES =
            List.of("routes.yaml", "requests.yaml", "responses.yaml", "settings.yaml");
    private static final JsonMapper JSON = new JsonMapper();
    private static final TypeReference<LinkedHashMap<String, Object>> MAP = new TypeReference<>() {};

    private final ObjectNode root;

    OpenApiDocument(boolean needsToken) {
        try {
            root = load("routes.yaml");
            root.withObject("/components/schemas").setAll(load("requests.yaml"));
            Templates.catalog().forEach(this::addTemplate);
            root.withObject("/components/schemas").setAll(load("responses.yaml"));
            addFeatures();
            addSettings(load("settings.yaml"));
            addExampleFiles();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (needsToken) {
            root.withArray("/security").removeAll().addObject().putArray("bearer");
        }
    }

    Map<String, Object> tree(String contextPath) {
        ObjectNode copy = root.deepCopy();
        copy.withObject("/servers/0").put("url", contextPath.isEmpty() ? "/" : contextPath);
        String introduction = copy.at("/info/description").asString();
        copy.withObject("/info").put("description", introduction.replace("](/", "](" + contextPath + "/"));
        return JSON.convertValue(copy, MAP);
    }

    String yaml(String contextPath) {
        DumperOptions style = new DumperOptions();
        style.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
        style.setWidth(110);
        return new Yaml(new PlainNumbers(style), style).dump(tree(contextPath));
    }

    /** Java writes 1.0E30, which YAML 1.1 reads as text, as its exponent has no sign. */
    private static final class PlainNumbers extends Representer {
        PlainNumbers(DumperOptions style) {
            super(style);
            representers.put(
                    Double.class,
                    number -> representScalar(Tag.FLOAT, number.toString().replaceFirst("E(?=\\d)", "E+")));
        }
    }

    /** Every other file is a partial document. Objects merge, and lists are joined. */
    private void addFeatures() throws IOException {
        List<String> names = Arrays.stream(
                        new PathMatchingResourcePatternResolver().getResources("classpath:openapi/*.yaml"))
                .map(file -> String.valueOf(file.getFilename()))
                .filter(name -> !CORE_FILES.contains(name))
                .sorted()
                .toList();
        for (String name : names) {
            JSON.readerForUpdating(root).readValue(load(name));
        }
    }

    private void addSettings(ObjectNode settings) {
        settings.forEachEntry((name, parameter) -> {
            root.withObject("/components/parameters/" + name)
                    .put("name", name)
                    .put("in", "query")
                    .setAll((ObjectNode) parameter);
            for (String route : List.of("~1v1~1jobs", "~1v1~1jobs~1upload", "~1v1~1models~1validate")) {
                root.withArray("/paths/" + route + "/post/parameters")
                        .addObject()
                        .put("$ref", "#/components/parameters/" + name);
            }
        });
    }

    private void addTemplate(TemplateInfo template) {
        String name = Arrays.stream(template.type().split("-", -1))
                        .map(Words::capitalised)
                        .collect(Collectors.joining())
                + "Model";
        root.withObject("/components/schemas").set(name, JSON.valueToTree(template.schema()));
        root.withObject("/components/schemas/" + name).remove("$schema");
        root.withArray("/components/schemas/Request/properties/model/oneOf")
                .addObject()
                .put("$ref", SCHEMAS + name);
        JsonNode example = JSON.valueToTree(template.example());
        jsonExamples()
                .putObject(template.type())
                .put("summary", summary(template.type(), example))
                .set("value", example);
    }

    private void addExampleFiles() throws IOException {
        Resource[] files = new PathMatchingResourcePatternResolver().getResources("classpath:openapi/examples/*.*");
        Arrays.sort(
                files,
                Comparator.comparing(OpenApiDocument::stem).thenComparing(file -> String.valueOf(file.getFilename())));
        for (Resource file : files) {
            String text = file.getContentAsString(UTF_8);
            if (String.valueOf(file.getFilename()).endsWith(".csv")) {
                // Swagger UI looks for the JSON example's key among named ones, and shows "string" when it is missing.
                root.withObject("/components/requestBodies/Request/content/text~1csv")
                        .put("example", text);
            } else {
                JsonNode request = JSON.readTree(text);
                jsonExamples()
                        .putObject(stem(file))
                        .put("summary", summary(stem(file), request))
                        .set("value", request);
            }
        }
    }

    private ObjectNode jsonExamples() {
        return root.withObject("/components/requestBodies/Request/content/application~1json/examples");
    }

    private static String summary(String key, JsonNode request) {
        return request.has("name") ? key + ": " + request.get("name").asString() : key;
    }

    private static String stem(Resource file) {
        return String.valueOf(file.getFilename()).replaceFirst("\\.\\w+$", "");
    }

    private static ObjectNode load(String name) throws IOException {
        String text = new ClassPathResource("openapi/" + name).getContentAsString(UTF_8);
        Object tree = new Yaml(new SafeConstructor(new LoaderOptions())).load(text);
        return JSON.valueToTree(tree);
    }
}
