package io.skipfree.program.run;

import java.util.Arrays;

/**
 * Writes all that the rest of a step depends on as a row of numbers, and reads it back. Equal rows have equal futures.
 * A list that two variables share is written once, and one of the setup's by its address.
 */
public final class Snapshots {
    private static final int KIND_BITS = 4;

    /** Kinds of word beside the tags, which stand for themselves. */
    private static final int LARGE_WHOLE = 7;

    private static final int SETUP_LIST = 8;
    private static final int EARLIER_LIST = 9;

    /** After {@link #write}: the row, and the values that it has made opaque, by their ordinals. */
    public long[] words = new long[64];

    public int length;
    public final long[] hidden = new long[Long.SIZE];

    private final Memory memory;
    private long opaque;
    private int wholes;

    /** The lists met so far, and by cell the place of each among them: a sparse set, which needs no clearing. */
    private int[] lists = new int[16];

    private int[] placeOfList = {};
    private int listCount;
    private long[] source = words;
    private int at;

    public Snapshots(Memory memory) {
        this.memory = memory;
    }

    public double bytes() {
        return 8.0 * words.length + 4.0 * (lists.length + placeOfList.length);
    }

    /**
     * Writes a place in the code, the setup's lists that have changed, and the live registers.
     *
     * @param asOpaque which of the first 64 whole numbers to leave out, as bits
     */
    public void write(int place, int[] live, long asOpaque) {
        length = 0;
        listCount = 0;
        wholes = 0;
        opaque = asOpaque;
        add((long) memory.changedCount << Integer.SIZE | place);
        if (memory.changedCount > 0) {
            int[] changed = Arrays.copyOf(memory.changed, memory.changedCount);
            Arrays.sort(changed);
            for (int list : changed) {
                add(list);
                writeItems(list, 0);
            }
        }
        for (int register : live) {
            write(memory.registers[register], memory.registers[register + 1], 0);
        }
        memory.effort.spend(length);
    }

    private void write(long tag, long bits, int depth) {
        if (tag == Tag.WHOLE && wholes++ < Long.SIZE && (opaque >>> (wholes - 1) & 1) != 0) {
            hidden[wholes - 1] = bits;
            add(Tag.OPAQUE, wholes - 1);
        } else if (tag == Tag.FLOAT || (tag == Tag.WHOLE && (bits << KIND_BITS >> KIND_BITS) != bits)) {
            add(tag == Tag.FLOAT ? Tag.FLOAT : LARGE_WHOLE, 0);
            add(bits);
        } else if (tag != Tag.LIST) {
            add(tag, bits);
        } else if (bits < memory.base) {
            add(SETUP_LIST, bits);
        } else {
            writeList((int) bits, depth);
        }
    }

    private void writeList(int list, int depth) {
        if (list / 2 >= placeOfList.length) {
            placeOfList = Arrays.copyOf(placeOfList, memory.heap.length / 2 + 1);
        }
        int earlier = placeOfList[list / 2];
        if (earlier < listCount && lists[earlier] == list) {
            add(EARLIER_LIST, earlier);
        } else {
            placeOfList[list / 2] = listCount;
            remember(list);
            writeItems(list, depth);
        }
    }

    private void remember(int list) {
        lists = listCount < lists.length ? lists : Arrays.copyOf(lists, 2 * listCount);
        lists[listCount++] = list;
    }

    private void writeItems(int list, int depth) {
        Operators.requireShallow(depth);
        add(Tag.LIST, memory.heap[list]);
        for (int item = memory.items(list), end = item + 2 * memory.length(list); item < end; item += 2) {
            write(memory.heap[item], memory.heap[item + 1], depth + 1);
        }
    }

    private void add(long kind, long bits) {
        add(bits << KIND_BITS | kind);
    }

    private void add(long word) {
        if (length == words.length) {
            words = Arrays.copyOf(words, 2 * length);
        }
        words[length++] = word;
    }

    /** The place in the code at which a row was written. */
    public static int place(long[] row, int from) {
        return (int) row[from];
    }

    /** Reads a row back. Every list of the setup that has changed by now had changed when it was written. */
    public void read(long[] row, int from, int[] live) {
        source = row;
        at = from;
        listCount = 0;
        for (int changed = (int) (source[at++] >>> Integer.SIZE); changed > 0; changed--) {
            long list = source[at++];
            memory.replaceItems(list, readItems(source[at++] >> KIND_BITS, false));
        }
        for (int register : live) {
            long tag = nextTag();
            memory.put(register, tag, nextBits());
        }
        memory.effort.spend(at - from);
    }

    private long nextTag() {
        long kind = source[at] & ((1 << KIND_BITS) - 1);
        return kind == LARGE_WHOLE ? Tag.WHOLE : kind > LARGE_WHOLE ? Tag.LIST : kind;
    }

    private long nextBits() {
        long word = source[at++];
        return switch ((int) (word & ((1 << KIND_BITS) - 1))) {
            case (int) Tag.FLOAT, LARGE_WHOLE -> source[at++];
            case (int) Tag.LIST -> readItems(word >> KIND_BITS, true);
            case EARLIER_LIST -> lists[(int) (word >> KIND_BITS)];
            default -> word >> KIND_BITS;
        };
    }

    private int readItems(long lengthAndKind, boolean mayBeShared) {
        int list = memory.newList((int) (lengthAndKind >>> Integer.SIZE), lengthAndKind & Integer.MAX_VALUE);
        if (mayBeShared) {
            remember(list);
        }
        for (int item = memory.items(list), end = item + 2 * memory.length(list); item < end; item += 2) {
            long tag = nextTag();
            long bits = nextBits();
            memory.heap[item] = tag;
            memory.heap[item + 1] = bits;
        }
        return list;
    }
}
