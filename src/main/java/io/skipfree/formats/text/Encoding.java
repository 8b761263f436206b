package io.skipfree.formats.text;

import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a body's encoding from its first bytes and its content type, and refuses files that are not text. */
public final class Encoding {
    public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    public static final String SAVE_AS_CSV =
            "Save the sheet as .xlsx or as CSV (File, Save As) and send that, or send JSON.";
    public static final int SIGNATURE_BYTES = 4;

    private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset\\s*=\\s*\"?([^\\s;\"]+)");
    private static final String ZIP = "PK\3\4";
    private static final String COMPOUND_FILE = "\320\317\021\340";
    private static final int SAMPLE_BYTES = 256;

    private Encoding() {}

    /** Whether the stream starts as an .xlsx or .xls file does. It takes nothing from the stream. */
    public static boolean isWorkbook(PushbackInputStream body) throws IOException {
        byte[] start = body.readNBytes(SIGNATURE_BYTES);
        body.unread(start);
        return isWorkbook(new String(start, StandardCharsets.ISO_8859_1));
    }

    /** The former name of {@link #isWorkbook}. */
    public static boolean isZip(PushbackInputStream body) throws IOException {
        return isWorkbook(body);
    }

    private static boolean isWorkbook(String head) {
        return head.startsWith(ZIP) || head.startsWith(COMPOUND_FILE);
    }

    /** A byte order mark, which is left for the decoder, outranks the declared charset. */
    public static Charset of(byte[] bytes, int length, @Nullable String contentType) {
        String head = new String(bytes, 0, Math.min(length, SAMPLE_BYTES), StandardCharsets.ISO_8859_1);
        refuseBinary(head);
        if (head.startsWith("\357\273\277")) {
            return StandardCharsets.UTF_8;
        }
        if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\376\377")) {
            return Charset.forName("UTF-32");
        }
        if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        for (int at = 0; at < head.length(); at++) {
            zeros[at % 2] += head.charAt(at) == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > head.length() / 8) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return declared(contentType);
    }

    private static Charset declared(@Nullable String contentType) {
        Matcher declared = CHARSET.matcher(contentType == null ? "" : contentType);
        if (!declared.find()) {
            return StandardCharsets.UTF_8;
        }
        try {
            Charset charset = Charset.forName(declared.group(1));
            if (charset.equals(StandardCharsets.US_ASCII)) {
                return StandardCharsets.UTF_8;
            }
            return charset.equals(StandardCharsets.ISO_8859_1) ? WINDOWS_1252 : charset;
        } catch (IllegalArgumentException unknown) {
            throw unreadable("The charset " + Words.quote(declared.group(1)) + " is not known. Send UTF-8.");
        }
    }

    private static void refuseBinary(String head) {
        if (isWorkbook(head)) {
            throw unreadable("The body is a workbook or a zip archive, where JSON is needed.");
        }
        if (head.startsWith("%PDF-")) {
            throw unreadable("The body is a PDF file. " + SAVE_AS_CSV);
        }
        if (head.startsWith("\037\213")) {
            throw unreadable("The body is compressed with gzip. Add the header Content-Encoding: gzip, or unpack it.");
        }
    }

    public static RefusedException emptyBody() {
        return unreadable("The body is empty. Send a JSON request or a CSV table.");
    }

    public static RefusedException unreadable(String detail) {
        return new RefusedException(RefusedException.Reason.UNREADABLE, Fault.Place.NOWHERE, detail);
    }
}
