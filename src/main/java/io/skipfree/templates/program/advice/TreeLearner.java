package io.skipfree.templates.program.advice;

import io.skipfree.templates.program.advice.FormulaTree.Constant;
import io.skipfree.templates.program.advice.FormulaTree.Linear;
import io.skipfree.templates.program.advice.FormulaTree.Split;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits a small tree to a table of what each option loses in each state, at a price for each character of its formula.
 *
 * <p>As in CART, the tree is grown greedily and then pruned. Between the two, each condition is chosen again with the
 * branches beneath it held fixed, which moves a threshold that the first split misplaced.
 */
final class TreeLearner {
    /** About the length of " if  >= 10 else ". */
    private static final int CONDITION_LENGTH = 16;

    /** The splits that are best with constant leaves, of which each is tried with fitted ones. */
    private static final int SPLITS_TRIED = 2;

    private static final int MOST_MOVES = 30;

    private final StateSample sample;
    private final long[][] values;
    private final List<Feature> features;
    private final FormulaWriter writer;
    private final int options;
    private final boolean allowsLinear;

    /** By state and then option. */
    private final double[] loss;

    /** By state, the option that loses least. */
    private final int[] best;

    private final double price;
    private final Runnable checkpoint;

    TreeLearner(StateSample sample, Options options, double[] loss, double price, Runnable checkpoint) {
        this.sample = sample;
        values = sample.values;
        features = sample.features;
        writer = new FormulaWriter(features, options, null, null);
        this.options = options.count();
        allowsLinear = options.count() > 2 && options.isRange();
        this.loss = loss;
        this.price = price;
        this.checkpoint = checkpoint;
        best = new int[sample.size()];
        for (int state = 0; state < best.length; state++) {
            best[state] = least(loss, state * this.options);
            double floor = loss[state * this.options + best[state]];
            for (int at = state * this.options; at < (state + 1) * this.options; at++) {
                loss[at] -= floor;
            }
        }
    }

    /** A node of the tree while it grows. */
    private static final class Growing {
        final int[] states;
        final double loss;
        FormulaTree tree;

        @Nullable
        Growing atLeast;

        @Nullable
        Growing below;

        Growing(int[] states, FormulaTree leaf, double loss) {
            this.states = states;
            tree = leaf;
            this.loss = loss;
        }

        FormulaTree grown() {
            return tree instanceof Split split && atLeast != null && below != null
                    ? split.with(atLeast.grown(), below.grown())
                    : tree;
        }
    }

    FormulaTree fit(int mostLeaves) {
        int[] all = IntStream.range(0, sample.size()).toArray();
        Growing root = growing(all, leaf(all));
        PriorityQueue<Growing> open = new PriorityQueue<>(Comparator.comparingDouble(node -> -node.loss));
        open.add(root);
        for (int leaves = 1; leaves < mostLeaves && !open.isEmpty() && open.peek().loss > price * CONDITION_LENGTH; ) {
            checkpoint.run();
            Growing node = open.remove();
            Split split = split(node);
            if (split != null) {
                node.tree = split;
                node.atLeast = growing(side(split, node.states, true), split.atLeast());
                node.below = growing(side(split, node.states, false), split.below());
                open.add(node.atLeast);
                open.add(node.below);
                leaves++;
            }
        }
        FormulaTree tree = root.grown();
        return tree instanceof Split ? improved(improved(tree, all), all) : tree;
    }

    private Growing growing(int[] states, FormulaTree leaf) {
        return new Growing(states, leaf, loss(leaf, states));
    }

    private double loss(FormulaTree tree, int[] states) {
        double sum = 0;
        for (int state : states) {
            sum += loss[state * options + tree.option(values, state)];
        }
        return sum;
    }

    private double score(FormulaTree tree, int[] states) {
        return loss(tree, states) + price * writer.text(tree).length();
    }

    private int[] side(Split split, int[] states, boolean atLeast) {
        int[] side = new int[states.length];
        int count = 0;
        for (int state : states) {
            if ((values[split.feature()][state] >= split.threshold()) == atLeast) {
                side[count++] = state;
            }
        }
        return Arrays.copyOf(side, count);
    }

    private int least(double[] sums, int from) {
        int least = 0;
        for (int option = 1; option < options; option++) {
            least = sums[from + option] < sums[from + least] ? option : least;
        }
        return least;
    }

