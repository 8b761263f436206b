package io.skipfree.formats.json;

import io.skipfree.formats.ReadLimits;
import io.skipfree.formats.text.BodyText;
import io.skipfree.formats.text.Encoding;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import io.skipfree.program.syntax.ParsedText;
import io.skipfree.program.syntax.ProgramLimits;
import java.io.IOException;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/**
 * Parses one JSON document, and puts the parser's complaints into a user's words. Comments and trailing commas have one
 * meaning, and are let through.
 */
public final class JsonDocument {
    /** Below this, the parser's own limit on text would also cut long numbers short. */
    private static final int LEAST_TEXT_LIMIT = 4096;

    private static final int EXCERPT_REACH = 40;
    /** Digits with marks that JSON lacks. A comma counts only straight after a key, where no list can be meant. */
    private static final Pattern MARKED_NUMBER =
            Pattern.compile(":\\s*+(-?\\d++(?:[.,'’_\\h]\\d++)++)|[\\[,]\\s*+(-?\\d++(?:,0\\d\\d)(?:,\\d{3})*+)");

    private static final Pattern IN_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}(\\D)\\d{3}(\\1\\d{3})*+([.,]\\d++)?");

    private JsonDocument() {}

    /** The reader finds the parser on the document's first token, and must leave it on the last. */
    public static <T extends @Nullable Object> T read(
            BodyText text, Meter meter, Faults faults, Function<JsonInput, T> reader) throws IOException {
        try (JsonParser parser = factory(meter.limits()).createParser(ObjectReadContext.empty(), text)) {
            try {
                if (parser.nextToken() == null) {
                    throw Encoding.emptyBody();
                }
                T value = reader.apply(new JsonInput(parser, meter, faults));
                requireEnd(parser);
                return value;
            } catch (JacksonIOException failure) {
                if (failure.getCause() instanceof BodyText.BadBytesException bad) {
                    throw bad.at(Fault.Place.cell(parser.currentLocation().getLineNr(), null));
                }
                throw failure.getCause();
            } catch (StreamConstraintsException past) {
                throw pastLimit(past, parser, meter);
            } catch (StreamReadException malformed) {
                throw malformed(malformed, parser, text);
            }
        }
    }

    /** The keys of {@code to} are as many as the states, so the parser must keep no table of the keys that it meets. */
    private static JsonFactory factory(ReadLimits limits) {
        int longestText = (int) Math.min(Integer.MAX_VALUE, Math.max(LEAST_TEXT_LIMIT, 2L * limits.maxNameLength()));
        return JsonFactory.builder()
                .disable(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(limits.maxNesting())
                        .maxNameLength(longestText)
                        .maxStringLength(Math.max(longestText, ProgramLimits.LENGTH))
                        .build())
                .build();
    }

    private static void requireEnd(JsonParser parser) {
        TokenStreamLocation end = parser.currentTokenLocation();
        boolean ended;
        try {
            ended = parser.nextToken() == null;
        } catch (StreamReadException notEvenJson) {
            ended = false;
        }
        if (!ended) {
            throw new RefusedException(
                    RefusedException.Reason.UNREADABLE,
                    Fault.Place.cell(end.getLineNr(), end.getColumnNr()),
                    "The request ends at " + where(end)
                            + ", but more text follows. Remove it, or look for a bracket that closes too early.");
        }
    }

    private static RefusedException pastLimit(StreamConstraintsException past, JsonParser parser, Meter meter) {
        TokenStreamLocation at = parser.currentLocation();
        Fault.Place place = Fault.Place.cell(at.getLineNr(), at.getColumnNr());
        String message = past.getOriginalMessage();
        if (message.contains("nesting depth")) {
            return new RefusedException(
                    RefusedException.Reason.TOO_LARGE,
                    place,
                    "The JSON is nested deeper than the limit of "
                            + meter.limits().maxNesting() + " levels (skipfree.limits.nesting).");
        }
        if (message.startsWith("Number")) {
            return new RefusedException(
                    RefusedException.Reason.TOO_LARGE,
                    place,
                    "A number has more than " + Words.count(StreamReadConstraints.DEFAULT_MAX_NUM_LEN)
                            + " digits. Round it: only the first 17 count.");
        }
        return parser.streamReadContext().pathAsPointer().toString().startsWith("/model/source")
                ? ParsedText.tooLong().refusal()
                : meter.nameTooLong(place);
    }

    private static RefusedException malformed(StreamReadException failure, JsonParser parser, BodyText text) {
        TokenStreamLocation at = failure.getLocation() == null ? parser.currentLocation() : failure.getLocation();
        String message = failure.getOriginalMessage();
        String detail;
        if (text.isExhausted() && !parser.streamReadContext().inRoot()) {
            detail = "The JSON is cut off at " + where(at)
                    + ". Send the whole of it, with every bracket and quote closed.";
        } else {
            String number = markedNumber(text, at.getCharOffset());
            detail = "The body is not valid JSON at " + where(at) + ". " + (number == null ? cause(message) : number);
        }
        String pointer = parser.streamReadContext().pathAsPointer().toString();
        return new RefusedException(
                RefusedException.Reason.UNREADABLE,
                new Fault.Place(pointer, (long) at.getLineNr(), at.getColumnNr()),
                detail);
    }

    /** What to write for a number with a decimal comma or grouped thousands, if the parser stopped in one. */
    private static @Nullable String markedNumber(BodyText text, long offset) {
        String before = text.excerpt(offset - EXCERPT_REACH, offset);
        Matcher marked = MARKED_NUMBER.matcher(before + text.excerpt(offset, offset + EXCERPT_REACH));
        while (marked.find()) {
            String number = marked.group(marked.group(1) == null ? 2 : 1);
            if (marked.start() >= before.length()
                    || marked.end() < before.length()
                    || number.matches("-?\\d+\\.\\d+")) {
                continue;
            }
            Matcher grouped = IN_THOUSANDS.matcher(number);
            if (grouped.matches()) {
                return number + " has a thousands separator, which JSON lacks. Write "
                        + number.replace(grouped.group(1), "").replace(',', '.')
                        + (number.matches("-?\\d+,\\d+")
                                ? ", or " + number.replace(',', '.') + " if that is a decimal comma."
                                : ".");
            }
            if (number.matches("-?\\d+,\\d+")) {
                return number + " has a decimal comma, but JSON needs a point. Write " + number.replace(',', '.') + ".";
            }
        }
        return null;
    }

    /** The parser's message, without its advice to programmers. */
    private static String cause(String message) {
        if (message.startsWith("Unexpected character ('}'") || message.startsWith("Unexpected character (']'")) {
            return "A value is missing before the closing bracket.";
        }
        if (message.contains("double-quote to start")) {
            return "A field's name must be in straight double quotes.";
        }
        return message.replaceFirst("(?s)( \\(for \\w+ starting at|: enable `| \\(consider enabling).*", "") + ".";
    }

    private static String where(TokenStreamLocation location) {
        return "line " + location.getLineNr() + ", column " + location.getColumnNr();
    }
}
