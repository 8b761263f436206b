package io.skipfree.api.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient.Reply;
import io.skipfree.formats.ReadLimits;
import io.skipfree.formats.table.Rows;
import io.skipfree.formats.table.TableFile;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.SizeGuard;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/**
 * From two files to the orders. The rules are Zheng and Federgruen's (1991): (6, 40) at 35.022 for a mean of 10, (15, 65)
 * at 50.406 for 21, and (55, 74) at 78.402 for 64. Purchases come on top.
 */
class PurchaseListTest {

    private static final RunningService SERVICE = RunningService.shared();

    private static final String STOCK =
            "{name: 'Spares/März', model: {type: 'periodic-inventory', shortage: 'backlog', holdingCost: 1, shortageCost: 9, setupCost: 64}}";

    private static String batch;

    @BeforeAll
    static void solve() {
        batch = new BatchForm(STOCK)
                .file("cases", "item,Mean,Unit cost\nÉcrou,10,2\n=Bolt,21,0.5\nNut,64,1\nWasher,#N/A,1\nPin,10,\n")
                .file(
                        "items",
                        "item;On hand;On order;Owed\nÉcrou;5;0;1\n=Bolt;0;12;3\nNut;50;6;0\nWasher;1;0;0\nPin;6;0;0\n")
                .field("period", "week")
                .solve(SERVICE);
    }

    private static List<String> column(JsonNode table, String key) {
        int at = table.get("columns").findValuesAsString("key").indexOf(key);
        return table.get("rows")
                .valueStream()
                .map(row -> row.get(at).asString(""))
                .toList();
    }

    private static List<List<String>> sheet(String path, String name) throws IOException {
        List<List<String>> all = new ArrayList<>();
        try (InputStream bytes = URI.create(SERVICE.url(path))
                        .toURL()
                        .openConnection(Proxy.NO_PROXY)
                        .getInputStream();
                TableFile file = TableFile.open(
                        bytes, null, name, new Meter(ReadLimits.DEFAULT, SizeGuard.NONE), new ArrayList<>())) {
            for (Rows rows = file.fromTop(cells -> 1, 1); rows.next(); ) {
                all.add(rows.texts());
            }
        }
        return all;
    }

    @Test
    void theOrdersAreSortedByValueWithTheFailuresLast() {
        JsonNode table =
                SERVICE.get(batch + "/table?sort=orderValue&order=desc").json();

        assertThat(table.get("columns").findValuesAsString("key"))
                .startsWith(
                        "name",
                        "status",
                        "error",
                        "warningCount",
                        "orderNow",
                        "orderValue",
                        "reorderPoint",
                        "orderUpTo",
                        "gain");
        assertThat(column(table, "name")).containsExactly("Écrou", "=Bolt", "Nut", "Washer", "Pin");
        assertThat(column(table, "orderNow")).containsExactly("36", "56", "0", "", "34");
        assertThat(column(table, "orderValue")).containsExactly("72.0", "28.0", "0.0", "", "");
        assertThat(column(table, "error").get(3)).contains("#N/A");
    }

    @Test
    void theTotalsAreOfTheWholeCatalogueAndSayWhatTheyLeaveOut() {
        JsonNode table = SERVICE.get(batch + "/table?search=nut").json();
        Map<String, Double> totals = new LinkedHashMap<>();
        table.get("totals")
                .forEach(total -> totals.put(
                        total.get("heading").asString(), total.get("value").asDouble()));

        assertThat(column(table, "name")).containsExactly("Nut");
        assertThat(totals)
                .containsEntry("Items to order now", 3.0)
                .containsEntry("Value of the orders", 100.0)
                .containsEntry("Orders with no unit cost, and so no value", 1.0)
                .containsEntry("Items that these totals leave out", 1.0);
        assertThat(totals.get("Cost per week")).isCloseTo(2 * 35.022 + 50.406 + 78.402 + 20 + 10.5 + 64, within(0.003));
    }

    @Test
    void theWorkbookHasTheTotalsOverTheScreensTableAndRecordsTheInputs() throws IOException {
        String path = batch + "/table.xlsx?sort=orderNow&order=desc&search=t";
        List<List<String>> rows = sheet(path, "Items");
        JsonNode screen = SERVICE.get(path.replace(".xlsx", "")).json();
        int header = rows.indexOf(screen.get("columns").findValuesAsString("heading"));

        assertThat(rows.get(0)).startsWith("Items to order now", "3");
        assertThat(header).isGreaterThan(screen.get("totals").size());
        assertThat(rows.stream().skip(header + 1).map(row -> row.get(0))).isEqualTo(column(screen, "name"));
        assertThat(column(screen, "name")).startsWith("=Bolt", "Écrou");
        assertThat(sheet(path, "Shared inputs"))
                .contains(List.of("Shortage cost", "9"), List.of("File: Period", "week"));
    }

