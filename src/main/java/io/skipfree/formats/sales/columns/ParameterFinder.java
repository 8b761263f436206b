package io.skipfree.formats.sales.columns;

import io.skipfree.formats.cases.Examples;
import io.skipfree.formats.cases.ParameterColumn;
import io.skipfree.formats.cases.ReadingNotes;
import io.skipfree.formats.cases.RequestShape;
import io.skipfree.formats.cases.TableFields;
import io.skipfree.formats.text.Hints;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the columns that hold parameters. */
record ParameterFinder(Roles roles, RequestShape shape, TableFields fields, ReadingNotes notes) {

    /** The API's own names count whatever else the table holds. */
    void byName() {
        matches().forEach((column, match) -> {
            if (match.by() == ParameterMatch.By.NAME) {
                take(column, match);
            }
        });
    }

    boolean areThere() {
        return !roles.parameters().isEmpty() || !matches().isEmpty();
    }

    /**
     * The form's labels and planners' words count where they can mean nothing else. Beside sales, "Mean" is a summary of
     * them, and in a ledger the stock is a running balance.
     *
     * @param isChosen whether the caller assigned columns, and so needs no guesses
     */
    void byOtherWords(boolean isChosen) {
        Map<Integer, ParameterMatch> found = matches();
        boolean isLong = roles.layout().equals("long");
        boolean hasSales = fields.ofItems() || !roles.layout().equals("parameters");
        List<String> names = Stream.concat(found.values().stream(), roles.parameters().values().stream())
                .map(match -> match.parameter().name())
                .toList();
        Examples guessed = new Examples();
        found.forEach((column, match) -> {
            ParameterColumn parameter = match.parameter();
            boolean isSynonym = match.by() == ParameterMatch.By.SYNONYM;
            boolean isHalfARule = parameter.name().matches("baseline\\.(reorderPoint|orderUpTo|maxOrder)")
                    && !names.containsAll(List.of("baseline.reorderPoint", "baseline.orderUpTo"));
            if (!(isSynonym && (isChosen || isLong || has(parameter)))
                    && !(hasSales && parameter.isUnder("demand"))
                    && !(isLong && parameter.isUnder("stock"))
                    && !isHalfARule) {
                take(column, match);
                if (isSynonym) {
                    guessed.add(roles.named(column) + " as " + Words.quote(parameter.name()));
                }
            }
        });
        guessed.warn(notes.warnings(), "Some columns were read by what they are usually called");
    }

    private Map<Integer, ParameterMatch> matches() {
        Map<Integer, ParameterMatch> found = new LinkedHashMap<>();
        for (int column : roles.free()) {
            Heading heading = roles.heading(column);
            ParameterMatch match = HeaderWords.isPeriodLike(heading.when()) ? null : ParameterMatch.of(heading, shape);
            if (match != null) {
                found.put(column, match);
            }
        }
        return found;
    }

    private boolean has(ParameterColumn parameter) {
        return roles.parameters().values().stream()
                .anyMatch(match -> match.parameter().equals(parameter));
    }

    private void take(int column, ParameterMatch match) {
        if (has(match.parameter())) {
            if (fields.text("columns") != null) {
                return;
            }
            throw refusal(
                    column,
                    "Two columns give " + match.parameter().name()
                            + ". Remove one, or name the one to use in the form field " + fields.name("columns") + ".");
        }
        roles.take(column, match);
    }

    /** Refuses a table that does not suit the template, and says which columns are left out. */
    void finish() {
        for (int column : roles.free()) {
            ParameterColumn likely = shape.nearly(roles.heading(column).key());
            if (likely != null
                    && !has(likely)
                    && !likely.isUnder("stock")
                    && ParameterMatch.of(roles.heading(column), shape) == null) {
                throw refusal(
                        column,
                        "There is no parameter " + roles.named(column) + ". Did you mean " + Words.quote(likely.name())
                                + "? Rename the column, or remove it.");
            }
        }
        if (roles.layout().equals("parameters") && roles.parameters().isEmpty()) {
            throw refusal(
                    null,
                    "No column is a parameter" + (fields.ofItems() ? "" : ", a period or a date") + ": the headers are "
                            + Hints.list(roles.top.headings().stream()
                                    .map(Heading::name)
                                    .toList())
                            + ". After the item, give parameters by name"
                            + (fields.ofItems()
                                    ? ""
                                    : ", or a column for each period such as 2024-01, or a date and a quantity")
                            + ". The parameters are " + Hints.list(shape.names()) + ".");
        }
        if (!roles.layout().equals("parameters") && !shape.takesHistory()) {
            throw refusal(
                    null,
                    "The table is a history of sales, which a model of type " + Words.quote(shape.type())
                            + " does not take. Use \"periodic-inventory\", or give only parameters: "
                            + Hints.list(shape.names()) + ".");
        }
        Examples ignored = new Examples();
        roles.free().stream()
                .filter(column -> roles.parameters().isEmpty()
                        || (column != roles.currencies()
                                && !(roles.parameters().containsKey(column - 1)
                                        && roles.timeUnitsOf(column - 1) == column)))
                .forEach(column -> ignored.add(roles.named(column)));
        ignored.warn(notes.warnings(), "Some columns are not parameters or sales, and were left out");
    }

    private RefusedException refusal(@Nullable Integer column, String detail) {
        return notes.refusal(Fault.Place.cell(roles.top.headerLine(), column == null ? null : column + 1), detail);
    }
}
