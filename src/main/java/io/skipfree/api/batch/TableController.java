package io.skipfree.api.batch;

import io.skipfree.api.Caller;
import io.skipfree.api.http.Query;
import io.skipfree.api.http.TableFormat;
import io.skipfree.formats.TableWriter;
import io.skipfree.formats.workbook.SheetOutput;
import io.skipfree.jobs.Batch;
import io.skipfree.jobs.Batches;
import io.skipfree.model.Words;
import io.skipfree.templates.Measures;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.Principal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** A batch as a table for people, on the screen or as a file with the same headings, search and order. */
@RestController
final class TableController {

    /** Without it Excel reads CSV in the local code page. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    record TablePage(
            List<CaseTable.Column> columns,
            List<CaseTable.Total> totals,
            int total,
            Iterator<List<@Nullable Object>> rows) {}

    private final Batches batches;

    TableController(Batches batches) {
        this.batches = batches;
    }

    @GetMapping({"/v1/batches/{id}/table", "/v1/batches/{id}/table.{extension}"})
    @Nullable
    ResponseEntity<TablePage> table(
            @PathVariable String id,
            @PathVariable(required = false) @Nullable String extension,
            HttpServletRequest request,
            HttpServletResponse response,
            @Nullable Principal principal)
            throws IOException {
        Query query = Query.of(request).allowOnly("search", "sort", "order", "limit", "format");
        if (extension != null) {
            query.add("format", extension);
        }
        TableFormat format = TableFormat.of(query, request, response);
        int limit = format.limit(query);
        Batch batch = batches.get(Caller.owner(principal), id);
        String search = Objects.requireNonNullElse(query.text("search"), "");
        CaseTable table = new CaseTable(
                batches,
                batch,
                search,
                query.text("sort"),
                "desc".equals(query.oneOf("order", List.of("asc", "desc"))));
        if (format == TableFormat.JSON) {
            return ResponseEntity.ok()
                    .contentType(MediaType.APPLICATION_JSON)
                    .body(new TablePage(table.columns(), table.totals(), table.total(), table.rows(limit)));
        }
        List<String> header =
                table.columns().stream().map(CaseTable.Column::heading).toList();
        OutputStream out = format.download(response, stem(batch));
        if (format == TableFormat.CSV) {
            out.write(BYTE_ORDER_MARK.getBytes(StandardCharsets.UTF_8));
        }
        // Not closed on failure: the connection is then cut, so a part of the table never passes for the whole.
        TableWriter file = format == TableFormat.CSV
                ? TableWriter.csv(out, header)
                : new SheetOutput(out, "Items", above(table, search), header);
        for (Iterator<List<@Nullable Object>> rows = table.rows(limit); rows.hasNext(); ) {
            file.row(rows.next());
        }
        if (file instanceof SheetOutput workbook) {
            writeInputs(workbook, batch.summary());
        }
        file.close();
        return null;
    }

    /** After the batch's title or its file, if it has either. */
    private static String stem(Batch batch) {
        String file = batch.summary().fileName();
        String title = batch.summary().name() != null
                ? batch.summary().name()
                : file == null ? null : file.replaceFirst("\\.\\w++$", "");
        return title == null ? "items-" + batch.id() : title + "-items";
    }

    /** An empty row keeps the totals out of the range that a spreadsheet sorts. */
    private static List<List<Object>> above(CaseTable table, String search) {
        List<List<Object>> rows = new ArrayList<>();
        table.totals().forEach(total -> rows.add(List.of(total.heading(), total.value())));
        if (!search.isEmpty()) {
            rows.add(List.of("Only the rows with", search));
        }
        rows.add(List.of());
        return rows;
    }

    private static void writeInputs(SheetOutput workbook, Batch.Summary summary) throws IOException {
        workbook.sheet("Shared inputs", List.of("Input", "Value"));
        Map<String, Object> inputs = new LinkedHashMap<>();
        flatten(inputs, "", summary.request());
        flatten(inputs, "file", summary.fields());
        for (Map.Entry<String, Object> input : inputs.entrySet()) {
            workbook.row(List.of(input.getKey(), input.getValue()));
        }
        for (String warning : summary.warnings()) {
            workbook.row(List.of("Warning", warning));
        }
    }

    private static void flatten(Map<String, Object> inputs, String label, @Nullable Object value) {
        if (value instanceof Map<?, ?> limit && limit.get("measure") instanceof String measure) {
            flatten(inputs, Measures.label(measure) + ", at least", limit.get("atLeast"));
            flatten(inputs, Measures.label(measure) + ", at most", limit.get("atMost"));
        } else if (value instanceof Map<?, ?> fields) {
            fields.forEach((key, field) -> flatten(
                    inputs,
                    key.equals("model")
                            ? label
                            : (label.isEmpty() ? "" : Words.capitalised(label) + ": ") + Measures.label(key.toString()),
                    field));
        } else if (value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Map) {
            IntStream.range(0, list.size()).forEach(at -> flatten(inputs, label + " " + (at + 1), list.get(at)));
        } else if (value != null) {
            inputs.put(label, value instanceof Number ? value : value.toString());
        }
    }
}
