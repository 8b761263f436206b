package io.skipfree.templates.queueing;

import io.skipfree.templates.queueing.station.Durations;
import io.skipfree.templates.queueing.station.Station;
import io.skipfree.templates.queueing.station.StationTotals;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A pool whose servers take time to start. The newest is the first to go, so starts are called off before any stop. */
final class PoolStation extends Station {

    /** Decides after every event. */
    @FunctionalInterface
    interface Scaler {

        /** The servers to aim at. The size counts those running and those starting. */
        int target(int jobs, int running, int size, SplittableRandom random);
    }

    private final PoolParameters pool;
    private final Scaler scaler;
    private final Durations startups;

    /** When each server that is starting will be ready, the newest last. */
    private double[] ready = new double[4];

    PoolStation(PoolParameters pool, Scaler scaler, Setting setting, long seed) {
        super(setting, seed);
        this.pool = pool;
        this.scaler = scaler;
        Double cv = setting.world().startupCv();
        startups = new Durations(cv == null && pool.hasFixedStartups ? Double.valueOf(0) : cv, random.split());
        working = pool.fewest;
        onDuty = pool.fewest;
        speed = pool.serviceRate;
        arriveAt(pool.arrivalRate);
    }

    @Override
    protected void decide() {
        int target = scaler.target(jobs, working, onDuty, random);
        if (target < onDuty) {
            onDuty = target;
            working = Math.min(working, target);
            setTimer();
        }
        while (onDuty < target) {
            int starting = onDuty++ - working;
            if (starting == ready.length) {
                ready = Arrays.copyOf(ready, 2 * starting);
            }
            ready[starting] = now + pool.startupTime * startups.next();
            timer = Math.min(timer, ready[starting]);
        }
        action = target - pool.fewest;
        holdingCost = pool.holdingCost * jobs;
        serviceCost = pool.serverCost * target;
    }

    @Override
    protected void ring() {
        int first = 0;
        while (ready[first] != timer) {
            first++;
        }
        working++;
        System.arraycopy(ready, first + 1, ready, first, onDuty - working - first);
        totals[StationTotals.STARTS]++;
        totals[StationTotals.START_COST] += pool.startCost;
        setTimer();
    }

    private void setTimer() {
        timer = Double.POSITIVE_INFINITY;
        for (int index = 0; index < onDuty - working; index++) {
            timer = ready[index] < timer ? ready[index] : timer;
        }
    }

    @Override
    protected String stateName() {
        return jobs + "/" + working;
    }
}
