package io.skipfree.api.program;

import io.skipfree.api.http.Query;
import io.skipfree.api.http.Uploads;
import io.skipfree.formats.program.ProgramText;
import io.skipfree.jobs.Upload;
import io.skipfree.templates.program.ProgramOutline;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Tells what a program declares. It runs no step, and stores nothing. */
@RestController
final class OutlineController {
    private final Uploads uploads;

    OutlineController(Uploads uploads) {
        this.uploads = uploads;
    }

    @PostMapping(path = "/v1/read/program", produces = MediaType.APPLICATION_JSON_VALUE)
    ProgramOutline outline(HttpServletRequest request) throws IOException {
        Query.of(request).allowOnly();
        try (Upload upload = uploads.receive(request)) {
            return read(upload);
        }
    }

    /** One at a time, as it takes memory that no lease covers. The limits on a program keep it short. */
    private synchronized ProgramOutline read(Upload upload) throws IOException {
        return ProgramText.outline(upload.body().open(), upload.contentType());
    }
}
