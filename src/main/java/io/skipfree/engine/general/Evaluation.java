package io.skipfree.engine.general;

import io.skipfree.engine.certificate.Certifier;
import io.skipfree.engine.support.Resources;
import io.skipfree.engine.support.Tolerances;
import io.skipfree.engine.support.UnsignedTotals;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps the values and gains of the policy in hand, in doubles until that fails and then in decimals. */
final class Evaluation {

    /** Keeps the values of a poor policy far from overflow, where {@link Rerouting} can act on them. */
    private static final double EXTRA_LEAK_WHEN_REROUTED = 1e-40;

    /** Changes no wait below {@link #LONGEST_WAIT} in any digit. */
    static final double EXTRA_LEAK = 1e-295;

    static final double LONGEST_WAIT = 1e278;

    /** What the policy's closed classes mean. */
    enum Goal {
        /** There are none. */
        DISCOUNTED,
        /** Every state can reach the best one, whose gain is to be found. */
        ONE_GAIN,
        /** Each state's gain is known, and the classes attain it. */
        KNOWN_GAINS,
        /** They collect nothing, and one that does better has no finite total. */
        TOTAL,
        /** There are none, as every policy comes to an action that stops. The values are gains. */
        STOPPING
    }

    final Mdp mdp;
    final Goal goal;
    final int[] choice;
    final StateValues values;
    final double[] gains;
    final GreedyStep greedy;
    private final Resources resources;
    private final Failures failures;
    private final Block.Cache cache;
    private final Rerouting rerouting;
    private final Extrapolation extrapolation;
    private final double[] time;

    /** The last policy that was evaluated. */
    private int[] previous;

    private @Nullable Chain chain;
    private @Nullable UnsignedTotals unsigned;
    private long decimalWork;
    private int reverts;
    private int tiedCycle = -1;

    Evaluation(Mdp mdp, Goal goal, int[] choice, double[] gains, Resources resources, Failures failures) {
        this.mdp = mdp;
        this.goal = goal;
        this.choice = choice;
        this.gains = gains;
        this.resources = resources;
        this.failures = failures;
        values = new StateValues(choice.length);
        greedy = new GreedyStep(mdp, values, gains, resources);
        greedy.floorShare = goal == Goal.STOPPING ? Tolerances.LAST_DIGIT : 0;
        cache = new Block.Cache(choice.length, goal == Goal.ONE_GAIN ? EXTRA_LEAK_WHEN_REROUTED : EXTRA_LEAK);
        rerouting = new Rerouting(mdp, resources);
        extrapolation = new Extrapolation(mdp);
        time = new double[choice.length];
        previous = choice.clone();
    }

    Chain chain() {
        return Objects.requireNonNull(chain);
    }

    boolean isInDecimals() {
        return decimalWork > 0;
    }

    /** Null unless the values are undiscounted totals that may have cancelled. */
    @Nullable
    UnsignedTotals unsignedTotals() {
        return unsigned;
    }

    /** How often rounding has made a cycle look better than it was, so that it had to be undone. */
    int reverts() {
        return reverts;
    }

    /**
     * Evaluates the choice, after any change that its closed classes call for. Returns false if decimals are in use and
     * this policy is too much work for them.
     *
     * @param isSlight whether the values barely change, so that correcting them keeps their rounding as it was
     */
    boolean evaluate(boolean isSlight, double accuracy) {
        boolean corrects = isSlight
                || (chain != null && chain.iterates() && values.largest() * Tolerances.LAST_DIGIT < mdp.finestCost());
        decompose();
        previous = choice.clone();
        unsigned = goal == Goal.TOTAL ? chain().unsignedTotals() : null;
        if (isInDecimals()) {
            return evaluateInDecimals();
        }
        solve(corrects, accuracy);
        while (goal == Goal.ONE_GAIN && rerouting.aroundNearlyClosed(chain(), values, gains[0], choice, cache)) {
            decompose();
            solve(false, accuracy);
        }
        return true;
    }

    private void solve(boolean corrects, double accuracy) {
        if (corrects) {
            greedy.measure(choice);
        } else {
            values.clear();
            if (goal == Goal.ONE_GAIN) {
                Arrays.fill(gains, 0);
            }
            Arrays.setAll(greedy.residual, state -> mdp.cost()[choice[state]] - gains[state] * time[state]);
        }
        correct(time, accuracy);
    }

