package io.skipfree.formats.table;

import io.skipfree.formats.CheckedRequest;
import io.skipfree.formats.TableReading;
import io.skipfree.formats.request.RequestSettings;
import io.skipfree.formats.table.ModelHeader.Part;
import io.skipfree.formats.text.Encoding;
import io.skipfree.formats.text.Hints;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Model;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a request whose model is a table, or a table of moves and one of amounts, with its settings beside it. */
public final class TableRequest {
    private static final String LINE = "Line ";
    private static final String SECOND_TABLE =
            " The cost may be in a second table, with the columns state and action: send that as \"amounts\".";

    /** Opens the second file, once the first has been read to its end. */
    @FunctionalInterface
    public interface Opener {
        TableFile open() throws IOException;
    }

    private final RequestSettings settings;
    private final Meter meter;
    private final Faults faults;
    private final List<String> warnings;
    private final List<TableReading.Column> reading = new ArrayList<>();

    public TableRequest(RequestSettings settings, Meter meter, Faults faults, List<String> warnings) {
        this.settings = settings;
        this.meter = meter;
        this.faults = faults;
        this.warnings = warnings;
    }

    public CheckedRequest read(TableFile file, @Nullable Opener second) throws IOException {
        try {
            Rows moves = file.rows(ModelHeader::score, ModelHeader.WHOLE);
            ModelHeader header = header(moves);
            Rows amounts = second == null ? sheetOfAmounts(file, header) : null;
            checkMoves(header, moves, file, second != null || amounts != null);
            ModelCells cells = new ModelCells(header, faults);
            boolean complete = new CellReader(cells, header, moves, meter).read(warnings);
            if (amounts != null) {
                complete &= readAmounts(cells, amounts);
            } else if (second != null) {
                try (TableFile other = second.open()) {
                    complete &= readAmounts(cells, other.rows(ModelHeader::scoreOfAmounts, ModelHeader.WHOLE));
                }
            }
            if (!complete) {
                faults.throwIfAny();
            }
            cells.joinWholeNumbers();
            Model model = new TableModel(cells, meter, faults).build(settings, warnings);
            return settings.listed(
                    "csv", model, new TableReading(List.copyOf(reading), moves.sheet(), file.sheets()), warnings);
        } catch (RefusedException refused) {
            List<Fault> located =
                    refused.faults().stream().map(TableRequest::withLine).toList();
            throw located.equals(refused.faults()) ? refused : new RefusedException(refused.reason(), located);
        }
    }

    private ModelHeader header(Rows rows) {
        ModelHeader header = new ModelHeader(rows.texts(), settings.hasHorizon(), settings.limitedMeasures());
        header.warnOfUnused(warnings);
        reading.addAll(header.reading());
        return header;
    }

    /**
     * The sheet that is named for the amounts or, where the moves have no cost, one that looks like it. One that only
     * adds to a whole model may belong to another, so it is named and not read.
     */
    private @Nullable Rows sheetOfAmounts(TableFile file, ModelHeader moves) {
        String name = settings.query().text("amountsSheet");
        if (file instanceof Workbook book && (name != null || book.sheets().size() > 1)) {
            List<String> rivals = new ArrayList<>();
            Rows rows = book.rows(name, "amountsSheet", ModelHeader::scoreOfAmounts, ModelHeader.WHOLE, rivals);
            boolean looksRight = ModelHeader.scoreOfAmounts(rows.texts()) >= ModelHeader.WHOLE - 1;
            if (name != null || (looksRight && !moves.has(Part.WORTH))) {
                warnings.addAll(rivals);
                return rows;
            }
            if (looksRight) {
                warnings.add(
                        "The sheet " + Words.quote(String.valueOf(rows.sheet()))
                                + " gives amounts by state and action, but was not read. To count them, give \"amountsSheet\".");
            }
            return null;
        }
        if (name != null) {
            faults.add(Fault.Place.NOWHERE, "\"amountsSheet\" is given, but the file is text and not a workbook.");
        }
        return null;
    }

    private void checkMoves(ModelHeader header, Rows rows, TableFile file, boolean hasSecond) throws IOException {
        String head = file instanceof TextTable table ? table.text().head() : "";
        if (header.count(Part.STATE, Part.ACTION, Part.NEXT, Part.WEIGHT, Part.WORTH) < 3) {
            Misfits.refuseOtherLanguages(head);
            Misfits.refuseData(file, head);
        }
        if (header.count(Part.STATE, Part.ACTION, Part.NEXT, Part.WEIGHT, Part.WORTH) < 2) {
            throw Encoding.unreadable(
                    rows.sheet() == null
                            ? "The body is neither JSON nor a table with a header near its top. " + ModelHeader.NEEDED
                                    + " Separate them with commas, semicolons or tabs."
                            : "No sheet that was read has a model's header near its top. " + ModelHeader.NEEDED
                                    + " The sheets are " + Hints.list(file.sheets()) + ".");
        }
        String remedy = rows.sheet() == null && head.lines().count() == 1 && !head.endsWith("\n")
                ? "The body is a single line: with curl, use --data-binary, not -d."
                : ModelHeader.NEEDED + (header.has(Part.WORTH) || hasSecond ? "" : SECOND_TABLE);
        refuse(
                hasSecond
                        ? header.faults(rows.line(), remedy, Part.STATE, Part.ACTION, Part.NEXT, Part.WEIGHT)
                        : header.faults(
                                rows.line(), remedy, Part.STATE, Part.ACTION, Part.NEXT, Part.WEIGHT, Part.WORTH));
    }

    private boolean readAmounts(ModelCells cells, Rows rows) throws IOException {
        ModelHeader header = header(rows);
        String remedy = "It needs the columns state, action, and cost (or reward).";
        List<Fault> found = new ArrayList<>(
                cells.header.has(Part.WORTH)
                        ? header.faults(rows.line(), remedy, Part.STATE, Part.ACTION)
                        : header.faults(rows.line(), remedy, Part.STATE, Part.ACTION, Part.WORTH));
        for (Part part : Part.values()) {
            if (part != Part.STATE && part != Part.ACTION && header.has(part) && cells.header.has(part)) {
                found.add(new Fault(
                        Fault.Place.cell(rows.line(), header.column(part).index() + 1),
                        "The table of moves has its own column for "
                                + Words.quote(header.column(part).title())
                                + ". Keep it in one table; amounts that depend on the next state go with the moves."));
            }
        }
        refuse(found.stream().map(ModelCells::inAmounts).toList());
        cells.startSecondTable(header);
        try {
            return new CellReader(cells, header, rows, meter).read(warnings);
        } catch (RefusedException refused) {
            throw refused.reason() == RefusedException.Reason.INVALID
                    ? refused
                    : new RefusedException(
                            refused.reason(),
                            refused.faults().stream().map(ModelCells::inAmounts).toList());
        }
    }

    private void refuse(List<Fault> found) {
        found.forEach(fault -> faults.add(fault.place(), fault.detail()));
        if (!found.isEmpty()) {
            faults.throwIfAny();
        }
    }

    /** People often see only a fault's text, so it opens with the place. */
    private static Fault withLine(Fault fault) {
        Fault.Place place = fault.place();
        if (place.line() == null
                || fault.detail().startsWith(LINE)
                || fault.detail().startsWith(ModelCells.IN_AMOUNTS)) {
            return fault;
        }
        String column = place.column() == null ? "" : ", column " + place.column();
        return new Fault(place, LINE + place.line() + column + ": " + fault.detail());
    }
}
