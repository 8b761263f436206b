package io.skipfree.engine.general;

import io.skipfree.engine.PolicyEvaluation;
import io.skipfree.engine.linear.Krylov;
import io.skipfree.engine.support.Resources;
import io.skipfree.engine.support.Tolerances;
import io.skipfree.engine.support.UnsignedTotals;
import io.skipfree.model.Criterion;
import io.skipfree.model.Listing;
import io.skipfree.model.Model;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a given policy achieves from the reference state, worked out from how often each state is visited. */
public final class GeneralEvaluation {
    private static final long MOST_DECIMAL_WORK = 1L << 25;

    private final Model model;
    private final Listing listing;
    private final Mdp mdp;
    private final int[] choice;
    private final int start;
    private final double[] cost;
    private final Resources resources;
    private final Failures failures;

    private GeneralEvaluation(Model model, Criterion criterion, int[] policy, Resources resources) {
        this.model = model;
        this.resources = resources;
        listing = model.listing();
        resources.memory().take(70.0 * model.states());
        mdp = Mdp.of(listing, criterion, resources.memory());
        choice = GeneralSolver.choiceOf(listing, policy, mdp.cheapest());
        start = listing.nodeOf()[model.referenceState()];
        cost = Arrays.stream(choice).mapToDouble(action -> mdp.cost()[action]).toArray();
        failures = new Failures(model, criterion.isDiscounted(), node -> node);
    }

    public static PolicyEvaluation of(Model model, Criterion criterion, int[] policy, Resources resources) {
        GeneralEvaluation evaluation = new GeneralEvaluation(model, criterion, policy, resources);
        return switch (criterion.kind()) {
            case AVERAGE -> evaluation.average();
            case DISCOUNTED, TOTAL -> evaluation.result(evaluation.total(), evaluation.longRun());
            case FINITE -> evaluation.overStages(((Criterion.Finite) criterion).horizon());
        };
    }

    private PolicyEvaluation result(double totalCost, double[] probabilities) {
        return new PolicyEvaluation(model.objective().signed(totalCost), GeneralSolver.byState(listing, probabilities));
    }

    private PolicyEvaluation average() {
        double[] share = longRun();
        double gain = 0;
        for (int state = 0; state < share.length; state++) {
            gain += share[state] * cost[state] / mdp.duration(choice[state]);
        }
        return result(gain, share);
    }

    private Chain chain(Mdp timed) {
        return new Chain(timed, choice, new Block.Cache(choice.length, Evaluation.EXTRA_LEAK), resources);
    }

    private double total() {
        try (Chain chain = chain(mdp)) {
            boolean[] isReached = reached(chain);
            for (int component : chain.closed) {
                for (int state : chain.members.of(component)) {
                    if (isReached[component] && cost[state] != 0) {
                        throw failures.policyNeverRests(state);
                    }
                }
            }
            double[] visits = chain.visitsFrom(start);
            double total = Krylov.dot(visits, cost);
            if (!Double.isFinite(total) || (chain.closed.length > 0 && !allEnds(chain, visits))) {
                throw failures.overflow(start);
            }
            return beyondCancelling(chain, total);
        }
    }

    private double beyondCancelling(Chain chain, double total) {
        UnsignedTotals unsigned = chain.unsignedTotals();
        if (unsigned == null || !unsigned.putsInDoubt(start, total)) {
            return total;
        }
        ExactEvaluation exact = ExactEvaluation.of(
                mdp, choice, chain, new double[choice.length], false, 50, Howard.MOST_DECIMAL_WORK, resources);
        if (exact == null && unsigned.rulesOut(start, total)) {
            throw failures.cancels(start);
        }
        return exact == null ? total : exact.values[start].doubleValue();
    }

    private double[] longRun() {
        Mdp undiscounted = mdp.withTiming(Mdp.Timing.undiscounted(listing.duration()));
        try (Chain chain = chain(undiscounted)) {
            double[] share = longRunInDoubles(chain);
            for (long work = 1 << 16; share == null && work <= MOST_DECIMAL_WORK; work *= 8) {
                resources.memory().take((double) DecimalElimination.BYTES_PER_WORK * work);
                share = ExactEvaluation.longRun(undiscounted, choice, chain, start, work, resources);
                resources.memory().giveBack((double) DecimalElimination.BYTES_PER_WORK * work);
            }
            if (share == null) {
                throw failures.oddsOutOfRange();
            }
            return share;
        }
    }

    /** Returns null where some place takes beyond 1e278 moves to leave. It may hold any share, by odds that underflow. */
    private double @Nullable [] longRunInDoubles(Chain chain) {
        boolean[] isReached = reached(chain);
        int[] classes = Arrays.stream(chain.closed)
                .filter(component -> isReached[component])
                .toArray();
        double[] entering = classes.length == 1 ? new double[0] : chain.visitsFrom(start);
        if (classes.length > 1 && !allEnds(chain, entering)) {
            return null;
        }
        double[] share = new double[choice.length];
        for (int component : classes) {
            int[] states = chain.members.of(component);
            double chance = classes.length == 1
                    ? 1
                    : Arrays.stream(Chain.gather(entering, states)).sum();
            double[] time = states.length == 1
                    ? new double[] {1}
                    : chain.block(component).frequencies().clone();
            Arrays.setAll(time, at -> time[at] * mdp.duration(choice[states[at]]));
            double sum = Arrays.stream(time).sum();
            if (!Double.isFinite(sum) || (states.length > 1 && hasEndlessWait(chain.block(component)))) {
                return null;
            }
            for (int at = 0; at < states.length; at++) {
                share[states[at]] = chance * (time[at] / sum);
            }
        }
        return share;
    }

    private static boolean hasEndlessWait(Block block) {
        double[] moves = block.flows.outflow();
        block.solveUntilEnd(moves);
        return !Arrays.stream(moves).allMatch(count -> count < Evaluation.LONGEST_WAIT);
    }

    /** All that starts must end, and what does not was lost to a wait too long for a double. */
    private static boolean allEnds(Chain chain, double[] visits) {
        double ended = 0;
        for (int component : chain.closed) {
            ended += Arrays.stream(Chain.gather(visits, chain.members.of(component)))
                    .sum();
        }
        return Math.abs(ended - 1) < Tolerances.LOST_PROBABILITY;
    }

    private boolean[] reached(Chain chain) {
        boolean[] isReached = new boolean[chain.count()];
        isReached[chain.componentOf(start)] = true;
        for (int at = choice.length - 1; at >= 0; at--) {
            int state = chain.members.vertices()[at];
            for (int move = mdp.firstMove(choice[state]);
                    isReached[chain.componentOf(state)] && move < mdp.endMove(choice[state]);
                    move++) {
                isReached[chain.componentOf(mdp.rows().target()[move])] = true;
            }
        }
        return isReached;
    }

    private PolicyEvaluation overStages(int horizon) {
        Stages stages = new Stages(mdp, listing, resources);
        double[] chances = new double[choice.length];
        double[] mean = new double[choice.length];
        chances[start] = 1;
        double total = 0;
        for (int stage = 0; stage < horizon; stage++) {
            total += Math.pow(mdp.timing().beta(), stage) * Krylov.dot(chances, cost);
            for (int state = 0; state < mean.length; state++) {
                mean[state] += chances[state] / horizon;
            }
            chances = stages.stepOn(chances, choice);
        }
        return result(total + Math.pow(mdp.timing().beta(), horizon) * Krylov.dot(chances, stages.terminal), mean);
    }
}
