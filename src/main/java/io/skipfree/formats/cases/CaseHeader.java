package io.skipfree.formats.cases;

import io.skipfree.formats.CaseList;
import io.skipfree.formats.text.Hints;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each column of a table of items is, from its header, its first rows and what the caller said. */
final class CaseHeader {
    /** The score of a row that is surely the header. */
    static final int ENOUGH = 30;

    private static final int NONE = -1;
    private static final String IGNORED = "ignored";
    private static final Pattern NUMBER = Pattern.compile("[-+(]?\\d[\\d.,'\\h]*+[-)]?");

    final Map<Integer, ParameterColumn> parameters = new LinkedHashMap<>();
    final List<String> names;
    final int item;
    final int date;
    final int quantity;
    final List<Integer> periods;

    private final List<List<String>> sample;
    private final Map<String, String> options;
    private final long line;
    private final List<String> readAs;

    CaseHeader(
            List<String> names, long line, List<List<String>> sample, RequestShape shape, Map<String, String> options) {
        this.names = names;
        this.line = line;
        this.sample = sample;
        this.options = options;
        readAs = new ArrayList<>(names.stream().map(name -> IGNORED).toList());
        int chosenItem = chosen("item");
        int chosenDate = chosen("date");
        int chosenQuantity = chosen("quantity");
        findParameters(shape);
        int namedItem = chosenItem != NONE ? chosenItem : named(HeaderWords.ITEM, "item");
        List<Integer> alike = chosenDate != NONE || chosenQuantity != NONE ? List.of() : findPeriods(namedItem);
        boolean namesQuantity = !HeaderWords.QUANTITY.best(freeKeys()).isEmpty();
        boolean hasDates = !free(this::holdsDates).isEmpty()
                || !HeaderWords.DATE.best(freeKeys()).isEmpty();
        boolean isLong = chosenDate != NONE
                || chosenQuantity != NONE
                || (hasDates && (namesQuantity ? alike.size() < 3 : alike.size() < 2 && parameters.isEmpty()));
        periods = isLong ? List.of() : alike;
        periods.forEach(column -> take(column, "period"));
        refuseMissingHeader(isLong);
        refuseModel(isLong);
        int namedQuantity =
                !isLong || chosenQuantity != NONE ? chosenQuantity : named(HeaderWords.QUANTITY, "quantity");
        date = !isLong || chosenDate != NONE ? chosenDate : findDate();
        if (namedItem == NONE && !isLong) {
            item = firstItem();
        } else {
            Predicate<Integer> couldBeItem = column -> namedQuantity != NONE || !holdsNumbers(column);
            item = namedItem != NONE ? namedItem : only(couldBeItem, "item");
        }
        quantity = !isLong || namedQuantity != NONE ? namedQuantity : only(this::holdsNumbers, "quantity");
        refuseMisfits(shape);
    }

    /** How like a header a row is. */
    static int score(List<String> cells, RequestShape shape) {
        long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
        if (filled < 2) {
            return 0;
        }
        List<String> start = cells.subList(0, Math.min(cells.size(), 60));
        List<String> keys = start.stream().map(RequestShape::key).toList();
        long known =
                start.stream().filter(cell -> shape.parameter(cell) != null).count();
        for (HeaderWords role : HeaderWords.values()) {
            known += role.best(keys).isEmpty() ? 0 : 1;
        }
        List<Integer> alike = HeaderWords.periods(start.stream()
                .map(cell -> NUMBER.matcher(cell).matches() && WrittenDate.parse(cell) == null ? "" : cell)
                .toList());
        boolean hasPeriods = alike.size() > 1 && alike.get(1) == alike.get(0) + 1;
        return (int) (10 * (known + (hasPeriods ? 2 : 0)) + Math.min(filled, 3));
    }

    String layout() {
        return date != NONE ? "long" : periods.isEmpty() ? "parameters" : "wide";
    }

    List<CaseList.Column> columns() {
        return IntStream.range(0, names.size())
                .filter(column -> !isFree(column) || isUsed(column))
                .mapToObj(column -> new CaseList.Column(names.get(column), readAs.get(column)))
                .toList();
    }

