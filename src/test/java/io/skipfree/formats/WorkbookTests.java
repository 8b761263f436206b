package io.skipfree.formats;

import static io.skipfree.formats.Requests.describe;
import static io.skipfree.formats.Requests.onlyFault;
import static io.skipfree.formats.Requests.refusal;
import static io.skipfree.formats.Workbooks.sheet;
import static io.skipfree.formats.Workbooks.workbook;
import static io.skipfree.formats.Workbooks.zip;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models in workbooks, and in two tables. */
class WorkbookTests {
    private static final String MOVES = CsvTests.CLEAN.replaceAll(",\\w+\n", "\n");
    private static final String AMOUNTS = "stateFrom,action,cost\nbusy,fast,3\nidle,wait,0\nbusy,slow,2\n";
    private static final String ONE_STATE = "state,action,next,probability,cost\ns,a,s,1,%s";

    private static SolveRequest read(byte[] body, Map<String, String> query) {
        return Requests.read(body, null, query, ReadLimits.DEFAULT, SizeGuard.NONE);
    }

    private static SolveRequest twoFiles(byte[] moves, byte[] amounts) {
        byte[] both = Arrays.copyOf(moves, moves.length + amounts.length);
        System.arraycopy(amounts, 0, both, moves.length, amounts.length);
        return read(both, Map.of("amountsAt", Integer.toString(moves.length)));
    }

    @Test
    void theSheetWithAModelIsFoundOrChosen() {
        byte[] book = workbook(
                "",
                "Notes",
                sheet("About,this"),
                ".Old",
                sheet(ONE_STATE.formatted(1)),
                "Model",
                sheet("A title\n\n" + CsvTests.CLEAN.replace("0.3,0", "0.3,0,,a note")),
                "Other",
                sheet(ONE_STATE.formatted(2)));
        SolveRequest found = read(book, Map.of());
        assertThat(describe(found)).isEqualTo(Requests.DESCRIBED);
        assertThat(found.warnings()).singleElement().asString().contains("\"Model\" was read, and not \"Other\"");
        assertThat(found.table().sheet()).isEqualTo("Model");
        assertThat(found.table().sheets()).containsExactly("Notes", ".Old", "Model", "Other");
        assertThat(read(book, Map.of("sheet", "other")).model().amount(0, 0)).isEqualTo(2);
        assertThat(read(book, Map.of("sheet", "2")).model().amount(0, 0)).isEqualTo(1);
        assertThat(onlyFault(() -> read(book, Map.of("sheet", "Modle"))).detail())
                .contains("Did you mean \"Model\"?");
        assertThat(onlyFault(() -> read(book, Map.of("sheet", "Notes"))).detail())
                .contains("No sheet that was read");
        assertThat(onlyFault(() -> Requests.csv(CsvTests.CLEAN, Map.of("sheet", "1")))
                        .detail())
                .contains("not a workbook");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            1.234 ; 1.234
            0.69999999999999996 ; 0.7
            |><v>1.5E-25</v> ; 1.5e-25
            |><f>A1*2</f><v>12.5</v> ; 12.5
            |t='str'><f>A1</f><v>$12</v> ; 12
            |s='1'><v>0.07</v> ; 0.07
            |s='4'><v>3.5</v> ; 3.5
            """)
    void aCellGivesItsNumberOrItsSavedResult(String cell, double number) {
        assertThat(read(workbook(ONE_STATE.formatted(cell)), Map.of()).model().amount(0, 0))
                .isEqualTo(number);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            |><f>A1*2</f> ; has not been calculated
            |t='e'><f>1/0</f><v>#DIV/0!</v> ; "#DIV/0!", which is not a finite number
            |s='2'><v>45323</v> ; "2024-02-01", which is not a finite number
            |t='b'><v>1</v> ; "TRUE", which is not a finite number
            """)
    void otherCellsAreNoNumbers(String cell, String detail) {
        assertThat(onlyFault(() -> read(workbook(ONE_STATE.formatted(cell)), Map.of()))
                        .detail())
                .startsWith("Line 2, column 5: ")
                .contains(detail);
    }

