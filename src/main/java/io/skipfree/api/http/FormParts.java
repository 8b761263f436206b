package io.skipfree.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skipfree.jobs.Jobs;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.model.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.apache.commons.fileupload2.core.DiskFileItem;
import org.apache.commons.fileupload2.core.DiskFileItemFactory;
import org.apache.commons.fileupload2.core.FileItemInput;
import org.apache.commons.fileupload2.core.FileItemInputIterator;
import org.apache.commons.fileupload2.core.RequestContext;
import org.apache.commons.fileupload2.jakarta.servlet6.JakartaServletFileUpload;
import org.jspecify.annotations.Nullable;

/** Sorts the parts of a multipart body into a form's files and its fields, which count as query parameters. */
final class FormParts {
    private static final int MOST_PARTS = 50;
    private static final int LONGEST_FIELD = 1 << 14;

    /** These come with a form's main file, and cannot stand for it. */
    private static final Set<String> COMPANIONS = Set.of(Uploads.REQUEST_FIELD, Uploads.AMOUNTS_FIELD);

    /** A short part that has a file's name, as some clients give every field. It may yet be the form's main file. */
    private record Doubtful(String field, @Nullable String contentType, byte[] content) {}

    private final Jobs jobs;
    private final Form form;
    private final List<String> fileFields;
    private final List<Doubtful> doubtful = new ArrayList<>();

    FormParts(Jobs jobs, Form form, List<String> fileFields) {
        this.jobs = jobs;
        this.form = form;
        this.fileFields = fileFields;
    }

    void read(String type, InputStream body) throws IOException {
        JakartaServletFileUpload<DiskFileItem, DiskFileItemFactory> parser = new JakartaServletFileUpload<>();
        parser.setMaxPartHeaderSize(LONGEST_FIELD);
        FileItemInputIterator parts = parser.getItemIterator(new Multipart(type, body));
        for (int count = 1; parts.hasNext(); count++) {
            if (count > MOST_PARTS) {
                throw new ProblemException(ProblemType.TOO_LARGE, "A form may have " + MOST_PARTS + " fields at most.");
            }
            add(parts.next());
        }
        if (!doubtful.isEmpty() && form.files().stream().allMatch(file -> COMPANIONS.contains(file.field()))) {
            Doubtful longest = Collections.max(doubtful, Comparator.comparingInt(part -> part.content().length));
            doubtful.remove(longest);
            addFile(longest.field(), longest.contentType(), new ByteArrayInputStream(longest.content()));
        }
        doubtful.forEach(part -> addField(part.field(), new String(part.content(), UTF_8).strip()));
    }

    private void add(FileItemInput part) throws IOException {
        String field = part.getFieldName();
        InputStream content = part.getInputStream();
        byte[] start = content.readNBytes(LONGEST_FIELD + 1);
        boolean isShort = start.length <= LONGEST_FIELD;
        if (start.length == 0 && (part.isFormField() || "".equals(fileName(part)))) {
            // Forms send their blank fields too, and those for which no file was chosen.
            return;
        }
        if (!fileFields.contains(field) && part.isFormField()) {
            if (!isShort) {
                throw Uploads.tooLong(field, LONGEST_FIELD);
            }
            addField(field, new String(start, UTF_8));
        } else if (!fileFields.contains(field) && isShort && isLikeValue(part, start)) {
            doubtful.add(new Doubtful(field, part.getContentType(), start));
        } else {
            addFile(field, part.getContentType(), new SequenceInputStream(new ByteArrayInputStream(start), content));
        }
    }

    /** Python's requests names a value's file after its field. Anything of one line is no table. */
    private static boolean isLikeValue(FileItemInput part, byte[] content) {
        return part.getFieldName().equals(fileName(part))
                || new String(content, UTF_8).strip().lines().count() <= 1;
    }

    private void addField(String field, String value) {
        if (!value.isEmpty()) {
            form.query().add(field, value);
        }
    }

    private void addFile(String field, @Nullable String contentType, InputStream sent) throws IOException {
        if (form.file(field) != null) {
            throw Uploads.unreadable("The form has more than one file as " + Words.quote(field) + ". Send one.");
        }
        if (form.files().size() == fileFields.size()) {
            throw Uploads.unreadable("The form has too many files. It takes " + String.join(", ", fileFields) + ".");
        }
        try (InputStream content = new Inflating(sent, false, jobs::checkBodySize)) {
            form.add(new Form.Part(field, contentType, jobs.spool(content)));
        }
    }

    /** The parser checks a name as a path on this machine. It is never used as one. */
    private static @Nullable String fileName(FileItemInput part) {
        try {
            return part.getName();
        } catch (InvalidPathException e) {
            return e.getInput();
        }
    }

    private record Multipart(String type, InputStream body) implements RequestContext {
        @Override
        public long getContentLength() {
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

        @Override
        public boolean isMultipartRelated() {
            return false;
        }
    }
}
