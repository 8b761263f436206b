package io.skipfree.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.skipfree.formats.text.Encoding;
import io.skipfree.formats.text.Meter;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Inflates a workbook once, keeping nothing, to learn what reading it will take before the library takes it. The sizes
 * that an archive states are not believed.
 */
final class WorkbookScan {
    /** A short shared string takes up to four times its XML. */
    private static final int BYTES_PER_HELD_BYTE = 4;
    /** And a cell with no value this many times. */
    private static final int BYTES_PER_ROW_BYTE = 16;

    private static final int LONGEST_INDEX = 1 << 20;
    private static final Pattern HELD_PART = Pattern.compile("<[^<>]*(?:sharedStrings|styles|main)\\+xml[^<>]*>");
    private static final Pattern NEVER_CALCULATED = Pattern.compile("fullCalcOnLoad=.(1|true)");
    private static final int ROW_TAG = 'r' << 16 | 'o' << 8 | 'w';
    private static final int REFERENCE = ' ' << 24 | 'r' << 16 | '=' << 8 | '"';
    private static final int LONGEST_COLUMN_NAME = 3;

    private final Meter meter;
    private final byte[] buffer = new byte[1 << 16];
    private long inflated;
    private long longestRow;
    private boolean hasStyles;
    private boolean neverCalculated;

    WorkbookScan(byte[] archive, Meter meter) throws IOException {
        this.meter = meter;
        try (ZipFile zip = ZipFile.builder().setByteArray(archive).get()) {
            String types = start(zip, "[Content_Types].xml");
            if (!types.contains("spreadsheetml") && !types.contains("macroEnabled.main+xml")) {
                throw Encoding.unreadable("The body is a zip archive, such as an .ods file, but no .xlsx workbook. "
                        + Encoding.SAVE_AS_CSV);
            }
            hasStyles = types.contains("styles+xml");
            neverCalculated =
                    NEVER_CALCULATED.matcher(start(zip, "xl/workbook.xml")).find();
            String held = HELD_PART
                    .matcher(types)
                    .results()
                    .map(part -> part.group().toLowerCase(Locale.ROOT))
                    .collect(Collectors.joining());
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                String name = entry.getName().toLowerCase(Locale.ROOT);
                long size = inflate(zip, entry, name.contains("sheet") && name.endsWith(".xml"));
                if (held.contains(name) || name.endsWith(".rels") || name.endsWith("workbook.xml")) {
                    meter.scratch(BYTES_PER_HELD_BYTE * size);
                }
            }
        }
        meter.scratch(BYTES_PER_ROW_BYTE * longestRow);
    }

    boolean hasStyles() {
        return hasStyles;
    }

    /** Whether the workbook asks to be calculated when it is opened, as those that programs write do. */
    boolean neverCalculated() {
        return neverCalculated;
    }

    private static String start(ZipFile zip, String name) throws IOException {
        ZipArchiveEntry entry = zip.getEntry(name);
        if (entry == null) {
            return "";
        }
        try (InputStream in = zip.getInputStream(entry)) {
            return new String(in.readNBytes(LONGEST_INDEX), ISO_8859_1);
        }
    }

    /** The library makes room for every column up to the one that a cell names, so one past XFD is refused here. */
    private long inflate(ZipFile zip, ZipArchiveEntry entry, boolean isSheet) throws IOException {
        long before = inflated;
        long rowStart = inflated;
        int recent = 0;
        int letters = -1;
        try (InputStream in = zip.getInputStream(entry)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                for (int at = 0; isSheet && at < count; at++) {
                    recent = recent << Byte.SIZE | (buffer[at] & 0xFF);
                    letters = recent == REFERENCE ? 0 : letters >= 0 && buffer[at] >= 'A' ? letters + 1 : -1;
                    if (letters > LONGEST_COLUMN_NAME) {
                        throw Workbook.damaged();
                    }
                    if (recent == ('<' << 24 | ROW_TAG) || recent == (':' << 24 | ROW_TAG)) {
                        longestRow = Math.max(longestRow, inflated + at - rowStart);
                        rowStart = inflated + at;
                    }
                }
                inflated += count;
                meter.requireInflated(inflated);
            }
        }
        longestRow = isSheet ? Math.max(longestRow, inflated - rowStart) : longestRow;
        return inflated - before;
    }
}
