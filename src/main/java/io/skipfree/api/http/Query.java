package io.skipfree.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.model.Words;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A request's parameters, from its query string alone. The servlet API's own would also look in the body. */
public final class Query {
    /** These may be given many times, and then have a line for each value. */
    private static final Set<String> REPEATABLE = Set.of("where");

    private final Map<String, String> values = new LinkedHashMap<>();

    private Query() {}

    public static Query of(HttpServletRequest request) {
        Query query = new Query();
        for (String pair :
                Objects.requireNonNullElse(request.getQueryString(), "").split("&", -1)) {
            if (!pair.isEmpty()) {
                String[] parts = pair.split("=", 2);
                query.add(decode(parts[0]), parts.length > 1 ? decode(parts[1]) : "");
            }
        }
        return query;
    }

    public void add(String name, String value) {
        if (REPEATABLE.contains(name)) {
            values.merge(name, value, (earlier, later) -> earlier + "\n" + later);
        } else if (values.put(name, value) != null) {
            throw wrong("The parameter " + Words.quote(name) + " is given twice. Give it once.");
        }
    }

    public Map<String, String> all() {
        return Collections.unmodifiableMap(values);
    }

    public Query allowOnly(String... names) {
        for (String name : values.keySet()) {
            if (!List.of(names).contains(name)) {
                throw wrong("There is no query parameter " + Words.quote(name) + ". The parameters are "
                        + String.join(", ", names) + ".");
            }
        }
        return this;
    }

    public @Nullable String text(String name) {
        return values.get(name);
    }

    public @Nullable String oneOf(String name, List<String> choices) {
        String text = values.get(name);
        if (text != null && !choices.contains(text)) {
            throw wrong(Words.quote(name) + " is " + Words.quote(text) + ", but must be one of "
                    + String.join(", ", choices) + ".");
        }
        return text;
    }

    public int whole(String name, int least, int most, int usual) {
        String text = values.get(name);
        if (text == null) {
            return usual;
        }
        long value = text.matches("\\d{1,18}") ? Long.parseLong(text) : Long.MIN_VALUE;
        if (value < least || value > most) {
            throw wrong(Words.quote(name) + " is " + Words.quote(text) + ", but must be a whole number from " + least
                    + " to " + most + ".");
        }
        return (int) value;
    }

    /** Where a list of the newest first goes on from. */
    public long cursor() {
        String text = values.get("cursor");
        if (text != null && !text.matches("c\\d{1,18}")) {
            throw wrong(
                    "The cursor " + Words.quote(text) + " is not one of ours. Use nextCursor from the page before.");
        }
        return text == null ? Long.MAX_VALUE : Long.parseLong(text.substring(1));
    }

    /** The text that {@link #cursor} reads, or null after the last page. */
    public static @Nullable String cursorOf(@Nullable Long next) {
        return next == null ? null : "c" + next;
    }

    /** The length of a page of jobs or batches. */
    public int listLimit() {
        return whole("limit", 1, 100, 20);
    }

    /** The rows of a table to skip. */
    public int offset() {
        return whole("offset", 0, Integer.MAX_VALUE, 0);
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException e) {
            throw wrong(Words.quote(text) + " is not valid in a query string. Write a percent sign as %25.");
        }
    }

    private static ProblemException wrong(String detail) {
        return new ProblemException(ProblemType.BAD_PARAMETER, detail);
    }
}
