package io.skipfree.program.check;

import io.skipfree.model.Words;
import io.skipfree.program.syntax.ProgramFault;
import io.skipfree.program.syntax.ProgramLimits;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Live variable analysis: which registers may still be read at each place where a step forks. Ways through a step that
 * agree on those have the same future, and are followed as one.
 */
final class Liveness {
    private final int[] code;
    private final int start;
    private final BitSet readAtEnd;
    private final BitSet varying;
    private final Map<Integer, BitSet> atTargets = new HashMap<>();
    private final Map<Integer, int[]> atForks = new HashMap<>();
    private int kept;

    private Liveness(int[] code, int start, BitSet readAtEnd) {
        this.code = code;
        this.start = start;
        this.readAtEnd = readAtEnd;
        varying = (BitSet) readAtEnd.clone();
        for (int place = start; place < code.length; place += Op.WIDTH) {
            char role = Op.roles(code[place]).charAt(0);
            if (role == 'w') {
                varying.set(code[place + 1] / 2);
            } else if (role == 'j') {
                atTargets.put(code[place + 1], new BitSet());
            }
        }
    }

    /** For the step that runs from {@code start} to the end of the code. Registers are given by number. */
    static Map<Integer, int[]> of(int[] code, int start, BitSet readAtEnd) {
        Liveness liveness = new Liveness(code, start, readAtEnd);
        boolean changed = true;
        while (changed) {
            changed = liveness.pass(false);
        }
        liveness.pass(true);
        return liveness.atForks;
    }

    /** Goes backwards once, and returns whether the head of a loop has more live registers than was known. */
    private boolean pass(boolean isLast) {
        boolean changed = false;
        BitSet live = new BitSet();
        BitSet loopHeads = new BitSet();
        for (int place = code.length - Op.WIDTH; place >= start; place -= Op.WIDTH) {
            int op = code[place];
            if (op == Op.JUMP || op == Op.LOOP || op == Op.STOP || op == Op.END) {
                live.clear();
            }
            if (op == Op.END) {
                live.or(readAtEnd);
            } else if (op == Op.LOOP) {
                loopHeads.set(code[place + 1]);
            }
            transfer(place, live);
            BitSet known = atTargets.get(place);
            if (known != null && !known.equals(live)) {
                known.or(live);
                changed |= loopHeads.get(place);
            }
            if (isLast
                    && (place == start || (op >= Op.DECIDE && op <= Op.EVENT) || Op.isDraw(code[place - Op.WIDTH]))) {
                kept += live.cardinality();
                if (kept > ProgramLimits.LIVE_VALUES) {
                    throw ProgramFault.pastLimit(
                            "the variables that are kept across each decision, draw and event add up to more than "
                                    + Words.count(ProgramLimits.LIVE_VALUES)
                                    + ", which is the limit. Keep values in lists, and draw in loops.");
                }
                atForks.put(place, live.stream().map(register -> 2 * register).toArray());
            }
        }
        return changed;
    }

    private void transfer(int place, BitSet live) {
        String roles = Op.roles(code[place]);
        for (int operand = 0; operand < roles.length(); operand++) {
            int value = code[place + 1 + operand];
            switch (roles.charAt(operand)) {
                case 'w' -> live.clear(value / 2);
                case 'j' -> live.or(atTargets.getOrDefault(value, live));
                case 'r' -> read(value / 2, 1, live);
                case 'm' -> read(value / 2, Op.count(code[place + 3]), live);
                default -> {}
            }
        }
    }

    private void read(int first, int count, BitSet live) {
        for (int register = first; register < first + count; register++) {
            if (varying.get(register)) {
                live.set(register);
            }
        }
    }
}
