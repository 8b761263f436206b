package io.skipfree.program.explore;

import io.skipfree.program.run.Laws;
import io.skipfree.program.run.Memory;
import io.skipfree.program.run.Tag;
import java.util.Arrays;

/**
 * Where each value of the latest draw led. A decision often changes only the chances, as a server's speed does, and the
 * state's other actions then need not run the rest of the step again.
 */
final class RecentOutcomes {
    private static final int MOST = 8;

    /** By value of the draw, from its first: the next state's code, or -1 if it must be run. */
    final long[] next = new long[MOST];

    private final Memory memory;
    private final long[] values = new long[2 * MOST];
    private int place = -1;
    private long first;
    private int count;

    RecentOutcomes(Memory memory) {
        this.memory = memory;
    }

    /**
     * Turns to the draw at which the machine has halted, and forgets the last unless all that follows is the same.
     * Returns false for a draw whose outcomes cannot be kept.
     *
     * @param drawn the register that gets its value
     * @param live the registers that are live after it
     */
    boolean turnTo(int at, int drawn, int[] live, Laws law) {
        if (law.count > MOST || live.length > MOST || !memory.isSetupIntact()) {
            return false;
        }
        long[] registers = memory.registers;
        boolean isSame = at == place && law.first == first && law.count == count;
        for (int index = live.length - 1; index != -1; index--) {
            int register = live[index];
            if (register == drawn) {
                continue;
            }
            if (registers[register] > Tag.TEXT) {
                place = -1;
                return false;
            }
            isSame &= values[2 * index] == registers[register] && values[2 * index + 1] == registers[register + 1];
            values[2 * index] = registers[register];
            values[2 * index + 1] = registers[register + 1];
        }
        if (!isSame) {
            place = at;
            first = law.first;
            count = law.count;
            Arrays.fill(next, -1);
        }
        return true;
    }
}
