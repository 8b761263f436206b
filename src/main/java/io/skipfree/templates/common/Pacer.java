package io.skipfree.templates.common;

/** Runs a checkpoint after about every millisecond of work, counted in actions and moves. */
public final class Pacer {
    private static final int WORK_BETWEEN_CHECKPOINTS = 1 << 16;

    private final Runnable checkpoint;
    private long untilNext;

    public Pacer(Runnable checkpoint) {
        this.checkpoint = checkpoint;
    }

    public void did(long work) {
        untilNext -= work;
        if (untilNext < 0) {
            untilNext = WORK_BETWEEN_CHECKPOINTS;
            checkpoint.run();
        }
    }
}