    @Test
    void theZeroThatAProgramSavesForAFormulaIsNoResult() {
        String sheet = sheet(ONE_STATE.formatted("|><f>A1*2</f><v>0</v>"));
        assertThat(read(workbook("", "M", sheet), Map.of()).model().amount(0, 0))
                .isZero();
        assertThat(onlyFault(() -> read(workbook("<calcPr fullCalcOnLoad=\"1\"/>", "M", sheet), Map.of()))
                        .detail())
                .contains("has not been calculated");
    }

    @Test
    void namesAndPercentagesAreReadAsTheyAreShown() {
        assertThat(describe(read(workbook("""
                state,action,next,probability (%),cost
                |s='3'><v>71</v>,1.1000000000000001,0071,|s='1'><v>0.75</v>,1
                |s='3'><v>71</v>,1.1000000000000001,2.0,25,1
                2,a_x005F_x0041__x000D_,|s='3'><v>71</v>,100,0
                """.replace("0071", "|t='inlineStr'><is><t>0071</t></is>")), Map.of())))
                .isEqualTo("DISCRETE COST\n0071 1.1 1.0 {2=0.25}\n2 a_x0041_ 0.0 {0071=1.0}");
    }

    @Test
    void movesAndAmountsMayBeTwoFilesOrTwoSheets() {
        byte[] book = workbook("", "Costs", sheet(AMOUNTS), "Moves", sheet(MOVES));
        for (SolveRequest request : List.of(
                read(book, Map.of()),
                read(book, Map.of("sheet", "Moves", "amountsSheet", "Costs")),
                twoFiles(MOVES.getBytes(UTF_8), AMOUNTS.replace(',', ';').getBytes(StandardCharsets.UTF_16)),
                twoFiles(MOVES.strip().getBytes(UTF_8), workbook(AMOUNTS)),
                twoFiles(workbook(MOVES), AMOUNTS.getBytes(UTF_8)))) {
            assertThat(describe(request)).isEqualTo(Requests.DESCRIBED);
            assertThat(request.warnings()).isEmpty();
        }
        assertThat(onlyFault(() -> Requests.csv(MOVES)).detail()).contains("second table");
    }

