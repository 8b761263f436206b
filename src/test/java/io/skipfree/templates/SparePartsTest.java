package io.skipfree.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.random.RandomDataGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The items that real catalogues bring: rare and lumpy sales, large minimum orders, long lead times and large quantities. */
class SparePartsTest {

    private static final String APPROXIMATE = ", options: {approximate: true}";
    private static final String FILL_RATE = ", constraints: [{measure: 'fillRate', atLeast: 0.95}";

    private final RunningService service = RunningService.shared();

    private JsonNode solve(String members, String more) {
        return service.solve(Requests.json("{model: {type: 'periodic-inventory', " + members + "}" + more + "}")
                .toString());
    }

    /** What following advice comes to, period by period, with a holding cost of 1. */
    private record Followed(double cost, double fillRate) {

        static Followed of(
                JsonNode advice, DoubleSupplier demand, int leadTime, boolean loses, double shortage, double setup) {
            double point = advice.get("reorderPoint").asDouble();
            double level = advice.get("orderUpTo").asDouble();
            double most = advice.path("maxOrder").asDouble(Double.POSITIVE_INFINITY);
            Deque<Double> due = new ArrayDeque<>(Collections.nCopies(leadTime, 0.0));
            double stock = level;
            double position = level;
            double cost = 0;
            double wanted = 0;
            double filled = 0;
            int periods = 600_000;
            for (int period = 0; period < periods; period++) {
                double order = position <= point + 1e-9 ? Math.min(level - position, most) : 0;
                due.add(order);
                stock += due.remove();
                double sale = demand.getAsDouble();
                double met = Math.min(sale, Math.max(stock, 0));
                wanted += sale;
                filled += met;
                stock -= loses ? met : sale;
                position += order - (loses ? met : sale);
                cost += (order > 0 ? setup : 0)
                        + Math.max(stock, 0)
                        + shortage * (loses ? sale - met : Math.max(-stock, 0));
            }
            return new Followed(cost / periods, filled / wanted);
        }
    }

    private static DoubleSupplier drawnFrom(double[] history) {
        Random random = new Random(1);
        return () -> history[random.nextInt(history.length)];
    }

    /** A second limit that cannot bind makes the model hold every order. */
    @Test
    void aMinimumOrderOfManyTimesTheDemandNeedsFewOrders() {
        Random random = new Random(24);
        for (int trial = 0; trial < 16; trial++) {
            int size = 1 + random.nextInt(6);
            String members =
                    "demand: {quantities: [0, %d, %d], probabilities: [0.96, 0.02, 0.02]}, shortage: 'backlog', leadTime: %d,"
                                    .formatted(size, size * (1 + random.nextInt(3)), random.nextInt(17))
                            + " holdingCost: 1, setupCost: %d, shortageCost: %d, minOrder: %d"
                                    .formatted(random.nextInt(40), 19 * (trial % 2), 8 + random.nextInt(25));
            String limits = trial % 2 == 0 ? FILL_RATE : "";
            JsonNode few = solve(members, limits.isEmpty() ? "" : limits + "]");
            JsonNode all = solve(
                    members,
                    (limits.isEmpty() ? ", constraints: [" : limits + ", ")
                            + "{measure: 'orderFrequency', atMost: 1}]");

            assertThat(few.at("/result/gain").asDouble())
                    .as(members)
                    .isCloseTo(all.at("/result/gain").asDouble(), within(1e-7));
            assertThat(few.at("/model/actions").asInt())
                    .as(members)
                    .isBetween(1, 6 * few.at("/model/states").asInt());
        }
    }

    /** The rare small sale links levels that are otherwise never left, so some are visited once in an age. */
    @Test
    void salesThatNearlyKeepToALatticeNeedFewOrdersToo() {
        String members =
                "demand: {quantities: [0, 1, 100], probabilities: [0.98, 0.00667, 0.01333]}, shortage: 'backlog', leadTime: 16, holdingCost: 0.0024, setupCost: 5, minOrder: 100";
        JsonNode job = solve(members, FILL_RATE + "]");

        assertThat(job.at("/model/actions").asInt())
                .isBetween(1, 6 * job.at("/model/states").asInt());
        assertThat(job.at("/result/advice/fillRate").asDouble()).isGreaterThanOrEqualTo(0.95);
    }

    @Test
    void aFillRateOnThousandsAMonthIsMetByASmallModel() {
        double[] history = new Random(5)
                .doubles(84)
                .map(draw -> Math.rint(9000 + 4000 * draw * draw))
                .toArray();
        JsonNode job = solve(
                "demand: {history: " + Arrays.toString(history)
                        + "}, shortage: 'backlog', leadTime: 2, holdingCost: 1, setupCost: 40000",
                FILL_RATE + "]");
        JsonNode advice = job.at("/result/advice");
        Followed followed = Followed.of(advice, drawnFrom(history), 2, false, 0, 40_000);

        assertThat(job.at("/model/actions").asInt()).isBetween(1, 100_000);
        assertThat(advice.get("fillRate").asDouble())
                .isGreaterThanOrEqualTo(0.95)
                .isCloseTo(followed.fillRate, within(0.001));
        assertThat(advice.get("gain").asDouble()).isCloseTo(followed.cost, withinPercentage(0.3));
    }

