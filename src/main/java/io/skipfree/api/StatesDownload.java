package io.skipfree.api;

import io.skipfree.api.http.TableFormat;
import io.skipfree.formats.TableWriter;
import io.skipfree.jobs.Job;
import io.skipfree.jobs.StateRow;
import io.skipfree.jobs.rows.StateTable;
import io.skipfree.jobs.rows.WhichPolicy;
import io.skipfree.model.Words;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * A job's rows as a file. The optimum's CSV begins with the four columns that programs expect there. Its workbook is
 * for people, and leads with the advice.
 */
final class StatesDownload {
    private static final JsonMapper JSON = new JsonMapper();

    private record Field(String header, Function<StateRow, @Nullable Object> cell) {}

    private final Job job;
    private final StateTable table;
    private final TableFormat format;

    StatesDownload(Job job, StateTable table, TableFormat format) {
        this.job = job;
        this.table = table;
        this.format = format;
    }

    void write(Iterator<StateRow> rows, HttpServletResponse response) throws IOException {
        List<Field> fields = fields();
        List<String> header = fields.stream().map(Field::header).toList();
        String stem = table.policy() == WhichPolicy.OPTIMAL ? "states" : Words.label(table.policy());
        OutputStream out = format.download(response, stem + "-" + job.id());
        // Not closed on failure: the connection is then cut, so a part of the table never passes for the whole.
        TableWriter file =
                format == TableFormat.XLSX ? TableWriter.workbook(out, "States", header) : TableWriter.csv(out, header);
        List<@Nullable Object> cells = new ArrayList<>();
        while (rows.hasNext()) {
            StateRow row = rows.next();
            cells.clear();
            for (Field field : fields) {
                cells.add(field.cell().apply(row));
            }
            file.row(cells);
        }
        file.close();
    }

    private List<Field> fields() {
        boolean isOptimal = table.policy() == WhichPolicy.OPTIMAL;
        UnaryOperator<String> ofOptimum = name -> isOptimal ? name : "optimal" + Words.capitalised(name);
        List<Field> fields = new ArrayList<>();
        fields.add(new Field("state", StateRow::state));
        fields.add(new Field("action", StateRow::action));
        if (!isOptimal) {
            fields.add(new Field("optimalAction", StateRow::optimalAction));
        }
        fields.add(new Field(ofOptimum.apply("value"), StateRow::value));
        fields.add(new Field(ofOptimum.apply("probability"), StateRow::probability));
        if (table.page(0, 1).get(0).gain() != null) {
            fields.add(new Field(ofOptimum.apply("gain"), StateRow::gain));
        }
        if (isOptimal && StateTable.result(job).constraints() != null) {
            fields.add(new Field("mix", row -> row.mix() == null ? null : JSON.writeValueAsString(row.mix())));
        }
        if (table.showsAdvice()) {
            fields.add(format == TableFormat.XLSX ? 1 : fields.size(), new Field("advice", StateRow::advice));
        }
        return fields;
    }
}
