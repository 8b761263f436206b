package io.skipfree.formats;

import io.skipfree.formats.json.JsonRequest;
import io.skipfree.formats.json.RequestSettings;
import io.skipfree.formats.table.ModelHeader;
import io.skipfree.formats.table.TableRequest;
import io.skipfree.formats.text.BodyText;
import io.skipfree.formats.text.Encoding;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Faults;
import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a request, as JSON or as a CSV table, into a model that is ready to solve. */
public final class RequestReader {
    private static final Pattern JSON_TYPE = Pattern.compile("(?i)\\s*[^;]*[/+]json\\s*(;.*)?");
    private static final Pattern TABLE_TYPE = Pattern.compile("(?i)[^;]*(csv|separated-values|excel).*");
    private static final Pattern PLAINLY_JSON = Pattern.compile("\\s*+\\{\\s*+\"");
    private static final Pattern LIKE_JSON = Pattern.compile("\\s*+['\"]?[{\\[]");

    private RequestReader() {}

    /**
     * Reads the body as a stream, and leaves it open. Whatever the stream or the guard throws passes through unchanged.
     *
     * @param body with any content encoding already undone
     * @param contentType decides the format if it names JSON; otherwise a body that is plainly JSON is JSON
     * @param query the parameters of the query string, each of which must be one that a request takes
     * @param guard is asked before memory is taken
     * @throws RefusedException if the request cannot become a job
     */
    public static SolveRequest read(
            InputStream body,
            @Nullable String contentType,
            Map<String, String> query,
            ReadLimits limits,
            SizeGuard guard)
            throws IOException {
        List<String> warnings = new ArrayList<>();
        Faults faults = new Faults();
        Meter meter = new Meter(limits, guard);
        RequestSettings settings = new RequestSettings(query, meter, faults);
        BodyText text = new BodyText(body, contentType, warnings);
        if (text.head().isBlank() && !text.continuesPastHead()) {
            throw Encoding.emptyBody();
        }
        return isJson(contentType == null ? "" : contentType, text.head())
                ? JsonRequest.read(
                        text,
                        !PLAINLY_JSON.matcher(text.head()).lookingAt() && ModelHeader.isIn(text.head()),
                        settings,
                        meter,
                        faults,
                        warnings)
                : TableRequest.read(text, settings, meter, faults, warnings);
    }

    private static boolean isJson(String contentType, String head) {
        if (JSON_TYPE.matcher(contentType).matches()
                || PLAINLY_JSON.matcher(head).lookingAt()) {
            return true;
        }
        return !TABLE_TYPE.matcher(contentType).matches()
                && (head.isBlank() || LIKE_JSON.matcher(head).lookingAt())
                && !ModelHeader.isIn(head);
    }
}
