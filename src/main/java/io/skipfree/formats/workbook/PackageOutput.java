package io.skipfree.formats.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.ss.util.WorkbookUtil;

/** Writes the parts of an .xlsx file: its sheets as they come, and then those that list them. */
final class PackageOutput implements Closeable {
    /** The attribute that makes a cell bold. */
    static final String BOLD = " s=\"1\"";

    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String MAIN = " xmlns=\"" + SCHEMAS + "spreadsheetml/2006/main\"";
    private static final String LINKS = "<Relationships xmlns=\"" + SCHEMAS + "package/2006/relationships\">";
    private static final String LINK_TYPES = SCHEMAS + "officeDocument/2006/relationships";
    private static final String STYLES = """
            <fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>\
            <font><b/><sz val="11"/><name val="Calibri"/></font></fonts>\
            <fills count="2"><fill><patternFill patternType="none"/></fill>\
            <fill><patternFill patternType="gray125"/></fill></fills>\
            <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>\
            <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>\
            <cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>\
            <xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs>\
            <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>""";

    /** A sheet's name has 31 characters at most, and may need a number after it. */
    private static final int LONGEST_STEM = 27;

    /** Higher levels take far longer, and a download waits for them. */
    private static final int COMPRESSION_LEVEL = 3;

    private final ZipOutputStream zip;
    private final Set<String> names = new HashSet<>();
    private final StringBuilder sheets = new StringBuilder();
    private final StringBuilder filters = new StringBuilder();

    PackageOutput(OutputStream out) {
        zip = new ZipOutputStream(new BufferedOutputStream(out));
        zip.setLevel(COMPRESSION_LEVEL);
    }

    void beginSheet() throws IOException {
        part("xl/" + sheetPart(names.size() + 1), "<worksheet" + MAIN + ">");
    }

    void write(String xml) throws IOException {
        zip.write(xml.getBytes(UTF_8));
    }

    /** A name that is taken gains a number. */
    void endSheet(String wanted, String filtered) {
        String stem = WorkbookUtil.createSafeSheetName(wanted.substring(0, Math.min(wanted.length(), LONGEST_STEM)));
        String name = stem;
        for (int copy = 2; !names.add(name.toLowerCase(Locale.ROOT)); copy++) {
            name = stem + " " + copy;
        }
        sheets.append("<sheet name=\"");
        XmlText.escape(name, sheets);
        sheets.append("\" sheetId=\"" + names.size() + "\" r:id=\"sheet" + names.size() + "\"/>");
        filters.append("<definedName name=\"_xlnm._FilterDatabase\" localSheetId=\"" + (names.size() - 1)
                + "\" hidden=\"1\">");
        XmlText.escape("'" + name.replace("'", "''") + "'!" + filtered, filters);
        filters.append("</definedName>");
    }

    void finish() throws IOException {
        StringBuilder links = new StringBuilder(link("styles", "styles", "styles.xml"));
        StringBuilder types = new StringBuilder(type("workbook.xml", "sheet.main") + type("styles.xml", "styles"));
        for (int number = 1; number <= names.size(); number++) {
            links.append(link("sheet" + number, "worksheet", sheetPart(number)));
            types.append(type(sheetPart(number), "worksheet"));
        }
        part("xl/styles.xml", "<styleSheet" + MAIN + ">" + STYLES + "</styleSheet>");
        part(
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r=\"" + LINK_TYPES + "\"><bookViews><workbookView/></bookViews><sheets>"
                        + sheets + "</sheets><definedNames>" + filters + "</definedNames></workbook>");
        part("xl/_rels/workbook.xml.rels", LINKS + links + "</Relationships>");
        part("_rels/.rels", LINKS + link("workbook", "officeDocument", "xl/workbook.xml") + "</Relationships>");
        part(
                "[Content_Types].xml",
                "<Types xmlns=\"" + SCHEMAS + "package/2006/content-types\">"
                        + "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
                        + "<Default Extension=\"xml\" ContentType=\"application/xml\"/>" + types + "</Types>");
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private void part(String name, String start) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        write("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n" + start);
    }

    private static String sheetPart(int number) {
        return "worksheets/sheet" + number + ".xml";
    }

    private static String link(String id, String type, String target) {
        return "<Relationship Id=\"" + id + "\" Type=\"" + LINK_TYPES + "/" + type + "\" Target=\"" + target + "\"/>";
    }

    private static String type(String part, String kind) {
        return "<Override PartName=\"/xl/" + part
                + "\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml." + kind + "+xml\"/>";
    }
}
