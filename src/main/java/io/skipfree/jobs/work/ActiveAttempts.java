package io.skipfree.jobs.work;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One scheduler's attempts that are under way on this replica. */
public abstract class ActiveAttempts {
    /** How often an attempt learns that another replica has withdrawn it. */
    protected static final Duration TICK = Duration.ofMillis(200);

    private final Set<Attempt> active = ConcurrentHashMap.newKeySet();
    private volatile boolean draining;

    public Attempt begin(String id, long fence) {
        Attempt attempt = new Attempt(id, fence);
        active.add(attempt);
        if (draining) {
            attempt.stop(Attempt.Stop.HAND_BACK);
        }
        return attempt;
    }

    public void end(Attempt attempt) {
        active.remove(attempt);
    }

    public boolean isAlive(String id, long fence) {
        return active().anyMatch(attempt -> attempt.id().equals(id) && attempt.fence() == fence);
    }

    /** Stops the attempts at a job or a batch, whose id begins those of its lanes. */
    public void withdraw(String id) {
        stop(attempt -> attempt.id().startsWith(id), Attempt.Stop.WITHDRAWN);
    }

    /** Hands back any attempt that begins from now on. */
    public void drain() {
        draining = true;
    }

    public boolean isDraining() {
        return draining;
    }

    public void handBackAll() {
        stop(attempt -> true, Attempt.Stop.HAND_BACK);
    }

    protected Stream<Attempt> active() {
        return active.stream();
    }

    protected void stop(Predicate<Attempt> which, Attempt.Stop why) {
        active().filter(which).forEach(attempt -> attempt.stop(why));
    }
}
