package io.skipfree.jobs.work;

import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.Spool;
import io.skipfree.jobs.store.BlockStore;
import io.skipfree.jobs.store.BlockStore.Block;
import io.skipfree.jobs.store.Database;
import io.skipfree.jobs.store.HiddenJobs;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Stores a request that is too large for one transaction in parts, under a hidden job, while it is being read. */
@Component
final class RequestParts {
    private static final Logger LOG = LoggerFactory.getLogger(RequestParts.class);

    private final Database database;
    private final BlockStore blocks;
    private final HiddenJobs hidden;
    private final Clock clock;

    /** Large bodies take turns, so that any other writer waits behind one part at most. */
    private final Semaphore largeWrites;

    RequestParts(Database database, BlockStore blocks, HiddenJobs hidden, Clock clock) {
        this.database = database;
        this.blocks = blocks;
        this.hidden = hidden;
        this.clock = clock;
        largeWrites = new Semaphore(database.isShared() ? 2 : 1, true);
    }

    Copy start(String id, Spool body) {
        Copy copy = new Copy(id, body);
        if (body.size() > database.partBytes()) {
            copy.writeAhead();
        }
        return copy;
    }

    /** One request's blocks. Closing it removes them, unless their job has been revealed. */
    final class Copy implements AutoCloseable {
        private final String id;
        private final Spool body;
        private final CountDownLatch closed = new CountDownLatch(1);
        private @Nullable CompletableFuture<Optional<List<Block>>> ahead;
        private volatile boolean isHidden;

        private Copy(String id, Spool body) {
            this.id = id;
            this.body = body;
        }

        /** Whether the job's row exists already, and is to be revealed. */
        boolean isHidden() {
            return isHidden;
        }

        /**
         * Stores all but a last part, which it returns for the transaction that makes the job. Empty if it was swept away.
         *
         * @param more blocks to keep beside the body
         */
        Optional<List<Block>> lastPart(@Nullable Stream<Block> more) {
            Optional<Stream<Block>> rest;
            if (ahead == null) {
                database.checkRoomForNewWork(body.size());
                rest = Optional.of(BlockStore.ofRequest(body));
            } else {
                rest = join(ahead).map(List::stream);
            }
            return more == null ? rest.map(Stream::toList) : rest.flatMap(own -> write(Stream.concat(own, more)));
        }

        private void writeAhead() {
            CompletableFuture<Optional<List<Block>>> written = new CompletableFuture<>();
            ahead = written;
            Thread writer = new Thread(
                    () -> {
                        try {
                            database.checkRoomForNewWork(body.size());
                            written.complete(write(BlockStore.ofRequest(body)));
                            // However long the reading takes, the parts must not look abandoned.
                            while (!closed.await(1, TimeUnit.MINUTES)) {
                                hidden.touch(id, clock.instant());
                            }
                        } catch (InterruptedException | RuntimeException | Error failure) {
                            written.completeExceptionally(failure);
                        }
                    },
                    "request-writer");
            writer.setDaemon(true);
            writer.start();
        }

        private Optional<List<Block>> write(Stream<Block> all) {
            largeWrites.acquireUninterruptibly();
            try {
                if (!isHidden) {
                    isHidden = true;
                    hidden.insert(id, clock.instant());
                }
                return blocks.putAllButLastPart(
                        id, all.iterator(), () -> closed.getCount() > 0 && hidden.touch(id, clock.instant()));
            } finally {
                largeWrites.release();
            }
        }

        @Override
        public void close() {
            closed.countDown();
            if (ahead != null) {
                ahead.exceptionally(failure -> Optional.empty()).join();
            }
            try {
                if (isHidden) {
                    hidden.delete(id);
                }
            } catch (ProblemException unavailable) {
                LOG.debug("The parts of {} are left for the sweep", id, unavailable);
            }
        }
    }

    private static <T> T join(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException wrapped) {
            throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
        }
    }
}
