package io.skipfree.engine.general;

import io.skipfree.engine.Spec;
import io.skipfree.model.Faults;
import io.skipfree.model.Locator;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.ModelBuilder;
import io.skipfree.model.Objective;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A seeded random model with any moves: multichain, periodic, nearly decomposable, full of ties, with free cycles. */
public record AnyModel(Spec spec, double[][] durations, double[] terminal, int reference) {

    static AnyModel of(SplittableRandom random, int size, boolean mayRest, boolean isStepped) {
        Time time = isStepped || random.nextInt(3) > 0 ? Time.DISCRETE : Time.CONTINUOUS;
        Objective objective = random.nextBoolean() ? Objective.COST : Objective.REWARD;
        int shape = random.nextInt(5);
        boolean hasTies = random.nextBoolean();
        boolean isTimed = time == Time.DISCRETE && !isStepped && random.nextInt(4) == 0;
        double traps = pick(random, mayRest ? 0.1 : 0, mayRest ? 0.3 : 0, 0.1);
        double free = pick(random, 0, 0.3, 0.8);
        double negative = pick(random, 0, 0, mayRest ? 0.05 : 0.5);
        double bridge = pick(random, 1e-3, 1e-8, 1e-14);
        double drift = size > 100 ? pick(random, 1, 1.3, 2) : pick(random, 1, 3, 100);
        int parts = 2 + random.nextInt(3);
        List<List<Spec.Action>> states = new ArrayList<>();
        double[][] durations = new double[size][];
        for (int state = 0; state < size; state++) {
            boolean isTrap = random.nextDouble() < (size > 100 ? traps / 5 : traps);
            List<Spec.Action> actions = new ArrayList<>();
            durations[state] = new double[isTrap ? 1 : 1 + random.nextInt(3)];
            for (int action = 0; action < durations[state].length; action++) {
                Map<Integer, Double> moves = new TreeMap<>();
                boolean staysPut = isTrap || random.nextInt(8 * size) < 3;
                for (int count = staysPut ? 0 : 1 + random.nextInt(3); count > 0; count--) {
                    int any = random.nextInt(size);
                    int near = Math.max(0, Math.min(size - 1, state + random.nextInt(-2, 3)));
                    double weight = hasTies ? 1 + random.nextInt(2) : 0.05 + random.nextDouble();
                    int alike = any - any % parts + (shape == 1 ? state + 1 : state) % parts;
                    switch (shape) {
                        case 0 -> moves.merge(any, weight, Double::sum);
                        case 1, 2 -> moves.merge(alike < size ? alike : alike % parts % size, weight, Double::sum);
                        case 3 -> moves.merge(near, weight, Double::sum);
                        default -> {
                            moves.merge(near, weight, Double::sum);
                            int downhill = state + (state * 2 * parts / size % 2 == 0 ? 1 : -1);
                            moves.merge(Math.min(size - 1, downhill), drift, Double::sum);
                        }
                    }
                    if (shape == 2 && random.nextInt(size) < 3) {
                        moves.merge(any, bridge, Double::sum);
                    }
                }
                double sum = moves.values().stream().mapToDouble(w -> w).sum();
                moves.replaceAll((target, weight) -> time == Time.DISCRETE ? weight / sum : weight);
                moves.remove(state);
                double cost = hasTies ? 1 + random.nextInt(3) : 10 * random.nextDouble();
                cost *= random.nextDouble() < free || (isTrap && mayRest) ? 0 : random.nextDouble() < negative ? -1 : 1;
                actions.add(new Spec.Action(objective.signed(cost), moves));
                durations[state][action] = isTimed ? pick(random, 0.25, 1, 3, 10) : 1;
            }
            states.add(actions);
        }
        double[] terminal = isStepped ? random.doubles(size, -5, 5).toArray() : new double[size];
        return new AnyModel(new Spec(time, objective, states, -1), durations, terminal, random.nextInt(size));
    }

    public static AnyModel plain(Spec spec) {
        double[][] durations = spec.states().stream()
                .map(actions -> actions.stream().mapToDouble(action -> 1).toArray())
                .toArray(double[][]::new);
        return new AnyModel(spec, durations, new double[spec.size()], 0);
    }

    private static double pick(SplittableRandom random, double... options) {
        return options[random.nextInt(options.length)];
    }

    public Model build() {
        ModelBuilder builder = new ModelBuilder();
        int most = 0;
        for (List<Spec.Action> actions : spec.states()) {
            int state = builder.state();
            builder.terminal(terminal[state]);
            for (int index = 0; index < actions.size(); index++) {
                Map<Integer, Double> moves = actions.get(index).moves();
                moves.forEach(builder::move);
                double leaving = moves.values().stream().mapToDouble(w -> w).sum();
                builder.move(state, spec.time() == Time.DISCRETE ? Math.max(0, 1 - leaving) : 0);
                builder.duration(durations[state][index]);
                builder.action(index, actions.get(index).amount());
            }
            most = Math.max(most, actions.size());
        }
        List<String> names =
                IntStream.range(0, most).mapToObj(index -> "a" + index).toList();
        return builder.build(
                new ModelBuilder.Header(
                        spec.time(),
                        spec.objective(),
                        StateNames.numbered(0, spec.size()),
                        names,
                        -1,
                        reference,
                        Method.AUTO),
                Locator.NOWHERE,
                new Faults(),
                new ArrayList<>());
    }

    /** The model in continuous time whose amounts and rates are these multiples, by duration, of its own. */
    Spec inRates(DoubleUnaryOperator ofAmount, DoubleUnaryOperator ofWeight) {
        List<List<Spec.Action>> states = new ArrayList<>();
        for (int state = 0; state < spec.size(); state++) {
            List<Spec.Action> actions = new ArrayList<>();
            for (Spec.Action action : spec.states().get(state)) {
                double duration = durations[state][actions.size()];
                Map<Integer, Double> moves = new TreeMap<>(action.moves());
                moves.replaceAll((target, weight) -> weight * ofWeight.applyAsDouble(duration));
                actions.add(new Spec.Action(action.amount() * ofAmount.applyAsDouble(duration), moves));
            }
            states.add(actions);
        }
        return new Spec(Time.CONTINUOUS, spec.objective(), states, -1);
    }
}
