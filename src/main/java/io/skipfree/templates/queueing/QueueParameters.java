package io.skipfree.templates.queueing;

import static io.skipfree.templates.common.Json.object;
import static io.skipfree.templates.schema.Kinds.AT_LEAST_ZERO;
import static io.skipfree.templates.schema.Parameter.optional;
import static io.skipfree.templates.schema.Parameter.required;
import static io.skipfree.templates.schema.Parameter.withDefault;

import io.skipfree.model.Words;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Definition;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The parameters of {@link QueueTemplate}, and the rates that follow from them. */
public final class QueueParameters {
    static final String TYPE = "queue";

    /** Joins the parts of an action's name. */
    static final String JOINT = "/";

    private static final Parameter<Long> CAPACITY = required(
                    "capacity",
                    Kinds.wholeFrom(1),
                    "The most jobs in the system, waiting or in service. The states are \"0\" to this number.")
            .titled("Room for jobs");
    private static final Parameter<Double> ARRIVAL_RATE = optional(
            "arrivalRate", AT_LEAST_ZERO, "Arrivals per unit time, at random. Give either this or priceLevels.");
    private static final Parameter<Double> HOLDING_COST = Parameter.penalty(
            "holdingCost",
            "Cost per job in the system per unit time. Required, unless waiting or loss is limited.",
            QueueFlows.IN_PLACE_OF_HOLDING_COST);
    private static final Parameter<Double> EXPONENT = withDefault(
            "holdingCostExponent",
            Kinds.POSITIVE,
            1.0,
            "Makes the holding cost per unit time holdingCost × jobs to this power. Above 1, long queues hurt more.");
    private static final Parameter<Double> LOSS_COST = withDefault(
                    "lossCost", AT_LEAST_ZERO, 0.0, "Cost per job that finds no room or is rejected.")
            .titled("Cost per lost job");
    private static final Parameter<Long> SERVERS =
            withDefault("servers", Kinds.wholeFrom(1), 1L, "Identical servers, each of which takes one job at a time.");
    private static final Parameter<Boolean> FREE_WHEN_EMPTY = withDefault(
            "freeWhenEmpty", Kinds.FLAG, false, "Waives the service level's cost while there is no job in the system.");
    private static final Parameter<Double> ABANDONMENT_RATE = withDefault(
            "abandonmentRate",
            AT_LEAST_ZERO,
            0.0,
            "The rate per unit time at which each waiting job gives up: 1 / mean patience. Jobs in service stay.");
    private static final Parameter<Double> ABANDONMENT_COST =
            withDefault("abandonmentCost", AT_LEAST_ZERO, 0.0, "Cost per job that gives up.");
    private static final Parameter<Boolean> ADMISSION_CONTROL = withDefault(
            "admissionControl",
            Kinds.FLAG,
            false,
            "Lets the policy reject arrivals, at lossCost a job. Actions then end in \"/admit\" or \"/reject\".");

    private static final Parameter<String> LEVEL_NAME = required("name", Kinds.NAME, "The name of the action.");
    private static final Parameter<Double> LEVEL_RATE = required(
            "rate", AT_LEAST_ZERO, "Jobs that one busy server finishes per unit time. At 0, every job is waiting.");
    private static final Parameter<Double> LEVEL_COST =
            withDefault("cost", AT_LEAST_ZERO, 0.0, "Cost per unit time at this level, for all servers together.");
    private static final Parameter<Long> LEVEL_SERVERS =
            optional("servers", Kinds.wholeFrom(1), "Servers on duty at this level. By default, the model's servers.");
    private static final Parameter<List<Arguments>> LEVELS = required(
            "serviceLevels",
            Kinds.listOf(new ObjectKind(LEVEL_NAME, LEVEL_RATE, LEVEL_COST, LEVEL_SERVERS), 1),
            "The speeds or staffing levels to choose from. Changing level is free and immediate.");

    private static final Parameter<String> PRICE_NAME =
            required("name", Kinds.NAME, "Follows the service level in an action's name, as in \"fast/peak\".");
    private static final Parameter<Double> PRICE =
            required("price", AT_LEAST_ZERO, "Revenue per job that joins. It counts as a negative cost.");
    private static final Parameter<Double> PRICE_RATE =
            required("arrivalRate", AT_LEAST_ZERO, "Arrivals per unit time at this price.");
    private static final Parameter<List<Arguments>> PRICES = optional(
            "priceLevels",
            Kinds.listOf(new ObjectKind(PRICE_NAME, PRICE, PRICE_RATE), 1),
            "Prices to choose from, each with the arrival rate that it brings. Give either this or arrivalRate.");

