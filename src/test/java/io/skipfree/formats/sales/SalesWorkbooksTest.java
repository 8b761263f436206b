package io.skipfree.formats.sales;

import static io.skipfree.formats.Workbooks.parts;
import static io.skipfree.formats.Workbooks.sheet;
import static io.skipfree.formats.Workbooks.workbook;
import static io.skipfree.formats.Workbooks.zip;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sound workbooks, as spreadsheets and programs save them. */
class SalesWorkbooksTest {

    private static String date(LocalDate day) {
        return "|s='2'><v>" + ChronoUnit.DAYS.between(LocalDate.of(1899, 12, 30), day) + "</v>";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', commentCharacter = '!', quoteCharacter = '`', textBlock = """
            sku,date,qty~A,|t='d'><v>2024-01-15T00:00:00</v>,1~A,|t='d'><v>2024-02-15</v>,2 # A=[1,2] #
            item,|s='2'><v>45292</v>,|s='2'><v>45323</v>~|s='3'><v>71</v>,1,2 # 0071=[1,2] #
            ,2023,,2024,~item,Nov,Dec,Jan,Feb~A,1,2,3,4 # A=[1,2,3,4] #
            item,2023,,2024,~,11,12,1,2~A,1,2,3,4 # A=[1,2,3,4] #
            Sales by month~~item,2023,,,2024~,Q4,,,Q1~,Nov,Dec,Total,Jan~A,1,2,3,4 # A=[1,2,4] # Total
            item,Units,,Value,~,Jan-24,Feb-24,Jan-24,Feb-24~A,1,2,40,80 # A=[1,2] # Value
            item,Jan,Feb,Total~A,1,2,|><f>SUM(B2:C2)</f> # A=[1,2] # "Total"
            item,Jan,Feb~A,1,2~Total,|><f>SUM(B2:B2)</f>,|><f>SUM(C2:C2)</f> # A=[1,2] # totals
            item,Jan,Feb~A,1,2~Everything,|><f>SUM(B2:B2)</f>,|><f>SUBTOTAL(9;C2:C2)</f> # A=[1,2] # totals
            item,Jan,Feb~A,1,|><f>B2*2</f> # refused # not been calculated
            item,Jan,Feb~A,1,|><f>B2*2</f><v>2</v>~B,1.234,2 # A=[1,2] B=[1.234,2] #
            """)
    void areRead(String table, String histories, String mention) {
        Sales.of(workbook(table.replace('~', '\n')), "period=month").expect(Sales::histories, histories, mention);
    }

    @Test
    void aUnitThatOnlyTheFormatShowsIsConverted() {
        Sales.of(workbook("item,Lead time,Week 1,Week 2\nA,|s='4'><v>21</v>,1,2"), null)
                .expect(Sales::parameters, "A=leadTime:3", "from days");
    }

    @Test
    void strictOpenXmlIsRead() {
        Map<String, String> parts = parts("", "Sales", sheet("item,Jan,Feb\nA,1,2"));
        parts.replaceAll((name, xml) -> xml.replace(
                        "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
                        "http://purl.oclc.org/ooxml/officeDocument/relationships")
                .replaceFirst(
                        "^<(workbook|worksheet|styleSheet)",
                        "$0 xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main'"));

        Sales.of(zip(parts), null).expect(Sales::histories, "A=[1,2]", null);
    }

    @Test
    void theOldBinaryFormatIsRead() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            CellStyle dated = book.createCellStyle();
            dated.setDataFormat((short) 14);
            Sheet sheet = book.createSheet("Sales");
            Row header = sheet.createRow(0);
            Row item = sheet.createRow(1);
            header.createCell(0).setCellValue("item");
            item.createCell(0).setCellValue("Écrou");
            for (int month = 1; month <= 3; month++) {
                header.createCell(month).setCellValue(LocalDate.of(2024, 4 - month, 1));
                header.getCell(month).setCellStyle(dated);
                item.createCell(month).setCellValue(month / 2.0);
            }
            book.write(bytes);
        }

        Sales.of(bytes.toByteArray(), "period=month").expect(Sales::histories, "Écrou=[1.5,1,0.5]", null);
    }

    /** An American spreadsheet opens a file of dd/mm/yyyy: it swaps the days up to the 12th, and leaves the rest as text. */
    @Test
    void datesThatWereHalfConvertedArePutBack() {
        String rows = LocalDate.of(2024, 1, 1)
                .datesUntil(LocalDate.of(2024, 4, 1))
                .map(day -> day.getDayOfMonth() <= 12
                        ? date(LocalDate.of(2024, day.getDayOfMonth(), day.getMonthValue()))
                        : "%td/%<tm/%<tY".formatted(day))
                .collect(Collectors.joining(",1\nA,", "sku,date,qty\nA,", ",1"));

        Sales.of(workbook(rows), "period=month").expect(Sales::histories, "A=[31,29,31]", "swapped");
    }

    /** Typed into a spreadsheet in 2025, Jan-23 becomes 23 January 2025. */
    @Test
    void yearsThatWereTakenForDaysArePutBack() {
        String header = IntStream.range(0, 14)
                .mapToObj(month -> date(LocalDate.of(2025, 1 + month % 12, 23 + month / 12)))
                .collect(Collectors.joining(","));

        Sales.of(workbook("item," + header + "\nA,1,2,3,4,5,6,7,8,9,10,11,12,13,14"), null)
                .expect(Sales::histories, "A=[1,2,3,4,5,6,7,8,9,10,11,12,13,14]", "from 2023-01 to 2024-02");
    }

    @Test
    void thePreviewShowsNumbersAsASpreadsheetDoesAndEachColumnsRole() {
        Preview preview = Sales.of(workbook("item,Unit cost,Jan,Feb\nA,0.37473700000000004,1,2"), null)
                .checked()
                .preview();

        assertThat(preview.rows().get(1).cells()).containsExactly("A", "0.374737", "1", "2");
        assertThat(preview.columns())
                .extracting(Preview.Column::readAs)
                .containsExactly("item", "unitCost", "history", "history");
        assertThat(preview.roles())
                .extracting(Preview.Role::role)
                .contains("leadTime")
                .doesNotContain("demand.history", "demand.pool");
    }
}
