package io.skipfree.formats.sales.columns;

import io.skipfree.formats.sales.dates.ShortDates;
import io.skipfree.model.Words;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each column of a table is, as far as that has been settled. */
public final class Roles {

    public static final int NONE = -1;

    private static final Pattern RECEIPT =
            Pattern.compile("(?i)(goods |stock |purchase )?(receipt|received|purchase|adjustment|transfer( in| out)?)");

    /** The roles that are no parameter. A date may be spread over a year, a month and the rest. */
    public enum Role {
        ITEM("Item"),
        LOCATION("Place"),
        DATE("Date, week or month"),
        YEAR("Year"),
        MONTH("Month, beside a day"),
        QUANTITY("Quantity sold"),
        HISTORY("Sales of one period"),
        IGNORED("Not used");

        public final String label;

        Role(String label) {
            this.label = label;
        }
    }

    public final TableTop top;

    private final Map<Integer, Role> roles = new TreeMap<>();
    private final Map<Integer, ParameterMatch> parameters = new TreeMap<>();

    public Roles(TableTop top) {
        this.top = top;
    }

    public int width() {
        return top.headings().size();
    }

    public Heading heading(int column) {
        return top.headings().get(column);
    }

    /** For a message: its header in quotes, or its letter. */
    public String named(int column) {
        return heading(column).cells().isEmpty()
                ? "column " + TableTop.letter(column)
                : Words.quote(heading(column).name());
    }

    /** As a form field names it. */
    public String reference(int column) {
        String name = heading(column).name();
        boolean isUnique = top.headings().stream()
                        .filter(other -> other.name().equalsIgnoreCase(name))
                        .count()
                == 1;
        return name.isEmpty() || !isUnique || name.contains("=") ? TableTop.letter(column) : name;
    }

    int take(int column, Role role) {
        roles.put(column, role);
        return column;
    }

    void take(int column, ParameterMatch match) {
        parameters.put(column, match);
    }

    void release(int column) {
        roles.remove(column);
        parameters.remove(column);
    }

    public List<Integer> all(Role role) {
        return roles.keySet().stream()
                .filter(column -> roles.get(column) == role)
                .toList();
    }

    /** The column that has a role, or {@link #NONE}. */
    public int one(Role role) {
        return all(role).stream().findFirst().orElse(NONE);
    }

    public Map<Integer, ParameterMatch> parameters() {
        return Collections.unmodifiableMap(parameters);
    }

    /** The columns that hold anything and have no role yet. */
    public List<Integer> free() {
        return IntStream.range(0, width())
                .filter(column -> !roles.containsKey(column) && !parameters.containsKey(column) && isUsed(column))
                .boxed()
                .toList();
    }

    /** Those too that the caller said to ignore. */
    public List<Integer> unused() {
        return Stream.concat(free().stream(), all(Role.IGNORED).stream())
                .sorted()
                .toList();
    }

    public boolean isUsed(int column) {
        return !heading(column).cells().isEmpty()
                || top.sample().stream().anyMatch(row -> !row.cell(column).isEmpty());
    }

    /** A role's or a parameter's name. */
    public String readAs(int column) {
        ParameterMatch match = parameters.get(column);
        return match != null ? match.parameter().name() : Words.label(roles.getOrDefault(column, Role.IGNORED));
    }

    public String layout() {
        return one(Role.DATE) != NONE ? "long" : one(Role.HISTORY) != NONE ? "wide" : "parameters";
    }

    /** What each period's column is called, with the year that stands over it if all have one. */
    public List<String> periodLabels() {
        List<Heading> headings = all(Role.HISTORY).stream().map(this::heading).toList();
        List<String> dated = headings.stream()
                .map(heading -> (heading.year() + " " + heading.when()).strip())
                .toList();
        boolean hasYears = headings.stream().noneMatch(heading -> heading.year().isEmpty())
                && dated.stream().allMatch(ShortDates::mayBeDate);
        return hasYears
                ? dated
                : all(Role.HISTORY).stream()
                        .map(column -> heading(column).cells().isEmpty()
                                ? named(column)
                                : heading(column).when())
                        .toList();
    }

    /** An unused column that seems to hold places, or {@link #NONE}. */
    public int likelyPlaces() {
        return likely(HeaderWords.LOCATION);
    }

    /** An unused column that seems to tell sales from receipts and transfers, or {@link #NONE}. */
    public int likelyMovements() {
        int named = likely(HeaderWords.MOVEMENT);
        return named != NONE
                ? named
                : unused().stream()
                        .filter(column -> top.cells(column).stream().anyMatch(RECEIPT.asMatchPredicate()))
                        .findFirst()
                        .orElse(NONE);
    }

    /** Whether a column's header alone shows that its rows are of different kinds. */
    public boolean surelyHasMovements(int column) {
        return HeaderWords.MOVEMENT.namesSurely(heading(column).key());
    }

    /** An unused column that gives each row's currency, or {@link #NONE}. */
    public int currencies() {
        return likely(HeaderWords.CURRENCY);
    }

    /** The unused column beside this one that gives its unit of time row by row, or {@link #NONE}. */
    public int timeUnitsOf(int column) {
        return unused().contains(column + 1)
                        && !top.cells(column + 1).isEmpty()
                        && top.cells(column + 1).stream()
                                .allMatch(cell ->
                                        ColumnUnit.of(ColumnUnit.tokens(cell)).time() != null)
                ? column + 1
                : NONE;
    }

    private int likely(HeaderWords words) {
        List<Integer> unused = unused();
        List<Integer> found =
                words.best(unused.stream().map(column -> heading(column).key()).toList());
        return found.isEmpty() ? NONE : unused.get(found.get(0));
    }
}
