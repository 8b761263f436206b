package io.skipfree.formats.table;

import io.skipfree.formats.TableReading;
import io.skipfree.formats.text.Hints;
import io.skipfree.model.Fault;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the columns of a model's table hold, as its header says. */
public final class ModelHeader {
    static final String NEEDED =
            "A table needs the columns state, action, next, probability (or rate), and cost (or reward).";
    /** The {@link #score} of a table that holds a whole model. */
    static final int WHOLE = 9;

    private static final Pattern PERCENT = Pattern.compile("(?i)%|percent|pct");

    /** What a table can have once, under any of its roles. */
    enum Part {
        STATE(ColumnRole.STATE),
        ACTION(ColumnRole.ACTION),
        NEXT(ColumnRole.NEXT),
        WEIGHT(ColumnRole.PROBABILITY, ColumnRole.RATE),
        WORTH(ColumnRole.COST, ColumnRole.REWARD),
        DURATION(ColumnRole.DURATION),
        TERMINAL(ColumnRole.TERMINAL);

        private final ColumnRole role;
        private final ColumnRole otherRole;

        Part(ColumnRole role) {
            this(role, role);
        }

        Part(ColumnRole role, ColumnRole otherRole) {
            this.role = role;
            this.otherRole = otherRole;
        }

        private List<ColumnRole> roles() {
            return role == otherRole ? List.of(role) : List.of(role, otherRole);
        }
    }

    /**
     * A column that the model uses, counted from 0.
     *
     * @param word what messages call its numbers; for a named amount, its name
     */
    record Column(int index, ColumnRole role, String title, String word) {
        boolean isInPercent() {
            return (role == ColumnRole.PROBABILITY || role == ColumnRole.RATE)
                    && PERCENT.matcher(title).find();
        }
    }

    final List<String> titles;
    /** By part, its best matches: at most one in a sound header. */
    private final Map<Part, List<Column>> found = new EnumMap<>(Part.class);

    private final List<Column> named = new ArrayList<>();
    private final Column[] byIndex;

    private ModelHeader(List<String> titles) {
        this(titles, false, List.of());
    }

    /**
     * Reads a header.
     *
     * @param hasHorizon whether terminal amounts count. Without one, a column "terminal" is more often a flag
     * @param limited the measures that have limits, whose columns need no "amounts." before their names
     */
    ModelHeader(List<String> titles, boolean hasHorizon, List<String> limited) {
        this.titles = titles;
        byIndex = new Column[titles.size()];
        List<String> keys = titles.stream().map(ColumnRole::key).toList();
        for (Part part : Part.values()) {
            found.put(part, part == Part.TERMINAL && !hasHorizon ? List.of() : bestMatches(part, keys));
            matches(part).forEach(column -> byIndex[column.index()] = column);
        }
        for (int index = 0; index < titles.size(); index++) {
            String title = titles.get(index);
            String name = limited.contains(title) ? title : ColumnRole.amountName(title);
            if (name != null && byIndex[index] == null) {
                byIndex[index] = new Column(index, ColumnRole.AMOUNT, title, name);
                named.add(byIndex[index]);
            }
        }
    }

    /** Whether the text starts a table, even one whose header lacks something. */
    public static boolean isIn(String head) {
        return TextTable.best(head, ModelHeader::score, WHOLE).score() >= WHOLE - 2;
    }

    /** How like the header of a table of moves. The cost counts least, as a second table may hold it. */
    static int score(List<String> titles) {
        ModelHeader header = new ModelHeader(titles);
        return 2 * header.count(Part.STATE, Part.ACTION, Part.NEXT, Part.WEIGHT) + header.count(Part.WORTH);
    }

    /** How like the header of a table of amounts, on the same scale. One with no cost among them scores 1 less. */
    static int scoreOfAmounts(List<String> titles) {
        ModelHeader header = new ModelHeader(titles);
        return header.has(Part.WEIGHT) && header.has(Part.NEXT)
                ? 0
                : 3 * header.count(Part.STATE, Part.ACTION)
                        + (header.has(Part.WORTH) ? 3 : header.amounts().isEmpty() ? 0 : 2);
    }