    @Test
    void theCsvOpensInExcelWithItsAccentsAndRunsNoFormula() {
        Reply file = SERVICE.get(batch + "/table.csv?sort=name");

        assertThat(file.text()).startsWith("\uFEFFItem,Status,").contains("\n'=Bolt,Certified,", "\nÉcrou,");
        assertThat(file.header("Content-Disposition")).contains("Spares_M%C3%A4rz-items.csv");
        assertThat(SERVICE.get(batch + "/table?sort=price").problem(400, "bad-parameter"))
                .contains("orderValue");
    }

    /** With a mean of 6, the optimum under this limit tosses a coin, and the rule nearest to it fills only 97.65%. */
    @Test
    void underALimitTheFirstColumnsHaveTheRuleThatMeetsIt() {
        String limited = new BatchForm(
                        "{model: {type: 'periodic-inventory', shortage: 'backlog', leadTime: 1, holdingCost: 1, setupCost: 20},"
                                + " constraints: [{measure: 'fillRate', atLeast: 0.98}]}")
                .file("cases", "item,Mean\nA,6\nnever sold,0\n")
                .solve(SERVICE);

        assertThat(SERVICE.get(limited + "/cases.csv").text().lines())
                .satisfiesExactly(
                        header -> assertThat(header)
                                .startsWith("name,status,reorderPoint,orderUpTo,advice,advice.gain,")
                                .contains(",plain.reorderPoint,"),
                        sold -> assertThat(sold)
                                .startsWith("A,succeeded,13,25,")
                                .contains("up to 25.\",16.91"),
                        dead -> assertThat(dead).startsWith("never sold,succeeded,-1,0,"));
    }

    /** Zipkin's (2008) case has 38,082 states and the optimum 10.79. With one period more it has several times as many. */
    @Test
    void aCaseThatAllowsItIsSimulatedOnlyIfItIsLarge() {
        String lost = new BatchForm(
                        "{model: {type: 'periodic-inventory', demand: {mean: 5}, shortage: 'lost', holdingCost: 1, shortageCost: 39}, options: {approximate: true}}")
                .file("cases", "item,leadTime\nnear,4\nfar,5\n")
                .solve(SERVICE);
        JsonNode cases = SERVICE.get(lost + "/cases").json().get("cases");

        assertThat(column(SERVICE.get(lost + "/table").json(), "status")).containsExactly("Certified", "Simulated");
        assertThat(cases.at("/0/result/gain").asDouble()).isCloseTo(10.79, within(0.005));
        assertThat(cases.at("/0/result/advice/gain").asDouble(0)).isBetween(10.78, 10.79 * 1.02);
        assertThat(cases.at("/1/warnings").toString()).contains("Sent as a job");
    }

    @Test
    void aCaseKeepsAPolicyThatIsTooLongToList() {
        String pool =
                "{model: {type: 'server-pool', capacity: 60, arrivalRate: 5, serviceRate: 1, maxServers: 9, startupTime: 0.5,"
                        + " serverCost: 1, holdingCost: 1, lossCost: 50}}";
        JsonNode job = SERVICE.solve(Requests.json(pool).toString());
        String cases =
                new BatchForm(pool).file("cases", "name,arrivalRate\nusual,5\n").solve(SERVICE) + "/cases";

        assertThat(job.at("/result/advice/thresholds")).isNotEmpty();
        assertThat(SERVICE.get(cases).json().at("/cases/0/result/advice")).isEqualTo(job.at("/result/advice"));
        assertThat(SERVICE.get(cases + ".csv").text())
                .contains(job.at("/result/advice/sentence").asString());
    }

    @Test
    void aRefusalComesWithThePreviewAndFieldsThatAnswerIt() {
        BatchForm form = new BatchForm(STOCK)
                .file(
                        "cases",
                        "sku,type,site,date,qty\nA,Sale,N,2024-01-05,1\nA,Gift,S,2024-02-06,2\nA,Scrap,N,2024-02-06,4\n");
        Reply refused = form.post(SERVICE, "/v1/batches/validate");

        assertThat(refused.status()).isEqualTo(422);
        assertThat(refused.json().at("/preview/columns").findValuesAsString("readAs"))
                .containsExactly("item", "ignored", "ignored", "date", "quantity");
        assertThat(refused.json().get("suggestions").findValuesAsString("period"))
                .containsExactly("day", "week", "month");

        form.field("period", "month")
                .field("where", "type=Sale")
                .field("where", "type=Gift")
                .field("locationColumn", "site");
        assertThat(SERVICE.get(form.solve(SERVICE) + "/cases")
                        .json()
                        .get("cases")
                        .valueStream()
                        .map(each -> each.get("name").asString()))
                .containsExactly("A @ N", "A @ S");
    }
}
