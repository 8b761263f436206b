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

    /** Runs from a place, and returns that of the instruction at which it halted. */
    public int run(int from) {
        int[] code = instructions;
        long[] r = memory.registers;
        int place = from;
        try {
            for (int count = 1; ; count++) {
                int op = code[place];
                int a = code[place + 1];
                int b = code[place + 2];
                int c = code[place + 3];
                int next = place + Op.WIDTH;
                switch (op) {
                    case Op.MOVE -> {
                        r[a] = r[b];
                        r[a + 1] = r[b + 1];
                    }
                    case Op.ADD, Op.ADD_IN_PLACE -> {
                        if ((r[b] | r[c]) == Tag.WHOLE) {
                            whole(r, a, Math.addExact(r[b + 1], r[c + 1]));
                        } else if (Tag.areNumbers(r[b], r[c])) {
                            real(r, a, real(r, b) + real(r, c));
                        } else {
                            operate(op, a, b, c);
                        }
                    }
                    case Op.SUBTRACT -> {
                        if ((r[b] | r[c]) == Tag.WHOLE) {
                            whole(r, a, Math.subtractExact(r[b + 1], r[c + 1]));
                        } else if (Tag.areNumbers(r[b], r[c])) {
                            real(r, a, real(r, b) - real(r, c));
                        } else {
                            operate(op, a, b, c);
                        }
                    }
                    case Op.MULTIPLY, Op.MULTIPLY_IN_PLACE -> {
                        if ((r[b] | r[c]) == Tag.WHOLE) {
                            whole(r, a, Math.multiplyExact(r[b + 1], r[c + 1]));
                        } else if (Tag.areNumbers(r[b], r[c])) {
                            real(r, a, real(r, b) * real(r, c));
                        } else {
                            operate(op, a, b, c);
                        }
                    }
                    case Op.POWER -> {
                        if ((r[b] | r[c]) == Tag.WHOLE && r[c + 1] >= 0) {
                            whole(r, a, Operators.power(r[b + 1], r[c + 1]));
                        } else {
                            operate(op, a, b, c);
                        }
                    }
                    case Op.MIN -> {
                        if ((r[b] | r[c]) == Tag.WHOLE) {
                            whole(r, a, Math.min(r[b + 1], r[c + 1]));
                        } else {
                            operate(op, a, b, c);
                        }
                    }
                    case Op.MAX -> {
                        if ((r[b] | r[c]) == Tag.WHOLE) {
                            whole(r, a, Math.max(r[b + 1], r[c + 1]));
                        } else {
                            operate(op, a, b, c);
                        }
                    }
                    case Op.DIVIDE, Op.FLOOR_DIVIDE, Op.MODULO -> operate(op, a, b, c);
                    case Op.GET -> {
                        int index = index(r, b, c);
                        int item = memory.items(r[b + 1]) + 2 * index;
                        r[a] = memory.heap[item];
                        r[a + 1] = memory.heap[item + 1];
                    }
                    case Op.SET -> {
                        int index = index(r, a, b);
                        operators.requireChangeable(r[a + 1]);
                        memory.set(r[a + 1], index, r[c], r[c + 1]);
                    }
                    case Op.APPEND -> memory.append(r[a + 1], r[b], r[b + 1]);
                    case Op.LIST, Op.TUPLE -> list(op == Op.LIST ? Memory.LIST : Memory.TUPLE, a, b, c);
                    case Op.APPLY -> library.apply(c, a, b);
                    case Op.JUMP -> next = a;
                    case Op.LOOP -> {
                        memory.effort.spend(count);
                        count = 0;
                        next = a;
                    }
                    case Op.IF_TRUE -> next = isTrue(r, b) ? a : next;
                    case Op.IF_FALSE -> next = isTrue(r, b) ? next : a;
                    case Op.IF_LESS -> next = compare(r, b, c) < 0 ? a : next;
                    case Op.IF_AT_MOST -> next = compare(r, b, c) <= 0 ? a : next;
                    case Op.IF_EQUAL -> next = areEqual(r, b, c) ? a : next;
                    case Op.IF_UNEQUAL -> next = areEqual(r, b, c) ? next : a;
                    case Op.IF_PAST_END -> next = whole(r, c) >= memory.length(memory.list(b, "\"for\"")) ? a : next;
                    case Op.DEFINED -> requireValue(a, b);
                    case Op.AMOUNT -> ledger().add(place, a, b, c);
                    default -> {
                        if (op != Op.REQUIRE || ledger().isPastChance || !isTrue(r, a)) {
                            memory.effort.spend(count);
                            return place;
                        }
                    }
                }
                place = next;
            }
        } catch (ArithmeticException overflow) {
            throw Operators.overflow().at(this.code.line(place));
        } catch (ProgramFault fault) {
            throw fault.at(this.code.line(place));
        }
    }

    private static void whole(long[] r, int to, long value) {
        r[to] = Tag.WHOLE;
        r[to + 1] = value;
    }

    /** A loop's own counter. */
    private static long whole(long[] r, int register) {
        Tag.inspect(r[register], r[register + 1]);
        return r[register + 1];
    }

    private static void real(long[] r, int to, double value) {
        r[to + 1] = Operators.bitsOf(value);
        r[to] = Tag.FLOAT;
    }

    private static double real(long[] r, int register) {
        return Tag.real(r[register], r[register + 1]);
    }

    private void operate(int op, int to, int left, int right) {
        long[] r = memory.registers;
        operators.apply(op, to, r[left], r[left + 1], r[right], r[right + 1]);
    }

    private int index(long[] r, int list, int index) {
        return r[list] == Tag.LIST
                        && r[index] == Tag.WHOLE
                        && r[index + 1] >= 0
                        && r[index + 1] < memory.length(r[list + 1])
                ? (int) r[index + 1]
                : operators.index(list, index);
    }

    private void list(int kind, int to, int first, int count) {
        int list = memory.newList(kind, count);
        long[] heap = memory.heap;
        for (int word = 0; word < 2 * count; word++) {
            heap[list + 2 + word] = memory.registers[first + word];
        }
        memory.put(to, Tag.LIST, list);
    }

    private boolean isTrue(long[] r, int register) {
        return r[register] == Tag.WHOLE ? r[register + 1] != 0 : operators.isTrue(r[register], r[register + 1]);
    }

    private int compare(long[] r, int left, int right) {
        return (r[left] | r[right]) == Tag.WHOLE
                ? Long.compare(r[left + 1], r[right + 1])
                : operators.compare(r[left], r[left + 1], r[right], r[right + 1]);
    }

    private boolean areEqual(long[] r, int left, int right) {
        return (r[left] == r[right] && (r[left] == Tag.WHOLE || r[left] == Tag.TEXT))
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
