package io.skipfree.api;

import io.skipfree.api.http.Prefer;
import io.skipfree.api.http.Query;
import io.skipfree.api.http.Uploads;
import io.skipfree.jobs.Job;
import io.skipfree.jobs.JobPage;
import io.skipfree.jobs.JobStatus;
import io.skipfree.jobs.Jobs;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Upload;
import io.skipfree.model.Words;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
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
    private static final int USUAL_PAGE = 20;
    private static final int LARGEST_PAGE = 100;
    private static final Pattern KEY = Pattern.compile("[ -~]{1,255}");

    record JobList(List<JobView> jobs, @Nullable String nextCursor) {}

    private final Jobs jobs;
    private final Uploads uploads;

    JobsController(Jobs jobs, Uploads uploads) {
        this.jobs = jobs;
        this.uploads = uploads;
    }

    /** Returns the reply, or a future of it. Only a caller who waits pays for an asynchronous dispatch. */
    @PostMapping(produces = MediaType.APPLICATION_JSON_VALUE)
    Object submit(HttpServletRequest request, @Nullable Principal principal) {
        String owner = Caller.owner(principal);
        String key = idempotencyKey(request);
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
                cursor(query.text("cursor")),
                query.whole("limit", 1, LARGEST_PAGE, USUAL_PAGE));
        return new JobList(
                page.jobs().stream()
                        .map(job -> JobView.of(job, request.getContextPath()))
                        .toList(),
                page.next() == null ? null : "c" + page.next());
    }

    @PostMapping(path = "/{id}/cancel", produces = MediaType.APPLICATION_JSON_VALUE)
    JobView cancel(@PathVariable String id, HttpServletRequest request, @Nullable Principal principal) {
        return JobView.of(jobs.cancel(Caller.owner(principal), id), request.getContextPath());
    }

    @DeleteMapping("/{id}")
    ResponseEntity<Void> delete(@PathVariable String id, @Nullable Principal principal) {
        jobs.delete(jobs.get(Caller.owner(principal), id));
        return ResponseEntity.noContent().build();
    }

    private Object reply(
            HttpServletRequest request, String owner, Job job, Function<JobView, ResponseEntity.BodyBuilder> head) {
        Duration wait = Prefer.waitOf(Collections.list(request.getHeaders("Prefer")), jobs.longestWait());
        String contextPath = request.getContextPath();
        Function<Job, ResponseEntity<JobView>> render = latest -> {
            JobView view = JobView.of(latest, contextPath);
            ResponseEntity.BodyBuilder reply = head.apply(view).contentType(MediaType.APPLICATION_JSON);
            return (wait == null ? reply : reply.header("Preference-Applied", "wait=" + wait.toSeconds())).body(view);
        };
        return wait == null || wait.isZero() || job.status().isFinished()
                ? render.apply(job)
                : jobs.await(owner, job, wait).thenApply(render);
    }

    private static @Nullable String idempotencyKey(HttpServletRequest request) {
        String key = request.getHeader("Idempotency-Key");
        if (key != null && !KEY.matcher(key).matches()) {
            throw new ProblemException(
                    ProblemType.BAD_PARAMETER,
                    "Idempotency-Key must be 1 to 255 printable ASCII characters, such as a UUID.");
        }
        return key;
    }

    private static long cursor(@Nullable String text) {
        if (text != null && !text.matches("c\\d{1,18}")) {
            throw new ProblemException(
                    ProblemType.BAD_PARAMETER,
                    "The cursor " + Words.quote(text) + " is not one of ours. Use nextCursor from the page before.");
        }
        return text == null ? Long.MAX_VALUE : Long.parseLong(text.substring(1));
    }
}
