package io.skipfree.api.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import io.skipfree.ServiceClient.Reply;
import io.skipfree.jobs.GatedEngine.Gate;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.JsonNode;

/** What the report says, which needs no browser. */
class ReportTest {
    private static final String TRAP = """
            {"model": {"states": [
               {"name": "a", "actions": [{"name": "stay", "cost": 1, "to": {"a": 1}}]},
               {"name": "b", "actions": [
                 {"name": "stay", "cost": %d, "to": {"b": 1}}, {"name": "go", "cost": 5, "to": {"a": 1}}]}]},
             "baseline": {"default": "stay"}}""";

    private static final String SKIP_FREE_ONLY = "\"options\": {\"method\": \"skip-free\"}";

    private final RunningService service = RunningService.shared();

    @Test
    void itGivesTheRuleTheSavingAndTheMeasuresOfBothPolicies() {
        assertThat(solvedText(Samples.server("idle")))
                .contains(
                        "Certified optimal",
                        "Take \"wait\" in state \"idle\", \"fast\" in state \"busy\".",
                        "Average cost per step 0.750",
                        "Today 0.857",
                        "Saving 0.107 12.5% less than today",
                        "Today's rule: Take \"wait\" in state \"idle\", \"slow\" in state \"busy\".",
                        "least possible average cost per step at 0.75",
                        "wait 75.0% 57.1% slow 0% 42.9% fast 25.0% 0%");
    }

    @Test
    void aWarningNamesAFieldAsTheFormDoes() {
        assertThat(solvedText("""
                {"model": {"type": "inventory", "capacity": 50, "demandRate": 5, "setupCost": 10, "unitCost": 18,
                  "holdingCost": 1, "lostSaleCost": 2}}""")).contains("“Lost sale cost”").doesNotContain("lostSaleCost");
    }

    @Test
    void aSavingIsGivenForAYearUnlessItIsOnlyTheNextPeriodsForecast() {
        String request = """
                {"model": {"type": "periodic-inventory", "period": "month", "shortage": "backlog", "holdingCost": 1,
                  "shortageCost": 9, "demand": {"history": [4, 6, 5, 3, 7, 5, 4, 6], "forecast": "%s"}},
                 "baseline": {"reorderPoint": 19, "orderUpTo": 20}}""";

        assertThat(solvedText(request.formatted("none"))).containsPattern("than today, or [\\d.,]+ a year");
        assertThat(solvedText(request.formatted("auto"))).contains("than today").doesNotContain("than today, or");
    }

    @Test
    void rewardsAreImprovedAndNotSaved() {
        assertThat(solvedText(Samples.server("idle").replace("cost", "reward").replace(": \"slow\"}", ": \"fast\"}")))
                .contains("Average reward per step 0.857", "Improvement 0.107 14.3% more", "greatest possible")
                .doesNotContain("cost", "Saving");
    }

    @Test
    void aDiscountedAnswerNamesItsStartingState() {
        // With slow, v(idle) = 0.5 (0.7 v(idle) + 0.3 v(busy)) and v(busy) = 2 + 0.5 (0.4 v(idle) + 0.6 v(busy)):
        // 12/17.
        String request = "{\"criterion\": {\"type\": \"discounted\", \"factor\": 0.5}, "
                + Samples.server("idle").substring(1);

        assertThat(solvedText(request))
                .contains(
                        "discounted by 0.5 per step",
                        "Discounted cost from state \"idle\" 0.706",
                        "Saving 0.000 today's rule is as good");
    }

    @Test
    void aTemplateShowsItsOwnMeasures() {
        // Slow is best, so this is M/M/1/2 at load 1/2, with probabilities 4/7, 2/7 and 1/7.
        assertThat(solvedText(Samples.queue(2, 1)))
                .contains("Mean number in system 0.571", "Loss probability 14.3%", "Utilisation 42.9%")
                .doesNotContain("Today");
    }

