package io.skipfree.api;

import io.skipfree.api.http.Query;
import io.skipfree.api.http.TableFormat;
import io.skipfree.jobs.Job;
import io.skipfree.jobs.Jobs;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.StateRow;
import io.skipfree.jobs.rows.StateTable;
import io.skipfree.jobs.rows.WhichPolicy;
import io.skipfree.model.Words;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** A job's rows for each state, as pages of JSON or as a file. */
@RestController
final class StatesController {
    private final Jobs jobs;

    StatesController(Jobs jobs) {
        this.jobs = jobs;
    }

    /** Returns null when it has written a file to the response. */
    @GetMapping({"/v1/jobs/{id}/states", "/v1/jobs/{id}/states.{extension}"})
    @Nullable
    ResponseEntity<ResultsController.StatePage> states(
            @PathVariable String id,
            @PathVariable(required = false) @Nullable String extension,
            HttpServletRequest request,
            HttpServletResponse response,
            @Nullable Principal principal)
            throws IOException {
        Query query = Query.of(request)
                .allowOnly("offset", "limit", "state", "find", "stage", "allStages", "policy", "format");
        if (extension != null) {
            query.add("format", extension);
        }
        TableFormat format = TableFormat.of(query, request, response);
        int offset = query.offset();
        int limit = format.limit(query);
        int stage = stage(query);
        WhichPolicy policy = policy(query);
        String name = query.text("state");
        String sought = query.text("find");
        if (name != null && sought != null) {
            throw new ProblemException(ProblemType.BAD_PARAMETER, "Give either \"state\" or \"find\", and not both.");
        }
        Job job = jobs.get(Caller.owner(principal), id);
        StateTable table = jobs.table(job, stage, policy);
        if (name != null && table.find(name).isEmpty()) {
            throw new ProblemException(
                    ProblemType.NOT_FOUND,
                    "The model has no state " + Words.quote(name) + ". Names are matched exactly, and look like "
                            + Words.quote(job.model().root()) + ". In a URL, write + as %2B.");
        }
        Stream<StateRow> kept = name != null ? table.byStage(name) : sought != null ? matching(table, sought) : null;
        // One state at one stage is one row, on whatever page.
        int skipped = name != null && !table.showsStage() ? 0 : offset;
        if (format != TableFormat.JSON) {
            Stream<StateRow> rows = (kept != null ? kept.skip(skipped) : table.from(offset)).limit(limit);
            new StatesDownload(job, table, format).write(rows.iterator(), response);
            return null;
        }
        int size = pageSize(query, limit, table);
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_JSON)
                .body(
                        sought != null
                                ? matches(table, sought, offset, size)
                                : new ResultsController.StatePage(
                                        table.total(),
                                        null,
                                        kept != null
                                                ? kept.skip(skipped).limit(size).toList()
                                                : table.page(offset, size)));
    }

    private static int stage(Query query) {
        boolean isAll = Boolean.parseBoolean(query.oneOf("allStages", List.of("true", "false")));
        if ("all".equals(query.text("stage"))) {
            return StateTable.ALL_STAGES;
        }
        if (isAll && query.text("stage") != null) {
            throw new ProblemException(
                    ProblemType.BAD_PARAMETER, "Give either \"stage\" or \"allStages\", and not both.");
        }
        return isAll ? StateTable.ALL_STAGES : query.whole("stage", 0, Integer.MAX_VALUE, 0);
    }

    /** A page that was asked for is never cut short, since its reader may step by its size. */
    private static int pageSize(Query query, int limit, StateTable table) {
        int largest = table.largestPage();
        if (Math.min(limit, table.total()) > largest && query.text("limit") != null) {
            throw new ProblemException(
                    ProblemType.BAD_PARAMETER,
                    "With the value of every action, a page of this model has at most " + Words.count(largest)
                            + " rows. Lower \"limit\", or add format=csv for them all.");
        }
        return Math.min(limit, largest);
    }

    private static WhichPolicy policy(Query query) {
        String label = query.oneOf(
                "policy", Stream.of(WhichPolicy.values()).map(Words::label).toList());
        return label == null ? WhichPolicy.OPTIMAL : WhichPolicy.valueOf(label.toUpperCase(Locale.ROOT));
    }

    private static ResultsController.StatePage matches(StateTable table, String sought, int offset, int limit) {
        List<StateRow> page = new ArrayList<>();
        int count = 0;
        for (Iterator<StateRow> rows = matching(table, sought).iterator(); rows.hasNext(); count++) {
            StateRow row = rows.next();
            if (count >= offset && page.size() < limit) {
                page.add(row);
            }
        }
        return new ResultsController.StatePage(table.total(), count, page);
    }

    private static Stream<StateRow> matching(StateTable table, String sought) {
        String lower = sought.toLowerCase(Locale.ROOT);
        Predicate<String> contains = name -> name.toLowerCase(Locale.ROOT).contains(lower);
        return table.from(0).filter(row -> contains.test(row.state()) || contains.test(row.action()));
    }
}
