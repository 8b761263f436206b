package io.skipfree.program.run;

import io.skipfree.model.Words;
import io.skipfree.program.syntax.ProgramFault;
import io.skipfree.program.syntax.ProgramLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A program's registers, lists and texts, which can be put back as they were at a fork. As in Warren's abstract machine
 * for Prolog, lists are made at the top of a stack, and a trail holds what was overwritten beneath the latest mark.
 *
 * <p>A list's address holds its length and its kind, then where its items are and how many fit there. The items of the
 * setup's lists are never overwritten: such a list gets a copy when it is first changed.
 */
public final class Memory {
    /** Python's sequences, which differ in what they equal. */
    static final int LIST = 0;

    static final int TUPLE = 1;
    static final int RANGE = 2;

    private static final int MARK_WORDS = 4;

    public final long[] registers;
    public final OperationCount effort = new OperationCount();

    long[] heap = new long[256];
    int top;

    /** The end of the setup's lists. */
    int base;

    /** The setup's lists that this step has changed. */
    int[] changed = new int[4];

    int changedCount;

    private final List<String> texts = new ArrayList<>();
    private final Map<String, Integer> textNumbers = new HashMap<>();
    private long mostWords = 2L * ProgramLimits.SETUP_CELLS;
    private long[] trail = new long[48];
    private int trailSize;
    private long[] marks = new long[64];
    private int marksSize;

    /** The top at the latest mark. What lies above needs no trail. */
    private int floor;

    Memory(int words) {
        registers = new long[words];
    }

    int text(String text) {
        return textNumbers.computeIfAbsent(text, unused -> {
            if (texts.size() == ProgramLimits.TEXTS) {
                throw ProgramFault.pastLimit("the program and its parameters have more than "
                        + Words.count(ProgramLimits.TEXTS) + " different texts, which is the limit.");
            }
            texts.add(text);
            return texts.size() - 1;
        });
    }

    public String text(long number) {
        return texts.get((int) number);
    }

    int texts() {
        return texts.size();
    }

    /** Makes room for values that the request itself holds. */
    void allow(int cells) {
        mostWords += 2L * cells;
    }

    /** Ends the setup. */
    void freeze() {
        allow(1);
        allocate(1);
        base = top;
        mostWords = base + 2L * ProgramLimits.STEP_CELLS;
    }

    /** Whether all of the setup's lists are as it left them. */
    public boolean isSetupIntact() {
        return changedCount == 0;
    }

    public double bytes() {
        return 8.0 * (heap.length + trail.length + marks.length + registers.length);
    }

    /** Remembers the lists and these registers. Marks are released in the reverse order. */
    public int mark(int[] live) {
        int mark = marksSize;
        marksSize += MARK_WORDS + 2 * live.length;
        if (marksSize > marks.length) {
            marks = Arrays.copyOf(marks, 2 * marksSize);
        }
        long[] saved = marks;
        saved[mark] = top;
        saved[mark + 1] = trailSize;
        saved[mark + 2] = changedCount;
        saved[mark + 3] = floor;
        floor = top;
        for (int at = marksSize; at != mark + MARK_WORDS; at -= 2) {
            int register = live[(at - mark - MARK_WORDS - 2) >> 1];
            saved[at - 1] = registers[register + 1];
            saved[at - 2] = registers[register];
        }
        return mark;
    }

    /** Goes back to a mark, which stays. Any later ones go. */
    public void restore(int mark, int[] live) {
        long[] saved = marks;
        top = (int) saved[mark];
        floor = top;
        changedCount = (int) saved[mark + 2];
        marksSize = mark + MARK_WORDS + 2 * live.length;
        if (trailSize > saved[mark + 1]) {
            undo((int) saved[mark + 1]);
        }
        for (int at = marksSize; at != mark + MARK_WORDS; at -= 2) {
            int register = live[(at - mark - MARK_WORDS - 2) >> 1];
            registers[register + 1] = saved[at - 1];
            registers[register] = saved[at - 2];
        }
    }

    private void undo(int size) {
        while (trailSize > size) {
            trailSize -= 3;
            int address = (int) trail[trailSize];
            heap[address] = trail[trailSize + 1];
            heap[address + 1] = trail[trailSize + 2];
        }
    }

    public void release(int mark) {
        floor = (int) marks[mark + 3];
        marksSize = mark;
    }

    public int length(long list) {
        return (int) heap[(int) list];
    }

    int kind(long list) {
        return (int) (heap[(int) list] >>> Integer.SIZE);
    }

    /** The address of the first item. Each takes two words. */
    public int items(long list) {
        return (int) heap[(int) list + 1];
    }

    public long word(int address) {
        return heap[address];
    }

    /** A list whose items the caller fills in. */
    int newList(int kind, long length) {
        requireShort(length);
        int list = allocate(1 + (int) length);
        heap[list] = (long) kind << Integer.SIZE | length;
        heap[list + 1] = length << Integer.SIZE | (list + 2);
        return list;
    }

