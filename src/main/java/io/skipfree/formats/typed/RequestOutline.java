package io.skipfree.formats.typed;

import io.skipfree.formats.ReadLimits;
import io.skipfree.formats.json.JsonDocument;
import io.skipfree.formats.json.JsonInput;
import io.skipfree.formats.text.BodyText;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Faults;
import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * A JSON request as plain JSON, to fill a form with. Its encoding, comments and other liberties are read as a job's are.
 * Nothing is checked but that no key is given twice, as a form could show only one of them.
 *
 * @param request its fields, or null if the file is no JSON object
 * @param tooLarge the fields that are left out for their size, such as a listed model
 */
public record RequestOutline(@Nullable Map<String, Object> request, List<String> tooLarge) {
    private static final int MOST_VALUES = 200_000;
    private static final int CHARACTERS_PER_VALUE = 16;

    /** A number here is a name, and 1.0 is not the name 1. */
    private static final Pattern NAMES = Pattern.compile(
            ".*/name|/(baseline|options/initialPolicy)/(runs|states|default|\\d).*|/model/(root|referenceState)");

    /** Here an array of one is a list. Elsewhere it is a scalar, as R writes them. */
    private static final Pattern LISTS =
            Pattern.compile("/model/.*|/baseline|/options/initialPolicy|/vary/values|/simulate/arrivals");

    public static RequestOutline read(InputStream body, @Nullable String contentType) throws IOException {
        Faults faults = new Faults();
        RequestOutline outline;
        try {
            outline = JsonDocument.read(
                    new BodyText(body, contentType, new ArrayList<>()),
                    new Meter(ReadLimits.DEFAULT, SizeGuard.NONE),
                    faults,
                    in -> new Copier(in).request());
        } catch (RefusedException other) {
            // A table, a program, or JSON whose fault a check will tell.
            return new RequestOutline(null, List.of());
        }
        faults.throwIfAny();
        return outline;
    }

    private static final class Copier {
        private final JsonInput in;
        private final JsonParser parser;
        private long size;

        Copier(JsonInput in) {
            this.in = in;
            this.parser = in.parser();
        }

        RequestOutline request() {
            if (parser.currentToken() != JsonToken.START_OBJECT) {
                parser.skipChildren();
                return new RequestOutline(null, List.of());
            }
            Map<String, Object> request = new LinkedHashMap<>();
            List<String> tooLarge = new ArrayList<>();
            long kept = 0;
            while (in.nextKey()) {
                size = kept;
                String key = copyField(request);
                if (size <= MOST_VALUES) {
                    kept = size;
                } else if (tooLarge.size() < Faults.MOST) {
                    request.remove(key);
                    tooLarge.add(key);
                }
            }
            return new RequestOutline(request, tooLarge);
        }

        private String copyField(Map<String, Object> fields) {
            String key = parser.currentName();
            if (fields.containsKey(key)) {
                in.repeatedKey(key);
            }
            size += key.length() / CHARACTERS_PER_VALUE;
            parser.nextToken();
            Object value = value();
            if (value != null && size <= MOST_VALUES) {
                fields.put(key, value);
            }
            return key;
        }

        /** The parser's limit on nesting bounds the recursion. */
        private @Nullable Object value() {
            if (++size > MOST_VALUES) {
                parser.skipChildren();
                return null;
            }
            return switch (parser.currentToken()) {
                case START_OBJECT -> object();
                case START_ARRAY -> array();
                case VALUE_TRUE, VALUE_FALSE -> Boolean.valueOf(parser.getBooleanValue());
                case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
                    Double.isFinite(parser.getDoubleValue()) && !isName() ? parser.getNumberValue() : text();
                case VALUE_STRING -> text();
                default -> null;
            };
        }

        private boolean isName() {
            return parser.currentToken() == JsonToken.VALUE_NUMBER_FLOAT
                    && NAMES.matcher(in.pointer()).matches();
        }

        private String text() {
            size += parser.getStringLength() / CHARACTERS_PER_VALUE;
            return parser.getString();
        }

        private Map<String, Object> object() {
            Map<String, Object> fields = new LinkedHashMap<>();
            while (in.nextKey()) {
                copyField(fields);
            }
            return fields;
        }

        private @Nullable Object array() {
            List<@Nullable Object> elements = new ArrayList<>();
            while (in.nextElement()) {
                Object element = value();
                if (size <= MOST_VALUES) {
                    elements.add(element);
                }
            }
            boolean isScalar = elements.size() == 1
                    && !(elements.get(0) instanceof Map || elements.get(0) instanceof List)
                    && !LISTS.matcher(in.pointer()).matches();
            return isScalar ? elements.get(0) : elements;
        }
    }
}