    public static final Definition DEFINITION = new Definition(
            TYPE,
            "Queue",
            "How fast should I serve, or how many staff should I have on, as the queue grows?",
            "How fast to serve at each queue length, and optionally what to charge and when to turn jobs away. Time is"
                    + " continuous, in any one unit. Arrivals are Poisson and service times exponential.",
            new ObjectKind(
                    CAPACITY,
                    ARRIVAL_RATE,
                    HOLDING_COST,
                    LOSS_COST,
                    LEVELS,
                    SERVERS,
                    FREE_WHEN_EMPTY,
                    EXPONENT,
                    ArrivalSizes.PARAMETER,
                    ABANDONMENT_RATE,
                    ABANDONMENT_COST,
                    ADMISSION_CONTROL,
                    PRICES),
            null,
            example(),
            given -> new QueueTemplate(given, new QueueParameters(given)));

    final long capacity;
    final double lossCost;
    final boolean freeWhenEmpty;
    final double abandonmentRate;
    final double abandonmentCost;
    final boolean admissionControl;
    final ArrivalSizes batches;

    final List<String> levelNames;
    final double[] serviceRate;
    final double[] servers;

    /** Empty without price levels. The two arrays then hold one free price at the model's arrival rate. */
    final List<String> priceNames;

    final double[] price;
    final double[] arrivalRate;

    private final double holdingCost;
    private final double exponent;
    private final double[] levelCost;

    private QueueParameters(Given given) {
        Arguments values = given.arguments();
        capacity = values.get(CAPACITY);
        holdingCost = values.getOr(HOLDING_COST, 0.0);
        exponent = values.get(EXPONENT);
        lossCost = values.get(LOSS_COST);
        freeWhenEmpty = values.get(FREE_WHEN_EMPTY);
        abandonmentRate = values.get(ABANDONMENT_RATE);
        abandonmentCost = values.get(ABANDONMENT_COST);
        admissionControl = values.get(ADMISSION_CONTROL);
        batches = new ArrivalSizes(values);

        List<Arguments> levels = values.get(LEVELS);
        levelNames = Arguments.distinctNames(levels, LEVEL_NAME);
        serviceRate = Arguments.column(levels, LEVEL_RATE);
        levelCost = Arguments.column(levels, LEVEL_COST);
        servers = levels.stream()
                .mapToDouble(
                        level -> level.getOr(LEVEL_SERVERS, values.get(SERVERS)).doubleValue())
                .toArray();
        if (abandonmentRate == 0 && Arrays.stream(serviceRate).allMatch(rate -> rate == 0)) {
            values.fault(LEVELS, "has only rates of 0, so no job could ever leave. Give some level a rate above 0.");
        }

        List<Arguments> prices = values.getOr(PRICES, List.of());
        priceNames = Arguments.distinctNames(prices, PRICE_NAME);
        price = prices.isEmpty() ? new double[] {0} : Arguments.column(prices, PRICE);
        arrivalRate = prices.isEmpty()
                ? new double[] {values.getOr(ARRIVAL_RATE, 0.0)}
                : Arguments.column(prices, PRICE_RATE);
        if (values.has(ARRIVAL_RATE) == values.has(PRICES)) {
            values.fault(
                    ARRIVAL_RATE,
                    values.has(PRICES)
                            ? "cannot go with \"priceLevels\", where each price has its own arrival rate. Remove one."
                            : "is missing. Give the arrivals per unit time, or \"priceLevels\" that each have a rate.");
        }
        prices.forEach(QueueParameters::checkPriceName);
    }

    /** With no joint in a price's name, two actions cannot get the same name. */
    private static void checkPriceName(Arguments price) {
        String name = price.get(PRICE_NAME);
        if (name.contains(JOINT)) {
            price.fault(
                    PRICE_NAME,
                    "is " + Words.quote(name) + ", but \"/\" joins the parts of an action's name. Leave it out.");
        }
    }

    /** Servers at work. */
    double busy(int jobs, int level) {
        return serviceRate[level] == 0 ? 0 : jobs < servers[level] ? jobs : servers[level];
    }

    /** Servers that an arrival finds free. */
    int free(int jobs, int level) {
        return serviceRate[level] == 0 ? 0 : (int) Math.max(servers[level] - jobs, 0);
    }

    /** The least work that can arrive, as a share of the most that can be served. */
    double load() {
        double most = IntStream.range(0, servers.length)
                .mapToDouble(level -> servers[level] * serviceRate[level])
                .max()
                .orElseThrow();
        return Arrays.stream(arrivalRate).min().orElseThrow() * batches.mean() / most;
    }

    double holdingCostRate(int jobs) {
        return exponent == 1 || holdingCost == 0 ? holdingCost * jobs : holdingCost * Math.pow(jobs, exponent);
    }

    double serviceCostRate(int jobs, int level) {
        return jobs == 0 && freeWhenEmpty ? 0 : levelCost[level];
    }

    private static Map<String, Object> example() {
        Map<String, Object> model = object("type", TYPE, "capacity", 40, "arrivalRate", 10);
        model.putAll(object("holdingCost", 6, "lossCost", 50));
        model.put(
                "serviceLevels",
                List.of(
                        object("name", "slow", "rate", 8, "cost", 20),
                        object("name", "normal", "rate", 12, "cost", 45),
                        object("name", "fast", "rate", 18, "cost", 110)));
        return Definition.request("Packing line", "hour", model, object("default", "normal"));
    }
}
