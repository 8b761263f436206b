package io.skipfree.formats.table;

import io.skipfree.formats.text.Hints;
import io.skipfree.formats.text.Meter;
import io.skipfree.formats.workbook.Book;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A workbook as a file of tables. It finds the sheet that has the one wanted. */
final class Workbook implements TableFile {
    private static final int MOST_SEARCHED = 100;

    /** A sheet, and how many of its rows lead up to the header and include it. */
    private record Header(int sheet, int rows) {}

    private final Book book;
    private final Meter meter;
    private final @Nullable String chosen;
    private final List<String> warnings;

    Workbook(InputStream body, @Nullable String chosen, Meter meter, List<String> warnings) throws IOException {
        this.meter = meter;
        this.chosen = chosen;
        this.warnings = warnings;
        book = Book.read(body, meter);
    }

    @Override
    public List<String> sheets() {
        return book.tabs().stream().map(Book.Tab::name).toList();
    }

    @Override
    public Rows rows(ToIntFunction<List<String>> score, int enough) {
        return rows(chosen, "sheet", score, enough, warnings);
    }

    @Override
    public Rows fromTop(ToIntFunction<List<String>> score, int enough) {
        return new SheetRows(
                book, find(chosen, "sheet", score, enough, warnings).sheet(), meter);
    }

    /**
     * From the sheet of this name or, if that is null, from the first visible one with the best header.
     *
     * @param parameter by which a user chooses, for the note that is left if others would do as well
     */
    Rows rows(
            @Nullable String name,
            String parameter,
            ToIntFunction<List<String>> score,
            int enough,
            List<String> notes) {
        Header header = find(name, parameter, score, enough, notes);
        SheetRows rows = new SheetRows(book, header.sheet(), meter);
        for (int position = 0; position < header.rows(); position++) {
            rows.next();
        }
        return rows;
    }

    @Override
    public void close() {
        book.close();
    }

    private Header find(
            @Nullable String name,
            String parameter,
            ToIntFunction<List<String>> score,
            int enough,
            List<String> notes) {
        int[] sheets = name != null
                ? new int[] {named(name)}
                : IntStream.range(0, book.tabs().size())
                        .filter(sheet -> book.tabs().get(sheet).isVisible())
                        .limit(MOST_SEARCHED)
                        .toArray();
        if (sheets.length == 0) {
            throw Book.damaged();
        }
        Header best = new Header(sheets[0], 0);
        int bestScore = Integer.MIN_VALUE;
        List<String> rivals = new ArrayList<>();
        for (int sheet : sheets) {
            SheetRows rows = new SheetRows(book, sheet, meter);
            int found = Integer.MIN_VALUE;
            for (int position = 1; found < enough && position <= MOST_LINES && rows.next(); position++) {
                found = Math.min(enough, score.applyAsInt(rows.texts()));
                if (found > bestScore) {
                    best = new Header(sheet, position);
                    bestScore = found;
                } else if (found == enough) {
                    rivals.add(rows.sheet());
                }
            }
            rows.close();
        }
        if (!rivals.isEmpty()) {
            notes.add("The sheet " + Words.quote(sheets().get(best.sheet())) + " was read, and not "
                    + Hints.list(rivals) + ". To choose another, give " + Words.quote(parameter) + ".");
        }
        return best;
    }

    /** Spreadsheets do not tell names apart by case. A number that is no name counts the sheets from 1. */
    private int named(String name) {
        List<String> names = sheets();
        for (int sheet = 0; sheet < names.size(); sheet++) {
            if (names.get(sheet).strip().equalsIgnoreCase(name.strip())) {
                return sheet;
            }
        }
        if (name.matches("[1-9]\\d{0,5}") && Integer.parseInt(name) <= names.size()) {
            return Integer.parseInt(name) - 1;
        }
        throw new RefusedException(
                RefusedException.Reason.INVALID,
                Fault.Place.NOWHERE,
                "The workbook has no sheet " + Words.quote(name) + "."
                        + Hints.likelyOrAll(name, names, "Its sheets are"));
    }
}
