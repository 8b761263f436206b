package io.skipfree.templates.program;

import io.skipfree.model.Model;
import io.skipfree.model.Words;
import io.skipfree.program.explore.ActionTable;
import io.skipfree.program.explore.Explored;
import io.skipfree.program.explore.ReachedStates;
import java.util.ArrayList;
import java.util.List;

/** A program's policy in words: all of it if that is short, and otherwise what it does at the start. */
record PolicySentence(Explored explored, int[] policy) {
    private static final int MOST_RUNS = 6;

    String text() {
        Model model = explored.model();
        ReachedStates states = explored.states();
        if (explored.actions().fields().isEmpty()) {
            return "The program has nothing to decide.";
        }
        List<Integer> starts = new ArrayList<>(List.of(0));
        for (int state = 1; state < states.count() && starts.size() <= MOST_RUNS; state++) {
            if (combination(state) != combination(starts.get(starts.size() - 1))) {
                starts.add(state);
            }
        }
        if (starts.size() == 1) {
            return "Always choose " + choice(0) + ".";
        }
        if (states.space().components() > 1 || starts.size() > MOST_RUNS) {
            int start = model.referenceState();
            return "At the start, where " + states.space().described(states.code(start)) + ", choose " + choice(start)
                    + ". The table gives the decisions in each of the " + Words.count(states.count()) + " states.";
        }
        List<String> parts = new ArrayList<>();
        for (int run = 0; run < starts.size(); run++) {
            int last = (run + 1 < starts.size() ? starts.get(run + 1) : states.count()) - 1;
            parts.add(choice(starts.get(run)) + " where "
                    + states.space().owner(0).name() + " is " + span(starts.get(run), last));
        }
        return "Choose " + String.join("; ", parts) + ".";
    }

    private String span(int first, int last) {
        ReachedStates states = explored.states();
        return first == last
                ? states.name(first)
                : states.name(first) + (last == first + 1 ? " or " : " to ") + states.name(last);
    }

    private int combination(int state) {
        return explored.actions().combination(explored.model(), state, policy[state]);
    }

    private String choice(int state) {
        ActionTable actions = explored.actions();
        return actions.described(actions.combinations().get(combination(state)));
    }
}
