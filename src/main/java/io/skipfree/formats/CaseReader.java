package io.skipfree.formats;

import io.skipfree.formats.cases.CaseLimits;
import io.skipfree.formats.cases.JsonCases;
import io.skipfree.formats.cases.SharedFaults;
import io.skipfree.formats.cases.TableFields;
import io.skipfree.formats.sales.Checked;
import io.skipfree.formats.sales.TableCases;
import io.skipfree.model.SizeGuard;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads a batch. A fault of one item stays with its {@link Case}. A fault of the whole, or one in the shared request
 * that would fail every case, is a {@link io.skipfree.model.RefusedException}.
 */
public final class CaseReader {
    /** The parameters that say how to read a table. */
    public static final List<String> OPTIONS = TableFields.NAMES;

    /** Bytes that can be read from their start more than once. */
    public record Body(
            Supplier<InputStream> bytes, @Nullable String contentType) {}

    private final CaseLimits limits;

    /** The guard is asked before memory is taken, and whatever it throws passes through. */
    public CaseReader(ReadLimits limits, int mostCases, SizeGuard guard) {
        this.limits = new CaseLimits(limits, mostCases, guard);
    }

    /** One JSON document, with the shared request and the cases. */
    public CaseList read(Body json) throws IOException {
        return SharedFaults.check(JsonCases.batch(json, limits), limits.reading());
    }

    /** The shared request as JSON, and a CSV file or a workbook with any of the {@link #OPTIONS}. */
    public CaseList read(Body request, Body table, Map<String, String> options) throws IOException {
        return read(request, table, null, options);
    }

    /** As above, with a second table of the items' parameters and stock. */
    public CaseList read(Body request, Body table, @Nullable Body items, Map<String, String> options)
            throws IOException {
        return check(request, table, items, options).orThrow();
    }

    /** As {@code read}, but returns a refusal beside what had been understood before it. */
    public Checked check(Body request, Body table, @Nullable Body items, Map<String, String> options)
            throws IOException {
        List<String> warnings = new ArrayList<>();
        byte[] shared = JsonCases.request(request, limits, warnings);
        return new TableCases(shared, table, items, options, limits).check(warnings);
    }
}
