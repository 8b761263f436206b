package io.skipfree.jobs;

import io.skipfree.engine.NoAnswerException;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;

/** Every kind of problem. Clients match on {@link #uri()}, so a constant is never renamed. */
public enum ProblemType {
    UNREADABLE(400, Ends.REQUEST, "The request cannot be read"),
    BAD_PARAMETER(400, Ends.REQUEST, "A parameter or header is wrong"),
    UNAUTHORIZED(401, Ends.REQUEST, "A valid token is needed"),
    CROSS_SITE(403, Ends.REQUEST, "A page on another site may not write here"),
    FORBIDDEN(403, Ends.REQUEST, "Only the owner may do this"),
    NOT_FOUND(404, Ends.REQUEST, "Not found"),
    METHOD_NOT_ALLOWED(405, Ends.REQUEST, "The method is not allowed"),
    NOT_ACCEPTABLE(406, Ends.REQUEST, "The media type asked for is not offered"),
    NO_RESULT(409, Ends.REQUEST, "The job has no result"),
    ALREADY_FINISHED(409, Ends.REQUEST, "The job has already finished"),
    QUOTA_REACHED(409, Ends.REQUEST, "The stored policies are at their quota"),
    TOO_LARGE(413, Ends.EITHER, "The request is past a limit"),
    UNSUPPORTED_ENCODING(415, Ends.REQUEST, "The content encoding is not supported"),
    INVALID(422, Ends.EITHER, "The request is invalid"),
    NOT_SKIP_FREE(422, Ends.REQUEST, "The model is not skip-free"),
    ROOT_UNREACHABLE(422, Ends.REQUEST, "Some states cannot reach the root"),
    IDEMPOTENCY_KEY_REUSED(422, Ends.REQUEST, "The idempotency key belongs to another request"),
    QUEUE_FULL(429, Ends.REQUEST, "The queue is full"),
    MEMORY_BUSY(429, Ends.REQUEST, "Other models are using the memory"),
    TRANSFERS_BUSY(429, Ends.REQUEST, "Too many files are being sent"),
    INTERNAL(500, Ends.EITHER, "The service failed"),
    STORAGE_UNAVAILABLE(503, Ends.EITHER, "Storage is unavailable"),
    ISSUER_UNAVAILABLE(503, Ends.REQUEST, "The token's issuer is unavailable"),
    NEWER_FORMAT(503, Ends.REQUEST, "A later release stored this job"),

    TIME_LIMIT(422, Ends.EITHER, "The time limit was reached"),
    GAIN_DEPENDS_ON_START(422, Ends.JOB, "The optimal gain depends on the starting state"),
    SEVERAL_CLOSED_CLASSES(422, Ends.JOB, "The policy has several closed classes"),
    OVERFLOW(422, Ends.JOB, "The values overflow"),
    NO_FINITE_TOTAL(422, Ends.JOB, "There is no finite total"),
    INFEASIBLE(422, Ends.JOB, "No policy meets the limits"),
    UNCERTIFIED(422, Ends.JOB, "The answer could not be certified"),
    OUT_OF_MEMORY(500, Ends.JOB, "The solve ran out of memory"),
    WORKER_LOST(500, Ends.JOB, "The job's worker was lost three times");

    /** What a problem of the type can put an end to. */
    private enum Ends {
        REQUEST,
        JOB,
        EITHER
    }

    private final int status;
    private final Ends ends;
    private final String title;

    ProblemType(int status, Ends ends, String title) {
        this.ends = ends;
        this.status = status;
        this.title = title;
    }

    public String uri() {
        return "urn:skipfree:problem:" + label();
    }

    /** The last part of the URI, which labels metrics. */
    public String label() {
        return Words.label(this);
    }

    boolean refusesRequests() {
        return ends != Ends.JOB;
    }

    public boolean failsJobs() {
        return ends != Ends.REQUEST;
    }

    public Problem problem(String detail) {
        return new Problem(uri(), title, status, detail, null, null, null);
    }

    public int status() {
        return status;
    }

    String title() {
        return title;
    }

    public static ProblemType of(RefusedException.Reason reason) {
        return switch (reason) {
            case UNREADABLE -> UNREADABLE;
            case INVALID -> INVALID;
            case NOT_SKIP_FREE -> NOT_SKIP_FREE;
            case ROOT_UNREACHABLE -> ROOT_UNREACHABLE;
            case TOO_LARGE -> TOO_LARGE;
        };
    }

    public static ProblemType of(NoAnswerException.Reason reason) {
        return switch (reason) {
            case GAIN_DEPENDS_ON_START -> GAIN_DEPENDS_ON_START;
            case SEVERAL_CLOSED_CLASSES -> SEVERAL_CLOSED_CLASSES;
            case OVERFLOW -> OVERFLOW;
            case UNCERTIFIED -> UNCERTIFIED;
            case NO_FINITE_TOTAL -> NO_FINITE_TOTAL;
            case INFEASIBLE -> INFEASIBLE;
            case TOO_LARGE -> TOO_LARGE;
        };
    }
}
