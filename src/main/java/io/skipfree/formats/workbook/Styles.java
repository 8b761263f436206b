package io.skipfree.formats.workbook;

import io.skipfree.formats.text.Meter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The number format of each of a workbook's styles. A file defines its formats before the styles that use them. */
final class Styles {
    private static final int FORMAT_BYTES = 700;
    private static final int STYLE_BYTES = 12;

    private final Meter meter;
    private final Map<Integer, CellFormat> byId = new HashMap<>();
    private final List<CellFormat> byStyle = new ArrayList<>();

    Styles(Meter meter) {
        this.meter = meter;
    }

    void defineFormat(int id, String code) {
        meter.scratch(FORMAT_BYTES);
        byId.put(id, CellFormat.of(code));
    }

    void addStyle(int formatId) {
        meter.scratch(byId.containsKey(formatId) ? STYLE_BYTES : FORMAT_BYTES);
        byStyle.add(byId.computeIfAbsent(formatId, CellFormat::builtIn));
    }

    CellFormat formatOf(int style) {
        return style >= 0 && style < byStyle.size() ? byStyle.get(style) : CellFormat.GENERAL;
    }
}
