package io.skipfree.engine.general;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Extends an improvement to states that it has not reached yet. In a stopping problem on a long line, for example, each
 * pass of policy iteration moves the threshold by only a few states, because the values beyond it are all equal.
 *
 * <p>This makes the commonest change of action in every state within some distance of those that changed, evaluates
 * that guess, and keeps it in the states whose value falls. Such a blend is at least as good everywhere as both its
 * parts. The distance grows while guesses are good.
 */
final class Extrapolation {
    private final Mdp mdp;
    private int reach = 64;

    Extrapolation(Mdp mdp) {
        this.mdp = mdp;
    }

    /** The choice has just improved on the policy whose values the evaluation holds. */
    void take(Evaluation evaluation, int[] evaluated, BackwardSearch search) {
        int[] choice = evaluation.choice;
        double[] values = evaluation.values.high;
        int[] first = mdp.firstAction();
        boolean[] isChanged = new boolean[choice.length];
        Map<List<Integer>, Integer> changes = new LinkedHashMap<>();
        for (int state = 0; state < choice.length; state++) {
            isChanged[state] = choice[state] != evaluated[state];
            if (isChanged[state]) {
                changes.merge(List.of(evaluated[state] - first[state], choice[state] - first[state]), 1, Integer::sum);
            }
        }
        List<Integer> commonest = changes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(List.of(0, 0));
        int[] steps = search.spread(isChanged, action -> Double.isFinite(mdp.cost()[action]));
        int[] guess = choice.clone();
        for (int state = 0; state < choice.length; state++) {
            int alike = first[state] + commonest.get(1);
            if (steps[state] > 0
                    && steps[state] <= reach
                    && choice[state] == first[state] + commonest.get(0)
                    && alike < first[state + 1]
                    && Double.isFinite(mdp.cost()[alike])) {
                guess[state] = alike;
            }
        }
        double[] guessed = evaluation.valuesOf(guess);
        int tried = 0;
        int kept = 0;
        for (int state = 0; state < choice.length; state++) {
            tried += guess[state] == choice[state] ? 0 : 1;
            if (guess[state] != choice[state] && guessed[state] < values[state] - 1e-10 * Math.abs(values[state])) {
                choice[state] = guess[state];
                kept++;
            }
        }
        reach = tried > 0 && 2 * kept >= tried ? (int) Math.min(4L * reach, choice.length) : Math.max(16, reach / 3);
    }
}
