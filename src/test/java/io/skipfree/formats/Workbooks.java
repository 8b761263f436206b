package io.skipfree.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Workbooks, written as their XML so that they can hold whatever spreadsheets save. */
public final class Workbooks {
    private Workbooks() {}

    /** A cell that starts with a bar is its own attributes and content. The styles are percent, date and 0000. */
    public static String sheet(String table) {
        StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
        int line = 0;
        for (String row : table.lines().toList()) {
            xml.append("<row r=\"").append(++line).append("\">");
            char column = 'A';
            for (String cell : row.split(",", -1)) {
                String content = cell.startsWith("|")
                        ? cell.substring(1)
                        : cell.matches("-?[\\d.]+")
                                ? "><v>" + cell + "</v>"
                                : "t='inlineStr'><is><t>" + cell + "</t></is>";
                xml.append(cell.isEmpty() ? "" : "<c r=\"" + column + line + "\" " + content + "</c>");
                column++;
            }
            xml.append("</row>");
        }
        return xml + "</sheetData></worksheet>";
    }

    /** A workbook of names and sheets in turn. A name that starts with a dot is hidden. */
    public static byte[] workbook(String properties, String... namesAndSheets) {
        return zip(parts(properties, namesAndSheets));
    }

    /** The same before it is zipped, for a test to change or add to. */
    public static Map<String, String> parts(String properties, String... namesAndSheets) {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder sheets = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int at = 0; at < namesAndSheets.length; at += 2) {
            String name = namesAndSheets[at];
            sheets.append("<sheet name='%s' sheetId='%d' state='%s' r:id='r%d'/>"
                    .formatted(name, at + 1, name.startsWith(".") ? "hidden" : "visible", at));
            links.append("<Relationship Id='r%d' Target='worksheets/sheet%d.xml'/>".formatted(at, at));
            parts.put("xl/worksheets/sheet" + at + ".xml", namesAndSheets[at + 1]);
        }
        String type =
                "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
        parts.put(
                "[Content_Types].xml",
                "<Types>" + type.formatted("workbook", "sheet.main") + type.formatted("styles", "styles") + "</Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
                        + sheets + "</sheets>" + properties + "</workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='0000'/>"
                        + "<numFmt numFmtId='165' formatCode='[Red]0.0 &quot;days&quot;'/></numFmts><cellXfs><xf numFmtId='0'/>"
                        + "<xf numFmtId='9'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>");
        return parts;
    }

    public static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    public static byte[] workbook(String table) {
        return workbook("", "Model", sheet(table));
    }
}