    @Test
    void theDecisionComesFirstInTheUsersUnitsThenTheInputsAndLastTheWorkings() {
        // M/M/1/2 again: 4/7 jobs when slow. Fast holds 2/7 of a job and costs 5.
        String request = with("""
                "units": {"time": "hour", "money": "€"}, "baseline": {"default": "fast"}""", Samples.queue(2, 1));

        assertThat(solvedText(request))
                .containsSubsequence(
                        "Average cost per hour €0.571",
                        "Today €5.286",
                        "Saving €4.714 89.2% less than today, or €41,297 a year around the clock",
                        "Today's rule: Serve fast",
                        "Mean wait 10\u00a0minutes 3\u00a0minutes",
                        "Cost per hour (€) Best Today Holding 0.571 0.286 Service 0.000 5.000 Total 0.571 5.286",
                        "Arrival rate 1",
                        "slow 2 0 fast 4 5",
                        "Assumptions",
                        "The solver's workings");
        assertThat(service.get(Samples.solvedReport(service, request)).text())
                .contains("\"axis\":\"Jobs in the system\"");
    }

    @Test
    void aNegativeCostIsAProfitAndATinyOneHasNoExponent() {
        // M/M/1/1 at load 1 is empty half the time: it takes 10 from half the arrivals and holds half a job.
        assertThat(solvedText("""
                {"model": {"type": "queue", "capacity": 1, "holdingCost": 2, "serviceLevels": [{"name": "on", "rate": 1}],
                  "priceLevels": [{"name": "list", "price": 10, "arrivalRate": 1}]}}"""))
                .contains("Average profit per unit time 4.00", "Holding −1.00", "Revenue 5.00", "Total 4.00");
        String text = solvedText(Samples.queue(120, 1).replace("\"holdingCost\"", "\"lossCost\": 1, \"holdingCost\""));
        assertThat(text.substring(0, text.indexOf("The solver's workings")))
                .contains("Loss <0.0")
                .doesNotContainPattern("\\de-\\d");
    }

    @Test
    void severalGainsATotalAndAHorizonAreNamedForWhatTheyAre() {
        assertThat(solvedText(TRAP.formatted(0)))
                .contains("The average depends on the start", "runs from 0.00 to 1.00", "The general method");
        assertThat(solvedText("""
                {"criterion": {"type": "total"}, "model": {"states": [
                  {"name": "on", "actions": [{"name": "work", "cost": 3, "to": {"on": 0.75, "done": 0.25}}]},
                  {"name": "done", "actions": [{"name": "rest", "cost": 0, "to": {"done": 1}}]}]}}""")).contains("least total cost", "Total cost from state \"on\" 12.00");
        // Busy after one step with probability 0.3, and then slow is cheaper, as nothing follows.
        assertThat(solvedText(with("\"criterion\": {\"horizon\": 2}", Samples.server("idle"))))
                .contains(
                        "Cost over 2 steps from state \"idle\" 0.600",
                        "At the start:",
                        "The best action at each stage");
    }

    @Test
    void aLimitComesWithItsPriceTheAdviceAndItsCurve() {
        // Always slow is busy 3/7 of the time for 6/7, and always fast 1/4 for 3. Between them, each unit of busy time
        // saved costs (3 - 6/7) / (3/7 - 1/4) = 12, so a limit of 0.3 costs 2.4.
        String model = Samples.server("idle")
                .replace("\"cost\": 2,", "\"cost\": 2, \"amounts\": {\"busy\": 1},")
                .replace("\"cost\": 3,", "\"cost\": 12, \"amounts\": {\"busy\": 1},");

        assertThat(solvedText(with("""
                "constraints": [{"measure": "busy", "atMost": 0.3}],
                "vary": {"parameter": "/constraints/0/atMost", "values": [0.4, 0.1]}""", model)))
                .contains(
                        "Optimum certified",
                        "Average cost per step 3.00 with this rule",
                        "Extra cost 2.14 to meet the limits",
                        "The optimum 2.40 20.0% less, certified",
                        "at most 0.3 0.250 0.300 0.429, not met",
                        "loosening this limit to 0.31 would save about 0.120 per step",
                        "shadow price is 12.00 a unit",
                        "What if: busy, at most",
                        "0.4 1.20")
                .containsPattern("Rule to follow 0.1 –");
    }

