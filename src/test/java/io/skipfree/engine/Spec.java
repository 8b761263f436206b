package io.skipfree.engine;

import io.skipfree.model.Faults;
import io.skipfree.model.Locator;
import io.skipfree.model.Model;
import io.skipfree.model.ModelBuilder;
import io.skipfree.model.Objective;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A small model as plain lists, which the reference solvers read without knowing of trees. */
public record Spec(Time time, Objective objective, List<List<Action>> states, int root) {

    /** The moves are to other states. In discrete time the rest stays put. */
    public record Action(double amount, Map<Integer, Double> moves) {}

    /** Takes pairs of a target and a weight. */
    public static Action action(double amount, double... targetsAndWeights) {
        Map<Integer, Double> moves = new TreeMap<>();
        for (int at = 0; at < targetsAndWeights.length; at += 2) {
            moves.merge((int) targetsAndWeights[at], targetsAndWeights[at + 1], Double::sum);
        }
        return new Action(amount, moves);
    }

    public static Spec costs(Time time, List<List<Action>> states) {
        return new Spec(time, Objective.COST, states, -1);
    }

    public int size() {
        return states.size();
    }

    public Model build() {
        ModelBuilder builder = new ModelBuilder();
        for (List<Action> actions : states) {
            int state = builder.state();
            for (int index = 0; index < actions.size(); index++) {
                Action action = actions.get(index);
                action.moves.forEach(builder::move);
                if (time == Time.DISCRETE) {
                    builder.move(
                            state,
                            Math.max(
                                    0,
                                    1
                                            - action.moves.values().stream()
                                                    .mapToDouble(w -> w)
                                                    .sum()));
                }
                builder.action(index, action.amount);
            }
        }
        int most = states.stream().mapToInt(List::size).max().orElseThrow();
        List<String> names =
                IntStream.range(0, most).mapToObj(index -> "a" + index).toList();
        return builder.build(
                new ModelBuilder.Header(time, objective, StateNames.numbered(0, size()), names, root),
                Locator.NOWHERE,
                new Faults(),
                new ArrayList<>());
    }

    /** The same model with state {@code s} listed at {@code position[s]}, no root given, and other units. */
    Spec transformed(int[] position, double amountUnit, double timeUnit) {
        List<List<Action>> moved = new ArrayList<>(states);
        for (int state = 0; state < size(); state++) {
            List<Action> actions = new ArrayList<>();
            for (Action action : states.get(state)) {
                Map<Integer, Double> moves = new TreeMap<>();
                action.moves.forEach((target, weight) -> moves.put(position[target], weight * timeUnit));
                actions.add(new Action(action.amount * amountUnit * timeUnit, moves));
            }
            moved.set(position[state], actions);
        }
        return new Spec(time, objective, moved, -1);
    }
}
