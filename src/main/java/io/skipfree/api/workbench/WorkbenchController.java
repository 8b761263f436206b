package io.skipfree.api.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skipfree.api.report.Assets;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.model.Words;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Serves the workbench's files. They hold no user's data, so they need no token. */
@RestController
final class WorkbenchController {
    /** The report is shown in a frame that inherits this policy, which must therefore admit its script and styles. */
    private static final String POLICY = "default-src 'none'; script-src 'self' " + Assets.SCRIPT_HASH
            + "; style-src 'self' " + Assets.STYLE_HASH
            + "; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /** The page's addresses are relative to its folder. So is this one, to hold behind a proxy that adds a prefix. */
    @GetMapping("/app")
    ResponseEntity<Void> addSlash() {
        return ResponseEntity.status(HttpStatus.FOUND)
                .header(HttpHeaders.LOCATION, "app/")
                .build();
    }

    @GetMapping("/app/")
    ResponseEntity<String> page() {
        return serve("workbench/index.html", "html");
    }

    @GetMapping("/app/preact.js")
    ResponseEntity<String> preact() {
        return serve(Assets.webjar("preact") + "/dist/preact.module.js", "javascript");
    }

    @GetMapping({"/app/{name:[a-z-]+}.{type:js|css}", "/app/{folder:[a-z]+}/{name:[a-z-]+}.{type:js|css}"})
    ResponseEntity<String> file(
            @PathVariable(required = false) @Nullable String folder,
            @PathVariable String name,
            @PathVariable String type) {
        String file = (folder == null ? "" : folder + "/") + name + "." + type;
        if (!new ClassPathResource("workbench/" + file, getClass().getClassLoader()).exists()) {
            throw new ProblemException(ProblemType.NOT_FOUND, "The workbench has no file " + Words.quote(file) + ".");
        }
        return serve("workbench/" + file, type.equals("js") ? "javascript" : type);
    }

    private static ResponseEntity<String> serve(String resource, String subtype) {
        return ResponseEntity.ok()
                .contentType(new MediaType("text", subtype, UTF_8))
                .header("Content-Security-Policy", POLICY)
                .body(Assets.read(resource));
    }
}
