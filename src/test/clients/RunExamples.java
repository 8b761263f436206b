import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.math.BigDecimal;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.openapitools.client.ApiClient;
import org.openapitools.client.api.BatchesApi;
import org.openapitools.client.api.JobsApi;
import org.openapitools.client.api.ModelsApi;
import org.openapitools.client.api.PoliciesApi;
import org.openapitools.client.api.ResultsApi;
import org.openapitools.client.model.Batch;
import org.openapitools.client.model.BatchRequest;
import org.openapitools.client.model.CaseRequest;
import org.openapitools.client.model.Job;
import org.openapitools.client.model.LookUp;
import org.openapitools.client.model.PolicyReaders;
import org.openapitools.client.model.Publication;
import org.openapitools.client.model.Request;

/** Runs every example through the generated Java client, which must get all that plain HTTP gets. */
public final class RunExamples {
    private static final Set<String> CLOCKS = Set.of("solveSeconds", "publishedAt");
    private static final String PROGRAM = "room = parameter(20)\njobs = state(0, room)\nserve = decide(0, 1)\ncost(jobs + serve)\n";
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final ApiClient CLIENT = new ApiClient();
    private static final ObjectMapper JSON = CLIENT.getObjectMapper();

    private final String url;
    private final JobsApi jobs;
    private final ResultsApi results;
    private final ModelsApi models;

    private RunExamples(String url) {
        this.url = url;
        CLIENT.updateBaseUri(url);
        jobs = new JobsApi(CLIENT);
        results = new ResultsApi(CLIENT);
        models = new ModelsApi(CLIENT);
    }

    public static void main(String[] arguments) throws Exception {
        RunExamples run = new RunExamples(arguments[0]);
        File[] examples = Stream.of("api-spec/examples", "src/test/clients/requests")
                .flatMap(directory -> Stream.of(new File(directory).listFiles()))
                .sorted()
                .toArray(File[]::new);
        int failed = 0;
        for (File example : examples) {
            failed += fails(example.getName(), () -> run.example(example));
        }
        failed += fails("a policy sent back", run::policySentBack);
        failed += fails("the catalog", run::catalog);
        failed += fails("batches", run::batches);
        failed += fails("a published policy", run::published);
        failed += fails("reading for forms", run::reading);
        System.out.printf("java: %d passed, %d failed%n", examples.length + 5 - failed, failed);
        System.exit(failed == 0 ? 0 : 1);
    }

    private void example(File file) throws Exception {
        Job job = finished(
                file.getName().endsWith(".json")
                        ? submit(JSON.readValue(file, Request.class))
                        : jobs.uploadJob(JobsApi.APIUploadJobRequest.newBuilder()._file(file).build()));
        JsonNode plain = plain("/v1/jobs", file.toPath());
        same(plain.get("result"), job.getResult());
        same(plain.get("model"), job.getModel());
        same(plain.get("warnings"), job.getWarnings());
        same(plain(plain.at("/links/states").asText(), null), results.getStates(ResultsApi.APIGetStatesRequest.newBuilder().id(job.getId()).build()));
        same(plain(job.getLinks().getConvergence(), null), results.getConvergence(job.getId()));
        require(text(results.getReport(job.getId())).contains("</html>"), "the report is not a page");
        require(text(results.downloadStates(job.getId(), "csv", null, null)).contains("state,action,"), "the states are not CSV");
        require(!text(models.getRequest(job.getId())).isEmpty(), "the request did not come back");
    }

    /** The optimal policy, as the list of runs that it comes as, saves nothing against itself. */
    private void policySentBack() throws Exception {
        Request request = JSON.readValue(new File("api-spec/examples/explicit.json"), Request.class);
        Job first = finished(submit(request));
        Request written = models.getModel(first.getId());
        Job second = finished(submit(written.baseline(first.getResult().getPolicy())));
        BigDecimal saving = second.getResult().getBaseline().getSaving();
        require(saving.abs().doubleValue() < 1e-9, "the saving is " + saving);
    }

    private void catalog() throws Exception {
        same(plain("/v1/templates", null), models.listTemplates());
    }

    private void batches() throws Exception {
        BatchesApi batches = new BatchesApi(CLIENT);
        Map<String, Object> shared = Map.of("model", Map.of(
                "type", "periodic-inventory", "shortage", "backlog", "holdingCost", 1, "shortageCost", 9, "setupCost", 64));
        BatchRequest request = new BatchRequest()
                .request(shared)
                .addCasesItem(new CaseRequest().name("nuts").request(Map.of("model", Map.of("demand", Map.of("mean", 21)))));
        Path items = Files.writeString(Path.of("target/clients/items.csv"), "item,demand.mean\nnuts,21\n");
        for (Batch accepted : List.of(
                batches.submitBatch(BatchesApi.APISubmitBatchRequest.newBuilder().batchRequest(request).build()),
                batches.uploadBatch(BatchesApi.APIUploadBatchRequest.newBuilder()
                        .request(JSON.writeValueAsString(shared))
                        .cases(items.toFile())
                        .build()),
                batches.uploadBatch(BatchesApi.APIUploadBatchRequest.newBuilder()
                        .request(JSON.writeValueAsString(shared))
                        .cases(items.toFile())
                        .items("item,leadTime\nnuts,1\n")
                        .build()))) {
            Batch batch = batches.getBatch(accepted.getId(), "wait=120");
            require(batch.getSucceeded() == 1, "the case did not succeed");
            same(
                    plain(batch.getLinks().getCases(), null),
                    batches.getCases(BatchesApi.APIGetCasesRequest.newBuilder().id(batch.getId()).build()));
            require(text(batches.downloadCases(batch.getId(), "csv")).contains("nuts"), "the cases are not CSV");
            same(
                    plain("/v1/batches/" + batch.getId() + "/table?search=nut", null),
                    batches.getBatchTable(batch.getId(), "nut", null, null, null));
            require(text(batches.downloadBatchTable(batch.getId(), "csv", null, null, null)).contains("nuts"), "the table is not CSV");
        }
        require(batches.validateBatch(request).getTotal() == 1, "the batch was misread");
    }

