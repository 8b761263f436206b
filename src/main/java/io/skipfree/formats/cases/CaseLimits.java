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
    static final int BYTES_PER_CASE = 200;

    Meter meter() {
        return new Meter(reading, guard);
    }

    void requireCases(int count, Fault.Place place) {
        if (count > mostCases) {
            throw new RefusedException(
                    RefusedException.Reason.TOO_LARGE,
                    place,
                    "The batch has more than the limit of " + Words.count(mostCases)
                            + " cases (skipfree.batches.cases). Split it into several batches.");
        }
    }
}
