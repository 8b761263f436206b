package io.skipfree.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.SolveOptions;
import io.skipfree.model.Criterion;
import io.skipfree.model.Limit;
import io.skipfree.model.Objective;
import io.skipfree.model.Time;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Template;
import io.skipfree.templates.Templates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsAgainstLinearProgramTest {
    private static final int MODELS = Integer.getInteger("limits.models", 150);
    private static final Criterion AVERAGE = new Criterion.Average();
    private static final Pattern REACH = Pattern.compile("that \"(\\w+)\"( then)? can be is (\\S+)\\. ");

    @ParameterizedTest
    @CsvSource({"true, false", "true, true", "false, false", "false, true"})
    void randomModelsHaveTheProgramsOptimum(boolean isLine, boolean hasTies) {
        int mixed = 0;
        int refused = 0;
        for (int seed = 0; seed < MODELS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            SmallModel small = SmallModel.random(random, isLine, hasTies);
            List<Limit> limits = new ArrayList<>();
            for (String measure : SmallModel.MEASURES.subList(0, 1 + seed % 3)) {
                double lowest = extreme(small, new Limit(measure, true, 0), List.of());
                double highest = extreme(small, new Limit(measure, false, 0), List.of());
                double way = 0.7 * random.nextDouble() - 0.05;
                boolean atMost = random.nextBoolean();
                limits.add(new Limit(measure, atMost, lowest + (highest - lowest) * (atMost ? way : 1 - way)));
            }
            try {
                if (Double.isNaN(small.least(small.cost(), limits))) {
                    checkRefusal(small, limits);
                    refused++;
                } else {
                    mixed += checkAnswer(small, limits) ? 1 : 0;
                }
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("Seed " + seed + ", " + limits, failure);
            }
        }
        assertThat(mixed).isGreaterThan(MODELS / 5);
        assertThat(refused).isGreaterThan(MODELS / 30);
    }

    @Test
    void aLimitAtTheVeryEdgeIsMet() {
        for (int seed = 0; seed < MODELS; seed++) {
            SmallModel small = SmallModel.random(new SplittableRandom(seed), true, false);
            Limit edge = new Limit("m0", true, extreme(small, new Limit("m0", true, 0), List.of()));

            Conclusion conclusion = solve(small, List.of(edge));

            assertThat(conclusion.limits().get(0).value()).isCloseTo(edge.bound(), within(1e-9));
            assertThat(small.objective().signed(conclusion.optimum().objective()))
                    .isCloseTo(small.least(small.cost(), List.of(loosened(edge, 1e-10))), within(1e-4));
        }
    }

    @Test
    void twoLimitsCanPinAMeasure() {
        for (int seed = 0; seed < MODELS; seed++) {
            SmallModel small = SmallModel.random(new SplittableRandom(seed), true, seed % 2 == 0);
            double value = 0.4 * extreme(small, new Limit("m0", true, 0), List.of())
                    + 0.6 * extreme(small, new Limit("m0", false, 0), List.of());
            List<Limit> limits = List.of(new Limit("m0", true, value), new Limit("m0", false, value));

            assertThat(small.objective().signed(solve(small, limits).optimum().objective()))
                    .isCloseTo(small.least(small.cost(), limits), within(1e-7));
        }
    }

    /** The mean wait is the mean queue over the rate of jobs let in, and both change with the policy. */
    @Test
    void aRatioHasTheProgramsOptimumAndPrice() {
        int binding = 0;
        for (int seed = 0; seed < MODELS / 3; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int capacity = 3 + random.nextInt(6);
            double arrivals = 1 + random.nextDouble();
            double[] rate = {1 + random.nextDouble(), 3 + random.nextDouble()};
            double[][] flow = new double[2 * capacity + 2][capacity + 1];
            double[] cost = new double[flow.length];
            double[] waiting = new double[flow.length];
            double[] joining = new double[flow.length];
            for (int row = 0; row < flow.length; row++) {
                int jobs = row / 2;
                joining[row] = jobs < capacity ? arrivals : 0;
                waiting[row] = Math.max(jobs - 1, 0);
                cost[row] = 9 * (row % 2) + 0.1 * jobs;
                flow[row][Math.min(jobs + 1, capacity)] += arrivals;
                flow[row][Math.max(jobs - 1, 0)] += rate[row % 2];
                flow[row][jobs] -= arrivals + rate[row % 2];
            }
            double[] ones = new double[flow.length];
            Arrays.fill(ones, 1);
            SmallModel twin = new SmallModel(Time.CONTINUOUS, Objective.COST, 2, flow, cost, ones, Map.of());
            double bound = 0.1 + 0.5 * random.nextDouble();
            List<Limit> limits = List.of(new Limit("meanWait", true, bound));
            Template queue = Templates.parse(
                            "queue",
                            Map.of(
                                    "capacity",
                                    capacity,
                                    "arrivalRate",
                                    arrivals,
                                    "holdingCost",
                                    0.1,
                                    "serviceLevels",
                                    List.of(
                                            Map.of("name", "slow", "rate", rate[0], "cost", 0),
                                            Map.of("name", "fast", "rate", rate[1], "cost", 9))),
                            limits)
                    .fitted(new Purpose(AVERAGE));
            Question question = new Question(queue.build(AVERAGE), queue, AVERAGE, limits);
            double least = leastWithRatio(twin, waiting, joining, bound);

            if (Double.isNaN(least)) {
                double reach = Double.parseDouble(refusal(question).group(3));
                assertThat(leastWithRatio(twin, waiting, joining, reach + 1e-9)).isNotNaN();
                assertThat(leastWithRatio(twin, waiting, joining, reach * (1 - 1e-4)))
                        .isNaN();
            } else {
                Conclusion conclusion = answer(question);
                double slope = (least - leastWithRatio(twin, waiting, joining, bound + 1e-6)) / 1e-6;
                assertThat(conclusion.optimum().objective()).isCloseTo(least, within(1e-8));
                assertThat(conclusion.limits().get(0).shadowPrice()).isCloseTo(slope, within(1e-3 * (1 + slope)));
                binding += slope > 0.01 ? 1 : 0;
            }
        }
        assertThat(binding).isGreaterThan(MODELS / 10);
    }

    private static double leastWithRatio(SmallModel twin, double[] above, double[] below, double bound) {
        double[] excess = new double[above.length];
        Arrays.setAll(excess, row -> above[row] - bound * below[row]);
        return twin.leastWithin(twin.cost(), List.of(new ExactSimplex.Constraint(excess, false, 0)));
    }

    /** Returns whether the optimum randomises. */
    private static boolean checkAnswer(SmallModel small, List<Limit> limits) {
        double least = small.least(small.cost(), limits);
        Conclusion conclusion = solve(small, limits);
        Objective objective = small.objective();
        double[] chances = small.chances(conclusion.solution().policy(), conclusion.mixes());

        assertThat(objective.signed(conclusion.optimum().objective())).isCloseTo(least, within(1e-8));
        assertThat(small.mean(chances, small.cost())).isCloseTo(least, within(1e-8));
        assertThat(conclusion.mixes().size()).isLessThanOrEqualTo(limits.size());
        assertThat(conclusion.solution().certificate().lowerBound())
                .isBetween(objective.signed(least) - 1e-8, conclusion.optimum().objective());
        assertThat(conclusion.solution().certificate().upperBound())
                .isBetween(conclusion.optimum().objective(), objective.signed(least) + 1e-8);
        for (int index = 0; index < limits.size(); index++) {
            Limit limit = limits.get(index);
            Conclusion.PricedLimit priced = conclusion.limits().get(index);
            double value = small.mean(chances, small.amounts().get(limit.measure()));
            assertThat(priced.value()).isCloseTo(value, within(1e-9));
            assertThat((double) conclusion.optimum().measures().get(limit.measure()))
                    .isCloseTo(value, within(1e-9));
            assertThat(past(limit, value)).isLessThan(1e-9);
            List<Limit> looser = new ArrayList<>(limits);
            looser.set(index, loosened(limit, 1e-6));
            double slope = (least - small.least(small.cost(), looser)) / 1e-6;
            assertThat(priced.shadowPrice()).isCloseTo(slope, within(1e-3 * (1 + slope)));
        }
        Profile plain = conclusion.plain();
        assertThat(plain != null || limits.size() > 1).isTrue();
        if (plain != null) {
            int[] policy = new int[small.states()];
            for (Profile.Stretch run : plain.runs()) {
                Arrays.fill(
                        policy,
                        Integer.parseInt(run.from()),
                        Integer.parseInt(run.to()) + 1,
                        Integer.parseInt(run.action()));
            }
            double[] sure = small.chances(policy, Map.of());
            assertThat(objective.signed(plain.objective()))
                    .isCloseTo(small.mean(sure, small.cost()), within(1e-9))
                    .isGreaterThan(least - 1e-8);
            for (Limit limit : limits) {
                assertThat(past(limit, small.mean(sure, small.amounts().get(limit.measure()))))
                        .isLessThan(1e-9);
            }
        }
        return !conclusion.mixes().isEmpty();
    }

    private static void checkRefusal(SmallModel small, List<Limit> limits) {
        Matcher reach = refusal(new Question(small.build(), null, AVERAGE, limits));
        int index = SmallModel.MEASURES.indexOf(reach.group(1));
        List<Limit> others = limits.subList(0, reach.group(2) == null ? 0 : index);

        assertThat(Double.parseDouble(reach.group(3)))
                .isCloseTo(extreme(small, limits.get(index), others), within(2e-5));
    }

    private static Matcher refusal(Question question) {
        NoAnswerException refusal = catchThrowableOfType(NoAnswerException.class, () -> answer(question));
        assertThat(refusal.reason()).isEqualTo(NoAnswerException.Reason.INFEASIBLE);
        Matcher reach = REACH.matcher(refusal.getMessage());
        assertThat(reach.find()).as(refusal.getMessage()).isTrue();
        return reach;
    }

    private static double extreme(SmallModel small, Limit limit, List<Limit> others) {
        double sign = limit.atMost() ? 1 : -1;
        double[] signed = Arrays.stream(small.amounts().get(limit.measure()))
                .map(amount -> sign * amount)
                .toArray();
        return sign * small.least(signed, others);
    }

    private static double past(Limit limit, double value) {
        return limit.atMost() ? value - limit.bound() : limit.bound() - value;
    }

    private static Limit loosened(Limit limit, double by) {
        return new Limit(limit.measure(), limit.atMost(), limit.bound() + (limit.atMost() ? by : -by));
    }

    private static Conclusion solve(SmallModel small, List<Limit> limits) {
        return answer(new Question(small.build(), null, AVERAGE, limits));
    }

    private static Conclusion answer(Question question) {
        return Analysis.of(question, Engine.STANDARD, SolveOptions.DEFAULT, Monitor.NONE);
    }
}
