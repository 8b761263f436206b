package io.skipfree.templates.queueing;

import io.skipfree.model.Model;
import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.advice.Performance;
import io.skipfree.templates.advice.RuleSearch;
import io.skipfree.templates.common.Policies;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks for a pool's best thresholds, from those of the optimum and from some that rise in a straight line. */
final class PoolSearch {

    /** What the search may evaluate, in {@link Performance#work}: so much, and so much for each action of the model. */
    private static final double LEAST_WORK = 2e6;

    private static final double WORK_PER_ACTION = 15;

    private final PoolTemplate template;
    private final PoolStates states;
    private final Model model;
    private final Evaluations evaluations;
    private final RuleSearch<PoolRule> search = new RuleSearch<>(this::score);

    /** The servers that the work keeps busy. Moves are tried first for the sizes near it. */
    private final double load;

    private double leastCost = Double.POSITIVE_INFINITY;

    PoolSearch(PoolTemplate template, PoolStates states, double load, Model model, Evaluations evaluations) {
        this.template = template;
        this.states = states;
        this.load = load;
        this.model = model;
        this.evaluations = evaluations;
    }

    /** The cheapest rule found that keeps the limits, or null. */
    @Nullable
    PoolRule from(List<PoolRule> guesses) {
        List<PoolRule> starts = new ArrayList<>(guesses);
        double spread = Math.sqrt(load);
        for (double spare : new double[] {0, 1, 2}) {
            int usual = size(load + spare * spread);
            starts.add(PoolRule.fixed(usual));
            for (double slope : new double[] {1, 2}) {
                starts.add(PoolRule.mended(
                        size(usual - 2 * spread),
                        size(usual + 3 * spread + 1),
                        size -> (int) Math.ceil(load + spread + slope * (size - usual)) + 1,
                        size -> (int) Math.floor(load - spread + slope * (size - usual - 1)),
                        states.capacity()));
            }
        }
        starts.add(PoolRule.fixed(states.most()));
        search.allow(Double.POSITIVE_INFINITY);
        PoolRule start = search.bestOf(starts);
        search.allow(LEAST_WORK + WORK_PER_ACTION * model.actions());
        PoolRule end =
                search.descend(search.descend(start, rule -> neighbours(rule, false)), rule -> neighbours(rule, true));
        if (search.best() == null) {
            search.allow(RuleSearch.UNTIL_ONE_IS_FOUND);
            search.descend(end, rule -> neighbours(rule, true));
        }
        return search.best();
    }

    private int size(double servers) {
        return (int) Math.min(Math.max(Math.ceil(servers), states.fewest()), states.most());
    }

    /** A caller who looks each state up forgets what is starting. The best rule must keep the limits for that one too. */
    private RuleSearch.@Nullable Score score(PoolRule rule) {
        Performance found = PoolChain.evaluate(template, states, rule, evaluations);
        if (found == null) {
            return null;
        }
        double violation = evaluations.violation(found.measures());
        if (violation == 0
                && found.objective() < leastCost
                && !evaluations.limits().isEmpty()) {
            Performance byState = evaluations.evaluate(
                    template, model, Policies.named(model, found.policy().nameInState()));
            violation = byState == null ? 1 : evaluations.violation(byState.measures());
            leastCost = violation == 0 ? found.objective() : leastCost;
        }
        return new RuleSearch.Score(found.objective(), violation, found.work());
    }

    /** Moves of all the thresholds together and, if {@code isFine}, of each by itself. */
    private List<PoolRule> neighbours(PoolRule rule, boolean isFine) {
        List<PoolRule> near = new ArrayList<>();
        IntUnaryOperator none = size -> 0;
        for (int move : new int[] {1, -1}) {
            List<IntUnaryOperator> shifts = List.of(size -> move, size -> (int) Math.round(move * (size - load) / 3));
            for (IntUnaryOperator shift : shifts) {
                near.add(moved(rule, 0, 0, shift, none));
                near.add(moved(rule, 0, 0, none, shift));
                near.add(moved(rule, 0, 0, shift, shift));
            }
            near.add(moved(rule, move, 0, none, none));
            near.add(moved(rule, 0, move, none, none));
            near.add(moved(rule, move, move, none, none));
        }
        List<Integer> sizes = IntStream.rangeClosed(rule.least(), isFine ? rule.greatest() : rule.least() - 1)
                .boxed()
                .sorted(Comparator.comparingDouble(size -> Math.abs(size - load)))
                .toList();
        for (int at : sizes) {
            for (int move : new int[] {1, -1}) {
                IntUnaryOperator one = size -> size == at ? move : 0;
                IntUnaryOperator above = size -> size >= at ? move : 0;
                near.add(moved(rule, 0, 0, one, none));
                near.add(moved(rule, 0, 0, none, one));
                near.add(moved(rule, 0, 0, above, none));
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
                states.capacity());
    }
}
