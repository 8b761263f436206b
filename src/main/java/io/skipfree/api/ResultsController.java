package io.skipfree.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skipfree.api.http.Query;
import io.skipfree.formats.StatesCsvWriter;
import io.skipfree.jobs.Job;
import io.skipfree.jobs.Jobs;
import io.skipfree.jobs.Pass;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.StateRow;
import io.skipfree.model.Words;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.Principal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** What a job holds beyond its summary: states, convergence and the model. */
@RestController
@RequestMapping("/v1/jobs/{id}")
final class ResultsController {
    private static final MediaType CSV = new MediaType("text", "csv", UTF_8);
    private static final int USUAL_PAGE = 1000;
    private static final int LARGEST_PAGE = 10_000;
    private static final int ROWS_PER_READ = 8192;

    record StatePage(int total, List<StateRow> states) {}

    record History(List<Pass> iterations) {}

    private final Jobs jobs;

    ResultsController(Jobs jobs) {
        this.jobs = jobs;
    }

    /** Returns null when it has written CSV to the response. */
    @GetMapping("/states")
    @Nullable
    ResponseEntity<StatePage> states(
            @PathVariable String id,
            HttpServletRequest request,
            HttpServletResponse response,
            @Nullable Principal principal)
            throws IOException {
        Query query = Query.of(request).allowOnly("offset", "limit", "state", "format");
        String format = query.oneOf("format", List.of("json", "csv"));
        boolean csv = format == null ? prefersCsv(request) : format.equals("csv");
        int offset = query.whole("offset", 0, Integer.MAX_VALUE, 0);
        int limit = csv
                ? query.whole("limit", 1, Integer.MAX_VALUE, Integer.MAX_VALUE)
                : query.whole("limit", 1, LARGEST_PAGE, USUAL_PAGE);
        String name = query.text("state");
        Job job = jobs.get(Caller.owner(principal), id);
        List<StateRow> rows =
                name != null ? List.of(named(job, name)) : jobs.states(job, offset, Math.min(limit, LARGEST_PAGE));
        response.addHeader(HttpHeaders.VARY, HttpHeaders.ACCEPT);
        if (!csv) {
            return ResponseEntity.ok()
                    .contentType(MediaType.APPLICATION_JSON)
                    .body(new StatePage(job.model().states(), rows));
        }
        // Not closed on failure: the connection is then cut, so a part of the table never passes for the whole.
        StatesCsvWriter table = new StatesCsvWriter(download(response, CSV, "states-" + job.id() + ".csv"));
        for (int written = 0; !rows.isEmpty(); ) {
            for (StateRow row : rows) {
                table.row(row.state(), row.action(), row.value(), row.probability());
            }
            written += rows.size();
            rows = name != null || written == limit
                    ? List.of()
                    : jobs.states(job, offset + written, Math.min(limit - written, ROWS_PER_READ));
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
        jobs.writeModel(job, () -> download(response, MediaType.APPLICATION_JSON, "model-" + job.id() + ".json"));
    }

    private StateRow named(Job job, String name) {
        return jobs.state(job, name)
                .orElseThrow(() -> new ProblemException(
                        ProblemType.NOT_FOUND,
                        "The model has no state " + Words.quote(name) + ". Names are matched exactly, and look like "
                                + Words.quote(job.model().root()) + ". In a URL, write + as %2B."));
    }

    private static OutputStream download(HttpServletResponse response, MediaType type, String fileName) {
        response.setContentType(type.toString());
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + fileName + "\"");
        try {
            return response.getOutputStream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean prefersCsv(HttpServletRequest request) {
        List<MediaType> accepted;
        try {
            accepted = MediaType.parseMediaTypes(Collections.list(request.getHeaders(HttpHeaders.ACCEPT)));
        } catch (InvalidMediaTypeException e) {
            throw notAcceptable();
        }
        double json = accepted.isEmpty() ? 1 : preference(accepted, MediaType.APPLICATION_JSON);
        double csv = preference(accepted, CSV);
        if (json == 0 && csv == 0) {
            throw notAcceptable();
        }
        return csv > json;
    }

    /** The quality of the most exact range that covers the type, raised a little so that exactness breaks ties. */
    private static double preference(List<MediaType> accepted, MediaType type) {
        return accepted.stream()
                .filter(range -> range.includes(type))
                .max(Comparator.comparingInt(ResultsController::exactness))
                .map(range -> range.getQualityValue() * (1 + 1e-6 * exactness(range)))
                .orElse(0.0);
    }

    private static int exactness(MediaType range) {
        return (range.isWildcardType() ? 0 : 1) + (range.isWildcardSubtype() ? 0 : 1);
    }

    private static ProblemException notAcceptable() {
        return new ProblemException(ProblemType.NOT_ACCEPTABLE, "Set Accept to application/json or text/csv.");
    }
}
