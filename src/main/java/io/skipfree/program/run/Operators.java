package io.skipfree.program.run;

import io.skipfree.model.Words;
import io.skipfree.program.check.Op;
import io.skipfree.program.syntax.ProgramFault;
import io.skipfree.program.syntax.ProgramLimits;
import java.math.BigDecimal;

/** Python's operators on any values. The machine itself does only the commonest cases. */
final class Operators {
    /** Below this, every whole number is a float too. */
    private static final long EXACT = 1L << 53;

    private final Memory memory;

    Operators(Memory memory) {
        this.memory = memory;
    }

    static ProgramFault overflow() {
        return ProgramFault.of("a whole number leaves 64 bits. Work in floats, as in 2.0 ** 70.");
    }

    static long bitsOf(double real) {
        if (Math.abs(real) <= Double.MAX_VALUE) {
            return Double.doubleToRawLongBits(real);
        }
        throw ProgramFault.of("a number is too large for a float.");
    }

    /** Puts the result into a register. A whole number that overflows throws {@link ArithmeticException}. */
    void apply(int op, int to, long leftTag, long left, long rightTag, long right) {
        if (op == Op.MIN || op == Op.MAX) {
            boolean takesRight = leftTag == Tag.UNSET
                    || (op == Op.MIN
                                    ? compare(rightTag, right, leftTag, left)
                                    : compare(leftTag, left, rightTag, right))
                            < 0;
            memory.put(to, takesRight ? rightTag : leftTag, takesRight ? right : left);
        } else if (!Tag.areNumbers(leftTag, rightTag)) {
            onLists(op, to, leftTag, left, rightTag, right);
        } else if ((leftTag | rightTag) == Tag.WHOLE && op != Op.DIVIDE && (op != Op.POWER || right >= 0)) {
            memory.put(to, Tag.WHOLE, onWholes(op, left, right));
        } else {
            memory.put(to, Tag.FLOAT, bitsOf(onFloats(op, Tag.real(leftTag, left), Tag.real(rightTag, right))));
        }
    }

    private static long onWholes(int op, long left, long right) {
        return switch (op) {
            case Op.ADD, Op.ADD_IN_PLACE -> Math.addExact(left, right);
            case Op.SUBTRACT -> Math.subtractExact(left, right);
            case Op.MULTIPLY, Op.MULTIPLY_IN_PLACE -> Math.multiplyExact(left, right);
            case Op.POWER -> power(left, right);
            default -> {
                requireDivisor((double) right);
                yield op == Op.MODULO
                        ? Math.floorMod(left, right)
                        : right == -1 ? Math.negateExact(left) : Math.floorDiv(left, right);
            }
        };
    }

    private static long power(long base, long exponent) {
        long result = 1;
        long square = base;
        for (long left = exponent; left > 0; left >>= 1) {
            result = (left & 1) == 0 ? result : Math.multiplyExact(result, square);
            square = left == 1 ? square : Math.multiplyExact(square, square);
        }
        return result;
    }

    private static double onFloats(int op, double left, double right) {
        switch (op) {
            case Op.ADD, Op.ADD_IN_PLACE -> {
                return left + right;
            }
            case Op.SUBTRACT -> {
                return left - right;
            }
            case Op.MULTIPLY, Op.MULTIPLY_IN_PLACE -> {
                return left * right;
            }
            case Op.POWER -> {
                requireDivisor(right < 0 ? left : 1);
                if (left < 0 && right != Math.rint(right)) {
                    throw ProgramFault.of("the negative number " + Words.number(left) + " has no power of "
                            + Words.number(right) + ".");
                }
                return Math.pow(left, right);
            }
            default -> {
                requireDivisor(right);
                return op == Op.DIVIDE ? left / right : divided(op, left, right);
            }
        }
    }

    /** As CPython's float_divmod, so that 1 // 0.1 is 9. */
    private static double divided(int op, double left, double right) {
        double remainder = left % right;
        double quotient = (left - remainder) / right;
        if (remainder != 0 && (right < 0) != (remainder < 0)) {
            remainder += right;
            quotient -= 1;
        }
        double floor = Math.floor(quotient);
        return op == Op.MODULO ? remainder : quotient - floor > 0.5 ? floor + 1 : floor;
    }

    private static void requireDivisor(double divisor) {
        if (divisor == 0) {
            throw ProgramFault.of("division by zero.");
        }
    }

    private void onLists(int op, int to, long leftTag, long left, long rightTag, long right) {
        boolean adds = op == Op.ADD || op == Op.ADD_IN_PLACE;
        boolean repeats = op == Op.MULTIPLY || op == Op.MULTIPLY_IN_PLACE;
        boolean isInPlace = (op == Op.ADD_IN_PLACE || op == Op.MULTIPLY_IN_PLACE)
                && leftTag == Tag.LIST
                && memory.kind(left) == Memory.LIST;
        if (adds && leftTag == Tag.LIST && rightTag == Tag.LIST) {
            memory.put(to, Tag.LIST, isInPlace ? extended(left, right) : joined(left, right));
        } else if (repeats && leftTag == Tag.WHOLE && rightTag == Tag.LIST) {
            memory.put(to, Tag.LIST, repeated(right, left));
        } else if (repeats && leftTag == Tag.LIST && rightTag == Tag.WHOLE) {
            int repeated = repeated(left, right);
            if (isInPlace) {
                memory.replaceItems(left, repeated);
            }
            memory.put(to, Tag.LIST, isInPlace ? left : repeated);
        } else {
            throw ProgramFault.of("there is no arithmetic on " + memory.described(leftTag, left) + " and "
                    + memory.described(rightTag, right) + "."
                    + (leftTag == Tag.LIST || rightTag == Tag.LIST
                            ? " Take one item, or sum(items), or write a comprehension."
                            : ""));
        }
    }

