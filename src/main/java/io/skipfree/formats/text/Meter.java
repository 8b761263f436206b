package io.skipfree.formats.text;

import io.skipfree.formats.ReadLimits;
import io.skipfree.model.Fault;
import io.skipfree.model.ModelBuilder;
import io.skipfree.model.ModelSize;
import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;
import io.skipfree.model.Words;

/**
 * Counts what a reader is about to keep, against the limits and the guard. The guard is asked for one step of memory
 * beyond the present need, so that it hears of every byte in advance and yet is not asked for each transition.
 */
public final class Meter {
    private static final int STEP_BYTES = 1 << 17;
    private static final int MOST_COLUMNS = 100;
    private static final int STRING_BYTES = 64;
    private static final int BYTES_PER_EXTRA = 14;
    private static final long STATE_BYTES = (long) new ModelSize(1, 0, 0, 0).bytesToBuild();
    private static final long ACTION_BYTES = (long) new ModelSize(0, 1, 0, 0).bytesToBuild();
    private static final long TRANSITION_BYTES = (long) new ModelSize(0, 0, 1, 0).bytesToBuild();
    private static final long NAME_COPIES = (long) new ModelSize(0, 0, 0, 1).bytesToBuild();

    private final ReadLimits limits;
    private final SizeGuard guard;
    private long states;
    private long actions;
    private long transitions;
    private long columns;
    private long nameBytes;
    private long scratchBytes;
    private long creditBytes;

    public Meter(ReadLimits limits, SizeGuard guard) {
        this.limits = limits;
        this.guard = guard;
    }

    public ReadLimits limits() {
        return limits;
    }

    public void state() {
        requireStates(++states, "The model has");
        spend(STATE_BYTES + ACTION_BYTES);
    }

    public void action() {
        if (++actions > limits.maxTransitions()) {
            throw pastLimit("The model has more actions", limits.maxTransitions(), "transitions");
        }
        spend(ACTION_BYTES + NAME_COPIES * BYTES_PER_EXTRA * columns);
    }

    /** One more number that every action holds, such as its duration. */
    public void column() {
        if (++columns > MOST_COLUMNS) {
            throw new RefusedException(
                    RefusedException.Reason.TOO_LARGE,
                    Fault.Place.NOWHERE,
                    "The model has more than " + MOST_COLUMNS
                            + " kinds of amount. Keep those that you watch or limit.");
        }
        spend(NAME_COPIES * BYTES_PER_EXTRA * actions);
    }

    public void transition() {
        if (++transitions > limits.maxTransitions()) {
            throw pastLimit("The model has more transitions", limits.maxTransitions(), "transitions");
        }
        spend(TRANSITION_BYTES);
    }

    /** Memory that a stored name takes. */
    public void name(long bytes) {
        nameBytes += bytes;
        spend(NAME_COPIES * bytes);
    }

    /** Memory that the reader needs beside the builder's. */
    public void scratch(long bytes) {
        scratchBytes += bytes;
        spend(bytes);
    }

    /** Counts a text that the reader is about to keep in a list or a map, and returns it. */
    public String keep(String text) {
        scratch(STRING_BYTES + 2L * text.length());
        return text;
    }

    /** Asks the guard again, so that it can stop work that takes time and no memory. */
    public void checkpoint() {
        spend(creditBytes + 1);
    }

    /** Refuses a count of states that is past the limit. The subject opens the message, as in "The model has". */
    public void requireStates(long count, String subject) {
        if (count > limits.maxStates()) {
            throw pastLimit(subject + " more states", limits.maxStates(), "states");
        }
    }

    /** Refuses a workbook that has inflated past the limit. */
    public void requireInflated(long bytes) {
        if (bytes > limits.maxInflatedBytes()) {
            throw new RefusedException(
                    RefusedException.Reason.TOO_LARGE,
                    Fault.Place.NOWHERE,
                    "The workbook unpacks to more than the limit of " + Words.count((double) limits.maxInflatedBytes())
                            + " bytes (skipfree.limits.body-size). Send fewer rows, or save the sheet as CSV.");
        }
    }

    /** A builder with room for what has been counted. It tells the guard the size now and then as it works, so that a guard can also stop the work. */
    public ModelBuilder builder() {
        return new ModelBuilder(
                new ModelSize((double) states, (double) states, (double) transitions, 0), this::checkpoint);
    }

    /** Tells the guard the whole size, once everything has been counted. */
    public void admitCounted() {
        ModelSize size = size();
        guard.admit(size, size.bytesToBuild() + scratchBytes);
    }

    /** Whether the text has more characters, counted as code points, than a name may have. */
    public boolean isTooLong(char[] chars, int offset, int length) {
        return length > limits.maxNameLength()
                && Character.codePointCount(chars, offset, length) > limits.maxNameLength();
    }

    public RefusedException nameTooLong(Fault.Place place) {
        return new RefusedException(
                RefusedException.Reason.TOO_LARGE,
                place,
                "A name is longer than the limit of " + Words.count(limits.maxNameLength())
                        + " characters (skipfree.limits.name-length). Shorten it.");
    }

    private void spend(long bytes) {
        creditBytes -= bytes;
        if (creditBytes < 0) {
            ModelSize size = size();
            guard.admit(size, size.bytesToBuild() + scratchBytes + STEP_BYTES);
            creditBytes = STEP_BYTES;
        }
    }

    /** A table's actions are known only once its rows are sorted, but each state has one. Extras are held as names are. */
    private ModelSize size() {
        double leastActions = (double) Math.max(states, actions);
        return new ModelSize(
                (double) states,
                leastActions,
                (double) transitions,
                nameBytes + leastActions * BYTES_PER_EXTRA * columns);
    }

    private static RefusedException pastLimit(String subject, int limit, String setting) {
        return new RefusedException(
                RefusedException.Reason.TOO_LARGE,
                Fault.Place.NOWHERE,
                subject + " than the limit of " + Words.count(limit) + " (skipfree.limits." + setting + ").");
    }

    public long scratchBytes() {
        return scratchBytes;
    }
}
