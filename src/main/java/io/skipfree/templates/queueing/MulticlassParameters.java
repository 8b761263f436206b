package io.skipfree.templates.queueing;

import static io.skipfree.templates.common.Json.object;
import static io.skipfree.templates.schema.Kinds.AT_LEAST_ZERO;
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

/** The parameters of {@link MulticlassTemplate}. */
public final class MulticlassParameters {
    static final String TYPE = "multiclass-queue";

    /** A state's name lists its jobs, and with one class no limit on states would keep that short. */
    private static final int LARGEST_ONE_CLASS_CAPACITY = 1000;

    private static final Parameter<Long> CAPACITY = required(
                    "capacity",
                    Kinds.wholeFrom(1),
                    "The most jobs in the system, of all classes together. With K classes there are 1 + K + … + K^capacity"
                            + " states. With one class it can be " + Words.count(LARGEST_ONE_CLASS_CAPACITY)
                            + " at most.")
            .titled("Room for jobs");

    private static final Parameter<String> CLASS_NAME =
            required("name", Kinds.NAME, "Appears in the names of states. It has no comma and is not \"empty\".");
    private static final Parameter<Double> ARRIVAL_RATE =
            required("arrivalRate", AT_LEAST_ZERO, "Arrivals of this class per unit time, at random.");
    private static final Parameter<Double> HOLDING_COST = Parameter.penalty(
            "holdingCost",
            "Cost per job of this class in the system per unit time. Required, unless waiting or loss is limited.",
            QueueFlows.IN_PLACE_OF_HOLDING_COST);
    private static final Parameter<Double> LOSS_COST =
            withDefault("lossCost", AT_LEAST_ZERO, 0.0, "Cost per job of this class that finds no room.");
    private static final Parameter<List<Arguments>> CLASSES = required(
            "classes",
            Kinds.listOf(new ObjectKind(CLASS_NAME, ARRIVAL_RATE, HOLDING_COST, LOSS_COST, ArrivalSizes.PARAMETER), 1),
            "The kinds of job.");

    private static final Parameter<String> LEVEL_NAME = required("name", Kinds.NAME, "The name of the action.");
    private static final Parameter<List<Double>> RATES = required(
            "rates",
            Kinds.listOf(AT_LEAST_ZERO, 1),
            "Jobs finished per unit time while one of each class is in service, in the order of the classes.");
    private static final Parameter<Double> LEVEL_COST =
            withDefault("cost", AT_LEAST_ZERO, 0.0, "Cost per unit time at this level, also when the system is empty.");
    private static final Parameter<List<Arguments>> LEVELS = required(
            "serviceLevels",
            Kinds.listOf(new ObjectKind(LEVEL_NAME, RATES, LEVEL_COST), 1),
            "The speeds to choose from. Changing level is free and immediate.");

    public static final Definition DEFINITION = new Definition(
            TYPE,
            "Multi-class queue",
            "How fast should one server run when its jobs differ in size and urgency?",
            "How fast to serve, given the classes of all the jobs present. One server always works on the newest job,"
                    + " and a job that is pre-empted resumes later. A state lists its jobs' classes, the one in service"
                    + " first, as in \"web,batch,web\", or is \"empty\". Time is continuous, in any one unit.",
            new ObjectKind(CAPACITY, CLASSES, LEVELS),
            LevelRule.FIELDS,
            example(),
            given -> new MulticlassTemplate(given, new MulticlassParameters(given)));

    final long capacity;
    final List<String> classNames;
    final double[] arrivalRate;
    final double[] holdingCost;
    final double[] lossCost;
    final List<ArrivalSizes> batches;
    final List<String> levelNames;
    final double[] levelCost;

    /** By level, then class. */
    final double[][] serviceRate;

    private MulticlassParameters(Given given) {
        Arguments values = given.arguments();
        capacity = values.get(CAPACITY);
        List<Arguments> classes = values.get(CLASSES);
        classNames = Arguments.distinctNames(classes, CLASS_NAME);
        classes.forEach(MulticlassParameters::checkClassName);
        arrivalRate = Arguments.column(classes, ARRIVAL_RATE);
        holdingCost = classes.stream()
                .mapToDouble(jobClass -> jobClass.getOr(HOLDING_COST, 0.0))
                .toArray();
        lossCost = Arguments.column(classes, LOSS_COST);
        batches = classes.stream().map(ArrivalSizes::new).toList();
        if (classes.size() == 1 && capacity > LARGEST_ONE_CLASS_CAPACITY) {
            values.fault(
                    CAPACITY,
                    "is " + Words.count((double) capacity) + ", but with one class it can be "
                            + Words.count(LARGEST_ONE_CLASS_CAPACITY) + " at most, as a state's name lists every job."
                            + " The \"queue\" template solves the same model at any size.");
        }

        List<Arguments> levels = values.get(LEVELS);
        levelNames = Arguments.distinctNames(levels, LEVEL_NAME);
        levelCost = Arguments.column(levels, LEVEL_COST);
        serviceRate = levels.stream().map(this::rates).toArray(double[][]::new);
        if (Arrays.stream(serviceRate).allMatch(rates -> rates.length == classNames.size())) {
            checkEveryClassIsServed(values);
        }
    }

    /** The work that arrives, as a share of the most that can be served. */
    double load() {
        return IntStream.range(0, arrivalRate.length)
                .mapToDouble(jobClass -> arrivalRate[jobClass]
                        * batches.get(jobClass).mean()
                        / Arrays.stream(serviceRate)
                                .mapToDouble(rates -> rates[jobClass])
                                .max()
                                .orElseThrow())
                .sum();
    }

    private static void checkClassName(Arguments jobClass) {
        String name = jobClass.get(CLASS_NAME);
        if (name.contains(JobStacks.JOINT) || name.equals(JobStacks.EMPTY)) {
            jobClass.fault(
                    CLASS_NAME,
                    "is " + Words.quote(name) + ", but states are named \"empty\" or by classes with commas between."
                            + " Choose another name, with no comma.");
        }
    }

    private double[] rates(Arguments level) {
        List<Double> rates = level.get(RATES);
        if (rates.size() != classNames.size()) {
            level.fault(
                    RATES,
                    "is a list of " + rates.size() + ", but \"classes\" is a list of " + classNames.size()
                            + ". Give one rate for each class, in the same order.");
        }
        return rates.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private void checkEveryClassIsServed(Arguments values) {
        for (int index = 0; index < classNames.size(); index++) {
            int jobClass = index;
            if (Arrays.stream(serviceRate).allMatch(rates -> rates[jobClass] == 0)) {
                values.fault(
                        LEVELS,
                        "has only rates of 0 for class " + Words.quote(classNames.get(jobClass))
                                + ", so such a job could never leave. Give it a rate above 0 at some level.");
            }
        }
    }

    private static Map<String, Object> example() {
        Map<String, Object> model = object("type", TYPE, "capacity", 8);
        model.put(
                "classes",
                List.of(
                        object("name", "web", "arrivalRate", 1.5, "holdingCost", 3, "lossCost", 20),
                        object("name", "batch", "arrivalRate", 0.5, "holdingCost", 0.5, "lossCost", 5)));
        model.put(
                "serviceLevels",
                List.of(
                        object("name", "eco", "rates", List.of(3, 1), "cost", 2),
                        object("name", "turbo", "rates", List.of(6, 2), "cost", 14)));
        return Definition.request("Render server", "minute", model, object("default", "turbo"));
    }
}
