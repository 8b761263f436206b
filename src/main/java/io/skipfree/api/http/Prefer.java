package io.skipfree.api.http;

import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code Prefer} header of RFC 7240. */
public final class Prefer {
    private static final Pattern WAIT =
            Pattern.compile("(?i)(?:^|[,;])\\s*wait\\s*=\\s*\"?(\\d+(?:\\.\\d+)?)\"?\\s*(?:$|[,;])");

    private Prefer() {}

    /** The wait asked for, in whole seconds up to the limit, or null. As the RFC says, what is not understood is ignored. */
    public static @Nullable Duration waitOf(List<String> headers, Duration longest) {
        Matcher wait = WAIT.matcher(String.join(",", headers));
        return wait.find()
                ? Duration.ofSeconds(Math.min((long) Math.ceil(Double.parseDouble(wait.group(1))), longest.toSeconds()))
                : null;
    }
}
