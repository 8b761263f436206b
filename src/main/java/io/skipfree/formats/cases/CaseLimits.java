package io.skipfree.formats.cases;

import io.skipfree.formats.ReadLimits;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;
import io.skipfree.model.Words;

/** What bounds the reading of a batch. */
public record CaseLimits(ReadLimits reading, int mostCases, SizeGuard guard) {
    /** The heap that a case takes beside its text. */
    public static final int BYTES_PER_CASE = 200;

    public Meter meter() {
        return new Meter(reading, guard);
    }

    public void requireCases(int count, Fault.Place place) {
        if (count > mostCases) {
            throw new RefusedException(
                    RefusedException.Reason.TOO_LARGE,
                    place,
                    "The batch has more than the limit of " + Words.count(mostCases)
                            + " cases (skipfree.batches.cases). Split it into several batches.");
        }
    }

    /** For a file that is open only for a while, on top of what another meter has counted. */
    public Meter meterBeside(Meter kept) {
        return new Meter(reading, (size, peakBytes) -> guard.admit(size, peakBytes + (double) kept.scratchBytes()));
    }
}
