package io.skipfree.jobs.policy;

import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.store.Database;
import io.skipfree.jobs.store.StoredJson;
import io.skipfree.model.Words;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Copies a job's policy in short transactions. It gets its name and number in the last, so it is whole or absent. */
final class Publisher {
    private static final Logger LOG = LoggerFactory.getLogger(Publisher.class);

    /** About what a block takes beside its data. */
    private static final int ROW_BYTES = 128;

    private final PolicySettings settings;
    private final Database database;
    private final PolicyStore store;
    private final PolicyAccess access;
    private final Clock clock;

    Publisher(PolicySettings settings, Database database, PolicyStore store, Clock clock) {
        this.settings = settings;
        this.database = database;
        this.store = store;
        this.access = new PolicyAccess(store);
        this.clock = clock;
    }

    PolicyVersion publish(
            String owner, String name, PolicyCopy copy, @Nullable List<String> readers, PolicyStore.@Nullable Key key) {
        String id = UUID.randomUUID().toString();
        byte[] definition = StoredJson.bytes(copy.definition);
        database.checkRoomForNewWork(definition.length);
        try {
            store.exclusively(() -> {
                checkQuota(owner, 1, definition.length);
                store.begin(id, owner, definition, clock.instant());
                return true;
            });
            long bytes = definition.length + addBlocks(id, owner, copy.blocks());
            return store.exclusively(() -> {
                access.requireOwnOrFree(owner, name);
                Optional<PolicyVersion> earlier = key == null ? Optional.empty() : store.findByKey(owner, key);
                if (earlier.isPresent()) {
                    return earlier.get();
                }
                add(id, List.of(), 0);
                PolicyVersion summary =
                        copy.summary(name, store.nextVersion(name, owner), Instant.ofEpochMilli(clock.millis()), bytes);
                store.reveal(id, summary, key);
                if (readers != null) {
                    store.setReaders(name, readers);
                }
                return summary;
            });
        } finally {
            abandon(id);
        }
    }

    private long addBlocks(String id, String owner, Iterator<PolicyBlock> blocks) {
        long total = 0;
        while (blocks.hasNext()) {
            List<PolicyBlock> part = new ArrayList<>();
            long filled = 0;
            while (blocks.hasNext() && filled < database.partBytes()) {
                PolicyBlock block = blocks.next();
                part.add(block);
                filled += block.data().length + ROW_BYTES;
            }
            long bytes = filled;
            database.checkRoomForNewWork(bytes);
            store.exclusively(() -> {
                checkQuota(owner, 0, bytes);
                add(id, part, bytes);
                return true;
            });
            total += bytes;
        }
        return total;
    }

    private void add(String id, List<PolicyBlock> part, long bytes) {
        if (!store.add(id, part, bytes, clock.instant())) {
            throw new ProblemException(
                    ProblemType.STORAGE_UNAVAILABLE, "Storing the policy stalled, and was given up. Publish it again.");
        }
    }

    private void checkQuota(String owner, int versions, long bytes) {
        PolicyStore.Use use = store.use(owner);
        String past = use.versions() + versions > settings.versions()
                ? Words.count(settings.versions(), "version", "versions") + " (skipfree.policies.versions)"
                : use.bytes() + bytes > settings.size().toBytes()
                        ? Words.count((double) settings.size().toBytes()) + " bytes (skipfree.policies.size)"
                        : null;
        if (past != null) {
            throw new ProblemException(
                    ProblemType.QUOTA_REACHED,
                    "Your policies would pass their quota of " + past
                            + ". Delete old versions with DELETE /v1/policies/{name}/versions/{version}.");
        }
    }

    /** If the database is away, the sweep finds the version later. */
    private void abandon(String id) {
        try {
            store.abandon(id);
        } catch (ProblemException unavailable) {
            LOG.debug("Version {} is left to the sweep", id, unavailable);
        }
    }
}
