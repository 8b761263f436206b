package io.skipfree.api.workbench;

import static io.skipfree.api.workbench.Workbench.at;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.support.ui.Select;

/** From a planner's files to a purchase list. */
class CatalogueWorkbenchTest extends InWorkbench {
    private static final String TABLE = "#cases-table";

    /** Sales that never vary. With no cost per order, the best rule orders up to what sells over the lead time and a period. */
    private static final String SALES = """
            Item,Wait,2024-01,2024-02,2024-03,2024-04
            007,1,4,4,4,4
            Écrou,2,10,10,10,10
            Washer,0,1,1,1,1
            """;

    private void dropSales(String content) {
        open("");
        page.drop("#cases", "sales.csv", content);
        browser.one(".preview");
    }

    /** With no forecast, whose own error would call for safety stock. */
    private void giveCosts() {
        page.choose("/model/demand/forecast", "None: as often as in the past");
        page.choose("/model/shortage", "backlog");
        page.type("/model/holdingCost", "1");
        page.type("/model/shortageCost", "9");
    }

    private Select role(String letter) {
        return new Select(page.unfolded("select[data-column=" + letter + "]"));
    }

    @Test
    void salesAndAFileOfItemsGiveAPurchaseListThatIsSortedSearchedAndSaved() throws IOException {
        dropSales(SALES);
        assertThat(browser.texts(".preview tbody td:nth-child(2)")).containsExactly("Item", "007", "Écrou", "Washer");
        assertThat(role("B").getFirstSelectedOption().getText()).isEqualTo("Not used");
        role("B").selectByVisibleText("Lead time");
        page.drop("#items", "stock.csv", "Item,Unit cost,On hand\n007,50,3\nÉcrou,2,10\nWasher,1,6\n");
        browser.awaitText("caption", "How the second file was read");
        page.type("/name", "Spares");
        giveCosts();
        String id = page.solve();

        assertThat(browser.text("#counts")).isEqualTo("3 of 3 items solved.");
        assertThat(page.column(TABLE, "Order up to")).containsExactly("8", "30", "1");
        assertThat(page.column(TABLE, "Order now")).containsExactly("5", "20", "0");
        assertThat(browser.text(".totals")).containsPattern("Value of the orders\\s+290");
        assertThat(browser.barriers()).isEmpty();

        page.press("Value of the order");
        browser.await(window -> page.column(TABLE, "Item").equals(List.of("Washer", "Écrou", "007")));
        browser.one(TABLE + " [type=search]").sendKeys("écr");
        browser.awaitText(TABLE + " [role=status]", "1 row");
        Path csv = page.download("Download CSV");
        assertThat(csv).hasFileName("Spares-items-" + id.substring(id.length() - 6) + ".csv");
        assertThat(Files.readAllLines(csv))
                .satisfiesExactly(
                        header ->
                                assertThat(header).isEqualTo("\ufeff" + String.join(",", page.contents(TABLE + " th"))),
                        row -> assertThat(row).startsWith("Écrou,"));

        browser.one(TABLE + " [type=search]")
                .sendKeys(Keys.BACK_SPACE.toString().repeat(3));
        browser.awaitText(TABLE + " [role=status]", "3 rows");
        assertThat(partsOf(page.download("Download .xlsx")))
                .containsPattern("(?s)Washer.*Écrou.*007")
                .contains("<autoFilter", "Shared inputs", "Shortage cost");

        browser.reset();
        open("#/batches/" + id);
        browser.awaitText("#items-hint", "Choose stock.csv again");
        page.drop("#cases", "sales.csv", SALES);
        browser.awaitText("#cases-hint", "Drop or choose another");
        assertThat(page.refusal()).contains("stock.csv");
    }

    private static String partsOf(Path workbook) throws IOException {
        StringBuilder text = new StringBuilder();
        try (ZipFile zip = new ZipFile(workbook.toFile())) {
            for (var entry : zip.stream().toList()) {
                text.append(new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
            }
        }
        return text.toString();
    }

    @Test
    void rolesHoldForAMendedFileAndAreTakenBackFromOneWithOtherColumns() {
        dropSales(SALES);
        role("B").selectByVisibleText("Lead time");
        browser.one(at("/model/leadTime") + "[placeholder='From the file']");

        page.drop("#cases", "mended.csv", SALES + "Bolt,1,2,2,2,2\n");
        browser.awaitText("#size", "Read 4 items, by month.");
        assertThat(role("B").getFirstSelectedOption().getText()).isEqualTo("Lead time");

        page.drop("#cases", "next.csv", "Item,2024-01,2024-02,2024-03,2024-04,2024-05\n007,4,4,4,4,4\n");
        browser.awaitText(".taken-back", "next.csv has other headings");
        browser.await(window ->
                role("B").getFirstSelectedOption().getDomAttribute("value").equals("history"));
    }

    @Test
    void eachSuggestedFieldIsOneClickAndCanBeTakenBack() {
        dropSales("""
                item,date,type,qty
                A1,2024-01-01,Purchase Receipt,8
                A1,2024-01-31,Delivery Note,-5
                A1,2024-02-29,Delivery Note,-5
                A1,2024-03-02,Purchase Receipt,8
                A1,2024-03-31,Delivery Note,-5
                """);
        assertThat(browser.text(".files"))
                .contains("“Period”", "“Sales are” to “The negative quantities”")
                .doesNotContain("form field", "sign=");

        page.press("Count by the month");
        page.awaitGone("#faults");
        page.press("Only \"Delivery Note\" is a sale");
        browser.awaitText(".chips", "type=Delivery Note");
        giveCosts();
        page.solve();
        assertThat(page.column(TABLE, "Order up to")).containsExactly("5");

        page.press("Remove Keep only rows where");
        browser.one("#stale");
        assertThat(browser.text(".chips")).doesNotContain("Delivery Note");
    }

    @Test
    void aTableOfParametersTakesNothingFromTheExampleAndSaysWhatARowLacks() {
        dropSales("""
                Item,Mean,Lead time,Cost per order,Unmet demand,Holding cost,Shortage cost
                Whole,6,2,20,backlog,1,9
                Error,6,#N/A,20,backlog,1,9
                Unknown,6,n/a,20,backlog,1,9
                Cut,6
                Blank,6,,20,backlog,1,9
                """);
        assertThat(browser.all("form .field.number input"))
                .isNotEmpty()
                .allMatch(field -> field.getDomProperty("value").isEmpty());
        page.type("/model/leadTime", "2");
        page.solve();

        assertThat(page.contents(TABLE + " th")).startsWith("Item", "Status", "Reason", "Warnings");
        assertThat(page.column(TABLE, "Status"))
                .containsExactly("Certified", "Failed", "Failed", "Failed", "Certified");
        assertThat(page.column(TABLE, "Reason").subList(1, 4)).allMatch(reason -> reason.contains("Lead time"));
        assertThat(page.column(TABLE, "Warnings")).startsWith("0").endsWith("1");
        assertThat(page.column(TABLE, "What to check").get(4)).contains("“Lead time”", "shared");
        List<String> levels = page.column(TABLE, "Order up to");
        assertThat(levels.get(4)).isEqualTo(levels.get(0));

        WebElement name = browser.one(TABLE + " td");
        int left = name.getRect().x;
        assertThat((Long) browser.driver.executeScript(
                        "const box = arguments[0].closest('.scroll'); box.scrollLeft = 300; return box.scrollLeft",
                        name))
                .isEqualTo(300);
        assertThat(name.getRect().x).isEqualTo(left);
    }
}
