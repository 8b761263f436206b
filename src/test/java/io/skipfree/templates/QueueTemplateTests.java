package io.skipfree.templates;

import static io.skipfree.templates.Case.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.engine.Solution;
import io.skipfree.model.Criterion;
import io.skipfree.model.Time;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class QueueTemplateTests {
    private static final String THREE_LEVELS = "arrivalRate: 1, holdingCost: 1, serviceLevels:"
            + " [{name: 'slow', rate: 1}, {name: 'normal', rate: 2}, {name: 'fast', rate: 3}]";

    private static final String EVERY_OPTION = """
            capacity: 2, holdingCost: 3, holdingCostExponent: 2, lossCost: 10, freeWhenEmpty: true,
            abandonmentRate: 0.5, abandonmentCost: 8, admissionControl: true,
            batchSizes: [{size: 3, probability: 0.25}, {size: 1, probability: 0.75}],
            serviceLevels: [{name: 'one', rate: 2, cost: 5}, {name: 'two', rate: 2, cost: 9, servers: 2}],
            priceLevels: [{name: 'list', price: 2, arrivalRate: 4}]""";

    private static Case queue(String members) {
        return Case.of("queue", members);
    }

    @Test
    void buildsTheModelWrittenOutByHand() {
        assertThat(queue(EVERY_OPTION).table()).isEqualTo("""
                0 | one/list/admit | 0 | 1:3 2:1
                0 | one/list/reject | 60 |
                0 | two/list/admit | 0 | 1:3 2:1
                0 | two/list/reject | 60 |
                1 | one/list/admit | 20 | 0:2 2:4
                1 | one/list/reject | 68 | 0:2
                1 | two/list/admit | 24 | 0:2 2:4
                1 | two/list/reject | 72 | 0:2
                2 | one/list/admit | 81 | 1:2.5
                2 | one/list/reject | 81 | 1:2.5
                2 | two/list/admit | 81 | 1:4
                2 | two/list/reject | 81 | 1:4
                """);
    }

    @Test
    void oneServerMatchesMM1K() {
        Map<String, Double> measures = queue("capacity: 7, arrivalRate: 3, holdingCost: 2, lossCost: 5,"
                        + " serviceLevels: [{name: 'on', rate: 4, cost: 1}]")
                .measures("on");
        double rho = 0.75;
        double empty = (1 - rho) / (1 - Math.pow(rho, 8));
        double full = empty * Math.pow(rho, 7);
        double inSystem = rho / (1 - rho) - 8 * Math.pow(rho, 8) / (1 - Math.pow(rho, 8));
        assertClose(measures.get("meanNumberInSystem"), inSystem);
        assertClose(measures.get("lossProbability"), full);
        assertClose(measures.get("utilisation"), 1 - empty);
        assertClose(measures.get("throughput"), 3 * (1 - full));
        assertClose(measures.get("meanTimeInSystem"), inSystem / (3 * (1 - full)));
        assertClose(measures.get("meanWait"), inSystem / (3 * (1 - full)) - 0.25);
        assertClose(measures.get("costs.holding"), 2 * inSystem);
        assertClose(measures.get("costs.loss"), 15 * full);
        assertClose(measures.get("costs.service"), 1);
    }

    @Test
    void severalServersMatchErlangBAndC() {
        String threeServers = ", servers: 3, arrivalRate: 2, holdingCost: 1, serviceLevels: [{name: 'on', rate: 1}]";
        assertClose(queue("capacity: 3" + threeServers).measures("on").get("lossProbability"), 4.0 / 19);
        Map<String, Double> roomy = queue("capacity: 200" + threeServers).measures("on");
        assertClose(roomy.get("meanWait"), 4.0 / 9);
        assertClose(roomy.get("utilisation"), 2.0 / 3);
    }

    /** When patience and service have the same mean, the number in an Erlang A system is Poisson. */
    @Test
    void abandonmentMatchesErlangA() {
        Map<String, Double> measures = queue("capacity: 60, servers: 2, arrivalRate: 3, holdingCost: 0,"
                        + " abandonmentRate: 1, abandonmentCost: 7, serviceLevels: [{name: 'on', rate: 1}]")
                .measures("on");
        double waiting = 3 - 2 + Math.exp(-3) * (2 + 3);
        assertClose(measures.get("meanNumberInSystem"), 3);
        assertClose(measures.get("meanNumberWaiting"), waiting);
        assertClose(measures.get("abandonmentProbability"), waiting / 3);
        assertClose(measures.get("throughput"), 3 - waiting);
        assertClose(measures.get("costs.abandonment"), 7 * waiting);
    }

    /** L = ρ (E[X] + E[X²]) / (2 E[X] (1 − ρ)), here with E[X] = 2, E[X²] = 5 and ρ = 0.5. */
    @Test
    void batchesMatchTheBulkArrivalFormula() {
        Map<String, Double> measures = queue("capacity: 300, arrivalRate: 1, holdingCost: 1,"
                        + " batchSizes: [{size: 1, probability: 0.5}, {size: 3, probability: 0.5}],"
                        + " serviceLevels: [{name: 'on', rate: 4}]")
                .measures("on");
        assertClose(measures.get("meanNumberInSystem"), 1.75);
        assertClose(measures.get("throughput"), 2);
    }

    @Test
    void matchesSennottsPublishedGain() {
        Solution solution = queue(
                        "capacity: 48, arrivalRate: 3, holdingCost: 1, freeWhenEmpty: true, serviceLevels:"
                                + " [{name: 'a', rate: 2, cost: 9}, {name: 'b', rate: 4, cost: 13}, {name: 'c', rate: 8, cost: 21}]")
                .solve();
        assertThat(solution.gain()).isCloseTo(8.475, within(1e-3));
    }

    @Test
    void matchesPutermansPublishedPolicyWithQuadraticHolding() {
        Case queue = queue("capacity: 50, arrivalRate: 0.2, holdingCost: 1, holdingCostExponent: 2, serviceLevels:"
                + " [{name: 'slow', rate: 0.2, cost: 5}, {name: 'normal', rate: 0.4, cost: 40},"
                + " {name: 'fast', rate: 0.6, cost: 135}]");
        Solution solution = queue.solve();
        assertThat(solution.gain()).isCloseTo(19.4247, within(1e-4));
        assertThat(queue.sentence(solution.policy())).isEqualTo("Serve slow up to 2 jobs, normal from 3, fast from 9.");
    }

    /** Admitting below a limit gives an M/M/1 queue with that capacity, so the best limit can be found by trial. */
    @Test
    void admissionControlFindsTheBestLimit() {
        double best = Double.POSITIVE_INFINITY;
        int bestLimit = 0;
        double rho = 0.9;
        for (int limit = 1; limit < 40; limit++) {
            double tail = Math.pow(rho, limit + 1);
            double cost = rho / (1 - rho)
                    - (limit + 1) * tail / (1 - tail)
                    + 20 * rho * (1 - rho) * Math.pow(rho, limit) / (1 - tail);
            if (cost < best) {
                best = cost;
                bestLimit = limit;
            }
        }
        Case queue = queue("capacity: 40, arrivalRate: 0.9, holdingCost: 1, lossCost: 20, admissionControl: true,"
                + " serviceLevels: [{name: 'on', rate: 1}]");
        Solution solution = queue.solve();
        assertClose(solution.gain(), best);
        assertThat(queue.sentence(solution.policy()))
                .isEqualTo("Admit up to " + (bestLimit - 1) + " jobs, reject from " + bestLimit + ".");
        Map<String, Double> measures = queue.measures(solution.policy());
        assertClose(
                measures.get("rejectionProbability"),
                0.1 * Math.pow(rho, bestLimit) / (1 - Math.pow(rho, bestLimit + 1)));
    }

    /** With room for one job, a price earns (price × λ × μ − holding × λ) / (λ + μ): 1.5 when low and 3 when high. */
    @Test
    void picksThePriceThatEarnsMost() {
        Case queue = queue("capacity: 1, holdingCost: 1, serviceLevels: [{name: 'on', rate: 1}], priceLevels:"
                + " [{name: 'low', price: 3, arrivalRate: 3}, {name: 'high', price: 7, arrivalRate: 1}]");
        Solution solution = queue.solve();
        assertClose(solution.gain(), -3);
        assertClose(queue.measures(solution.policy()).get("costs.revenue"), -3.5);
        assertThat(queue.sentence(solution.policy())).isEqualTo("Charge the high price at every queue length.");
    }

    @Test
    void everyJobIsAccountedForUnderAnyPolicy() {
        Case queue = queue(EVERY_OPTION.replace("capacity: 2", "capacity: 9"));
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            Map<String, Double> measures = queue.measures(random.ints(10, 0, 4).toArray());
            double leftUnserved = measures.get("lossProbability") + measures.get("abandonmentProbability");
            assertClose(measures.get("throughput"), 4 * 1.5 * (1 - leftUnserved));
        }
    }

    @Test
    void leavesOutMeasuresThatNeedArrivals() {
        Case queue =
                queue("capacity: 3, arrivalRate: 0, holdingCost: 1, serviceLevels: [{name: 'on', rate: 1, cost: 2}]");
        assertClose(queue.solve().gain(), 2);
        assertThat(queue.measures("on"))
                .containsEntry("throughput", 0.0)
                .doesNotContainKeys("meanWait", "meanTimeInSystem", "lossProbability");
    }

    @Test
    void jobsWaitAndGiveUpAtAServerThatIsOff() {
        Map<String, Double> measures = queue("capacity: 40, arrivalRate: 2, holdingCost: 1, abandonmentRate: 1,"
                        + " serviceLevels: [{name: 'off', rate: 0}]")
                .measures("off");
        assertClose(measures.get("meanNumberWaiting"), 2);
        assertClose(measures.get("abandonmentProbability"), 1);
        assertClose(measures.get("utilisation"), 0);
    }

    @Test
    void tellsWhenThePolicySwitchesBack() {
        Case queue = queue("capacity: 5, " + THREE_LEVELS);
        assertThat(queue.sentence("slow", "fast", "fast", "fast", "normal", "slow"))
                .isEqualTo("Serve slow at 0 jobs, fast from 1, normal from 4, slow again at 5.");
        assertThat(queue.sentence("fast", "fast", "fast", "fast", "fast", "fast"))
                .isEqualTo("Serve fast at every queue length.");
    }

    @Test
    void tellsStaffingLevelsAsSuch() {
        assertThat(queue(EVERY_OPTION).sentence("one/list/reject", "one/list/reject", "two/list/admit"))
                .isEqualTo("Use one at 1 job, two at 2. Reject every arrival.");
    }

    @Test
    void staysShortWhenThePolicyIsRagged() {
        Case queue = queue("capacity: 9999, " + THREE_LEVELS);
        assertThat(queue.sentence(queue.policy(jobs -> jobs / 2 % 2 == 0 ? "slow" : "fast")))
                .isEqualTo(
                        "Serve slow up to 1 job, fast from 2, slow again from 4, with 4,997 more changes from 6 on.");
    }

    @Test
    void passesOverChoicesThatChangeNothing() {
        Case queue = queue("capacity: 2, freeWhenEmpty: true, admissionControl: true, " + THREE_LEVELS);
        assertThat(queue.sentence("fast/admit", "slow/admit", "slow/reject"))
                .isEqualTo("Serve slow at every queue length. Admit whenever there is room.");
    }

    @Test
    void matchesTheModelSpeltOutWithEveryOption() {
        Random random = new Random(51);
        for (int trial = 0; trial < 100; trial++) {
            int capacity = 1 + random.nextInt(9);
            double[] x =
                    random.doubles(10).map(draw -> Math.pow(10, 2 * draw - 1)).toArray();
            Criterion criterion = trial % 2 == 0 ? Case.AVERAGE : new Criterion.DiscountRate(random.nextDouble());
            Case given = Case.of(
                    Templates.parse(
                            "queue",
                            Case.members("capacity: " + capacity + ", admissionControl: true, holdingCost: " + x[0]
                                    + ", lossCost: " + x[1] + ", abandonmentRate: " + x[2]
                                    + ", abandonmentCost: " + x[3]
                                    + ", batchSizes: [{size: 1, probability: 0.5}, {size: 3, probability: 0.5}]"
                                    + ", serviceLevels: [{name: 1, rate: " + x[4] + "}, {name: 2, servers: 2, rate: "
                                    + x[5] + ", cost: " + x[6] + "}]"
                                    + ", priceLevels: [{name: 0, price: 0, arrivalRate: " + x[7]
                                    + "}, {name: 1, arrivalRate: " + x[8] + ", price: " + x[9] + "}]")),
                    criterion);
            double expected = SpeltOut.optimum(Time.CONTINUOUS, criterion, 0, (jobs, model) -> {
                for (int choice = 0; choice < 8; choice++) {
                    int level = choice & 1;
                    int price = choice >> 1 & 1;
                    int busy = Math.min(jobs, 1 + level);
                    double cost = x[0] * jobs + level * x[6] + x[3] * x[2] * (jobs - busy);
                    model.move(jobs - 1, busy * x[4 + level] + x[2] * (jobs - busy));
                    for (int size = 1; size <= 3; size += 2) {
                        int joining = choice < 4 ? Math.min(size, capacity - jobs) : 0;
                        model.move(jobs + joining, x[7 + price] / 2);
                        cost += x[7 + price] / 2 * (x[1] * (size - joining) - price * x[9] * joining);
                    }
                    model.action(cost);
                }
            });
            Case.assertClose(Case.optimum(given.model(), given.solve()), expected);
        }
    }
}
