package io.skipfree.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skipfree.jobs.Jobs;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Spool;
import io.skipfree.jobs.Upload;
import io.skipfree.model.Words;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.ZipException;
import org.apache.tomcat.util.http.fileupload.FileItemIterator;
import org.apache.tomcat.util.http.fileupload.FileItemStream;
import org.apache.tomcat.util.http.fileupload.FileUpload;
import org.apache.tomcat.util.http.fileupload.FileUploadException;
import org.apache.tomcat.util.http.fileupload.InvalidFileNameException;
import org.apache.tomcat.util.http.fileupload.MultipartStream;
import org.apache.tomcat.util.http.fileupload.UploadContext;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/** Takes a model's bytes off the wire: as the body or as a form's file, gzipped or not. */
@Component
public final class Uploads {
    private static final int MOST_PARTS = 20;
    private static final int LONGEST_FIELD = 1 << 14;
    private static final String FILE_FIELD = "file";

    private final Jobs jobs;

    Uploads(Jobs jobs) {
        this.jobs = jobs;
    }

    public Upload receive(HttpServletRequest request) {
        Query query = Query.of(request);
        boolean gzipped = isGzipped(request.getHeader(HttpHeaders.CONTENT_ENCODING));
        jobs.checkBodySize(request.getContentLengthLong());
        String type = request.getContentType();
        try (InputStream body = new Inflating(request.getInputStream(), gzipped, jobs::checkBodySize)) {
            return type != null && type.toLowerCase(Locale.ROOT).startsWith(MediaType.MULTIPART_FORM_DATA_VALUE)
                    ? fromForm(body, type, query)
                    : new Upload(jobs.spool(body), type, query.all());
        } catch (ZipException e) {
            throw unreadable(
                    "The body is not valid gzip: " + e.getMessage() + ". Compress it again, or send it plain.");
        } catch (FileUploadException | MultipartStream.MalformedStreamException | InvalidFileNameException e) {
            throw unreadable(
                    "The form upload is malformed or cut off. Send the file as the body instead, or with curl -F file=@model.csv.");
        } catch (IOException e) {
            throw unreadable(
                    e.getCause() instanceof SocketTimeoutException
                            ? "The rest of the body did not arrive in time. Send it again."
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

    /** The form's other fields count as query parameters. Forms send the blank ones too. */
    private Upload fromForm(InputStream body, String type, Query query) throws IOException {
        FileUpload parser = new FileUpload();
        parser.setHeaderEncoding(UTF_8.name());
        parser.setPartHeaderSizeMax(LONGEST_FIELD);
        FileItemIterator parts = parser.getItemIterator(new Form(type, body));
        Spool file = null;
        String fileType = null;
        try {
            for (int count = 1; parts.hasNext(); count++) {
                FileItemStream part = parts.next();
                if (count > MOST_PARTS) {
                    throw new ProblemException(
                            ProblemType.TOO_LARGE, "A form may have " + MOST_PARTS + " fields at most.");
                } else if (part.isFormField() && !FILE_FIELD.equals(part.getFieldName())) {
                    addField(part, query);
                } else if (file != null) {
                    throw unreadable("The form has more than one file. Send one model at a time.");
                } else {
                    fileType = part.getContentType();
                    try (InputStream content = new Inflating(part.openStream(), false, jobs::checkBodySize)) {
                        file = jobs.spool(content);
                    }
                }
            }
            if (file == null) {
                throw unreadable("The form has no file. Attach the model as the field \"file\".");
            }
            return new Upload(file, fileType, query.all());
        } catch (IOException | RuntimeException | Error e) {
            if (file != null) {
                file.close();
            }
            throw e;
        }
    }

    private static void addField(FileItemStream part, Query query) throws IOException {
        byte[] value = part.openStream().readNBytes(LONGEST_FIELD + 1);
        if (value.length > LONGEST_FIELD) {
            throw new ProblemException(
                    ProblemType.TOO_LARGE,
                    "The form's field " + Words.quote(part.getFieldName()) + " is longer than the limit of "
                            + Words.count(LONGEST_FIELD) + " bytes. Attach the model as the field \"file\".");
        }
        if (value.length > 0) {
            query.add(part.getFieldName(), new String(value, UTF_8));
        }
    }

    private static ProblemException unreadable(String detail) {
        return new ProblemException(ProblemType.UNREADABLE, detail);
    }

    private record Form(String type, InputStream body) implements UploadContext {
        @Override
        public long contentLength() {
            return -1;
        }

        @Override
        public String getCharacterEncoding() {
            return UTF_8.name();
        }

        @Override
        public String getContentType() {
            return type;
        }

        @Override
        public InputStream getInputStream() {
            return body;
        }
    }
}
