package io.skipfree.analysis.policy;

import io.skipfree.engine.Solution;
import io.skipfree.model.Model;
import java.util.Arrays;
import java.util.List;

/** Shares of time by action index, from which every long-run measure of any policy follows. */
public final class Shares {
    private Shares() {}

    public static double[] of(Model model, int[] policy, double[] probabilities) {
        double[] time = new double[model.actions()];
        add(model, policy, probabilities, 1, time);
        return time;
    }

    /** The mean over the stages of a finite horizon. */
    public static double[] of(Model model, List<Solution.Stage> stages, Runnable checkpoint) {
        double[] time = new double[model.actions()];
        for (Solution.Stage stage : stages) {
            checkpoint.run();
            add(model, stage.policy(), stage.probabilities(), 1.0 / stages.size(), time);
        }
        return time;
    }

    public static void add(Model model, int[] policy, double[] probabilities, double weight, double[] time) {
        int[] stateOf = model.listing().stateOf();
        int[] firstAction = model.listing().firstAction();
        for (int node = 0; node < policy.length; node++) {
            int state = stateOf[node];
            if (probabilities[state] > 0) {
                time[firstAction[node] + policy[state]] += weight * probabilities[state];
            }
        }
    }

    public static double[] byState(Model model, double[] time) {
        double[] probabilities = new double[model.states()];
        for (int state = 0; state < probabilities.length; state++) {
            int first = model.actionIndex(state, 0);
            for (int action = first, end = first + model.actionCount(state); action < end; action++) {
                probabilities[state] += time[action];
            }
        }
        return probabilities;
    }

    /** The long-run average of amounts that are per unit time. */
    public static double mean(double[] time, double[] rates) {
        double sum = 0;
        for (int action = 0; action < time.length; action++) {
            if (time[action] > 0) {
                sum += time[action] * rates[action];
            }
        }
        return sum;
    }

    /** The same of their sizes, against which rounding in the mean is judged. */
    public static double meanSize(double[] time, double[] rates) {
        double sum = 0;
        for (int action = 0; action < time.length; action++) {
            if (time[action] > 0) {
                sum += time[action] * Math.abs(rates[action]);
            }
        }
        return sum;
    }

    /** The long-run average per unit time of amounts that are counted like the cost. */
    public static double meanOfAmounts(Model model, double[] time, double[] amounts) {
        double sum = 0;
        for (int action = 0; action < time.length; action++) {
            if (time[action] > 0) {
                sum += time[action] * amounts[action] / model.listing().durationOf(action);
            }
        }
        return sum;
    }

    /** The action that is chosen most often in this state, or -1 if no time is spent there. */
    public static int likeliest(Model model, double[] time, int state) {
        int likeliest = -1;
        double most = 0;
        int first = model.actionIndex(state, 0);
        for (int action = 0, count = model.actionCount(state); action < count; action++) {
            if (time[first + action] > 0) {
                double often = time[first + action] / model.duration(state, action);
                likeliest = often > most ? action : likeliest;
                most = Math.max(most, often);
            }
        }
        return likeliest;
    }

    /** The likeliest action in each state, and that of the given policy where no time is spent. */
    public static int[] likeliest(Model model, double[] time, int[] elsewhere) {
        int[] policy = new int[elsewhere.length];
        for (int state = 0; state < policy.length; state++) {
            int action = likeliest(model, time, state);
            policy[state] = action < 0 ? elsewhere[state] : action;
        }
        return policy;
    }

    /** Turns amounts that are counted like the cost into amounts per unit time. It may return its argument. */
    public static double[] perUnitTime(Model model, double[] amounts) {
        if (!model.hasDurations() && amounts.length == model.actions()) {
            return amounts;
        }
        double[] rates = new double[model.actions()];
        Arrays.setAll(rates, action -> amounts[action] / model.listing().durationOf(action));
        return rates;
    }

    /** Costs per unit time, with rewards as negative costs. Never write to them. */
    public static double[] costRates(Model model) {
        return perUnitTime(model, model.listing().cost());
    }
}