    @Test
    void aSheetThatAddsToAWholeModelIsNamedUntilItIsAskedFor() {
        byte[] book =
                workbook("", "Model", sheet(CsvTests.CLEAN), "Times", sheet("state,action,duration\nbusy,slow,4"));
        assertThat(read(book, Map.of()).warnings()).singleElement().asString().contains("\"Times\"", "amountsSheet");
        assertThat(describe(read(book, Map.of("amountsSheet", "Times")))).contains("{idle=0.4} lasts 4.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            busy,slow,2\\n | `` | Line 4: State "busy", action "slow": none of its rows has a cost
            slow,2 | slow,2\\nbusy,slow,5 | In the table of amounts, line 5, column 3: State "busy", action "slow": the cost is 5 here but 2
            slow,2 | slow,2\\nbusy,off,5 | In the table of amounts, line 5, column 2: State "busy", action "off": the table of moves has no row
            slow,2 | slow,two | In the table of amounts, line 4, column 3
            cost | price | In the table of amounts, line 1: The header has no column "cost"
            cost | cost,next | amounts that depend on the next state go with the moves
            """)
    void aFaultSaysWhichTableItIsIn(String right, String wrong, String detail) {
        byte[] amounts = AMOUNTS.replace(right.translateEscapes(), wrong.translateEscapes())
                .getBytes(UTF_8);
        assertThat(onlyFault(() -> twoFiles(MOVES.getBytes(UTF_8), amounts)).detail())
                .contains(detail);
    }

    @Test
    void whatAWorkbookInflatesToIsCappedAndCounted() {
        byte[] book = workbook(CsvTests.CLEAN + "#" + " ".repeat(3_000_000));
        assertThat(book).hasSizeLessThan(10_000);
        RefusedException refusal = refusal(() ->
                Requests.read(book, null, Map.of(), new ReadLimits(32, 1000, 99, 99, 60, 1_000_000), SizeGuard.NONE));
        assertThat(refusal.reason()).isEqualTo(RefusedException.Reason.TOO_LARGE);
        assertThat(refusal.getMessage()).contains("unpacks", "1,000,000 bytes");
        double[] most = {0};
        Requests.read(book, null, Map.of(), ReadLimits.DEFAULT, (size, peak) -> most[0] = peak);
        assertThat(most[0]).isGreaterThan(6_000_000);
    }

    @Test
    void damagedWorkbooksAreRefusedAndNeverCrash() {
        byte[] whole = workbook(CsvTests.CLEAN);
        String sheet = sheet(CsvTests.CLEAN);
        for (byte[] damaged : List.of(
                Arrays.copyOf(whole, whole.length / 2),
                workbook("", "M", sheet.replace("r=\"B3\"", "r=\"ZZZZZZ3\"")),
                workbook("", "M", sheet.substring(0, sheet.length() - 100)))) {
            assertThat(refusal(() -> read(damaged, Map.of())).getMessage()).contains("damaged");
        }
        assertThat(refusal(() -> read(zip(Map.of("content.xml", "<a/>")), Map.of()))
                        .getMessage())
                .contains(".ods");
        Random random = new Random(3);
        for (int trial = 0; trial < 400; trial++) {
            byte[] body = trial % 2 == 0 ? whole.clone() : sheet.getBytes(UTF_8);
            body[random.nextInt(body.length)] = (byte) random.nextInt(trial % 2 == 0 ? 256 : 128);
            try {
                read(trial % 2 == 0 ? body : workbook("", "M", new String(body, UTF_8)), Map.of());
            } catch (RefusedException expected) {
                assertThat(expected.getMessage()).isNotBlank();
            }
        }
    }

    @Test
    void resultsAreWrittenWithTextAsTextAndNumbersAsNumbers() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (StatesWriter states = new StatesWriter(out, true, true, true)) {
            states.row("007", "=1+1 <&>", -1.5, Double.NaN, 2.0, Map.of("a\"b", 0.25));
            for (int state = 0; state < 2500; state++) {
                states.row("s" + state, "a\u0001", state, 0, null, null);
            }
        }
        try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(out.toByteArray()))) {
            List<Row> rows = book.getFirstSheet().read();
            assertThat(rows).hasSize(2502);
            assertThat(rows.get(0).stream().map(cell -> cell.getText()))
                    .containsExactly("state", "action", "value", "probability", "gain", "mix");
            assertThat(rows.get(1).stream().map(cell -> cell == null ? "" : cell.getType() + " " + cell.getText()))
                    .containsExactly(
                            "STRING 007",
                            "STRING =1+1 <&>",
                            "NUMBER -1.5",
                            "",
                            "NUMBER 2.0",
                            "STRING {\"a\\\"b\":0.25}");
            assertThat(rows.get(2501).getCellText(0)).isEqualTo("s2499");
        }
    }

    /** Readers that stream believe the stated extent, and take _x0041_ for a letter (ECMA-376 part 1, 22.9.2.19). */
    @Test
    void aWrittenSheetStatesItsExtentAndEscapesWhatLooksLikeAnEscape() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (TableWriter table = TableWriter.workbook(out, "States", List.of("state", "value"))) {
            table.row(List.of("P_x0041_Q", 1));
            table.row(List.of("R", 2));
        }

        try (ZipFile book = ZipFile.builder().setByteArray(out.toByteArray()).get()) {
            assertThat(new String(
                            book.getInputStream(book.getEntry("xl/worksheets/sheet1.xml"))
                                    .readAllBytes(),
                            UTF_8))
                    .contains("<dimension ref=\"A1:B3\"", "P_x005F_x0041_Q");
        }
    }
}
