package io.skipfree.api;

import io.skipfree.api.http.TableFormat;
import io.skipfree.formats.TableWriter;
import io.skipfree.jobs.Job;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.StateRow;
import io.skipfree.jobs.rows.StateTable;
import io.skipfree.jobs.rows.WhichPolicy;
import io.skipfree.model.Words;
import io.skipfree.templates.variables.DecisionField;
import io.skipfree.templates.variables.Variable;
import io.skipfree.templates.variables.Vocabulary;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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

    /** Those of the row that is being written. Its own map is a view, which is slow to search. */
    private final Map<String, Double> actionValues = new HashMap<>();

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
            actionValues.clear();
            actionValues.putAll(Objects.requireNonNullElse(row.actions(), Map.of()));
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
        if (table.showsStage()) {
            fields.add(new Field("stage", StateRow::stage));
        }
        Vocabulary vocabulary = table.vocabulary();
        if (vocabulary != null) {
            for (Variable variable : vocabulary.variables()) {
                addColumns(fields, "variables", variable.name(), variable.size(), StateRow::variables);
            }
            for (DecisionField decision : vocabulary.decisions()) {
                addColumns(fields, "decisions", decision.name(), decision.size(), StateRow::decisions);
            }
        }
        List<String> actions = table.valuedActions();
        if (actions != null) {
            actions.forEach(name -> fields.add(new Field("actions." + name, row -> actionValues.get(name))));
        } else if (format == TableFormat.CSV) {
            fields.add(new Field("actions", row -> JSON.writeValueAsString(row.actions())));
        } else {
            throw new ProblemException(
                    ProblemType.BAD_PARAMETER,
                    "The values of this model's actions are too many for a workbook's columns. Ask for format=csv.");
        }
        return fields;
    }

    /** A list has a column for each place, as in {@code stock[0]}. A name that is taken gets its group's in front. */
    private static void addColumns(
            List<Field> fields,
            String group,
            String name,
            @Nullable Integer size,
            Function<StateRow, @Nullable Map<String, Object>> values) {
        boolean isWhole = size == null || size == Variable.ANY_SIZE;
        String first = isWhole ? name : name + "[0]";
        String stem = fields.stream().anyMatch(field -> field.header().equals(first)) ? group + "." + name : name;
        Function<StateRow, @Nullable Object> value =
                row -> Objects.requireNonNull(values.apply(row)).get(name);
        if (isWhole) {
            fields.add(new Field(stem, row -> cell(value.apply(row))));
        }
        for (int at = 0; size != null && at < size; at++) {
            int place = at;
            fields.add(new Field(
                    stem + "[" + place + "]",
                    row -> value.apply(row) instanceof List<?> list && place < list.size() ? list.get(place) : null));
        }
    }

    private static @Nullable Object cell(@Nullable Object value) {
        return value instanceof List<?> list
                ? list.stream().map(String::valueOf).collect(Collectors.joining(","))
                : value;
    }
}
