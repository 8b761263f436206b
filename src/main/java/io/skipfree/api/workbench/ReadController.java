package io.skipfree.api.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skipfree.api.http.Query;
import io.skipfree.api.http.Uploads;
import io.skipfree.formats.typed.NumberKind;
import io.skipfree.formats.typed.NumbersRead;
import io.skipfree.formats.typed.RequestOutline;
import io.skipfree.formats.typed.TypedNumbers;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Upload;
import io.skipfree.model.Words;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Reads what a form's user typed or dropped. Nothing is solved or stored. */
@RestController
@RequestMapping(path = "/v1/read", produces = MediaType.APPLICATION_JSON_VALUE)
final class ReadController {
    private static final int LONGEST_TEXT = 1 << 19;
    private static final List<String> FLAG = List.of("true", "false");

    private final Uploads uploads;

    ReadController(Uploads uploads) {
        this.uploads = uploads;
    }

    @PostMapping("/numbers")
    NumbersRead numbers(HttpServletRequest request) throws IOException {
        Query query = Query.of(request).allowOnly("list", "whole", "gaps");
        boolean isList = Boolean.parseBoolean(query.oneOf("list", FLAG));
        NumberKind kind = new NumberKind(
                Boolean.parseBoolean(query.oneOf("whole", FLAG)), Boolean.parseBoolean(query.oneOf("gaps", FLAG)));
        try (Upload upload = uploads.receive(request)) {
            if (upload.body().size() > LONGEST_TEXT) {
                throw new ProblemException(
                        ProblemType.TOO_LARGE,
                        "The text is longer than the limit of " + Words.count(LONGEST_TEXT)
                                + " bytes. Send so many numbers as a file.");
            }
            String text = new String(upload.body().open().readAllBytes(), UTF_8);
            return isList ? TypedNumbers.list(text, kind) : TypedNumbers.one(text, kind);
        }
    }

    @PostMapping("/request")
    RequestOutline request(HttpServletRequest request) throws IOException {
        try (Upload upload = uploads.receive(request)) {
            return RequestOutline.read(upload.body().open(), upload.contentType());
        }
    }
}