    @Test
    void whatATemplateFoundIsShown() {
        assertThat(solvedText(Samples.example("age-replacement.json"))).containsPattern("Fit: .*Weibull");
        assertThat(solvedText(Samples.example("server-pool.json")))
                .contains("Start one at", "The optimum in each state", "Then aim at");
        assertThat(solvedText("""
                {"model": {"type": "periodic-inventory", "demand": {"mean": 1}, "leadTime": 2, "shortage": "lost",
                  "holdingCost": 1, "shortageCost": 9}}"""))
                .containsSubsequence(
                        "order up to 5, at most 1 at a time", "with this rule", "The optimum", "certified");
    }

    static List<String> axes() {
        List<String> requests =
                new ArrayList<>(Stream.of("queue", "inventory", "periodic-inventory", "maintenance", "age-replacement")
                        .map(type -> Samples.example(type + ".json"))
                        .toList());
        for (int conditions : new int[] {6, 40}) {
            requests.add(Requests.json("""
                    {model: {type: 'maintenance', failedCondition: %d, wearRate: 1, suddenFailureRate: 0.05, runningCost: 1, failureCost: 50,
                      downtimeCost: 10, replacement: {cost: 20, duration: 0.1}}}""".formatted(conditions)).toString());
        }
        return requests;
    }

    @ParameterizedTest
    @MethodSource("axes")
    void aTemplatesAxisRunsInTheOrderOfItsStates(String request) {
        JsonNode job = service.solve(request);
        List<String> listed = service.get(job.at("/links/states").asString() + "?limit=10000")
                .json()
                .get("states")
                .valueStream()
                .map(row -> row.get("state").asString())
                .toList();
        String page = service.get(job.at("/links/report").asString()).text();
        JsonNode data =
                ServiceClient.JSON.readTree(page.replaceFirst("(?s).*id=\"chart-data\">(.*?)</script>.*", "$1"));
        assertThat(data.get("line").asBoolean()).isTrue();
        assertThat(data.at("/views/0/names")
                        .valueStream()
                        .map(name -> listed.indexOf(name.asString()))
                        .toList())
                .isSorted()
                .startsWith(0)
                .endsWith(listed.size() - 1);
    }

    @Test
    void aMulticlassQueuesAxisRunsByTheNumberOfJobs() {
        String page = service.get(service.solve(Samples.example("multiclass-queue.json"))
                        .at("/links/report")
                        .asString())
                .text();
        JsonNode byAction = ServiceClient.JSON
                .readTree(page.replaceFirst("(?s).*id=\"chart-data\">(.*?)</script>.*", "$1"))
                .at("/views/0/states");

        for (int jobs = 0; jobs <= 8; jobs++) {
            assertThat(byAction.get(0).get(jobs).asInt()
                            + byAction.get(1).get(jobs).asInt())
                    .isEqualTo(1 << jobs);
        }
    }

    @Test
    void aReplacementThatTakesNoTimeHasNoShareOfItAndABaselineKeepsItsAge() {
        assertThat(solvedText(Requests.json("""
                {model: {type: 'age-replacement', lifetime: {shape: 3, scale: 900}, plannedCost: 100, failureCost: 900}, baseline: {replaceAt: 3650}}""").toString()))
                .containsPattern("Today's rule: [^.]*3,?650")
                .doesNotContain("Time on each action");
    }

    @Test
    void classNamesAreNotRewordedAsMeasuresAre() {
        assertThat(solvedText(Samples.example("multiclass-queue.json").replace("\"web\"", "\"webShop\"")))
                .contains("Class \"webShop\"");
    }

