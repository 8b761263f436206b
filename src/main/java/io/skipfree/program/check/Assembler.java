package io.skipfree.program.check;

import io.skipfree.model.Words;
import io.skipfree.program.syntax.ProgramFault;
import io.skipfree.program.syntax.ProgramLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects instructions, and hands out registers as a stack. Until the code is finished, registers count from 0 and
 * constants from -1 downwards.
 */
final class Assembler {
    /** A place that jumps lead to. */
    static final class Label {
        private final List<Integer> jumps = new ArrayList<>();
    }

    private final List<Object> constants = new ArrayList<>();
    private final Map<Object, Integer> constantNumbers = new HashMap<>();
    private int[] code = new int[64 * Op.WIDTH];
    private int[] lines = new int[64];
    private int size;
    private int top;
    private int registers;

    /** The line of the instructions that come next. */
    int line;

    int here() {
        return size;
    }

    /** Returns the instruction's place. */
    int emit(int op, int a, int b, int c) {
        if (size == ProgramLimits.INSTRUCTIONS * Op.WIDTH) {
            throw tooLarge();
        }
        if (size == code.length) {
            code = Arrays.copyOf(code, 2 * size);
            lines = Arrays.copyOf(lines, 2 * lines.length);
        }
        lines[size / Op.WIDTH] = line;
        code[size++] = op;
        code[size++] = a;
        code[size++] = b;
        code[size++] = c;
        return size - Op.WIDTH;
    }

    ProgramFault tooLarge() {
        return ProgramFault.pastLimit("with each function written out wherever it is called, the program has more than "
                        + Words.count(ProgramLimits.INSTRUCTIONS)
                        + " instructions, which is the limit. Call functions from loops, not again and again.")
                .at(line);
    }

    void move(int to, int from) {
        if (to != from) {
            emit(Op.MOVE, to, from, 0);
        }
    }

    /** The arguments lie in consecutive registers. */
    @SuppressWarnings("EnumOrdinal") // The code is never stored.
    void apply(PureFunction function, int to, int first, int count) {
        emit(Op.APPLY, to, first, function.ordinal() << Op.COUNT_BITS | count);
    }

    void jump(int op, Label label, int b, int c) {
        label.jumps.add(emit(op, 0, b, c));
    }

    void jump(Label label) {
        jump(Op.JUMP, label, 0, 0);
    }

    /** Every jump to a label comes before it. */
    void place(Label label) {
        label.jumps.forEach(jump -> code[jump + 1] = size);
    }

    int constant(Object value) {
        return constantNumbers.computeIfAbsent(value, unused -> {
            constants.add(value);
            return -constants.size();
        });
    }

    int whole(long value) {
        return constant(value);
    }

    int register() {
        if (top == ProgramLimits.VARIABLES) {
            throw ProgramFault.pastLimit("the program has more than " + Words.count(ProgramLimits.VARIABLES)
                            + " variables and intermediate values, which is the limit. Keep values in lists.")
                    .at(line);
        }
        registers = Math.max(registers, top + 1);
        return top++;
    }

    /** The next register, back to which {@link #release} frees them. */
    int mark() {
        return top;
    }

    void release(int mark) {
        top = mark;
    }

    int registers() {
        return registers;
    }

    List<Object> constants() {
        return List.copyOf(constants);
    }

    int[] lines() {
        return Arrays.copyOf(lines, size / Op.WIDTH);
    }

    /** The instructions, with registers and constants as offsets. */
    int[] finished() {
        int[] finished = Arrays.copyOf(code, size);
        for (int place = 0; place < size; place += Op.WIDTH) {
            String roles = Op.roles(code[place]);
            for (int operand = 1; operand < Op.WIDTH; operand++) {
                int number = code[place + operand];
                if ("wrm".indexOf(roles.charAt(operand - 1)) >= 0) {
                    finished[place + operand] = 2 * (number >= 0 ? number : registers - 1 - number);
                }
            }
        }
        return finished;
    }
}
