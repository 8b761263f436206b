package io.skipfree.api.batch;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.skipfree.api.Caller;
import io.skipfree.api.http.Form;
import io.skipfree.api.http.IdempotencyKey;
import io.skipfree.api.http.Prefer;
import io.skipfree.api.http.Query;
import io.skipfree.api.http.Uploads;
import io.skipfree.formats.CaseReader;
import io.skipfree.formats.cases.Suggestion;
import io.skipfree.formats.sales.Checked;
import io.skipfree.formats.sales.Preview;
import io.skipfree.jobs.Batch;
import io.skipfree.jobs.BatchStatus;
import io.skipfree.jobs.BatchUpload;
import io.skipfree.jobs.Batches;
import io.skipfree.jobs.JobMetrics;
import io.skipfree.jobs.Jobs;
import io.skipfree.jobs.Problem;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Upload;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** A batch's life: check, submit, poll, list, cancel, delete. */
@RestController
@RequestMapping("/v1/batches")
final class BatchesController {
    private static final String REQUEST = "request";
    private static final String CASES = "cases";
    private static final String ITEMS = "items";

    record BatchView(@JsonUnwrapped Batch batch, BatchLinks links) {
        static BatchView of(Batch batch, String contextPath) {
            String self = contextPath + "/v1/batches/" + batch.id();
            return new BatchView(
                    batch, new BatchLinks(self, self + "/cases", batch.status().hasEnded() ? null : self + "/cancel"));
        }
    }

    record BatchLinks(String self, String cases, @Nullable String cancel) {}

    record BatchList(List<BatchView> batches, @Nullable String nextCursor) {}

    record BatchReading(
            @JsonUnwrapped Batch.Summary summary,
            @Nullable Preview preview,
            @Nullable Preview itemsPreview,
            List<Suggestion> suggestions) {}

    record RefusedReading(
            @JsonUnwrapped Problem problem,
            List<String> warnings,
            @Nullable Preview preview,
            @Nullable Preview itemsPreview,
            List<Suggestion> suggestions) {}

    private final Batches batches;
    private final JobMetrics metrics;
    private final Jobs jobs;
    private final Uploads uploads;

    BatchesController(Batches batches, Jobs jobs, Uploads uploads, JobMetrics metrics) {
        this.metrics = metrics;
        this.batches = batches;
        this.jobs = jobs;
        this.uploads = uploads;
    }

    @PostMapping(
            path = {"", "/upload"},
            produces = MediaType.APPLICATION_JSON_VALUE)
    Object submit(HttpServletRequest request, @Nullable Principal principal) {
        String owner = Caller.owner(principal);
        String key = IdempotencyKey.of(request);
        Batch batch;
        try (Form form = uploads.receiveForm(request, REQUEST, CASES, ITEMS)) {
            batch = batches.submit(owner, key, upload(form));
        }
        return reply(
                request,
                owner,
                batch,
                view -> ResponseEntity.status(view.batch().status().hasEnded() ? HttpStatus.OK : HttpStatus.ACCEPTED)
                        .header(HttpHeaders.LOCATION, view.links().self()));
    }

