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

/**
 * A model as arrays: P by action, state and next state as the MDP Toolbox has it, or by state first as QuantEcon does,
 * and rewards R in one of three shapes.
 */
final class Matrices implements Locator {
    static final List<String> FIELDS =
            List.of("P", "R", "duration", "terminal", "amounts", "order", "stateNames", "actionNames");

    private static final String BY_ACTION = "action-state-next";
    private static final String BY_STATE = "state-action-next";
    private static final int BYTES_PER_ARRAY = 512;

    /** How far from 1 the sum of a row that may be meant as probabilities can be. */
    private static final double ROUNDED = 0.01;

    private final JsonInput in;
    private final Faults faults;
    /** By field, and the named amounts by name. */
    private final Map<String, SparseArray> arrays = new HashMap<>();

    private final Map<String, SparseArray> amounts = new LinkedHashMap<>();
    private final NameList stateNames = new NameList("stateNames", "states");
    private final NameList actionNames = new NameList("actionNames", "actions");
    private @Nullable String order;
    private boolean hasSoundOrder = true;
    private boolean isByState;
    private int actions;
    private int states;

    Matrices(JsonInput in, Faults faults) {
        this.in = in;
        this.faults = faults;
    }

    /** Reads one of the model's fields. One that is optional may be empty, as generated clients send it. */
    void read(String field) {
        if (field.equals("order")) {
            readOrder();
        } else if (field.endsWith("Names")) {
            (field.equals("stateNames") ? stateNames : actionNames).read(in);
        } else if (!field.equals("amounts")) {
            SparseArray array = SparseArray.read(in, field, field, isByState);
            if (!array.hasShape(0) || !array.isSound()) {
                arrays.put(field, array);
            }
        } else if (in.expect(JsonToken.START_OBJECT, "\"amounts\"", "an object that gives an array for each name")) {
            while (in.nextKey()) {
                String name = in.amountName();
                in.meter().column();
                in.meter().scratch(BYTES_PER_ARRAY);
                in.parser().nextToken();
                if (amounts.put(name, SparseArray.read(in, name, field, isByState)) != null) {
                    in.repeatedKey(name);
                }
            }
        }
    }

