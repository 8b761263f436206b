package io.skipfree.program.run;

import io.skipfree.model.Words;
import io.skipfree.program.check.Op;
import io.skipfree.program.check.PureFunction;
import io.skipfree.program.syntax.NotTaken;
import io.skipfree.program.syntax.ProgramFault;
import io.skipfree.program.syntax.ProgramLimits;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;

/** The functions that only give a value, with Python's meaning. Arguments lie in consecutive registers. */
final class Library {
    private static final PureFunction[] FUNCTIONS = PureFunction.values();
    private static final String[] SUBJECTS = Arrays.stream(FUNCTIONS)
            .map(function -> Words.label(function) + "()")
            .toArray(String[]::new);

    /** Beyond so many digits on either side of the point, rounding a float changes nothing or leaves nothing. */
    private static final int MOST_DIGITS = 400;

    private final Memory memory;
    private final long[] registers;
    private final Operators operators;

    Library(Memory memory, Operators operators) {
        this.memory = memory;
        registers = memory.registers;
        this.operators = operators;
    }

    void apply(int operand, int to, int first) {
        PureFunction function = FUNCTIONS[operand >> Op.COUNT_BITS];
        String subject = SUBJECTS[operand >> Op.COUNT_BITS];
        boolean hasSecond = Op.count(operand) > 1;
        switch (function) {
            case NEGATIVE, POSITIVE, ABS -> signed(function, to, first);
            case LEN -> whole(to, memory.length(memory.list(first, subject)));
            case SUM -> sum(to, memory.list(first, subject), hasSecond ? first + 2 : -1);
            case ANY, ALL -> quantified(function == PureFunction.ANY, to, memory.list(first, subject));
            case MIN, MAX -> extreme(function == PureFunction.MIN ? Op.MIN : Op.MAX, to, memory.list(first, subject));
            case FOUND -> found(to, first);
            case INT, ROUND, FLOOR, CEIL -> {
                if (hasSecond) {
                    roundTo(to, first);
                } else {
                    rounded(function, to, first, memory.number(first, subject));
                }
            }
            case EXP -> real(to, Math.exp(memory.number(first, subject)));
            case LOG -> logarithm(to, first, hasSecond);
            case SQRT -> {
                double value = memory.number(first, subject);
                if (value < 0) {
                    throw memory.needs(
                            subject, "a number that is not negative", registers[first], registers[first + 1]);
                }
                real(to, Math.sqrt(value));
            }
            case RANGE -> range(to, first);
            case RANGE_LENGTH -> whole(to, rangeLength(first));
            case WHOLE -> whole(to, bound(first));
            case SIZE -> whole(to, size(memory, first));
            case CONTAINS -> contains(to, first, memory.list(first + 2, "\"in\""));
            case SLICE -> slice(to, first);
            case SET_SLICE -> setSlice(first);
            case UNPACK -> {
                int length = memory.length(memory.list(first, "an assignment to several names"));
                if (length != registers[first + 3]) {
                    throw ProgramFault.of(Words.count(length, "value is", "values are") + " assigned to "
                            + Words.count((int) registers[first + 3], "name", "names") + ".");
                }
            }
        }
    }

    static int size(Memory memory, int register) {
        long size = memory.whole(register, "\"size\"");
        if (size < 0 || size > ProgramLimits.COMPONENTS) {
            throw ProgramFault.of(
                    "\"size\" is " + size + ", but it must be from 0 to " + ProgramLimits.COMPONENTS + ".");
        }
        return (int) size;
    }

    private void whole(int to, long value) {
        memory.put(to, Tag.WHOLE, value);
    }

    private void real(int to, double value) {
        memory.put(to, Tag.FLOAT, Operators.bitsOf(value));
    }

    private void signed(PureFunction function, int to, int from) {
        double value = memory.number(from, function == PureFunction.ABS ? "abs()" : "a sign");
        boolean flips = function == PureFunction.NEGATIVE || (function == PureFunction.ABS && value < 0);
        if (registers[from] == Tag.WHOLE) {
            whole(to, flips ? Math.negateExact(registers[from + 1]) : registers[from + 1]);
        } else {
            real(to, flips ? -value : value);
        }
    }

    private void sum(int to, long list, int start) {
        int length = memory.length(list);
        memory.effort.spend(length);
        memory.put(to, start < 0 ? Tag.WHOLE : registers[start], start < 0 ? 0 : registers[start + 1]);
        for (int item = memory.items(list), end = item + 2 * length; item < end; item += 2) {
            if ((registers[to] | memory.heap[item]) == Tag.WHOLE) {
                registers[to + 1] = Math.addExact(registers[to + 1], memory.heap[item + 1]);
            } else {
                operators.apply(Op.ADD, to, registers[to], registers[to + 1], memory.heap[item], memory.heap[item + 1]);
            }
        }
    }

    private void extreme(int op, int to, long list) {
        memory.effort.spend(memory.length(list));
        memory.put(to, Tag.UNSET, 0);
        for (int item = memory.items(list), end = item + 2 * memory.length(list); item < end; item += 2) {
            operators.apply(op, to, registers[to], registers[to + 1], memory.heap[item], memory.heap[item + 1]);
        }
        found(to, to);
    }

    private void found(int to, int from) {
        if (registers[from] == Tag.UNSET) {
            throw ProgramFault.of("min() and max() need at least one item, and there is none.");
        }
        memory.put(to, registers[from], registers[from + 1]);
    }

    private void quantified(boolean isAny, int to, long list) {
        memory.effort.spend(memory.length(list));
        boolean isSettled = false;
        for (int item = memory.items(list), end = item + 2 * memory.length(list); item < end && !isSettled; item += 2) {
            isSettled = operators.isTrue(memory.heap[item], memory.heap[item + 1]) == isAny;
        }
        whole(to, isSettled == isAny ? 1 : 0);
    }

