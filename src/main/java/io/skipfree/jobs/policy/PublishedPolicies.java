package io.skipfree.jobs.policy;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.skipfree.jobs.Jobs;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.replica.Ticker;
import io.skipfree.jobs.store.BlockStore;
import io.skipfree.jobs.store.Database;
import io.skipfree.jobs.store.StoredJson;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Everything that a caller can do with policies. Refusals are {@link ProblemException}s.
 *
 * <p>A version never changes, so look-ups are answered from memory. Only which version a name means for a caller is
 * asked again: at once after a change on this replica, and otherwise when the answer is {@link #FRESH} old.
 */
@Component
public final class PublishedPolicies {
    /** In a look-up, it goes in front of a variable whose name is also that of a parameter. */
    public static final String VARIABLE_PREFIX = "variables.";

    private static final Duration FRESH = Duration.ofMillis(200);

    /** A version that has stored no part for this long died with its process. */
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(5);

    /** Of JSON, once it is read into maps and lists. */
    private static final int GROWTH_IN_MEMORY = 16;

    private record Asked(
            String caller, String name, @Nullable Integer version) {}

    private record Resolved(String id, long changes, long nanos) {}

    private final Jobs jobs;
    private final BlockStore blocks;
    private final PolicyStore store;
    private final PolicyAccess access;
    private final Publisher publisher;
    private final WeightedCache cache;
    private final Clock clock;
    private final AtomicLong changes = new AtomicLong();
    private final Counter exact;
    private final Counter clamped;
    private final Counter refused;

    PublishedPolicies(
            PolicySettings settings,
            Jobs jobs,
            BlockStore blocks,
            Database database,
            PolicyStore store,
            Ticker ticker,
            MeterRegistry registry,
            Clock clock) {
        this.jobs = jobs;
        this.blocks = blocks;
        this.store = store;
        this.clock = clock;
        access = new PolicyAccess(store);
        publisher = new Publisher(settings, database, store, clock);
        cache = new WeightedCache(settings.cacheBytes());
        exact = lookUps(registry, "exact");
        clamped = lookUps(registry, "clamped");
        refused = lookUps(registry, "refused");
        ticker.every(Duration.ofSeconds(30), "remove deleted policies", this::sweep);
    }

    private static Counter lookUps(MeterRegistry registry, String outcome) {
        return Counter.builder("skipfree.policy.lookups")
                .description("Look-ups in published policies")
                .tag("outcome", outcome)
                .register(registry);
    }

    /** Returns once the version is safely stored. With a key that the owner has used, returns that version instead. */
    public PolicyVersion publish(String owner, String name, Publication asked, @Nullable String idempotencyKey) {
        access.requireOwnOrFree(owner, name);
        PolicyStore.Key key = idempotencyKey == null
                ? null
                : new PolicyStore.Key(
                        idempotencyKey,
                        UUID.nameUUIDFromBytes(StoredJson.bytes(List.of(name, asked)))
                                .toString());
        Optional<PolicyVersion> earlier = key == null ? Optional.empty() : store.findByKey(owner, key);
        return earlier.orElseGet(() -> {
            PolicyCopy copy = new PolicyCopy(blocks, jobs.get(owner, asked.job()), asked.policy());
            // A job that was deleted meanwhile would pass for one with no variables, or no names.
            jobs.get(owner, asked.job());
            return changing(() -> publisher.publish(owner, name, copy, asked.readers(), key));
        });
    }

    /** A version, or the latest. */
    public ServedPolicy get(String caller, String name, @Nullable Integer version) {
        return reading(new Asked(caller, name, version), policy -> policy);
    }

    /** The query has the variables or {@code state}, and perhaps {@code stage}. */
    public ServedPolicy.Found lookUp(String caller, String name, @Nullable Integer version, Map<String, String> query) {
        try {
            ServedPolicy.Found found = reading(new Asked(caller, name, version), policy -> policy.lookUp(query));
            (found.clamped() ? clamped : exact).increment();
            return found;
        } catch (ProblemException problem) {
            refused.increment();
            throw problem;
        }
    }

    /** If another replica has just deleted the version, the name may mean an earlier one. */
    private <T> T reading(Asked asked, Function<ServedPolicy, T> use) {
        for (int tries = 0; tries < 2; tries++) {
            try {
                return use.apply(served(resolve(asked)));
            } catch (PolicyTable.Gone gone) {
                changes.incrementAndGet();
            }
        }
        throw PolicyAccess.noSuchPolicy(asked.name);
    }

    private String resolve(Asked asked) {
        long changesBefore = changes.get();
        long now = System.nanoTime();
        Resolved known = cache.find(asked, Resolved.class);
        if (known != null && known.changes == changesBefore && now - known.nanos < FRESH.toNanos()) {
            return known.id;
        }
        String id = access.readable(asked.caller, asked.name, asked.version);
        cache.put(asked, new Resolved(id, changesBefore, now), 2L * (asked.caller.length() + asked.name.length()));
        return id;
    }

    private ServedPolicy served(String id) {
        return cache.get(
                id,
                ServedPolicy.class,
                () -> new ServedPolicy(id, store.find(id).orElseThrow(PolicyTable.Gone::new), store, cache),
                policy -> (long) GROWTH_IN_MEMORY * policy.storedBytes);
    }

    /** Those that the caller owns or may read. */
    public PolicyPage<PolicySummary> list(String caller, long cursor, int limit) {
        return store.list(caller, cursor, limit);
    }

    public PolicyPage<PolicyVersion> versions(String caller, String name, long cursor, int limit) {
        access.readable(caller, name, null);
        return store.versions(name, cursor, limit);
    }

    public void setReaders(String owner, String name, List<String> readers) {
        changing(() -> store.exclusively(() -> {
            access.requireOwner(owner, name);
            store.setReaders(name, readers);
            return true;
        }));
    }

    /** Deletes one version, or all. With the last goes the name. */
    public void delete(String owner, String name, @Nullable Integer version) {
        boolean found = changing(() -> store.exclusively(() -> {
            access.requireOwner(owner, name);
            return store.withdraw(name, version);
        }));
        if (!found && version != null) {
            throw PolicyAccess.noSuchVersion(name, version);
        }
        sweep();
    }

    /** A failure may follow a commit, so it counts as a change too. */
    private <T> T changing(Supplier<T> work) {
        try {
            return work.get();
        } finally {
            changes.incrementAndGet();
        }
    }

    private void sweep() {
        store.sweep(clock.instant().minus(LONGEST_SILENCE));
    }
}