    private void readOrder() {
        order = in.name("\"order\"");
        isByState = BY_STATE.equals(order);
        hasSoundOrder = isByState || BY_ACTION.equals(order);
        if (order != null && !hasSoundOrder) {
            in.fault("\"order\" is " + Words.quote(order) + ", but it must be \"" + BY_ACTION
                    + "\", as in the MDP Toolbox, or \"" + BY_STATE + "\", as in QuantEcon.");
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
                || !hasSoundOrder
                || !arrays.containsKey("R")
                || !Stream.concat(arrays.values().stream(), amounts.values().stream())
                        .allMatch(SparseArray::isSound)) {
            return false;
        }
        actions = transitions.extent(isByState ? 1 : 0);
        states = transitions.extent(isByState ? 0 : 1);
        if (!isSquare(transitions)) {
            return false;
        }
        boolean agree = fits("R", "/R", true, arrays.get("R"));
        agree &= stateNames.fits(states, faults);
        agree &= actionNames.fits(actions, faults);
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
        NameTable actionTable = new NameTable();
        for (int action = 0; action < actions; action++) {
            actionTable.intern(actionNames.names(actions).name(action), meter);
        }
        Stream.of(settings.baseline, settings.initialPolicy)
                .filter(Objects::nonNull)
                .forEach(policy -> policy.nameNumberedActions(actionTable.asList(), meter, faults));
        if (order == null && readsOtherwiseByState(transitions, rewards)) {
            warnings.add("P has as many actions as states, so its order cannot be told from its shape. It was read as"
                    + " P[action][state][next], as the MDP Toolbox has it. If it is QuantEcon's Q[state][action][next],"
                    + " this answers another model: send \"order\": \"" + BY_STATE + "\". Otherwise \"order\": \""
                    + BY_ACTION + "\" ends this warning.");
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
                int row = rowOf(state, action);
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
                        Time.DISCRETE, Objective.REWARD, stateNames.names(states), states, actionTable.asList()),
                this,
                faults,
                warnings);
    }

    private int rowOf(int state, int action) {
        return isByState ? state * actions + action : action * states + state;
    }

    /** Whether the arrays would also make a model, and another one, if the first two indices of P changed places. */
    private boolean readsOtherwiseByState(SparseArray transitions, SparseArray rewards) {
        if (actions != states) {
            return false;
        }
        List<SparseArray> byMove = Stream.concat(arrays.values().stream(), amounts.values().stream())
                .filter(this::isByMove)
                .toList();
        boolean differs = false;
        for (int state = 0; state < states; state++) {
            boolean hasAction = false;
            for (int action = 0; action < actions; action++) {
                if (!isByMove(rewards) && !Double.isFinite(amount(rewards, transitions, state, action))) {
                    continue;
                }
                int row = rowOf(state, action);
                int swapped = state * actions + action;
                double sum = transitions.sum(swapped);
                if (sum != 0 && Math.abs(sum - 1) > ROUNDED) {
                    return false;
                }
                hasAction |= sum != 0;
                differs = differs || byMove.stream().anyMatch(array -> !array.hasEqualRows(row, swapped));
            }
            if (!hasAction) {
                return false;
            }
        }
        return differs;
    }

    private boolean isByMove(SparseArray array) {
        return isByState ? array.hasShape(states, actions, states) : array.hasShape(actions, states, states);
    }

    private double duration(SparseArray durations, SparseArray transitions, int state, int action) {
        double duration = amount(durations, transitions, state, action);
        if (duration > 0) {
            return duration;
        }
        faults.add(
                "/model/duration/" + state + (durations.hasShape(states) ? "" : "/" + action),
                Hints.about(
                                stateNames.names(states).name(state),
                                actionNames.names(actions).name(action)) + "the duration is " + Words.number(duration)
                        + ", but it must be above 0.");
        return 1;
    }

    private double amount(SparseArray array, SparseArray transitions, int state, int action) {
        if (array.hasShape(states)) {
            return array.get(0, state);
        }
        if (array.hasShape(states, actions)) {
            return array.get(state, action);
        }
        int row = rowOf(state, action);
        double total = 0;
        double mass = 0;
        for (int entry = transitions.start(row); entry < transitions.start(row + 1); entry++) {
            total += transitions.value(entry) * array.get(row, transitions.column(entry));
            mass += transitions.value(entry);
        }
        return mass > 0 ? total / mass : 0;
    }

    private boolean isSquare(SparseArray transitions) {
        if (isByState && !isByMove(transitions)) {
            faults.add(
                    "/model/P",
                    "P is " + transitions.shape()
                            + ", but \"order\" says that it is [state][action][next], so its first"
                            + " and last lengths must be equal.");
            return false;
        }
        if (!isByMove(transitions)) {
            faults.add(
                    "/model/P",
                    "P is " + transitions.shape() + ", but it must be [action][state][next]: one square matrix for"
                            + " each action."
                            + (transitions.hasShape(actions, actions)
                                    ? " For a single action, put the matrix in one more pair of brackets."
                                    : actions == states ? " From MATLAB, send permute(P, [3 1 2])." : "")
                            + (transitions.hasShape(actions, states, actions)
                                    ? " If it is QuantEcon's [state][action][next], add \"order\": \"" + BY_STATE
                                            + "\"."
                                    : ""));
            return false;
        }
        return true;
    }

    private boolean fits(String name, String step, boolean mayBeByMove, @Nullable SparseArray array) {
        if (array == null
                || array.hasShape(states)
                || array.hasShape(states, actions)
                || (mayBeByMove && isByMove(array))) {
            return true;
        }
        faults.add(
                "/model" + step,
                name + " is " + array.shape() + ". With P of "
                        + Objects.requireNonNull(arrays.get("P")).shape()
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
        return Fault.Place.pointer(pointer(state, action));
    }

    private String pointer(int state, int action) {
        return "/model/P/" + (isByState ? state + "/" + action : action + "/" + state);
    }

    @Override
    public Fault.Place move(int state, int action, int targetState) {
        return Fault.Place.pointer(pointer(state, action) + "/" + targetState);
    }
}
