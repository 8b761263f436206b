package io.skipfree.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Guesses the encoding of text that is not Unicode. */
final class CodePages {
    private static final Pattern WORD = Pattern.compile("[@-{}-\\xFF]++");
    private static final int LEAST_SAMPLE = 2048;
    /** Windows writes these supersets. */
    private static final Map<String, String> AS_WINDOWS_WRITES = Map.of(
            "SHIFT_JIS", "windows-31j",
            "EUC-KR", "x-windows-949",
            "MACCYRILLIC", "windows-1251",
            "ISO-8859-7", "windows-1253",
            "ISO-8859-8", "windows-1255");

    private static final List<String> OTHERS = List.of("windows-1251", "windows-31j", "GB18030");
    /** A word of an alphabet with its capitals first, or one of a script without capitals. Half-width kana are rare. */
    private static final Pattern PLAUSIBLE = Pattern.compile(
            "(?:\\p{Lu}*+\\p{Ll}*+_?){1,3}|[\\p{Lo}\\p{Lm}\\p{Mn}\\p{Alpha}_\\u3000-\\u30FF\\uFF01-\\uFF5E&&[^\\uFF61-\\uFF9F]]++");

    private CodePages() {}

    /**
     * In Western text the bytes past ASCII stand among plain letters, so only words that are mostly such bytes suggest
     * another code page. A table has few distinct words, which misleads the detector; its guess, and then each of the
     * commonest pages, is taken only if it turns them into words.
     */
    static Charset guess(byte[] bytes, int from, int to) {
        List<String> foreign = new ArrayList<>();
        int western = 0;
        for (Matcher words = WORD.matcher(new String(bytes, from, to - from, ISO_8859_1)); words.find(); ) {
            String word = words.group();
            long high = word.chars().filter(c -> c >= 0x80).count();
            boolean startsAsShiftJis = word.charAt(0) > 0x80 && word.charAt(0) < 0xA0;
            if (startsAsShiftJis
                    ? high >= 2 && 2 * high >= word.length()
                    : high >= 3 && 3 * high > 2L * word.length()) {
                foreign.add(word);
            } else if (high > 0 && high < word.length()) {
                western++;
            }
        }
        if (foreign.size() <= western) {
            return Encoding.WINDOWS_1252;
        }
        return Stream.concat(Stream.ofNullable(detected(String.join(" ", foreign) + " ")), OTHERS.stream())
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .filter(charset -> decodes(charset, bytes, from, to) && makesWords(charset, foreign))
                .findFirst()
                .orElse(Encoding.WINDOWS_1252);
    }

    private static @Nullable String detected(String sample) {
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(sample.repeat(1 + LEAST_SAMPLE / sample.length()).getBytes(ISO_8859_1));
        detector.dataEnd();
        String found = detector.getDetectedCharset();
        return found == null || found.startsWith("UTF") || found.equals("WINDOWS-1252")
                ? null
                : AS_WINDOWS_WRITES.getOrDefault(found, found);
    }

    private static boolean makesWords(Charset charset, List<String> words) {
        long plausible = words.stream()
                .map(word -> new String(word.getBytes(ISO_8859_1), charset))
                .filter(PLAUSIBLE.asMatchPredicate())
                .count();
        return 5 * plausible >= 4L * words.size();
    }

    private static boolean decodes(Charset charset, byte[] bytes, int from, int to) {
        return !charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes, from, to - from), CharBuffer.allocate(to - from), false)
                .isError();
    }
}
