package io.skipfree.program.run;

import io.skipfree.model.Words;
import io.skipfree.program.check.Code;
import io.skipfree.program.check.Op;
import io.skipfree.program.syntax.ProgramFault;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs instructions until one that its caller must answer, such as a decision or a draw. It is for one thread. */
public final class Machine {
    public final Code code;
    public final Memory memory;
    private final int[] instructions;
    private final Operators operators;
    private final Library library;
    private @Nullable Ledger ledger;

    Machine(Code code) {
        this.code = code;
        instructions = code.instructions();
        memory = new Memory(code.registers() + 2 * code.constants().size() + 2);
        operators = new Operators(memory);
        library = new Library(memory, operators);
        int register = 0;
        for (; register < code.registers(); register += 2) {
            memory.put(register, Tag.UNSET, 0);
        }
        for (Object constant : code.constants()) {
            if (constant instanceof Code.Nothing) {
                memory.put(register, constant == Code.Nothing.NONE ? Tag.NONE : Tag.UNSET, 0);
            } else {
                PlainValue.write(memory, constant, register);
            }
            register += 2;
        }
    }

    /** Ends the setup. */
    void ready(Runnable checkpoint) {
        memory.freeze();
        memory.effort.watch(checkpoint);
        ledger = new Ledger(code, memory);
    }

    public Ledger ledger() {
        return Objects.requireNonNull(ledger);
    }

    /**
     * Runs from a place, and returns that of the instruction at which it halted. This loop has only the common cases,
     * which can neither fail nor overflow, so that it stays small enough to be compiled well.
     */
    public int run(int from) {
        int[] code = instructions;
        long[] r = memory.registers;
        int place = from;
        for (int count = 1; ; count++) {
            int c = code[place + 3];
            int b = code[place + 2];
            int a = code[place + 1];
            int op = code[place];
            place += Op.WIDTH;
            if (op <= Op.ADD_IN_PLACE) {
                if (op == Op.MOVE) {
                    r[a + 1] = r[b + 1];
                    r[a] = r[b];
                    continue;
                }
                long left = r[b + 1];
                long right = r[c + 1];
                long tags = r[b] | r[c];
                if (tags == Tag.WHOLE
                        ? onWholes(op, left, right, r, a)
                        : tags == Tag.FLOAT && onFloats(op, Tag.real(r[b], left), Tag.real(r[c], right), r, a)) {
                    continue;
                }
            } else if (op > Op.REQUIRE) {
                memory.effort.add(count);
                return place - Op.WIDTH;
            } else if (op >= Op.IF_LESS && op <= Op.IF_UNEQUAL && (r[b] | r[c]) == Tag.WHOLE) {
                place = holds(op, Long.compare(r[b + 1], r[c + 1])) ? a : place;
                continue;
            } else if (op == Op.JUMP) {
                place = a;
                continue;
            }
            int next = anyInstruction(place - Op.WIDTH, count);
            if (next < 0) {
                return place - Op.WIDTH;
            }
            place = next;
            count = 0;
        }
    }

    /** Returns false, and writes nothing, for what is not common. No result of two 32-bit numbers overflows. */
    private static boolean onWholes(int op, long left, long right, long[] r, int to) {
        if ((int) left != left || (int) right != right) {
            return false;
        }
        long result;
        if (op == Op.ADD || op == Op.ADD_IN_PLACE) {
            result = left + right;
        } else if (op == Op.SUBTRACT) {
            result = left - right;
        } else if (op == Op.MULTIPLY) {
            result = left * right;
        } else if (op == Op.MIN) {
            result = Math.min(left, right);
        } else if (op == Op.MAX) {
            result = Math.max(left, right);
        } else if (op == Op.POWER && (right == 2 || (right == 3 && (short) left == left))) {
            result = left * left * (right == 2 ? 1 : left);
        } else {
            return false;
        }
        r[to + 1] = result;
        r[to] = Tag.WHOLE;
        return true;
    }