    /** A negative binomial with a variance of 90 times its mean, whose newsvendor is summed here term by term. */
    @Test
    void aWideDemandIsCountedOneByOneWithItsLowStatesMerged() {
        double size = 3 * 1000 / 89.0;
        double chance = Math.pow(1 / 90.0, size);
        double below = 0;
        double left = 0;
        int level = 0;
        for (; below + chance < 0.9; level++) {
            below += chance;
            left += below;
            chance *= (level + size) / (level + 1) * 89 / 90;
        }
        String item =
                "demand: {mean: 1000, variance: 90000}, shortage: 'backlog', leadTime: 2, holdingCost: 1, shortageCost: 9, unitCost: 2";
        JsonNode job = solve(item, "");

        assertThat(job.at("/result/advice/orderUpTo").asInt()).isEqualTo(level);
        assertThat(job.at("/result/gain").asDouble()).isCloseTo(10 * left - 9 * (level - 3000) + 2000, within(1e-6));
        assertThat(job.at("/result/measures/meanOrderSize").asDouble()).isCloseTo(1000, within(1e-6));
        assertThat(job.at("/model/transitions").asLong()).isBetween(1L, 100_000L);
        assertThat(service.get(job.at("/links/states").asString() + "?state=-500")
                        .json()
                        .at("/states/0/action")
                        .asString())
                .isEqualTo("order up to " + level);

        JsonNode limited = solve(
                        item + ", setupCost: 20",
                        ", constraints: [{measure: 'fillRate', atLeast: 0.98}], baseline: {reorderPoint: " + (level - 1)
                                + ", orderUpTo: " + level + "}")
                .get("result");
        assertThat(limited.at("/baseline/gain").asDouble())
                .isCloseTo(job.at("/result/gain").asDouble() + 20, within(1e-6));
        assertThat(limited.at("/measures/fillRate").asDouble()).isCloseTo(0.98, within(1e-9));
    }

    @Test
    void fractionsAreOrderedAsFractions() {
        double[] history = {0, 0, 0, 1.4, 0, 5.6, 0, 0.5, 0, 0, 8.4, 0.1};
        JsonNode advice = solve(
                        "demand: {history: " + Arrays.toString(history)
                                + "}, shortage: 'backlog', leadTime: 7, holdingCost: 1, setupCost: 9,"
                                + " minOrder: 12.5, stock: {onHand: 0.7, onOrder: 0.1}",
                        FILL_RATE + "]")
                .at("/result/advice");
        Followed followed = Followed.of(advice, drawnFrom(history), 7, false, 0, 9);

        assertThat(advice.get("fillRate").asDouble())
                .isGreaterThanOrEqualTo(0.95)
                .isCloseTo(followed.fillRate, within(0.004));
        assertThat(advice.get("gain").asDouble()).isCloseTo(followed.cost, withinPercentage(1));
        assertThat(advice.get("orderUpTo").asDouble()
                        - advice.get("reorderPoint").asDouble())
                .isGreaterThan(12.49);
        assertThat(advice.get("orderNow").asDouble())
                .isCloseTo(advice.get("orderUpTo").asDouble() - 0.8, within(1e-12));
    }

    /** With no stock, each sale is owed for one period and then ordered. */
    @ParameterizedTest
    @CsvSource({"0.3, backlog", "3, backlog", "300, backlog", "0.3, lost"})
    void anItemThatIsNotWorthStockingHasMinusOneAndZeroInAnyUnit(double sale, String shortage) {
        String members = "demand: {history: [0, 0, 0, %s]}, shortage: '%s', holdingCost: 1, shortageCost: 2"
                .formatted(sale, shortage);
        JsonNode result =
                solve(members, ", baseline: {reorderPoint: -1, orderUpTo: 0}").get("result");

        assertThat(result.at("/advice/reorderPoint").asDouble()).isEqualTo(-1);
        assertThat(result.at("/advice/orderUpTo").asDouble()).isZero();
        assertThat(result.at("/baseline/gain").asDouble()).isCloseTo(2 * sale / 4, within(1e-9));
    }

