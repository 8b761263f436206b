package io.skipfree.formats.json;

import io.skipfree.formats.ReadLimits;
import io.skipfree.formats.SolveRequest;
import io.skipfree.formats.text.BodyText;
import io.skipfree.formats.text.Encoding;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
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

/** Reads a JSON request in one pass, and puts the parser's complaints into a user's words. */
public final class JsonRequest {
    /** Below this, the parser's own limit on text would also cut long numbers short. */
    private static final int LEAST_TEXT_LIMIT = 4096;

    private JsonRequest() {}

    public static SolveRequest read(
            BodyText text, boolean isTable, RequestSettings settings, Meter meter, Faults faults, List<String> warnings)
            throws IOException {
        JsonModel model;
        try (JsonParser parser = factory(meter.limits()).createParser(ObjectReadContext.empty(), text)) {
            try {
                model = document(new JsonInput(parser, meter, faults), settings, faults);
            } catch (JacksonIOException failure) {
                if (failure.getCause() instanceof BodyText.BadBytesException bad) {
                    throw bad.at(Fault.Place.cell(parser.currentLocation().getLineNr(), null));
                }
                throw failure.getCause();
            } catch (StreamConstraintsException past) {
                throw pastLimit(past, parser, meter);
            } catch (StreamReadException malformed) {
                throw malformed(malformed, parser, text, isTable);
            }
        }
        JsonModel.Built built = model.build(warnings);
        return settings.request(built.type(), built.model(), built.template(), built.criterion(), warnings);
    }

    /** The keys of {@code to} are as many as the states, so the parser must keep no table of the keys that it meets. */
    private static JsonFactory factory(ReadLimits limits) {
        int longestText = (int) Math.min(Integer.MAX_VALUE, Math.max(LEAST_TEXT_LIMIT, 2L * limits.maxNameLength()));
        return JsonFactory.builder()
                .disable(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(limits.maxNesting())
                        .maxNameLength(longestText)
                        .maxStringLength(longestText)
                        .build())
                .build();
    }

    private static JsonModel document(JsonInput in, RequestSettings settings, Faults faults) {
        JsonModel model = null;
        ObjectFields fields = new ObjectFields(in, "name", "model", "criterion", "options", "baseline");
        if (in.parser().nextToken() == null) {
            throw Encoding.emptyBody();
        }
        if (fields.open("the request")) {
            while (fields.nextGiven()) {
                switch (fields.name()) {
                    case "name" -> settings.readName(in);
                    case "criterion" -> settings.readCriterion(in);
                    case "options" -> settings.readOptions(in);
                    case "baseline" -> settings.readBaseline(in);
                    default -> {
                        model = new JsonModel(in, settings, faults);
                        model.read();
                    }
                }
            }
            if (model == null && (fields.lacks("model") || faults.isEmpty())) {
                faults.add("", "The request has no \"model\". Put the model's fields inside {\"model\": {...}}.");
            }
        }
        requireEnd(in.parser());
        if (model == null) {
            faults.throwIfAny();
        }
        return Objects.requireNonNull(model);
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
        return meter.nameTooLong(place);
    }

    private static RefusedException malformed(
            StreamReadException failure, JsonParser parser, BodyText text, boolean isTable) {
        TokenStreamLocation at = failure.getLocation() == null ? parser.currentLocation() : failure.getLocation();
        String message = failure.getOriginalMessage();
        String detail;
        if (text.isExhausted() && !parser.streamReadContext().inRoot()) {
            detail = "The JSON is cut off at " + where(at)
                    + ". Send the whole of it, with every bracket and quote closed.";
        } else if (parser.streamReadContext().inRoot() && isTable) {
            detail = "The body is a table, not JSON. Send it with Content-Type: text/csv.";
        } else {
            detail = "The body is not valid JSON at " + where(at) + ". " + cause(message);
        }
        String pointer = parser.streamReadContext().pathAsPointer().toString();
        return new RefusedException(
                RefusedException.Reason.UNREADABLE,
                new Fault.Place(pointer, (long) at.getLineNr(), at.getColumnNr()),
                detail);
    }

    /** The parser's message, without its advice to programmers. */
    private static String cause(String message) {
        if (message.contains("comment")) {
            return "JSON has no comments. Remove them.";
        }
        if (message.startsWith("Unexpected character ('}'") || message.startsWith("Unexpected character (']'")) {
            return "A value is missing before the closing bracket, or there is a comma too many.";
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