    private static boolean onFloats(int op, double left, double right, long[] r, int to) {
        double result = op == Op.MULTIPLY
                ? left * right
                : op == Op.SUBTRACT
                        ? left - right
                        : op == Op.ADD || op == Op.ADD_IN_PLACE
                                ? left + right
                                : op == Op.DIVIDE ? left / right : Double.NaN;
        if (!Double.isFinite(result)) {
            return false;
        }
        r[to + 1] = Double.doubleToRawLongBits(result);
        r[to] = Tag.FLOAT;
        return true;
    }

    private static boolean holds(int op, int order) {
        return op == Op.IF_LESS ? order < 0 : op == Op.IF_AT_MOST ? order <= 0 : (op == Op.IF_EQUAL) == (order == 0);
    }

    /** Counts the operations up to this one, and does it. It returns the next place, or -1 to halt. */
    private int anyInstruction(int place, int count) {
        long[] r = memory.registers;
        int c = instructions[place + 3];
        int b = instructions[place + 2];
        int a = instructions[place + 1];
        int op = instructions[place];
        int next = place + Op.WIDTH;
        try {
            memory.effort.spend(count);
            switch (op) {
                case Op.GET -> {
                    int index = index(r, b, c);
                    int item = memory.items(r[b + 1]) + 2 * index;
                    memory.put(a, memory.heap[item], memory.heap[item + 1]);
                }
                case Op.SET -> {
                    int index = index(r, a, b);
                    operators.requireChangeable(r[a + 1]);
                    memory.set(r[a + 1], index, r[c], r[c + 1]);
                }
                case Op.APPEND -> memory.append(r[a + 1], r[b], r[b + 1]);
                case Op.LIST, Op.TUPLE -> {
                    int list = memory.newList(op == Op.LIST ? Memory.LIST : Memory.TUPLE, c);
                    System.arraycopy(r, b, memory.heap, memory.items(list), 2 * c);
                    memory.put(a, Tag.LIST, list);
                }
                case Op.APPLY -> library.apply(c, a, b);
                case Op.LOOP -> next = a;
                case Op.IF_TRUE, Op.IF_FALSE -> next = isTrue(r, b) == (op == Op.IF_TRUE) ? a : next;
                case Op.IF_LESS, Op.IF_AT_MOST ->
                    next = holds(op, operators.compare(r[b], r[b + 1], r[c], r[c + 1])) ? a : next;
                case Op.IF_EQUAL, Op.IF_UNEQUAL -> next = areEqual(r, b, c) == (op == Op.IF_EQUAL) ? a : next;
                case Op.IF_PAST_END ->
                    next = memory.whole(c, "a loop") >= memory.length(memory.list(b, "\"for\"")) ? a : next;
                case Op.DEFINED -> requireValue(a, b);
                case Op.AMOUNT -> ledger().add(place, a, b, c);
                case Op.REQUIRE -> next = ledger().isPastChance || !isTrue(r, a) ? -1 : next;
                default -> operators.apply(op, a, r[b], r[b + 1], r[c], r[c + 1]);
            }
            return next;
        } catch (ArithmeticException overflow) {
            throw Operators.overflow().at(code.line(place));
        } catch (ProgramFault fault) {
            throw fault.at(code.line(place));
        }
    }

    private int index(long[] r, int list, int index) {
        boolean isPlain = r[list] == Tag.LIST
                && r[index] == Tag.WHOLE
                && r[index + 1] >= 0
                && r[index + 1] < memory.length(r[list + 1]);
        return isPlain ? (int) r[index + 1] : operators.index(list, index);
    }

    private boolean isTrue(long[] r, int register) {
        return r[register] == Tag.WHOLE ? r[register + 1] != 0 : operators.isTrue(r[register], r[register + 1]);
    }

    private boolean areEqual(long[] r, int left, int right) {
        return (r[left] == Tag.TEXT && r[right] == Tag.TEXT)
                ? r[left + 1] == r[right + 1]
                : operators.areEqual(r[left], r[left + 1], r[right], r[right + 1]);
    }

    private void requireValue(int register, int name) {
        if (memory.registers[register] == Tag.UNSET) {
            throw ProgramFault.of(Words.quote(memory.text(memory.registers[name + 1]))
                    + " is read before it has a value. Assign it on every way here. Only a variable that is declared"
                    + " with state() lasts from step to step.");
        }
    }
}
