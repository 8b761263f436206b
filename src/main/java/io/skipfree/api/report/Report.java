package io.skipfree.api.report;

import io.skipfree.jobs.Job;
import io.skipfree.jobs.JobStatus;
import io.skipfree.jobs.Pass;
import io.skipfree.jobs.Problem;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.Sketch;
import io.skipfree.jobs.result.ResultAdvice;
import io.skipfree.model.Words;
import io.skipfree.templates.TemplateInfo;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that the page says of a job, as plain text. It has exactly one of {@code progress}, {@code cause} and {@code
 * answer}.
 */
record Report(
        String id,
        String heading,
        String subject,
        String status,
        String badge,
        String times,
        List<String> warnings,
        @Nullable Progress progress,
        @Nullable Cause cause,
        @Nullable AnswerSections answer,
        Charts charts) {

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** A job that has not finished. */
    record Progress(String stage, String bounds) {}

    /** Why a finished job has no answer. */
    record Cause(String title, List<String> details, String bounds) {}

    /** The sketch is null unless the job has succeeded. */
    static Report of(Job job, List<Pass> passes, @Nullable Sketch sketch) {
        Terms terms = Terms.of(job);
        Result result = job.result();
        TemplateInfo template = terms.template();
        String kind = template != null ? template.title() : job.model().type().equals("program") ? "Program" : "Model";
        AnswerSections answer =
                result == null ? null : AnswerSections.of(job, result, Objects.requireNonNull(sketch), terms);
        WhatIfSection whatIf = answer == null ? null : answer.whatIf();
        String name = Objects.requireNonNullElse(job.name(), "");
        boolean named = !name.isBlank();
        Pass latest = passes.isEmpty() ? null : passes.get(passes.size() - 1);
        boolean isSimulated = result != null && result.approximation() != null;
        boolean finished = job.status().isFinished();
        Instant finishedAt = job.finishedAt();
        return new Report(
                job.id(),
                named ? name : kind,
                (named ? kind + " · " : "")
                        + (isSimulated ? "" : Words.count(job.model().states(), "state", "states") + " · ")
                        + terms.aim(),
                isSimulated ? "simulated" : job.status().label(),
                badge(job),
                "submitted " + TIME.format(job.createdAt())
                        + (finishedAt == null ? "" : ", finished " + TIME.format(finishedAt)),
                reworded(job.warnings(), terms),
                finished ? null : progress(job.status(), latest, terms),
                finished && result == null ? cause(job.error(), latest, terms) : null,
                answer,
                Charts.of(
                        isSimulated ? null : sketch,
                        hasOneOptimum(job)
                                ? passes.stream().filter(Pass::hasBounds).toList()
                                : List.of(),
                        whatIf == null ? null : whatIf.curve()));
    }

    boolean hasWorkings() {
        return answer != null || charts.hasConvergence();
    }

    boolean hasWarnings() {
        return !warnings.isEmpty();
    }

    /** Where the gain depends on the start, a chart of bounds that meet would say otherwise. */
    private static boolean hasOneOptimum(Job job) {
        Problem error = job.error();
        return error == null || !error.type().equals(ProblemType.GAIN_DEPENDS_ON_START.uri());
    }

    private static String badge(Job job) {
        return switch (job.status()) {
            case QUEUED -> "Queued";
            case RUNNING -> "Running";
            case SUCCEEDED -> badge(Objects.requireNonNull(job.result()));
            case FAILED -> "✕ Failed";
            case CANCELLED -> "Cancelled";
        };
    }

    /** It stands above the advice, and must not call that optimal unless it is. */
    private static String badge(Result result) {
        if (result.approximation() != null) {
            return "≈ Simulated, not certified";
        }
        ResultAdvice advice = result.advice();
        return advice != null && advice.extra() != null && advice.extra() > 0
                ? "✓ Optimum certified"
                : "✓ Certified optimal";
    }

    private static Progress progress(JobStatus status, @Nullable Pass latest, Terms terms) {
        if (status == JobStatus.QUEUED) {
            return new Progress("Waiting for a worker", "");
        }
        if (latest == null) {
            return new Progress("Solving: on the first pass", "");
        }
        return new Progress(
                "Solving: " + Words.count(latest.pass(), "pass", "passes") + " in " + Format.seconds(latest.seconds()),
                bounds(latest, terms));
    }

    private static Cause cause(@Nullable Problem error, @Nullable Pass latest, Terms terms) {
        if (error == null) {
            return new Cause(
                    "The job was cancelled",
                    List.of("It was stopped on request before it had an answer. Submit it again to get one."),
                    latest == null ? "" : bounds(latest, terms));
        }
        // A failure's own words give the bounds where they mean something.
        List<Problem.Cause> faults = error.errors();
        return new Cause(
                error.title(),
                reworded(
                        faults == null
                                ? List.of(error.detail())
                                : faults.stream().map(Problem.Cause::detail).toList(),
                        terms),
                "");
    }

    private static List<String> reworded(List<String> messages, Terms terms) {
        return messages.stream()
                .map(message -> Inputs.reworded(message, terms.template()))
                .toList();
    }

    private static String bounds(Pass pass, Terms terms) {
        if (!pass.hasBounds()) {
            return "";
        }
        return "The optimal " + terms.objective() + " lies between " + Format.number(pass.lowerBound(), 8) + " and "
                + Format.number(pass.upperBound(), 8) + ".";
    }
}
