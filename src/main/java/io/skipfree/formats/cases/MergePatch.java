package io.skipfree.formats.cases;

import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.ByteArrayOutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.io.JsonStringEncoder;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/**
 * JSON merge patch, RFC 7396, on compact UTF-8. Values are copied as bytes, so numbers keep their spelling and a large
 * array costs no objects.
 */
public final class MergePatch {
    /** Reads and writes the infinities that forbid an action. */
    static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .disable(TokenStreamFactory.Feature.INTERN_PROPERTY_NAMES)
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
                    .build())
            .build();

    private static final TypeReference<Map<String, Object>> OBJECT = new TypeReference<>() {};

    /** One value's bytes. */
    private record Slice(byte[] bytes, int from, int to) {
        boolean isObject() {
            return bytes[from] == '{';
        }

        boolean isNull() {
            return bytes[from] == 'n';
        }
    }

    private MergePatch() {}

    public static byte[] apply(byte[] target, byte[] patch) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(target.length + patch.length);
        merge(new Slice(target, 0, target.length), new Slice(patch, 0, patch.length), "", out);
        return out.toByteArray();
    }

    public static Map<String, Object> plain(byte[] object) {
        return MAPPER.readValue(object, OBJECT);
    }

    private static void merge(@Nullable Slice target, Slice patch, String pointer, ByteArrayOutputStream out) {
        if (!patch.isObject()) {
            copy(patch, out);
            return;
        }
        Map<String, Slice> changes = fields(patch, pointer);
        Map<String, Slice> kept = target != null && target.isObject() ? fields(target, pointer) : Map.of();
        Map<String, Slice> all = new LinkedHashMap<>(kept);
        all.putAll(changes);
        out.write('{');
        int start = out.size();
        all.forEach((key, value) -> {
            boolean isChanged = changes.containsKey(key);
            if (isChanged && value.isNull()) {
                return;
            }
            if (out.size() > start) {
                out.write(',');
            }
            out.write('"');
            out.writeBytes(JsonStringEncoder.getInstance().quoteAsUTF8(key));
            out.write('"');
            out.write(':');
            if (isChanged) {
                merge(kept.get(key), value, pointer + Fault.Place.step(key), out);
            } else {
                copy(value, out);
            }
        });
        out.write('}');
    }

    private static void copy(Slice value, ByteArrayOutputStream out) {
        out.write(value.bytes(), value.from(), value.to() - value.from());
    }

    /** With no white space, a value ends one byte before the next key starts, or at the closing brace. */
    private static Map<String, Slice> fields(Slice object, String pointer) {
        Map<String, Slice> fields = new LinkedHashMap<>();
        try (JsonParser parser = MAPPER.createParser(object.bytes(), object.from(), object.to() - object.from())) {
            parser.nextToken();
            long origin = parser.currentTokenLocation().getByteOffset() - object.from();
            for (JsonToken token = parser.nextToken(); token == JsonToken.PROPERTY_NAME; ) {
                String key = parser.currentName();
                parser.nextToken();
                int from = (int) (parser.currentTokenLocation().getByteOffset() - origin);
                parser.skipChildren();
                token = parser.nextToken();
                int to = token == JsonToken.PROPERTY_NAME
                        ? (int) (parser.currentTokenLocation().getByteOffset() - origin)
                        : object.to();
                if (fields.put(key, new Slice(object.bytes(), from, to - 1)) != null) {
                    throw new RefusedException(
                            RefusedException.Reason.INVALID,
                            Fault.Place.pointer(pointer + Fault.Place.step(key)),
                            Words.quote(key) + " is given twice. Give it once.");
                }
            }
        }
        return fields;
    }
}
