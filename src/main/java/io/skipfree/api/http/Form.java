package io.skipfree.api.http;

import io.skipfree.jobs.Spool;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a request carried: its files, spooled, and its parameters. A body that is not a form is one file. */
public final class Form implements AutoCloseable {

    /** {@code field} is empty for a plain body. */
    public record Part(String field, @Nullable String contentType, Spool body) {}

    private final List<Part> files = new ArrayList<>();
    private final Query query;

    Form(Query query) {
        this.query = query;
    }

    void add(Part file) {
        files.add(file);
    }

    /** In the order sent. */
    public List<Part> files() {
        return List.copyOf(files);
    }

    public @Nullable Part file(String field) {
        return files.stream()
                .filter(file -> file.field().equals(field))
                .findFirst()
                .orElse(null);
    }

    /** The query string, with the form's fields that are not files. */
    public Query query() {
        return query;
    }

    @Override
    public void close() {
        files.forEach(file -> file.body().close());
    }
}