    void warn(List<String> warnings) {
        Examples ignored = new Examples();
        free(column -> true)
                .forEach(column -> ignored.add(
                        names.get(column).isEmpty() ? "column " + (column + 1) : Words.quote(names.get(column))));
        ignored.warn(warnings, "Some columns are not parameters or sales, and were left out");
        Set<String> seen = new HashSet<>();
        Examples twice = new Examples();
        periods.stream()
                .map(names::get)
                .filter(name -> !seen.add(name) && WrittenDate.parse(name) != null)
                .forEach(twice::addName);
        twice.warn(warnings, "Some periods have more than one column, and each counts as a period");
    }

    private int chosen(String role) {
        String name = options.get(role + "Column");
        if (name == null) {
            return NONE;
        }
        List<Integer> found = free(column -> names.get(column).equalsIgnoreCase(name.strip()));
        if (found.size() != 1) {
            throw refusal(
                    null,
                    role + "Column is " + Words.quote(name) + ", which must be the header of one column with no other"
                            + " use. The headers are " + Hints.list(names) + ".");
        }
        return take(found.get(0), role);
    }

    private void findParameters(RequestShape shape) {
        for (int column : free(any -> true)) {
            ParameterColumn parameter = shape.parameter(names.get(column));
            if (parameter != null) {
                if (parameters.containsValue(parameter)) {
                    throw refusal(column, "Two columns give " + parameter.name() + ". Remove one.");
                }
                parameters.put(take(column, parameter.name()), parameter);
            }
        }
    }

    private int named(HeaderWords words, String role) {
        List<Integer> found = words.best(freeKeys());
        if (found.size() > 1) {
            throw unclear(found, role);
        }
        return found.isEmpty() ? NONE : take(found.get(0), role);
    }

    private List<Integer> findPeriods(int namedItem) {
        return HeaderWords.periods(IntStream.range(0, names.size())
                .mapToObj(column -> isFree(column) && (column > 0 || namedItem != NONE) && !holdsWords(column)
                        ? names.get(column)
                        : "")
                .toList());
    }

    /** A column that is named as the date and holds none, as a weekday's does, yields to one that holds them. */
    private int findDate() {
        List<Integer> holding = free(this::holdsDates);
        List<Integer> found = HeaderWords.DATE.best(IntStream.range(0, names.size())
                .mapToObj(column -> holding.contains(column) ? RequestShape.key(names.get(column)) : "")
                .toList());
        if (found.isEmpty()) {
            found = holding.isEmpty() ? HeaderWords.DATE.best(freeKeys()) : holding;
        }
        if (found.size() != 1) {
            throw unclear(found, "date");
        }
        return take(found.get(0), "date");
    }

    /** R and pandas put a column of row numbers with no header first. */
    private int firstItem() {
        List<Integer> found = free(column -> !isRowNumbers(column));
        found = found.isEmpty() ? free(column -> true) : found;
        if (found.isEmpty()) {
            throw refusal(null, "No column names the items. Put their names or codes in a first column, \"item\".");
        }
        if (holdsDates(found.get(0))) {
            throw refusal(
                    found.get(0),
                    "The rows are dates, so the items seem to be columns. Turn the table so that each item has a row,"
                            + " or give item, date and quantity a column each.");
        }
        return take(found.get(0), "item");
    }

    private int only(Predicate<Integer> fits, String role) {
        List<Integer> found = free(column -> !isRowNumbers(column) && fits.test(column));
        if (found.size() != 1) {
            throw unclear(found, role);
        }
        return take(found.get(0), role);
    }

    /** Sales that stand where the header should would otherwise be lost. */
    private void refuseMissingHeader(boolean isLong) {
        boolean isData = isLong
                && !free(column -> holdsDates(column) && WrittenDate.parse(names.get(column)) != null)
                        .isEmpty();
        if (!periods.isEmpty()
                && periods.stream().allMatch(column -> names.get(column).matches("-?\\d{1,4}"))) {
            int[] numbers =
                    periods.stream().map(names::get).mapToInt(Integer::parseInt).toArray();
            // Numbered periods go up or down by one, and may start again with each year.
            isData = IntStream.range(1, numbers.length)
                    .anyMatch(at -> Math.abs(numbers[at] - numbers[at - 1]) != 1
                            && !(numbers[at] == 1 && numbers[at - 1] >= 12));
        }
        if (isData) {
            throw refusal(
                    null,
                    "The table has no header: line " + line + " holds sales. Add a first row that names the columns,"
                            + " such as item,date,quantity or item,2024-01,2024-02.");
        }
    }

