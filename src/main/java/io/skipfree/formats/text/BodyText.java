package io.skipfree.formats.text;

import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A body as characters, whose beginning can be looked at before it is read. No byte is ever replaced: a body that is
 * ASCII up to its first byte that is not UTF-8 is read on in the likeliest code page, and any other bad byte is refused.
 */
public final class BodyText extends Reader {
    private static final int BUFFER_SIZE = 1 << 15;
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private final InputStream body;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE);
    private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE);
    private final List<String> warnings;
    private final String head;
    private CharsetDecoder decoder;
    /** How many characters of the text came before the buffer's first. */
    private long charsBefore;

    private boolean ended;
    private boolean exhausted;
    private boolean onlyAscii = true;

    /** Thrown when the reader has taken every character before the bad bytes, so that it can say where they are. */
    public static final class BadBytesException extends IOException {
        private static final long serialVersionUID = 1;

        private BadBytesException(Charset charset) {
            super(charset.name());
        }

        public RefusedException at(Fault.Place place) {
            return new RefusedException(
                    RefusedException.Reason.UNREADABLE,
                    place,
                    "Line " + place.line() + " holds bytes that are not " + getMessage()
                            + " like the text before them. Save the whole file as UTF-8.");
        }
    }

    public BodyText(InputStream body, @Nullable String contentType, List<String> warnings) throws IOException {
        this.body = body;
        this.warnings = warnings;
        bytes.limit(0);
        chars.limit(0);
        fetch();
        decoder = Encoding.of(bytes.array(), bytes.limit(), contentType).newDecoder();
        boolean sound = decode();
        while (chars.hasRemaining() && chars.get(chars.position()) == BYTE_ORDER_MARK) {
            chars.get();
        }
        charsBefore = -chars.position();
        head = chars.toString();
        if (head.chars().limit(1024).filter(c -> c < '\t').count() > 2 || (!sound && head.isEmpty())) {
            throw Encoding.unreadable("The body is a binary file, not text. " + Encoding.SAVE_AS_CSV);
        }
    }

    /** The first few thousand characters, with no byte order mark. */
    public String head() {
        return head;
    }

    /** Whether anything follows the head. Ask before reading. */
    public boolean continuesPastHead() {
        return !ended || bytes.hasRemaining();
    }

    /** Whether a read has met the end. */
    public boolean isExhausted() {
        return exhausted;
    }

    /** The text between two offsets from its start, as far as it is still at hand. */
    public String excerpt(long from, long to) {
        int start = (int) Math.max(0, Math.min(chars.limit(), from - charsBefore));
        int end = (int) Math.max(start, Math.min(chars.limit(), to - charsBefore));
        return new String(chars.array(), start, end - start);
    }

    /** Drops this many characters of the head. */
    public void skipHead(int count) {
        chars.position(chars.position() + count);
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (!continuesPastHead()) {
                exhausted = true;
                return -1;
            }
            fetch();
            if (!decode() && !chars.hasRemaining()) {
                throw new BadBytesException(decoder.charset());
            }
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, offset, count);
        return count;
    }

    /** The body belongs to the caller. */
    @Override
    public void close() {}

    private void fetch() throws IOException {
        if (!ended) {
            bytes.compact();
            int count = body.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
            ended = count < bytes.remaining();
            bytes.position(bytes.position() + count).flip();
        }
    }

    /** Refills the characters, and returns false if it stopped at bad bytes. */
    private boolean decode() throws IOException {
        charsBefore += chars.limit();
        chars.clear();
        int before = bytes.position();
        CoderResult result = decoder.decode(bytes, chars, ended);
        onlyAscii &= bytes.position() - before == chars.position();
        if (result.isError() && onlyAscii && decoder.charset().equals(StandardCharsets.UTF_8)) {
            fetch();
            decoder = CodePages.guess(bytes.array(), bytes.position(), bytes.limit())
                    .newDecoder();
            warnings.add("The text is not UTF-8, so it was read as "
                    + Words.capitalised(decoder.charset().name())
                    + ". If names look wrong, save it as UTF-8, or give \"charset\".");
            onlyAscii = false;
            result = decoder.decode(bytes, chars, ended);
        }
        chars.flip();
        return !result.isError();
    }
}
