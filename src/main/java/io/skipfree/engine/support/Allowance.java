package io.skipfree.engine.support;

import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.SpareMemory;
import io.skipfree.model.Words;

/** Counts the heap that a solve holds, and asks for whatever is beyond the estimate that it was admitted on. */
public final class Allowance {
    private final double estimate;
    private final SpareMemory spare;
    private double held;

    public Allowance(double estimate, SpareMemory spare) {
        this.estimate = estimate;
        this.spare = spare;
    }

    public boolean tryTake(double bytes) {
        if (held + bytes > estimate && !spare.tryReserve(held + bytes - estimate)) {
            return false;
        }
        held += bytes;
        return true;
    }

    public void take(double bytes) {
        if (!tryTake(bytes)) {
            throw new NoAnswerException(
                    NoAnswerException.Reason.TOO_LARGE,
                    "The general method needs about " + megabytes(held + bytes) + " for this model, and that much is"
                            + " not free. Submit it again when the service is less busy, make the model smaller, or"
                            + " give the service a larger heap.");
        }
    }

    public void giveBack(double bytes) {
        held -= bytes;
    }

    public static String megabytes(double bytes) {
        return Words.count(Math.ceil(bytes / (1 << 20))) + " MB";
    }
}
