package io.skipfree.formats.json;

import io.skipfree.formats.request.RequestSettings;
import io.skipfree.formats.text.Hints;
import io.skipfree.formats.text.Meter;
import io.skipfree.formats.text.NameTable;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Locator;
import io.skipfree.model.Model;
import io.skipfree.model.ModelBuilder;
import io.skipfree.model.Objective;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** A model in the arrays of the MDP Toolbox: P by action, state and next state, and rewards R in one of three shapes. */
final class Matrices implements Locator {
    private static final int BYTES_PER_ARRAY = 512;

    private final JsonInput in;
    private final Faults faults;
    /** By field, and the named amounts by name. */
    private final Map<String, SparseArray> arrays = new HashMap<>();

    private final Map<String, SparseArray> amounts = new LinkedHashMap<>();
    private int actions;
    private int states;

    Matrices(JsonInput in, Faults faults) {
        this.in = in;
        this.faults = faults;
    }

    /** Reads one of the model's fields. One that is optional may be empty, as generated clients send it. */
    void read(String field) {
        if (!field.equals("amounts")) {
            SparseArray array = SparseArray.read(in, field, field);
            if (!array.hasShape(0) || !array.isSound()) {
                arrays.put(field, array);
            }
        } else if (in.expect(JsonToken.START_OBJECT, "\"amounts\"", "an object that gives an array for each name")) {
            while (in.nextKey()) {
                String name = in.amountName();
                in.meter().column();
                in.meter().scratch(BYTES_PER_ARRAY);
                in.parser().nextToken();
                if (amounts.put(name, SparseArray.read(in, name, field)) != null) {
                    in.repeatedKey(name);
                }
            }
        }
    }

    /** Whether the arrays are sound and their shapes agree. */
    boolean check() {
        SparseArray transitions = arrays.get("P");
        if (transitions == null) {
            faults.add("/model", "\"P\" is missing. Give the probabilities as [action][state][next].");
        }
        if (!arrays.containsKey("R")) {
            faults.add("/model", "\"R\" is missing. Give the rewards as [state][action].");
        }
        if (transitions == null
                || !arrays.containsKey("R")
                || !Stream.concat(arrays.values().stream(), amounts.values().stream())
                        .allMatch(SparseArray::isSound)) {
            return false;
        }
        actions = transitions.extent(0);
        states = transitions.extent(1);
        if (!isSquare(transitions)) {
            return false;
        }
        boolean agree = fits("R", "/R", true, arrays.get("R"));
        agree &= fits("duration", "/duration", false, arrays.get("duration"));
        for (Map.Entry<String, SparseArray> named : amounts.entrySet()) {
            agree &= fits(
                    Words.quote(named.getKey()), "/amounts" + Fault.Place.step(named.getKey()), true, named.getValue());
        }
        SparseArray terminal = arrays.get("terminal");
        if (terminal != null && !terminal.hasShape(states)) {
            faults.add(
                    "/model/terminal",
                    "\"terminal\" is " + terminal.shape() + ", but it must be [state] (" + states + ").");
            return false;
        }
        return agree;
    }

    /** An action whose row of P is all zeros is not available. */
    Model build(RequestSettings settings, List<String> warnings) {
        Meter meter = in.meter();
        SparseArray transitions = Objects.requireNonNull(arrays.get("P"));
        SparseArray rewards = Objects.requireNonNull(arrays.get("R"));
        SparseArray durations = arrays.get("duration");
        SparseArray terminal = arrays.get("terminal");
        Stream.of(durations, terminal).filter(Objects::nonNull).forEach(given -> meter.column());
        NameTable actionNames = new NameTable();
        for (int action = 0; action < actions; action++) {
            actionNames.intern(Integer.toString(action), meter);
        }
        ModelBuilder builder = meter.builder();
        for (int state = 0; state < states; state++) {
            meter.state();
            builder.state();
            if (terminal != null) {
                builder.terminal(terminal.get(0, state));
            }
            for (int action = 0; action < actions; action++) {
                meter.action();
                int row = action * states + state;
                for (int entry = transitions.start(row); entry < transitions.start(row + 1); entry++) {
                    builder.move(transitions.column(entry), transitions.value(entry));
                }
                double reward = transitions.start(row) == transitions.start(row + 1)
                        ? Double.NEGATIVE_INFINITY
                        : amount(rewards, transitions, state, action);
                if (durations != null && Double.isFinite(reward)) {
                    builder.duration(duration(durations, transitions, state, action));
                }
                for (Map.Entry<String, SparseArray> named : amounts.entrySet()) {
                    builder.amount(named.getKey(), amount(named.getValue(), transitions, state, action));
                }
                builder.action(action, reward);
            }
        }
        meter.admitCounted();
        return builder.build(
                settings.header(
                        Time.DISCRETE, Objective.REWARD, StateNames.numbered(0, states), states, actionNames.asList()),
                this,
                faults,
                warnings);
    }

    private double duration(SparseArray durations, SparseArray transitions, int state, int action) {
        double duration = amount(durations, transitions, state, action);
        if (duration > 0) {
            return duration;
        }
        faults.add(
                "/model/duration/" + state + (durations.hasShape(states) ? "" : "/" + action),
                Hints.about(Integer.toString(state), Integer.toString(action)) + "the duration is "
                        + Words.number(duration) + ", but it must be above 0.");
        return 1;
    }

    private double amount(SparseArray array, SparseArray transitions, int state, int action) {
        if (array.hasShape(states)) {
            return array.get(0, state);
        }
        if (array.hasShape(states, actions)) {
            return array.get(state, action);
        }
        int row = action * states + state;
        double total = 0;
        double mass = 0;
        for (int entry = transitions.start(row); entry < transitions.start(row + 1); entry++) {
            total += transitions.value(entry) * array.get(row, transitions.column(entry));
            mass += transitions.value(entry);
        }
        return mass > 0 ? total / mass : 0;
    }

    private boolean isSquare(SparseArray transitions) {
        if (!transitions.hasShape(actions, states, states)) {
            faults.add(
                    "/model/P",
                    "P is " + transitions.shape() + ", but it must be [action][state][next]: one square matrix for"
                            + " each action."
                            + (transitions.hasShape(actions, actions)
                                    ? " For a single action, put the matrix in one more pair of brackets."
                                    : actions == states ? " From MATLAB, send permute(P, [3 1 2])." : ""));
            return false;
        }
        return true;
    }

    private boolean fits(String name, String step, boolean mayBeByMove, @Nullable SparseArray array) {
        if (array == null
                || array.hasShape(states)
                || array.hasShape(states, actions)
                || (mayBeByMove && array.hasShape(actions, states, states))) {
            return true;
        }
        faults.add(
                "/model" + step,
                name + " is " + array.shape() + ". With P of " + actions + " × " + states + " × " + states
                        + ", it must be [state][action] (" + states + " × " + actions + ")"
                        + (mayBeByMove ? "," : " or")
                        + " [state] (" + states + ")" + (mayBeByMove ? " or the same shape as P." : ".")
                        + (array.hasShape(actions, states) ? " Transpose it." : ""));
        return false;
    }

    @Override
    public Fault.Place root() {
        return Fault.Place.pointer("/model/root");
    }

    @Override
    public Fault.Place state(int state) {
        return row(state, 0);
    }

    @Override
    public Fault.Place row(int state, int action) {
        return Fault.Place.pointer("/model/P/" + action + "/" + state);
    }

    @Override
    public Fault.Place move(int state, int action, int targetState) {
        return Fault.Place.pointer("/model/P/" + action + "/" + state + "/" + targetState);
    }
}
