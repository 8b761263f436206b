package io.skipfree.templates.queueing;

import static io.skipfree.templates.common.Json.object;
import static io.skipfree.templates.schema.Kinds.AT_LEAST_ZERO;
import static io.skipfree.templates.schema.Kinds.POSITIVE;
import static io.skipfree.templates.schema.Parameter.optional;
import static io.skipfree.templates.schema.Parameter.required;
import static io.skipfree.templates.schema.Parameter.withDefault;

import io.skipfree.model.Words;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.MeasureSet.Unit;
import io.skipfree.templates.queueing.station.StartupTime;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Definition;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** The parameters of {@link PoolTemplate}. */
public final class PoolParameters {
    private static final String TYPE = "server-pool";
    private static final int MOST_SERVERS = 1_000_000;

    private static final Parameter<Long> CAPACITY = required(
                    "capacity", Kinds.wholeFrom(1), "The most jobs in the system, waiting or in service.")
            .titled("Room for jobs");
    private static final Parameter<Double> ARRIVAL_RATE =
            required("arrivalRate", POSITIVE, "Arrivals per unit time, at random.");
    private static final Parameter<Double> SERVICE_RATE =
            required("serviceRate", POSITIVE, "Jobs that one busy server finishes per unit time.");
    private static final Parameter<Long> MAX_SERVERS = required(
                    "maxServers", Kinds.wholeBetween(1, MOST_SERVERS), "The most servers, running or starting.")
            .titled("Most servers");
    private static final Parameter<Long> MIN_SERVERS = withDefault(
                    "minServers", Kinds.wholeBetween(0, MOST_SERVERS), 0L, "Servers that are never stopped.")
            .titled("Fewest servers");
    private static final Parameter<StartupTime> STARTUP_TIME = required(
                    "startupTime",
                    StartupTime.KIND,
                    "The mean time from starting a server until it can work, or {\"fixed\": time} if every start takes the same. For servers that work at once, use the queue template.")
            .titled("Start-up time");
    private static final Parameter<Double> SERVER_COST =
            required("serverCost", AT_LEAST_ZERO, "Cost per server per unit time, running or starting.");
    private static final Parameter<Double> START_COST =
            withDefault("startCost", AT_LEAST_ZERO, 0.0, "Cost each time a server comes up.");
    private static final Parameter<Double> HOLDING_COST = Parameter.penalty(
            "holdingCost",
            "Cost per job in the system per unit time. Required, unless waiting or loss is limited.",
            QueueFlows.IN_PLACE_OF_HOLDING_COST);
    private static final Parameter<Double> LOSS_COST = withDefault(
                    "lossCost", AT_LEAST_ZERO, 0.0, "Cost per job that finds no room.")
            .titled("Cost per lost job");

    private static final Parameter<Long> SERVERS = optional(
                    "servers", Kinds.wholeFrom(0), "Servers that the rule always keeps on. By default, minServers.")
            .titled("Servers always on");
    private static final Parameter<Double> JOBS_PER_SERVER = optional(
            "jobsPerServer",
            POSITIVE,
            "Makes the rule an autoscaler: it aims at the jobs present divided by this, rounded up, as far as maxServers.");
    static final ObjectKind RULE = new ObjectKind(SERVERS, JOBS_PER_SERVER, PoolRule.THRESHOLDS);

    public static final Definition DEFINITION = new Definition(
            TYPE,
            "Server pool",
            "When should I start and stop servers that take time to come up?",
            "When to start and stop servers, machines or replicas that take time to come up. A state is the jobs present"
                    + " and the servers running, as in \"12/3\". An action is the number of servers to aim at: any beyond"
                    + " it stop at once, and any missing are starting. Time is continuous, in any one unit.",
            new ObjectKind(
                    CAPACITY,
                    ARRIVAL_RATE,
                    SERVICE_RATE,
                    MAX_SERVERS,
                    MIN_SERVERS,
                    STARTUP_TIME,
                    SERVER_COST,
                    START_COST,
                    HOLDING_COST,
                    LOSS_COST),
            RULE,
            example(),
            given -> new PoolTemplate(given, new PoolParameters(given)));

    final long capacity;
    final double arrivalRate;
    final double serviceRate;
    final int most;
    final int fewest;
    final double startupTime;
    final boolean hasFixedStartups;
    final double serverCost;
    final double startCost;
    final double holdingCost;
    final double lossCost;

