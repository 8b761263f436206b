package io.skipfree.engine;

/** Lends heap beyond the engine's estimate, for needs that show only during the work, such as fill-in. */
@FunctionalInterface
public interface SpareMemory {
    SpareMemory UNLIMITED = bytes -> true;

    /**
     * Whether the caller may hold this much beyond the estimate, in all and until it returns. Each call stands for the
     * whole need, not for an addition to the last. A refusal leaves what was granted before.
     */
    boolean tryReserve(double bytes);
}