    int count(Part... parts) {
        return (int) Arrays.stream(parts).filter(this::has).count();
    }

    boolean has(Part part) {
        return !matches(part).isEmpty();
    }

    Column column(Part part) {
        return matches(part).get(0);
    }

    boolean uses(int index) {
        return byIndex[index] != null;
    }

    List<Column> used() {
        return Arrays.stream(byIndex).filter(Objects::nonNull).toList();
    }

    /** The columns that say what an action or a state is worth, or how long it takes. */
    List<Column> amounts() {
        return Stream.concat(
                        Stream.of(Part.WORTH, Part.DURATION, Part.TERMINAL)
                                .filter(this::has)
                                .map(this::column),
                        named.stream())
                .toList();
    }

    List<TableReading.Column> reading() {
        return IntStream.range(0, titles.size())
                .filter(index -> !titles.get(index).isEmpty())
                .mapToObj(index -> new TableReading.Column(
                        titles.get(index), uses(index) ? byIndex[index].role().word() : "ignored"))
                .toList();
    }

    /** Says which columns were left out, and how to have one counted that may be meant to count. */
    void warnOfUnused(List<String> warnings) {
        List<String> unused = IntStream.range(0, titles.size())
                .filter(index -> !uses(index))
                .mapToObj(titles::get)
                .filter(title -> !title.isEmpty())
                .toList();
        if (unused.isEmpty()) {
            return;
        }
        String keys = unused.stream().map(ColumnRole::key).collect(Collectors.joining(" "));
        warnings.add("Columns that are no part of a model were left out: " + Hints.list(unused) + "."
                + (keys.contains("time") || keys.contains("dur")
                        ? " If one is the time until the next decision, call it \"duration\"."
                        : "")
                + (keys.contains("terminal") || keys.contains("salvage")
                        ? " An amount that is due at the end counts under the header \"terminal\", with a \"horizon\"."
                        : "")
                + (keys.contains("discount") || keys.contains("gamma") ? " To discount, give \"factor\"." : ""));
    }

    /** The faults of a header that lacks one of these parts, or has any part twice. */
    List<Fault> faults(long line, String remedy, Part... needed) {
        List<Fault> faults = new ArrayList<>();
        for (Part part : Part.values()) {
            List<Column> columns = matches(part);
            String words =
                    part.roles().stream().map(role -> Words.quote(role.word())).collect(Collectors.joining(" or "));
            if (columns.isEmpty() && List.of(needed).contains(part)) {
                faults.add(new Fault(
                        Fault.Place.cell(line, null),
                        "The header has no column " + words + ". It has " + Hints.list(titles) + ". " + remedy));
            } else if (columns.size() > 1) {
                faults.add(new Fault(
                        Fault.Place.cell(line, columns.get(1).index() + 1),
                        "The columns "
                                + Hints.list(columns.stream().map(Column::title).toList()) + " could each be the "
                                + words + " column. Keep one, and remove or rename the rest."));
            }
        }
        return faults;
    }

    private List<Column> matches(Part part) {
        return found.getOrDefault(part, List.of());
    }

    /** Beside rates, a column such as "sojourn time" only shows what follows from them. */
    private boolean isDerived(ColumnRole role, String key) {
        return role == ColumnRole.DURATION
                && has(Part.WEIGHT)
                && column(Part.WEIGHT).role() == ColumnRole.RATE
                && !key.contains("duration");
    }

    private List<Column> bestMatches(Part part, List<String> keys) {
        List<Column> best = new ArrayList<>();
        int bestMatch = 1;
        for (int index = 0; index < keys.size(); index++) {
            for (ColumnRole role : part.roles()) {
                int match = isDerived(role, keys.get(index)) ? 0 : role.match(keys.get(index));
                if (match > bestMatch) {
                    bestMatch = match;
                    best.clear();
                }
                if (match == bestMatch) {
                    String word = role == ColumnRole.TERMINAL ? "terminal amount" : role.word();
                    best.add(new Column(index, role, titles.get(index), word));
                }
            }
        }
        return best;
    }
}
