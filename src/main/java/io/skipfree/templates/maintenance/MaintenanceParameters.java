package io.skipfree.templates.maintenance;

import static io.skipfree.templates.common.Json.object;
import static io.skipfree.templates.schema.Kinds.AT_LEAST_ZERO;
import static io.skipfree.templates.schema.Kinds.POSITIVE;
import static io.skipfree.templates.schema.Parameter.optional;
import static io.skipfree.templates.schema.Parameter.required;
import static io.skipfree.templates.schema.Parameter.withDefault;

import io.skipfree.model.Words;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Definition;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parameters of {@link MaintenanceTemplate}. */
public final class MaintenanceParameters {
    static final String TYPE = "maintenance";
    static final String RUN = "run";
    static final String REPLACE = "replace";

    private static final Parameter<Long> FAILED_CONDITION = required(
            "failedCondition",
            Kinds.wholeFrom(1),
            "The condition at which the machine has failed. The states are \"0\", as new, to this number.");
    private static final Parameter<List<Double>> WEAR_RATE = optional(
            "wearRate",
            Kinds.oneOrListOf(POSITIVE),
            "Steps to the next worse condition per unit of running time: 1 / the mean stay in a condition. One number,"
                    + " or a list with one for each condition from 0 to failedCondition - 1. Give this or records.");
    private static final Parameter<List<Double>> SUDDEN_FAILURE_RATE = optional(
            "suddenFailureRate",
            Kinds.oneOrListOf(AT_LEAST_ZERO),
            "Failures per unit of running time that skip the worse conditions. One number, or a list with one for each"
                    + " condition from 0 to failedCondition - 1. By default there are none.");
    private static final Parameter<List<Double>> RUNNING_COST = required(
            "runningCost",
            Kinds.oneOrListOf(AT_LEAST_ZERO),
            "Cost per unit of running time. One number, or a list with one for each condition from 0 to"
                    + " failedCondition - 1.");
    private static final Parameter<Double> RUNNING_COST_INCREASE = withDefault(
            "runningCostIncrease",
            AT_LEAST_ZERO,
            0.0,
            "Added to the cost per unit of running time for each step of wear.");
    private static final Parameter<Double> DOWNTIME_COST = Parameter.penalty(
            "downtimeCost",
            "Cost per unit time while the machine is being repaired or replaced, in place of the running cost. Count"
                    + " lost output, or a stopped machine may look cheaper than a running one. Required, unless availability is limited.",
            "availability");
    private static final Parameter<Double> FAILURE_COST =
            withDefault("failureCost", AT_LEAST_ZERO, 0.0, "Cost per failure, on top of the work that follows it.");

    private static final Parameter<Double> COST =
            required("cost", AT_LEAST_ZERO, "Cost each time, paid when the work ends.");
    private static final Parameter<Double> DURATION =
            required("duration", POSITIVE, "The mean time that the machine is down for this work.");
    private static final Parameter<Double> DURATION_AFTER_FAILURE = optional(
            "durationAfterFailure", POSITIVE, "The mean time down if the machine has failed. By default, duration.");
    private static final Parameter<Arguments> REPLACEMENT = required(
            "replacement",
            new ObjectKind(COST, DURATION, DURATION_AFTER_FAILURE),
            "The action \"replace\", which leads to condition 0 from any other.");

    private static final Parameter<String> NAME =
            required("name", Kinds.NAME, "The name of the action, other than \"run\" and \"replace\".");
    private static final Parameter<Long> IMPROVEMENT =
            required("improvement", Kinds.wholeFrom(1), "Steps of wear that it undoes, as far as condition 0.");
    private static final Parameter<Long> UP_TO_CONDITION = optional(
            "upToCondition",
            Kinds.wholeFrom(1),
            "The worst condition in which it can be done. By default it can be done in any, also after a failure.");
    private static final Parameter<List<Arguments>> REPAIRS = optional(
            "repairs",
            Kinds.listOf(new ObjectKind(NAME, IMPROVEMENT, COST, DURATION, DURATION_AFTER_FAILURE, UP_TO_CONDITION), 0),
            "Kinds of repair to choose from, beside replacement.");

