package io.skipfree.formats.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mozilla.universalchardet.UniversalDetector;

/** Guesses the encoding of text that is not Unicode. */
final class CodePages {
    private static final Pattern FOREIGN_WORD = Pattern.compile("[@-\\xFF]++");
    private static final int LEAST_SAMPLE = 2048;
    /** Windows writes these supersets. */
    private static final Map<String, String> AS_WINDOWS_WRITES = Map.of(
            "SHIFT_JIS", "windows-31j",
            "EUC-KR", "x-windows-949",
            "MACCYRILLIC", "windows-1251",
            "ISO-8859-7", "windows-1253",
            "ISO-8859-8", "windows-1255");

    private CodePages() {}

    /**
     * In Western text the bytes past ASCII stand among plain letters, and a few of them are too little to tell one code
     * page from another. So the detector is asked only about words that are made of such bytes.
     */
    static Charset guess(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
        StringBuilder sample = new StringBuilder();
        long western = 0;
        for (Matcher words = FOREIGN_WORD.matcher(text); words.find(); ) {
            String word = words.group();
            long high = word.chars().filter(c -> c >= 0x80).count();
            if (high >= 2 && 2 * high >= word.length()) {
                sample.append(word).append(' ');
            } else {
                western += high == 0 ? 0 : word.length();
            }
        }
        if (sample.length() <= western) {
            return Encoding.WINDOWS_1252;
        }
        byte[] repeated =
                sample.toString().repeat(1 + LEAST_SAMPLE / sample.length()).getBytes(StandardCharsets.ISO_8859_1);
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(repeated);
        detector.dataEnd();
        String found = detector.getDetectedCharset();
        String name = found == null ? "windows-1252" : AS_WINDOWS_WRITES.getOrDefault(found, found);
        return Charset.isSupported(name) && !name.startsWith("UTF") && decodes(Charset.forName(name), bytes, from, to)
                ? Charset.forName(name)
                : Encoding.WINDOWS_1252;
    }

    private static boolean decodes(Charset charset, byte[] bytes, int from, int to) {
        return !charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes, from, to - from), CharBuffer.allocate(to - from), false)
                .isError();
    }
}
