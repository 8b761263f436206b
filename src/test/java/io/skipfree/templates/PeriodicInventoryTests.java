package io.skipfree.templates;

import static io.skipfree.templates.Case.AVERAGE;
import static io.skipfree.templates.Case.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.engine.Solution;
import io.skipfree.model.Criterion;
import io.skipfree.model.Limit;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodicInventoryTests {
    private static final String TYPE = "periodic-inventory";
    private static final int TRIALS = Integer.getInteger("templates.trials", 150);

    private static Case periodic(String members) {
        return Case.of(TYPE, members);
    }

    /** Zheng and Federgruen (1991), and an example from the stockpyl package. */
    @ParameterizedTest
    @CsvSource({
        "6, 5, 4, 8.03411, 4, 10",
        "10, 64, 9, 35.022, 6, 40",
        "21, 64, 9, 50.406, 15, 65",
        "64, 64, 9, 78.402, 55, 74"
    })
    void findsThePublishedRules(int mean, int setup, int shortage, double gain, long point, long level) {
        Case stock = periodic("demand: {mean: " + mean + "}, shortage: 'backlog', holdingCost: 1, shortageCost: "
                + shortage + ", setupCost: " + setup);
        Solution solution = stock.solve();
        assertThat(solution.gain()).isCloseTo(gain, within(1e-3));
        assertThat(stock.rule(solution)).isEqualTo(Map.of("reorderPoint", point, "orderUpTo", level));
        assertThat(stock.sentence(solution.policy()))
                .isEqualTo("Each period, if stock is " + point + " or less, order up to " + level + ".");
    }

    @Test
    void matchesTheWholePipelineWithEveryOrderAllowed() {
        Random random = new Random(13);
        for (int trial = 0; trial < TRIALS; trial++) {
            Item item = Item.random(random);
            double factor = 0.8 + 0.19 * random.nextDouble();
            Criterion criterion = List.of(
                            AVERAGE,
                            new Criterion.DiscountFactor(factor),
                            new Criterion.Finite(1 + random.nextInt(6), random.nextBoolean() ? 1 : factor))
                    .get(trial % 3);
            Case stock = Case.of(Templates.parse(TYPE, Case.members(item.members())), criterion);
            Solution solution = stock.solve();
            // With a backlog, a horizon counts the periods in which one can order.
            Criterion whole = criterion instanceof Criterion.Finite finite && !item.loses
                    ? new Criterion.Finite(finite.horizon() + item.lead, finite.factor())
                    : criterion;
            String which = item.members() + " under " + criterion;
            assertThat(Case.optimum(stock.model(), solution))
                    .as(which)
                    .isCloseTo(item.optimum(whole, 0, null), within(1e-6));
            assertThat(stock.review(solution).failure()).as(which).isNull();
            assertThat(stock.sentence(solution.policy())).endsWith(".");
            if (criterion.equals(AVERAGE)) {
                stock.measures(solution.policy());
                assertThat(item.loses
                                || item.pack > 1
                                || item.maxOrder < Item.MOST_ORDERED
                                || stock.rule(solution) != null)
                        .as(which)
                        .isTrue();
            }
        }
    }

    @Test
    void evaluatesARuleAsItIsWritten() {
        Random random = new Random(14);
        for (int trial = 0; trial < TRIALS / 2; trial++) {
            Item item = Item.random(random);
            int point = Math.min(random.nextInt(12) - (item.loses ? 0 : 5), item.capacity - 1);
            int[] rule = {point, Math.min(point + 1 + random.nextInt(10), item.capacity)};
            Criterion criterion = trial % 2 == 0 ? AVERAGE : new Criterion.DiscountFactor(0.9);
            Map<String, Object> fields = Map.of("reorderPoint", rule[0], "orderUpTo", rule[1]);
            Case stock = Case.of(
                    Templates.parse(TYPE, Case.members(item.members())), new Purpose(criterion, fields, List.of()));
            String which = item.members() + " with " + fields + " under " + criterion;
            assertThat(stock.costOf(fields)).as(which).isCloseTo(item.optimum(criterion, 0, rule), within(1e-6));
            assertThat(Case.optimum(stock.model(), stock.solve()))
                    .as(which)
                    .isCloseTo(item.optimum(criterion, 0, null), within(1e-6));
        }
    }

    @Test
    void underSeveralLimitsKeepsEveryOrderThatAPriceOnTheFillRateMakesBest() {
        Random random = new Random(15);
        for (int trial = 0; trial < TRIALS / 2; trial++) {
            Item item = Item.random(random);
            double price = 30 * random.nextDouble();
            Case stock = Case.of(
                    Templates.parse(
                            TYPE,
                            Case.members(item.members()),
                            List.of(new Limit("fillRate", false, 0.99), new Limit("orderFrequency", true, 1))),
                    AVERAGE);
            assertThat(stock.pricedGain("fillRate", -price))
                    .as("%s at %s", item.members(), price)
                    .isCloseTo(item.optimum(AVERAGE, price, null), within(1e-6));
        }
    }

    /** The figures are for Zipkin's (2008) cases, from a model with far wider bounds. */
    @ParameterizedTest
    @CsvSource({"1, 4, 4.0407", "2, 9, 6.0936", "3, 4, 4.5987"})
    void setsTheBestBaseStockRuleBesideTheOptimumOfLostSales(int lead, int penalty, double gain) {
        String members =
                "demand: {mean: 5}, shortage: 'lost', holdingCost: 1, leadTime: " + lead + ", shortageCost: " + penalty;
        Case stock = periodic(members);
        Solution solution = stock.solve();
        assertThat(solution.gain()).isCloseTo(gain, within(1e-4));
        Map<?, ?> simple = (Map<?, ?>) stock.review(solution).details().get("simpleRule");
        long level = (Long) ((Map<?, ?>) simple.get("rule")).get("orderUpTo");
        double[] costs = IntStream.rangeClosed(-1, 1)
                .mapToDouble(step -> {
                    Map<String, Object> rule = Map.of("reorderPoint", level + step - 1, "orderUpTo", level + step);
                    return Case.of(stock.template(), new Purpose(AVERAGE, rule, List.of()))
                            .costOf(rule);
                })
                .toArray();
        assertClose((Double) simple.get("gain"), costs[1]);
        assertClose((Double) simple.get("extraCost"), costs[1] - solution.gain());
        assertThat(costs[1]).isLessThan(costs[0]).isLessThan(costs[2]);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            demand: {history: [0, 0, 0]}, shortage: 'backlog', setupCost: 50, leadTime: 2 | 0 | Never order.
            demand: {history: [0, 0, 0]}, shortage: 'lost', setupCost: 50, leadTime: 2 | 0 | Never order.
            demand: {history: [4, 4]}, shortage: 'backlog', leadTime: 2 | 0 | is 11 or less, order up to 12.
            demand: {history: [4, 4]}, shortage: 'backlog', setupCost: 20 | 10.6666666667 | order up to 12.
            demand: {history: [0, 2]}, shortage: 'backlog' | 1 | is 1 or less, order up to 2.
            demand: {history: [0, 2]}, shortage: 'backlog', packSize: 2 | 1 | packs of 2
            demand: {history: [1000000]}, shortage: 'lost' | 0 | order up to 1,000,000.
            """)
    void solvesDemandThatHardlyVaries(String members, double gain, String words) {
        Case stock = periodic("holdingCost: 1, shortageCost: 9, " + members);
        Solution solution = stock.solve();
        assertClose(solution.gain(), gain);
        assertThat(stock.sentence(solution.policy())).contains(words);
    }

    /** With no set-up cost the gain is a newsvendor's, and a geometric demand has P(D > y) = 0.8^(y + 1). */
    @Test
    void readsAMeanAndAVarianceAsANegativeBinomial() {
        Case stock = periodic("demand: {mean: 4, variance: 20}, shortage: 'backlog', holdingCost: 1, shortageCost: 9");
        assertClose(stock.solve().gain(), 10 - 4 + 10 * Math.pow(0.8, 11) / 0.2);
    }

    @Test
    void staysSmallAtAMeanOfAThousand() {
        Template large = Templates.parse(
                TYPE,
                Case.members(
                        "demand: {mean: 1000}, leadTime: 4, shortage: 'backlog', holdingCost: 0.01, shortageCost: 2, setupCost: 500"));
        assertThat(large.size().actions()).isLessThan(5 * large.size().states());
        assertThat(large.size().storage().moves()).isLessThan(1e7);
    }

    @Test
    void refusesAPipelineThatCannotFitWithItsSizeAndAWayOut() {
        assertThatThrownBy(() ->
                        periodic("demand: {mean: 100}, leadTime: 6, shortage: 'lost', holdingCost: 1, shortageCost: 9"))
                .isInstanceOf(RefusedException.class)
                .hasMessageMatching("This model would have [\\d,]+ states.*\"backlog\".*");
    }

    @Test
    void failsAnAnswerThatReachesABoundWhichNoTheoremGives() {
        Case stock = periodic(
                "demand: {mean: 2}, leadTime: 1, shortage: 'lost', holdingCost: 1, shortageCost: 9, setupCost: 5");
        int[] most = IntStream.range(0, stock.model().states())
                .map(state -> stock.model().actionCount(state) - 1)
                .toArray();
        assertThat(stock.review(List.of(most), 1).failure()).contains("\"capacity\"");
    }

    /** A small item. Its capacity and largest order are left out where they are those of the spelt-out model. */
    private record Item(
            double[] law,
            int lead,
            boolean loses,
            double holding,
            double shortage,
            double setup,
            double unit,
            int capacity,
            int maxOrder,
            int pack) {
        static final int HIGHEST = 30;
        static final int LOWEST = -36;
        static final int MOST_ORDERED = 27;

        static Item random(Random random) {
            double[] weights = random.doubles(2 + random.nextInt(3))
                    .map(draw -> draw < 0.25 ? 0 : Math.ceil(4 * draw))
                    .toArray();
            weights[weights.length - 1] += 1;
            double sum = Arrays.stream(weights).sum();
            int pack = random.nextInt(3) == 0 ? 2 + random.nextInt(2) : 1;
            boolean loses = random.nextBoolean();
            return new Item(
                    Arrays.stream(weights).map(weight -> weight / sum).toArray(),
                    random.nextInt(loses ? 4 : 3) * random.nextInt(2),
                    loses,
                    1 + random.nextInt(2),
                    random.nextBoolean() ? 4 + random.nextInt(6) : 4 + 15 * random.nextDouble(),
                    random.nextBoolean() ? 0 : random.nextInt(25),
                    random.nextBoolean() ? 0 : random.nextInt(8),
                    random.nextInt(4) == 0 ? 3 + random.nextInt(6) : HIGHEST,
                    random.nextInt(4) == 0 ? (loses ? pack : 3 + pack) + random.nextInt(3) : MOST_ORDERED,
                    pack);
        }

        String members() {
            return "demand: {probabilities: " + Arrays.toString(law) + "}, leadTime: " + lead + ", shortage: '"
                    + (loses ? "lost" : "backlog")
                    + "', holdingCost: " + holding + ", shortageCost: " + shortage + ", setupCost: " + setup
                    + ", unitCost: " + unit + ", packSize: " + pack
                    + (capacity < HIGHEST ? ", capacity: " + capacity : "")
                    + (maxOrder < MOST_ORDERED ? ", maxOrder: " + maxOrder : "");
        }

        /**
         * A state is the net stock and then each order on its way.
         *
         * @param reward for a fill rate of 1
         * @param rule if not null, the only policy allowed
         */
        double optimum(Criterion criterion, double reward, int[] rule) {
            double mean = IntStream.range(0, law.length)
                    .mapToDouble(units -> units * law[units])
                    .sum();
            int top = loses && lead > 1 ? Math.min(capacity, 22) : capacity;
            return SpeltOut.optimum(
                    Time.DISCRETE, criterion, Collections.nCopies(Math.max(lead, 1), 0), (state, model) -> {
                        int position =
                                state.stream().mapToInt(Integer::intValue).sum();
                        int ruled = rule == null || position > rule[0]
                                ? 0
                                : Math.min(rule[1] - position, maxOrder) / pack * pack;
                        int most = rule == null ? Math.max(Math.min(maxOrder, top - position), 0) : ruled;
                        for (int order = ruled; order <= most; order += pack) {
                            List<Integer> pipeline = new ArrayList<>(state);
                            pipeline.add(order);
                            int stock = pipeline.remove(0) + (lead == 0 ? pipeline.remove(0) : 0);
                            double cost = (order > 0 ? setup : 0) + unit * order;
                            for (int units = 0; units < law.length; units++) {
                                int left = Math.max(stock - units, loses ? 0 : LOWEST);
                                List<Integer> next = new ArrayList<>(lead == 0 ? List.of(0) : pipeline);
                                next.set(0, next.get(0) + left);
                                model.move(next, law[units]);
                                cost += law[units]
                                        * (Math.max(holding * (stock - units), shortage * (units - stock))
                                                - reward * Math.min(units, Math.max(stock, 0)) / mean);
                            }
                            model.action(cost);
                        }
                    });
        }
    }
}
