package io.skipfree.analysis.limits;

import io.skipfree.engine.NoAnswerException;
import io.skipfree.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the cheapest policy that meets the limits and never randomises. That is NP-hard, so the work is bounded.
 *
 * <p>At the final prices each action has a loss against the best in its state, and a policy within the limits costs at
 * least the optimum plus its mean loss. So policies are tried in order of that loss, outwards from the optimum's own.
 */
final class PlainSearch {
    private static final int MOST_TRIED = 400;

    /** In actions and moves visited. A model too large for {@link #FEWEST_TRIED} within it is not searched. */
    private static final double MOST_WORK = 2e7;

    private static final int FEWEST_TRIED = 8;

    /** A policy of up to so many runs of one action is a rule that people can follow. */
    private static final int MOST_RUNS_OF_A_RULE = 12;

    /** States this much rarer than those that randomise can do little about a limit. */
    private static final double TOO_RARE = 1e-4;

    /** So many steps that find no better rule end the search for one. */
    private static final int PATIENCE = 30;

    private static final int MOST_PRICE_RISES = 12;

    /** A change of one state's action or, with a state of -1, of one action wherever it is taken. Both are name indexes. */
    private record Change(int[] policy, int state, int from, int to, double loss, int serial) {}

    private final Program program;
    private final Model model;
    private final boolean wantsRule;
    private final TreeSet<Change> changes =
            new TreeSet<>(Comparator.comparingDouble(Change::loss).thenComparingInt(Change::serial));

    /** By number of runs, with all that have too many for a rule in the last place. */
    private final @Nullable Candidate[] cheapest = new Candidate[MOST_RUNS_OF_A_RULE + 2];

    private int mostRuns = Integer.MAX_VALUE;
    private int serial;

    /** A template's plain policy is kept as simple as those that its optimum mixes, if they are rules. */
    PlainSearch(Program program, boolean wantsRule) {
        this.program = program;
        this.wantsRule = wantsRule;
        model = program.model();
    }

    static double bytes(Model model) {
        return budget(model) == 0
                ? 36.0 * model.states()
                : (12.0 * (MOST_RUNS_OF_A_RULE + 1) + 12.0 * budget(model)) * model.states() + 64.0 * model.actions();
    }

    private static int budget(Model model) {
        double movesOfPolicy = (double) model.shape().transitions() * model.states() / model.actions();
        double ofEvaluation = (model.states() + movesOfPolicy) * (model.isSkipFree() ? 1 : 4);
        int budget = (int) Math.min(MOST_TRIED, MOST_WORK / (model.actions() + ofEvaluation));
        return budget < FEWEST_TRIED ? 0 : budget;
    }

    void offer(Candidate candidate) {
        if (!program.meetsAll(candidate)) {
            return;
        }
        int runs = wantsRule ? runs(candidate.policy()) : cheapest.length - 1;
        Candidate rival = best(runs);
        if (rival == null || candidate.cost() < rival.cost() - Master.ROUNDING * rival.costSize()) {
            cheapest[runs] = candidate;
            for (int more = runs + 1; more < cheapest.length; more++) {
                Candidate beaten = cheapest[more];
                cheapest[more] = beaten != null && beaten.cost() < candidate.cost() ? beaten : null;
            }
        }
    }

    @Nullable
    Candidate find(PriceSearch.Found found, PriceSearch prices) {
        List<Candidate> mixed = found.mixture().candidates();
        mostRuns = !wantsRule
                ? cheapest.length - 1
                : mixed.stream().mapToInt(each -> runs(each.policy())).max().orElseThrow();
        if (budget(model) > 0) {
            explore(found);
            Candidate rule = best(mostRuns);
            if (rule != null && mostRuns <= MOST_RUNS_OF_A_RULE) {
                nudge(rule, found.priced().prices());
            }
        }
        double[] raised = found.priced().prices().clone();
        Candidate last = found.priced().candidate();
        for (int rise = 0; rise < MOST_PRICE_RISES && best(cheapest.length - 1) == null; rise++) {
            for (int limit = 0; limit < raised.length; limit++) {
                double least = 0.01 * last.costSize() / Math.max(program.size(last, limit), Double.MIN_NORMAL);
                raised[limit] = program.meets(last, limit) ? raised[limit] : Math.max(1.5 * raised[limit], least);
            }
            try {
                last = prices.solve(true, raised, mixed).candidate();
            } catch (NoAnswerException noAnswer) {
                break;
            }
            offer(last);
        }
        Candidate rule = best(mostRuns);
        return rule != null ? rule : best(cheapest.length - 1);
    }

    private @Nullable Candidate best(int runs) {
        for (int fewer = runs; fewer > 0; fewer--) {
            if (cheapest[fewer] != null) {
                return cheapest[fewer];
            }
        }
        return null;
    }

    private void explore(PriceSearch.Found found) {
        double[] loss = Losses.of(program, found.priced());
        double optimum = found.mixture().cost();
        Mixture mixture = found.mixture();
        double rare = TOO_RARE
                * Arrays.stream(mixture.contested())
                        .mapToDouble(state -> mixture.mean(each -> each.probabilities()[state]))
                        .max()
                        .orElse(TOO_RARE);
        Set<Long> seen = new HashSet<>();
        for (Candidate start : mixture.candidates()) {
            seen.add(fingerprint(start.policy()));
            propose(start, loss, rare);
        }
        for (int tried = 0, budget = budget(model); tried < budget && !changes.isEmpty(); ) {
            Change change = Objects.requireNonNull(changes.pollFirst());
            Candidate best = best(mostRuns);
            // The loss of a change is estimated from the shares of time before it, so it is given room.
            if (best != null && change.loss >= 2 * (best.cost() - optimum)) {
                break;
            }
            int[] policy = apply(change);
            if (runs(policy) <= mostRuns && seen.add(fingerprint(policy))) {
                tried++;
                Candidate candidate = attempt(policy);
                if (candidate != null) {
                    propose(candidate, loss, rare);
                }
            }
        }
    }

