package io.skipfree.templates.queueing;

import io.skipfree.templates.Measures;
import io.skipfree.templates.common.MeasureMap;
import java.util.Arrays;

/** The long-run means of a multi-class queue under one policy, by class. The flows are in jobs per unit time. */
final class MulticlassTotals {
    private final MulticlassParameters queue;
    private final double[] inSystem;
    private final double[] waiting;
    private final double[] busy;
    private final double[] served;
    private final double[] joining;
    private final double[] lost;
    private double serviceCost;

    /**
     * A job stays in place under every later arrival, so it is present in the whole subtree of the state in which it is
     * in service. Summing the subtrees' probabilities, fullest states first, counts all jobs in linear time.
     */
    MulticlassTotals(MulticlassParameters queue, JobStacks stacks, int[] policy, double[] probability) {
        this.queue = queue;
        int classes = queue.classNames.size();
        inSystem = new double[classes];
        waiting = new double[classes];
        busy = new double[classes];
        served = new double[classes];
        joining = new double[classes];
        lost = new double[classes];
        double[] buried = new double[stacks.first(stacks.capacity())];
        for (int jobs = stacks.capacity(); jobs > 0; jobs--) {
            double atThisLength = 0;
            for (int jobClass = 0; jobClass < classes; jobClass++) {
                int state = stacks.first(jobs, jobClass);
                for (int parent = stacks.first(jobs - 1); parent < stacks.first(jobs); parent++, state++) {
                    double below = state < buried.length ? buried[state] : 0;
                    addJob(jobClass, policy[state], probability[state], below);
                    buried[parent] += probability[state] + below;
                    atThisLength += probability[state];
                }
            }
            addArrivals(stacks.capacity() - jobs, atThisLength);
        }
        addArrivals(stacks.capacity(), probability[0]);
        serviceCost += probability[0] * queue.levelCost[policy[0]];
    }

    private void addJob(int jobClass, int level, double onTop, double buried) {
        double rate = queue.serviceRate[level][jobClass];
        inSystem[jobClass] += onTop + buried;
        waiting[jobClass] += rate > 0 ? buried : onTop + buried;
        busy[jobClass] += rate > 0 ? onTop : 0;
        served[jobClass] += onTop * rate;
        serviceCost += onTop * queue.levelCost[level];
    }

    private void addArrivals(int room, double share) {
        for (int jobClass = 0; jobClass < joining.length; jobClass++) {
            ArrivalSizes batches = queue.batches.get(jobClass);
            joining[jobClass] += share * queue.arrivalRate[jobClass] * batches.joining(room);
            lost[jobClass] += share * queue.arrivalRate[jobClass] * batches.lost(room);
        }
    }

    MeasureMap measures() {
        MeasureMap byClass = new MeasureMap();
        double holdingCost = 0;
        double lossCost = 0;
        for (int jobClass = 0; jobClass < joining.length; jobClass++) {
            byClass.put(queue.classNames.get(jobClass), ofClasses(jobClass, jobClass + 1));
            holdingCost += queue.holdingCost[jobClass] * inSystem[jobClass];
            lossCost += queue.lossCost[jobClass] * lost[jobClass];
        }
        MeasureMap costs = new MeasureMap()
                .put("holding", holdingCost)
                .put("service", serviceCost)
                .put("loss", lossCost);
        return ofClasses(0, joining.length).put(Measures.BY_CLASS, byClass).put("costs", costs);
    }

    private MeasureMap ofClasses(int from, int to) {
        double joins = sum(joining, from, to);
        double losses = sum(lost, from, to);
        return new MeasureMap()
                .put("meanNumberInSystem", sum(inSystem, from, to))
                .put("meanNumberWaiting", sum(waiting, from, to))
                .put("meanTimeInSystem", sum(inSystem, from, to) / joins)
                .put("meanWait", sum(waiting, from, to) / joins)
                .put("lossProbability", losses / (joins + losses))
                .put("throughput", sum(served, from, to))
                .putShare("utilisation", sum(busy, from, to));
    }

    private static double sum(double[] byClass, int from, int to) {
        return Arrays.stream(byClass, from, to).sum();
    }
}