    private void contains(int to, int wanted, long list) {
        memory.effort.spend(memory.length(list));
        boolean isFound = false;
        for (int item = memory.items(list), end = item + 2 * memory.length(list); item < end && !isFound; item += 2) {
            isFound = operators.areEqual(
                    registers[wanted], registers[wanted + 1], memory.heap[item], memory.heap[item + 1]);
        }
        whole(to, isFound ? 1 : 0);
    }

    /** A half rounds to the even neighbour. */
    private void rounded(PureFunction function, int to, int from, double value) {
        if (registers[from] == Tag.WHOLE) {
            whole(to, registers[from + 1]);
            return;
        }
        if (value < -0x1p63 || value >= 0x1p63) {
            throw Operators.overflow();
        }
        whole(to, (long)
                switch (function) {
                    case ROUND -> Math.rint(value);
                    case FLOOR -> Math.floor(value);
                    case CEIL -> Math.ceil(value);
                    default -> value;
                });
    }

    private void roundTo(int to, int first) {
        double value = memory.number(first, "round()");
        int digits = (int) Math.max(-MOST_DIGITS, Math.min(MOST_DIGITS, memory.whole(first + 2, "round()")));
        boolean isWhole = registers[first] == Tag.WHOLE;
        memory.effort.spend(MOST_DIGITS);
        BigDecimal rounded = (isWhole ? new BigDecimal(registers[first + 1]) : new BigDecimal(value))
                .setScale(digits, RoundingMode.HALF_EVEN);
        if (isWhole) {
            whole(to, rounded.longValueExact());
        } else {
            real(to, rounded.doubleValue());
        }
    }

    private void logarithm(int to, int first, boolean hasBase) {
        double logarithm = Math.log(positive(first));
        double ofBase = hasBase ? Math.log(positive(first + 2)) : 1;
        if (ofBase == 0) {
            throw ProgramFault.of("log() cannot have the base 1.");
        }
        real(to, logarithm / ofBase);
    }

    private double positive(int register) {
        double value = memory.number(register, "log()");
        if (value <= 0) {
            throw memory.needs("log()", "a number above zero", registers[register], registers[register + 1]);
        }
        return value;
    }

    private long bound(int register) {
        if (registers[register] != Tag.WHOLE) {
            throw memory.needs("range()", "a whole number", registers[register], registers[register + 1]);
        }
        return registers[register + 1];
    }

    private long rangeLength(int first) {
        return count(bound(first), bound(first + 2), bound(first + 4));
    }

    private static long count(long start, long stop, long step) {
        if (step == 0) {
            throw ProgramFault.of("a range or a slice cannot have a step of zero.");
        }
        long span = step > 0 ? Math.subtractExact(stop, start) : Math.subtractExact(start, stop);
        return span <= 0 ? 0 : (span - 1) / Math.absExact(step) + 1;
    }

    private void range(int to, int first) {
        int list = memory.newList(Memory.RANGE, rangeLength(first));
        for (int index = 0, item = memory.items(list); index < memory.length(list); index++, item += 2) {
            memory.heap[item] = Tag.WHOLE;
            memory.heap[item + 1] = registers[first + 1] + index * registers[first + 5];
        }
        memory.put(to, Tag.LIST, list);
    }

    private void slice(int to, int first) {
        long list = memory.list(first, "a slice");
        int length = memory.length(list);
        long step = registers[first + 6] == Tag.NONE ? 1 : sliceIndex(first + 6);
        long start = edge(first + 2, length, step, step > 0 ? 0 : length - 1);
        int slice = memory.newList(
                memory.kind(list), count(start, edge(first + 4, length, step, step > 0 ? length : -1), step));
        long[] heap = memory.heap;
        for (int index = 0, item = memory.items(slice); index < memory.length(slice); index++, item += 2) {
            int from = memory.items(list) + 2 * (int) (start + index * step);
            heap[item] = heap[from];
            heap[item + 1] = heap[from + 1];
        }
        memory.put(to, Tag.LIST, slice);
    }

    private long edge(int register, int length, long step, long usual) {
        if (registers[register] == Tag.NONE) {
            return usual;
        }
        long index = sliceIndex(register);
        return index < 0
                ? Math.max(index + length, step > 0 ? 0 : -1)
                : Math.min(index, step > 0 ? length : length - 1);
    }

    private long sliceIndex(int register) {
        if (registers[register] != Tag.WHOLE) {
            throw memory.needs("a slice", "a whole number", registers[register], registers[register + 1]);
        }
        return registers[register + 1];
    }

    private void setSlice(int first) {
        long list = memory.list(first, "a slice");
        long middle = memory.list(first + 8, "an assignment to a slice");
        operators.requireChangeable(list);
        if (registers[first + 6] != Tag.NONE) {
            throw ProgramFault.of(NotTaken.cause("assigning to a slice with a step", "Write a loop."));
        }
        int length = memory.length(list);
        int start = (int) edge(first + 2, length, 1, 0);
        int stop = (int) Math.max(start, edge(first + 4, length, 1, length));
        int added = memory.length(middle);
        int joined = memory.newList(Memory.LIST, (long) start + added + length - stop);
        long[] heap = memory.heap;
        int into = memory.items(joined);
        System.arraycopy(heap, memory.items(list), heap, into, 2 * start);
        System.arraycopy(heap, memory.items(middle), heap, into + 2 * start, 2 * added);
        System.arraycopy(heap, memory.items(list) + 2 * stop, heap, into + 2 * (start + added), 2 * (length - stop));
        memory.replaceItems(list, joined);
    }
}