    private static final int MOST_INTERVALS = 50;
    private static final Parameter<List<Double>> INTERVAL = required(
            "interval",
            Kinds.oneOrListOf(POSITIVE),
            "The running time from any work or inspection to the next inspection. Of a list, the best is chosen.");
    private static final Parameter<Double> INSPECTION_COST =
            withDefault("cost", AT_LEAST_ZERO, 0.0, "Cost per inspection.");
    private static final Parameter<Arguments> INSPECTION = optional(
            "inspection",
            new ObjectKind(INTERVAL, INSPECTION_COST),
            "The condition is then seen only at inspections and after work, though a failure shows at once. Without it, the condition is always known.");

    public static final Definition DEFINITION = new Definition(
            TYPE,
            "Maintenance",
            "When should I repair or replace a machine whose wear I can see?",
            "When to repair or replace a machine, and how. Its condition is always known, or seen at inspections, and worsens one step at a time"
                    + " while it runs, unless it fails suddenly. It is down during any work, and a failed machine cannot run. Time is continuous,"
                    + " in any one unit, and all durations are exponential.",
            new ObjectKind(
                    FAILED_CONDITION,
                    WEAR_RATE,
                    WearRecords.PARAMETER,
                    SUDDEN_FAILURE_RATE,
                    RUNNING_COST,
                    RUNNING_COST_INCREASE,
                    DOWNTIME_COST,
                    FAILURE_COST,
                    REPLACEMENT,
                    REPAIRS,
                    INSPECTION),
            MachineRule.FIELDS,
            example(),
            given -> new MaintenanceTemplate(given, new MaintenanceParameters(given.arguments()), null));

    /** A repair or the replacement. The rates are completions per unit time. */
    record Work(String name, long improvement, long upToCondition, double cost, double rate, double rateAfterFailure) {}

    final long failed;
    final double downtimeCost;
    final double failureCost;

    /** The repairs, and last the replacement. */
    final List<Work> works = new ArrayList<>();

    /** Empty if the condition is always known. */
    final List<Double> intervals;

    final double inspectionCost;
    final @Nullable WearRecords records;

    private final Arguments values;
    private final double[] wearRate;
    private final double[] suddenFailureRate;
    private final double[] runningCost;
    private final double runningCostIncrease;

    private MaintenanceParameters(Arguments values) {
        this(
                values,
                values.has(WEAR_RATE) ? byCondition(values, WEAR_RATE) : new double[] {1},
                values.has(INSPECTION)
                        ? values.get(INSPECTION).get(INTERVAL).stream()
                                .distinct()
                                .toList()
                        : List.of(),
                values.has(WearRecords.PARAMETER) ? new WearRecords(values, values.get(FAILED_CONDITION)) : null);
        if (values.has(WEAR_RATE) == values.has(WearRecords.PARAMETER)) {
            values.fault(
                    WEAR_RATE,
                    values.has(WEAR_RATE)
                            ? "cannot go with \"records\", to which the rates are fitted. Remove one."
                            : "is missing. Give the steps of wear per unit of running time, or \"records\" of inspections to fit them to.");
        }
        if (intervals.size() > MOST_INTERVALS) {
            values.get(INSPECTION)
                    .fault(
                            INTERVAL,
                            "lists " + Words.count(intervals.size()) + " intervals. Give at most " + MOST_INTERVALS
                                    + ".");
        }
        if (!intervals.isEmpty() && failed > Wear.MOST_CONDITIONS) {
            values.fault(
                    FAILED_CONDITION,
                    "is " + Words.count((double) failed) + ", but with inspections it can be " + Wear.MOST_CONDITIONS
                            + " at most. Use a coarser scale.");
        }
    }

    /** The same machine with other rates of wear. */
    MaintenanceParameters wearingAt(double[] rates) {
        return new MaintenanceParameters(values, rates, intervals, null);
    }

    /** The same machine inspected at these intervals, or watched all the time if there are none. */
    MaintenanceParameters inspectedEvery(List<Double> others) {
        return new MaintenanceParameters(values, wearRate, others, records);
    }

