package io.skipfree.api;

import io.skipfree.api.http.Query;
import io.skipfree.api.http.TableFormat;
import io.skipfree.formats.StatesWriter;
import io.skipfree.jobs.Job;
import io.skipfree.jobs.Jobs;
import io.skipfree.jobs.Pass;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.StateRow;
import io.skipfree.jobs.StoredRequest;
import io.skipfree.model.Words;
import jakarta.servlet.http.HttpServletRequest;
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
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** What a job holds beyond its summary: states, convergence, the model and the request. */
@RestController
@RequestMapping("/v1/jobs/{id}")
final class ResultsController {
    /** What a download holds while its client is slow. */
    private static final int ROWS_PER_READ = 2048;

    private static final Pattern DATA_TYPE = Pattern.compile("(?i)application/json|text/csv|text/tab-separated-values"
            + "|application/vnd\\.ms-excel|application/vnd\\.openxmlformats-officedocument\\.spreadsheetml\\.sheet");
    private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset=\"?([a-z0-9][\\w.-]*)");

    record StatePage(int total, List<StateRow> states) {}

    record History(List<Pass> iterations) {}

    private final Jobs jobs;

    ResultsController(Jobs jobs) {
        this.jobs = jobs;
    }

    /** Returns null when it has written a file to the response. */
    @GetMapping({"/states", "/states.{extension}"})
    @Nullable
    ResponseEntity<StatePage> states(
            @PathVariable String id,
            @PathVariable(required = false) @Nullable String extension,
            HttpServletRequest request,
            HttpServletResponse response,
            @Nullable Principal principal)
            throws IOException {
        Query query = Query.of(request).allowOnly("offset", "limit", "state", "stage", "format");
        if (extension != null) {
            query.add("format", extension);
        }
        TableFormat format = TableFormat.of(query, request, response);
        int offset = query.offset();
        int limit = format.limit(query);
        int stage = query.whole("stage", 0, Integer.MAX_VALUE, 0);
        String name = query.text("state");
        Job job = jobs.get(Caller.owner(principal), id);
        List<StateRow> rows = name != null
                ? List.of(named(job, stage, name))
                : jobs.states(job, stage, offset, format == TableFormat.JSON ? limit : Math.min(limit, ROWS_PER_READ));
        if (format == TableFormat.JSON) {
            return ResponseEntity.ok()
                    .contentType(MediaType.APPLICATION_JSON)
                    .body(new StatePage(job.model().states(), rows));
        }
        // Not closed on failure: the connection is then cut, so a part of the table never passes for the whole.
        StatesWriter table = new StatesWriter(
                format.download(response, "states-" + job.id()),
                format == TableFormat.XLSX,
                !rows.isEmpty() && rows.get(0).gain() != null,
                Objects.requireNonNull(job.result()).constraints() != null);
        for (int written = 0; !rows.isEmpty(); ) {
            for (StateRow row : rows) {
                table.row(row.state(), row.action(), row.value(), row.probability(), row.gain(), row.mix());
            }
            written += rows.size();
            rows = name != null || written == limit
                    ? List.of()
                    : jobs.states(job, stage, offset + written, Math.min(limit - written, ROWS_PER_READ));
        }
        table.close();
        return null;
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

    private StateRow named(Job job, int stage, String name) {
        return jobs.state(job, stage, name)
                .orElseThrow(() -> new ProblemException(
                        ProblemType.NOT_FOUND,
                        "The model has no state " + Words.quote(name) + ". Names are matched exactly, and look like "
                                + Words.quote(job.model().root()) + ". In a URL, write + as %2B."));
    }
}
