package io.skipfree.api.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.skipfree.formats.simulation.Attachment;
import io.skipfree.jobs.Jobs;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Spool;
import io.skipfree.jobs.Upload;
import io.skipfree.model.Words;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.zip.ZipException;
import org.apache.commons.fileupload2.core.FileUploadException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** Takes a model's bytes off the wire: as the body or as a form's file, gzipped or not. */
@Component
public final class Uploads {
    /** Of the field that holds the rest of a table's request, whose baseline may name many states. */
    private static final int LONGEST_REQUEST_FIELD = 1 << 20;

    private static final String FILE_FIELD = "file";
    static final String AMOUNTS_FIELD = "amounts";
    static final String REQUEST_FIELD = "request";

    static final Set<String> SECOND_FILES = Set.of(AMOUNTS_FIELD, Attachment.ARRIVALS, Attachment.RECORDS);

    private final Jobs jobs;

    Uploads(Jobs jobs) {
        this.jobs = jobs;
    }

    /** One model, with the rest of its request if that came as a field of its own, and any second file. */
    public Upload receive(HttpServletRequest request) {
        Form form =
                receiveForm(request, FILE_FIELD, AMOUNTS_FIELD, REQUEST_FIELD, Attachment.ARRIVALS, Attachment.RECORDS);
        List<Form.Part> files = new ArrayList<>(form.files());
        Spool body = null;
        try {
            Form.Part second = secondFile(form, files);
            Form.Part rest = form.file(REQUEST_FIELD);
            if (rest != null && files.size() > 1) {
                String text = text(rest);
                String role = second == null && files.size() == 2 ? roleOfFile(text) : null;
                if (role == null) {
                    files.remove(rest);
                    form.query().add(REQUEST_FIELD, text);
                } else {
                    Form.Part other = files.remove(1 - files.indexOf(rest));
                    second = new Form.Part(role, other.contentType(), other.body());
                }
            }
            if (files.size() != 1) {
                throw unreadable(
                        files.isEmpty()
                                ? "The form has no file. Attach the model as the field \"file\"."
                                : "The form has more than one file. Send one model at a time, or its moves as the field"
                                        + " \"file\" and their costs or rewards as the field \"amounts\". A log goes"
                                        + " as \"arrivals\", and records of inspections as \"records\".");
            }
            Form.Part model = files.get(0);
            body = second == null ? model.body() : join(model.body(), second, form.query());
            return new Upload(body, model.contentType(), form.query().all());
        } catch (IOException e) {
            throw Spool.failure(e);
        } finally {
            for (Form.Part part : form.files()) {
                if (!part.body().equals(body)) {
                    part.body().close();
                }
            }
        }
    }

    /** Takes out of the files the one that goes with the model, if there is one. */
    private static Form.@Nullable Part secondFile(Form form, List<Form.Part> files) {
        List<Form.Part> seconds = files.stream()
                .filter(file -> SECOND_FILES.contains(file.field()))
                .toList();
        if (seconds.size() > 1) {
            throw unreadable("A model takes one of \"amounts\", \"arrivals\" and \"records\". The form has more.");
        }
        if (seconds.isEmpty()) {
            return null;
        }
        Form.Part second = seconds.get(0);
        if (files.size() == 1 && !second.field().equals(AMOUNTS_FIELD)) {
            throw unreadable("The form has " + Words.quote(second.field())
                    + " and no model. Attach the JSON request beside it, as the field \"request\".");
        }
        // Amounts that stand beside nothing but the rest of the request are the model.
        if (second.field().equals(AMOUNTS_FIELD) && files.size() == (form.file(REQUEST_FIELD) == null ? 1 : 2)) {
            return null;
        }
        files.remove(second);
        return second;
    }

    /** What a file must be that comes beside a request which has its own model, or null. */
    private static @Nullable String roleOfFile(String request) {
        try {
            return switch (JsonMapper.shared()
                    .readTree(request)
                    .at("/model/type")
                    .asString("")) {
                case "queue", "server-pool" -> Attachment.ARRIVALS;
                case "maintenance" -> Attachment.RECORDS;
                default -> null;
            };
        } catch (JacksonException unreadable) {
            return null;
        }
    }

