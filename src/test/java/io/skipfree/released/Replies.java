package io.skipfree.released;

import de.siegmar.fastcsv.reader.CsvReader;
import io.skipfree.ServiceClient;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What each route says about one example, and how that is compared with what the release said. */
public final class Replies {
    static final String BATCH_FORM = "multipart/form-data; boundary=cut";

    /** Clocks, wording and the solver's route to the answer may change. Such a field must only keep its type. */
    private static final Pattern FREE = Pattern.compile("/(job|batch)/\\w+At|/job/progress/.*|/convergence/.*"
            + "|.*/(iterations|solveSeconds|sentence|warnings/\\d+|error/detail|certificate/(residual|relativeResidual))"
            + "|/download/\\d+/(policy|warnings)");

    /** Room for another order of rounding, and none for another answer. */
    private static final double TOLERANCE = 1e-9;

    /** Which actions a template leaves out, and why it has no tree, are its own affair. */
    private static final Pattern TEMPLATES_OWN = Pattern.compile(
            "/(job/model|validate)/(actions|transitions|structure|whyNotSkipFree/.*)|/model/model/states/\\d+/actions/.*");

    private Replies() {}

    static ObjectNode of(ServiceClient service, JsonNode example) {
        String body = example.get("body").asString();
        String[] type = {"Content-Type", example.get("contentType").asString()};
        return type[1].equals(BATCH_FORM) ? ofBatch(service, body, type) : ofJob(service, body, type);
    }

    private static ObjectNode ofBatch(ServiceClient service, String body, String[] type) {
        String id = service.post("/v1/batches", body, type).id();
        String self = "/v1/batches/" + id;
        ObjectNode replies = ServiceClient.JSON.createObjectNode();
        replies.set(
                "batch",
                ServiceClient.JSON.readTree(
                        service.get(self, "Prefer", "wait=60").text().replace(id, "ID")));
        replies.set("validate", service.post("/v1/batches/validate", body, type).json());
        replies.set("cases", service.get(self + "/cases").json());
        ArrayNode download = replies.putArray("download");
        CsvReader.builder()
                .ofNamedCsvRecord(service.get(self + "/cases.csv").text().replace("\uFEFF", ""))
                .forEach(record -> {
                    ObjectNode row = download.addObject();
                    record.getFieldsAsMap().forEach((column, cell) -> {
                        if (cell.matches("-?\\d+\\.\\d+(E-?\\d+)?|-?[1-9]\\d*|0")) {
                            row.put(column, Double.parseDouble(cell));
                        } else {
                            row.put(column, cell);
                        }
                    });
                });
        return replies;
    }

    /** Long lists are cut to their first items, which have every field. */
    private static ObjectNode ofJob(ServiceClient service, String body, String[] type) {
        JsonNode job = service.solve(body, type);
        String self = job.at("/links/self").asString();
        ObjectNode replies = ServiceClient.JSON.createObjectNode();
        replies.set(
                "job",
                ServiceClient.JSON.readTree(job.toString().replace(job.get("id").asString(), "ID")));
        replies.set("validate", service.post("/v1/models/validate", body, type).json());
        replies.set("states", service.get(self + "/states?limit=40").json());
        replies.put(
                "csvHeader",
                service.get(self + "/states?format=csv")
                        .text()
                        .lines()
                        .findFirst()
                        .orElse(""));
        replies.put("reportType", service.get(self + "/report").header("Content-Type"));
        replies.set("convergence", service.get(self + "/convergence").json());
        replies.set("model", service.get(self + "/model").json());
        replies.set("parameters", service.get(self + "/parameters").json());
        replies.put("requestIsAsSent", service.get(self + "/request").text().equals(body));
        keep(2, replies.at("/model/model/states"));
        // Passes differ in their optional fields, but the last is always the certificate's.
        ArrayNode passes = (ArrayNode) replies.at("/convergence/iterations");
        passes.set(0, passes.get(passes.size() - 1));
        keep(1, passes);
        if (replies.at("/model/baseline/states") instanceof ObjectNode states) {
            states.retain(states.propertyNames().stream().limit(5).toList());
        }
        return replies;
    }

    static void keep(int count, JsonNode list) {
        while (list.size() > count) {
            ((ArrayNode) list).remove(list.size() - 1);
        }
    }

    /** What the release said and is no longer said. New fields, and new columns at the end of a table, may come. */
    public static List<String> breaks(JsonNode released, JsonNode now) {
        List<String> breaks = new ArrayList<>();
        compare(released, now, "", breaks);
        if (List.of("periodic-inventory", "server-pool")
                .contains(released.at("/job/model/type").asString(""))) {
            breaks.removeIf(text -> TEMPLATES_OWN.matcher(text.split(" ", 2)[0]).matches());
        }
        return breaks;
    }

    private static void compare(JsonNode released, JsonNode now, String path, List<String> breaks) {
        if (now.isMissingNode()) {
            breaks.add(path + " is gone");
        } else if (released.getNodeType() != now.getNodeType()
                || (released.isValueNode() && !FREE.matcher(path).matches() && !same(released, now, path))) {
            breaks.add(path + " was " + released + " and is " + now);
        } else if (released.isArray()) {
            for (int index = 0; index < released.size(); index++) {
                compare(released.get(index), now.path(index), path + "/" + index, breaks);
            }
        } else {
            released.forEachEntry((name, value) -> compare(value, now.path(name), path + "/" + name, breaks));
        }
    }

    private static boolean same(JsonNode released, JsonNode now, String path) {
        if (path.equals("/csvHeader")) {
            return (now.asString() + ",").startsWith(released.asString() + ",");
        }
        return released.isNumber()
                ? Math.abs(released.asDouble() - now.asDouble())
                        <= TOLERANCE * Math.max(1, Math.abs(released.asDouble()))
                : released.equals(now);
    }
}