    private void refuseModel(boolean isLong) {
        if (!isLong
                && periods.isEmpty()
                && parameters.isEmpty()
                && freeKeys().containsAll(List.of("state", "action"))) {
            throw refusal(
                    null,
                    "The file looks like a model, not a table of items. Send it to POST /v1/jobs, or drop it on"
                            + " \"A model of your own\" on the workbench's first page.");
        }
    }

    private void refuseMisfits(RequestShape shape) {
        for (int column : free(any -> true)) {
            String likely = shape.nearly(names.get(column));
            if (likely != null
                    && parameters.values().stream()
                            .noneMatch(known -> known.name().equals(likely))) {
                throw refusal(
                        column,
                        "There is no parameter " + Words.quote(names.get(column)) + ". Did you mean "
                                + Words.quote(likely) + "? Rename the column, or remove it.");
            }
        }
        if (layout().equals("parameters") && parameters.isEmpty()) {
            throw refusal(
                    null,
                    "No column is a parameter, a period or a date: the headers are " + Hints.list(names)
                            + ". After the item, give parameters by name, or a column for each period such as 2024-01,"
                            + " or a date and a quantity. The parameters are " + Hints.list(shape.names()) + ".");
        }
        if (!layout().equals("parameters") && !shape.takesHistory()) {
            throw refusal(
                    null,
                    "The table is a history of sales, which a model of type " + Words.quote(shape.type())
                            + " does not take. Use \"periodic-inventory\", or give only parameters: "
                            + Hints.list(shape.names()) + ".");
        }
    }

    private int take(int column, String role) {
        readAs.set(column, role);
        return column;
    }

    private boolean isFree(int column) {
        return readAs.get(column).equals(IGNORED);
    }

    private boolean isUsed(int column) {
        return !names.get(column).isEmpty() || !cells(column).isEmpty();
    }

    private List<Integer> free(Predicate<Integer> test) {
        return IntStream.range(0, names.size())
                .boxed()
                .filter(column -> isFree(column) && isUsed(column) && test.test(column))
                .toList();
    }

    private List<String> freeKeys() {
        return IntStream.range(0, names.size())
                .mapToObj(column -> isFree(column) ? RequestShape.key(names.get(column)) : "")
                .toList();
    }

    private List<String> cells(int column) {
        return sample.stream()
                .map(row -> column < row.size() ? row.get(column) : "")
                .filter(cell -> !CaseCells.isMissing(cell))
                .toList();
    }

    private boolean mostly(int column, Predicate<String> test) {
        List<String> cells = cells(column);
        return 2 * cells.stream().filter(test).count() > cells.size();
    }

    /** A bare number may be a code, so it is a date only under a header that says so. */
    private boolean holdsDates(int column) {
        boolean isNamed = !HeaderWords.DATE
                .best(List.of(RequestShape.key(names.get(column))))
                .isEmpty();
        return mostly(column, cell -> (isNamed || !cell.matches("\\d*+[.,]?\\d++")) && WrittenDate.parse(cell) != null);
    }

    private boolean holdsNumbers(int column) {
        return mostly(column, cell -> NUMBER.matcher(cell).matches());
    }

    /** As "Address 1" and "Address 2" do. A column under a date is a period whatever it holds. */
    private boolean holdsWords(int column) {
        List<String> cells = cells(column);
        return !cells.isEmpty()
                && WrittenDate.parse(names.get(column)) == null
                && cells.stream()
                        .noneMatch(
                                cell -> cell.equals("-") || NUMBER.matcher(cell).matches());
    }

    private boolean isRowNumbers(int column) {
        List<String> cells = cells(column);
        return column == 0
                && (names.get(0).isEmpty() || names.get(0).equals("Unnamed: 0"))
                && IntStream.rangeClosed(0, 1)
                        .anyMatch(first -> IntStream.range(0, cells.size())
                                .allMatch(at -> cells.get(at).equals(Integer.toString(first + at))));
    }

    private RefusedException unclear(List<Integer> candidates, String role) {
        List<String> among = candidates.isEmpty()
                ? names
                : candidates.stream().map(names::get).toList();
        return refusal(
                null,
                "It is not clear which of the columns " + Hints.list(among) + " is the " + role + ". Call it \"" + role
                        + "\", or send its header as the form field " + role + "Column.");
    }

    private RefusedException refusal(@Nullable Integer column, String detail) {
        return new RefusedException(
                RefusedException.Reason.INVALID, Fault.Place.cell(line, column == null ? null : column + 1), detail);
    }
}