    /** A refusal of a table comes with what was understood of it, so that a form can show that and offer the remedies. */
    @PostMapping(path = "/validate", produces = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<Object> validate(HttpServletRequest request) {
        try (Form form = uploads.receiveForm(request, REQUEST, CASES, ITEMS)) {
            BatchUpload upload = upload(form);
            if (upload.table() == null) {
                return ResponseEntity.ok(batches.validate(upload));
            }
            Checked checked = batches.check(upload);
            RefusedException refusal = checked.refusal();
            if (refusal == null) {
                return ResponseEntity.ok(new BatchReading(
                        Batch.Summary.of(checked.orThrow()),
                        checked.preview(),
                        checked.itemsPreview(),
                        checked.suggestions()));
            }
            Problem problem = Problem.of(refusal);
            metrics.refused(problem);
            return ResponseEntity.status(problem.status())
                    .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                    .body(new RefusedReading(
                            problem,
                            checked.warnings(),
                            checked.preview(),
                            checked.itemsPreview(),
                            checked.suggestions()));
        }
    }

    @GetMapping(path = "/{id}", produces = MediaType.APPLICATION_JSON_VALUE)
    Object get(@PathVariable String id, HttpServletRequest request, @Nullable Principal principal) {
        String owner = Caller.owner(principal);
        return reply(request, owner, batches.get(owner, id), view -> ResponseEntity.ok());
    }

    @GetMapping(produces = MediaType.APPLICATION_JSON_VALUE)
    BatchList list(HttpServletRequest request, @Nullable Principal principal) {
        Query query = Query.of(request).allowOnly("status", "limit", "cursor");
        String label = query.oneOf(
                "status",
                Arrays.stream(BatchStatus.values()).map(BatchStatus::label).toList());
        Batch.Page page = batches.list(
                Caller.owner(principal),
                label == null ? null : BatchStatus.ofLabel(label),
                query.cursor(),
                query.listLimit());
        return new BatchList(
                page.batches().stream()
                        .map(batch -> BatchView.of(batch, request.getContextPath()))
                        .toList(),
                Query.cursorOf(page.next()));
    }

    @PostMapping(path = "/{id}/cancel", produces = MediaType.APPLICATION_JSON_VALUE)
    BatchView cancel(@PathVariable String id, HttpServletRequest request, @Nullable Principal principal) {
        return BatchView.of(batches.cancel(Caller.owner(principal), id), request.getContextPath());
    }

    @DeleteMapping("/{id}")
    ResponseEntity<Void> delete(@PathVariable String id, @Nullable Principal principal) {
        batches.delete(batches.get(Caller.owner(principal), id));
        return ResponseEntity.noContent().build();
    }

    private static BatchUpload upload(Form form) {
        Map<String, String> options = form.query()
                .allowOnly(CaseReader.OPTIONS.toArray(String[]::new))
                .all();
        Form.Part plain = form.file("");
        if (plain != null && form.files().size() == 1) {
            if (!options.isEmpty()) {
                throw new ProblemException(
                        ProblemType.BAD_PARAMETER,
                        Words.quote(options.keySet().iterator().next())
                                + " says how to read a table, and a table goes in a form, beside the shared request:"
                                + " curl -F request=@shared.json -F cases=@sales.csv.");
            }
            return new BatchUpload(new Upload(plain.body(), plain.contentType(), Map.of()), null);
        }
        for (Form.Part file : form.files()) {
            if (!List.of(REQUEST, CASES, ITEMS).contains(file.field())
                    && form.file(REQUEST) != null
                    && form.file(CASES) != null) {
                throw new ProblemException(
                        ProblemType.UNREADABLE,
                        "The form has a file as " + Words.quote(file.field())
                                + ". A second table goes in the field \"items\".");
            }
        }
        Form.Part items = form.file(ITEMS);
        Form.Part shared = part(form, REQUEST, "the JSON request that all items share");
        Form.Part table = part(form, CASES, "a CSV file or a workbook of the items");
        return new BatchUpload(
                new Upload(shared.body(), shared.contentType(), Map.of()),
                new Upload(table.body(), table.contentType(), options),
                items == null ? null : new Upload(items.body(), items.contentType(), Map.of()));
    }

    private static Form.Part part(Form form, String field, String contents) {
        Form.Part part = form.file(field);
        if (part == null) {
            throw new ProblemException(
                    ProblemType.UNREADABLE,
                    "The form has no field " + Words.quote(field) + ", which holds " + contents
                            + ". Send both: curl -F request=@shared.json -F cases=@sales.csv.");
        }
        return part;
    }

    private Object reply(
            HttpServletRequest request,
            String owner,
            Batch batch,
            Function<BatchView, ResponseEntity.BodyBuilder> head) {
        String contextPath = request.getContextPath();
        return Prefer.reply(
                request,
                jobs.longestWait(),
                batch,
                latest -> latest.status().hasEnded(),
                wait -> batches.await(owner, batch, wait),
                latest -> {
                    BatchView view = BatchView.of(latest, contextPath);
                    return head.apply(view)
                            .contentType(MediaType.APPLICATION_JSON)
                            .body(view);
                });
    }
}