    /** Iterative refinement: the last greedy pass's residuals, taken as costs, have the values' error for their values. */
    void refine(double accuracy) {
        // A known gain is right only to its last digit. What that leaves over goes where the equations have room for
        // it.
        correct(goal == Goal.KNOWN_GAINS ? greedy.scale : time, accuracy);
    }

    private void correct(double[] spreadBy, double accuracy) {
        double excess = chain().solve(greedy.residual, spreadBy, goal == Goal.ONE_GAIN, accuracy);
        values.add(greedy.residual);
        if (goal == Goal.ONE_GAIN) {
            double gain = gains[0] + excess;
            Arrays.fill(gains, Math.abs(gain) < Tolerances.SAME_VALUE * Math.abs(excess) ? 0 : gain);
        }
    }

    /** Tries an {@link Extrapolation} from the choice, which has just been improved. Values under two gains do not compare. */
    void extrapolate() {
        if (goal != Goal.ONE_GAIN) {
            extrapolation.take(this, previous, rerouting.search());
        }
    }

    /**
     * Where amounts cancel, an action that is better by a near tie may be taken often enough to change a total. Moves to all
     * such actions, but for those that close a cycle, and returns whether there were any.
     *
     * @param last the greedy pass that changed nothing
     */
    boolean takesNearTies(GreedyStep.Outcome last) {
        if (goal != Goal.TOTAL
                || last.shortfallShare < Tolerances.NEAR_TIE
                || !mdp.hasCostsOfBothSigns()
                || greedy.run(choice, Tolerances.NEAR_TIE).changed == 0) {
            return false;
        }
        System.arraycopy(greedy.proposal, 0, choice, 0, choice.length);
        int[] added;
        do {
            rebuildChain();
            added = newClasses();
            Arrays.stream(added).forEach(this::undo);
        } while (added.length > 0);
        return !Arrays.equals(choice, previous);
    }

    /** A state on a cycle that improvement closed, and whose gain is within the certificate's tolerance of 0; or -1. */
    int tiedCycle() {
        return tiedCycle;
    }

    /** Of optimal totals: a state on a cycle of amounts that any better actions, however slightly, would close; or -1. */
    int declinedCycle() {
        if (!mdp.hasCostsOfBothSigns() || greedy.run(choice, 0).changed == 0) {
            return -1;
        }
        release();
        try (Chain other = new Chain(mdp, greedy.proposal, cache, resources)) {
            return Arrays.stream(other.closed)
                    .flatMap(component -> Arrays.stream(other.members.of(component)))
                    .filter(state -> mdp.cost()[greedy.proposal[state]] < 0)
                    .findFirst()
                    .orElse(-1);
        }
    }

    /** Another policy's values, which are all NaN if it has a closed class that the last one evaluated had not. */
    double[] valuesOf(int[] other) {
        release();
        double[] x = new double[other.length];
        double[] durations = Arrays.stream(other).mapToDouble(mdp::duration).toArray();
        Arrays.setAll(x, state -> mdp.cost()[other[state]] - gains[state] * durations[state]);
        try (Chain otherChain = new Chain(mdp, other, cache, resources)) {
            if (Arrays.stream(otherChain.closed).anyMatch(component -> isNew(otherChain, component, other))) {
                Arrays.fill(x, Double.NaN);
            } else {
                otherChain.solve(x, durations, false, 1e-12);
            }
        }
        return x;
    }

    /** A state whose value is too large to work with, or -1. */
    int overflowing() {
        for (int state = 0; state < choice.length; state++) {
            if (!(Math.abs(values.high[state]) < Tolerances.LARGEST_VALUE)) {
                return state;
            }
        }
        return -1;
    }

    /** From now on works in decimals, unless that takes more than this much work. Returns whether it does. */
    boolean turnToDecimals(long mostWork, long mostWorkLater) {
        long before = decimalWork;
        decimalWork = mostWork;
        if (evaluateInDecimals()) {
            decimalWork = mostWorkLater;
            if (hasFreeActions()) {
                greedy.floor = Tolerances.SMALLEST_SCALE;
                greedy.floorShare = 0;
            }
            return true;
        }
        decimalWork = before;
        return false;
    }

