package io.skipfree.api.http;

import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code Idempotency-Key} header. Its IETF draft writes a key in quotes, and most clients leave it bare. */
public final class IdempotencyKey {
    private static final Pattern KEY = Pattern.compile("[ -~]{1,255}");

    /** A string of RFC 8941. */
    private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"\\\\]|\\\\[\"\\\\])*+\"");

    /** What a proxy makes of two headers. */
    private static final Pattern JOINED = Pattern.compile(QUOTED + "\\s*,.*");

    private IdempotencyKey() {}

    /** The key without its quotes, or null. */
    public static @Nullable String of(HttpServletRequest request) {
        List<String> given = Collections.list(request.getHeaders("Idempotency-Key"));
        if (given.isEmpty()) {
            return null;
        }
        String text = given.get(0);
        if (given.size() > 1 || JOINED.matcher(text).matches()) {
            throw new ProblemException(ProblemType.BAD_PARAMETER, "Idempotency-Key is given twice. Give it once.");
        }
        String key = QUOTED.matcher(text).matches()
                ? text.substring(1, text.length() - 1).replaceAll("\\\\(.)", "$1")
                : text;
        if (!KEY.matcher(key).matches()) {
            throw new ProblemException(
                    ProblemType.BAD_PARAMETER,
                    "Idempotency-Key must be 1 to 255 printable ASCII characters, such as a UUID.");
        }
        return key;
    }
}
