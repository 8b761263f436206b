package io.skipfree.api.policy;

import io.skipfree.api.Caller;
import io.skipfree.api.http.IdempotencyKey;
import io.skipfree.api.http.Query;
import io.skipfree.api.http.Uploads;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Upload;
import io.skipfree.jobs.policy.PolicyPage;
import io.skipfree.jobs.policy.PolicySummary;
import io.skipfree.jobs.policy.PolicyVersion;
import io.skipfree.jobs.policy.PublishedPolicies;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.security.Principal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** A policy's life: publish, list, share, delete. */
@RestController
@RequestMapping("/v1/policies")
final class PoliciesController {

    record PolicyList(
            List<PolicySummary> policies, @Nullable String nextCursor) {}

    record VersionList(
            List<PolicyVersion> versions, @Nullable String nextCursor) {}

    private final PublishedPolicies policies;
    private final Uploads uploads;

    PoliciesController(PublishedPolicies policies, Uploads uploads) {
        this.policies = policies;
        this.uploads = uploads;
    }

    @PostMapping(path = "/{name}/versions", produces = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<PolicyVersion> publish(
            @PathVariable String name, HttpServletRequest request, @Nullable Principal principal) throws IOException {
        String key = IdempotencyKey.of(request);
        PolicyVersion version =
                policies.publish(Caller.owner(principal), name, body(request).publication(), key);
        return ResponseEntity.status(HttpStatus.CREATED)
                .header(
                        HttpHeaders.LOCATION,
                        request.getContextPath() + "/v1/policies/" + name + "?version=" + version.version())
                .body(version);
    }

    @PutMapping("/{name}/readers")
    ResponseEntity<Void> setReaders(
            @PathVariable String name, HttpServletRequest request, @Nullable Principal principal) throws IOException {
        policies.setReaders(Caller.owner(principal), name, body(request).readersAlone());
        return ResponseEntity.noContent().build();
    }

    private PolicyBody body(HttpServletRequest request) throws IOException {
        refuseQuery(request, "Put the fields in the body, as JSON.");
        try (Upload upload = uploads.receive(request)) {
            return PolicyBody.read(upload);
        }
    }

    private static void refuseQuery(HttpServletRequest request, String remedy) {
        if (!Query.of(request).all().isEmpty()) {
            throw new ProblemException(ProblemType.BAD_PARAMETER, "This route takes no query parameters. " + remedy);
        }
    }

    @GetMapping(produces = MediaType.APPLICATION_JSON_VALUE)
    PolicyList list(HttpServletRequest request, @Nullable Principal principal) {
        Query query = Query.of(request).allowOnly("limit", "cursor");
        PolicyPage<PolicySummary> page = policies.list(Caller.owner(principal), query.cursor(), query.listLimit());
        return new PolicyList(page.items(), Query.cursorOf(page.next()));
    }

    @GetMapping(path = "/{name}/versions", produces = MediaType.APPLICATION_JSON_VALUE)
    VersionList versions(@PathVariable String name, HttpServletRequest request, @Nullable Principal principal) {
        Query query = Query.of(request).allowOnly("limit", "cursor");
        PolicyPage<PolicyVersion> page =
                policies.versions(Caller.owner(principal), name, query.cursor(), query.listLimit());
        return new VersionList(page.items(), Query.cursorOf(page.next()));
    }

    @DeleteMapping({"/{name}", "/{name}/versions/{version}"})
    ResponseEntity<Void> delete(
            @PathVariable String name,
            @PathVariable(required = false) @Nullable String version,
            HttpServletRequest request,
            @Nullable Principal principal) {
        // Ignoring ?version=3 would delete them all.
        refuseQuery(request, "To delete one version, use /v1/policies/{name}/versions/{version}.");
        Query path = Query.of(request);
        if (version != null) {
            path.add("version", version);
        }
        policies.delete(Caller.owner(principal), name, LookUpController.version(path));
        return ResponseEntity.noContent().build();
    }
}