    /** Whether actions are often free, so that a whole choice can hang on a difference of 1e-50. */
    boolean hasFreeActions() {
        return goal == Goal.TOTAL || goal == Goal.STOPPING;
    }

    private boolean evaluateInDecimals() {
        ExactEvaluation exact = exactly();
        if (exact == null) {
            return false;
        }
        values.adopt(exact.values);
        if (goal == Goal.ONE_GAIN) {
            Arrays.fill(gains, exact.excess[0].doubleValue());
        }
        return true;
    }

    private @Nullable ExactEvaluation exactly() {
        return ExactEvaluation.of(
                mdp,
                choice,
                chain(),
                goal == Goal.ONE_GAIN ? new double[choice.length] : gains,
                goal == Goal.ONE_GAIN && chain().closed.length == 1,
                hasFreeActions() ? 310 : 50,
                decimalWork,
                resources);
    }

    private void decompose() {
        do {
            rebuildChain();
        } while (goal == Goal.ONE_GAIN ? keepsOnlyBestClass() : undoesFalseClasses());
    }

    private void rebuildChain() {
        release();
        chain = new Chain(mdp, choice, cache, resources);
        Arrays.setAll(time, state -> mdp.duration(choice[state]));
    }

    private boolean keepsOnlyBestClass() {
        if (chain().closed.length == 1) {
            return false;
        }
        double[] cost = byState(false);
        ExactEvaluation exact = isInDecimals() ? exactly() : null;
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int component : chain().closed) {
            double gain = exact == null ? chain().ratio(component, cost, time) : exact.excess[component].doubleValue();
            // A class that improvement has just closed is better than the old one, if only in digits that are lost.
            gain -= isNew(component) ? Tolerances.SAME_VALUE * Math.abs(gain) : 0;
            if (best < 0 || gain < least) {
                best = component;
                least = gain;
            }
        }
        rerouting.towards(chain().members.of(best), choice);
        return true;
    }

    /** With exact values a new class would beat its states' gains, so it is rounding unless those are unbounded. */
    private boolean undoesFalseClasses() {
        int[] added = newClasses();
        if (added.length == 0) {
            return false;
        }
        double[] cost = byState(false);
        double[] magnitude = byState(true);
        boolean[] isFalse = new boolean[added.length];
        for (int at = 0; at < added.length; at++) {
            int state = chain().members.any(added[at]);
            double excess = chain().ratio(added[at], cost, time) - gains[state];
            double size = chain().ratio(added[at], magnitude, time);
            double rounding = Tolerances.IMPROVEMENT * size;
            if (Math.abs(excess) < Certifier.TOLERANCE * size) {
                tiedCycle = state;
            }
            if (goal == Goal.TOTAL && (excess < -rounding || isInDecimals())) {
                throw failures.endlessGain(state);
            }
            isFalse[at] = goal == Goal.TOTAL || Math.abs(excess) > rounding;
        }
        boolean undoes = false;
        for (int at = 0; at < added.length; at++) {
            if (isFalse[at]) {
                undo(added[at]);
                undoes = true;
            }
        }
        reverts += undoes ? 1 : 0;
        return undoes;
    }

    private int[] newClasses() {
        return Arrays.stream(chain().closed).filter(this::isNew).toArray();
    }

    private void undo(int component) {
        Arrays.stream(chain().members.of(component)).forEach(state -> choice[state] = previous[state]);
    }

    private boolean isNew(int component) {
        return isNew(chain(), component, choice);
    }

    private boolean isNew(Chain of, int component, int[] policy) {
        return Arrays.stream(of.members.of(component)).anyMatch(state -> policy[state] != previous[state]);
    }

    private double[] byState(boolean asMagnitude) {
        return Arrays.stream(choice)
                .mapToDouble(action -> asMagnitude ? Math.abs(mdp.cost()[action]) : mdp.cost()[action])
                .toArray();
    }

    /** The gain, or 0 where it is only what is left of costs that cancel. */
    double gainBeyondRounding() {
        return Math.abs(gains[0]) < Tolerances.LAST_DIGIT * chain().ratio(0, byState(true), time) ? 0 : gains[0];
    }

    private void release() {
        if (chain != null) {
            chain.close();
            chain = null;
        }
    }

    /** Gives back the memory. The choice, values and gains stay. */
    void close() {
        release();
        cache.spare = null;
        rerouting.close();
    }
}
