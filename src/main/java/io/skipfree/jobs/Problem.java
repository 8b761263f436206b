package io.skipfree.jobs;

import io.skipfree.engine.NoAnswerException;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An RFC 9457 problem document: the body of a refusal, or the error of a failed job.
 *
 * @param lowerBound on the optimum, where a solve stopped short of it
 */
public record Problem(
        String type,
        String title,
        int status,
        String detail,
        @Nullable List<Cause> errors,
        @Nullable Double lowerBound,
        @Nullable Double upperBound) {

    /** One fault, and where it is in the request. */
    public record Cause(
            @Nullable String pointer,
            @Nullable Long line,
            @Nullable Integer column,
            String detail) {

        static Cause of(Fault fault) {
            return new Cause(
                    fault.place().pointer(), fault.place().line(), fault.place().column(), fault.detail());
        }
    }

    public static Problem of(RefusedException refusal) {
        ProblemType type = ProblemType.of(refusal.reason());
        List<Cause> causes = refusal.faults().stream().map(Cause::of).toList();
        String detail =
                causes.get(0).detail() + (causes.size() > 1 ? " See errors for " + (causes.size() - 1) + " more." : "");
        return new Problem(type.uri(), type.title(), type.status(), detail, causes, null, null);
    }

    public static Problem of(NoAnswerException noAnswer) {
        return ProblemType.of(noAnswer.reason()).problem(Objects.requireNonNull(noAnswer.getMessage()));
    }

    public Problem withBoundsOf(@Nullable Pass pass) {
        return pass == null || !pass.hasBounds()
                ? this
                : new Problem(type, title, status, detail, errors, pass.lowerBound(), pass.upperBound());
    }

    /** The last part of the type, which labels metrics. */
    public String cause() {
        return type.substring(type.lastIndexOf(':') + 1);
    }
}
