package io.skipfree.formats.logs;

import io.skipfree.formats.request.QueryValues;
import io.skipfree.formats.simulation.Attachment;
import io.skipfree.formats.simulation.SimulationSpec;
import io.skipfree.formats.simulation.TimeColumn;
import io.skipfree.formats.table.TableFile;
import io.skipfree.formats.text.BodyText;
import io.skipfree.formats.text.Encoding;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The end of a stored body, after its JSON request. */
public final class AttachedFile implements Attachment {

    private final String field;
    private final InputStream body;
    private final QueryValues query;
    private final Meter meter;

    private AttachedFile(String field, InputStream body, QueryValues query, Meter meter) {
        this.field = field;
        this.body = body;
        this.query = query;
        this.meter = meter;
    }

    /** Gives the spec any file that follows the request in the body, and returns the byte at which it starts, or -1. */
    public static long attach(InputStream body, QueryValues query, SimulationSpec spec, Meter meter) {
        for (String field : List.of(ARRIVALS, RECORDS)) {
            String start = query.text(field + "At");
            if (start != null) {
                spec.attach(new AttachedFile(field, body, query, meter));
                return Long.parseLong(start);
            }
        }
        return -1;
    }

    @Override
    public String field() {
        return field;
    }

    @Override
    public TimeColumn arrivals(List<String> warnings) {
        try {
            return new ArrivalLog(query.text("timeColumn"), meter, warnings).read(open(warnings));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (RefusedException refused) {
            throw located(refused);
        }
    }

    @Override
    public List<Map<String, Object>> records(TimeColumn.Reading reading, double failed, List<String> warnings) {
        try (TableFile file = open(warnings).table()) {
            return new InspectionRecords(query::text, meter, warnings).read(file, reading, failed);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (RefusedException refused) {
            throw located(refused);
        }
    }

    /** A file as a table, and as its text unless it is a workbook. Read it in one way only. */
    record Opened(TableFile table, @Nullable BodyText text) {}

    private Opened open(List<String> warnings) throws IOException {
        PushbackInputStream in = new PushbackInputStream(body, Encoding.SIGNATURE_BYTES);
        if (Encoding.isWorkbook(in)) {
            return new Opened(TableFile.open(in, null, query.text("sheet"), meter, warnings), null);
        }
        String charset = query.text("charset");
        BodyText text = new BodyText(in, charset == null ? null : ";charset=" + charset, warnings);
        return new Opened(TableFile.of(text, query.text("sheet")), text);
    }

    /** Says which file and line each fault is in. */
    private RefusedException located(RefusedException refused) {
        return new RefusedException(
                refused.reason(),
                refused.faults().stream()
                        .map(fault -> fault.place().pointer() != null
                                ? fault
                                : new Fault(
                                        fault.place(),
                                        "In the file of " + field
                                                + (fault.place().line() == null
                                                        ? ""
                                                        : ", line "
                                                                + fault.place().line())
                                                + ": " + fault.detail()))
                        .toList());
    }
}
