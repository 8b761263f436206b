package io.skipfree.formats.text;

import io.skipfree.model.StateNames;

/**
 * The state names of a model that a user listed. A name gets its number when it is first met, perhaps as a target, and
 * its state when it is listed.
 */
public final class ListedNames implements StateNames {
    private final NameTable table = new NameTable();
    private final IntList stateOfNumber = new IntList();
    private final IntList numberOfState = new IntList();

    public int intern(char[] chars, int offset, int length, Meter meter) {
        int number = table.intern(chars, offset, length, meter);
        if (number == stateOfNumber.size()) {
            stateOfNumber.add(-1);
        }
        return number;
    }

    /** Lists the next state under a name's number, or under -1 if it has none. A repeated name keeps its first state. */
    public void list(int number) {
        if (number >= 0 && stateOf(number) < 0) {
            stateOfNumber.set(number, states());
        }
        numberOfState.add(number);
    }

    public NameTable table() {
        return table;
    }

    public int states() {
        return numberOfState.size();
    }

    /** The state listed under a name's number, or -1. */
    public int stateOf(int number) {
        return stateOfNumber.get(number);
    }

    @Override
    public String name(int state) {
        int number = numberOfState.get(state);
        return number < 0 ? "#" + (state + 1) : table.name(number);
    }

    @Override
    public int find(String name) {
        int number = table.find(name);
        return number < 0 ? -1 : stateOf(number);
    }
}
