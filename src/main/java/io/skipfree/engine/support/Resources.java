package io.skipfree.engine.support;

import io.skipfree.engine.Monitor;
import io.skipfree.engine.SpareThreads;
import java.util.function.IntConsumer;

/** What a solve may use, and who watches it. */
public record Resources(Allowance memory, SpareThreads threads, Monitor monitor) {
    private static final int CHUNK = 1 << 12;

    /** Works on the indexes from {@code from} to {@code to}, exclusive, which are the chunk of this number. */
    public interface Work {
        void run(int chunk, int from, int to);
    }

    public static int chunks(int count) {
        return (count + CHUNK - 1) / CHUNK;
    }

    /** The chunks depend on the count alone, so threads change no bit. */
    public void inChunks(int count, Work work) {
        IntConsumer task = chunk -> {
            monitor.checkpoint();
            work.run(chunk, chunk * CHUNK, Math.min(count, (chunk + 1) * CHUNK));
        };
        Tasks.run(chunks(count), threads, task);
    }

    /** A checkpoint at every few thousandth index. */
    public void pause(int index) {
        if (index % CHUNK == 0) {
            monitor.checkpoint();
        }
    }
}
