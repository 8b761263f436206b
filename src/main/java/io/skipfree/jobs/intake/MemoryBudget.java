package io.skipfree.jobs.intake;

import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.replica.ServiceSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * The heap that models may take, shared by uploads, solves and downloads.
 *
 * <p>Nobody waits while holding any: a holder either grows at once or lets go of everything first. So there is no
 * deadlock. Requests <em>parked</em> for a worker are a cache, and give way to anyone who needs the room.
 */
@Component
public final class MemoryBudget {

    /** A request that has been read, and the lease that covers it. */
    record Parked(SolveRequest request, Lease lease, long sinceNanos) {}

    private final long capacity;
    private final Map<String, Parked> parked = new LinkedHashMap<>();
    private long used;

    public MemoryBudget(ServiceSettings settings) {
        this.capacity = settings.limits().memoryBytes();
    }

    public long capacity() {
        return capacity;
    }

    public synchronized long used() {
        return used;
    }

    /** A lease on nothing yet. */
    public Lease lease() {
        return new Lease();
    }

    /** Keeps the request for a worker. Its bytes move out of the given lease. */
    public synchronized void park(String id, SolveRequest request, Lease from) {
        Lease own = new Lease();
        own.bytes = from.bytes;
        from.bytes = 0;
        parked.put(id, new Parked(request, own, System.nanoTime()));
        notifyAll();
    }

    /** The parked request, if it is still here and the given empty lease can grow to {@code bytes} in its place. */
    public synchronized @Nullable SolveRequest unpark(String id, Lease into, long bytes) {
        Parked found = parked.remove(id);
        if (found == null) {
            return null;
        }
        found.lease().close();
        return into.tryResize(bytes) ? found.request() : null;
    }

    public synchronized void discard(String id) {
        Parked found = parked.remove(id);
        if (found != null) {
            found.lease().close();
        }
    }

    /** Frees requests that other replicas must have taken, or that are far back in the queue. */
    public synchronized void discardOlderThan(Duration age) {
        Map.copyOf(parked).forEach((id, found) -> {
            if (System.nanoTime() - found.sinceNanos() > age.toNanos()) {
                discard(id);
            }
        });
    }

    /** Evicts the newest first, as the oldest is the next to run, and nothing unless that makes enough room. */
    private boolean makeRoom(long bytes) {
        if (used + bytes <= capacity) {
            return true;
        }
        long evictable =
                parked.values().stream().mapToLong(found -> found.lease().bytes).sum();
        if (used - evictable + bytes > capacity) {
            return false;
        }
        List<String> ids = new ArrayList<>(parked.keySet());
        while (used + bytes > capacity) {
            discard(ids.remove(ids.size() - 1));
        }
        return true;
    }

    /** One holder's share. */
    public final class Lease implements AutoCloseable {
        private long bytes;

        /** Shrinks, or grows if there is room now. */
        public boolean tryResize(long wanted) {
            synchronized (MemoryBudget.this) {
                if (!makeRoom(wanted - bytes)) {
                    return false;
                }
                if (wanted < bytes) {
                    MemoryBudget.this.notifyAll();
                }
                used += wanted - bytes;
                bytes = wanted;
                return true;
            }
        }

        boolean tryGrowTo(long wanted) {
            synchronized (MemoryBudget.this) {
                return wanted <= bytes || tryResize(wanted);
            }
        }

        /** Lets go of what it holds, then waits for the whole amount. */
        public boolean await(long wanted, Duration patience) throws InterruptedException {
            long deadline = System.nanoTime() + patience.toNanos();
            synchronized (MemoryBudget.this) {
                close();
                while (!tryResize(wanted)) {
                    long left = deadline - System.nanoTime();
                    if (left <= 0) {
                        return false;
                    }
                    TimeUnit.NANOSECONDS.timedWait(MemoryBudget.this, left);
                }
                return true;
            }
        }

        @Override
        public void close() {
            tryResize(0);
        }
    }
}
