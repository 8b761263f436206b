package io.skipfree.formats.json;

import io.skipfree.formats.text.ListedNames;
import io.skipfree.model.Faults;
import io.skipfree.model.StateNames;
import io.skipfree.model.Words;
import tools.jackson.core.JsonToken;

/** The names of the states or the actions of a model in arrays. With none, or an empty list, they are numbered. */
final class NameList {
    private final String field;
    private final String things;
    private final ListedNames names = new ListedNames();
    private boolean sound = true;

    NameList(String field, String things) {
        this.field = field;
        this.things = things;
    }

    void read(JsonInput in) {
        long faultsBefore = in.faultCount();
        if (in.expect(JsonToken.START_ARRAY, Words.quote(field), "an array with a name for each of the " + things)) {
            while (in.nextElement()) {
                in.meter().requireStates(names.states() + 1L, Words.quote(field) + " has");
                in.meter().scratch(4L * Integer.BYTES);
                String name = in.name("a name in " + Words.quote(field));
                int number = name == null ? -1 : names.intern(name.toCharArray(), 0, name.length(), in.meter());
                if (name != null && names.stateOf(number) >= 0) {
                    in.fault(Words.quote(name) + " names two " + things + ". Give each its own name.");
                }
                names.list(number);
            }
        }
        sound = in.faultCount() == faultsBefore;
    }

    /** Whether it is sound, and has none or this many. */
    boolean fits(int count, Faults faults) {
        if (sound && names.states() > 0 && names.states() != count) {
            faults.add(
                    "/model/" + field,
                    Words.quote(field) + " has " + Words.count(names.states(), "name", "names") + ", but P has "
                            + Words.count(count) + " " + things + ".");
            return false;
        }
        return sound;
    }

    StateNames names(int count) {
        return names.states() > 0 ? names : StateNames.numbered(0, count);
    }
}
