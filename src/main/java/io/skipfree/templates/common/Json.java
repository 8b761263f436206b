package io.skipfree.templates.common;

import java.util.LinkedHashMap;
import java.util.Map;

/** JSON written as plain JDK values. */
public final class Json {
    private Json() {}

    /** A new object that keeps its order, from keys and values in turn. */
    public static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int at = 0; at < keysAndValues.length; at += 2) {
            object.put((String) keysAndValues[at], keysAndValues[at + 1]);
        }
        return object;
    }
}
