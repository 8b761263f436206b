package io.skipfree.templates.advice;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Local search for the cheapest rule within limits. A descent takes the first neighbour that is better, with a price on
 * missing the limits so that it can follow their edge. The best rule that meets them all is kept, wherever it was met.
 *
 * @param <R> a rule, compared by {@code equals}
 */
public final class RuleSearch<R> {
    /** The work, in {@link Performance#work}, that is worth doing where no rule so far meets the limits. */
    public static final double UNTIL_ONE_IS_FOUND = 5e7;

    /** Prices on missing the limits altogether, as shares of the cost. The last is beyond any gain. */
    private static final double[] PENALTIES = {0.3, 3, 1e6};

    /** A rule must be better by this share of the cost to count, so that rounding does not steer the search. */
    private static final double BETTER = 1e-9;

    /**
     * What a rule achieves.
     *
     * @param violation as {@link Evaluations#violation}
     * @param work what it took to find out, in any one unit
     */
    public record Score(double cost, double violation, double work) {}

    private final Function<R, @Nullable Score> evaluate;
    private final Map<R, Optional<Score>> known = new HashMap<>();
    private double workLeft;
    private @Nullable R best;
    private double leastCost = Double.POSITIVE_INFINITY;

    /** The evaluation gives null for a rule that has no figure. None is made once the work is spent. */
    public RuleSearch(Function<R, @Nullable Score> evaluate) {
        this.evaluate = evaluate;
    }

    /** Sets the work that may be done from now on. */
    public void allow(double work) {
        workLeft = work;
    }

    /** The cheapest rule so far that meets the limits, or null. */
    public @Nullable R best() {
        return best;
    }

    /** Whichever of the rules is best at the lowest price, or the first if none has a figure. */
    public R bestOf(List<R> rules) {
        rules.forEach(this::score);
        return rules.stream()
                .min(Comparator.comparingDouble(rule -> priced(rule, PENALTIES[0])))
                .orElseThrow();
    }

    /** Descends from the rule, at rising prices while it ends outside the limits, and returns where it ends. */
    public R descend(R start, Function<R, List<R>> neighbours) {
        R at = start;
        for (double penalty : PENALTIES) {
            at = descend(at, neighbours, penalty);
            if (score(at).filter(score -> score.violation > 0).isEmpty()) {
                break;
            }
        }
        return at;
    }

    /** Goes round the neighbours' list, so that a move that has just paid is tried again first. */
    private R descend(R start, Function<R, List<R>> neighbours, double penalty) {
        R at = start;
        double value = priced(at, penalty);
        List<R> around = neighbours.apply(at);
        for (int index = 0, failures = 0; failures < around.size() && workLeft > 0; ) {
            R next = around.get(index % around.size());
            double nextValue = priced(next, penalty);
            if (nextValue < value - BETTER * Math.abs(nextValue)) {
                at = next;
                value = nextValue;
                around = neighbours.apply(at);
                failures = 0;
            } else {
                index++;
                failures++;
            }
        }
        return at;
    }

    private double priced(R rule, double penalty) {
        return score(rule)
                .map(score ->
                        score.cost + penalty * score.violation * Math.max(Math.abs(score.cost), Double.MIN_NORMAL))
                .orElse(Double.POSITIVE_INFINITY);
    }

    private Optional<Score> score(R rule) {
        Optional<Score> score = known.get(rule);
        if (score != null || workLeft <= 0) {
            return score == null ? Optional.empty() : score;
        }
        Score found = evaluate.apply(rule);
        known.put(rule, Optional.ofNullable(found));
        workLeft -= found == null ? 1 : found.work;
        if (found != null && found.violation == 0 && found.cost < leastCost - BETTER * Math.abs(found.cost)) {
            best = rule;
            leastCost = found.cost;
        }
        return Optional.ofNullable(found);
    }
}
