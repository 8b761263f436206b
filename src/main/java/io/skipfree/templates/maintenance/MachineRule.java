package io.skipfree.templates.maintenance;

import static io.skipfree.templates.maintenance.Monitoring.RUN;
import static io.skipfree.templates.schema.Parameter.optional;
import static io.skipfree.templates.schema.Parameter.required;

import io.skipfree.model.Words;
import io.skipfree.templates.common.Json;
import io.skipfree.templates.common.Runs;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What to do with a machine, as a baseline gives it and as advice tells it.
 *
 * @param action by the condition seen, the index of the action's name
 * @param inspectEvery null if the rule names no interval
 */
record MachineRule(
        MaintenanceParameters machine,
        IntUnaryOperator action,
        @Nullable Double inspectEvery) {
    private static final Parameter<Long> REPLACE_AT = optional(
                    "replaceAt",
                    Kinds.wholeFrom(1),
                    "The rule runs the machine in better conditions, and replaces it in this one or worse.")
            .titled("Replace at condition");
    private static final Parameter<String> NAME =
            required("name", Kinds.NAME, "One of the model's repairs, or \"run\".");
    private static final Parameter<Long> FROM =
            required("from", Kinds.wholeFrom(1), "The best condition in which it is done.");
    private static final Parameter<Long> TO =
            optional("to", Kinds.wholeFrom(1), "The worst such condition. By default, the same.");
    private static final Parameter<List<Arguments>> REPAIRS = optional(
            "repairs",
            Kinds.listOf(new ObjectKind(NAME, FROM, TO), 0),
            "The conditions in which the rule does something else.");
    private static final Parameter<Double> INSPECT_EVERY = optional(
            "inspectEvery",
            Kinds.POSITIVE,
            "The running time between inspections, if the model has them. Without it, a rule that runs to failure makes none.");
    static final ObjectKind FIELDS = RunToFailure.or(REPLACE_AT, REPAIRS, INSPECT_EVERY);

    /** Reads a baseline, or refuses it. */
    static MachineRule read(MaintenanceParameters machine, Map<String, Object> fields) {
        return FIELDS.readRule(fields, values -> {
            long replaceAt = values.getOr(REPLACE_AT, machine.failed);
            if (replaceAt > machine.failed) {
                values.fault(
                        REPLACE_AT,
                        "is " + replaceAt + ", but the machine has failed at condition " + machine.failed
                                + ". Give at most that.");
            }
            NavigableMap<Long, Arguments> repairs = repairs(machine, values.getOr(REPAIRS, List.of()));
            List<String> names = machine.actionNames();
            IntUnaryOperator action = condition -> {
                Map.Entry<Long, Arguments> repair = repairs.floorEntry((long) condition);
                if (repair != null && condition <= last(repair.getValue())) {
                    return names.indexOf(repair.getValue().get(NAME));
                }
                return condition < replaceAt ? RUN : machine.works.size();
            };
            boolean looks = replaceAt < machine.failed || repairs.lowerKey(machine.failed) != null;
            return new MachineRule(machine, action, interval(machine, values, looks));
        });
    }

    private static NavigableMap<Long, Arguments> repairs(MaintenanceParameters machine, List<Arguments> given) {
        NavigableMap<Long, Arguments> byStart = new TreeMap<>();
        List<String> names = machine.actionNames();
        long covered = 0;
        for (Arguments repair : given.stream()
                .sorted(Comparator.comparing(each -> each.get(FROM)))
                .toList()) {
            int name = names.indexOf(repair.get(NAME));
            long worst = name <= RUN ? machine.failed - 1 : machine.work(name).upToCondition();
            if (name < 0) {
                repair.fault(
                        NAME,
                        "is " + Words.quote(repair.get(NAME)) + ", but the actions are " + String.join(", ", names)
                                + ".");
            } else if (last(repair) > worst || last(repair) < repair.get(FROM)) {
                repair.fault(
                        repair.has(TO) ? TO : FROM,
                        "is " + last(repair) + ", but " + Words.quote(names.get(name))
                                + " is possible only in conditions 1 to " + worst
                                + ", and \"from\" must not be after \"to\".");
            } else if (repair.get(FROM) <= covered) {
                repair.fault(
                        FROM,
                        "is " + repair.get(FROM) + ", which another entry covers. Give one action for each condition.");
            }
            covered = last(repair);
            byStart.put(repair.get(FROM), repair);
        }
        return byStart;
    }

    private static long last(Arguments repair) {
        return repair.getOr(TO, repair.get(FROM));
    }

    private static @Nullable Double interval(MaintenanceParameters machine, Arguments values, boolean looks) {
        if (values.has(INSPECT_EVERY)) {
            if (machine.intervals.isEmpty()) {
                values.fault(
                        INSPECT_EVERY,
                        "is given, but in this model the condition is always known. Give the model an \"inspection\".");
            }
            return values.get(INSPECT_EVERY);
        }
        if (looks && machine.intervals.size() > 1) {
            values.fault(
                    INSPECT_EVERY, "is missing. The model has several intervals, so say which one the rule keeps.");
        }
        return looks && !machine.intervals.isEmpty() ? machine.intervals.get(0) : null;
    }

    /** As a baseline takes it. */
    Map<String, Object> fields() {
        int failed = (int) machine.failed;
        int replace = machine.works.size();
        int replaceAt = IntStream.range(1, failed)
                .filter(condition -> action.applyAsInt(condition) == replace)
                .findFirst()
                .orElse(failed);
        List<Map<String, Object>> repairs = new ArrayList<>();
        for (int from = 1, to; from <= failed; from = to + 1) {
            int name = action.applyAsInt(from);
            to = from;
            while (to < failed && action.applyAsInt(to + 1) == name) {
                to++;
            }
            if (name != (from < replaceAt ? RUN : replace)) {
                repairs.add(Json.object("name", machine.actionNames().get(name), "from", from, "to", to));
            }
        }
        Map<String, Object> fields = Json.object(REPLACE_AT.name(), replaceAt);
        if (!repairs.isEmpty()) {
            fields.put(REPAIRS.name(), repairs);
        }
        if (inspectEvery != null) {
            fields.put(INSPECT_EVERY.name(), inspectEvery);
        }
        return fields;
    }

    String sentence() {
        int failed = (int) machine.failed;
        String working = new Runs(0, failed - 1, action)
                .tell(this::verb, condition -> "condition " + Words.count(condition), "until it fails");
        String text = Words.capitalised(working) + ". After a failure, " + verb(action.applyAsInt(failed)) + ".";
        if (inspectEvery != null) {
            return "Inspect after every " + Words.number(inspectEvery) + " of running time. " + text;
        }
        int worst = (int) IntStream.range(0, failed)
                .map(action)
                .takeWhile(name -> name == RUN)
                .count();
        if (worst == failed || (machine.failsSuddenly() && machine.after(action.applyAsInt(failed), failed) > worst)) {
            return text;
        }
        return text + " A machine that starts new never gets past condition " + Words.count(worst)
                + (machine.failsSuddenly() ? ", unless it fails suddenly." : ".");
    }

    private String verb(int name) {
        return name == RUN || name == machine.works.size()
                ? machine.actionNames().get(name)
                : "repair (" + machine.work(name).name() + ")";
    }
}
