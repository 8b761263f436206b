package io.skipfree.templates.queueing;

import static io.skipfree.templates.schema.Parameter.optional;
import static io.skipfree.templates.schema.Parameter.required;

import io.skipfree.model.Words;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import io.skipfree.templates.simulation.StatePolicy;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** How many jobs one arrival brings. As many as fit join, and the rest are lost. */
final class ArrivalSizes {

    private static final Parameter<Long> SIZE = required("size", Kinds.wholeFrom(1), "Jobs in the batch.");
    private static final Parameter<Double> PROBABILITY =
            required("probability", Kinds.PROBABILITY, "The share of batches that have this size.");

    static final Parameter<List<Arguments>> PARAMETER = optional(
            "batchSizes",
            Kinds.listOf(new ObjectKind(SIZE, PROBABILITY), 1),
            "Makes each arrival a batch of jobs, so that the arrival rate counts batches. As many jobs as fit join, and"
                    + " the rest are lost. The probabilities must sum to 1; a sum within " + Kinds.SUM_TOLERANCE
                    + " of it is rescaled. By default jobs come singly.");

    private final long[] size;
    private final double[] probability;
    private final double mean;

    /** Reads the parameter from the object that declares it. */
    ArrivalSizes(Arguments owner) {
        Map<Long, Double> bySize = new TreeMap<>();
        for (Arguments batch : owner.getOr(PARAMETER, List.of())) {
            if (bySize.put(batch.get(SIZE), batch.get(PROBABILITY)) != null) {
                batch.fault(SIZE, "repeats " + batch.get(SIZE) + ". List each size once.");
                bySize.clear();
                break;
            }
        }
        if (bySize.isEmpty()) {
            bySize.put(1L, 1.0);
        }
        double sum = bySize.values().stream().mapToDouble(Double::doubleValue).sum();
        if (!Kinds.isNearlyOne(sum)) {
            owner.fault(PARAMETER, "has probabilities that sum to " + Words.number(sum) + ". They must sum to 1.");
        }
        size = bySize.keySet().stream().mapToLong(Long::longValue).toArray();
        probability = bySize.values().stream().mapToDouble(share -> share / sum).toArray();
        mean = lost(0);
    }

    /** The number of different sizes, which are in ascending order. */
    int count() {
        return size.length;
    }

    double probability(int index) {
        return probability[index];
    }

    /** How many jobs of a batch of this size fit into the room that is left. */
    int fitting(int index, int room) {
        return (int) Math.min(size[index], room);
    }

    long draw(SplittableRandom random) {
        return size[size.length == 1 ? 0 : StatePolicy.draw(probability, random.nextDouble())];
    }

    double mean() {
        return mean;
    }

    /** The mean number of jobs in a batch that fit. */
    double joining(int room) {
        if (room >= size[size.length - 1]) {
            return mean;
        }
        double joining = 0;
        for (int index = 0; index < size.length; index++) {
            joining += probability[index] * fitting(index, room);
        }
        return joining;
    }

    /** The mean number of jobs in a batch that do not fit. */
    double lost(int room) {
        double lost = 0;
        for (int index = size.length - 1; index >= 0 && size[index] > room; index--) {
            lost += probability[index] * (double) (size[index] - room);
        }
        return lost;
    }
}
