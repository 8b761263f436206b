package io.skipfree.formats.json;

import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Reads a template's parameters into maps, lists, strings, numbers, booleans and nulls. */
public final class PlainValues {
    private static final int MOST_VALUES = 1_000_000;
    private static final int BYTES_PER_VALUE = 160;
    private static final int LONGEST_WHOLE_NUMBER = 18;

    private final JsonInput in;
    private int count;

    public PlainValues(JsonInput in) {
        this.in = in;
    }

    /** The parser's limit on nesting bounds the recursion. */
    public @Nullable Object read() {
        if (++count > MOST_VALUES) {
            throw new RefusedException(
                    RefusedException.Reason.TOO_LARGE,
                    Fault.Place.pointer("/model"),
                    "A template's parameters may hold at most " + Words.count(MOST_VALUES)
                            + " values. Send a model with more in the explicit form.");
        }
        in.meter().scratch(BYTES_PER_VALUE);
        JsonToken token = in.parser().currentToken();
        return switch (token) {
            case START_OBJECT -> object();
            case START_ARRAY -> array();
            case VALUE_STRING -> in.length() == 0 || in.expectName("the text") ? text() : "?";
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(token);
            case VALUE_TRUE, VALUE_FALSE -> Boolean.valueOf(token == JsonToken.VALUE_TRUE);
            default -> null;
        };
    }

    /** The current key or string, which the parser has kept within bounds. */
    public String text() {
        in.meter().scratch(2L * in.length());
        return in.parser().getString();
    }

    private Number number(JsonToken token) {
        if (token == JsonToken.VALUE_NUMBER_INT && in.length() <= LONGEST_WHOLE_NUMBER) {
            return in.parser().getNumberValue();
        }
        return in.number(in.key());
    }

    private Map<String, @Nullable Object> object() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        while (in.nextKey()) {
            String key = text();
            if (fields.containsKey(key)) {
                in.repeatedKey(key);
            }
            in.parser().nextToken();
            fields.put(key, read());
        }
        return fields;
    }

    private List<@Nullable Object> array() {
        List<@Nullable Object> elements = new ArrayList<>();
        while (in.nextElement()) {
            elements.add(read());
        }
        return elements;
    }
}
