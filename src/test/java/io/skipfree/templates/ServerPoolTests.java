package io.skipfree.templates;

import static io.skipfree.templates.Case.AVERAGE;
import static io.skipfree.templates.Case.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.engine.Solution;
import io.skipfree.model.Criterion;
import io.skipfree.model.Time;
import io.skipfree.templates.common.Json;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ServerPoolTests {
    private static final String SMALL =
            "capacity: 3, arrivalRate: 1, serviceRate: 1, maxServers: 2, startupTime: 2, serverCost: 1, holdingCost: 1";

    private record Pool(int jobs, int running) {}

    @Test
    void matchesTheModelSpeltOut() {
        Random random = new Random(21);
        for (int trial = 0; trial < 60; trial++) {
            int capacity = 1 + random.nextInt(12);
            int most = 1 + random.nextInt(4);
            int fewest = random.nextInt(most + 1);
            double[] x =
                    random.doubles(7).map(draw -> Math.pow(10, 2 * draw - 1)).toArray();
            Criterion criterion = trial % 2 == 0 ? AVERAGE : new Criterion.DiscountRate(random.nextDouble());
            Case pool = Case.of(
                    Templates.parse(
                            "server-pool",
                            Json.object(
                                    "capacity",
                                    capacity,
                                    "maxServers",
                                    most,
                                    "minServers",
                                    fewest,
                                    "arrivalRate",
                                    x[0],
                                    "serviceRate",
                                    x[1],
                                    "startupTime",
                                    x[2],
                                    "serverCost",
                                    x[3],
                                    "startCost",
                                    x[4],
                                    "holdingCost",
                                    x[5],
                                    "lossCost",
                                    10 * x[6])),
                    criterion);
            double expected = SpeltOut.optimum(Time.CONTINUOUS, criterion, new Pool(0, fewest), (state, model) -> {
                for (int target = fewest; target <= most; target++) {
                    int kept = Math.min(target, state.running);
                    model.move(new Pool(Math.min(state.jobs + 1, capacity), kept), x[0]);
                    model.move(new Pool(state.jobs - 1, kept), x[1] * Math.min(state.jobs, kept));
                    model.move(new Pool(state.jobs, kept + 1), (target - kept) / x[2]);
                    model.action(x[3] * target
                            + x[4] * (target - kept) / x[2]
                            + x[5] * state.jobs
                            + (state.jobs == capacity ? 10 * x[6] * x[0] : 0));
                }
            });
            Solution solution = pool.solve();
            assertClose(Case.optimum(pool.model(), solution), expected);
            pool.measures(solution.policy());
            assertThat(pool.sentence(solution.policy())).endsWith(".");
        }
    }

    /** Erlang's delay formula for 2 servers and a load of 1 gives 1/3, and the mean wait is the same. */
    @Test
    void aFixedPoolIsErlangsQueue() {
        Case pool = Case.of("server-pool", SMALL.replace("capacity: 3", "capacity: 60"));
        int[] fixed = pool.template().policy(pool.model(), Map.of("servers", 2));
        Map<String, Double> measures = pool.measures(fixed);
        assertClose(measures.get("delayProbability"), 1.0 / 3);
        assertClose(measures.get("meanWait"), 1.0 / 3);
        assertClose(measures.get("meanServers"), 2);
        assertThat(pool.template().rule(pool.model(), fixed)).isEqualTo(Map.of("servers", 2));
        assertThat(pool.sentence(fixed)).isEqualTo("Always run 2 servers.");

        Case queue = Case.of(
                "queue",
                "capacity: 60, arrivalRate: 1, holdingCost: 1, servers: 2, serviceLevels: [{name: 'on', rate: 1}]");
        assertClose(queue.measures("on").get("delayProbability"), 1.0 / 3);
    }

    @Test
    void tellsThresholdsAndWhereThePolicyLeavesThem() {
        Case pool = Case.of("server-pool", SMALL);
        int[] autoscaler = pool.template().policy(pool.model(), Map.of("jobsPerServer", 2));
        assertThat(pool.sentence(autoscaler))
                .isEqualTo("Run from 0 to 2 servers. Start one more when the jobs reach 1 with 0 running, 3 with 1."
                        + " Stop some when the jobs fall to 0 with 1 running, 2 with 2.");
        autoscaler[pool.model().stateNames().find("3/0")] = 0;
        assertThat(pool.sentence(autoscaler))
                .endsWith("The policy departs from this in 1 state, first at 3 jobs with 0 running.");
    }
}
