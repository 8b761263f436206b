package io.skipfree.templates.queueing.station;

import static io.skipfree.templates.queueing.station.StationTotals.ANSWERED;
import static io.skipfree.templates.queueing.station.StationTotals.DELAYED;
import static io.skipfree.templates.queueing.station.StationTotals.HOLDING_COST;
import static io.skipfree.templates.queueing.station.StationTotals.JOINED;
import static io.skipfree.templates.queueing.station.StationTotals.LOSS_COST;
import static io.skipfree.templates.queueing.station.StationTotals.LOST;
import static io.skipfree.templates.queueing.station.StationTotals.ON_DUTY;
import static io.skipfree.templates.queueing.station.StationTotals.PRESENT;
import static io.skipfree.templates.queueing.station.StationTotals.REJECTED;
import static io.skipfree.templates.queueing.station.StationTotals.REVENUE;
import static io.skipfree.templates.queueing.station.StationTotals.SERVED;
import static io.skipfree.templates.queueing.station.StationTotals.SERVICE_COST;
import static io.skipfree.templates.queueing.station.StationTotals.STRANDED;
import static io.skipfree.templates.queueing.station.StationTotals.WAITING;

import io.skipfree.model.simulation.SimulationRequest;
import io.skipfree.templates.simulation.Experiment;
import io.skipfree.templates.simulation.PathPoint;
import io.skipfree.templates.simulation.SimulationEffort;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Servers and their line, from empty, event by event. A subclass sets the terms after every event.
 *
 * <p>A job's work is drawn as it arrives, from a stream of its own, so that every policy meets the same jobs. A job
 * whose server goes returns to the front of the line, and keeps the work that was done.
 */
public abstract class Station {

    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** A wait that equals the time for an answer, but for rounding, is within it. */
    private static final double ROUNDING = 1e-9;

    /**
     * What is fixed about a station.
     *
     * @param arrivalRate of jobs: the model's, or the highest that it has
     * @param serviceTime the mean at the fastest speed
     * @param measures the names of the template's
     */
    public record Setting(
            int capacity,
            double arrivalRate,
            double serviceTime,
            double lossCost,
            List<String> actionNames,
            List<String> measures,
            SimulationRequest world) {}

    protected final double[] totals = new double[StationTotals.SIZE];

    /** For whatever else is random. */
    protected final SplittableRandom random;

    protected double now;
    protected int jobs;

    /** The terms in force, from here on. This is the index of the action's name. */
    protected int action = -1;

    protected int working;
    protected int onDuty;
    protected double speed;
    protected double holdingCost;
    protected double serviceCost;
    protected double price;
    protected boolean rejects;

    /** When the subclass's own next event is due. */
    protected double timer = NEVER;

    private final Setting setting;
    private final double @Nullable [] log;
    private final double answerWithin;
    private final Durations gaps;
    private final Durations work;
    private final SplittableRandom batches;
    private final WaitingLine line = new WaitingLine();
    private final JobsInService inService = new JobsInService();
    private final WaitHistogram waits;
    private double meanGap = NEVER;
    private double nextArrival;
    private int logged;

    /** By any one server that had been busy throughout. */
    private double workDone;

    protected Station(Setting setting, long seed) {
        this.setting = setting;
        SimulationRequest world = setting.world();
        log = world.arrivals();
        answerWithin = Objects.requireNonNullElse(world.answerWithin(), 0.0) + ROUNDING * setting.serviceTime();
        random = new SplittableRandom(seed);
        gaps = new Durations(null, random.split());
        work = new Durations(world.serviceCv(), random.split());
        batches = random.split();
        waits = new WaitHistogram(setting.serviceTime());
        nextArrival = log == null ? NEVER : log[0];
    }

    /** Sets the terms for the jobs that are now present. */
    protected abstract void decide();

    /** Handles the event that the timer stood for. */
    protected abstract void ring();

    protected abstract String stateName();

    /** How many jobs an arrival brings. */
    protected long batchSize(SplittableRandom draws) {
        return 1;
    }

    /** The time to the next arrival is stretched, not drawn again, to keep the draws in step with other policies'. */
    protected final void arriveAt(double rate) {
        if (log == null && meanGap != 1 / rate) {
            double gapsLeft = meanGap == NEVER ? gaps.next() : (nextArrival - now) / meanGap;
            meanGap = 1 / rate;
            nextArrival = rate == 0 ? NEVER : now + gapsLeft * meanGap;
        }
    }

