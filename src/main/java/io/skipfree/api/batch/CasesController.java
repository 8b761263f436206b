package io.skipfree.api.batch;

import io.skipfree.api.Caller;
import io.skipfree.api.http.Query;
import io.skipfree.api.http.TableFormat;
import io.skipfree.formats.TableWriter;
import io.skipfree.jobs.Batch;
import io.skipfree.jobs.BatchCase;
import io.skipfree.jobs.Batches;
import io.skipfree.jobs.JobStatus;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.security.Principal;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** A batch's cases, as pages of JSON or as a file. Either is written as it is fetched. */
@RestController
final class CasesController {

    record CasePage(int total, Iterator<BatchCase> cases) {}

    private final Batches batches;

    CasesController(Batches batches) {
        this.batches = batches;
    }

    @GetMapping({"/v1/batches/{id}/cases", "/v1/batches/{id}/cases.{extension}"})
    @Nullable
    ResponseEntity<CasePage> cases(
            @PathVariable String id,
            @PathVariable(required = false) @Nullable String extension,
            HttpServletRequest request,
            HttpServletResponse response,
            @Nullable Principal principal)
            throws IOException {
        Query query = Query.of(request).allowOnly("offset", "limit", "status", "format");
        if (extension != null) {
            query.add("format", extension);
        }
        TableFormat format = TableFormat.of(query, request, response);
        int offset = query.offset();
        int limit = format.limit(query);
        String label = query.oneOf("status", List.of(JobStatus.SUCCEEDED.label(), JobStatus.FAILED.label()));
        JobStatus status = label == null ? null : JobStatus.ofLabel(label);
        Batch batch = batches.get(Caller.owner(principal), id);
        if (format == TableFormat.JSON) {
            int total = status == null
                    ? batch.summary().total()
                    : status == JobStatus.SUCCEEDED ? batch.succeeded() : batch.failed();
            return ResponseEntity.ok()
                    .contentType(MediaType.APPLICATION_JSON)
                    .body(new CasePage(total, batches.cases(batch, status, offset, limit)));
        }
        // The cases are read twice, as the header must name every column that any of them has.
        FlatCases flat = new FlatCases();
        batches.cases(batch, status, offset, limit).forEachRemaining(flat::noteColumns);
        Iterator<BatchCase> cases = batches.cases(batch, status, offset, limit);
        OutputStream out = format.download(response, "cases-" + batch.id());
        // Not closed on failure: the connection is then cut, so a part of the table never passes for the whole.
        TableWriter table = format == TableFormat.CSV
                ? TableWriter.csv(out, flat.header())
                : TableWriter.workbook(out, "cases", flat.header());
        while (cases.hasNext()) {
            table.row(flat.row(cases.next()));
        }
        table.close();
        return null;
    }
}
