package io.skipfree.formats.json;

import io.skipfree.formats.text.IntList;
import io.skipfree.formats.text.NameTable;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Words;
import io.skipfree.templates.Purpose;
import java.util.AbstractList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** A policy in the user's names, kept without an object per state until the model, which may come later, is built. */
final class PolicySpec {
    /** In place of a name's number: the field was left out. */
    static final int ABSENT = -1;

    private static final List<String> FIELDS = List.of("default", "states", "runs");
    private static final int BYTES_PER_ENTRY = 16;
    private static final int BYTES_PER_RUN = 64;

    /** Where the policy is in the request, and what messages call it. */
    final String pointer;

    final String title;
    final NameTable actionNames = new NameTable();
    /** The keys of {@code states} and, by key, the number of the action's name. */
    final NameTable keys = new NameTable();

    final IntList actionOfKey = new IntList();
    /** The states that runs name and, by run, the numbers of its names. */
    final NameTable runEnds = new NameTable();

    final IntList runFrom = new IntList();
    final IntList runTo = new IntList();
    final IntList runAction = new IntList();
    String runsPointer = "";
    int defaultAction = ABSENT;

    /** Any other fields, which make a template's rule or are mistakes. Only the model can tell. */
    private final Map<String, Object> others = new LinkedHashMap<>();

    private PolicySpec(String pointer, String title) {
        this.pointer = pointer;
        this.title = title;
    }

    static PolicySpec read(JsonInput in, String title) {
        PolicySpec policy = new PolicySpec(in.pointer(), title);
        ObjectFields fields = new ObjectFields(in, FIELDS.toArray(String[]::new));
        PlainValues plain = new PlainValues(in);
        fields.onOther(key -> policy.readOther(key, plain, in));
        if (in.parser().currentToken() == JsonToken.START_ARRAY) {
            policy.readRuns(in);
        } else if (fields.open(title)) {
            while (fields.nextGiven()) {
                switch (fields.name()) {
                    case "default" -> policy.defaultAction = in.name("\"default\"", policy.actionNames);
                    case "states" -> policy.readStates(in);
                    default -> policy.readRuns(in);
                }
            }
        }
        return policy;
    }

    /** The template's rule that this is, once {@link #checkRule} has passed; or null. */
    @Nullable
    Map<String, Object> rule() {
        return others.isEmpty() ? null : others;
    }

    /** Reports the other fields, unless they are a rule with these fields and the policy says nothing else. */
    void checkRule(List<String> ruleFields, Faults faults) {
        if (others.keySet().stream().noneMatch(ruleFields::contains)) {
            List<String> known =
                    Stream.concat(FIELDS.stream(), ruleFields.stream()).toList();
            others.keySet()
                    .forEach(key -> faults.add(
                            pointer + Fault.Place.step(key), Words.capitalised(ObjectFields.unknown(key, known))));
        } else if (defaultAction != ABSENT || keys.size() > 0 || runAction.size() > 0) {
            faults.add(pointer, Words.capitalised(title) + " has both a rule and actions by state. Give one of them.");
        }
    }

    /** Every action that these policies name, and where. It is a view, as a policy may name millions. */
    static List<Purpose.NamedAction> namedActions(@Nullable PolicySpec first, @Nullable PolicySpec second) {
        int inFirst = first == null ? 0 : first.namedCount();
        int count = inFirst + (second == null ? 0 : second.namedCount());
        return new AbstractList<>() {
            @Override
            public Purpose.NamedAction get(int index) {
                return Objects.checkIndex(index, count) < inFirst
                        ? Objects.requireNonNull(first).named(index)
                        : Objects.requireNonNull(second).named(index - inFirst);
            }

            @Override
            public int size() {
                return count;
            }
        };
    }

    private int namedCount() {
        return runAction.size() + keys.size() + (defaultAction == ABSENT ? 0 : 1);
    }

    /** A run with no end gives way to later ones, but may resume, so it counts as reaching the last state. */
    private Purpose.NamedAction named(int index) {
        if (index < runAction.size()) {
            return new Purpose.NamedAction(
                    runFrom.get(index) == ABSENT ? null : runEnds.name(runFrom.get(index)),
                    runTo.get(index) == ABSENT ? null : runEnds.name(runTo.get(index)),
                    actionNames.name(runAction.get(index)));
        }
        int key = index - runAction.size();
        return key < keys.size()
                ? new Purpose.NamedAction(keys.name(key), keys.name(key), actionNames.name(actionOfKey.get(key)))
                : new Purpose.NamedAction(null, null, actionNames.name(defaultAction));
    }

    /** A rule's fields may also come inside "rule", as they do in a result. */
    private boolean readOther(String key, PlainValues plain, JsonInput in) {
        in.meter().scratch(2L * key.length());
        Object value = plain.read();
        Map<?, ?> given =
                key.equals("rule") && value instanceof Map<?, ?> rule ? rule : Collections.singletonMap(key, value);
        given.forEach((name, field) -> {
            if (field != null && others.put(name.toString(), field) != null) {
                in.repeatedKey(name.toString());
            }
        });
        return true;
    }

    private void readStates(JsonInput in) {
        if (!in.expect(JsonToken.START_OBJECT, "\"states\"", "an object that gives an action for each state")) {
            return;
        }
        while (in.nextKey()) {
            in.requireShort();
            int key = keys.intern(in.chars(), in.offset(), in.length(), in.meter());
            if (key < actionOfKey.size()) {
                in.repeatedKey(keys.name(key));
            } else {
                in.meter().requireStates(keys.size(), "The policy at " + pointer + " names");
                in.meter().scratch(BYTES_PER_ENTRY);
                actionOfKey.add(ABSENT);
            }
            in.parser().nextToken();
            actionOfKey.set(key, in.name("a state's action in " + title, actionNames));
        }
    }

    private void readRuns(JsonInput in) {
        if (!in.expect(
                JsonToken.START_ARRAY, "\"runs\"", "an array of runs, each with \"from\", \"to\" and \"action\"")) {
            return;
        }
        runsPointer = in.pointer();
        ObjectFields fields = new ObjectFields(in, "from", "to", "action");
        while (in.nextElement()) {
            if (fields.open("a run")) {
                readRun(in, fields);
            }
        }
    }

    private void readRun(JsonInput in, ObjectFields fields) {
        in.meter().requireStates(runAction.size() + 1L, "The policy at " + pointer + " names");
        in.meter().scratch(BYTES_PER_RUN);
        long faultsBefore = in.faultCount();
        int from = ABSENT;
        int to = ABSENT;
        int action = ABSENT;
        while (fields.nextGiven()) {
            switch (fields.name()) {
                case "from" -> from = in.name("\"from\"", runEnds);
                case "to" -> to = in.name("\"to\"", runEnds);
                default -> action = in.name("\"action\"", actionNames);
            }
        }
        if (action == ABSENT && in.faultCount() == faultsBefore) {
            in.fault("a run needs an \"action\".");
        }
        runFrom.add(from);
        runTo.add(to);
        runAction.add(action);
    }
}
