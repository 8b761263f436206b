package io.skipfree.templates;

import static io.skipfree.templates.Case.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.engine.Solution;
import io.skipfree.model.Criterion;
import io.skipfree.model.Limit;
import io.skipfree.model.Time;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class InventoryTemplateTests {
    private static final String SMALL = "capacity: 2, backlog: 1, demandRate: 2, setupCost: 10, unitCost: 1,"
            + " holdingCost: 3, backlogCost: 7, lostSaleCost: 50";

    private static Case inventory(String members) {
        return Case.of("inventory", members);
    }

    @Test
    void buildsTheModelWrittenOutByHand() {
        assertThat(inventory(SMALL + ", keepRules: [{reorderPoint: 1, orderUpTo: 2}]")
                        .table())
                .isEqualTo("""
                -1 | wait | 107 |
                -1 | order up to 0 | 22 |
                -1 | order up to 1 | 27 | 0:2
                -1 | order up to 2 | 32 | 1:2
                0 | wait | 0 | -1:2
                0 | order up to 2 | 30 | 1:2
                1 | wait | 3 | 0:2
                1 | order up to 2 | 28 |
                2 | wait | 6 | 1:2
                """);
    }

    /** Q = √(2 K λ / h) = 100. Stock is uniform on 1 to Q. */
    @Test
    void findsTheEconomicOrderQuantity() {
        Case stock = inventory(
                "capacity: 500, demandRate: 50, setupCost: 200, unitCost: 3, holdingCost: 2, lostSaleCost: 99");
        Solution solution = stock.solve();
        assertClose(solution.gain(), 100 + 150 + 101);
        assertThat(stock.sentence(solution.policy()))
                .isEqualTo("When stock falls to 0, order up to 100: 100 units at a time.");
        Map<String, Double> measures = stock.measures(solution.policy());
        assertClose(measures.get("meanStock"), 50.5);
        assertClose(measures.get("orderFrequency"), 0.5);
        assertClose(measures.get("fillRate"), 1);
        assertClose(measures.get("costs.setup"), 100);
        assertClose(measures.get("costs.purchases"), 150);
    }

    /** With planned backorders Q = √(2 K λ (h + b) / (h b)) = 400, and the share b / (h + b) is met from stock. */
    @Test
    void findsTheEconomicOrderQuantityWithABacklog() {
        Case stock = inventory("capacity: 100000, backlog: 100000, demandRate: 60, setupCost: 1000, holdingCost: 1,"
                + " backlogCost: 3, lostSaleCost: 99");
        assertThat(stock.model().actions()).isLessThan(3 * stock.model().states());
        Solution solution = stock.solve();
        assertThat(solution.gain()).isCloseTo(300, within(0.01));
        Map<String, Double> measures = stock.measures(solution.policy());
        assertThat(measures.get("meanOrderSize")).isCloseTo(400, within(1.001));
        assertThat(measures.get("fillRate")).isCloseTo(0.75, within(0.003));
    }

    @Test
    void neverOrdersWhatSellsAtALoss() {
        Case stock =
                inventory("capacity: 9, demandRate: 2, setupCost: 1, unitCost: 5, holdingCost: 1, lostSaleCost: 4");
        Solution solution = stock.solve();
        assertClose(solution.gain(), 8);
        assertThat(stock.sentence(solution.policy())).isEqualTo("Never order.");
        assertThat(stock.measures(solution.policy()))
                .containsEntry("fillRate", 0.0)
                .containsEntry("lossProbability", 1.0)
                .doesNotContainKey("meanOrderSize");
    }

    @Test
    void measuresAKeptRule() {
        Case stock = inventory("capacity: 30, backlog: 5, demandRate: 4, setupCost: 10, holdingCost: 1, backlogCost: 2,"
                + " lostSaleCost: 9, keepRules: [{reorderPoint: 6, orderUpTo: 26}, {reorderPoint: -3, orderUpTo: 5}]");
        Map<String, Double> safe = stock.measures(stock.policy(state -> state - 5 <= 6 ? "order up to 26" : "wait"));
        assertClose(safe.get("meanStock"), (7 + 26) / 2.0);
        assertClose(safe.get("orderFrequency"), 4.0 / 20);
        Map<String, Double> lean = stock.measures(stock.policy(state -> state - 5 <= -3 ? "order up to 5" : "wait"));
        assertClose(lean.get("meanStock"), 15.0 / 8);
        assertClose(lean.get("meanBacklog"), 3.0 / 8);
        assertClose(lean.get("fillRate"), 5.0 / 8);
    }

    @Test
    void saysWhenLowerStatesDepartFromTheRule() {
        Case stock = inventory(SMALL + ", keepRules: [{reorderPoint: 1, orderUpTo: 2}]");
        assertThat(stock.sentence("order up to 1", "wait", "wait", "wait"))
                .isEqualTo("When the backlog reaches 1, order up to 1: 2 units at a time.");
        assertThat(stock.sentence("order up to 2", "wait", "order up to 2", "wait"))
                .isEqualTo("When stock falls to 1, order up to 2: 1 unit at a time."
                        + " The action differs at stock 0, which matters only for a start that low or lower.");
    }

    @Test
    void findsOnlyTheActionNamesThatItHas() {
        assertThat(inventory(SMALL).model().actionNames())
                .containsExactly("wait", "order up to 0", "order up to 1", "order up to 2")
                .matches(names -> !names.contains("order up to -1") && !names.contains("order up to 3"))
                .matches(names -> !names.contains("order up to 01") && names.contains("order up to 1"));
    }

    @Test
    void theOrdersLeftOutAreNeverNeeded() {
        Random random = new Random(3);
        for (int trial = 0; trial < 1500; trial++) {
            Problem problem = Problem.random(random);
            Case stock = inventory(problem.members());
            Solution average = stock.solve();
            problem.assertOptimal(average.gain(), 0, average.values());
            assertClose(Case.totalCost(stock.measures(average.policy())), average.gain());
            double rate = problem.demand() * Math.pow(10, -3 + 3.5 * random.nextDouble());
            problem.assertOptimal(0, rate, stock.discounted(rate).solve().values());
        }
    }

    /** The (r, Q) example of the stockpyl package. */
    @Test
    void findsThePublishedRuleWithALeadTime() {
        Case stock = inventory(
                "capacity: 30, demandRate: 1.5, leadTime: 2, setupCost: 100, holdingCost: 20, backlog: 10, backlogCost: 150");
        Solution solution = stock.solve();
        assertClose(solution.gain(), 107.92358063);
        assertThat(stock.rule(solution)).isEqualTo(Map.of("reorderPoint", 3L, "orderUpTo", 8L));
        stock.measures(solution.policy());
    }

    /** Stock is uniform on 31 to 60, and an order goes out every 30 demands. */
    @Test
    void offersTheOrdersThatABaselineNames() {
        Template filters = Templates.parse(
                "inventory",
                Case.members(
                        "capacity: 200, demandRate: 25, setupCost: 120, unitCost: 18, holdingCost: 0.6, lostSaleCost: 45, backlog: 20, backlogCost: 4"));
        double cost = 25 * 18 + 120 * 25 / 30.0 + 0.6 * 45.5;
        Map<String, Object> rule = Map.of("reorderPoint", 30, "orderUpTo", 60);
        assertClose(Case.of(filters, new Purpose(Case.AVERAGE, rule, List.of())).costOf(rule), cost);
        Case named = Case.of(
                filters,
                new Purpose(
                        Case.AVERAGE,
                        null,
                        List.of(
                                new Purpose.NamedAction(null, null, "wait"),
                                new Purpose.NamedAction("-20", "30", "order up to 60"))));
        assertClose(
                Case.totalCost(named.measures(named.policy(state -> state - 20 <= 30 ? "order up to 60" : "wait"))),
                cost);
    }

    @Test
    void matchesEveryOrderWithALeadTimeAndAtAnyPrice() {
        Random random = new Random(4);
        for (int trial = 0; trial < 200; trial++) {
            Problem problem = Problem.random(random);
            double lead = trial % 4 == 0 ? 0 : 3 * random.nextDouble();
            Map<String, Object> parameters = Case.members(problem.members() + ", leadTime: " + lead);
            Case stock = Case.of(Templates.parse("inventory", parameters), Case.AVERAGE);
            assertClose(stock.solve().gain(), problem.optimum(lead, 0, 0));
            double rate = 0.01 + random.nextDouble();
            assertThat(stock.discounted(rate).solve().values()[0])
                    .isCloseTo(problem.optimum(lead, rate, 0), within(1e-6));
            double reward = 60 * random.nextDouble() - 20;
            Case limited = Case.of(
                    Templates.parse("inventory", parameters, List.of(new Limit("fillRate", reward < 0, 0.9))),
                    Case.AVERAGE);
            assertClose(limited.pricedGain("fillRate", -reward), problem.optimum(lead, 0, reward));
        }
    }

    /** The full problem, with every order allowed in every state and paid for as a lump. */
    private record Problem(
            int capacity,
            int backlog,
            double demand,
            double setup,
            double unit,
            double holding,
            double owing,
            double lost) {

        /** Zeros and small whole numbers are common, to bring about ties. */
        static Problem random(Random random) {
            boolean whole = random.nextBoolean();
            double[] costs = random.doubles(5)
                    .map(draw -> draw < 0.1 ? 0 : whole ? Math.floor(5 * draw) : Math.pow(10, 3 * draw - 2))
                    .toArray();
            return new Problem(
                    1 + random.nextInt(14),
                    random.nextInt(12),
                    1 + random.nextInt(4),
                    5 * costs[0],
                    costs[1],
                    costs[2],
                    costs[3],
                    8 * costs[4]);
        }

        String members() {
            return "capacity: " + capacity + ", backlog: " + backlog + ", demandRate: " + demand + ", setupCost: "
                    + setup
                    + ", unitCost: " + unit + ", holdingCost: " + holding + ", backlogCost: " + owing
                    + ", lostSaleCost: " + lost;
        }

        /** The mean cost at a level, less a reward for having stock, once the demand of some time has been met. */
        double later(int level, double time, double reward) {
            double cost = 0;
            double chance = Math.exp(-demand * time);
            for (int units = 0; units < 70; chance *= demand * time / ++units) {
                cost += chance * (level > units ? holding * (level - units) - reward : owing * (units - level));
            }
            return cost;
        }

        /** From the lowest state. Each level is charged one lead time later, and the first lead time is added on. */
        double optimum(double lead, double rate, double reward) {
            Criterion criterion = rate == 0 ? Case.AVERAGE : new Criterion.DiscountRate(rate);
            double first = rate == 0
                    ? 0
                    : owing
                            * (backlog * -Math.expm1(-rate * lead) / rate
                                    + demand * (1 - Math.exp(-rate * lead) * (1 + rate * lead)) / (rate * rate));
            return first
                    + SpeltOut.optimum(Time.CONTINUOUS, criterion, -backlog, (level, model) -> {
                        for (int upTo = level + (level == -backlog && lead > 0 ? 1 : 0); upTo <= capacity; upTo++) {
                            model.move(Math.max(upTo - 1, -backlog), demand);
                            model.action(Math.exp(-rate * lead) * later(upTo, lead, reward)
                                    + (upTo == -backlog ? demand * lost : 0)
                                    + (upTo > level ? (setup + unit * (upTo - level)) * (demand + rate) : 0));
                        }
                    });
        }

        /** Checks the optimality equations from one demand to the next. */
        void assertOptimal(double gain, double rate, double[] values) {
            double[] waiting = new double[values.length];
            for (int state = 0; state < values.length; state++) {
                int level = state - backlog;
                double afterDemand = state == 0 ? lost + values[0] : values[state - 1];
                waiting[state] =
                        (Math.max(holding * level, -owing * level) - gain + demand * afterDemand) / (demand + rate);
            }
            for (int state = 0; state < values.length; state++) {
                double best = waiting[state];
                for (int upTo = state + 1; upTo < values.length; upTo++) {
                    best = Math.min(best, setup + unit * (upTo - state) + waiting[upTo]);
                }
                assertThat(values[state])
                        .as("state %d of %s at rate %s", state, this, rate)
                        .isCloseTo(best, within(1e-8 * Math.max(1, Math.abs(best))));
            }
        }
    }
}
