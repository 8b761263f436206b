package io.skipfree.jobs.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import java.util.Map;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** JSON in the database. It has a mapper of its own, so that no setting of the web layer changes a stored format. */
public final class StoredJson {
    /** The version of everything that this release stores. See "Stored formats" in {@code docs/operations.md}. */
    public static final int FORMAT = 3;

    private static final JsonMapper MAPPER = JsonMapper.builder()
            .changeDefaultPropertyInclusion(inclusion -> inclusion.withValueInclusion(JsonInclude.Include.NON_NULL))
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private StoredJson() {}

    public static byte[] bytes(Object value) {
        return MAPPER.writeValueAsBytes(value);
    }

    /** Goes through UTF-8 so that NUL and unpaired surrogates are escaped, as no text column can hold them. */
    static String text(Object value) {
        return new String(bytes(value), UTF_8);
    }

    /** A record as maps, lists and scalars. */
    public static Map<String, Object> plain(Object value) {
        return MAPPER.convertValue(value, new TypeReference<>() {});
    }

    /** An object as maps, lists and scalars. */
    public static Map<String, Object> object(byte[] json) {
        return MAPPER.readValue(json, new TypeReference<>() {});
    }

    public static <T> T read(byte[] json, Class<T> type) {
        return MAPPER.readValue(json, type);
    }

    public static <T> T read(String json, Class<T> type) {
        return MAPPER.readValue(json, type);
    }

    public static void checkFormat(int format) {
        if (format > FORMAT) {
            throw new ProblemException(
                    ProblemType.NEWER_FORMAT,
                    "The job is stored in format " + format + ", and this replica reads up to " + FORMAT
                            + ". Try again when the upgrade has finished.");
        }
    }
}
