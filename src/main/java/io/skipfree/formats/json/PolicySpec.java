package io.skipfree.formats.json;

import io.skipfree.formats.text.IntList;
import io.skipfree.formats.text.NameTable;
import tools.jackson.core.JsonToken;

/** A policy in the user's names, kept without an object per state until the model, which may come later, is built. */
final class PolicySpec {
    /** In place of a name's number: the field was left out. */
    static final int ABSENT = -1;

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

    private PolicySpec(String pointer, String title) {
        this.pointer = pointer;
        this.title = title;
    }

    static PolicySpec read(JsonInput in, String title) {
        PolicySpec policy = new PolicySpec(in.pointer(), title);
        ObjectFields fields = new ObjectFields(in, "default", "states", "runs");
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
