package io.skipfree.engine.general;

import io.skipfree.engine.certificate.Certifier;
import io.skipfree.engine.general.Evaluation.Goal;
import io.skipfree.engine.linear.Components;
import io.skipfree.engine.support.Progress;
import io.skipfree.engine.support.Resources;
import io.skipfree.engine.support.Tolerances;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The optimal gains of a model with several end components, after Puterman's <i>Markov Decision Processes</i>, chapter
 * 9. Each component is solved as if it could not be left. Which of them to make for is then a stopping problem, in
 * which each is one state, and stopping there costs its gain.
 */
final class SeveralGains {

    private final Mdp mdp;
    private final EndComponents ends;
    private final Progress progress;
    private final Resources resources;
    private final Failures failures;
    private final int[] choice;

    private SeveralGains(
            Mdp mdp, EndComponents ends, int[] choice, Progress progress, Resources resources, Failures failures) {
        this.mdp = mdp;
        this.ends = ends;
        this.choice = choice;
        this.progress = progress;
        this.resources = resources;
        this.failures = failures;
    }

    /** Returns the optimal gain by state, and changes the choice into one that attains it. */
    static StateValues solve(
            Mdp mdp, EndComponents ends, int[] choice, Progress progress, Resources resources, Failures failures) {
        resources.memory().take(Part.bytes(mdp));
        SeveralGains solver = new SeveralGains(mdp, ends, choice, progress, resources, failures);
        StateValues gains = solver.chooseWhereToStay(solver.gainsOfStaying());
        resources.memory().giveBack(Part.bytes(mdp));
        return gains;
    }

    /** The costs, with infinity for every action that leads to a worse gain. */
    static Mdp keepingGains(Mdp mdp, StateValues gains, int[] choice, Resources resources) {
        resources.memory().take(16.0 * mdp.actions() + 28.0 * mdp.states());
        Mdp free = mdp.withCosts(new double[mdp.actions()]);
        GreedyStep step = new GreedyStep(free, gains, new double[mdp.states()], resources);
        step.floor = Tolerances.SMALLEST_SCALE;
        step.floorShare = gains.decimals == null ? Tolerances.LAST_DIGIT : 0;
        double[] cost = Arrays.copyOf(mdp.cost(), mdp.actions());
        resources.inChunks(mdp.states(), (chunk, from, to) -> {
            GreedyStep.Slack worsening = new GreedyStep.Slack();
            for (int state = from; state < to; state++) {
                for (int action = mdp.firstAction()[state]; action < mdp.firstAction()[state + 1]; action++) {
                    step.measure(state, action, worsening);
                    // Between what the certificate counts as worse, and what it allows a chosen action.
                    if (action != choice[state] && worsening.value > Certifier.TOLERANCE / 2 * worsening.scale) {
                        cost[action] = Double.POSITIVE_INFINITY;
                    }
                }
            }
        });
        return mdp.withCosts(cost);
    }

    private double[] gainsOfStaying() {
        Components.Members members = ends.components().members();
        double[] gains = new double[ends.components().count()];
        int[] place = new int[mdp.states()];
        for (int component = 0; component < gains.length; component++) {
            resources.pause(component);
            int[] states = members.of(component);
            gains[component] = states.length == 1 ? stayPut(states[0]) : stayWithin(states, place);
        }
        Integer[] order = IntStream.range(0, gains.length).boxed().toArray(Integer[]::new);
        Arrays.sort(order, Comparator.comparingDouble(component -> gains[component]));
        for (int at = 1; at < order.length; at++) {
            if (gains[order[at]] - gains[order[at - 1]] <= Tolerances.SAME_VALUE * Math.abs(gains[order[at]])) {
                gains[order[at]] = gains[order[at - 1]];
            }
        }
        return gains;
    }

    private double stayPut(int state) {
        double least = Double.POSITIVE_INFINITY;
        for (int action = mdp.firstAction()[state]; action < mdp.firstAction()[state + 1]; action++) {
            if (ends.staysInside()[action] && mdp.cost()[action] / mdp.duration(action) < least) {
                least = mdp.cost()[action] / mdp.duration(action);
                choice[state] = action;
            }
        }
        return least;
    }

    private double stayWithin(int[] states, int[] place) {
        for (int at = 0; at < states.length; at++) {
            place[states[at]] = at;
        }
        Part part = Part.of(mdp, states, state -> place[state], action -> ends.staysInside()[action]);
        int[] start = part.choiceFrom(states, choice);
        Evaluation solved = solve(part.mdp(), Goal.ONE_GAIN, start, failures.within(at -> states[at]));
        part.writeChoice(states, start, choice);
        double gain = solved.gainBeyondRounding();
        solved.close();
        return gain;
    }

    private StateValues chooseWhereToStay(double[] gainOfStaying) {
        int[] groupOf = ends.components().of().clone();
        int count = gainOfStaying.length;
        for (int state = 0; state < groupOf.length; state++) {
            groupOf[state] = groupOf[state] < 0 ? count++ : groupOf[state];
        }
        double[] stopCost = Arrays.copyOf(gainOfStaying, count);
        Arrays.fill(stopCost, gainOfStaying.length, count, Double.NaN);
        BackwardSearch search = new BackwardSearch(mdp, resources);
        boolean[] isHome = new boolean[groupOf.length];
        for (int state = 0; state < groupOf.length; state++) {
            isHome[state] = groupOf[state] < gainOfStaying.length;
        }
        search.head(isHome, action -> true, choice);
        StateValues gains = new StateValues(groupOf.length);
        Arrays.fill(gains.high, gainOfStaying[0]);
        if (Arrays.stream(gainOfStaying).anyMatch(gain -> gain != gainOfStaying[0])) {
            gains = stop(new Components(count, groupOf), stopCost, search);
        }
        resources.memory().giveBack(BackwardSearch.bytes(mdp));
        return gains;
    }

    private StateValues stop(Components grouping, double[] stopCost, BackwardSearch search) {
        int[] groupOf = grouping.of();
        Components.Members groups = grouping.members();
        Part part = Part.of(mdp, groups, state -> groupOf[state], action -> !ends.staysInside()[action], stopCost);
        int[] taken = Arrays.copyOf(part.mdp().firstAction(), grouping.count());
        for (int group = ends.components().count(); group < taken.length; group++) {
            taken[group] += choice[groups.any(group)] - mdp.firstAction()[groups.any(group)];
        }
        Evaluation solved = solve(part.mdp(), Goal.STOPPING, taken, failures.within(groups::any));
        solved.close();
        boolean[] isSettled = new boolean[groupOf.length];
        for (int state = 0; state < groupOf.length; state++) {
            int exit = part.actionOf()[taken[groupOf[state]]];
            isSettled[state] = exit < 0 || search.stateOf(exit) == state;
            choice[state] = exit >= 0 && isSettled[state] ? exit : choice[state];
        }
        search.head(isSettled, action -> ends.staysInside()[action], choice);
        return solved.values.spreadOver(groupOf);
    }

    private Evaluation solve(Mdp part, Goal goal, int[] start, Failures within) {
        Evaluation evaluation = new Evaluation(part, goal, start, new double[start.length], resources, within);
        new Howard(evaluation, -1, progress, resources, within).run();
        return evaluation;
    }
}
