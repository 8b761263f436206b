package io.skipfree.engine;

import io.skipfree.model.Criterion;
import io.skipfree.model.Objective;
import io.skipfree.model.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Seeded random models on trees, with the features that break solvers switched on at random. */
public final class RandomSpecs {
    private final SplittableRandom random;
    private final boolean hasTies;
    private final Time time;
    private final double missing;
    private final double jumps;
    private final boolean followsPaths;
    private final double drift;
    private final int driftKind;
    private final int costKind;
    private final List<List<Integer>> children = new ArrayList<>();
    private final int[] parent;

    private RandomSpecs(SplittableRandom random, int mostStates, boolean allowsTies, double strongestDrift) {
        this.random = random;
        hasTies = allowsTies && random.nextInt(3) == 0;
        time = random.nextBoolean() ? Time.DISCRETE : Time.CONTINUOUS;
        missing = pick(0, 0, 0.15, 0.4);
        jumps = pick(0, 0.3, 0.8);
        drift = Math.pow(strongestDrift, pick(0, 0.3, 1));
        followsPaths = random.nextInt(4) == 0;
        driftKind = random.nextInt(5);
        costKind = random.nextInt(allowsTies ? 5 : 3);
        parent = new int[1 + random.nextInt(mostStates)];
        int reach = (int) pick(1, 1, 2, 4, parent.length);
        for (int state = 0; state < parent.length; state++) {
            children.add(new ArrayList<>());
            parent[state] = state == 0 ? -1 : random.nextInt(Math.max(0, state - reach), state);
            if (state > 0) {
                children.get(parent[state]).add(state);
            }
        }
    }

    /** Ties, periodic chains, closed actions, unreachable states and drift of up to the given ratio a step. */
    public static Spec any(SplittableRandom random, int mostStates, double strongestDrift) {
        return new RandomSpecs(random, mostStates, true, strongestDrift).spec();
    }

    /** The same, but with no two actions tied. */
    public static Spec untied(SplittableRandom random, int mostStates, double strongestDrift) {
        return new RandomSpecs(random, mostStates, false, strongestDrift).spec();
    }

    public static Criterion discounted(SplittableRandom random, Time time) {
        return time == Time.DISCRETE
                ? new Criterion.DiscountFactor(new double[] {0, 0.5, 0.9, 0.999, 0.999999}[random.nextInt(5)])
                : new Criterion.DiscountRate(new double[] {100, 1, 0.05, 1e-4, 1e-8}[random.nextInt(5)]);
    }

    public static int[] policy(SplittableRandom random, Spec spec) {
        return spec.states().stream()
                .mapToInt(actions -> random.nextInt(actions.size()))
                .toArray();
    }

    public static int[] permutation(SplittableRandom random, int size) {
        int[] order = new int[size];
        for (int at = 0; at < size; at++) {
            int other = random.nextInt(at + 1);
            order[at] = order[other];
            order[other] = at;
        }
        return order;
    }

    private Spec spec() {
        List<List<Spec.Action>> states = new ArrayList<>();
        for (int state = 0; state < parent.length; state++) {
            List<Spec.Action> actions = new ArrayList<>();
            int count = 1 + random.nextInt(3);
            int sureToRise = random.nextInt(count);
            double push = push(state);
            boolean sharesRow = random.nextInt(3) == 0;
            for (int index = 0; index < count; index++) {
                actions.add(action(state, index == sureToRise, push));
                if (sharesRow && index > 0 && time == Time.CONTINUOUS) {
                    Map<Integer, Double> moves = actions.get(index).moves();
                    int above = parent[state];
                    moves.keySet().removeIf(target -> target != above);
                    actions.get(0).moves().forEach((target, weight) -> {
                        if (target != above) {
                            moves.put(target, weight);
                        }
                    });
                }
            }
            states.add(actions);
        }
        return new Spec(time, random.nextBoolean() ? Objective.COST : Objective.REWARD, states, random.nextInt(2) - 1);
    }

    /** How much likelier the moves away from the root are than the one towards it. */
    private double push(int state) {
        boolean isNear = 2 * state < parent.length;
        boolean isAway = switch (driftKind) {
            case 0 -> true;
            case 1 -> false;
            case 2 -> isNear;
            case 3 -> !isNear;
            default -> random.nextBoolean();
        };
        return isAway ? drift : 1 / drift;
    }

    private Spec.Action action(int state, boolean mustRise, double push) {
        Map<Integer, Double> moves = new TreeMap<>();
        if (state > 0 && (mustRise || random.nextDouble() >= missing)) {
            moves.put(parent[state], weight());
        }
        for (int on = state;
                followsPaths && !children.get(on).isEmpty() && random.nextDouble() >= missing / 2 + 0.1; ) {
            on = children.get(on).get(random.nextInt(children.get(on).size()));
            moves.put(on, push * weight());
        }
        for (int child : followsPaths ? List.<Integer>of() : children.get(state)) {
            if (random.nextDouble() >= missing) {
                moves.merge(child, push * weight(), Double::sum);
            }
            if (random.nextDouble() < jumps) {
                int far = child;
                while (!children.get(far).isEmpty() && random.nextInt(4) > 0) {
                    far = children.get(far).get(random.nextInt(children.get(far).size()));
                }
                moves.merge(far, push * weight(), Double::sum);
            }
        }
        if (time == Time.DISCRETE) {
            double total = moves.values().stream().mapToDouble(w -> w).sum() * pick(1, 1, 2);
            moves.replaceAll((target, weight) -> weight / total);
        }
        return new Spec.Action(amount(state), moves);
    }

    private double weight() {
        return hasTies ? pick(1, 1, 2) : 0.05 + random.nextDouble();
    }

    private double amount(int state) {
        double noise = hasTies ? random.nextInt(3) : 3 * random.nextDouble();
        return switch (costKind) {
            case 0 -> noise;
            case 1 -> noise - 1;
            case 2 -> noise + state;
            case 3 -> random.nextInt(4) == 0 ? noise : 0;
            default -> random.nextInt(8) == 0 ? 1e9 : noise;
        };
    }

    private double pick(double... options) {
        return options[random.nextInt(options.length)];
    }
}
