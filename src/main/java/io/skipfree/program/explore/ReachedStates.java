package io.skipfree.program.explore;

import io.skipfree.model.StateNames;
import io.skipfree.program.run.StateSpace;
import io.skipfree.program.run.StateVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.IntToLongFunction;

/** A program's states, numbered in the order of their codes, with the end last. They are kept as runs of codes. */
public final class ReachedStates implements StateNames {
    private final StateSpace space;
    private final long[] firstCode;

    /** By run, with one more entry for the end. */
    private final int[] firstState;

    private final boolean hasEnd;

    /** Each run is its first code and its length. */
    public ReachedStates(StateSpace space, long[] runs, boolean hasEnd) {
        this.space = space;
        this.hasEnd = hasEnd;
        firstCode = new long[runs.length / 2];
        firstState = new int[firstCode.length + 1];
        for (int run = 0; run < firstCode.length; run++) {
            firstCode[run] = runs[2 * run];
            firstState[run + 1] = firstState[run] + (int) runs[2 * run + 1];
        }
    }

    static ReachedStates of(StateSpace space, int count, IntToLongFunction ascending, boolean hasEnd) {
        long[] runs = new long[2];
        int length = 0;
        for (int state = 0; state < count; state++) {
            long code = ascending.applyAsLong(state);
            if (length == 0 || code != runs[length - 2] + runs[length - 1]) {
                runs = length < runs.length ? runs : Arrays.copyOf(runs, 2 * length);
                runs[length] = code;
                length += 2;
            }
            runs[length - 1]++;
        }
        return new ReachedStates(space, Arrays.copyOf(runs, length), hasEnd);
    }

    public StateSpace space() {
        return space;
    }

    public boolean hasEnd() {
        return hasEnd;
    }

    /** Without the end. */
    public int count() {
        return firstState[firstCode.length];
    }

    public int runCount() {
        return firstCode.length;
    }

    /** As the constructor takes them. */
    public long[] runs() {
        long[] runs = new long[2 * firstCode.length];
        Arrays.setAll(runs, at -> at % 2 == 0 ? firstCode[at / 2] : firstState[at / 2 + 1] - firstState[at / 2]);
        return runs;
    }

    /** The variables, each with the range that some state reaches. */
    public List<StateVariable> ranges() {
        List<StateVariable> ranges = new ArrayList<>();
        int component = 0;
        for (StateVariable variable : space.variables()) {
            LongSummaryStatistics digits = new LongSummaryStatistics();
            for (int end = component + variable.components(); component < end; component++) {
                addDigits(space.stride(component), variable.high() - variable.low() + 1, digits);
            }
            ranges.add(
                    variable.names().isEmpty() && digits.getCount() > 0
                            ? new StateVariable(
                                    variable.name(),
                                    variable.size(),
                                    variable.low() + digits.getMin(),
                                    variable.low() + digits.getMax(),
                                    List.of())
                            : variable);
        }
        return ranges;
    }

    /** A run in which a digit wraps round has both its least value and its greatest. */
    private void addDigits(long stride, long radix, LongSummaryStatistics digits) {
        for (int run = 0; run < firstCode.length; run++) {
            long first = firstCode[run] / stride;
            long last = (firstCode[run] + firstState[run + 1] - firstState[run] - 1) / stride;
            boolean wraps = first / radix != last / radix;
            digits.accept(wraps ? 0 : first % radix);
            digits.accept(wraps ? radix - 1 : last % radix);
        }
    }

    public long code(int state) {
        if (state == count()) {
            return StateSpace.ENDED;
        }
        int found = Arrays.binarySearch(firstState, state);
        int run = found < 0 ? -found - 2 : found;
        return firstCode[run] + state - firstState[run];
    }

    @Override
    public String name(int state) {
        return space.name(code(state));
    }

    @Override
    public int find(String name) {
        if (hasEnd && name.equals(StateSpace.END_NAME)) {
            return count();
        }
        long code = space.code(name);
        int found = Arrays.binarySearch(firstCode, code);
        int run = found < 0 ? -found - 2 : found;
        return run >= 0 && code - firstCode[run] < firstState[run + 1] - firstState[run]
                ? firstState[run] + (int) (code - firstCode[run])
                : -1;
    }
}
