package io.skipfree.jobs.replica;

import com.github.kagkarlsson.scheduler.SchedulerBuilder;
import com.github.kagkarlsson.scheduler.event.AbstractSchedulerListener;
import java.time.Duration;

/** When a scheduler's worker counts as lost. None can beat during an outage, so once it ends each gets time to. */
public final class Heartbeats extends AbstractSchedulerListener {
    private static final int MOST_MISSED = 4;
    private static final Duration TIME_TO_HAND_BACK = Duration.ofSeconds(4);

    private final ServiceSettings settings;
    private volatile long trustedFromNanos = System.nanoTime();

    public Heartbeats(ServiceSettings settings) {
        this.settings = settings;
    }

    /** Sets how a scheduler beats and how long it waits for its workers at shutdown, and listens for its outages. */
    public SchedulerBuilder watch(SchedulerBuilder scheduler) {
        return scheduler
                .heartbeatInterval(settings.heartbeat())
                .missedHeartbeatsLimit(MOST_MISSED)
                .shutdownMaxWait(timeToStop())
                .addSchedulerListener(this);
    }

    /** How long a shutdown waits for workers. */
    public Duration timeToStop() {
        return settings.drainTime().plus(TIME_TO_HAND_BACK);
    }

    public boolean silenceCounts() {
        return System.nanoTime() - trustedFromNanos >= 0;
    }

    @Override
    public void onSchedulerEvent(SchedulerEventType type) {
        if (type == SchedulerEventType.UNEXPECTED_ERROR) {
            trustedFromNanos = System.nanoTime()
                    + settings.heartbeat().multipliedBy(MOST_MISSED).toNanos();
        }
    }
}
