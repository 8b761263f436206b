package io.skipfree.engine.general;

import static java.math.BigDecimal.ZERO;

import io.skipfree.engine.support.Resources;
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

/**
 * The elimination with no subtraction once more, for one component of a chain and in decimals, which have any number of
 * digits and any exponent. It is hundreds of times slower, and gives up past a limit on its work.
 */
final class DecimalElimination {
    /** The heap that one multiplication may leave behind. */
    static final int BYTES_PER_WORK = 60;

    /** One state's equation, as it stood when the state was eliminated. */
    static final class Pivot {
        final int state;

        /** Its chances of going to later states, and their flows into it. */
        final Map<Pivot, BigDecimal> out = new HashMap<>();

        final Map<Pivot, BigDecimal> in = new HashMap<>();

        /** 0 for the last state of a closed component, which has no outflow left. */
        BigDecimal perOutflow = ZERO;

        private BigDecimal leak = ZERO;
        private long fill;

        private Pivot(int state) {
            this.state = state;
        }

        @Override
        public int hashCode() {
            return state;
        }

        @Override
        public boolean equals(Object other) {
            return this == other;
        }
    }

    private final Mdp mdp;
    private final int[] choice;
    private final Chain chain;
    private final MathContext digits;
    private final Resources resources;
    private long workLeft;

    DecimalElimination(Mdp mdp, int[] choice, Chain chain, MathContext digits, long mostWork, Resources resources) {
        this.mdp = mdp;
        this.choice = choice;
        this.chain = chain;
        this.digits = digits;
        this.resources = resources;
        workLeft = mostWork;
    }

    /** Receives a move's weight, with its discount. */
    interface MoveVisitor {
        void move(int target, BigDecimal weight);
    }

    void forEachMove(int state, boolean isInside, MoveVisitor visitor) {
        int action = choice[state];
        for (int move = mdp.firstMove(action); move < mdp.endMove(action); move++) {
            int to = mdp.rows().target()[move];
            if (to != state && isInside == (chain.componentOf(to) == chain.componentOf(state))) {
                visitor.move(to, new BigDecimal(mdp.rows().weight()[move]).multiply(new BigDecimal(mdp.beta(action))));
            }
        }
    }

    /** The pivots in order, each time one that adds the fewest moves; or none, if the work runs out. */
    List<Pivot> eliminate(int component) {
        Map<Integer, Pivot> pivots = new HashMap<>();
        for (int state : chain.members.of(component)) {
            pivots.put(state, new Pivot(state));
        }
        pivots.forEach((state, pivot) -> {
            pivot.leak = new BigDecimal(mdp.kappa(choice[state]));
            forEachMove(state, false, (to, weight) -> pivot.leak = pivot.leak.add(weight));
            forEachMove(state, true, (to, weight) -> join(pivot, Objects.requireNonNull(pivots.get(to)), weight));
        });
        TreeSet<Pivot> left = new TreeSet<>(
                Comparator.<Pivot>comparingLong(pivot -> pivot.fill).thenComparingInt(pivot -> pivot.state));
        List<Pivot> order = new ArrayList<>();
        for (Set<Pivot> touched = new HashSet<>(pivots.values()); order.size() < pivots.size(); ) {
            for (Pivot pivot : touched) {
                left.remove(pivot);
                pivot.fill = (long) pivot.out.size() * pivot.in.size();
                left.add(pivot);
            }
            Pivot pivot = Objects.requireNonNull(left.pollFirst());
            workLeft -= (pivot.out.size() + 3L) * (pivot.in.size() + 1);
            if (workLeft < 0) {
                return List.of();
            }
            resources.monitor().checkpoint();
            order.add(pivot);
            eliminate(pivot);
            touched = new HashSet<>(pivot.in.keySet());
            touched.addAll(pivot.out.keySet());
        }
        return order;
    }

    private void join(Pivot from, Pivot to, BigDecimal flow) {
        to.in.put(from, from.out.merge(to, flow, (old, added) -> old.add(added, digits)));
    }

    private void eliminate(Pivot pivot) {
        BigDecimal outflow = pivot.out.values().stream().reduce(pivot.leak, (sum, flow) -> sum.add(flow, digits));
        if (outflow.signum() == 0) {
            return;
        }
        pivot.perOutflow = BigDecimal.ONE.divide(outflow, digits);
        pivot.out.replaceAll((to, flow) -> flow.multiply(pivot.perOutflow, digits));
        pivot.out.keySet().forEach(to -> to.in.remove(pivot));
        BigDecimal leaks = pivot.leak.multiply(pivot.perOutflow, digits);
        pivot.in.forEach((source, flow) -> {
            source.out.remove(pivot);
            source.leak = plusProduct(source.leak, flow, leaks);
            pivot.out.forEach((to, chance) -> {
                if (to.state != source.state) {
                    join(source, to, flow.multiply(chance, digits));
                }
            });
        });
    }

    /**
     * Turns costs by state into totals until the component is left or, in a closed one, until its last pivot. That one
     * gets 0, and what is left of its cost is returned.
     */
    BigDecimal solve(List<Pivot> order, BigDecimal[] x) {
        BigDecimal last = ZERO;
        for (Pivot pivot : order) {
            last = x[pivot.state];
            x[pivot.state] = last.multiply(pivot.perOutflow, digits);
            pivot.in.forEach((source, flow) -> x[source.state] = plusProduct(x[source.state], flow, x[pivot.state]));
        }
        for (int at = order.size() - 1; at >= 0; at--) {
            int state = order.get(at).state;
            order.get(at).out.forEach((to, chance) -> x[state] = plusProduct(x[state], chance, x[to.state]));
        }
        return last;
    }

    /**
     * Turns what enters each state into how often it acts. In a closed component that is in proportion to its long-run
     * frequency, and the last pivot gets all that entered.
     */
    void solveReversed(List<Pivot> order, BigDecimal[] x) {
        for (Pivot pivot : order) {
            pivot.out.forEach((to, chance) -> x[to.state] = plusProduct(x[to.state], chance, x[pivot.state]));
        }
        boolean isClosed = order.get(order.size() - 1).perOutflow.signum() == 0;
        for (int at = order.size() - (isClosed ? 2 : 1); at >= 0; at--) {
            Pivot pivot = order.get(at);
            x[pivot.state] = isClosed ? ZERO : x[pivot.state];
            pivot.in.forEach((source, flow) -> x[pivot.state] = plusProduct(x[pivot.state], flow, x[source.state]));
            x[pivot.state] = x[pivot.state].multiply(pivot.perOutflow, digits);
        }
    }

    BigDecimal plusProduct(BigDecimal sum, BigDecimal left, BigDecimal right) {
        BigDecimal product = left.multiply(right, digits);
        // A zero keeps a scale, which would make adding to it cost as much as the exponent is large.
        return product.signum() == 0 ? sum : sum.signum() == 0 ? product : sum.add(product, digits);
    }
}