    private MaintenanceParameters(
            Arguments values, double[] wearRate, List<Double> intervals, @Nullable WearRecords records) {
        this.values = values;
        this.wearRate = wearRate;
        this.intervals = intervals;
        this.records = records;
        inspectionCost = values.has(INSPECTION) ? values.get(INSPECTION).get(INSPECTION_COST) : 0;
        failed = values.get(FAILED_CONDITION);
        suddenFailureRate = values.has(SUDDEN_FAILURE_RATE) ? byCondition(values, SUDDEN_FAILURE_RATE) : new double[1];
        runningCost = byCondition(values, RUNNING_COST);
        runningCostIncrease = values.get(RUNNING_COST_INCREASE);
        downtimeCost = values.getOr(DOWNTIME_COST, 0.0);
        failureCost = values.get(FAILURE_COST);
        List<Arguments> repairs = values.getOr(REPAIRS, List.of());
        List<String> names = Arguments.distinctNames(repairs, NAME);
        for (int index = 0; index < repairs.size(); index++) {
            Arguments repair = repairs.get(index);
            String name = names.get(index);
            if (name.equals(RUN) || name.equals(REPLACE)) {
                repair.fault(NAME, "is " + Words.quote(name) + ", which every model already has. Choose another name.");
            }
            works.add(work(name, repair.get(IMPROVEMENT), repair));
        }
        works.add(work(REPLACE, failed, values.get(REPLACEMENT)));
    }

    private Work work(String name, long improvement, Arguments values) {
        double duration = values.get(DURATION);
        return new Work(
                name,
                improvement,
                Math.min(values.getOr(UP_TO_CONDITION, failed), failed),
                values.get(COST),
                1 / duration,
                1 / values.getOr(DURATION_AFTER_FAILURE, duration));
    }

    private static double[] byCondition(Arguments values, Parameter<List<Double>> parameter) {
        long failed = values.get(FAILED_CONDITION);
        List<Double> numbers = values.get(parameter);
        if (numbers.size() != 1 && numbers.size() != failed) {
            values.fault(
                    parameter,
                    "is a list of " + numbers.size() + ", but the machine runs in conditions 0 to " + (failed - 1)
                            + ". Give one number for all of them, or a list of " + failed + ".");
        }
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }

    double wearRate(int condition) {
        return wearRate[wearRate.length == 1 ? 0 : condition];
    }

    double runningCost(int condition) {
        return runningCost[runningCost.length == 1 ? 0 : condition] + runningCostIncrease * condition;
    }

    /** Failures per unit of running time. */
    double failureRate(int condition) {
        return (condition == failed - 1 ? wearRate(condition) : 0)
                + suddenFailureRate[suddenFailureRate.length == 1 ? 0 : condition];
    }

    /** Whether it can fail from a better condition than the last in which it runs. */
    boolean failsSuddenly() {
        return failed > 1 && Arrays.stream(suddenFailureRate).limit(failed - 1).anyMatch(rate -> rate > 0);
    }

    /** The work whose action's name has this index. */
    Work work(int name) {
        return works.get(name - 1);
    }

    /** The condition in which that work leaves the machine. */
    int after(int name, int condition) {
        return (int) Math.max(condition - work(name).improvement(), 0);
    }

    /** The cost per unit time of that work, while it lasts. */
    double workCost(int name, int condition) {
        return downtimeCost + work(name).cost() * completionRate(work(name), condition);
    }

    List<String> actionNames() {
        return Stream.concat(Stream.of(RUN), works.stream().map(Work::name)).toList();
    }

    double completionRate(Work work, int condition) {
        return condition == failed ? work.rateAfterFailure() : work.rate();
    }

    private static Map<String, Object> example() {
        Map<String, Object> model = object("type", TYPE, "failedCondition", 6);
        model.put("wearRate", List.of(0.25, 0.3, 0.4, 0.5, 0.7, 1));
        model.put("runningCost", List.of(400, 450, 560, 750, 1100, 1700));
        model.putAll(object("downtimeCost", 30_000, "failureCost", 8000));
        model.put("replacement", object("cost", 14_000, "duration", 0.1, "durationAfterFailure", 0.4));
        model.put(
                "repairs",
                List.of(
                        object("name", "service", "improvement", 1, "cost", 3000, "duration", 0.02, "upToCondition", 2),
                        object(
                                "name",
                                "overhaul",
                                "improvement",
                                3,
                                "cost",
                                6000,
                                "duration",
                                0.07,
                                "upToCondition",
                                4)));
        return Definition.request("Process pump", "month", model, object("replaceAt", 6));
    }
}
