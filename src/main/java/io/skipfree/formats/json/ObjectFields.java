package io.skipfree.formats.json;

import io.skipfree.formats.request.FieldNames;
import io.skipfree.formats.text.Hints;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.io.SerializedString;

/** Steps through an object whose fields are fixed, and reports unknown and repeated ones. One serves many objects. */
public final class ObjectFields {
    private final JsonInput in;
    private final String[] names;
    private final SerializedString[] keys;
    /** By the last field met, plus 1: the field that followed it in the previous object. */
    private final int[] successor;

    private Predicate<String> other = key -> false;
    private int last;
    private int seen;
    private int misspelt;
    private String current = "";

    public ObjectFields(JsonInput in, String... names) {
        this.in = in;
        this.names = names;
        keys = Arrays.stream(names).map(SerializedString::new).toArray(SerializedString[]::new);
        successor = new int[names.length + 1];
    }

    /** Offers each unknown field, on its value, to a reader that returns whether it took it. */
    void onOther(Predicate<String> reader) {
        other = reader;
    }

    /** Starts on the current value, or returns false after a fault if it is no object. */
    public boolean open(String subject) {
        last = -1;
        seen = 0;
        misspelt = 0;
        if (in.parser().currentToken() == JsonToken.START_OBJECT) {
            return true;
        }
        in.mismatch(subject, "an object, whose fields are " + Hints.list(List.of(names)));
        return false;
    }

    /** Moves to the value of the next known field, or returns false at the object's end. */
    public boolean next() {
        JsonParser parser = in.parser();
        while (true) {
            // Objects of one kind mostly list their fields alike, and a key that is foreseen costs the parser no
            // string.
            int index = successor[last + 1];
            if (!parser.nextName(keys[index])) {
                if (parser.currentToken() != JsonToken.PROPERTY_NAME) {
                    return false;
                }
                index = indexOf(parser.currentName());
                successor[last + 1] = Math.max(index, 0);
            }
            String key = index < 0 ? parser.currentName() : names[index];
            last = index;
            parser.nextToken();
            if (index >= 0 && (seen & (1 << index)) == 0) {
                seen |= 1 << index;
                current = key;
                return true;
            }
            if (index >= 0 || !other.test(key)) {
                reject(key, index);
            }
        }
    }

    /** As {@link #next()}, for an object whose fields are optional, where null is the same as absent. */
    public boolean nextGiven() {
        while (next()) {
            if (!in.isNull()) {
                return true;
            }
        }
        return false;
    }

    public String name() {
        return current;
    }

    /** Whether the field has not been met, even misspelt, so that its absence is news to the user. */
    public boolean lacks(String name) {
        return ((seen | misspelt) & (1 << indexOf(name))) == 0;
    }

    private void reject(String key, int index) {
        if (index >= 0) {
            in.repeatedKey(key);
        } else {
            String likely = Hints.closest(key, names.length, at -> names[at]);
            misspelt |= likely == null ? 0 : 1 << indexOf(likely);
            in.fault(FieldNames.unknown(key, List.of(names)));
        }
        in.parser().skipChildren();
    }

    private int indexOf(String key) {
        for (int index = 0; index < names.length; index++) {
            if (names[index].equals(key)) {
                return index;
            }
        }
        return -1;
    }
}