    private long extended(long list, long more) {
        for (int index = 0, count = memory.length(more); index < count; index++) {
            int item = memory.items(more) + 2 * index;
            memory.append(list, memory.heap[item], memory.heap[item + 1]);
        }
        memory.effort.spend(memory.length(more));
        return list;
    }

    private int joined(long left, long right) {
        int list = memory.newList(memory.kind(left), (long) memory.length(left) + memory.length(right));
        int words = 2 * memory.length(left);
        System.arraycopy(memory.heap, memory.items(left), memory.heap, memory.items(list), words);
        System.arraycopy(
                memory.heap, memory.items(right), memory.heap, memory.items(list) + words, 2 * memory.length(right));
        return list;
    }

    private int repeated(long items, long times) {
        int length = memory.length(items);
        int list = memory.newList(memory.kind(items), length * Math.max(0, Math.min(times, Integer.MAX_VALUE)));
        for (int at = 0; at < memory.length(list); at += length) {
            System.arraycopy(memory.heap, memory.items(items), memory.heap, memory.items(list) + 2 * at, 2 * length);
        }
        return list;
    }

    boolean isTrue(long tag, long bits) {
        Tag.inspect(tag, bits);
        return switch ((int) tag) {
            case (int) Tag.WHOLE, (int) Tag.FLOAT -> Tag.real(tag, bits) != 0;
            case (int) Tag.TEXT -> !memory.text(bits).isEmpty();
            case (int) Tag.LIST -> memory.length(bits) > 0;
            default -> false;
        };
    }

    boolean areEqual(long leftTag, long left, long rightTag, long right) {
        return areEqual(leftTag, left, rightTag, right, 0);
    }

    private boolean areEqual(long leftTag, long left, long rightTag, long right, int depth) {
        if (Tag.areNumbers(leftTag, rightTag)) {
            return compareNumbers(leftTag, left, rightTag, right) == 0;
        }
        Tag.inspect(leftTag, left);
        Tag.inspect(rightTag, right);
        if (leftTag != Tag.LIST || rightTag != Tag.LIST) {
            return leftTag == rightTag && left == right;
        }
        return memory.kind(left) == memory.kind(right)
                && memory.length(left) == memory.length(right)
                && firstDifference(left, right, depth) == memory.length(left);
    }

    private int firstDifference(long left, long right, int depth) {
        requireShallow(depth);
        int count = Math.min(memory.length(left), memory.length(right));
        memory.effort.spend(count);
        long[] heap = memory.heap;
        for (int index = 0; index < count; index++) {
            int one = memory.items(left) + 2 * index;
            int other = memory.items(right) + 2 * index;
            if (!areEqual(heap[one], heap[one + 1], heap[other], heap[other + 1], depth + 1)) {
                return index;
            }
        }
        return count;
    }

    static void requireShallow(int depth) {
        if (depth > ProgramLimits.NESTING) {
            throw ProgramFault.pastLimit(
                    "lists lie more than " + ProgramLimits.NESTING + " deep inside one another, which is the limit.");
        }
    }

    int compare(long leftTag, long left, long rightTag, long right) {
        return compare(leftTag, left, rightTag, right, 0);
    }

    private int compare(long leftTag, long left, long rightTag, long right, int depth) {
        if (Tag.areNumbers(leftTag, rightTag)) {
            return compareNumbers(leftTag, left, rightTag, right);
        }
        if (leftTag == Tag.TEXT && rightTag == Tag.TEXT) {
            return memory.text(left).compareTo(memory.text(right));
        }
        if (leftTag != Tag.LIST || rightTag != Tag.LIST) {
            throw ProgramFault.of(
                    memory.described(leftTag, left) + " and " + memory.described(rightTag, right) + " have no order.");
        }
        int index = firstDifference(left, right, depth);
        if (index == memory.length(left) || index == memory.length(right)) {
            return memory.length(left) - memory.length(right);
        }
        long[] heap = memory.heap;
        int one = memory.items(left) + 2 * index;
        int other = memory.items(right) + 2 * index;
        return compare(heap[one], heap[one + 1], heap[other], heap[other + 1], depth + 1);
    }

    private static int compareNumbers(long leftTag, long left, long rightTag, long right) {
        if ((leftTag | rightTag) == Tag.WHOLE) {
            return Long.compare(left, right);
        }
        double one = Tag.real(leftTag, left);
        double other = Tag.real(rightTag, right);
        if (one != other || leftTag == rightTag || Math.abs(one) < EXACT) {
            return one < other ? -1 : one > other ? 1 : 0;
        }
        return leftTag == Tag.WHOLE
                ? new BigDecimal(left).compareTo(new BigDecimal(other))
                : new BigDecimal(one).compareTo(new BigDecimal(right));
    }

    /** The place of an index, which may count from the end, in the list that another register holds. */
    int index(int listRegister, int indexRegister) {
        long[] registers = memory.registers;
        int length = memory.length(memory.list(listRegister, "an index in square brackets"));
        long index = registers[indexRegister + 1];
        if (registers[indexRegister] != Tag.WHOLE) {
            throw memory.needs("an index", "a whole number", registers[indexRegister], index)
                    .and(registers[indexRegister] == Tag.FLOAT ? "Divide with //, or use int()." : "Count from 0.");
        }
        if (index < -length || index >= length) {
            throw ProgramFault.of("the index " + index + " is outside a list of " + Words.count(length, "item", "items")
                    + ", which counts from 0.");
        }
        return (int) (index < 0 ? index + length : index);
    }

    void requireChangeable(long list) {
        if (memory.kind(list) != Memory.LIST) {
            throw ProgramFault.of("a tuple or a range cannot be changed. Make a list, with square brackets.");
        }
    }
}
