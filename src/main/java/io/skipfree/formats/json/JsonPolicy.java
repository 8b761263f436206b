package io.skipfree.formats.json;

import io.skipfree.formats.request.PolicySpec;
import java.util.Collections;
import java.util.Map;
import tools.jackson.core.JsonToken;

/** Reads a baseline or an initial policy. */
record JsonPolicy(PolicySpec policy) {
    private static final int BYTES_PER_ENTRY = 16;
    private static final int BYTES_PER_RUN = 64;

    static PolicySpec read(JsonInput in, String title) {
        PolicySpec policy = new PolicySpec(in.pointer(), title);
        new JsonPolicy(policy).readFields(in);
        return policy;
    }

    private void readFields(JsonInput in) {
        ObjectFields fields = new ObjectFields(in, PolicySpec.FIELDS.toArray(String[]::new));
        PlainValues plain = new PlainValues(in);
        fields.onOther(key -> readOther(key, plain, in));
        if (in.parser().currentToken() == JsonToken.START_ARRAY) {
            readArray(in);
        } else if (fields.open(policy.title)) {
            while (fields.nextGiven()) {
                switch (fields.name()) {
                    case "default" -> policy.defaultAction = in.name("\"default\"", policy.actionNames);
                    case "states" -> readStates(in);
                    case "actions" -> readActions(in);
                    default -> readRuns(in);
                }
            }
        }
    }

    /** A rule's fields may also come inside "rule", as they do in a result. */
    private boolean readOther(String key, PlainValues plain, JsonInput in) {
        in.meter().scratch(2L * key.length());
        Object value = plain.read();
        Map<?, ?> given =
                key.equals("rule") && value instanceof Map<?, ?> rule ? rule : Collections.singletonMap(key, value);
        given.forEach((name, field) -> {
            if (field != null
                    && !PolicySpec.TOLD_BY_ADVICE.contains(name.toString())
                    && policy.others.put(name.toString(), field) != null) {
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
            int key = policy.keys.intern(in.chars(), in.offset(), in.length(), in.meter());
            if (key < policy.actionOfKey.size()) {
                in.repeatedKey(policy.keys.name(key));
            } else {
                in.meter().requireStates(policy.keys.size(), "The policy at " + policy.pointer + " names");
                in.meter().scratch(BYTES_PER_ENTRY);
                policy.actionOfKey.add(PolicySpec.ABSENT);
            }
            in.parser().nextToken();
            policy.actionOfKey.set(key, in.name("a state's action in " + policy.title, policy.actionNames));
        }
    }

    private void readRuns(JsonInput in) {
        if (!in.expect(
                JsonToken.START_ARRAY, "\"runs\"", "an array of runs, each with \"from\", \"to\" and \"action\"")) {
            return;
        }
        policy.runsPointer = in.pointer();
        if (in.nextElement()) {
            readRunsFromHere(in);
        }
    }

    /** A bare array holds runs, or an action for each state. */
    private void readArray(JsonInput in) {
        policy.runsPointer = policy.pointer;
        if (!in.nextElement()) {
            return;
        }
        if (in.parser().currentToken() == JsonToken.START_OBJECT) {
            readRunsFromHere(in);
        } else {
            readActionsFromHere(in);
        }
    }

    private void readRunsFromHere(JsonInput in) {
        ObjectFields fields = new ObjectFields(in, "from", "to", "action");
        do {
            if (fields.open("a run")) {
                readRun(in, fields);
            }
        } while (in.nextElement());
    }

    private void readActions(JsonInput in) {
        policy.listPointer = policy.pointer + "/actions";
        if (in.expect(JsonToken.START_ARRAY, "\"actions\"", "an array with an action for each state")
                && in.nextElement()) {
            readActionsFromHere(in);
        }
    }

    /** NumPy writes whole numbers as 1.0 once they have been in an array of floats. */
    private void readActionsFromHere(JsonInput in) {
        do {
            in.meter().requireStates(policy.listed.size() + 1L, "The policy at " + policy.pointer + " names");
            in.meter().scratch(BYTES_PER_ENTRY);
            double number = in.finiteOrNaN();
            boolean isWhole = number == (int) number;
            policy.isNumber.set(policy.listed.size(), isWhole);
            policy.listed.add(
                    isWhole
                            ? policy.actionNames.intern(Integer.toString((int) number), in.meter())
                            : in.name("a state's action in " + policy.title, policy.actionNames));
        } while (in.nextElement());
    }

    private void readRun(JsonInput in, ObjectFields fields) {
        in.meter().requireStates(policy.runAction.size() + 1L, "The policy at " + policy.pointer + " names");
        in.meter().scratch(BYTES_PER_RUN);
        long faultsBefore = in.faultCount();
        int from = PolicySpec.ABSENT;
        int to = PolicySpec.ABSENT;
        int action = PolicySpec.ABSENT;
        while (fields.nextGiven()) {
            switch (fields.name()) {
                case "from" -> from = in.name("\"from\"", policy.runEnds);
                case "to" -> to = in.name("\"to\"", policy.runEnds);
                default -> action = in.name("\"action\"", policy.actionNames);
            }
        }
        if (action == PolicySpec.ABSENT && in.faultCount() == faultsBefore) {
            in.fault("a run needs an \"action\".");
        }
        policy.runFrom.add(from);
        policy.runTo.add(to);
        policy.runAction.add(action);
    }
}
