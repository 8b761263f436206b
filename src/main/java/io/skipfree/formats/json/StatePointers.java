package io.skipfree.formats.json;

import io.skipfree.model.Fault;
import io.skipfree.model.Locator;
import io.skipfree.model.StateNames;

/** Where the parts of an explicit model are in its request. */
record StatePointers(StateNames names) implements Locator {
    static final String STATES = "/model/states";

    static String rowPointer(int state, int action) {
        return STATES + "/" + state + "/actions/" + action + "/to";
    }

    @Override
    public Fault.Place root() {
        return Fault.Place.pointer("/model/root");
    }

    @Override
    public Fault.Place state(int state) {
        return Fault.Place.pointer(STATES + "/" + state);
    }

    @Override
    public Fault.Place row(int state, int action) {
        return Fault.Place.pointer(rowPointer(state, action));
    }

    @Override
    public Fault.Place move(int state, int action, int targetState) {
        return Fault.Place.pointer(rowPointer(state, action) + Fault.Place.step(names.name(targetState)));
    }
}