    /** A newsvendor with normal demand pays (h + p) σ φ(z). */
    @ParameterizedTest
    @CsvSource({"400, 12", "0.4, 0.012", "2e6, 900", "3e9, 900"})
    void aSteadyDemandIsBellShaped(double mean, double deviation) {
        NormalDistribution normal = new NormalDistribution(0, 1);
        double z = normal.inverseCumulativeProbability(0.9);
        JsonNode advice = solve(
                        "demand: {mean: %s, standardDeviation: %s}, shortage: 'backlog', leadTime: 3, holdingCost: 1, shortageCost: 9"
                                .formatted(mean, deviation),
                        "")
                .at("/result/advice");

        assertThat(advice.get("gain").asDouble())
                .isCloseTo(10 * 2 * deviation * normal.density(z), withinPercentage(0.6));
        assertThat(advice.get("orderUpTo").asDouble()).isCloseTo(4 * mean + 2 * deviation * z, within(deviation / 5));
    }

    /** No rule of this kind is known to cost less than 7.77, and the best base-stock rule costs a tenth more. */
    @Test
    void aLongLeadTimeGetsACappedRuleWhoseCostIsToldTruly() {
        JsonNode result = solve(
                        "demand: {mean: 5}, shortage: 'lost', leadTime: 10, holdingCost: 1, shortageCost: 9",
                        APPROXIMATE)
                .get("result");
        RandomDataGenerator random = new RandomDataGenerator(7);
        double[] poisson = IntStream.range(0, 600_000)
                .mapToDouble(draw -> random.nextPoisson(5))
                .toArray();
        int[] next = {0};
        double cost = Followed.of(result.get("advice"), () -> poisson[next[0]++], 10, true, 9, 0).cost;

        assertThat(result.has("certificate")).isFalse();
        assertThat(result.at("/advice/maxOrder").asInt()).isBetween(5, 6);
        assertThat(cost).isLessThan(7.77 * 1.015).isCloseTo(result.get("gain").asDouble(), withinPercentage(1.5));
        assertThat(result.at("/approximation/lowerBound").asDouble()).isBetween(0.6 * cost, cost);
    }

    @Test
    void aSimulatedRuleKeepsItsFillRateOnOtherDraws() {
        double[] history = {0, 0, 0, 40, 0, 15, 0, 0, 110, 0, 7, 0};
        JsonNode result = solve(
                        "demand: {history: " + Arrays.toString(history)
                                + "}, shortage: 'lost', leadTime: 16, holdingCost: 1, setupCost: 900",
                        FILL_RATE + "]" + APPROXIMATE)
                .get("result");
        Followed followed = Followed.of(result.get("advice"), drawnFrom(history), 16, true, 0, 900);

        assertThat(followed.fillRate).isBetween(0.948, 0.96);
        assertThat(result.get("gain").asDouble()).isCloseTo(followed.cost, withinPercentage(1.5));
        assertThat(result.at("/approximation/lowerBound").asDouble()).isBetween(0.0, followed.cost);
    }

    /** One large sale makes most of the demand, so the fill rate rises in steps that are far apart. */
    @Test
    void aSimulatedRuleIsFoundForLumpyDemand() {
        double[] history = Arrays.copyOf(new double[] {10, 0.7, 0.3, 1}, 150);
        JsonNode advice = solve(
                        "demand: {history: " + Arrays.toString(history)
                                + "}, shortage: 'lost', leadTime: 7, holdingCost: 0.0423, setupCost: 5, minOrder: 1",
                        FILL_RATE + "]" + APPROXIMATE)
                .at("/result/advice");

        assertThat(Followed.of(advice, drawnFrom(history), 7, true, 0, 0).fillRate)
                .isBetween(0.94, 0.98);
    }

    /** A lead time only makes things worse, so what is not worth ordering without one is not with one. */
    @Test
    void whatNeverPaysIsNeverOrderedHoweverLargeItsModel() {
        Random random = new Random(25);
        int idle = 0;
        for (int trial = 0; trial < 12; trial++) {
            int penalty = 5 + random.nextInt(60);
            String members =
                    "demand: {quantities: [0, 3, 40], probabilities: [0.95, 0.03, 0.02]}, shortage: 'lost', holdingCost: 1,"
                            + " shortageCost: %d, setupCost: %d, minOrder: %d, leadTime: "
                                    .formatted(penalty, random.nextInt(300), 1 + random.nextInt(50));
            double never = 0.89 * penalty;
            double atOnce = solve(members + 0, "").at("/result/gain").asDouble();
            JsonNode later = solve(members + 16, APPROXIMATE).get("result");

            assertThat(later.get("gain").asDouble()).as(members).isLessThanOrEqualTo(never + 1e-9);
            if (later.has("certificate")) {
                assertThat(atOnce).as(members).isCloseTo(never, within(1e-9));
                assertThat(later.at("/advice/reorderPoint").asInt()).isEqualTo(-1);
                idle++;
            }
        }
        assertThat(idle).isBetween(3, 11);
    }
}
