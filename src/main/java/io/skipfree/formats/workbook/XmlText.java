package io.skipfree.formats.workbook;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A workbook writes a character that XML would lose, such as a carriage return, as _x000D_ (ECMA-376 part 1, 22.9.2.19). */
final class XmlText {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** What would read as an escape if an underscore came next, as one does if the next character is escaped. */
    private static final Pattern LIKE_ESCAPE = Pattern.compile("_x\\p{XDigit}{4}");

    private XmlText() {}

    static String unescaped(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                : text;
    }

    /** Appends the text as it must stand in an element or between double quotes. */
    static void escape(String text, StringBuilder xml) {
        for (int at = 0; at < text.length(); ) {
            int c = text.codePointAt(at);
            switch (c) {
                case '<' -> xml.append("&lt;");
                case '>' -> xml.append("&gt;");
                case '&' -> xml.append("&amp;");
                case '"' -> xml.append("&quot;");
                case '\t', '\n', '\r' -> xml.append("&#").append(c).append(';');
                case '_' ->
                    xml.append(
                            LIKE_ESCAPE.matcher(text).region(at, text.length()).lookingAt() ? "_x005F_" : "_");
                default -> {
                    if (c < ' ' || c == 0xFFFE || c == 0xFFFF || Character.getType(c) == Character.SURROGATE) {
                        xml.append("_x%04X_".formatted(c));
                    } else {
                        xml.appendCodePoint(c);
                    }
                }
            }
            at += Character.charCount(c);
        }
    }
}