    @Test
    void manyActionsAreSummedUpWithoutLosingTime() {
        // A cycle spends 1/200 of its time on each action.
        String states = IntStream.range(0, 200)
                .mapToObj(state -> """
                        {"name": "%s", "actions": [{"name": "a%1$s", "cost": 1, "to": {"%s": 1}}]}""".formatted(state, (state + 1) % 200))
                .collect(Collectors.joining(","));

        assertThat(solvedText("{\"model\": {\"states\": [" + states + "]}}"))
                .contains("uses 200 actions across 200 states", "Other actions 95.0%");
    }

    @Test
    void aBaselineWithoutOneFigureIsExplained() {
        assertThat(solvedText(with(SKIP_FREE_ONLY, TRAP.formatted(3))))
                .contains("Today's rule has no single figure", "closed classes")
                .doesNotContain("Saving");
    }

    @Test
    void aFailedJobGivesItsCauseAndNoAnswer() {
        String id = service.submit(with(SKIP_FREE_ONLY, TRAP.formatted(0)));
        String cause = service.finished(id).at("/error/detail").asString();

        assertThat(cause).contains("depends on the starting state");
        assertThat(text(Samples.reportOf(id))).contains("Failed", cause).doesNotContain("Certified", "Convergence");
    }

    @Test
    void aCancelledJobSaysSo() {
        try (Gate gate = service.engine().hold("to be cancelled")) {
            String id = service.submit(Samples.server("to be cancelled"));
            gate.awaitArrival();
            assertThat(text(Samples.reportOf(id))).contains("Running", "Solving");
            service.post("/v1/jobs/" + id + "/cancel", "");

            assertThat(text(Samples.reportOf(id)))
                    .contains("The job was cancelled")
                    .doesNotContain("Certified", "Solving");
        }
    }

    @Test
    void aMillionStatesMakeASmallPageThatShowsWhereTheTimeGoes() {
        String path = Samples.solvedReport(service, Samples.queue(999_999, 8));

        assertThat(service.get(path).text().length()).isLessThan(120_000);
        assertThat(text(path))
                .contains("All 1,000,000 states")
                .containsPattern("Where the time is spent: states 9999\\d\\d to 999999");
    }

    @Test
    void usersTextIsEscapedAndThePolicyAdmitsOnlyThePagesOwnScript() {
        String name = "</script><script>{{id}}<!--";
        Reply reply = service.get(Samples.solvedReport(service, Samples.star(name, 1, List.of(name, "b", "c", "d"))));

        assertThat(reply.header("Content-Type")).isEqualToIgnoringCase("text/html;charset=UTF-8");
        assertThat(reply.header("Content-Security-Policy"))
                .startsWith("default-src 'none'; script-src 'sha256-")
                .doesNotContain("unsafe", "http", "*");
        assertThat(reply.text()).containsOnlyOnce("<script>").doesNotContain("<!--");
        assertThat(HtmlUtils.htmlUnescape(reply.text())).contains("<h1>" + name + "</h1>");
    }

    @Test
    void anUnknownJobIsAProblemEvenForABrowser() {
        service.get(Samples.reportOf(UUID.randomUUID().toString()), "Accept", "text/html")
                .problem(404, "not-found");
    }

    private static String with(String fields, String request) {
        return "{" + fields + ", " + request.strip().substring(1);
    }

    private String solvedText(String request) {
        return text(Samples.solvedReport(service, request));
    }

    /** The page's words, with one space for any run of markup and white space. */
    private String text(String path) {
        Reply reply = service.get(path);
        assertThat(reply.status()).as(reply.text()).isEqualTo(200);
        String html = reply.text();
        String main = html.substring(html.indexOf("<main"), html.indexOf("<footer>"));
        return HtmlUtils.htmlUnescape(main.replaceAll("<[^>]*>", " ").replaceAll("\\s+", " "));
    }
}
