package io.skipfree.templates.queueing;

import io.skipfree.templates.advice.RuleSearch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks for a pool's best thresholds, from some that are guessed and some that rise in a straight line. */
final class PoolSearch {

    /** Under limits a descent is easily caught at their edge, so it is made from so many starts. */
    private static final int STARTS_UNDER_LIMITS = 3;

    /** Moving one threshold of a larger pool changes too little to be worth an evaluation. */
    private static final int MOST_SIZES_MOVED = 24;

    /** At the search's usual first price, a pool that is hopelessly small would look the best. */
    private static final double WEIGHT_OF_LIMITS = 4;

    private final PoolParameters pool;
    private final RuleSearch<PoolRule> search;

    /** The servers that the work keeps busy. Moves are tried first for the sizes near it. */
    private final double load;

    PoolSearch(PoolParameters pool, Function<PoolRule, RuleSearch.@Nullable Score> score) {
        this.pool = pool;
        search = new RuleSearch<>(rule -> {
            RuleSearch.Score found = score.apply(rule);
            return found == null
                    ? null
                    : new RuleSearch.Score(found.cost(), WEIGHT_OF_LIMITS * found.violation(), found.work());
        });
        load = Math.min(pool.arrivalRate / pool.serviceRate, pool.most);
    }

    /**
     * The cheapest rule found that keeps the limits, or null.
     *
     * @param work what each descent may take, in the unit of the scores
     * @param untilOneIsFound what one more may take, if no rule so far keeps the limits
     */
    @Nullable
    PoolRule from(List<PoolRule> guesses, boolean hasLimits, double work, double untilOneIsFound) {
        List<PoolRule> starts = Stream.concat(guesses.stream(), lines().stream())
                .distinct()
                .collect(Collectors.toCollection(ArrayList::new));
        search.allow(Double.POSITIVE_INFINITY);
        List<PoolRule> ends = new ArrayList<>(List.of(search.bestOf(starts)));
        // A pool of one size is a trap: any first threshold makes it worse, until that has been tuned.
        starts.removeIf(rule -> rule.rows().size() == 1);
        for (int made = 0; made < (hasLimits ? STARTS_UNDER_LIMITS : 1) && !starts.isEmpty(); made++) {
            PoolRule start = search.bestOf(starts);
            starts.remove(start);
            search.allow(work);
            ends.add(descend(start));
        }
        search.allow(search.best() == null ? untilOneIsFound : work / 2);
        search.descend(search.bestOf(ends), rule -> neighbours(rule, 1, true));
        return search.best();
    }

    /** Takes long steps first, as a large pool's thresholds lie many jobs from any guess. */
    private PoolRule descend(PoolRule start) {
        PoolRule at = start;
        for (int step = Integer.highestOneBit((int) Math.max(Math.sqrt(load) / 2, 1)); step >= 1; step /= 2) {
            int length = step;
            at = search.descend(at, rule -> neighbours(rule, length, false));
        }
        return search.descend(at, rule -> neighbours(rule, 1, true));
    }

    /** Fixed pools, and thresholds that rise in a straight line, around the sizes that square-root staffing gives. */
    private List<PoolRule> lines() {
        List<PoolRule> lines = new ArrayList<>();
        double spread = Math.sqrt(load);
        for (double spare : new double[] {0, 1, 2}) {
            int usual = size(load + spare * spread);
            lines.add(PoolRule.fixed(usual));
            for (double slope : new double[] {1, 2, 4}) {
                for (double below : new double[] {0.5, 2}) {
                    lines.add(PoolRule.mended(
                            size(usual - below * spread - 1),
                            size(usual + 3 * spread + 1),
                            size -> (int) Math.ceil(load + spread + slope * (size - usual)) + 1,
                            size -> (int) Math.floor(load - spread + Math.min(slope, 2) * (size - usual - 1)),
                            (int) pool.capacity));
                }
            }
        }
        lines.add(PoolRule.fixed(pool.most));
        return lines;
    }

    private int size(double servers) {
        return (int) Math.min(Math.max(Math.ceil(servers), pool.fewest), pool.most);
    }

    /** Moves of all the thresholds together and, if {@code isFine}, of each by itself. */
    private List<PoolRule> neighbours(PoolRule rule, int step, boolean isFine) {
        List<PoolRule> near = new ArrayList<>();
        IntUnaryOperator none = size -> 0;
        double tilt = Math.max(3, Math.sqrt(load));
        for (int move : new int[] {step, -step}) {
            List<IntUnaryOperator> shifts =
                    List.of(size -> move, size -> (int) Math.round(move * (size - load) / tilt));
            for (IntUnaryOperator shift : shifts) {
                near.add(moved(rule, 0, 0, shift, none));
                near.add(moved(rule, 0, 0, none, shift));
                near.add(moved(rule, 0, 0, shift, shift));
            }
            near.add(moved(rule, move, 0, none, none));
            near.add(moved(rule, 0, move, none, none));
            near.add(moved(rule, move, move, none, none));
        }
        // The gentlest way to run one fewer: only from when the pool is empty until the next job.
        near.add(PoolRule.mended(
                size(rule.least() - 1),
                rule.greatest(),
                size -> size < rule.least() ? 1 : rule.row(size).startAt(),
                size -> rule.row(size).stopAt(),
                (int) pool.capacity));
        List<Integer> sizes = IntStream.rangeClosed(rule.least(), isFine ? rule.greatest() : rule.least() - 1)
                .boxed()
                .sorted(Comparator.comparingDouble(size -> Math.abs(size - load)))
                .limit(MOST_SIZES_MOVED)
                .toList();
        for (int at : sizes) {
            for (int move : new int[] {1, -1}) {
                IntUnaryOperator one = size -> size == at ? move : 0;
                IntUnaryOperator above = size -> size >= at ? move : 0;
                near.add(moved(rule, 0, 0, one, none));
                near.add(moved(rule, 0, 0, none, one));
                near.add(moved(rule, 0, 0, above, none));
                near.add(moved(rule, 0, 0, one, size -> size == at + 1 ? move : 0));
            }
        }
        return near.stream().distinct().toList();
    }

    /** A size that is new to the rule takes its thresholds from the trend of those beside it. */
    private PoolRule moved(PoolRule rule, int least, int greatest, IntUnaryOperator start, IntUnaryOperator stop) {
        IntUnaryOperator startAt = size -> {
            int known = Math.min(Math.max(size, rule.least()), rule.greatest() - 1);
            return known < rule.least()
                    ? 2 * size + 2
                    : rule.row(known).startAt() + (size - known) * (size > known ? 3 : 2);
        };
        IntUnaryOperator stopAt = size -> {
            int known = Math.min(Math.max(size, rule.least() + 1), rule.greatest());
            return known <= rule.least() ? size / 2 : rule.row(known).stopAt() + size - known;
        };
        int lowest = size(rule.least() + least);
        return PoolRule.mended(
                lowest,
                Math.max(size(rule.greatest() + greatest), lowest),
                size -> startAt.applyAsInt(size) + start.applyAsInt(size),
                size -> stopAt.applyAsInt(size) + stop.applyAsInt(size),
                (int) pool.capacity);
    }
}
