package io.skipfree.templates.queueing;

import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.Usage;
import io.skipfree.templates.queueing.MulticlassMeasures.Tally;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The means of a multi-class queue under one policy, by class. */
final class MulticlassTotals implements MulticlassMeasures.Source {
    private final MulticlassParameters queue;
    private final Map<Tally, double[]> totals = new EnumMap<>(Tally.class);
    private double serviceCost;

    MulticlassTotals(MulticlassParameters queue, StackTimes times) {
        this.queue = queue;
        int classes = queue.classNames.size();
        for (Tally tally : Tally.values()) {
            totals.put(tally, new double[classes]);
        }
        for (int jobs = (int) queue.capacity; jobs >= 0; jobs--) {
            addStatesWith(jobs, times);
        }
        for (int jobClass = 0; jobClass < classes; jobClass++) {
            total(Tally.PRESENT)[jobClass] += times.buried(jobClass);
            total(Tally.WAITING)[jobClass] += times.buried(jobClass);
        }
    }

    private double[] total(Tally tally) {
        return Objects.requireNonNull(totals.get(tally));
    }

    private void addStatesWith(int jobs, StackTimes times) {
        double all = 0;
        for (int jobClass = 0; jobClass < queue.classNames.size(); jobClass++) {
            for (int level = 0; level < queue.levelCost.length; level++) {
                double share = times.share(jobs, jobClass, level);
                all += share;
                serviceCost += share * queue.levelCost[level];
                if (jobs > 0) {
                    addJobOnTop(jobClass, level, share);
                }
            }
        }
        addArrivals((int) queue.capacity - jobs, all);
    }

    private void addJobOnTop(int jobClass, int level, double share) {
        double rate = queue.serviceRate[level][jobClass];
        total(Tally.PRESENT)[jobClass] += share;
        total(rate > 0 ? Tally.BUSY : Tally.WAITING)[jobClass] += share;
        total(Tally.SERVED)[jobClass] += share * rate;
    }

    private void addArrivals(int room, double share) {
        for (int jobClass = 0; jobClass < queue.classNames.size(); jobClass++) {
            ArrivalSizes sizes = queue.batches.get(jobClass);
            total(Tally.JOINING)[jobClass] += share * queue.arrivalRate[jobClass] * sizes.joining(room);
            total(Tally.LOST)[jobClass] += share * queue.arrivalRate[jobClass] * sizes.lost(room);
        }
    }

    /** Every flow here is its own mean, so one state that has all the time gives the measures. */
    Map<String, Object> measures() {
        return MulticlassMeasures.declare(queue, this).values(Usage.ofOneState());
    }

    double lossShare(int jobClass) {
        double lost = total(Tally.LOST)[jobClass];
        return lost / (lost + total(Tally.JOINING)[jobClass]);
    }

    @Override
    public Flow of(Tally tally, int fromClass, int toClass, IntToDoubleFunction weight) {
        double sum = IntStream.range(fromClass, toClass)
                .mapToDouble(jobClass -> weight.applyAsDouble(jobClass) * total(tally)[jobClass])
                .sum();
        return (state, level) -> sum;
    }

    @Override
    public Flow serviceCost() {
        return (state, level) -> serviceCost;
    }
}
