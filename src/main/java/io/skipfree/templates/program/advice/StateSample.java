package io.skipfree.templates.program.advice;

import io.skipfree.program.explore.ReachedStates;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * The states that formulas are fitted on: every one that is visited often, a weighted sample of the others, and some
 * from all over, where a formula must at least be available. It is the same each time.
 */
final class StateSample {
    /** Every state counts for this share of all visits, so that a formula is sensible where it costs nothing to be. */
    private static final double LEAST_SHARE = 1e-14;

    private static final int EXPONENTS = 64;

    final List<Feature> features;
    final int[] states;
    final double[] weights;

    /** By feature: its value in each of these states, that value's rank, and its distinct values in order. */
    final long[][] values;

    final int[][] ranks;
    final long[][] levels;

    /**
     * Takes about {@code most} states.
     *
     * @param visits by state of the model
     * @param included states to take in any case
     */
    StateSample(
            ReachedStates reached, List<Feature> features, double[] visits, Collection<Integer> included, int most) {
        this.features = features;
        Map<Integer, Double> chosen = choose(reached.count(), visits, included, most);
        states = chosen.keySet().stream().mapToInt(Integer::intValue).toArray();
        weights = chosen.values().stream().mapToDouble(Double::doubleValue).toArray();
        values = new long[features.size()][states.length];
        long[] components = new long[reached.space().components()];
        for (int at = 0; at < states.length; at++) {
            reached.space().decode(reached.code(states[at]), components);
            for (int feature = 0; feature < values.length; feature++) {
                values[feature][at] = features.get(feature).value().applyAsLong(components);
            }
        }
        ranks = new int[values.length][states.length];
        levels = new long[values.length][];
        for (int feature = 0; feature < values.length; feature++) {
            long[] own = values[feature];
            long[] sorted = distinct(own);
            levels[feature] = sorted;
            Arrays.setAll(ranks[feature], at -> Arrays.binarySearch(sorted, own[at]));
        }
    }

    private static long[] distinct(long[] values) {
        long[] sorted = values.clone();
        Arrays.sort(sorted);
        int count = 0;
        for (long value : sorted) {
            if (count == 0 || value != sorted[count - 1]) {
                sorted[count++] = value;
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    int size() {
        return states.length;
    }

    private static Map<Integer, Double> choose(int count, double[] visits, Collection<Integer> included, int most) {
        double total = 0;
        for (int state = 0; state < count; state++) {
            total += visits[state];
        }
        double floor = total > 0 ? LEAST_SHARE * total : 1;
        double certain = count <= most || total == 0 ? 0 : total * shareToBeCertain(count, visits, total, most * 3 / 4);
        Map<Integer, Double> chosen = new TreeMap<>();
        double owed = 0;
        for (int state = 0; state < count && (total > 0 || count <= most); state++) {
            if (visits[state] >= certain) {
                chosen.put(state, visits[state] + floor);
            } else {
                owed += visits[state];
                if (owed >= certain) {
                    owed -= certain;
                    chosen.put(state, certain);
                }
            }
        }
        SplittableRandom random = new SplittableRandom(1);
        for (int draw = 0; count > most && draw < most / 4; draw++) {
            chosen.putIfAbsent(draw == 0 ? 0 : draw == 1 ? count - 1 : random.nextInt(count), floor);
        }
        included.forEach(state -> chosen.putIfAbsent(state, floor));
        return chosen;
    }

    /** The least power of 2 such that taking every state with this share, and others in proportion, takes few enough. */
    private static double shareToBeCertain(int count, double[] visits, double total, int most) {
        int[] states = new int[EXPONENTS];
        double[] shares = new double[EXPONENTS];
        for (int state = 0; state < count; state++) {
            if (visits[state] > 0) {
                int halvings = Math.max(0, Math.min(EXPONENTS - 1, -Math.getExponent(visits[state] / total)));
                states[halvings]++;
                shares[halvings] += visits[state] / total;
            }
        }
        double share = 1;
        for (int halvings = 1; share > LEAST_SHARE; halvings++) {
            double taken = Arrays.stream(states, 0, halvings + 1).sum()
                    + Arrays.stream(shares, halvings + 1, EXPONENTS).sum() / (share / 2);
            if (taken > most) {
                break;
            }
            share /= 2;
        }
        return share;
    }
}
