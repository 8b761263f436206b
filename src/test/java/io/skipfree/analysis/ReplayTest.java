package io.skipfree.analysis;

import static io.skipfree.ServiceClient.JSON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skipfree.RunningService;
import io.skipfree.demand.SyntheticSales;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Forecasts and replays as callers see them. Requests are written with single quotes. */
class ReplayTest {
    private static final String BACKLOG = "'shortage': 'backlog', 'shortageCost': 9, 'leadTime': 1";

    private final RunningService service = RunningService.shared();

    private static String request(String demand, String terms, String others) {
        return ("{'model': {'type': 'periodic-inventory', 'holdingCost': 1, 'demand': {" + demand + "}, " + terms + "}"
                        + (others.isEmpty() ? "" : ", " + others) + "}")
                .replace('\'', '"');
    }

    private JsonNode solve(String demand, String terms, String others) {
        JsonNode job = service.solve(request(demand, terms, others));
        assertThat(job.path("status").asString()).as(job.toString()).isEqualTo("succeeded");
        return job;
    }

    private static String history(double[] sales, int periods) {
        return "'history': " + Arrays.toString(Arrays.copyOf(sales, periods));
    }

    private static String foursAnd(String last) {
        return "'history': [" + "4, ".repeat(40) + last + "]";
    }

    private static List<Double> stock(JsonNode replay) {
        return replay.path("stock").valueStream().map(JsonNode::asDouble).toList();
    }

    @Test
    void aBacklogIsPlayedByHand() {
        JsonNode replay = solve(
                        foursAnd("6"),
                        BACKLOG,
                        "'replay': {'periods': 3}, 'baseline': {'reorderPoint': 4, 'orderUpTo': 5}")
                .at("/result/replay");
        assertThat(stock(replay)).containsExactly(4.0, 0.0, -2.0);
        assertThat(replay.path("cost").asDouble()).isEqualTo(4 + 18);
        assertThat(replay.path("promisedCost").asDouble()).isZero();
        assertThat(replay.path("fillRate").asDouble()).isEqualTo(12.0 / 14);
        assertThat(replay.path("meanStock").asDouble()).isEqualTo(4.0 / 3);
        assertThat(stock(replay.path("baseline"))).containsExactly(1.0, -3.0, -5.0);
        assertThat(replay.at("/baseline/cost").asDouble()).isEqualTo(1 + 27 + 45);
        assertThat(replay.at("/baseline/promisedCost").asDouble()).isCloseTo(3 * 27, within(1e-9));
    }

    /** From 9, it waits at 5, orders two packs at 1, and loses 3 before they come. At 6 it waits, and loses 1. */
    @Test
    void lostSalesAndPacksArePlayedByHand() {
        JsonNode today = solve(
                        foursAnd("4, 4, 4, 7"),
                        "'shortage': 'lost', 'shortageCost': 9, 'leadTime': 1, 'packSize': 3, 'setupCost': 5, 'unitCost': 2",
                        "'replay': {'periods': 4}, 'baseline': {'reorderPoint': 4, 'orderUpTo': 9}")
                .at("/result/replay/baseline");
        assertThat(stock(today)).containsExactly(5.0, 1.0, 0.0, 0.0);
        assertThat(today.path("costs").toString())
                .isEqualTo("{\"setup\":5.0,\"purchases\":12.0,\"holding\":6.0,\"lostSales\":36.0}");
        assertThat(today.path("fillRate").asDouble()).isEqualTo(15.0 / 19);
    }

    @Test
    void stockThatFallsExactlyToAFractionalPointIsReordered() {
        JsonNode today = solve(
                        "'history': [0.1, 0.1, 0.1, 0.1, 0.1]",
                        "'shortage': 'backlog', 'shortageCost': 9",
                        "'replay': {'periods': 4}, 'baseline': {'reorderPoint': 0.1, 'orderUpTo': 0.4}")
                .at("/result/replay/baseline");
        assertThat(stock(today)).containsExactly(0.3, 0.2, 0.1, 0.3);
    }

