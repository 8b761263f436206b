package io.skipfree.api;

import io.skipfree.api.http.TableFormat;
import io.skipfree.jobs.Job;
import io.skipfree.jobs.Jobs;
import io.skipfree.jobs.Pass;
import io.skipfree.jobs.StateRow;
import io.skipfree.jobs.StoredRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.Charset;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** What a job holds beyond its summary and its states: convergence, the model and the request. */
@RestController
@RequestMapping("/v1/jobs/{id}")
final class ResultsController {
    private static final Pattern DATA_TYPE = Pattern.compile("(?i)application/json|text/csv|text/tab-separated-values"
            + "|application/vnd\\.ms-excel|application/vnd\\.openxmlformats-officedocument\\.spreadsheetml\\.sheet");
    private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset=\"?([a-z0-9][\\w.-]*)");

    /** @param matches with {@code find}, how many rows there are to page through */
    record StatePage(int total, @Nullable Integer matches, List<StateRow> states) {}

    record History(List<Pass> iterations) {}

    private final Jobs jobs;

    ResultsController(Jobs jobs) {
        this.jobs = jobs;
    }

    @GetMapping(path = "/convergence", produces = MediaType.APPLICATION_JSON_VALUE)
    History convergence(@PathVariable String id, @Nullable Principal principal) {
        return new History(jobs.convergence(jobs.get(Caller.owner(principal), id)));
    }

    @GetMapping(path = "/model", produces = MediaType.APPLICATION_JSON_VALUE)
    void model(@PathVariable String id, HttpServletResponse response, @Nullable Principal principal)
            throws IOException {
        Job job = jobs.get(Caller.owner(principal), id);
        jobs.writeModel(job, () -> TableFormat.JSON.download(response, "model-" + job.id()));
    }

    @GetMapping("/request")
    void request(@PathVariable String id, HttpServletResponse response, @Nullable Principal principal)
            throws IOException {
        Job job = jobs.get(Caller.owner(principal), id);
        StoredRequest sent = jobs.request(job);
        response.setContentType(harmless(Objects.toString(sent.contentType(), "")));
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"request-" + job.id() + "\"");
        response.setContentLengthLong(sent.size());
        jobs.writeRequest(job, response.getOutputStream());
    }

    @GetMapping(path = "/parameters", produces = MediaType.APPLICATION_JSON_VALUE)
    Map<String, String> parameters(@PathVariable String id, @Nullable Principal principal) {
        return jobs.request(jobs.get(Caller.owner(principal), id)).query();
    }

    /** The sender chose the type, and must not have a browser run their bytes as a page or script of ours. */
    private static String harmless(String sentType) {
        Matcher data = DATA_TYPE.matcher(sentType);
        Matcher charset = CHARSET.matcher(sentType);
        return (data.lookingAt() ? data.group() : MediaType.APPLICATION_OCTET_STREAM_VALUE)
                + (charset.find() && Charset.isSupported(charset.group(1)) ? ";charset=" + charset.group(1) : "");
    }
}
