package io.skipfree.engine.general;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a small model's policy in as many digits as it needs, where values agree in more than 32. It is the same
 * elimination with no subtraction, far slower, and gives up past a limit on its work.
 */
final class ExactEvaluation {
    static final int MOST_STATES = 5_000;
    private static final int MOST_DIGITS = 1_000;

    /** One state's equation. Once it is eliminated, all is divided by its outflow. */
    private static final class Equation {
        final Map<Integer, BigDecimal> flows = new HashMap<>();
        final Set<Integer> sources = new HashSet<>();
        BigDecimal cost = ZERO;
        BigDecimal time = ZERO;
        BigDecimal leak = ZERO;
    }

    private final Mdp mdp;
    private final int[] choice;
    private final Chain chain;
    private final MathContext digits;
    private final Resources resources;
    final BigDecimal[] values;

    /** By state of a closed component: its gain less the given one. */
    final BigDecimal[] excess;

    private final BigDecimal[] waits;
    private long workLeft;

    private ExactEvaluation(Mdp mdp, int[] choice, Chain chain, int digits, long mostWork, Resources resources) {
        this.mdp = mdp;
        this.choice = choice;
        this.chain = chain;
        this.digits = new MathContext(digits);
        this.resources = resources;
        values = new BigDecimal[choice.length];
        excess = new BigDecimal[choice.length];
        waits = new BigDecimal[choice.length];
        workLeft = mostWork;
    }

    /**
     * Returns null if it would take more than so many multiplications.
     *
     * @param gains by state, which each pays for its time
     * @param sharesExcess whether every state pays the first closed component's excess too
     * @param spareDigits beyond those that the longest wait takes
     */
    static @Nullable ExactEvaluation of(
            Mdp mdp,
            int[] choice,
            Chain chain,
            double[] gains,
            boolean sharesExcess,
            int spareDigits,
            long mostWork,
            Resources resources) {
        for (int digits = spareDigits + 40; choice.length <= MOST_STATES; ) {
            ExactEvaluation evaluation = new ExactEvaluation(mdp, choice, chain, digits, mostWork, resources);
            int longest = 0;
            for (int component = 0; component < chain.count(); component++) {
                int[] states = chain.members.of(component);
                BigDecimal shared = sharesExcess && component > 0 ? evaluation.excess[chain.members.any(0)] : ZERO;
                if (!evaluation.solve(states, gains, shared)) {
                    return null;
                }
                for (int state : states) {
                    longest = Math.max(longest, evaluation.waits[state].precision() - evaluation.waits[state].scale());
                }
            }
            if (digits >= Math.min(MOST_DIGITS, spareDigits + 2 * longest)) {
                return evaluation;
            }
            digits = Math.min(MOST_DIGITS, spareDigits + 2 * longest + 4);
        }
        return null;
    }

    private boolean solve(int[] states, double[] gains, BigDecimal shared) {
        Map<Integer, Equation> equations = new HashMap<>();
        for (int state : states) {
            equations.put(state, equationOf(state, new BigDecimal(gains[state]).add(shared)));
        }
        equations.forEach((state, equation) ->
                equation.flows.keySet().forEach(to -> of(equations, to).sources.add(state)));
        Map<Integer, Long> fill = new HashMap<>();
        TreeSet<Integer> left = new TreeSet<>(Comparator.<Integer, Long>comparing(state -> fill.getOrDefault(state, 0L))
                .thenComparing(state -> state));
        Set<Integer> touched = new HashSet<>(equations.keySet());
        List<Integer> order = new ArrayList<>();
        BigDecimal ownExcess = ZERO;
        while (order.size() < states.length) {
            for (int state : touched) {
                left.remove(state);
                fill.put(
                        state,
                        (long) of(equations, state).flows.size()
                                * of(equations, state).sources.size());
                left.add(state);
            }
            int state = left.first();
            left.remove(state);
            order.add(state);
            Equation pivot = of(equations, state);
            workLeft -= (pivot.flows.size() + 3L) * (pivot.sources.size() + 1);
            if (workLeft < 0) {
                return false;
            }
            resources.monitor().checkpoint();
            if (pivot.flows.isEmpty() && pivot.leak.signum() == 0) {
                ownExcess = pivot.cost.divide(pivot.time, digits);
                pivot.cost = ZERO;
                pivot.time = ZERO;
            } else {
                eliminate(state, equations);
            }
            touched = new HashSet<>(pivot.sources);
            touched.addAll(pivot.flows.keySet());
        }
        for (int at = order.size() - 1; at >= 0; at--) {
            int state = order.get(at);
            Equation equation = of(equations, state);
            values[state] = equation.cost.subtract(ownExcess.multiply(equation.time), digits);
            waits[state] = equation.time;
            excess[state] = ownExcess;
            equation.flows.forEach((to, chance) -> {
                values[state] = values[state].add(chance.multiply(values[to]), digits);
                waits[state] = waits[state].add(chance.multiply(waits[to]), MathContext.DECIMAL32);
            });
        }
        return true;
    }

    private static Equation of(Map<Integer, Equation> equations, int state) {
        return Objects.requireNonNull(equations.get(state));
    }

    private Equation equationOf(int state, BigDecimal gain) {
        int action = choice[state];
        Equation equation = new Equation();
        equation.time = new BigDecimal(mdp.duration(action));
        equation.cost = new BigDecimal(mdp.cost()[action]).subtract(gain.multiply(equation.time));
        equation.leak = new BigDecimal(mdp.kappa(action));
        for (int move = mdp.firstMove(action); move < mdp.endMove(action); move++) {
            int to = mdp.rows().target()[move];
            BigDecimal weight = new BigDecimal(mdp.rows().weight()[move]).multiply(new BigDecimal(mdp.beta(action)));
            if (chain.componentOf(to) != chain.componentOf(state)) {
                equation.leak = equation.leak.add(weight);
                equation.cost = equation.cost.add(weight.multiply(values[to]), digits);
            } else if (to != state) {
                equation.flows.merge(to, weight, BigDecimal::add);
            }
        }
        return equation;
    }

    private void eliminate(int state, Map<Integer, Equation> equations) {
        Equation pivot = of(equations, state);
        BigDecimal perOutflow =
                BigDecimal.ONE.divide(pivot.flows.values().stream().reduce(pivot.leak, BigDecimal::add), digits);
        pivot.flows.replaceAll((to, flow) -> flow.multiply(perOutflow, digits));
        pivot.cost = pivot.cost.multiply(perOutflow, digits);
        pivot.time = pivot.time.multiply(perOutflow, digits);
        pivot.leak = pivot.leak.multiply(perOutflow, digits);
        pivot.flows.keySet().forEach(to -> of(equations, to).sources.remove(state));
        for (int source : pivot.sources) {
            Equation row = of(equations, source);
            BigDecimal flow = Objects.requireNonNull(row.flows.remove(state));
            row.cost = row.cost.add(flow.multiply(pivot.cost), digits);
            row.time = row.time.add(flow.multiply(pivot.time), digits);
            row.leak = row.leak.add(flow.multiply(pivot.leak), digits);
            pivot.flows.forEach((to, chance) -> {
                if (to != source) {
                    row.flows.put(to, row.flows.getOrDefault(to, ZERO).add(flow.multiply(chance), digits));
                    of(equations, to).sources.add(source);
                }
            });
        }
    }
}
