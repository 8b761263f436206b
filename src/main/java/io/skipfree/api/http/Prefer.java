package io.skipfree.api.http;

import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;

/** The {@code Prefer} header of RFC 7240. */
public final class Prefer {
    private static final Pattern QUOTED_OR_COMMA = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"?|,");
    private static final Pattern NAMED_WAIT = Pattern.compile("(?is)\\s*wait\\s*(?:[=;].*)?");
    private static final Pattern SECONDS =
            Pattern.compile("(?is)\\s*wait\\s*=\\s*(\"?)(\\d+(?:\\.\\d+)?)\\1\\s*(?:;.*)?");

    private Prefer() {}

    /**
     * What a route returns for something that may be waited for: the reply, or a future of it. Only a caller who really
     * waits pays for an asynchronous dispatch.
     *
     * @param await gives the thing when it finishes or the time is up, or at once if too many are waiting
     */
    @SuppressWarnings("FutureReturnValueIgnored") // Spring MVC takes the future.
    public static <T> Object reply(
            HttpServletRequest request,
            Duration longest,
            T now,
            Predicate<T> isFinished,
            Function<Duration, CompletableFuture<T>> await,
            Function<T, ResponseEntity<?>> render) {
        Duration wait = waitOf(Collections.list(request.getHeaders("Prefer")), longest);
        if (wait == null) {
            return render.apply(now);
        }
        Function<T, ResponseEntity<?>> applied =
                latest -> with(render.apply(latest), "Preference-Applied", "wait=" + wait.toSeconds());
        if (wait.isZero() || isFinished.test(now)) {
            return applied.apply(now);
        }
        CompletableFuture<T> later = await.apply(wait);
        if (!later.isDone() || later.isCompletedExceptionally()) {
            return later.thenApply(applied);
        }
        T latest = later.join();
        // A crowd that was turned away must not go on to fill the server with idle connections.
        return isFinished.test(latest)
                ? applied.apply(latest)
                : with(render.apply(latest), HttpHeaders.CONNECTION, "close");
    }

    private static ResponseEntity<?> with(ResponseEntity<?> reply, String header, String value) {
        return ResponseEntity.status(reply.getStatusCode())
                .headers(reply.getHeaders())
                .header(header, value)
                .body(reply.getBody());
    }

    /**
     * The wait asked for, in whole seconds up to the limit, or null. As the RFC says, only the first counts, what follows
     * a semicolon is a parameter and no preference, and what is not understood is ignored.
     */
    static @Nullable Duration waitOf(List<String> headers, Duration longest) {
        return headers.stream()
                .flatMap(header -> preferences(header).stream())
                .filter(NAMED_WAIT.asMatchPredicate())
                .findFirst()
                .map(SECONDS::matcher)
                .filter(Matcher::matches)
                .map(wait -> Duration.ofSeconds(
                        Math.min((long) Math.ceil(Double.parseDouble(wait.group(2))), longest.toSeconds())))
                .orElse(null);
    }

    /** Splits at the commas that are not in quotes. */
    private static List<String> preferences(String header) {
        List<String> preferences = new ArrayList<>();
        int start = 0;
        for (Matcher next = QUOTED_OR_COMMA.matcher(header); next.find(); ) {
            if (next.group().equals(",")) {
                preferences.add(header.substring(start, next.start()));
                start = next.end();
            }
        }
        preferences.add(header.substring(start));
        return preferences;
    }
}
