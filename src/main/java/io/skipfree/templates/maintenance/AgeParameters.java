package io.skipfree.templates.maintenance;

import static io.skipfree.templates.common.Json.object;
import static io.skipfree.templates.schema.Kinds.POSITIVE;
import static io.skipfree.templates.schema.Parameter.optional;
import static io.skipfree.templates.schema.Parameter.required;

import io.skipfree.model.Criterion;
import io.skipfree.model.Words;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Definition;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parameters of {@link AgeTemplate}. */
public final class AgeParameters {
    private static final String TYPE = "age-replacement";

    private static final Parameter<Double> SHAPE = optional(
                    "shape",
                    Kinds.between(Weibull.LEAST_SHAPE, Weibull.GREATEST_SHAPE),
                    "The Weibull shape. Above 1, parts wear out.")
            .titled("Weibull shape");
    private static final Parameter<Double> SCALE = optional(
                    "scale",
                    Kinds.between(1e-30, 1e30),
                    "The Weibull scale: the age by which 63% of parts have failed.")
            .titled("Weibull scale");
    private static final Parameter<List<Double>> FAILURES = optional(
                    "failures", Kinds.seriesOf(Kinds.between(1e-30, 1e30)), "The ages at which parts failed.")
            .titled("Ages at failure");
    private static final Parameter<List<Double>> SURVIVORS = optional(
                    "survivors",
                    Kinds.seriesOf(Kinds.between(0, 1e30)),
                    "The ages of parts that still work, or were replaced before they failed. Leaving them out makes lives look shorter.")
            .titled("Ages of parts that had not failed");
    private static final Parameter<List<Double>> ENTRY = optional(
                    "entry",
                    Kinds.seriesOf(Kinds.between(0, 1e30)),
                    "The age at which each part was first watched, the failures first and then the survivors. Without it, parts that were"
                            + " already old when the records began make lives look longer.")
            .titled("Ages when first watched");
    private static final Parameter<Arguments> LIFETIME = required(
            "lifetime",
            new ObjectKind(SHAPE, SCALE, FAILURES, SURVIVORS, ENTRY).checking(AgeParameters::checkEntries),
            "A Weibull law, as a shape and a scale, or else the ages to which the service fits one.");
    private static final Parameter<Double> PLANNED_COST =
            required("plannedCost", POSITIVE, "The cost of replacing a part that still works.");
    private static final Parameter<Double> FAILURE_COST = Parameter.penalty(
            "failureCost",
            "The whole cost of a replacement after a failure, the new part included. Required, unless failures are limited: it is then plannedCost by default.",
            "failureRate",
            "failureProbability");

    private static final Parameter<Double> REPLACE_AT = optional(
                    "replaceAt",
                    Kinds.orWord(POSITIVE, "never", Double.POSITIVE_INFINITY),
                    "The age at which the rule replaces a part that still works.")
            .titled("Replace at age");
    static final ObjectKind RULE = RunToFailure.or(REPLACE_AT);

    public static final Definition DEFINITION = new Definition(
            TYPE,
            "Age replacement",
            "At what age should I replace a part, before it fails?",
            "The age at which to replace a part whose wear cannot be seen. Its lifetime is Weibull, given or fitted to data. A"
                    + " state is an age on a grid that the service picks, and the actions are \"run\" and \"replace\". Time is"
                    + " continuous, in the unit of the ages.",
            new ObjectKind(LIFETIME, PLANNED_COST, FAILURE_COST),
            RULE,
            example(),
            given -> new AgeTemplate(new AgeParameters(given), new Purpose(new Criterion.Average())));

    final Given given;
    final Weibull law;
    final @Nullable LifetimeFit fit;
    final double plannedCost;
    final double failureCost;

    private AgeParameters(Given given) {
        this.given = given;
        Arguments values = given.arguments();
        plannedCost = values.get(PLANNED_COST);
        failureCost = values.getOr(FAILURE_COST, plannedCost);
        Arguments lifetime = values.get(LIFETIME);
        boolean isLaw = lifetime.has(SHAPE)
                && lifetime.has(SCALE)
                && !lifetime.has(FAILURES)
                && !lifetime.has(SURVIVORS)
                && !lifetime.has(ENTRY);
        boolean isData = lifetime.has(FAILURES) && !lifetime.has(SHAPE) && !lifetime.has(SCALE);
        if (!isLaw && !isData) {
            values.fault(
                    LIFETIME,
                    "must have either \"shape\" and \"scale\", or \"failures\" with at least one age and any \"survivors\".");
        }
        boolean canFit = isData && entryFault(lifetime) == null;
        fit = canFit
                ? LifetimeFit.of(
                        lifetime.get(FAILURES), lifetime.getOr(SURVIVORS, List.of()), lifetime.getOr(ENTRY, List.of()))
                : null;
        if (canFit && fit == null) {
            lifetime.fault(
                    FAILURES,
                    "has ages to which no Weibull law can be fitted, as they are all but equal, or spread over many powers of ten."
                            + " Give more ages, with the \"survivors\", or a \"shape\" and a \"scale\".");
        }
        law = fit == null ? new Weibull(lifetime.getOr(SHAPE, 1.0), lifetime.getOr(SCALE, 1.0)) : fit.law();
    }

    private static void checkEntries(Arguments lifetime) {
        String fault = entryFault(lifetime);
        if (fault != null) {
            lifetime.fault(ENTRY, fault);
        }
    }

    private static @Nullable String entryFault(Arguments lifetime) {
        List<Double> failures = lifetime.getOr(FAILURES, List.of());
        List<Double> ages = Stream.concat(failures.stream(), lifetime.getOr(SURVIVORS, List.of()).stream())
                .toList();
        List<Double> entries = lifetime.getOr(ENTRY, List.of());
        if (!entries.isEmpty() && entries.size() != ages.size()) {
            return "has " + Words.count(entries.size(), "age", "ages") + ", but there are " + Words.count(ages.size())
                    + " parts. Give one for each failure and then for each survivor, with 0 for a part watched from new.";
        }
        for (int part = 0; part < entries.size(); part++) {
            if (entries.get(part) > ages.get(part) || (part < failures.size() && entries.get(part) >= ages.get(part))) {
                return "says that part " + Words.count(part + 1) + " was first watched at age "
                        + Words.number(entries.get(part))
                        + ", but it " + (part < failures.size() ? "failed" : "was last seen") + " at "
                        + Words.number(ages.get(part))
                        + ". List the failures' first, and then the survivors'.";
            }
        }
        return null;
    }

    /** The age at which a rule replaces, which is infinite for never. */
    static double replaceAt(Map<String, Object> rule) {
        return RULE.readRule(rule, values -> values.getOr(REPLACE_AT, Double.POSITIVE_INFINITY));
    }

    private static Map<String, Object> example() {
        Map<String, Object> lifetime = object(
                "failures", List.of(410, 560, 640, 730, 790, 880, 930, 1020, 1100, 1210, 1340, 1520),
                "survivors", List.of(300, 450, 600, 800, 950, 1150));
        Map<String, Object> model = object("type", TYPE, "lifetime", lifetime, "plannedCost", 900, "failureCost", 6500);
        return Definition.request("Conveyor bearing", "day", model, object("replaceAt", 1000));
    }
}
