package io.skipfree.api.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.skipfree.formats.TableWriter;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.model.Words;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** The forms in which rows are served. Of those that a caller likes equally, the first is chosen. */
public enum TableFormat {
    JSON,
    CSV,
    XLSX;

    public static final int LARGEST_PAGE = 10_000;

    private static final int USUAL_PAGE = 1000;
    private static final int LONGEST_STEM = 80;
    private static final Pattern NOT_IN_FILE_NAMES = Pattern.compile("[\\p{C}\\\\/:*?\"<>|%]|^\\.");

    /** From the parameter {@code format}, or else from the Accept header. */
    public static TableFormat of(Query query, HttpServletRequest request, HttpServletResponse response) {
        response.addHeader(HttpHeaders.VARY, HttpHeaders.ACCEPT);
        String label =
                query.oneOf("format", Stream.of(values()).map(Words::label).toList());
        if (label != null) {
            return valueOf(label.toUpperCase(Locale.ROOT));
        }
        List<MediaType> accepted;
        try {
            accepted = MediaType.parseMediaTypes(Collections.list(request.getHeaders(HttpHeaders.ACCEPT)));
        } catch (InvalidMediaTypeException e) {
            throw notAcceptable();
        }
        TableFormat best = JSON;
        for (TableFormat format : values()) {
            if (preference(accepted, format.type()) > preference(accepted, best.type())) {
                best = format;
            }
        }
        if (!accepted.isEmpty() && preference(accepted, best.type()) == 0) {
            throw notAcceptable();
        }
        return best;
    }

    /** JSON comes in pages. A file has every row unless {@code limit} is given. */
    public int limit(Query query) {
        return this == JSON
                ? query.whole("limit", 1, LARGEST_PAGE, USUAL_PAGE)
                : query.whole("limit", 1, Integer.MAX_VALUE, Integer.MAX_VALUE);
    }

    /** Begins a file to save. {@code stem} may be a user's text: what cannot stand in a file's name is replaced. */
    public OutputStream download(HttpServletResponse response, String stem) {
        String safe = NOT_IN_FILE_NAMES.matcher(stem).replaceAll("_");
        String name = safe.substring(
                        0, safe.offsetByCodePoints(0, Math.min(LONGEST_STEM, safe.codePointCount(0, safe.length()))))
                + "." + Words.label(this);
        ContentDisposition.Builder file = ContentDisposition.attachment();
        response.setContentType(type().toString());
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                (US_ASCII.newEncoder().canEncode(name) ? file.filename(name) : file.filename(name, UTF_8))
                        .build()
                        .toString());
        try {
            return response.getOutputStream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private MediaType type() {
        return switch (this) {
            case JSON -> MediaType.APPLICATION_JSON;
            case CSV -> new MediaType("text", "csv", UTF_8);
            case XLSX -> MediaType.valueOf(TableWriter.WORKBOOK_TYPE);
        };
    }

    /** The quality of the most exact range that covers the type, raised a little so that exactness breaks ties. */
    private static double preference(List<MediaType> accepted, MediaType type) {
        return accepted.stream()
                .filter(range -> range.includes(type))
                .max(Comparator.comparingInt(TableFormat::exactness))
                .map(range -> range.getQualityValue() * (1 + 1e-6 * exactness(range)))
                .orElse(0.0);
    }

    private static int exactness(MediaType range) {
        return (range.isWildcardType() ? 0 : 1) + (range.isWildcardSubtype() ? 0 : 1);
    }

    private static ProblemException notAcceptable() {
        return new ProblemException(
                ProblemType.NOT_ACCEPTABLE,
                "Set Accept to application/json or text/csv, or add format=xlsx for a workbook.");
    }
}
