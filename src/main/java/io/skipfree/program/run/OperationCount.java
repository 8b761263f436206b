package io.skipfree.program.run;

import io.skipfree.model.Words;
import io.skipfree.program.syntax.ProgramFault;
import io.skipfree.program.syntax.ProgramLimits;

/** Counts a program's operations against its limit, and lets it be stopped every millisecond or so. */
public final class OperationCount {
    private static final int BETWEEN_CHECKS = 1 << 17;

    private Runnable checkpoint = () -> {};
    private long limit = ProgramLimits.SETUP_OPERATIONS;
    private long done;
    private long started;
    private long nextCheck = BETWEEN_CHECKS;

    /** Ends the setup. The checkpoint throws to stop the work, and may announce its memory. */
    void watch(Runnable stop) {
        checkpoint = stop;
        limit = ProgramLimits.STATE_OPERATIONS;
    }

    void startState() {
        started = done;
    }

    /** Counts, and leaves the check to the next call of {@link #spend}. */
    void add(long operations) {
        done += operations;
    }

    public void spend(long operations) {
        done += operations;
        if (done > nextCheck) {
            check();
        }
    }

    private void check() {
        nextCheck = done + BETWEEN_CHECKS;
        if (done - started > limit) {
            throw ProgramFault.pastLimit(
                    limit == ProgramLimits.SETUP_OPERATIONS
                            ? "the lines that depend on parameters alone take more than " + Words.count((double) limit)
                                    + " operations, which is the limit. Shorten the loops."
                            : "one state takes more than " + Words.count((double) limit) + " operations over all its"
                                    + " decisions and draws, which is the limit. Shorten the loops, offer fewer decisions,"
                                    + " or use each draw before making the next.");
        }
        checkpoint.run();
    }
}