    /**
     * Shifts a rule's thresholds and levels one step at a time. The cheapest rule is shifted next, with a broken limit
     * charged at twice its price, so that the search can follow a limit along its edge.
     */
    private void nudge(Candidate rule, double[] prices) {
        PriorityQueue<Candidate> waiting =
                new PriorityQueue<>(Comparator.comparingDouble(each -> charged(each, prices)));
        Set<Long> seen = new HashSet<>(Set.of(fingerprint(rule.policy())));
        waiting.add(rule);
        double least = rule.cost();
        for (int sinceBetter = 0; sinceBetter < PATIENCE && seen.size() < budget(model) && !waiting.isEmpty(); ) {
            for (Change change : steps(waiting.remove().policy())) {
                int[] policy = apply(change);
                Candidate candidate =
                        runs(policy) <= mostRuns && seen.add(fingerprint(policy)) ? attempt(policy) : null;
                if (candidate != null) {
                    waiting.add(candidate);
                    boolean isBetter = program.meetsAll(candidate) && candidate.cost() < least;
                    least = isBetter ? candidate.cost() : least;
                    sinceBetter = isBetter ? 0 : sinceBetter + 1;
                }
            }
        }
    }

    private double charged(Candidate candidate, double[] prices) {
        double cost = candidate.cost();
        for (int limit = 0; limit < prices.length; limit++) {
            cost += 2 * prices[limit] * Math.max(0, program.excess(candidate, limit));
        }
        return cost;
    }

    /** Each run one state longer at either end, or with the action that is listed next to its own. */
    private List<Change> steps(int[] policy) {
        List<Change> steps = new ArrayList<>();
        for (int state = 0; state < policy.length; state++) {
            int name = model.actionNameIndex(state, policy[state]);
            if (state == 0 || differs(policy, state)) {
                steps.add(new Change(policy, -1, name, name - 1, 0, 0));
                steps.add(new Change(policy, -1, name, name + 1, 0, 0));
            }
            if (state > 0 && differs(policy, state)) {
                int before = model.actionNameIndex(state - 1, policy[state - 1]);
                steps.add(new Change(policy, state, name, before, 0, 0));
                steps.add(new Change(policy, state - 1, before, name, 0, 0));
            }
        }
        return steps;
    }

    /** Evaluates and offers a policy. One that cannot be evaluated is passed over. */
    private @Nullable Candidate attempt(int[] policy) {
        try {
            Candidate candidate = program.evaluate(policy);
            offer(candidate);
            return candidate;
        } catch (NoAnswerException noAnswer) {
            return null;
        }
    }

    private void propose(Candidate from, double[] loss, double rare) {
        int[] policy = from.policy();
        double own = 0;
        for (int state = 0; state < policy.length; state++) {
            own += from.probabilities()[state] * loss[model.actionIndex(state, policy[state])];
        }
        Map<List<Integer>, Double> everywhere = new HashMap<>();
        for (int state = 0; state < policy.length; state++) {
            double share = from.probabilities()[state];
            int first = model.actionIndex(state, 0);
            int name = model.actionNameIndex(state, policy[state]);
            for (int action = 0; share >= rare && action < model.actionCount(state); action++) {
                if (action != policy[state]) {
                    int other = model.actionNameIndex(state, action);
                    double more = share * (loss[first + action] - loss[first + policy[state]]);
                    everywhere.merge(List.of(name, other), more, Double::sum);
                    if (mostRuns > MOST_RUNS_OF_A_RULE || endsRun(policy, state)) {
                        queue(new Change(policy, state, name, other, own + more, serial++));
                    }
                }
            }
        }
        for (Map.Entry<List<Integer>, Double> entry : everywhere.entrySet()) {
            List<Integer> names = entry.getKey();
            queue(new Change(policy, -1, names.get(0), names.get(1), own + entry.getValue(), serial++));
        }
    }

    private void queue(Change change) {
        changes.add(change);
        if (changes.size() > 10 * MOST_TRIED) {
            changes.pollLast();
        }
    }

    private int[] apply(Change change) {
        int[] policy = change.policy.clone();
        int end = change.state < 0 ? policy.length : change.state + 1;
        for (int state = Math.max(change.state, 0); state < end; state++) {
            if (model.actionNameIndex(state, policy[state]) == change.from) {
                int action = model.findAction(state, change.to);
                policy[state] = action < 0 ? policy[state] : action;
            }
        }
        return policy;
    }

    private boolean endsRun(int[] policy, int state) {
        return state == 0 || state == policy.length - 1 || differs(policy, state) || differs(policy, state + 1);
    }

    private boolean differs(int[] policy, int state) {
        return model.actionNameIndex(state, policy[state]) != model.actionNameIndex(state - 1, policy[state - 1]);
    }

    /** Counts no further than one past a rule's most. */
    private int runs(int[] policy) {
        int runs = 1;
        for (int state = 1; state < policy.length && runs <= MOST_RUNS_OF_A_RULE; state++) {
            runs += differs(policy, state) ? 1 : 0;
        }
        return runs;
    }

    private static long fingerprint(int[] policy) {
        long hash = 0;
        for (int action : policy) {
            hash = Long.rotateLeft(hash + action + 1, 23) * 0x9E3779B97F4A7C15L;
        }
        return hash;
    }
}
