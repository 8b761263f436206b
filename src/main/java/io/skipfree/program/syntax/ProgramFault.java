package io.skipfree.program.syntax;

import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;

/** Something wrong with a program, or past a limit. The message is the cause, and starts in lower case. */
public final class ProgramFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int line;
    private final int column;
    private final boolean isPastLimit;

    /** The line and the column count from 1, and are 0 where they are not known. */
    private ProgramFault(int line, int column, String cause, boolean isPastLimit) {
        super(cause, null, false, false);
        this.line = line;
        this.column = column;
        this.isPastLimit = isPastLimit;
    }

    public static ProgramFault of(String cause) {
        return new ProgramFault(0, 0, cause, false);
    }

    public static ProgramFault pastLimit(String cause) {
        return new ProgramFault(0, 0, cause, true);
    }

    public static ProgramFault tooDeep() {
        return pastLimit("brackets, blocks, operators or calls are nested more than " + ProgramLimits.NESTING
                + " deep, which is the limit. Give the inner parts names of their own.");
    }

    /** The same at this place, unless it has one. */
    public ProgramFault at(int atLine, int atColumn) {
        return line > 0 ? this : new ProgramFault(atLine, atColumn, cause(), isPastLimit);
    }

    public ProgramFault at(int atLine) {
        return at(atLine, 0);
    }

    /** The same with another sentence at its end. */
    public ProgramFault and(String sentence) {
        return new ProgramFault(line, column, cause() + " " + sentence, isPastLimit);
    }

    public String cause() {
        return String.valueOf(getMessage());
    }

    /** As a fault of the request's source. */
    public RefusedException refusal() {
        return refusal(
                new Fault.Place("/model/source", line > 0 ? Long.valueOf(line) : null, column > 0 ? column : null),
                line > 0 ? "Line " + line + ": " : "In the program: ");
    }

    /** As a fault of some other text of the request, such as a formula. */
    public RefusedException refusal(Fault.Place place, String opening) {
        return new RefusedException(
                isPastLimit ? RefusedException.Reason.TOO_LARGE : RefusedException.Reason.INVALID,
                place,
                opening + cause());
    }
}
