package io.skipfree.engine.general;

import io.skipfree.engine.linear.Components;
import io.skipfree.engine.support.Tolerances;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A smaller problem made of some of a model's actions, with its states grouped and renumbered.
 *
 * @param actionOf by action here: the model's, or -1 for one that stops
 */
record Part(Mdp mdp, int[] actionOf) {

    /** Takes the kept actions of these states, which must lead nowhere else. */
    static Part of(Mdp whole, int[] states, IntUnaryOperator placeOf, IntPredicate isKept) {
        Components.Members each =
                new Components.Members(IntStream.rangeClosed(0, states.length).toArray(), states);
        return of(whole, each, placeOf, isKept, new double[0]);
    }

    /**
     * Takes the kept actions of each group of states as those of one state.
     *
     * @param groupOf by state of the whole, for every state that a kept action leads to
     * @param stopCost by group: the cost of an action that stops, or NaN for none. If this is not empty, no other costs
     */
    static Part of(
            Mdp whole, Components.Members groups, IntUnaryOperator groupOf, IntPredicate isKept, double[] stopCost) {
        int count = groups.first().length - 1;
        int most = count;
        for (int state : groups.vertices()) {
            most += whole.firstAction()[state + 1] - whole.firstAction()[state];
        }
        int[] firstAction = new int[count + 1];
        int[] actionOf = new int[most];
        double[] cost = new double[most];
        double[] stops = new double[stopCost.length == 0 ? 0 : most];
        int actions = 0;
        for (int group = 0; group < count; group++) {
            if (stopCost.length > 0 && !Double.isNaN(stopCost[group])) {
                cost[actions] = stopCost[group];
                stops[actions] = 1;
                actionOf[actions++] = -1;
            }
            for (int at = groups.first()[group]; at < groups.first()[group + 1]; at++) {
                int state = groups.vertices()[at];
                for (int action = whole.firstAction()[state]; action < whole.firstAction()[state + 1]; action++) {
                    if (isKept.test(action)) {
                        cost[actions] = stopCost.length == 0 ? whole.cost()[action] : 0;
                        actionOf[actions++] = action;
                    }
                }
            }
            firstAction[group + 1] = actions;
        }
        int[] kept = Arrays.copyOf(actionOf, actions);
        double[] none = {};
        Mdp.Timing timing = stopCost.length > 0
                ? new Mdp.Timing(none, 1, none, 0, stops)
                : whole.timing().ofActions(kept);
        int[] rowOf = new int[actions];
        Mdp.Rows rows = rows(whole, kept, groupOf, rowOf);
        double floor = stopCost.length > 0 ? Tolerances.SMALLEST_SCALE : whole.floor();
        return new Part(new Mdp(firstAction, cost, rowOf, rows, timing, floor), kept);
    }

    /** For a part made of these states: their actions in the whole's choice, or the cheapest where those were left out. */
    int[] choiceFrom(int[] states, int[] choiceOfWhole) {
        int[] choice = mdp.cheapest();
        for (int at = 0; at < states.length; at++) {
            int given = Arrays.binarySearch(actionOf, choiceOfWhole[states[at]]);
            choice[at] = given < 0 ? choice[at] : given;
        }
        return choice;
    }

    void writeChoice(int[] states, int[] choice, int[] choiceOfWhole) {
        for (int at = 0; at < states.length; at++) {
            choiceOfWhole[states[at]] = actionOf[choice[at]];
        }
    }

    /** Copies each row that is used, once. Row 0 is empty, for the actions that stop. */
    private static Mdp.Rows rows(Mdp whole, int[] actions, IntUnaryOperator groupOf, int[] rowOf) {
        int[] used = Arrays.stream(actions)
                .filter(action -> action >= 0)
                .map(action -> whole.rowOf()[action])
                .sorted()
                .toArray();
        int count = 0;
        int[] first = new int[used.length + 2];
        for (int row : used) {
            if (count == 0 || row != used[count - 1]) {
                used[count++] = row;
                first[count + 1] = first[count]
                        + whole.rows().first()[row + 1]
                        - whole.rows().first()[row];
            }
        }
        int[] target = new int[first[count + 1]];
        double[] weight = new double[target.length];
        for (int row = 1; row <= count; row++) {
            for (int at = first[row], move = whole.rows().first()[used[row - 1]]; at < first[row + 1]; at++, move++) {
                target[at] = groupOf.applyAsInt(whole.rows().target()[move]);
                weight[at] = whole.rows().weight()[move];
            }
        }
        for (int at = 0; at < actions.length; at++) {
            rowOf[at] = actions[at] < 0 ? 0 : 1 + Arrays.binarySearch(used, 0, count, whole.rowOf()[actions[at]]);
        }
        return Mdp.Rows.of(Arrays.copyOf(first, count + 2), target, weight);
    }

    /** An upper estimate of the heap that any part takes, with its solve. */
    static double bytes(Mdp whole) {
        return 100.0 * whole.states()
                + 64.0 * whole.actions()
                + 12.0 * whole.rows().moves();
    }
}