    /** Removes a job that is waiting, chosen at random. */
    protected final void abandon() {
        line.removeAny(random);
        jobs--;
    }

    /** Runs to this time or, with a log, until its last job has left if that is sooner. */
    final void runUntil(double end, double[] tally, SimulationEffort effort) {
        if (action < 0) {
            decide();
        }
        int events = 0;
        while (log == null || nextArrival < NEVER || jobs > 0) {
            double departure = inService.count() == 0 ? NEVER : now + (inService.firstEnd() - workDone) / speed;
            double other = timer < nextArrival ? timer : nextArrival;
            double next = departure <= other ? departure : other;
            if (next > end || next == NEVER) {
                boolean isStuck = log != null && next == NEVER;
                totals[STRANDED] = isStuck ? jobs : 0;
                pass(isStuck ? now : end, tally);
                break;
            }
            pass(next, tally);
            if (departure <= other) {
                inService.removeFirst();
                jobs--;
                totals[SERVED]++;
            } else if (timer <= nextArrival) {
                ring();
            } else {
                arrive(effort);
            }
            decide();
            serve(tally);
            if (++events == SimulationEffort.STEPS_AT_ONCE) {
                effort.add(events, events);
                events = 0;
            }
        }
        effort.add(events, events + 1L);
    }

    private void pass(double until, double[] tally) {
        double time = until - now;
        if (time > 0) {
            now = until;
            workDone += time * speed;
            totals[Experiment.WEIGHT] += time;
            totals[PRESENT] += time * jobs;
            totals[WAITING] += time * (jobs - inService.count());
            totals[ON_DUTY] += time * onDuty;
            totals[HOLDING_COST] += time * holdingCost;
            totals[SERVICE_COST] += time * serviceCost;
            tally[WaitHistogram.SIZE + action] += time;
        }
    }

    private void arrive(SimulationEffort effort) {
        long size = log == null ? batchSize(batches) : 1;
        int room = setting.capacity() - jobs;
        int joining = rejects ? 0 : (int) Math.min(size, room);
        totals[DELAYED] += (double) Math.max(size - Math.max(working - jobs, 0), 0);
        totals[JOINED] += joining;
        totals[REVENUE] -= price * joining;
        if (joining < size) {
            totals[LOST] += (double) (size - joining);
            totals[REJECTED] += rejects && room > 0 ? (double) size : 0;
        }
        for (int job = 0; job < joining; job++) {
            line.addLast(now, work.next());
        }
        if (size > 1 || joining == 0) {
            skipLost((int) Math.min(size, setting.capacity()) - joining);
            effort.add(0, Math.min(size, setting.capacity()));
        }
        jobs += joining;
        nextArrival = log == null ? now + gaps.next() * meanGap : ++logged < log.length ? log[logged] : NEVER;
    }

    /** Draws the work of jobs that are lost here, as another policy may let them in. */
    private void skipLost(int lost) {
        for (int job = 0; job < lost; job++) {
            work.next();
        }
    }

    /** Gives each working server a job, and takes theirs from those that have gone. */
    private void serve(double[] tally) {
        int busy = Math.min(jobs, working);
        while (inService.count() > busy) {
            line.addFirst(Math.max(inService.removeNewest() - workDone, 0));
        }
        while (inService.count() < busy) {
            if (line.firstArrived() != WaitingLine.RESUMING) {
                double wait = now - line.firstArrived();
                waits.add(wait, tally);
                totals[ANSWERED] += wait <= answerWithin ? 1 : 0;
            }
            inService.add(workDone + line.removeFirst());
        }
    }

    /** The totals since they were last taken. */
    final double[] takeTotals() {
        totals[LOSS_COST] = setting.lossCost() * totals[LOST];
        totals[Experiment.AMOUNT] =
                Arrays.stream(totals, HOLDING_COST, totals.length).sum();
        double[] taken = totals.clone();
        Arrays.fill(totals, 0);
        return taken;
    }

    final PathPoint point(double time) {
        return new PathPoint(time, stateName(), setting.actionNames().get(action), jobs, onDuty);
    }
}
