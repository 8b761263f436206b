package io.skipfree.formats.logs;

import io.skipfree.formats.text.Meter;
import io.skipfree.model.Words;
import java.util.List;

/** Counts the lines of a file that gave nothing, so that the user is told of them. */
final class SkippedLines {

    private static final int BETWEEN_CHECKS = 1 << 14;

    private final Meter meter;
    private long count;
    private long first;

    SkippedLines(Meter meter) {
        this.meter = meter;
    }

    void add(long line) {
        first = count++ == 0 ? line : first;
        if (count % BETWEEN_CHECKS == 0) {
            meter.checkpoint();
        }
    }

    /** The last words say what such a line lacks, as in "no time". */
    void tell(String file, String lacking, List<String> warnings) {
        if (count > 0) {
            warnings.add("Left out of " + file + ", for having " + lacking + ": "
                    + (count == 1 ? "line " : Words.count((double) count) + " lines, of which the first is line ")
                    + first + ".");
        }
    }
}
