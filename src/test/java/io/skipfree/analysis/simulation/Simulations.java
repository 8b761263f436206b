package io.skipfree.analysis.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import tools.jackson.databind.JsonNode;

/** Requests for the tests of simulation, in JSON whose quotes may be single. */
public final class Simulations {

    public static final String ENCODER =
            "type: 'server-pool', capacity: 60, arrivalRate: 180, serviceRate: 60, minServers: 1, serverCost: 2";

    private Simulations() {}

    /** A queue with nothing to decide, whose servers have the rate 1 and whose jobs cost 1 to hold. */
    public static String plainQueue(double arrivalRate, int servers, int capacity) {
        return "type: 'queue', capacity: %d, arrivalRate: %s, holdingCost: 1, serviceLevels: [{name: 'on', servers: %d, rate: 1}]"
                .formatted(capacity, arrivalRate, servers);
    }

    public static String request(String model, String others) {
        return Requests.json("{model: {" + model + "}" + (others.isEmpty() ? "" : ", " + others) + "}")
                .toString();
    }

    /** The job, which must succeed. */
    public static JsonNode solve(String model, String others) {
        RunningService service = RunningService.shared();
        String id = service.submit(request(model, others));
        // A long simulation on a busy machine outlasts the client's usual patience.
        for (int minute = 0; minute < 5; minute++) {
            service.get("/v1/jobs/" + id, "Prefer", "wait=60");
        }
        JsonNode job = service.finished(id);
        assertThat(job.get("status").asString()).as(job.toString()).isEqualTo("succeeded");
        return job;
    }

    /** Posts a form of names and contents. Those named like a file are sent as one. */
    public static ServiceClient.Reply upload(String... parts) {
        StringBuilder body = new StringBuilder();
        for (int at = 0; at < parts.length; at += 2) {
            String file = parts[at].matches("file|arrivals|records") ? "; filename=\"data.txt\"" : "";
            body.append("--part\r\nContent-Disposition: form-data; name=\"%s\"%s\r\n\r\n%s\r\n"
                    .formatted(parts[at], file, parts[at + 1]));
        }
        return RunningService.shared()
                .post(
                        "/v1/jobs",
                        body.append("--part--\r\n").toString().getBytes(UTF_8),
                        "Content-Type",
                        "multipart/form-data; boundary=part");
    }

    /** The job of such a form, once it has finished. */
    public static JsonNode solveUpload(String... parts) {
        return RunningService.shared().finished(upload(parts).id());
    }

    public static double number(JsonNode node, String pointer) {
        return node.requiredAt(pointer).asDouble();
    }
}
