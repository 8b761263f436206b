package io.skipfree.formats.json;

import io.skipfree.formats.request.RequestSettings;
import io.skipfree.formats.text.DoubleList;
import io.skipfree.formats.text.Hints;
import io.skipfree.formats.text.Infinities;
import io.skipfree.formats.text.IntList;
import io.skipfree.formats.text.ListedNames;
import io.skipfree.formats.text.Meter;
import io.skipfree.formats.text.NameTable;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Model;
import io.skipfree.model.ModelBuilder;
import io.skipfree.model.Objective;
import io.skipfree.model.Time;
import io.skipfree.model.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Streams the {@code states} of an explicit model into a builder. */
final class ExplicitStates {
    private static final String POINTER = StatePointers.STATES;
    private static final int BYTES_PER_TARGET = 40;
    private static final int BYTES_PER_ROW_ENTRY = 30;
    private static final int RECENT_KEYS = 16;
    /** Stands for the state itself in the row that replaces a faulty one. */
    private static final int STAY = -1;

    private final JsonInput in;
    private final Meter meter;
    private final ObjectFields stateFields;
    private final ObjectFields actionFields;
    private final ModelBuilder builder;
    private final ExplicitExtras extras;
    private final ListedNames names = new ListedNames();
    private final NameTable actionNames = new NameTable();
    private final IntList rowTarget = new IntList();
    private final DoubleList rowWeight = new DoubleList();
    /** By name: the last row, counted from 1, in which it was a target. */
    private final IntList lastRow = new IntList();
    /** By name: the state, the action's position and the action's name where it was first a target. */
    private final IntList firstUse = new IntList();

    /** By position in a row: the last key there and its number, as a state's actions tend to share their targets. */
    private final String[] recentKey = new String[RECENT_KEYS];

    private final int[] recentTarget = new int[RECENT_KEYS];
    private int rows;
    private int longestRow;
    private @Nullable Objective objective;
    private boolean mixed;
    /** How many of the held faults already say which action they are about, or that they are about none. */
    private int labelled;

    ExplicitStates(JsonInput in) {
        this.in = in;
        meter = in.meter();
        builder = meter.builder();
        stateFields = new ObjectFields(in, "name", "actions", "terminal");
        extras = new ExplicitExtras(in, builder);
        actionFields = new ObjectFields(in, "name", "to", "cost", "reward", "duration", "amounts");
    }

    void read() {
        if (!in.expect(JsonToken.START_ARRAY, "\"states\"", "an array of states, each with \"name\" and \"actions\"")) {
            return;
        }
        while (in.nextElement()) {
            state();
        }
        if (names.states() == 0) {
            in.fault("the model has no states. Give it at least one.");
        }
    }

    /** Reports each name that is a target but no state, where it is first used. */
    void checkTargets(Faults faults) {
        for (int number = 0; number < lastRow.size(); number++) {
            if (names.stateOf(number) < 0) {
                int state = firstUse.get(3 * number);
                String target = names.table().name(number);
                faults.add(
                        StatePointers.rowPointer(state, firstUse.get(3 * number + 1)) + Fault.Place.step(target),
                        Hints.about(names.name(state), actionNames.name(firstUse.get(3 * number + 2)))
                                + "it moves to " + Words.quote(target) + ", which is not a state."
                                + Hints.didYouMean(target, names, names.states()));
            }
        }
    }

    Model build(Time time, RequestSettings settings, Faults faults, List<String> warnings) {
        extras.check(time, faults);
        meter.admitCounted();
        builder.mapTargets(number -> number == STAY ? -1 : names.stateOf(number));
        ModelBuilder.Header header = settings.header(
                time, objective == null ? Objective.COST : objective, names, names.states(), actionNames.asList());
        return builder.build(header, new StatePointers(names), faults, warnings);
    }

    private void state() {
        meter.state();
        int state = builder.state();
        List<Fault> held = in.hold();
        labelled = 0;
        int number = -1;
        int actions = 0;
        if (stateFields.open("a state")) {
            while (stateFields.next()) {
                if (stateFields.name().equals("name")) {
                    number = stateName();
                } else if (stateFields.name().equals("terminal")) {
                    extras.readTerminal();
                } else if (in.expect(JsonToken.START_ARRAY, "\"actions\"", "an array of actions")) {
                    while (in.nextElement()) {
                        action(state, actions++, held);
                    }
                }
            }
            if (number < 0 && stateFields.lacks("name")) {
                in.fault("\"name\" is missing.");
            }
        }
        if (number >= 0 && names.stateOf(number) >= 0) {
            in.fault(
                    POINTER + "/" + state + "/name",
                    "it is listed twice, first at " + POINTER + "/" + names.stateOf(number)
                            + ". Put all its actions in one place, or rename one.");
        }
        names.list(number);
        if (held.isEmpty()) {
            in.release("");
            return;
        }
        if (actions == 0) {
            closeFaultyAction(unnamed(0));
        }
        label(held, ": ");
        in.release("State " + (number < 0 ? names.name(state) : Words.quote(names.name(state))));
    }

