package io.skipfree.formats.sales;

import io.skipfree.formats.CaseReader;
import io.skipfree.formats.cases.CaseLimits;
import io.skipfree.formats.cases.ReadingNotes;
import io.skipfree.formats.cases.RequestShape;
import io.skipfree.formats.cases.TableFields;
import io.skipfree.formats.sales.columns.RoleFinder;
import io.skipfree.formats.sales.columns.Roles;
import io.skipfree.formats.sales.columns.TableTop;
import io.skipfree.formats.table.Rows;
import io.skipfree.formats.table.TableFile;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One uploaded table: its top and its columns' roles, and then its rows, read again if they show the decimal mark or a total of places. */
final class OpenTable {

    private static final int ROWS_SHOWN = 6;
    private static final int LONGEST_SHOWN = 80;
    private static final int MOST_COLUMNS_SHOWN = 4000;

    private static final Pattern LONG_DECIMAL = Pattern.compile("-?\\d{1,9}\\.\\d{10,30}");

    private enum Decimal {
        POINT,
        COMMA
    }

    final ReadingNotes notes = new ReadingNotes();
    final TableFields fields;

    private final CaseReader.Body body;
    private final RequestShape shape;
    private final CaseLimits limits;
    private final Meter meter;

    private @Nullable Roles roles;
    private @Nullable String sheet;
    private List<String> sheets = List.of();

    OpenTable(CaseReader.Body body, TableFields fields, RequestShape shape, CaseLimits limits, Meter meter) {
        this.body = body;
        this.fields = fields;
        this.shape = shape;
        this.limits = limits;
        this.meter = meter;
    }

    Roles roles() {
        return Objects.requireNonNull(roles);
    }

    List<String> sheets() {
        return sheets;
    }

    /** Reads the top, and gives the finder of its roles. */
    RoleFinder top() throws IOException {
        try (TableFile file = open(notes.warnings())) {
            Rows rows = rows(file);
            sheet = rows.sheet();
            sheets = file.sheets();
            roles = new Roles(TableTop.of(rows, shape, fields.whole("firstRow", 1, 1_000_000), meter));
        }
        if (sheets.size() > 1 && fields.text("sheet") == null) {
            notes.warn(
                    "Only the sheet " + Words.quote(Objects.requireNonNull(sheet))
                            + " was read. To read another, name it in the form field " + fields.name("sheet") + ".",
                    sheets.stream()
                            .filter(other -> !other.equals(sheet))
                            .limit(6)
                            .map(other ->
                                    new ReadingNotes.Offer("Read " + Words.quote(other), fields.name("sheet"), other))
                            .toList());
        }
        return new RoleFinder(roles, shape, fields, notes);
    }

    /** {@code currency} is the one that amounts must be in, or "". */
    ItemTable rows(String currency) throws IOException {
        Decimal declared = fields.choice("decimal", Decimal.values());
        char decimal = declared == null ? 0 : declared == Decimal.POINT ? '.' : ',';
        String totalPlace = null;
        while (true) {
            List<String> ofText = new ArrayList<>();
            try (TableFile file = open(ofText)) {
                ItemTable table = new ItemTable(
                        rows(file),
                        roles(),
                        new ItemTable.Setting(shape, fields, limits, decimal, currency, totalPlace),
                        meter,
                        notes);
                table.read();
                char shown = table.numbers.markToReadAgain(notes);
                if (shown != 0) {
                    decimal = shown;
                    notes.warn("Numbers such as " + (decimal == ',' ? "1.200" : "1,200")
                            + " were read as thousands, since the file's decimal mark is the "
                            + (decimal == ',' ? "comma." : "point."));
                } else if (totalPlace == null && table.places.total() != null) {
                    totalPlace = table.places.total();
                } else {
                    notes.warnings().addAll(ofText);
                    table.warn();
                    return table;
                }
            }
        }
    }

    private TableFile open(List<String> warnings) throws IOException {
        String charset = fields.text("charset");
        return TableFile.open(
                body.bytes().get(),
                charset == null ? body.contentType() : ";charset=" + charset,
                fields.text("sheet"),
                limits.meterBeside(meter),
                warnings);
    }

    private Rows rows(TableFile file) throws IOException {
        return file.fromTop(cells -> TableTop.score(cells, shape), TableTop.ENOUGH);
    }

    /** Null if the file could not be opened. */
    @Nullable
    Preview preview(@Nullable String period, @Nullable Integer total) {
        if (roles == null) {
            return null;
        }
        Roles found = roles;
        int width = Math.min(found.width(), MOST_COLUMNS_SHOWN);
        Stream<Preview.Role> own = Arrays.stream(Roles.Role.values())
                .filter(role -> !fields.ofItems()
                        || List.of(Roles.Role.ITEM, Roles.Role.LOCATION, Roles.Role.IGNORED)
                                .contains(role))
                .map(role -> new Preview.Role(Words.label(role), role.label));
        return new Preview(
                sheet,
                sheets,
                found.top.firstRow(),
                IntStream.range(0, width)
                        .mapToObj(column -> new Preview.Column(
                                TableTop.letter(column),
                                shown(found.heading(column).name()),
                                found.readAs(column)))
                        .toList(),
                Stream.concat(
                                found.top.header().stream(),
                                found.top.sample().stream().limit(ROWS_SHOWN))
                        .map(line -> new Preview.Row(
                                line.number(),
                                line.cells().stream()
                                        .limit(width)
                                        .map(OpenTable::shown)
                                        .toList()))
                        .toList(),
                Stream.concat(
                                own,
                                shape.parameters().stream()
                                        .filter(parameter -> !parameter.type().equals("array")
                                                || found.parameters().values().stream()
                                                        .anyMatch(match -> match.parameter()
                                                                .equals(parameter)))
                                        .map(parameter -> new Preview.Role(parameter.name(), parameter.label())))
                        .toList(),
                total == null ? null : found.layout(),
                period,
                total);
    }

    /** A number loses the digits past the 15 that a spreadsheet shows. */
    private static String shown(String cell) {
        if (LONG_DECIMAL.matcher(cell).matches()) {
            return ParameterCells.json(Double.parseDouble(cell))
                    .decimalValue()
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return cell.codePointCount(0, cell.length()) <= LONGEST_SHOWN
                ? cell
                : cell.substring(0, cell.offsetByCodePoints(0, LONGEST_SHOWN)) + "…";
    }
}
