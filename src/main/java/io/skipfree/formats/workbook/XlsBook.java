package io.skipfree.formats.workbook;

import io.skipfree.formats.text.Encoding;
import io.skipfree.formats.text.Meter;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.ContinueRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.RecalcIdRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.cont.ContinuableRecordInput;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.poifs.storage.BATBlock;
import org.apache.poi.poifs.storage.HeaderBlock;
import org.apache.poi.ss.util.CellRangeAddress;

/** An .xls workbook of Excel 97 to 2003 ([MS-XLS]). Only the records that hold values are parsed. */
final class XlsBook implements Book {
    /** The container's directory, at worst, and two copies of the workbook's stream. */
    private static final int BYTES_PER_FILE_BYTE = 6;

    /** What the last sector of a container's allocation table may cover beyond the file's end. */
    private static final int SLACK_BYTES = 1 << 23;

    private static final int TAB_BYTES = 64;
    private static final int HAS_WIDE_CHARACTERS = 1;
    private static final int HAS_PHONETICS = 4;
    private static final int HAS_RUNS = 8;

    private final Meter meter;
    private final byte[] stream;
    private final Styles styles;
    private final List<String> strings = new ArrayList<>();
    private final List<Tab> tabs = new ArrayList<>();
    private final List<Integer> offsets = new ArrayList<>();
    private final Map<Integer, XlsCells> sheets = new HashMap<>();
    private boolean countsFrom1904;
    private boolean isCalculatedByExcel;

    XlsBook(byte[] file, Meter meter) {
        this.meter = meter;
        styles = new Styles(meter);
        stream = workbookStream(file);
        XlsRecords records = new XlsRecords(stream, 0, meter);
        if (records.read(BOFRecord::new).getVersion() != BOFRecord.VERSION) {
            throw tooOld();
        }
        while (records.next()) {
            switch (records.type()) {
                case FilePassRecord.sid -> throw hasPassword();
                case DateWindow1904Record.sid ->
                    countsFrom1904 = records.read(DateWindow1904Record::new).getWindowing() == 1;
                case RecalcIdRecord.sid -> isCalculatedByExcel = true;
                case FormatRecord.sid -> {
                    FormatRecord format = records.read(FormatRecord::new);
                    styles.defineFormat(format.getIndexCode(), format.getFormatString());
                }
                case ExtendedFormatRecord.sid ->
                    styles.addStyle(records.read(ExtendedFormatRecord::new).getFormatIndex());
                case BoundSheetRecord.sid -> addTab(records.read(BoundSheetRecord::new));
                case SSTRecord.sid -> readStrings(records);
                default -> {}
            }
        }
    }

    @Override
    public List<Tab> tabs() {
        return tabs;
    }

    @Override
    public Sheet open(int sheet) {
        return cells(sheet).open(new Cell(countsFrom1904), styles, isCalculatedByExcel);
    }

    @Override
    public List<CellRangeAddress> merged(int sheet) {
        return cells(sheet).merged();
    }

    private XlsCells cells(int sheet) {
        return sheets.computeIfAbsent(
                offsets.get(sheet), offset -> new XlsCells(new XlsRecords(stream, offset, meter), strings, meter));
    }

    private void addTab(BoundSheetRecord sheet) {
        meter.scratch(TAB_BYTES);
        tabs.add(new Tab(meter.keep(sheet.getSheetname()), !sheet.isHidden() && !sheet.isVeryHidden()));
        offsets.add(sheet.getPositionOfBof());
    }

    /** The library's own reader makes as many strings as the record claims to have, so they are taken one by one. */
    private void readStrings(XlsRecords records) {
        records.read(RecordInputStream::readLong);
        while (records.read(
                in -> in.remaining() > 0 || (in.hasNextRecord() && in.getNextSid() == ContinueRecord.sid))) {
            strings.add(meter.keep(records.read(XlsBook::readString)));
        }
    }

    /** An XLUnicodeRichExtendedString (2.5.293), which may run on into the next record. */
    private static String readString(RecordInputStream record) {
        ContinuableRecordInput in = new ContinuableRecordInput(record);
        int length = in.readUShort();
        int flags = in.readUByte();
        long trailing = (flags & HAS_RUNS) == 0 ? 0 : 4L * in.readUShort();
        trailing += (flags & HAS_PHONETICS) == 0 ? 0 : in.readInt();
        String text = (flags & HAS_WIDE_CHARACTERS) == 0
                ? record.readCompressedUnicode(length)
                : record.readUnicodeLEString(length);
        for (long skipped = 0; skipped < trailing; skipped++) {
            in.readByte();
        }
        return text;
    }

    /** The library makes room for as large a container as the header describes. */
    private byte[] workbookStream(byte[] file) {
        long described =
                XlsRecords.parsed(() -> BATBlock.calculateMaximumSize(new HeaderBlock(new ByteArrayInputStream(file))));
        if (described < 0 || described > 2L * file.length + SLACK_BYTES) {
            throw Book.damaged();
        }
        meter.scratch(described + (long) BYTES_PER_FILE_BYTE * file.length);
        DirectoryNode root = XlsRecords.parsed(() -> new POIFSFileSystem(new ByteArrayInputStream(file)).getRoot());
        if (root.hasEntryCaseInsensitive("EncryptedPackage")) {
            throw hasPassword();
        }
        if (!root.hasEntryCaseInsensitive("Workbook")) {
            throw root.hasEntryCaseInsensitive("Book")
                    ? tooOld()
                    : Encoding.unreadable("The body is an Office file, but no workbook. " + Encoding.SAVE_AS_CSV);
        }
        return XlsRecords.parsed(() -> {
            try (InputStream in = root.createDocumentInputStream(root.getEntryCaseInsensitive("Workbook"))) {
                return in.readNBytes(file.length);
            }
        });
    }

    private static RuntimeException hasPassword() {
        return Encoding.unreadable("The workbook is protected by a password. Save a copy without it, and send that.");
    }

    private static RuntimeException tooOld() {
        return Encoding.unreadable("The workbook is in the format of Excel 95 or earlier. " + Encoding.SAVE_AS_CSV);
    }
}
