package io.skipfree.templates.queueing;

import io.skipfree.model.Model;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.Usage;
import io.skipfree.templates.queueing.MulticlassMeasures.Tally;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The means of a multi-class queue under one policy, by class, in time that is linear in the states. */
final class MulticlassTotals implements MulticlassMeasures.Source {
    private final MulticlassParameters queue;
    private final Map<Tally, double[]> totals = new EnumMap<>(Tally.class);
    private double serviceCost;

    /**
     * A job stays in place under every later arrival, so it waits in all of the subtree below the state in which it is
     * in service. Summing the subtrees' shares of time, fullest states first, counts all such jobs.
     */
    MulticlassTotals(MulticlassParameters queue, JobStacks stacks, Consumer<Model.ShareVisitor> usage) {
        this.queue = queue;
        int classes = queue.classNames.size();
        for (Tally tally : Tally.values()) {
            totals.put(tally, new double[classes]);
        }
        double[] subtree = new double[stacks.first(stacks.capacity() + 1)];
        double[][][] byJobOnTop = new double[stacks.capacity() + 1][classes][queue.levelNames.size()];
        usage.accept((state, level, share) -> {
            int jobs = stacks.jobs(state);
            subtree[state] += share;
            byJobOnTop[jobs][jobs == 0 ? 0 : stacks.inService(state, jobs)][level] += share;
        });
        for (int jobs = stacks.capacity(); jobs >= 0; jobs--) {
            addStatesWith(jobs, stacks.capacity() - jobs, byJobOnTop[jobs]);
            for (int jobClass = 0; jobs > 1 && jobClass < classes; jobClass++) {
                int state = stacks.first(jobs, jobClass);
                for (int buried = 0; buried < classes; buried++) {
                    double below = 0;
                    for (int parent = stacks.first(jobs - 1, buried), end = stacks.first(jobs - 1, buried + 1);
                            parent < end;
                            parent++, state++) {
                        subtree[parent] += subtree[state];
                        below += subtree[state];
                    }
                    total(Tally.PRESENT)[buried] += below;
                    total(Tally.WAITING)[buried] += below;
                }
            }
        }
    }

    private double[] total(Tally tally) {
        return Objects.requireNonNull(totals.get(tally));
    }

    private void addStatesWith(int jobs, int room, double[][] shareByClassAndLevel) {
        double all = 0;
        for (int jobClass = 0; jobClass < shareByClassAndLevel.length; jobClass++) {
            for (int level = 0; level < queue.levelCost.length; level++) {
                double share = shareByClassAndLevel[jobClass][level];
                all += share;
                serviceCost += share * queue.levelCost[level];
                if (jobs > 0) {
                    addJobOnTop(jobClass, level, share);
                }
            }
        }
        addArrivals(room, all);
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