    private void action(int state, int position, List<Fault> held) {
        meter.action();
        label(held, ": ");
        long faultsBefore = in.faultCount();
        int namesBefore = lastRow.size();
        rowTarget.clear();
        rowWeight.clear();
        int name = -1;
        double amount = 0;
        boolean hasRow = false;
        Objective given = null;
        if (actionFields.open("an action")) {
            while (actionFields.next()) {
                switch (actionFields.name()) {
                    case "name" -> name = in.name("\"name\"", actionNames);
                    case "to" -> hasRow = row();
                    case "duration" -> extras.readDuration();
                    case "amounts" -> extras.readAmounts();
                    default -> {
                        if (!in.isNull()) {
                            given = objective(given);
                            amount = amount(given);
                        }
                    }
                }
            }
            if (name < 0 || !hasRow || given == null) {
                reportMissing(given != null, Double.isInfinite(amount), faultsBefore);
            }
        }
        int shownName = name < 0 ? unnamed(position) : name;
        for (int number = namesBefore; number < lastRow.size(); number++) {
            firstUse.set(3 * number, state);
            firstUse.set(3 * number + 1, position);
            firstUse.set(3 * number + 2, shownName);
        }
        if (in.faultCount() > faultsBefore) {
            String shown = actionNames.name(shownName);
            label(held, ", action " + (name < 0 ? shown : Words.quote(shown)) + ": ");
        }
        if (!hasRow && Double.isInfinite(amount)) {
            builder.action(shownName, amount);
            return;
        }
        if (!hasRow) {
            closeFaultyAction(shownName);
            return;
        }
        for (int move = 0; move < rowTarget.size(); move++) {
            builder.move(rowTarget.get(move), rowWeight.get(move));
        }
        builder.action(shownName, Double.isNaN(amount) ? 0 : amount);
    }

    /** Reads {@code to}, and returns whether it is sound. */
    private boolean row() {
        if (!in.expect(
                JsonToken.START_OBJECT, "\"to\"", "an object that gives each next state's probability or rate")) {
            return false;
        }
        long faultsBefore = in.faultCount();
        rows++;
        for (String key = in.parser().nextName(); key != null; key = in.parser().nextName()) {
            meter.transition();
            int recent = rowTarget.size() % RECENT_KEYS;
            if (!key.equals(recentKey[recent])) {
                recentKey[recent] = key;
                recentTarget[recent] = intern(in.keyChars(key), 0, key.length());
            }
            int target = recentTarget[recent];
            if (lastRow.get(target) == rows) {
                in.fault("the move to " + Words.quote(key) + " is given twice. Give it once, with the total.");
            }
            lastRow.set(target, rows);
            in.parser().nextToken();
            double weight = in.finiteOrNaN();
            if (Double.isNaN(weight)) {
                weight = in.number("the move to " + Words.quote(key));
            }
            if (rowTarget.size() == longestRow) {
                longestRow++;
                meter.scratch(BYTES_PER_ROW_ENTRY);
            }
            rowTarget.add(target);
            rowWeight.add(weight);
        }
        return in.faultCount() == faultsBefore;
    }

    private int stateName() {
        if (in.isArray()) {
            String name = in.name("\"name\"");
            return name == null ? -1 : intern(name.toCharArray(), 0, name.length());
        }
        return in.expectName("\"name\"") ? intern(in.chars(), in.offset(), in.length()) : -1;
    }

    private double amount(Objective given) {
        double amount = in.amount(given == Objective.COST ? "\"cost\"" : "\"reward\"");
        if (amount == -Infinities.forbidding(given)) {
            in.fault(Infinities.endlessGain(given));
            return 0;
        }
        return given == objective ? amount : 0;
    }

    private int intern(char[] chars, int offset, int length) {
        int number = names.intern(chars, offset, length, meter);
        if (number == lastRow.size()) {
            meter.scratch(BYTES_PER_TARGET);
            lastRow.add(0);
            firstUse.add(0);
            firstUse.add(0);
            firstUse.add(0);
        }
        return number;
    }

    /** The objective that the current field implies, checked against the action's other field and the model. */
    private Objective objective(@Nullable Objective earlier) {
        Objective given = actionFields.name().equals("cost") ? Objective.COST : Objective.REWARD;
        if (earlier != null) {
            in.fault("it has both \"cost\" and \"reward\". Give one: the cost net of the reward, or the reverse.");
        } else if (objective == null) {
            objective = given;
        } else if (objective != given && !mixed) {
            mixed = true;
            in.fault("it has a " + Words.quote(actionFields.name()) + ", but the model's first action has a "
                    + (objective == Objective.COST ? "\"cost\"" : "\"reward\"")
                    + ". Use one of them throughout: a reward is a negative cost.");
        }
        return given;
    }

    private void reportMissing(boolean hasAmount, boolean isForbidden, long faultsBefore) {
        boolean unexplained = in.faultCount() == faultsBefore;
        if (actionFields.lacks("name")) {
            in.fault("\"name\" is missing.");
        }
        if (actionFields.lacks("to") && !isForbidden) {
            in.fault("\"to\" is missing. Give each next state's probability or rate, as in {\"idle\": 1}.");
        }
        if (!hasAmount && (unexplained || (actionFields.lacks("cost") && actionFields.lacks("reward")))) {
            in.fault("it has no \"cost\" or \"reward\". Give one, even if it is 0.");
        }
    }

    /** Closes an action with a row that passes the builder's checks, so that one slip is not reported twice. */
    private void closeFaultyAction(int name) {
        builder.move(STAY, 1);
        builder.action(name, 0);
    }

    private int unnamed(int position) {
        return actionNames.intern("#" + (position + 1), meter);
    }

    private void label(List<Fault> held, String label) {
        for (; labelled < held.size(); labelled++) {
            Fault fault = held.get(labelled);
            held.set(labelled, new Fault(fault.place(), label + fault.detail()));
        }
    }
}
