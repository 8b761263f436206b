package io.skipfree.jobs.intake;

import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.replica.ServiceSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * The heap that models may take, shared by uploads, solves and downloads.
 *
 * <p>Nobody waits while holding any: a holder either grows at once or lets go of everything first. So there is no
 * deadlock. Those who wait form a <em>line</em>. Whoever comes after its head may take only what the head will not
 * need, so the head is served once the earlier holders finish, and nobody starves. <em>Small</em> leases have an
 * allowance of their own beyond the capacity, so a large model keeps none of them waiting. Requests <em>parked</em> for
 * a worker are a cache, and give way to anyone who needs the room.
 */
@Component
public final class MemoryBudget {
    private static final int SMALL_LEASES_IN_CAPACITY = 64;
    private static final int ALLOWANCES_IN_CAPACITY = 16;

    private record Parked(SolveRequest request, long bytes, long sinceNanos) {}

    /** A need, and the number of the last lease made before its wait began. */
    private record Place(long bytes, long lastEarlier) {}

    private final long capacity;
    private final Map<String, Parked> parked = new LinkedHashMap<>();
    /** By the id of a job, the attempt at a case, or the lease's number for any other waiter. */
    private final Map<Object, Place> line = new LinkedHashMap<>();

    private final Set<Lease> largeHolders = new HashSet<>();
    private long leasesMade;
    private long usedByLarge;
    private long usedBySmall;
    private long usedByParked;

    public MemoryBudget(ServiceSettings settings) {
        this.capacity = settings.limits().memoryBytes();
    }

    public long capacity() {
        return capacity;
    }

    public synchronized long used() {
        return usedByLarge + usedBySmall + usedByParked;
    }

    /** A lease on nothing yet. */
    public synchronized Lease lease() {
        return new Lease(++leasesMade, null);
    }

    /** A lease whose holder keeps its place in line from one lease to the next, until it is served or discarded. */
    public synchronized Lease leaseFor(Object holder) {
        return new Lease(++leasesMade, holder);
    }

    public synchronized boolean isInLine(Object holder) {
        return line.containsKey(holder);
    }

    /** The jobs in line, first to last. */
    public synchronized List<String> jobsInLine() {
        return line.keySet().stream()
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .toList();
    }

    /** Keeps the request for a worker, if there is room. Its bytes move out of the given lease. */
    public synchronized void park(String id, SolveRequest request, Lease from) {
        long bytes = from.bytes;
        from.close();
        if (usedByLarge + usedByParked + bytes <= capacity) {
            parked.put(id, new Parked(request, bytes, System.nanoTime()));
            usedByParked += bytes;
        }
    }

    /** The parked request, if it is still here and the given empty lease can grow to {@code bytes} in its place. */
    public synchronized @Nullable SolveRequest unpark(String id, Lease into, long bytes) {
        Parked found = evict(id);
        return found != null && into.tryResize(bytes) ? found.request() : null;
    }

    /** Forgets a holder's parked request and its place in line. */
    public synchronized void discard(Object holder) {
        if (holder instanceof String id) {
            evict(id);
        }
        line.remove(holder);
        notifyAll();
    }

    /** Frees requests that other replicas must have taken, or that are far back in the queue. */
    public synchronized void discardOlderThan(Duration age) {
        Map.copyOf(parked).forEach((id, found) -> {
            if (System.nanoTime() - found.sinceNanos() > age.toNanos()) {
                evict(id);
            }
        });
    }

    private @Nullable Parked evict(String id) {
        Parked found = parked.remove(id);
        if (found != null) {
            usedByParked -= found.bytes();
        }
        return found;
    }

    /** Evicts the newest first, as the oldest is the next to run. */
    private void evictUntilAllFits() {
        if (usedByLarge + usedByParked > capacity) {
            List<String> ids = new ArrayList<>(parked.keySet());
            while (usedByLarge + usedByParked > capacity) {
                evict(ids.remove(ids.size() - 1));
            }
        }
    }