    /** Each period's order is the "orderNow" of a job that is sent the earlier periods and that day's stock. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            auto | backlog | 'shortageCost': 9                                   | ""
            none | backlog | 'shortageCost': 9, 'setupCost': 40, 'unitCost': 3   | ""
            auto | backlog | 'shortageCost': 19, 'setupCost': 9, 'minOrder': 25  | ""
            auto | backlog | 'shortageCost': 9, 'packSize': 6                    | ""
            auto | backlog | 'setupCost': 20                                     | , 'constraints': [{'measure': 'fillRate', 'atLeast': 0.95}]
            auto | lost    | 'shortageCost': 12, 'setupCost': 20, 'unitCost': 2  | ""
            none | lost    | 'shortageCost': 2.5, 'setupCost': 90, 'unitCost': 2 | ""
            """)
    void aReplayFollowsTheAdviceOfEarlierJobs(String forecast, String shortage, String costs, String limits) {
        double[] sales = {5, 9, 4, 12, 7, 0, 8, 15, 6, 11, 9, 14, 10, 3, 17, 12, 21, 8, 16, 13};
        String method = ", 'forecast': '" + forecast + "'";
        String terms = "'period': 'month', 'shortage': '" + shortage + "', " + costs;
        String baseline = "'baseline': {'reorderPoint': 8, 'orderUpTo': 40}" + limits;
        JsonNode replay = solve(history(sales, 20) + method, terms, baseline + ", 'replay': {'periods': 5}")
                .at("/result/replay");

        double held = solve(history(sales, 15) + method, terms, baseline)
                .at("/result/advice/orderUpTo")
                .asDouble();
        List<Double> stock = new ArrayList<>();
        double promised = 0;
        double promisedToday = 0;
        for (int now = 15; now < 20; now++) {
            String today = ", 'stock': {'onHand': " + Math.max(held, 0) + ", 'owed': " + Math.max(-held, 0) + "}";
            JsonNode result =
                    solve(history(sales, now) + method, terms + today, baseline).path("result");
            held += result.at("/advice/orderNow").asDouble() - sales[now];
            held = shortage.equals("lost") ? Math.max(held, 0) : held;
            stock.add(held);
            promised += result.at("/advice/gain").asDouble();
            promisedToday += result.at("/baseline/gain").asDouble();
        }
        assertThat(stock(replay)).isEqualTo(stock);
        assertThat(replay.path("promisedCost").asDouble()).isCloseTo(promised, within(1e-6));
        assertThat(replay.at("/baseline/promisedCost").asDouble()).isCloseTo(promisedToday, within(1e-6));
    }

    @Test
    void aDiscountedReplayPromisesLongRunCosts() {
        JsonNode replay = solve(
                        foursAnd("4"),
                        BACKLOG + ", 'unitCost': 2",
                        "'replay': {'periods': 3}, 'criterion': {'type': 'discounted', 'factor': 0.99}")
                .at("/result/replay");
        assertThat(replay.path("promisedCost").asDouble()).isCloseTo(3 * 4 * 2, within(1e-9));
    }

    @Test
    void aSimulatedAnswerIsReplayedToo() {
        JsonNode result = solve(
                        "'forecast': 'auto', 'history': [31, 48, 40, 52, 37, 44, 29, 50, 41, 45]",
                        "'shortage': 'lost', 'shortageCost': 9, 'leadTime': 8",
                        "'replay': {'periods': 1}, 'options': {'approximate': true}, 'baseline': {'reorderPoint': 299, 'orderUpTo': 300}")
                .path("result");
        assertThat(result.has("approximation") && result.at("/details/forecast").has("mean"))
                .isTrue();
        assertThat(result.at("/replay/promisedCost").asDouble())
                .isCloseTo(result.path("gain").asDouble(), withinPercentage(40));
        assertThat(result.at("/replay/baseline/cost").asDouble()).isEqualTo(300 - 45);
        assertThat(result.at("/replay/baseline/promisedCost").asDouble()).isPositive();
    }

    @Test
    void periodsThatCannotBePlayedAreLeftOutWithAWarning() {
        JsonNode job = solve("'history': [null, 3, null, 5, 4]", BACKLOG, "'replay': {'periods': 12}");
        assertThat(job.at("/result/replay/periods").asInt()).isEqualTo(2);
        assertThat(job.at("/result/replay/demand").asDouble()).isEqualTo(9);
        assertThat(job.path("warnings").toString()).contains("2 of the 12 periods");

        job = solve("'mean': 3, 'forecast': 'auto'", BACKLOG, "'replay': {'periods': 12}");
        assertThat(job.path("result").has("replay")).isFalse();
        assertThat(job.path("warnings").toString()).contains("The replay is left out", "has no effect");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'replay': {'periods': 0}                                                | /replay/periods
            'replay': {'periods': 2.5}                                              | /replay/periods
            'replay': {'periods': 2}, 'criterion': {'type': 'finite', 'horizon': 4} | average or the discounted
            """)
    void aReplayThatCannotBeMeantIsRefused(String others, String cause) {
        var reply = service.post("/v1/jobs", request(foursAnd("6"), BACKLOG, others));
        assertThat(reply.status()).isBetween(400, 422);
        assertThat(reply.text()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource({"SEASONAL, 1", "FIXED_LOTS, 1", "SLOW, 0.25", "NEARLY_CONSTANT, 1000"})
    void theLawReportedIsTheOneSolvedFor(SyntheticSales kind, double scale) {
        double[] sales = Arrays.stream(kind.catalogue(1, 2).get(0))
                .map(sold -> sold * scale)
                .toArray();
        JsonNode result = solve(history(sales, 48) + ", 'forecast': 'auto'", BACKLOG + ", 'period': 'month'", "")
                .path("result");
        String law = result.at("/details/forecast/demand").toString();
        assertThat(result.path("gain").asDouble())
                .isPositive()
                .isEqualTo(solve(law.substring(1, law.length() - 1), BACKLOG, "")
                        .at("/result/gain")
                        .asDouble());
        assertThat(result.path("assumptions").toString()).contains("certificate are for that law");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            10, 14, 13, 19, 22, 21, 27, 30, 29, 35, 38, 41 | 1 | none | has a rising trend
            9, 12, 11, 14, 10, 13, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 | 1 | none | seems to have died
            0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 9, 12, 11, 14, 10 | 1 | none | a new item
            10, 12, 9, 11, 10, 13, 9, 10, 12, 11, 25, 40 | 3 | none | has a season of 12
            10, 12, 9, 11, 10, 13, 9, 10, 12, 11, 25, 40 | 3 | auto | repeats itself every 12
            """)
    void aPatternThatIsIgnoredIsWarnedOf(String sales, int repeats, String forecast, String sign) {
        String demand = "'history': [" + (", " + sales).repeat(repeats).substring(2) + "], 'forecast': '";
        assertThat(solve(demand + forecast + "'", BACKLOG, "").path("warnings").toString())
                .contains(sign, forecast.equals("none") ? "demand.forecast" : "\\\"period\\\"");
        assertThat(solve(demand + "auto'", BACKLOG + ", 'period': 'month'", "").path("warnings"))
                .isEmpty();
    }

    private JsonNode batch(List<double[]> catalogue, int periods, String others) {
        String cases = catalogue.stream()
                .map(sales -> "{'request': {'model': {'demand': {" + history(sales, periods) + "}}}}")
                .collect(Collectors.joining(", "));
        String body = "{'request': " + request("'forecast': 'auto'", BACKLOG + ", 'period': 'month'", others)
                + ", 'cases': [" + cases + "]}";
        JsonNode batch = service.post("/v1/batches", body.replace('\'', '"'), "Prefer", "wait=60")
                .json();
        while (!batch.path("status").asString().equals("finished")) {
            batch = service.get("/v1/batches/" + batch.path("id").asString(), "Prefer", "wait=60")
                    .json();
        }
        assertThat(batch.path("succeeded").asInt()).isEqualTo(catalogue.size());
        return batch;
    }

    private List<JsonNode> results(JsonNode batch, String pointer) {
        return service.get("/v1/batches/" + batch.path("id").asString() + "/cases")
                .json()
                .path("cases")
                .valueStream()
                .map(each -> each.path("result").at(pointer))
                .toList();
    }

    private static double sum(List<JsonNode> numbers) {
        return numbers.stream().mapToDouble(JsonNode::asDouble).sum();
    }

    /** The batches that are cut short were never sent the later sales, of their own items or of others. */
    @Test
    void aBatchBorrowsFromItsItemsButNoLaterSaleReachesAnEarlierRule() {
        List<double[]> catalogue = new ArrayList<>(SyntheticSales.SLOW.catalogue(15, 4));
        for (double[] sales : SyntheticSales.STEADY.catalogue(15, 4)) {
            catalogue.add(IntStream.range(0, 48)
                    .mapToDouble(period -> sales[period] * (period % 12 == 10 ? 2 : 1) * (period == 47 ? 3 : 1))
                    .toArray());
        }
        JsonNode played =
                batch(catalogue, 48, "'replay': {'periods': 2}, 'baseline': {'reorderPoint': 5, 'orderUpTo': 9}");
        List<JsonNode> first = results(batch(catalogue, 46, ""), "");
        List<JsonNode> second = results(batch(catalogue, 47, ""), "/gain");
        List<JsonNode> replays = results(played, "/replay");
        for (int item = 0; item < catalogue.size(); item++) {
            assertThat(replays.get(item).path("promisedCost").asDouble())
                    .isCloseTo(
                            first.get(item).path("gain").asDouble()
                                    + second.get(item).asDouble(),
                            within(1e-7));
            assertThat(stock(replays.get(item)).get(0))
                    .isEqualTo(first.get(item).at("/advice/orderUpTo").asDouble()
                            - catalogue.get(item)[46]);
        }
        assertThat(first.get(20).at("/details/forecast/method").asString()).contains("season");
        assertThat(first.get(20).path("gain"))
                .isNotEqualTo(solve(
                                history(catalogue.get(20), 46) + ", 'forecast': 'auto'",
                                BACKLOG + ", 'period': 'month'",
                                "")
                        .at("/result/gain"));

        assertThat(played.at("/replay/items").asInt()).isEqualTo(30);
        for (String figure : List.of("/cost", "/promisedCost", "/meanStock", "/demand", "/baseline/cost")) {
            assertThat(played.at("/replay" + figure).asDouble())
                    .isCloseTo(sum(results(played, "/replay" + figure)), within(1e-6));
        }
        double filled = replays.stream()
                .mapToDouble(each ->
                        each.path("fillRate").asDouble(0) * each.path("demand").asDouble())
                .sum();
        assertThat(played.at("/replay/fillRate").asDouble())
                .isCloseTo(filled / played.at("/replay/demand").asDouble(), within(1e-9));
        assertThat(JSON.writeValueAsString(played.path("request"))).doesNotContain("pool");
    }
}
