package io.skipfree.jobs.intake;

import io.skipfree.engine.SpareMemory;

/** Lends the engine heap beyond a job's estimate, by growing its lease. */
public final class LeasedMemory implements SpareMemory {
    private final MemoryBudget.Lease lease;
    private final long estimate;
    private final long capacity;
    private volatile long crowdedAt;

    public LeasedMemory(MemoryBudget budget, MemoryBudget.Lease lease, long estimate) {
        this.lease = lease;
        this.estimate = estimate;
        this.capacity = budget.capacity();
    }

    @Override
    public synchronized boolean tryReserve(double bytes) {
        if (!(estimate + bytes <= capacity)) {
            return false;
        }
        long wanted = estimate + (long) bytes;
        if (lease.tryGrowTo(wanted)) {
            return true;
        }
        crowdedAt = Math.max(crowdedAt, wanted);
        return false;
    }

    /** Whether it has refused something that an idle replica would have lent. A failure may then be others' doing. */
    public boolean wasCrowded() {
        return crowdedAt > 0;
    }

    /** Gives up the lease, and stands in line for more than was refused, as the need may not have ended there. */
    public void waitForMore() {
        lease.joinLine(Math.min(capacity, 2 * crowdedAt));
    }
}