    private boolean wouldDelayHead(Lease asking, long wanted) {
        if (line.isEmpty()) {
            return false;
        }
        Map.Entry<Object, Place> head = line.entrySet().iterator().next();
        long lastEarlier = head.getValue().lastEarlier();
        if (head.getKey().equals(asking.waiter) || asking.number <= lastEarlier) {
            return false;
        }
        long heldByLater = largeHolders.stream()
                .filter(holder -> holder.number > lastEarlier && holder.number != asking.number)
                .mapToLong(holder -> holder.bytes)
                .sum();
        return heldByLater + wanted + head.getValue().bytes() > capacity;
    }

    /** One holder's share. */
    public final class Lease implements AutoCloseable {
        private final long number;
        private final Object waiter;
        private final boolean keepsPlace;
        private long bytes;
        private boolean isSmall;
        private boolean isEnlarged;

        private Lease(long number, @Nullable Object holder) {
            this.number = number;
            this.waiter = holder != null ? holder : number;
            this.keepsPlace = holder != null;
        }

        public long bytes() {
            synchronized (MemoryBudget.this) {
                return bytes;
            }
        }

        /** Whether it was given more than it asked for, since its holder stood in line for more. */
        boolean isEnlarged() {
            return isEnlarged;
        }

        /** Shrinks, or grows if there is room now. */
        public boolean tryResize(long wanted) {
            synchronized (MemoryBudget.this) {
                long othersSmall = usedBySmall - (isSmall ? bytes : 0);
                long othersLarge = usedByLarge - (isSmall ? 0 : bytes);
                boolean small = wanted <= capacity / SMALL_LEASES_IN_CAPACITY
                        && othersSmall + wanted <= capacity / ALLOWANCES_IN_CAPACITY;
                if (!small && wanted > bytes && (othersLarge + wanted > capacity || wouldDelayHead(this, wanted))) {
                    return false;
                }
                if (wanted < bytes) {
                    MemoryBudget.this.notifyAll();
                }
                usedBySmall = othersSmall + (small ? wanted : 0);
                usedByLarge = othersLarge + (small ? 0 : wanted);
                bytes = wanted;
                isSmall = small;
                if (small) {
                    largeHolders.remove(this);
                } else {
                    largeHolders.add(this);
                }
                evictUntilAllFits();
                return true;
            }
        }

        public boolean tryGrowTo(long wanted) {
            synchronized (MemoryBudget.this) {
                return wanted <= bytes || tryResize(wanted);
            }
        }

        /** Lets go of what it holds, and stands in line for this much. A job that is already there keeps its larger need. */
        public void joinLine(long wanted) {
            synchronized (MemoryBudget.this) {
                close();
                line.merge(
                        waiter,
                        new Place(wanted, leasesMade),
                        (old, now) -> new Place(Math.max(old.bytes(), wanted), old.lastEarlier()));
            }
        }

        /** Joins the line, and waits for the whole amount. */
        public boolean await(long wanted, Duration patience) throws InterruptedException {
            long deadline = System.nanoTime() + patience.toNanos();
            synchronized (MemoryBudget.this) {
                joinLine(wanted);
                long need = line.getOrDefault(waiter, new Place(wanted, 0)).bytes();
                isEnlarged = need > wanted;
                boolean served = false;
                try {
                    served = tryResize(need);
                    while (!served && deadline - System.nanoTime() > 0) {
                        TimeUnit.NANOSECONDS.timedWait(MemoryBudget.this, deadline - System.nanoTime());
                        served = tryResize(need);
                    }
                    return served;
                } finally {
                    if (served || !keepsPlace) {
                        line.remove(waiter);
                        MemoryBudget.this.notifyAll();
                    }
                }
            }
        }

        @Override
        public void close() {
            tryResize(0);
        }
    }
}
