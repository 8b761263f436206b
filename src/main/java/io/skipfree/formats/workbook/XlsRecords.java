package io.skipfree.formats.workbook;

import io.skipfree.formats.text.Meter;
import java.io.ByteArrayInputStream;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.RecordInputStream;

/** The records of one substream of an .xls file: the workbook's own, or a sheet's ([MS-XLS] 2.1.7.20). */
final class XlsRecords {
    private static final int RECORDS_PER_CHECKPOINT = 1 << 13;

    private final RecordInputStream in;
    private final Meter meter;
    private int depth;
    private int count;

    XlsRecords(byte[] stream, int offset, Meter meter) {
        this.meter = meter;
        in = parsed(() -> new RecordInputStream(new ByteArrayInputStream(stream, offset, stream.length - offset)));
        if (advance() != BOFRecord.sid) {
            throw Book.damaged();
        }
    }

    /** Moves to the next record, past those of any chart that lies on the sheet, or returns false at the end. */
    boolean next() {
        do {
            parsed(in::readRemainder);
            advance();
        } while (depth > 1);
        return depth == 1;
    }

    short type() {
        return in.getSid();
    }

    /** Reads the record in hand, or a part of it. */
    <T> T read(Function<RecordInputStream, T> reader) {
        return parsed(() -> reader.apply(in));
    }

    /** The library reports a malformed file by exceptions of many kinds. The step must not call the meter. */
    static <T> T parsed(Callable<T> step) {
        try {
            return step.call();
        } catch (Exception malformed) {
            throw Book.damaged();
        }
    }

    private short advance() {
        if (++count % RECORDS_PER_CHECKPOINT == 0) {
            meter.checkpoint();
        }
        if (!parsed(in::hasNextRecord)) {
            throw Book.damaged();
        }
        short type = parsed(() -> {
            in.nextRecord();
            return in.getSid();
        });
        depth += type == BOFRecord.sid ? 1 : type == EOFRecord.sid ? -1 : 0;
        return type;
    }
}