    /** Chooses each condition again from the top down, and then prunes from the bottom up. */
    private FormulaTree improved(FormulaTree tree, int[] states) {
        checkpoint.run();
        FormulaTree chosen = leaf(states);
        List<FormulaTree> others = List.of(tree);
        if (tree instanceof Split old) {
            Split moved = withBestCondition(old, states);
            Split split = moved.with(
                    improved(moved.atLeast(), side(moved, states, true)),
                    improved(moved.below(), side(moved, states, false)));
            others = List.of(split.atLeast(), split.below(), split);
        }
        double least = score(chosen, states);
        for (FormulaTree other : others) {
            double score = score(other, states);
            chosen = score < least ? other : chosen;
            least = Math.min(least, score);
        }
        return chosen;
    }

    private Split withBestCondition(Split split, int[] states) {
        double[] extra = new double[states.length];
        double least = price * features.get(split.feature()).text().length();
        for (int at = 0; at < states.length; at++) {
            int state = states[at];
            extra[at] = loss[state * options + split.atLeast().option(values, state)]
                    - loss[state * options + split.below().option(values, state)];
            least += values[split.feature()][state] >= split.threshold() ? extra[at] : 0;
        }
        Split chosen = split;
        for (int feature = 0; feature < features.size(); feature++) {
            double[] byRank = new double[sample.levels[feature].length];
            for (int at = 0; at < states.length; at++) {
                byRank[sample.ranks[feature][states[at]]] += extra[at];
            }
            double sum = price * features.get(feature).text().length();
            for (int rank = byRank.length - 1; rank > 0; rank--) {
                sum += byRank[rank];
                if (sum < least - price / 2) {
                    least = sum;
                    chosen = new Split(feature, sample.levels[feature][rank], split.atLeast(), split.below());
                }
            }
        }
        return chosen;
    }

    private record Cut(int feature, long threshold, double score) {}

    /**
     * The best split of a leaf, or null if its states are alike. Where no split helps by itself, as when an option needs
     * two conditions to be available, it takes the one that best separates the states by their best options.
     */
    private @Nullable Split split(Growing node) {
        Split chosen = null;
        double least = Double.POSITIVE_INFINITY;
        for (Cut cut : cuts(node.states, false, allowsLinear ? SPLITS_TRIED : 1)) {
            Split split = withLeaves(new Split(cut.feature, cut.threshold, node.tree, node.tree), node.states);
            Split moved = allowsLinear ? withBestCondition(split, node.states) : split;
            split = moved.equals(split) ? split : withLeaves(moved, node.states);
            double score = score(split, node.states);
            chosen = score < least ? split : chosen;
            least = Math.min(least, score);
        }
        if (chosen != null && loss(chosen, node.states) > 0.99 * node.loss) {
            Cut cut = cuts(node.states, true, 1).get(0);
            chosen = withLeaves(new Split(cut.feature, cut.threshold, node.tree, node.tree), node.states);
        }
        return chosen;
    }

    private Split withLeaves(Split split, int[] states) {
        return split.with(leaf(side(split, states, true)), leaf(side(split, states, false)));
    }

    /** The best threshold of each of the best features: by the loss of constant leaves, or by Gini's impurity. */
    private List<Cut> cuts(int[] states, boolean byImpurity, int most) {
        List<Cut> cuts = new ArrayList<>();
        for (int feature = 0; feature < features.size(); feature++) {
            int levels = sample.levels[feature].length;
            double[] sums = new double[(levels + 1) * options];
            boolean[] isMet = new boolean[levels];
            for (int state : states) {
                int rank = sample.ranks[feature][state];
                isMet[rank] = true;
                if (byImpurity) {
                    sums[(rank + 1) * options + best[state]] += Math.sqrt(sample.weights[state]);
                } else {
                    for (int option = 0; option < options; option++) {
                        sums[(rank + 1) * options + option] += loss[state * options + option];
                    }
                }
            }
            for (int at = options; at < sums.length; at++) {
                sums[at] += sums[at - options];
            }
            Cut cut = bestCut(feature, sums, isMet, byImpurity);
            if (cut != null) {
                cuts.add(cut);
            }
        }
        cuts.sort(Comparator.comparingDouble(Cut::score));
        return cuts.subList(0, Math.min(most, cuts.size()));
    }