    private void published() throws Exception {
        PoliciesApi policies = new PoliciesApi(CLIENT);
        String name = "java-pool";
        String path = "/v1/policies/" + name;
        String job = finished(submit(JSON.readValue(new File("api-spec/examples/server-pool.json"), Request.class))).getId();
        int first = policies.publishPolicy(name, new Publication().job(job).readers(List.of("a")), null).getVersion();
        policies.setPolicyReaders(name, new PolicyReaders().readers(List.of("autoscaler")));
        policies.publishPolicy(name, new Publication().job(job).policy(Publication.PolicyEnum.ADVICE), job);
        same(plain("/v1/policies", null), policies.listPolicies(null, null));
        require(
                policies.listPolicies(1, null).getPolicies().get(0).getReaders().equals(List.of("autoscaler")),
                "publishing changed the readers");
        same(plain(path + "/versions", null), policies.listPolicyVersions(name, null, null));
        same(plain(path, null), policies.getPolicy(name, null, null));
        LookUp found = policies.lookUpAction(PoliciesApi.APILookUpActionRequest.newBuilder()
                .name(name)
                .variables(JSON.writeValueAsString(Map.of("jobs", 75, "running", 3)))
                .build());
        require(found.getClamped(), "75 jobs were not clamped");
        same(plain(path + "/action?jobs=75&running=3", null), found);
        policies.deletePolicyVersion(name, first + 1);
        require(policies.lookUpAction(name, null, "4/2", null, null).getVersion() == first, "the version was not deleted");
        policies.deletePolicy(name);
        require(plain(path, null).get("status").asInt() == 404, "the policy was not deleted");
    }

    private void reading() throws Exception {
        same(
                JSON.readTree("[1.5, 2]"),
                models.readNumbers(ModelsApi.APIReadNumbersRequest.newBuilder().body("1,5\n2")._list(true).build()).getNumbers());
        File file = new File("api-spec/examples/queue.json");
        same(JSON.readTree(file), models.readRequest(Files.readString(file.toPath())).getRequest());
        Path program = Files.writeString(Path.of("target/clients/program.py"), PROGRAM);
        same(plain("/v1/read/program", program), models.readProgram(PROGRAM));
    }

    private Job submit(Request request) throws Exception {
        return jobs.submitJob(JobsApi.APISubmitJobRequest.newBuilder().request(request).build());
    }

    private Job finished(Job accepted) throws Exception {
        Job job = jobs.getJob(accepted.getId(), "wait=120");
        require(job.getStatus() == Job.StatusEnum.SUCCEEDED, "the job did not succeed: " + job.getError());
        return job;
    }

    private JsonNode plain(String path, Path body) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path)).header("Prefer", "wait=120");
        if (body != null) {
            request.POST(HttpRequest.BodyPublishers.ofFile(body));
        }
        return JSON.readTree(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString()).body());
    }

    private static void same(JsonNode expected, Object read) throws Exception {
        require(expected != null, "plain HTTP got no answer");
        holds(expected, JSON.readTree(JSON.writeValueAsString(read)), "");
    }

    /** The client may add empty lists, and must lose nothing. */
    private static void holds(JsonNode expected, JsonNode actual, String path) {
        if (expected.isObject()) {
            expected.properties().stream()
                    .filter(field -> !CLOCKS.contains(field.getKey()))
                    .forEach(field -> holds(field.getValue(), actual.path(field.getKey()), path + "/" + field.getKey()));
        } else if (expected.isArray()) {
            for (int index = 0; index < expected.size(); index++) {
                holds(expected.get(index), actual.path(index), path + "/" + index);
            }
        } else {
            require(
                    expected.isNumber() ? actual.isNumber() && expected.asDouble() == actual.asDouble() : expected.equals(actual),
                    path + " is " + actual + ", and by plain HTTP " + expected);
        }
    }

    private static String text(File download) throws Exception {
        String text = Files.readString(download.toPath());
        Files.delete(download.toPath());
        return text;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalStateException(otherwise);
        }
    }

    private interface Check {
        void run() throws Exception;
    }

    private static int fails(String name, Check check) {
        try {
            check.run();
            return 0;
        } catch (Exception e) {
            System.out.println("FAILED " + name + ": " + e);
            return 1;
        }
    }
}
