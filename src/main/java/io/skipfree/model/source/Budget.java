package io.skipfree.model.source;

import io.skipfree.model.ModelSize;
import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;

/**
 * The time and memory within which a model is planned and built. Work that grows with the input calls {@link
 * #checkpoint} every few milliseconds, and announces memory before it takes it. Any of these calls may throw.
 *
 * @param stop throws once the work is cancelled or out of time
 */
public record Budget(Runnable stop, SizeGuard guard, SizeLimits limits) {
    public static final Budget NONE = of(() -> {});

    private static final ModelSize NO_MODEL = new ModelSize(1, 1, 0, 0);

    /** For work whose memory has been admitted already. */
    public static Budget of(Runnable stop) {
        return new Budget(stop, SizeGuard.NONE, SizeLimits.NONE);
    }

    public void checkpoint() {
        stop.run();
    }

    /** Announces the peak heap of work that comes before any model, such as planning one. */
    public void reserve(double peakBytes) {
        guard.admit(NO_MODEL, peakBytes);
    }

    /** Announces the model so far, and the peak heap to build it. A row that states share counts once. */
    public void admit(ModelSize size, double peakBytes) {
        admit(size, size.storage().moves(), peakBytes, "");
    }

    /**
     * The same with the number of moves that counts against the limit on transitions.
     *
     * @param hint sentences on how to make the model smaller, which end a refusal, or an empty string
     */
    public void admit(ModelSize size, double moves, double peakBytes, String hint) {
        limits.check(size, moves, hint.isEmpty() ? "Make the model smaller." : hint);
        try {
            guard.admit(size, peakBytes);
        } catch (RefusedException refused) {
            throw hint.isEmpty()
                    ? refused
                    : new RefusedException(
                            refused.reason(), refused.faults().get(0).place(), refused.getMessage() + " " + hint);
        }
    }
}
