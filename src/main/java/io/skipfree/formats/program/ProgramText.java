package io.skipfree.formats.program;

import io.skipfree.formats.ReadLimits;
import io.skipfree.formats.text.BodyText;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.SizeGuard;
import io.skipfree.program.syntax.ParsedText;
import io.skipfree.program.syntax.ProgramLimits;
import io.skipfree.templates.program.ProgramOutline;
import io.skipfree.templates.program.ProgramTemplate;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A program's text, as a field of a JSON request or as a body by itself. */
public final class ProgramText {
    /** The heap that one character may take while it is parsed and compiled. */
    private static final int BYTES_PER_CHARACTER = 300;

    private static final Pattern LIKE_A_PROGRAM =
            Pattern.compile("(?m)^\\h*+[\\p{L}\\p{N}_]++\\h*+=\\h*+(?:state|parameter|decide)\\h*+\\(");

    private ProgramText() {}

    /** Whether a body that is not plainly JSON is a program, by how it is labelled or by a line that only one has. */
    public static boolean isIn(String head, String contentType, @Nullable String fileName) {
        return contentType.toLowerCase(Locale.ROOT).contains("python")
                || (fileName != null && fileName.toLowerCase(Locale.ROOT).endsWith(".py"))
                || LIKE_A_PROGRAM.matcher(head).find();
    }

    /** What the program in a body declares, under its defaults. */
    public static ProgramOutline outline(InputStream body, @Nullable String contentType) throws IOException {
        BodyText text = new BodyText(body, contentType, new ArrayList<>());
        return ProgramTemplate.parse(Map.of("source", read(text, new Meter(ReadLimits.DEFAULT, SizeGuard.NONE))))
                .outline();
    }

    public static String read(BodyText text, Meter meter) throws IOException {
        StringBuilder source = new StringBuilder();
        char[] buffer = new char[4096];
        try {
            for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
                source.append(buffer, 0, count);
                admit(count, source.length(), meter);
            }
        } catch (BodyText.BadBytesException bad) {
            throw bad.at(
                    Fault.Place.cell(1 + source.chars().filter(c -> c == '\n').count(), null));
        }
        return source.toString();
    }

    /** Counts more characters of a source, which has so many in all. */
    public static void admit(int characters, int inAll, Meter meter) {
        if (inAll > ProgramLimits.LENGTH) {
            throw ParsedText.tooLong().refusal();
        }
        meter.scratch((long) BYTES_PER_CHARACTER * characters);
    }
}
