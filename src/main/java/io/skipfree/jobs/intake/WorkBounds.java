package io.skipfree.jobs.intake;

import io.skipfree.formats.CheckedRequest;
import io.skipfree.jobs.replica.Permits;
import io.skipfree.model.SizeGuard;
import io.skipfree.model.source.Budget;
import io.skipfree.model.source.SizeLimits;

/**
 * All that bounds the work on one request, whether it is a submission, a job or a case. Every model is built here.
 *
 * @param stop throws once the work is called off
 */
public record WorkBounds(Runnable stop, Permits.Permit permit, TimeLimit time, Reservation memory, SizeLimits sizes) {
    /** Any of a solve's threads may call it. Time spent waiting for the permit is not held against the request. */
    public void checkpoint() {
        stop.run();
        long now = System.nanoTime();
        time.check(now);
        long waited = permit.share(now);
        if (waited > 0) {
            time.spend(-waited / 1e9);
        }
    }

    /** The guard for reading a request on a worker. */
    public SizeGuard guard() {
        return (size, peakBytes) -> {
            checkpoint();
            memory.admit(size, peakBytes);
        };
    }

    /** Puts the request's own time limit and criterion in force, and gives the budget for building its model. */
    public Budget budgetFor(CheckedRequest request) {
        time.set(request.timeLimitSeconds());
        memory.expect(request.criterion(), request.isBuilt());
        return new Budget(this::checkpoint, memory, sizes);
    }
}
