package io.skipfree.formats.workbook;

import io.skipfree.formats.text.Encoding;
import io.skipfree.formats.text.Meter;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.poi.ss.util.CellRangeAddress;

/** An .xlsx workbook, Transitional or Strict (ECMA-376). Its strings and formats are held, and its sheets streamed. */
final class XlsxBook implements Book {
    private static final int RANGE_BYTES = 100;
    private static final String MERGE_TAG = "mergeCell";

    /** A relationship: the last word of its type, and the part that it leads to. */
    private record Link(String type, String part) {}

    private final Archive archive;
    private final Meter meter;
    private final Styles styles;
    private final List<String> strings = new ArrayList<>();
    private final List<Tab> tabs = new ArrayList<>();
    private final List<String> sheetParts = new ArrayList<>();
    private boolean countsFrom1904;
    private boolean isNeverCalculated;

    XlsxBook(Archive archive, Meter meter) {
        this.archive = archive;
        this.meter = meter;
        styles = new Styles(meter);
        String main = partOf(links(""), "officeDocument", "xl/workbook.xml");
        if (!archive.has(main) || main.endsWith(".bin")) {
            throw notAWorkbook();
        }
        Map<String, Link> links = links(main);
        readTabs(main, links);
        readStyles(partOf(links, "styles", "xl/styles.xml"));
        readStrings(partOf(links, "sharedStrings", "xl/sharedStrings.xml"));
    }

    @Override
    public List<Tab> tabs() {
        return tabs;
    }

    @Override
    public Sheet open(int sheet) {
        return new XlsxSheet(
                xml(sheetParts.get(sheet)), strings, styles, new Cell(countsFrom1904), isNeverCalculated, meter);
    }

    /** The ranges follow the rows. Most sheets have none, which a search of the bytes shows sooner than parsing. */
    @Override
    public List<CellRangeAddress> merged(int sheet) {
        List<CellRangeAddress> ranges = new ArrayList<>();
        if (mentions(sheetParts.get(sheet), MERGE_TAG)) {
            try (XmlPart xml = xml(sheetParts.get(sheet))) {
                while (xml.nextIn(1, "mergeCells")) {
                    while (xml.nextIn(2, MERGE_TAG)) {
                        meter.scratch(RANGE_BYTES);
                        ranges.add(XlsxSheet.range(xml.required("ref")));
                    }
                }
            }
        }
        return ranges;
    }

    @Override
    public void close() {
        archive.close();
    }

    private void readTabs(String main, Map<String, Link> links) {
        try (XmlPart xml = xml(main)) {
            if (!xml.name().equals("workbook")) {
                throw notAWorkbook();
            }
            while (xml.nextIn(1)) {
                switch (xml.name()) {
                    case "workbookPr" -> countsFrom1904 = xml.isTrue("date1904");
                    // Programs that write formulas, and cannot calculate them, ask the next spreadsheet to.
                    case "calcPr" -> isNeverCalculated = xml.isTrue("fullCalcOnLoad");
                    case "sheets" -> readSheets(xml, links);
                    default -> {}
                }
            }
            xml.finish();
        }
    }

    /** Sheets that shared a part would have it inflated again for each. */
    private void readSheets(XmlPart xml, Map<String, Link> links) {
        Set<String> taken = new HashSet<>(sheetParts);
        while (xml.nextIn(2, "sheet")) {
            // The module sheets of old macros have a tab and no part.
            Link link = links.get(xml.attribute("id"));
            if (link != null) {
                if (!taken.add(link.part())) {
                    throw Book.damaged();
                }
                String state = Objects.requireNonNullElse(xml.attribute("state"), "visible");
                tabs.add(new Tab(meter.keep(XmlText.unescaped(xml.required("name"))), state.equals("visible")));
                sheetParts.add(link.part());
            }
        }
    }

    private void readStyles(String part) {
        if (!archive.has(part)) {
            return;
        }
        try (XmlPart xml = xml(part)) {
            while (xml.nextIn(1)) {
                String list = xml.name();
                while (list.equals("numFmts") && xml.nextIn(2, "numFmt")) {
                    styles.defineFormat(
                            xml.whole("numFmtId", 0), Objects.requireNonNullElse(xml.attribute("formatCode"), ""));
                }
                while (list.equals("cellXfs") && xml.nextIn(2, "xf")) {
                    styles.addStyle(xml.whole("numFmtId", 0));
                }
            }
            xml.finish();
        }
    }

    private void readStrings(String part) {
        if (!archive.has(part)) {
            return;
        }
        try (XmlPart xml = xml(part)) {
            while (xml.nextIn(1, "si")) {
                strings.add(meter.keep(xml.richText()));
            }
            xml.finish();
        }
    }

    /** The relationships of a part, or of the whole file, by their ids. */
    private Map<String, Link> links(String source) {
        String folder = source.substring(0, source.lastIndexOf('/') + 1);
        String part = folder + "_rels/" + source.substring(folder.length()) + ".rels";
        Map<String, Link> links = new HashMap<>();
        if (archive.has(part)) {
            try (XmlPart xml = xml(part)) {
                while (xml.nextIn(1, "Relationship")) {
                    String type = Objects.requireNonNullElse(xml.attribute("Type"), "");
                    if (!"External".equals(xml.attribute("TargetMode"))) {
                        links.put(
                                meter.keep(xml.required("Id")),
                                new Link(
                                        meter.keep(type.substring(type.lastIndexOf('/') + 1)),
                                        meter.keep(resolve(folder, xml.required("Target")))));
                    }
                }
                xml.finish();
            }
        }
        return links;
    }

    private static String resolve(String folder, String target) {
        String path = target.replace('\\', '/');
        try {
            return Archive.key(new URI(null, null, path.startsWith("/") ? path : "/" + folder + path, null)
                    .normalize()
                    .getPath());
        } catch (URISyntaxException malformed) {
            throw Book.damaged();
        }
    }

    private static String partOf(Map<String, Link> links, String type, String usual) {
        return links.values().stream()
                .filter(link -> link.type().equals(type))
                .map(Link::part)
                .findFirst()
                .orElse(usual);
    }

    /** Zero bytes are passed over, so that the word is found in UTF-16 too. Its first letter must not recur in it. */
    private boolean mentions(String part, String word) {
        byte[] buffer = new byte[1 << 15];
        int matched = 0;
        try (Archive.Part in = archive.open(part)) {
            for (int count = 0; count >= 0; count = in.read(buffer, 0, buffer.length)) {
                for (int at = 0; at < count; at++) {
                    if (buffer[at] == word.charAt(matched)) {
                        if (++matched == word.length()) {
                            return true;
                        }
                    } else if (matched > 0 && buffer[at] != 0) {
                        matched = buffer[at] == word.charAt(0) ? 1 : 0;
                    }
                }
            }
        }
        return false;
    }

    private XmlPart xml(String part) {
        return new XmlPart(archive.open(part), meter);
    }

    private static RuntimeException notAWorkbook() {
        return Encoding.unreadable("The body is a zip archive, such as an .ods or .xlsb file, but no .xlsx workbook. "
                + Encoding.SAVE_AS_CSV);
    }
}
