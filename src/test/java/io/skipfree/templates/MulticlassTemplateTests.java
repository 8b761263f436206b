package io.skipfree.templates;

import static io.skipfree.templates.Case.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skipfree.model.Criterion;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class MulticlassTemplateTests {
    private static final String TWO_CLASSES = """
            classes: [{name: 'a', arrivalRate: 1, holdingCost: 1}, {name: 'b', arrivalRate: 0.5, holdingCost: 2}],
            serviceLevels: [{name: 'slow', rates: [20, 10]}, {name: 'fast', rates: [40, 30], cost: 3}]""";

    private static final String THREE_CLASSES = """
            classes: [
              {name: 'a', arrivalRate: 1, holdingCost: 1, lossCost: 4},
              {name: 'b', arrivalRate: 0.4, holdingCost: 2, lossCost: 9,
               batchSizes: [{size: 1, probability: 0.5}, {size: 3, probability: 0.5}]},
              {name: 'c', arrivalRate: 0.6, holdingCost: 5}],
            serviceLevels: [{name: 'slow', rates: [2, 1, 3]}, {name: 'fast', rates: [5, 4, 6], cost: 7}]""";

    private static Case queue(String members) {
        return Case.of("multiclass-queue", members);
    }

    private static int[] byName(Case queue, Function<String, String> rule) {
        return queue.policy(state -> rule.apply(queue.model().stateNames().name(state)));
    }

    @Test
    void buildsTheModelWrittenOutByHand() {
        Case queue = queue("""
                capacity: 2, serviceLevels: [{name: 'on', rates: [5, 7], cost: 100}],
                classes: [{name: 'a', arrivalRate: 1, holdingCost: 1, lossCost: 10},
                          {name: 'b', arrivalRate: 4, holdingCost: 2, lossCost: 1000,
                           batchSizes: [{size: 1, probability: 0.75}, {size: 2, probability: 0.25}]}]""");
        assertThat(queue.table()).isEqualTo("""
                empty | on | 100 | a:1 b:3 b,b:1
                a | on | 1101 | empty:5 a,a:1 b,a:4
                b | on | 1102 | empty:7 a,b:1 b,b:4
                a,a | on | 5112 | a:5
                a,b | on | 5113 | b:5
                b,a | on | 5113 | a:7
                b,b | on | 5114 | b:7
                """);
    }

    @Test
    void findsEveryStateByItsNameAndNoOther() {
        Case queue = queue("capacity: 4, " + THREE_CLASSES);
        StateNames names = queue.template().stateNames();
        for (int state = 0; state < 121; state++) {
            assertThat(names.find(names.name(state))).isEqualTo(state);
        }
        for (String name : List.of("", ",", "a,", ",a", "a, b", "d", "a,empty", "a,a,a,a,a", "a,a,a,a,a,a")) {
            assertThat(names.find(name)).as(name).isEqualTo(-1);
        }
    }

    /** Serving the newest job first, a job's mean time is its service time over 1 − ρ, here with ρ = 0.1. */
    @Test
    void matchesTheProductFormWhenLossesAreNegligible() {
        Map<String, Double> measures = queue("capacity: 13, " + TWO_CLASSES).measures("slow");
        assertClose(measures.get("byClass.a.meanTimeInSystem"), 0.05 / 0.9);
        assertClose(measures.get("byClass.b.meanTimeInSystem"), 0.1 / 0.9);
        assertClose(measures.get("byClass.b.meanWait"), 0.1 / 0.9 - 0.1);
        assertClose(measures.get("meanNumberInSystem"), 0.1 / 0.9);
        assertClose(measures.get("utilisation"), 0.1);
    }

    @Test
    void oneClassIsThePlainQueue() {
        String batches = "batchSizes: [{size: 1, probability: 0.5}, {size: 4, probability: 0.5}]";
        Case stack = queue("capacity: 30, classes: [{name: 'job', arrivalRate: 1, holdingCost: 1, lossCost: 9, "
                + batches + "}], serviceLevels: [{name: 'a', rates: [2]}, {name: 'b', rates: [5], cost: 8}]");
        Case line = Case.of(
                "queue",
                "capacity: 30, arrivalRate: 1, holdingCost: 1, lossCost: 9, " + batches
                        + ", serviceLevels: [{name: 'a', rate: 2}, {name: 'b', rate: 5, cost: 8}]");
        assertClose(stack.solve().gain(), line.solve().gain());
        assertThat(stack.sentence(stack.solve().policy()))
                .isEqualTo(line.sentence(line.solve().policy()));
        assertClose(
                stack.discounted(0.1).solve().values()[7],
                line.discounted(0.1).solve().values()[7]);
    }

    @Test
    void measuresMatchASimulationOfTheJobs() {
        Case queue = queue("capacity: 4, " + THREE_CLASSES);
        Map<String, Double> measures = queue.measures(byName(queue, name -> name.contains("c") ? "fast" : "slow"));
        Simulation simulation = new Simulation();
        simulation.run(new Random(7), 2_000_000);
        for (int k = 0; k < 3; k++) {
            String prefix = "byClass." + "abc".charAt(k) + ".";
            Map.of(
                            "meanNumberInSystem", simulation.stay[k] / simulation.now,
                            "meanTimeInSystem", simulation.stay[k] / simulation.served[k],
                            "meanWait", (simulation.stay[k] - simulation.busy[k]) / simulation.served[k],
                            "lossProbability", simulation.lost[k] / (simulation.lost[k] + simulation.served[k]),
                            "throughput", simulation.served[k] / simulation.now,
                            "utilisation", simulation.busy[k] / simulation.now)
                    .forEach((name, seen) -> assertThat(measures.get(prefix + name))
                            .as(prefix + name)
                            .isCloseTo(seen, withinPercentage(2)));
        }
    }

    /** Follows each job of the three-class queue, serving fast whenever a job of class c is present. */
    private static final class Simulation {
        private static final double[][] RATES = {{2, 1, 3}, {5, 4, 6}};

        private record Job(int jobClass, double arrived) {}

        final Deque<Job> stack = new ArrayDeque<>();
        final double[] stay = new double[3];
        final double[] busy = new double[3];
        final double[] served = new double[3];
        final double[] lost = new double[3];
        double now;

        void run(Random random, int events) {
            for (int event = 0; event < events; event++) {
                int level = stack.stream().anyMatch(job -> job.jobClass() == 2) ? 1 : 0;
                double total =
                        2 + (stack.isEmpty() ? 0 : RATES[level][stack.peek().jobClass()]);
                double pause = -Math.log(1 - random.nextDouble()) / total;
                now += pause;
                if (!stack.isEmpty()) {
                    busy[stack.peek().jobClass()] += pause;
                }
                double draw = random.nextDouble() * total;
                if (draw < 2) {
                    int jobClass = draw < 1 ? 0 : draw < 1.4 ? 1 : 2;
                    arrive(jobClass, jobClass == 1 && random.nextBoolean() ? 3 : 1);
                } else {
                    Job job = stack.pop();
                    served[job.jobClass()]++;
                    stay[job.jobClass()] += now - job.arrived();
                }
            }
        }

        private void arrive(int jobClass, int jobs) {
            for (int job = 0; job < jobs; job++) {
                if (stack.size() < 4) {
                    stack.push(new Job(jobClass, now));
                } else {
                    lost[jobClass]++;
                }
            }
        }
    }

    @Test
    void theCostsOfTheOptimumAddUpToItsGain() {
        Case queue = queue("capacity: 5, " + THREE_CLASSES);
        assertClose(
                Case.totalCost(queue.measures(queue.solve().policy())),
                queue.solve().gain());
    }

    @Test
    void aClassThatNeverArrivesHasNoWait() {
        Case queue = queue("capacity: 1, " + TWO_CLASSES.replace("0.5", "0"));
        assertClose(queue.solve().gain(), 1.0 / 21);
        assertThat(queue.measures("slow"))
                .containsKey("byClass.a.meanWait")
                .doesNotContainKeys("byClass.b.meanWait", "byClass.b.lossProbability");
    }

    @Test
    void tellsThePolicyByWhatDecidesIt() {
        Case queue = queue("capacity: 3, " + TWO_CLASSES);
        assertThat(queue.sentence(byName(queue, name -> name.contains(",") ? "fast" : "slow")))
                .isEqualTo("Serve slow up to 1 job, fast from 2.");
        assertThat(queue.sentence(byName(queue, name -> name.startsWith("b,") ? "fast" : "slow")))
                .isEqualTo(
                        "With a in service, serve slow at every queue length. With b in service, serve slow at 1 job,"
                                + " fast from 2. When empty, stay at slow.");
        assertThat(queue.sentence(byName(queue, name -> name.endsWith(",b") ? "fast" : "slow")))
                .isEqualTo("Serve slow up to 1 job, slow or fast from 2."
                        + " Where several levels are named, the jobs' classes decide.");
        assertThat(queue.sentence(byName(queue, name -> name.contains("b") ? "fast" : "slow")))
                .isEqualTo(
                        "With a in service, serve slow at 1 job, slow or fast from 2. With b in service, serve fast at"
                                + " every queue length. When empty, stay at slow."
                                + " Where several levels are named, the waiting jobs' classes decide.");
    }

    @Test
    void matchesTheModelSpeltOut() {
        Random random = new Random(61);
        for (int trial = 0; trial < 60; trial++) {
            int capacity = 1 + random.nextInt(5);
            double[] x =
                    random.doubles(11).map(draw -> Math.pow(10, 2 * draw - 1)).toArray();
            Criterion criterion = trial % 2 == 0 ? Case.AVERAGE : new Criterion.DiscountRate(random.nextDouble());
            Case given = Case.of(
                    Templates.parse(
                            "multiclass-queue",
                            Case.members("capacity: " + capacity + ", classes: [{name: 0, arrivalRate: " + x[0]
                                    + ", holdingCost: " + x[2] + ", lossCost: " + x[4]
                                    + "}, {name: 1, arrivalRate: " + x[1] + ", holdingCost: " + x[3] + ", lossCost: "
                                    + x[5] + "}], serviceLevels: [{name: 0, rates: ["
                                    + x[6] + ", " + x[7] + "]}, {name: 1, rates: [" + x[8] + ", " + x[9] + "], cost: "
                                    + x[10] + "}]")),
                    criterion);
            double expected = SpeltOut.optimum(Time.CONTINUOUS, criterion, "", (jobs, model) -> {
                for (int level = 0; level < 2; level++) {
                    double cost = level * x[10]
                            + jobs.chars().mapToDouble(job -> x[2 + job - '0']).sum();
                    if (!jobs.isEmpty()) {
                        model.move(jobs.substring(1), x[6 + 2 * level + jobs.charAt(0) - '0']);
                    }
                    for (int job = 0; job < 2; job++) {
                        model.move(jobs.length() < capacity ? job + jobs : jobs, x[job]);
                        cost += jobs.length() < capacity ? 0 : x[job] * x[4 + job];
                    }
                    model.action(cost);
                }
            });
            Case.assertClose(Case.optimum(given.model(), given.solve()), expected);
        }
    }
}
