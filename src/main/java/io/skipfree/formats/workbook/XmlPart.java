package io.skipfree.formats.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Words;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLInputFactory2;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/**
 * A part of an .xlsx file, as a walk down its elements. Names are compared without their namespaces, which is all that
 * sets a Strict workbook apart from the usual kind.
 *
 * <p>The parser keeps three things that a file can make large: the token that it is reading, every name that it has met,
 * and the elements that are open. Each is measured here as it grows.
 */
final class XmlPart implements AutoCloseable {
    /** Of a tag or a text. A spreadsheet's cell holds 32,767 characters at most. */
    private static final int LONGEST_TOKEN = 1 << 22;

    /** The worst is a tag of many short attributes. */
    private static final int BYTES_PER_TOKEN_BYTE = 16;

    private static final int BYTES_PER_NAME = 200;
    private static final int MOST_NAMES = 5000;
    private static final int DEEPEST = 100;

    private final Archive.Part part;
    private final Meter meter;
    private final XMLStreamReader2 xml;
    private final Set<String> names = new HashSet<>();
    private int tokenBytes;
    private int longestToken;
    private int depth;
    private char[] text = new char[256];
    private int textLength;

    /** Stands on the root element. */
    XmlPart(Archive.Part part, Meter meter) {
        this.part = part;
        this.meter = meter;
        // A factory keeps its readers' names, so none is shared.
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
        try {
            xml = (XMLStreamReader2) factory.createXMLStreamReader(new Metered());
        } catch (XMLStreamException malformed) {
            throw Book.damaged();
        }
        if (!nextIn(0)) {
            throw Book.damaged();
        }
    }

    /** That of the element in hand. The root's is 1. */
    int depth() {
        return depth;
    }

    /** Moves to the next child of the open element at this depth, past whatever is inside the last, or to its end. */
    boolean nextIn(int parent) {
        while (depth >= parent) {
            int event = advance();
            if (event == XMLStreamConstants.START_ELEMENT && depth == parent + 1) {
                return true;
            }
            if (event == XMLStreamConstants.END_DOCUMENT) {
                break;
            }
        }
        return false;
    }

    /** As {@link #nextIn}, for the children of one name. */
    boolean nextIn(int parent, String name) {
        while (nextIn(parent)) {
            if (name().equals(name)) {
                return true;
            }
        }
        return false;
    }

    String name() {
        return xml.getLocalName();
    }

    @Nullable
    String attribute(String name) {
        for (int at = xml.getAttributeCount() - 1; at >= 0; at--) {
            if (xml.getAttributeLocalName(at).equals(name)) {
                return xml.getAttributeValue(at);
            }
        }
        return null;
    }

    String required(String name) {
        String value = attribute(name);
        if (value == null) {
            throw Book.damaged();
        }
        return value;
    }

    int whole(String name, int usual) {
        String value = attribute(name);
        try {
            return value == null ? usual : Integer.parseInt(value.strip());
        } catch (NumberFormatException malformed) {
            throw Book.damaged();
        }
    }

    boolean isTrue(String name) {
        String value = attribute(name);
        return "1".equals(value) || "true".equals(value);
    }

    /** Reads the text of the element in hand into {@link #chars}, and returns its length. */
    int readText() {
        textLength = 0;
        appendText();
        return textLength;
    }

    char[] chars() {
        return text;
    }

    /** The text of a string item, which may be in runs of several fonts. A guide to its sound is no part of it. */
    String richText() {
        textLength = 0;
        for (int item = depth; nextIn(item); ) {
            if (name().equals("t") || (name().equals("r") && nextIn(depth, "t"))) {
                appendText();
            }
        }
        return XmlText.unescaped(new String(text, 0, textLength));
    }

    /** Reads on to the end, where the part's checksum is compared. */
    void finish() {
        if (nextIn(0)) {
            throw Book.damaged();
        }
    }

    @Override
    public void close() {
        part.close();
    }

    private void appendText() {
        for (int element = depth; depth >= element; ) {
            int event = advance();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                int count = xml.getTextLength();
                if (textLength + count > text.length) {
                    admitToken(textLength + count);
                    text = Arrays.copyOf(text, 2 * textLength + count);
                }
                System.arraycopy(xml.getTextCharacters(), xml.getTextStart(), text, textLength, count);
                textLength += count;
            }
        }
    }

    private int advance() {
        tokenBytes = 0;
        int event;
        try {
            event = xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
        } catch (XMLStreamException malformed) {
            throw Book.damaged();
        }
        switch (event) {
            case XMLStreamConstants.START_ELEMENT -> enter();
            case XMLStreamConstants.END_ELEMENT -> depth--;
            case XMLStreamConstants.PROCESSING_INSTRUCTION -> meet(xml.getPITarget());
            // The format forbids these (ECMA-376 part 2, 8.1.4).
            case XMLStreamConstants.DTD, XMLStreamConstants.ENTITY_REFERENCE -> throw Book.damaged();
            default -> {}
        }
        return event;
    }

    private void enter() {
        if (++depth > DEEPEST) {
            throw Book.damaged();
        }
        meet(xml.getPrefixedName());
        for (int at = xml.getAttributeCount() - 1; at >= 0; at--) {
            String prefix = xml.getAttributePrefix(at);
            meet(prefix.isEmpty() ? xml.getAttributeLocalName(at) : prefix + ":" + xml.getAttributeLocalName(at));
        }
        for (int at = xml.getNamespaceCount() - 1; at >= 0; at--) {
            meet(xml.getNamespacePrefix(at) + "=" + xml.getNamespaceURI(at));
        }
    }

    private void meet(String name) {
        if (!names.contains(name)) {
            if (names.size() == MOST_NAMES) {
                throw Book.damaged();
            }
            meter.scratch(BYTES_PER_NAME + 8L * name.length());
            names.add(name);
        }
    }

    private void admitToken(int length) {
        if (length > LONGEST_TOKEN) {
            throw Book.tooLarge("The workbook holds a text that is longer than the limit of "
                    + Words.count(LONGEST_TOKEN) + " characters. Remove it, or save the sheet as CSV.");
        }
        if (length > longestToken) {
            meter.scratch((long) BYTES_PER_TOKEN_BYTE * (length - longestToken));
            longestToken = length;
        }
    }

    /** What the parser takes between two events belongs to one token. */
    private final class Metered extends InputStream {
        @Override
        public int read(byte[] into, int offset, int length) {
            int count = part.read(into, offset, length);
            tokenBytes += Math.max(count, 0);
            admitToken(tokenBytes);
            return count;
        }

        @Override
        public int read() {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }
    }
}
