package io.skipfree.engine;

/** There is no single certified answer to give. The message says why, in the user's names. */
public final class NoAnswerException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why there is no answer. */
    public enum Reason {
        /** The optimal long-run average differs between starting states. */
        GAIN_DEPENDS_ON_START,
        /** A given policy has several closed classes, and so no single long-run average. */
        SEVERAL_CLOSED_CLASSES,
        /** The values do not fit in a double. */
        OVERFLOW,
        /** Rounding kept the certificate from holding. */
        UNCERTIFIED,
        /** Under the total criterion, some state has no finite optimum. */
        NO_FINITE_TOTAL,
        /** No policy keeps within the limits on measures. */
        INFEASIBLE,
        /** The work needs more memory than it can have. */
        TOO_LARGE
    }

    private final Reason reason;

    public NoAnswerException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