    /** The sums are by option, over the states below each rank. */
    private @Nullable Cut bestCut(int feature, double[] sums, boolean[] isMet, boolean byImpurity) {
        Cut cut = null;
        double[] above = new double[options];
        boolean hasLower = false;
        for (int rank = 0; rank < isMet.length; rank++) {
            if (isMet[rank] && hasLower) {
                for (int option = 0; option < options; option++) {
                    above[option] = sums[isMet.length * options + option] - sums[rank * options + option];
                }
                double score = byImpurity
                        ? impurity(above, 0) + impurity(sums, rank * options)
                        : above[least(above, 0)]
                                + sums[rank * options + least(sums, rank * options)]
                                + price * features.get(feature).text().length();
                cut = cut == null || score < cut.score ? new Cut(feature, sample.levels[feature][rank], score) : cut;
            }
            hasLower |= isMet[rank];
        }
        return cut;
    }

    private double impurity(double[] weights, int from) {
        double sum = 0;
        double squares = 0;
        for (int at = from; at < from + options; at++) {
            sum += weights[at];
            squares += weights[at] * weights[at];
        }
        return sum > 0 ? sum - squares / sum : 0;
    }

    /** The best constant, or a linear form if it is worth its length. */
    private FormulaTree leaf(int[] states) {
        double[] sums = new double[options];
        for (int state : states) {
            for (int option = 0; option < options; option++) {
                sums[option] += loss[state * options + option];
            }
        }
        FormulaTree constant = new Constant(least(sums, 0));
        Linear linear = allowsLinear && sums[least(sums, 0)] > price * CONDITION_LENGTH ? roughLinear(states) : null;
        if (linear == null) {
            return constant;
        }
        FormulaTree tuned = tuned(linear, states);
        return score(tuned, states) < score(constant, states) ? tuned : constant;
    }

    /** The form that is best when each passes through the mean of the states whose best option is no extreme. */
    private @Nullable Linear roughLinear(int[] states) {
        int[] inner = Arrays.stream(states)
                .filter(state -> best[state] > 0 && best[state] < options - 1)
                .toArray();
        double weight = 0;
        double meanOption = 0;
        for (int state : inner) {
            weight += sample.weights[state];
            meanOption += sample.weights[state] * best[state];
        }
        Linear chosen = null;
        double least = Double.POSITIVE_INFINITY;
        for (int feature = 0; weight > 0 && feature < features.size(); feature++) {
            if (features.get(feature).kind() == Feature.Kind.TEST) {
                continue;
            }
            double mean = 0;
            double covariance = 0;
            for (int state : inner) {
                mean += sample.weights[state] * values[feature][state];
            }
            for (int state : states) {
                covariance += sample.weights[state]
                        * (values[feature][state] - mean / weight)
                        * (best[state] - meanOption / weight);
            }
            int sign = covariance > 0 ? 1 : -1;
            for (int divisor = 1; divisor <= 2; divisor++) {
                long offset = Math.round((divisor * meanOption - sign * mean) / weight + (divisor - 1) / 2.0);
                Linear linear = new Linear(feature, sign, offset, divisor, 0, options - 1);
                double score = loss(linear, states)
                        + price * (features.get(feature).text().length() + 7 * divisor);
                chosen = score < least ? linear : chosen;
                least = Math.min(least, score);
            }
        }
        return chosen;
    }

    /** Moves its numbers while that helps. A cap far above the values has no slope, so it starts at the highest too. */
    private FormulaTree tuned(Linear start, int[] states) {
        int highest = start.low() + 1;
        for (int state : states) {
            highest = Math.max(highest, best[state]);
        }
        Linear capped = start.with(start.offset(), start.low(), highest);
        FormulaTree chosen = loss(capped, states) <= loss(start, states) ? capped : start;
        double least = loss(chosen, states);
        for (int move = 0; move < MOST_MOVES; move++) {
            FormulaTree from = chosen;
            for (FormulaTree near : from.neighbours(options)) {
                double nearLoss = loss(near, states);
                chosen = nearLoss < least ? near : chosen;
                least = Math.min(least, nearLoss);
            }
            if (chosen.equals(from)) {
                break;
            }
        }
        Linear tuned = (Linear) chosen;
        Linear uncapped = tuned.with(tuned.offset(), tuned.low(), options - 1);
        return score(uncapped, states) <= score(tuned, states) ? uncapped : tuned;
    }
}