    void set(long list, int index, long tag, long bits) {
        if (items(list) < base) {
            moveItems(list, length(list), length(list));
        }
        write(items(list) + 2 * index, tag, bits);
    }

    void append(long list, long tag, long bits) {
        int length = length(list);
        requireShort(length + 1L);
        if (length == (int) (heap[(int) list + 1] >>> Integer.SIZE) || items(list) < base) {
            moveItems(list, length, Math.min(ProgramLimits.ITEMS, 2 * length + 4));
        }
        write(items(list) + 2 * length, tag, bits);
        write((int) list, heap[(int) list] + 1, heap[(int) list + 1]);
    }

    /** Gives a list the items of another, which has just been made and is not used again. */
    void replaceItems(long list, int by) {
        repoint(list, (long) kind(list) << Integer.SIZE | length(by), heap[by + 1]);
    }

    private void moveItems(long list, int length, int capacity) {
        int items = allocate(capacity);
        System.arraycopy(heap, items(list), heap, items, 2 * length);
        repoint(list, heap[(int) list], (long) capacity << Integer.SIZE | items);
    }

    private void repoint(long list, long lengthAndKind, long itemsAndCapacity) {
        if (items(list) < base) {
            changed = changedCount < changed.length ? changed : Arrays.copyOf(changed, 2 * changedCount);
            changed[changedCount++] = (int) list;
        }
        write((int) list, lengthAndKind, itemsAndCapacity);
    }

    private void write(int address, long first, long second) {
        if (address < floor) {
            if (trailSize == trail.length) {
                requireRoom(base + 2L * trailSize / 3);
                trail = Arrays.copyOf(trail, 2 * trailSize);
            }
            trail[trailSize] = address;
            trail[trailSize + 1] = heap[address];
            trail[trailSize + 2] = heap[address + 1];
            trailSize += 3;
        }
        heap[address] = first;
        heap[address + 1] = second;
    }

    private int allocate(int cells) {
        effort.spend(cells);
        int address = top;
        long end = address + 2L * cells;
        if (end > heap.length) {
            requireRoom(end);
            heap = Arrays.copyOf(heap, (int) Math.min(mostWords, 2 * end));
        }
        top = (int) end;
        return address;
    }

    private void requireRoom(long words) {
        if (words > mostWords) {
            throw ProgramFault.pastLimit((base == 0
                            ? "the lines that depend on parameters alone make more than "
                                    + Words.count(ProgramLimits.SETUP_CELLS)
                            : "one step makes or changes more than " + Words.count(ProgramLimits.STEP_CELLS))
                    + " list items, which is the limit. Make fewer lists, or shorter ones.");
        }
    }

    private static void requireShort(long length) {
        if (length > ProgramLimits.ITEMS) {
            throw ProgramFault.pastLimit(
                    "a list would have more than " + Words.count(ProgramLimits.ITEMS) + " items, which is the limit.");
        }
    }

    /** A value as a message names it. */
    public String described(long tag, long bits) {
        Tag.inspect(tag, bits);
        return switch ((int) tag) {
            case (int) Tag.WHOLE -> Long.toString(bits);
            case (int) Tag.FLOAT -> {
                String digits = Words.number(Double.longBitsToDouble(bits));
                yield digits.matches("-?\\d++") ? Double.toString(Double.longBitsToDouble(bits)) : digits;
            }
            case (int) Tag.TEXT -> "the text " + Words.quote(text(bits));
            case (int) Tag.LIST -> "a list of " + Words.count(length(bits), "item", "items");
            default -> "None";
        };
    }

    /** For a value of the wrong kind. The subject is what takes it, as in "abs()". */
    public ProgramFault needs(String subject, String wanted, long tag, long bits) {
        return ProgramFault.of(subject + " needs " + wanted + ", not " + described(tag, bits) + ".");
    }

    /** A register's value, which must be a number. */
    public double number(int register, String subject) {
        if (registers[register] > Tag.FLOAT) {
            throw needs(subject, "a number", registers[register], registers[register + 1]);
        }
        return Tag.real(registers[register], registers[register + 1]);
    }

    /** A register's value, which must be a whole number, though it may be held as a float. */
    public long whole(int register, String subject) {
        return whole(registers[register], registers[register + 1], subject);
    }

    long whole(long tag, long bits, String subject) {
        if (tag == Tag.WHOLE) {
            return bits;
        }
        double real = Double.longBitsToDouble(bits);
        if (tag != Tag.FLOAT || real != Math.rint(real) || Math.abs(real) >= 0x1p63) {
            throw needs(subject, "a whole number", tag, bits);
        }
        return (long) real;
    }

    /** A register's value, which must be a list. */
    public long list(int register, String subject) {
        if (registers[register] != Tag.LIST) {
            throw needs(subject, "a list", registers[register], registers[register + 1]);
        }
        return registers[register + 1];
    }

    public void put(int register, long tag, long bits) {
        registers[register] = tag;
        registers[register + 1] = bits;
    }
}
