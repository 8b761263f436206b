package io.skipfree.templates.queueing;

import io.skipfree.templates.Measures;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.MeasureSet.Unit;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/** The measures of a multi-class queue, for all classes together and for each. */
final class MulticlassMeasures {
    private MulticlassMeasures() {}

    /** What is counted by class. The last three are in jobs per unit time. */
    enum Tally {
        PRESENT,
        BUSY,
        WAITING,
        SERVED,
        JOINING,
        LOST
    }

    /** Where the flows come from. */
    interface Source {
        /** A tally, summed over the classes with these weights. */
        Flow of(Tally tally, int fromClass, int toClass, IntToDoubleFunction weight);

        Flow serviceCost();
    }

    static MeasureSet declare(MulticlassParameters queue, Source source) {
        int classes = queue.classNames.size();
        MeasureSet measures = addClasses(new MeasureSet(), source, 0, classes);
        for (int jobClass = 0; jobClass < classes; jobClass++) {
            addClasses(
                    measures.within(Measures.BY_CLASS, queue.classNames.get(jobClass)), source, jobClass, jobClass + 1);
        }
        return measures.cost("holding", source.of(Tally.PRESENT, 0, classes, jobClass -> queue.holdingCost[jobClass]))
                .cost("service", source.serviceCost())
                .cost("loss", source.of(Tally.LOST, 0, classes, jobClass -> queue.lossCost[jobClass]));
    }

    private static MeasureSet addClasses(MeasureSet measures, Source source, int from, int to) {
        Function<Tally, Flow> flow = tally -> source.of(tally, from, to, jobClass -> 1);
        return new QueueFlows(
                        flow.apply(Tally.PRESENT),
                        flow.apply(Tally.WAITING),
                        flow.apply(Tally.JOINING),
                        flow.apply(Tally.LOST))
                .addTo(measures)
                .mean("throughput", Unit.RATE, flow.apply(Tally.SERVED))
                .mean("utilisation", Unit.SHARE, flow.apply(Tally.BUSY));
    }

    /** Each flow from the jobs of its state, as a limit needs it. {@link MulticlassTotals} sums all of them faster. */
    record ByState(MulticlassParameters queue, Supplier<JobStacks> numbering) implements Source {
        @Override
        public Flow of(Tally tally, int fromClass, int toClass, IntToDoubleFunction weight) {
            IntToDoubleFunction counted =
                    jobClass -> jobClass >= fromClass && jobClass < toClass ? weight.applyAsDouble(jobClass) : 0;
            return (state, level) -> {
                JobStacks stacks = numbering.get();
                int jobs = stacks.jobs(state);
                int top = jobs == 0 ? 0 : stacks.inService(state, jobs);
                double rate = jobs == 0 ? 0 : queue.serviceRate[level][top];
                double busy = rate > 0 ? counted.applyAsDouble(top) : 0;
                return switch (tally) {
                    case PRESENT -> stacks.sumOverJobs(state, counted);
                    case BUSY -> busy;
                    case WAITING -> stacks.sumOverJobs(state, counted) - busy;
                    case SERVED -> busy * rate;
                    case JOINING, LOST -> {
                        double sum = 0;
                        for (int jobClass = fromClass; jobClass < toClass; jobClass++) {
                            ArrivalSizes sizes = queue.batches.get(jobClass);
                            int room = stacks.capacity() - jobs;
                            sum += weight.applyAsDouble(jobClass)
                                    * queue.arrivalRate[jobClass]
                                    * (tally == Tally.LOST ? sizes.lost(room) : sizes.joining(room));
                        }
                        yield sum;
                    }
                };
            };
        }

        @Override
        public Flow serviceCost() {
            return (state, level) -> queue.levelCost[level];
        }
    }
}