    /** A job keeps one body, so two files are stored end to end. */
    private Spool join(Spool model, Form.Part second, Query query) throws IOException {
        query.add(second.field() + "At", Long.toString(model.size()));
        return jobs.spool(new SequenceInputStream(model.open(), second.body().open()));
    }

    private static String text(Form.Part request) throws IOException {
        if (request.body().size() > LONGEST_REQUEST_FIELD) {
            throw tooLong(REQUEST_FIELD, LONGEST_REQUEST_FIELD);
        }
        byte[] bytes = request.body().open().readAllBytes();
        // Apache HttpClient, which generated Java uses, sends text so, and says so.
        boolean isLatin =
                String.valueOf(request.contentType()).toUpperCase(Locale.ROOT).contains(ISO_8859_1.name());
        boolean isUtf16 = bytes.length > 0 && (bytes[0] == (byte) 0xff || bytes[0] == (byte) 0xfe);
        try {
            return (isUtf16 ? UTF_16 : isLatin ? ISO_8859_1 : UTF_8)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()
                    .replaceFirst("^\\uFEFF", "");
        } catch (CharacterCodingException e) {
            throw unreadable("The form's field \"request\" is not UTF-8. Save it as UTF-8.");
        }
    }

    /**
     * A body or a form, for the caller to close.
     *
     * @param fileFields the fields that are files even when sent as text. A form may have as many files as this names
     */
    public Form receiveForm(HttpServletRequest request, String... fileFields) {
        Form form = new Form(Query.of(request));
        try {
            fill(form, request, List.of(fileFields));

            return form;
        } catch (RuntimeException | Error e) {
            form.close();
            throw e;
        }
    }

    private void fill(Form form, HttpServletRequest request, List<String> fileFields) {
        boolean gzipped = isGzipped(request.getHeader(HttpHeaders.CONTENT_ENCODING));
        jobs.checkBodySize(request.getContentLengthLong());
        String type = request.getContentType();
        try (InputStream body = new Inflating(request.getInputStream(), gzipped, jobs::checkBodySize)) {
            if (type != null && type.toLowerCase(Locale.ROOT).startsWith(MediaType.MULTIPART_FORM_DATA_VALUE)) {
                new FormParts(jobs, form, fileFields).read(type, body);
            } else {
                form.add(new Form.Part("", type, jobs.spool(body)));
            }
        } catch (ZipException e) {
            throw unreadable(
                    "The body is not valid gzip: " + e.getMessage() + ". Compress it again, or send it plain.");
        } catch (IOException e) {
            if (ClientConnection.wasCutOff()
                    || NestedExceptionUtils.getMostSpecificCause(e) instanceof SocketTimeoutException) {
                throw unreadable("The rest of the body did not arrive in time. Send it again.");
            }
            throw unreadable(
                    e instanceof FileUploadException
                            ? "The form upload is malformed or cut off. Send the file as the body instead, or with curl -F file=@model.csv."
                            : "The body is cut off. Send the whole of it.");
        }
    }

    private static boolean isGzipped(@Nullable String encoding) {
        return switch (Objects.requireNonNullElse(encoding, "").strip().toLowerCase(Locale.ROOT)) {
            case "", "identity" -> false;
            case "gzip", "x-gzip" -> true;
            default ->
                throw new ProblemException(
                        ProblemType.UNSUPPORTED_ENCODING,
                        "Content-Encoding is " + Words.quote(String.valueOf(encoding))
                                + ". Send the body with gzip, or plain.");
        };
    }

    static ProblemException tooLong(String field, int limit) {
        return new ProblemException(
                ProblemType.TOO_LARGE,
                "The form's field " + Words.quote(field) + " is longer than the limit of " + Words.count(limit)
                        + " bytes. Attach the model as the field \"file\".");
    }

    static ProblemException unreadable(String detail) {
        return new ProblemException(ProblemType.UNREADABLE, detail);
    }
}
