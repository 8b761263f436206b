package io.skipfree.formats;

import io.skipfree.formats.json.JsonModel;
import io.skipfree.formats.json.JsonRequest;
import io.skipfree.formats.logs.AttachedFile;
import io.skipfree.formats.program.ProgramText;
import io.skipfree.formats.request.QueryValues;
import io.skipfree.formats.request.RequestSettings;
import io.skipfree.formats.table.Misfits;
import io.skipfree.formats.table.ModelHeader;
import io.skipfree.formats.table.TableFile;
import io.skipfree.formats.table.TableRequest;
import io.skipfree.formats.text.BodyText;
import io.skipfree.formats.text.Encoding;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Faults;
import io.skipfree.model.SizeGuard;
import io.skipfree.model.source.Budget;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a request, as JSON, a table or a program, into a model that is ready to solve. */
public final class RequestReader {
    private static final Pattern JSON_TYPE = Pattern.compile("(?i)\\s*[^;]*[/+]json\\s*(;.*)?");
    private static final Pattern TABLE_TYPE = Pattern.compile("(?i)[^;]*(csv|separated-values|excel).*");
    private static final String COMMENTS = "\\s*+(?:(?:(?://|#).*+|/\\*(?s:.*?)\\*/)\\s*+){0,200}+";
    private static final Pattern PLAINLY_JSON = Pattern.compile(COMMENTS + "\\{" + COMMENTS + "\"");
    private static final Pattern LIKE_JSON = Pattern.compile(COMMENTS + "['\"]?[{\\[]");

    private RequestReader() {}

    /**
     * Reads the body as a stream, and leaves it open. Whatever the stream or the guard throws passes through, though
     * the guard's refusal of a template gains that template's advice.
     *
     * @param body with any content encoding already undone. It holds two files end to end if the parameter {@code
     *     amountsAt}, {@code arrivalsAt} or {@code recordsAt} says at which byte the second starts
     * @param contentType decides the format if it names JSON; otherwise a body that is plainly JSON is JSON
     * @param query the parameters of the query string, each of which must be one that a request takes
     * @param guard is asked before memory is taken, and now and then while a listed model is built
     * @throws RefusedException if the request cannot become a job
     */
    public static SolveRequest read(
            InputStream body,
            @Nullable String contentType,
            Map<String, String> query,
            ReadLimits limits,
            SizeGuard guard)
            throws IOException {
        return parse(body, contentType, query, limits, guard).build(budget(limits, guard));
    }

    /** As {@link #read}, but leaves a template's model unbuilt. The guard has heard its whole size, if that is known. */
    public static CheckedRequest check(
            InputStream body,
            @Nullable String contentType,
            Map<String, String> query,
            ReadLimits limits,
            SizeGuard guard)
            throws IOException {
        return parse(body, contentType, query, limits, guard).fitted(budget(limits, guard));
    }

    private static Budget budget(ReadLimits limits, SizeGuard guard) {
        return new Budget(() -> {}, guard, limits.ofModels());
    }

    /** As {@link #check}, but leaves a template unfitted too, so that the work is in proportion to the body. */
    public static CheckedRequest parse(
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
        JsonRequest.readBesideModel(settings, meter, faults);
        QueryValues given = settings.query();
        String charset = given.text("charset");
        String declared = charset == null ? contentType : ";charset=" + charset;
        long amountsAt = given.amountsAt();
        TableRequest.Opener second = amountsAt < 0
                ? null
                : () -> TableFile.open(
                        body, charset == null ? null : declared, given.text("amountsSheet"), meter, warnings);
        long secondAt = Math.max(amountsAt, AttachedFile.attach(body, given, settings.simulation, meter));
        PushbackInputStream first =
                new PushbackInputStream(secondAt < 0 ? body : new Prefix(body, secondAt), Encoding.SIGNATURE_BYTES);
        TableRequest table = new TableRequest(settings, meter, faults, warnings);
        if (Encoding.isZip(first)) {
            try (TableFile workbook = TableFile.open(first, null, given.text("sheet"), meter, warnings)) {
                return table.read(workbook, second);
            }
        }
        BodyText text = new BodyText(first, declared, warnings);
        if (text.head().isBlank() && !text.continuesPastHead()) {
            throw Encoding.emptyBody();
        }
        String type = contentType == null ? "" : contentType;
        if (!PLAINLY_JSON.matcher(text.head()).lookingAt()
                && ProgramText.isIn(text.head(), type, given.text("fileName"))) {
            given.refuseThoseOfTables();
            return JsonModel.ofProgram(ProgramText.read(text, meter), settings, faults, warnings);
        }
        if (!isJson(type, text.head())) {
            return table.read(TableFile.of(text, given.text("sheet")), second);
        }
        given.refuseThoseOfTables();
        return JsonRequest.read(text, settings, meter, faults, warnings);
    }

    private static boolean isJson(String contentType, String head) {
        if (PLAINLY_JSON.matcher(head).lookingAt()) {
            return true;
        }
        if (JSON_TYPE.matcher(contentType).matches()) {
            if (ModelHeader.isIn(head)) {
                throw Encoding.unreadable("The body is a table, not JSON. Send it with Content-Type: text/csv.");
            }
            Misfits.refuseOtherLanguages(head);
            return true;
        }
        return !TABLE_TYPE.matcher(contentType).matches()
                && (head.isBlank() || LIKE_JSON.matcher(head).lookingAt())
                && !ModelHeader.isIn(head);
    }

    /** The first bytes of a stream. */
    private static final class Prefix extends InputStream {
        private final InputStream whole;
        private long left;

        Prefix(InputStream whole, long length) {
            this.whole = whole;
            left = length;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = left == 0 && length > 0 ? -1 : whole.read(into, offset, (int) Math.min(length, left));
            left -= Math.max(count, 0);
            return count;
        }
    }
}
