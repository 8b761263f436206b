package io.skipfree.api;

import io.skipfree.api.http.IdempotencyKey;
import io.skipfree.api.http.Prefer;
import io.skipfree.api.http.Query;
import io.skipfree.api.http.Uploads;
import io.skipfree.jobs.Job;
import io.skipfree.jobs.JobPage;
import io.skipfree.jobs.JobStatus;
import io.skipfree.jobs.Jobs;
import io.skipfree.jobs.Upload;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** A job's life: submit, poll, list, cancel, delete. */
@RestController
@RequestMapping("/v1/jobs")
final class JobsController {

    record JobList(List<JobView> jobs, @Nullable String nextCursor) {}

    private final Jobs jobs;
    private final Uploads uploads;

    JobsController(Jobs jobs, Uploads uploads) {
        this.jobs = jobs;
        this.uploads = uploads;
    }

    @PostMapping(
            path = {"", "/upload"},
            produces = MediaType.APPLICATION_JSON_VALUE)
    Object submit(HttpServletRequest request, @Nullable Principal principal) {
        String owner = Caller.owner(principal);
        String key = IdempotencyKey.of(request);
        Job job;
        try (Upload upload = uploads.receive(request)) {
            job = jobs.submit(owner, key, upload);
        }
        return reply(
                request,
                owner,
                job,
                view -> ResponseEntity.status(view.job().status().isFinished() ? HttpStatus.OK : HttpStatus.ACCEPTED)
                        .header(HttpHeaders.LOCATION, view.links().self()));
    }

    @GetMapping(path = "/{id}", produces = MediaType.APPLICATION_JSON_VALUE)
    Object get(@PathVariable String id, HttpServletRequest request, @Nullable Principal principal) {
        String owner = Caller.owner(principal);
        return reply(request, owner, jobs.get(owner, id), view -> ResponseEntity.ok());
    }

    @GetMapping(produces = MediaType.APPLICATION_JSON_VALUE)
    JobList list(HttpServletRequest request, @Nullable Principal principal) {
        Query query = Query.of(request).allowOnly("status", "limit", "cursor");
        String label = query.oneOf(
                "status",
                Arrays.stream(JobStatus.values()).map(JobStatus::label).toList());
        JobPage page = jobs.list(
                Caller.owner(principal),
                label == null ? null : JobStatus.ofLabel(label),
                query.cursor(),
                query.listLimit());
        return new JobList(
                page.jobs().stream()
                        .map(job -> JobView.of(job, jobs, request.getContextPath()))
                        .toList(),
                Query.cursorOf(page.next()));
    }

    @PostMapping(path = "/{id}/cancel", produces = MediaType.APPLICATION_JSON_VALUE)
    JobView cancel(@PathVariable String id, HttpServletRequest request, @Nullable Principal principal) {
        return JobView.of(jobs.cancel(Caller.owner(principal), id), jobs, request.getContextPath());
    }

    @DeleteMapping("/{id}")
    ResponseEntity<Void> delete(@PathVariable String id, @Nullable Principal principal) {
        jobs.delete(jobs.get(Caller.owner(principal), id));
        return ResponseEntity.noContent().build();
    }

    private Object reply(
            HttpServletRequest request, String owner, Job job, Function<JobView, ResponseEntity.BodyBuilder> head) {
        String contextPath = request.getContextPath();
        return Prefer.reply(
                request,
                jobs.longestWait(),
                job,
                latest -> latest.status().isFinished(),
                wait -> jobs.await(owner, job, wait),
                latest -> {
                    JobView view = JobView.of(latest, jobs, contextPath);
                    return head.apply(view)
                            .contentType(MediaType.APPLICATION_JSON)
                            .body(view);
                });
    }
}
