package io.skipfree.formats.table;

import io.skipfree.formats.text.Encoding;
import io.skipfree.formats.text.Hints;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An .xlsx file. Its index is at its end, so the archive is held in memory; its sheets are streamed from there. */
final class Workbook implements TableFile {
    /** Ours and the library's, each with the buffer that it grew in. */
    private static final int COPIES = 4;

    private static final int MOST_SEARCHED = 100;
    private static final int CHUNK_BYTES = 1 << 16;
    private static final int MOST_BYTES = 1 << 30;

    private final ReadableWorkbook book;
    private final boolean neverCalculated;
    private final @Nullable String chosen;
    private final List<String> warnings;

    Workbook(InputStream body, @Nullable String chosen, Meter meter, List<String> warnings) throws IOException {
        this.chosen = chosen;
        this.warnings = warnings;
        byte[] archive = readAll(body, meter);
        WorkbookScan scan;
        try {
            scan = new WorkbookScan(archive, meter);
        } catch (IOException malformed) {
            throw damaged();
        }
        neverCalculated = scan.neverCalculated();
        try {
            book = new ReadableWorkbook(new ByteArrayInputStream(archive), new ReadingOptions(scan.hasStyles(), true));
        } catch (IOException | RuntimeException malformed) {
            throw damaged();
        }
    }

    static RefusedException damaged() {
        return Encoding.unreadable("The workbook is damaged or cut off. Open it, save it again as .xlsx, and send the"
                + " whole file; with curl, use --data-binary.");
    }

    @Override
    public List<String> sheets() {
        return book.getSheets().map(Sheet::getName).toList();
    }

    @Override
    public Rows rows(ToIntFunction<List<String>> score, int enough) {
        return rows(chosen, "sheet", score, enough, warnings);
    }

    @Override
    public Rows fromTop(ToIntFunction<List<String>> score, int enough) {
        return open(named(Objects.requireNonNull(rows(score, enough).sheet())));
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
        List<Sheet> sheets = name != null
                ? List.of(named(name))
                : book.getSheets()
                        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                        .limit(MOST_SEARCHED)
                        .toList();
        if (sheets.isEmpty()) {
            throw damaged();
        }
        Sheet best = sheets.get(0);
        int bestScore = Integer.MIN_VALUE;
        int bestPosition = 0;
        List<String> rivals = new ArrayList<>();
        for (Sheet sheet : sheets) {
            SheetRows rows = open(sheet);
            int found = Integer.MIN_VALUE;
            for (int position = 1; found < enough && position <= MOST_LINES && rows.next(); position++) {
                found = Math.min(enough, score.applyAsInt(rows.texts()));
                if (found > bestScore) {
                    best = sheet;
                    bestScore = found;
                    bestPosition = position;
                } else if (found == enough) {
                    rivals.add(sheet.getName());
                }
            }
        }
        if (!rivals.isEmpty()) {
            notes.add("The sheet " + Words.quote(best.getName()) + " was read, and not " + Hints.list(rivals)
                    + ". To choose another, give " + Words.quote(parameter) + ".");
        }
        SheetRows rows = open(best);
        for (int position = 0; position < bestPosition; position++) {
            rows.next();
        }
        return rows;
    }

    @Override
    public void close() throws IOException {
        book.close();
    }

    /** Spreadsheets do not tell names apart by case. A number that is no name counts the sheets from 1. */
    private Sheet named(String name) {
        return book.getSheets()
                .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(name.strip()))
                .findFirst()
                .or(() -> name.matches("[1-9]\\d{0,5}") ? book.getSheet(Integer.parseInt(name) - 1) : Optional.empty())
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Reason.INVALID,
                        Fault.Place.NOWHERE,
                        "The workbook has no sheet " + Words.quote(name) + "."
                                + Hints.likelyOrAll(name, sheets(), "Its sheets are")));
    }

    private SheetRows open(Sheet sheet) {
        try {
            return new SheetRows(sheet, neverCalculated);
        } catch (IOException | RuntimeException malformed) {
            throw damaged();
        }
    }

    private static byte[] readAll(InputStream body, Meter meter) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        byte[] chunk = new byte[CHUNK_BYTES];
        for (int count = body.read(chunk); count >= 0; count = body.read(chunk)) {
            if (all.size() > MOST_BYTES) {
                throw new RefusedException(
                        RefusedException.Reason.TOO_LARGE,
                        Fault.Place.NOWHERE,
                        "The workbook is larger than 1 GB. Save its sheet as CSV, which is streamed.");
            }
            meter.scratch((long) COPIES * count);
            all.write(chunk, 0, count);
        }
        return all.toByteArray();
    }
}
