package io.skipfree.templates.queueing;

import io.skipfree.templates.queueing.station.Durations;
import io.skipfree.templates.queueing.station.Station;
import io.skipfree.templates.queueing.station.StationTotals;
import io.skipfree.templates.simulation.StatePolicy;
import java.util.SplittableRandom;

/** A queue whose policy sets the service level, the price and the gate by the jobs present. */
final class QueueStation extends Station {

    private final QueueParameters queue;
    private final QueueTemplate template;
    private final StatePolicy policy;
    private final int[] actions;
    private final boolean randomises;
    private final Durations patience;
    private int level;

    QueueStation(QueueTemplate template, QueueParameters queue, StatePolicy policy, Setting setting, long seed) {
        super(setting, seed);
        this.template = template;
        this.queue = queue;
        this.policy = policy;
        actions = policy.actions();
        randomises = !policy.mixes().isEmpty();
        patience = new Durations(null, random.split());
    }

    @Override
    protected void decide() {
        int chosen = randomises ? policy.decide(jobs, this::eventRate, random) : actions[jobs];
        if (chosen != action) {
            action = chosen;
            level = template.level(chosen);
            speed = queue.serviceRate[level];
            onDuty = (int) queue.servers[level];
            working = speed == 0 ? 0 : onDuty;
            price = queue.price[template.price(chosen)];
            rejects = template.gate(chosen) == 1;
            arriveAt(template.arriving(chosen));
        }
        holdingCost = queue.holdingCostRate(jobs);
        serviceCost = queue.serviceCostRate(jobs, level);
        if (queue.abandonmentRate > 0) {
            timer = jobs > working
                    ? now + patience.next() / (queue.abandonmentRate * (jobs - working))
                    : Double.POSITIVE_INFINITY;
        }
    }

    private double eventRate(int name) {
        double busy = queue.busy(jobs, template.level(name));
        return template.arriving(name)
                + busy * queue.serviceRate[template.level(name)]
                + (jobs - busy) * queue.abandonmentRate;
    }

    @Override
    protected void ring() {
        abandon();
        totals[StationTotals.ABANDONED]++;
        totals[StationTotals.ABANDONMENT_COST] += queue.abandonmentCost;
    }

    @Override
    protected long batchSize(SplittableRandom draws) {
        return queue.batches.draw(draws);
    }

    @Override
    protected String stateName() {
        return Integer.toString(jobs);
    }
}
