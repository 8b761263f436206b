package io.skipfree.formats.json;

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
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model in the arrays of the MDP Toolbox: P by action, state and next state, and rewards R in one of three shapes. */
final class Matrices implements Locator {
    private final SparseArray transitions;
    private final SparseArray rewards;
    private final int actions;
    private final int states;

    private Matrices(SparseArray transitions, SparseArray rewards) {
        this.transitions = transitions;
        this.rewards = rewards;
        actions = transitions.extent(0);
        states = transitions.extent(1);
    }

    /** The model, or null if the arrays have a fault. */
    static @Nullable Matrices of(SparseArray transitions, SparseArray rewards, Faults faults) {
        if (!transitions.isSound() || !rewards.isSound()) {
            return null;
        }
        Matrices matrices = new Matrices(transitions, rewards);
        return matrices.shapesAgree(faults) ? matrices : null;
    }

    int count() {
        return states;
    }

    StateNames names() {
        return StateNames.numbered(0, states);
    }

    Model build(int root, Meter meter, Faults faults, List<String> warnings) {
        NameTable actionNames = new NameTable();
        for (int action = 0; action < actions; action++) {
            actionNames.intern(Integer.toString(action), meter);
        }
        ModelBuilder builder = new ModelBuilder();
        for (int state = 0; state < states; state++) {
            meter.state();
            builder.state();
            for (int action = 0; action < actions; action++) {
                meter.action();
                int row = action * states + state;
                for (int entry = transitions.start(row); entry < transitions.start(row + 1); entry++) {
                    builder.move(transitions.column(entry), transitions.value(entry));
                }
                builder.action(action, reward(state, action));
            }
        }
        meter.admitCounted();
        ModelBuilder.Header header =
                new ModelBuilder.Header(Time.DISCRETE, Objective.REWARD, names(), actionNames.asList(), root);
        return builder.build(header, this, faults, warnings);
    }

    private double reward(int state, int action) {
        if (rewards.hasShape(states)) {
            return rewards.get(0, state);
        }
        if (rewards.hasShape(states, actions)) {
            return rewards.get(state, action);
        }
        int row = action * states + state;
        double total = 0;
        double mass = 0;
        for (int entry = transitions.start(row); entry < transitions.start(row + 1); entry++) {
            total += transitions.value(entry) * rewards.get(row, transitions.column(entry));
            mass += transitions.value(entry);
        }
        return mass > 0 ? total / mass : 0;
    }

    private boolean shapesAgree(Faults faults) {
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
        if (rewards.hasShape(states)
                || rewards.hasShape(states, actions)
                || rewards.hasShape(actions, states, states)) {
            return true;
        }
        faults.add(
                "/model/R",
                "R is " + rewards.shape() + ". With P of " + transitions.shape() + ", it must be [state][action] ("
                        + states + " × " + actions + "), [state] (" + states + ") or the same shape as P."
                        + (rewards.hasShape(actions, states) ? " Transpose it." : ""));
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
