package io.skipfree.program.run;

import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a request's value for a parameter. JSON does not tell 2 from 2.0, so the default says which is meant. */
final class GivenValue {
    private static final double EXACT = 0x1p53;

    private GivenValue() {}

    /** A Long, a Double, a String or a List, of the same kind as the default. */
    static Object like(Object usual, Object sent, String name, String pointer) {
        // R's jsonlite writes every scalar as a list of one.
        Object given =
                !(usual instanceof List) && sent instanceof List<?> boxed && boxed.size() == 1 ? boxed.get(0) : sent;
        Object value = plain(given, hasFloat(usual), name, pointer);
        if (!kind(value).equals(kind(usual))) {
            throw refusal(
                    pointer,
                    "The parameter " + Words.quote(name) + " is given " + kind(value) + ", but its default is "
                            + kind(usual) + ".");
        }
        return usual instanceof Double && value instanceof Long whole && Math.abs((double) whole) < EXACT
                ? (Object) whole.doubleValue()
                : value;
    }

    private static Object plain(@Nullable Object given, boolean keepsFloats, String name, String pointer) {
        if (given instanceof Boolean truth) {
            return truth ? 1L : 0L;
        }
        if (given instanceof Long || given instanceof Integer) {
            return ((Number) given).longValue();
        }
        if (given instanceof Number number && Double.isFinite(number.doubleValue())) {
            double real = number.doubleValue();
            return !keepsFloats && real == Math.rint(real) && Math.abs(real) < EXACT
                    ? (Object) (long) real
                    : (Object) real;
        }
        if (given instanceof String) {
            return given;
        }
        if (given instanceof List<?> list) {
            List<Object> items = new ArrayList<>();
            for (Object item : list) {
                items.add(plain(item, keepsFloats, name, pointer + "/" + items.size()));
            }
            return items;
        }
        throw refusal(
                pointer, "The parameter " + Words.quote(name) + " may hold only finite numbers, texts and lists.");
    }

    private static boolean hasFloat(Object value) {
        return value instanceof List<?> list ? list.stream().anyMatch(GivenValue::hasFloat) : value instanceof Double;
    }

    private static String kind(Object value) {
        return value instanceof Number ? "a number" : value instanceof String ? "a text" : "a list";
    }

    private static RefusedException refusal(String pointer, String detail) {
        return new RefusedException(RefusedException.Reason.INVALID, Fault.Place.pointer(pointer), detail);
    }
}
