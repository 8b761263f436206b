package io.skipfree.templates;

import static io.skipfree.templates.Case.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.engine.Solution;
import io.skipfree.model.Criterion;
import io.skipfree.model.Time;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MaintenanceTemplateTests {
    private static final String PUMP = """
            failedCondition: 3, wearRate: [1, 2, 4], runningCost: [10, 20, 40], runningCostIncrease: 1,
            downtimeCost: 100, failureCost: 50, replacement: {cost: 30, duration: 0.25, durationAfterFailure: 0.5},
            repairs: [{name: 'oil', improvement: 1, cost: 2, duration: 0.1, upToCondition: 1},
                      {name: 'rebuild', improvement: 2, cost: 9, duration: 0.2, durationAfterFailure: 1}]""";

    private static Case machine(String members) {
        return Case.of("maintenance", members);
    }

    @Test
    void buildsTheModelWrittenOutByHand() {
        Case pump = machine(PUMP);
        assertThat(pump.model().root()).isEqualTo(3);
        assertThat(pump.table()).isEqualTo("""
                0 | run | 10 | 1:1
                1 | run | 21 | 2:2
                1 | rebuild | 145 | 0:5
                1 | replace | 220 | 0:4
                1 | oil | 120 | 0:10
                2 | run | 242 | 3:4
                2 | rebuild | 145 | 0:5
                2 | replace | 220 | 0:4
                3 | rebuild | 109 | 1:1
                3 | replace | 160 | 0:2
                """);
    }

    /** A cycle runs for 1 + 1/2 + 1/4 and is down for 1/2. */
    @Test
    void runningToFailureMatchesItsRenewalCycle() {
        Case pump = machine(PUMP);
        Map<String, Double> measures = pump.measures(pump.policy(condition -> condition < 3 ? "run" : "replace"));
        assertClose(measures.get("availability"), 1.75 / 2.25);
        assertClose(measures.get("replacementRate"), 1 / 2.25);
        assertClose(measures.get("failureRate"), 1 / 2.25);
        assertClose(measures.get("repairRate"), 0);
        assertClose(measures.get("meanRunningCondition"), (0.5 + 2 * 0.25) / 1.75);
        assertClose(measures.get("costs.running"), (10 + 10.5 + 10.5) / 2.25);
        assertClose(measures.get("costs.downtime"), 50 / 2.25);
        assertClose(measures.get("costs.replacements"), 30 / 2.25);
        assertClose(measures.get("costs.failures"), 50 / 2.25);
    }

    /** A cycle runs for 1 + 1/2 and is down for 1/5. */
    @Test
    void repairingEarlyMatchesItsRenewalCycle() {
        Case pump = machine(PUMP);
        Map<String, Double> measures = pump.measures(pump.policy(condition -> condition < 2 ? "run" : "rebuild"));
        assertClose(measures.get("availability"), 1.5 / 1.7);
        assertClose(measures.get("repairRate"), 1 / 1.7);
        assertClose(measures.get("costs.repairs"), 9 / 1.7);
        assertClose(measures.get("failureRate"), 0);
    }

    /** Replacing at n costs (Σ (5 + 2i) / 4 + 300 + 400 × 0.5) / (n / 4 + 0.5), summed over i below n. */
    @Test
    void findsTheBestConditionAtWhichToReplace() {
        double best = Double.POSITIVE_INFINITY;
        int bestLimit = 0;
        for (int n = 1; n < 200; n++) {
            double cost = ((5.0 * n + n * (n - 1.0)) / 4 + 500) / (n / 4.0 + 0.5);
            if (cost < best) {
                best = cost;
                bestLimit = n;
            }
        }
        Case machine = machine("failedCondition: 200, wearRate: 4, runningCost: 5, runningCostIncrease: 2,"
                + " downtimeCost: 400, replacement: {cost: 300, duration: 0.5}");
        Solution solution = machine.solve();
        assertClose(solution.gain(), best);
        assertThat(machine.sentence(solution.policy()))
                .isEqualTo("Run up to condition " + (bestLimit - 1) + ", replace from " + bestLimit
                        + ". After a failure, replace. A machine that starts new never gets past condition " + bestLimit
                        + ".");
    }

    /** Each payment is discounted from the end of its exponential stage: by 2 / 2.5 on failure and 4 / 4.5 after. */
    @Test
    void discountsLumpsFromWhenTheyArePaid() {
        Case machine = machine("failedCondition: 1, wearRate: 2, runningCost: 3, downtimeCost: 7, failureCost: 11,"
                + " replacement: {cost: 13, duration: 0.25}");
        double running = 2 / 2.5;
        double replacing = 4 / 4.5;
        double cycle = 3 / 2.5 + running * (11 + 7 / 4.5 + replacing * 13);
        Solution solution = machine.discounted(0.5).solve();
        assertClose(solution.values()[0], cycle / (1 - running * replacing));
        assertThat(machine.sentence(solution.policy())).isEqualTo("Run until it fails. After a failure, replace.");
    }

    @Test
    void tellsRepairsByName() {
        assertThat(machine(PUMP).sentence("run", "oil", "run", "rebuild"))
                .isEqualTo("Run at condition 0, repair (oil) from 1, run again at 2. After a failure, repair (rebuild)."
                        + " A machine that starts new never gets past condition 1.");
    }

    @Test
    void matchesTheModelSpeltOutWithSuddenFailures() {
        Random random = new Random(41);
        for (int trial = 0; trial < 150; trial++) {
            int failed = 1 + random.nextInt(6);
            double[] wear = random.doubles(failed, 0.1, 2).toArray();
            double[] sudden =
                    random.doubles(failed).map(draw -> Math.max(draw - 0.4, 0)).toArray();
            double[] x =
                    random.doubles(6).map(draw -> Math.pow(10, 2 * draw - 1)).toArray();
            int improvement = 1 + random.nextInt(failed);
            int reach = trial % 3 == 0 ? failed : 1 + random.nextInt(failed);
            Criterion criterion = trial % 2 == 0 ? Case.AVERAGE : new Criterion.DiscountRate(random.nextDouble());
            Case machine = Case.of(
                    Templates.parse(
                            "maintenance",
                            Case.members("failedCondition: " + failed + ", wearRate: " + Arrays.toString(wear)
                                    + ", suddenFailureRate: " + Arrays.toString(sudden)
                                    + ", runningCost: 1, runningCostIncrease: " + x[0] + ", downtimeCost: " + 9 * x[1]
                                    + ", failureCost: " + 9 * x[2]
                                    + ", replacement: {cost: " + 3 * x[3]
                                    + ", duration: 0.2, durationAfterFailure: 0.5}, repairs: [{name: 'mend', cost: "
                                    + x[4]
                                    + ", duration: " + x[5] / 9 + ", improvement: " + improvement + ", upToCondition: "
                                    + reach + "}]")),
                    criterion);
            double expected = SpeltOut.optimum(Time.CONTINUOUS, criterion, 0, (condition, model) -> {
                if (condition < failed) {
                    model.move(condition + 1, wear[condition]);
                    model.move(failed, sudden[condition]);
                    model.action(1
                            + x[0] * condition
                            + 9 * x[2] * (sudden[condition] + (condition == failed - 1 ? wear[condition] : 0)));
                }
                if (condition > 0) {
                    model.move(0, condition == failed ? 2 : 5);
                    model.action(9 * x[1] + 3 * x[3] * (condition == failed ? 2 : 5));
                }
                if (condition > 0 && condition <= reach) {
                    model.move(Math.max(condition - improvement, 0), 9 / x[5]);
                    model.action(9 * x[1] + x[4] * 9 / x[5]);
                }
            });
            Solution solution = machine.solve();
            Case.assertClose(Case.optimum(machine.model(), solution), expected);
            machine.measures(solution.policy());
            assertThat(machine.model().isSkipFree() || (reach == failed && improvement < failed))
                    .isTrue();
        }
    }
}
