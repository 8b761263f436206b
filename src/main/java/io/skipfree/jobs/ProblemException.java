package io.skipfree.jobs;

import io.skipfree.model.Words;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Ends a request with a problem document. The message is its detail, and is written for the caller. */
public final class ProblemException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final ProblemType type;

    public ProblemException(ProblemType type, String detail) {
        this(type, detail, null);
    }

    public ProblemException(ProblemType type, String detail, @Nullable Throwable cause) {
        super(detail, cause);
        this.type = type;
    }

    public Problem problem() {
        return type.problem(Objects.requireNonNull(getMessage()));
    }

    public ProblemType type() {
        return type;
    }

    public static ProblemException noSuchJob(String id) {
        return new ProblemException(
                ProblemType.NOT_FOUND,
                "There is no job " + Words.quote(id) + ". It may have been deleted, or have expired.");
    }
}
