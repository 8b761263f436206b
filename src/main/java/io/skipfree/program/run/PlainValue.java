package io.skipfree.program.run;

import io.skipfree.program.syntax.ProgramFault;
import java.util.ArrayList;
import java.util.List;

/** Copies values between a program's memory and Java's Longs, Doubles, Strings and Lists. */
public final class PlainValue {
    /** What one item of a Java list takes, counted in the program's operations so that copies stay small. */
    private static final int OPERATIONS_PER_ITEM = 16;

    private PlainValue() {}

    static void write(Memory memory, Object value, int register) {
        long bits = bits(memory, value);
        memory.put(register, tag(value), bits);
    }

    private static long tag(Object value) {
        return value instanceof Long
                ? Tag.WHOLE
                : value instanceof Double ? Tag.FLOAT : value instanceof String ? Tag.TEXT : Tag.LIST;
    }

    private static long bits(Memory memory, Object value) {
        if (value instanceof Number number) {
            return number instanceof Long ? number.longValue() : Double.doubleToRawLongBits(number.doubleValue());
        }
        if (value instanceof String text) {
            return memory.text(text);
        }
        List<?> items = (List<?>) value;
        memory.allow(items.size() + 1);
        int list = memory.newList(Memory.LIST, items.size());
        int item = memory.items(list);
        for (Object each : items) {
            long bits = bits(memory, each);
            memory.heap[item++] = tag(each);
            memory.heap[item++] = bits;
        }
        return list;
    }

    /** The subject says whose value it is, should it be None. */
    public static Object read(Memory memory, long tag, long bits, String subject) {
        return read(memory, tag, bits, subject, 0);
    }

    private static Object read(Memory memory, long tag, long bits, String subject, int depth) {
        Operators.requireShallow(depth);
        memory.effort.spend(OPERATIONS_PER_ITEM);
        if (tag == Tag.WHOLE) {
            return bits;
        }
        if (tag == Tag.FLOAT) {
            return Double.longBitsToDouble(bits);
        }
        if (tag == Tag.TEXT) {
            return memory.text(bits);
        }
        if (tag != Tag.LIST) {
            throw ProgramFault.of(subject + " must be a number, a text or a list of them, not None.");
        }
        List<Object> items = new ArrayList<>();
        for (int item = memory.items(bits), end = item + 2 * memory.length(bits); item < end; item += 2) {
            items.add(read(memory, memory.heap[item], memory.heap[item + 1], subject, depth + 1));
        }
        return items;
    }
}