    private PoolParameters(Given given) {
        Arguments values = given.arguments();
        capacity = values.get(CAPACITY);
        arrivalRate = values.get(ARRIVAL_RATE);
        serviceRate = values.get(SERVICE_RATE);
        most = values.get(MAX_SERVERS).intValue();
        fewest = values.get(MIN_SERVERS).intValue();
        startupTime = values.get(STARTUP_TIME).mean();
        hasFixedStartups = values.get(STARTUP_TIME).isFixed();
        serverCost = values.get(SERVER_COST);
        startCost = values.get(START_COST);
        holdingCost = values.getOr(HOLDING_COST, 0.0);
        lossCost = values.get(LOSS_COST);
        if (fewest > most) {
            values.fault(MIN_SERVERS, "is " + fewest + ". It must be at most \"maxServers\", which is " + most + ".");
        }
    }

    /** Jobs that find no room, per unit time. */
    double lost(double jobs) {
        return jobs == (double) capacity ? arrivalRate : 0;
    }

    /** The measures, from the jobs, the servers that are running, those that are paid for, and those that come up. */
    MeasureSet measures(Flow present, Flow running, Flow servers, Flow starts) {
        Flow busy = (state, name) -> Math.min(present.at(state, name), running.at(state, name));
        Flow lost = (state, name) -> lost(present.at(state, name));
        return new QueueFlows(
                        present,
                        (state, name) -> present.at(state, name) - busy.at(state, name),
                        (state, name) -> arrivalRate - lost.at(state, name),
                        lost)
                .addTo(new MeasureSet())
                .mean(
                        "delayProbability",
                        Unit.SHARE,
                        (state, name) -> present.at(state, name) >= running.at(state, name) ? 1 : 0)
                .mean("throughput", Unit.RATE, busy.times(serviceRate))
                .ratio("utilisation", Unit.SHARE, busy, servers)
                .mean("meanServers", Unit.COUNT, servers)
                .mean("startRate", Unit.RATE, starts)
                .cost("holding", present.times(holdingCost))
                .cost("service", servers.times(serverCost))
                .cost("starts", starts.times(startCost))
                .cost("loss", lost.times(lossCost));
    }

    /** A rule of any form, in words. */
    String sentence(Map<String, Object> rule) {
        if (PoolRule.isIn(rule)) {
            return thresholds(rule).sentence();
        }
        IntUnaryOperator target = target(rule);
        return PoolRule.range(target.applyAsInt(0), target.applyAsInt((int) capacity))
                + RULE.readRule(
                        rule,
                        values -> values.has(JOBS_PER_SERVER)
                                ? " Aim at the jobs present divided by " + Words.number(values.get(JOBS_PER_SERVER))
                                        + ", rounded up."
                                : "");
    }

    /** The servers that a rule aims at, by the jobs present. */
    IntUnaryOperator target(Map<String, Object> rule) {
        return RULE.readRule(rule, values -> {
            long always = values.getOr(SERVERS, (long) fewest);
            if (always < fewest || always > most) {
                values.fault(
                        SERVERS, "is " + always + ", but the pool has from " + fewest + " to " + most + " servers.");
            }
            double each = values.getOr(JOBS_PER_SERVER, Double.POSITIVE_INFINITY);
            // Ten digits keep 21 jobs at 0.7 a server from asking for 31.
            return jobs -> (int) Math.min(Math.max((double) always, Math.ceil(Figures.rounded(jobs / each, 10))), most);
        });
    }

    PoolRule thresholds(Map<String, Object> rule) {
        return RULE.readRule(rule, values -> {
            if (values.has(SERVERS) || values.has(JOBS_PER_SERVER)) {
                values.fault(PoolRule.THRESHOLDS, "is a whole rule. Leave out \"servers\" and \"jobsPerServer\".");
            }
            return PoolRule.read(values, fewest, most);
        });
    }

    private static Map<String, Object> example() {
        Map<String, Object> model = object("type", TYPE, "capacity", 60, "arrivalRate", 180, "serviceRate", 60);
        model.putAll(object("maxServers", 8, "minServers", 1, "startupTime", 0.025, "serverCost", 2));
        model.putAll(object("holdingCost", 1, "lossCost", 5));
        return Definition.request(
                "Replicas of a video encoder", "hour", model, object("servers", 2, "jobsPerServer", 2));
    }
}
