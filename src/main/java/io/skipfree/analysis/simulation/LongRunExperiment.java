package io.skipfree.analysis.simulation;

import io.skipfree.analysis.policy.Routes;
import io.skipfree.analysis.policy.SolveContext;
import io.skipfree.model.Model;
import io.skipfree.templates.Template;
import io.skipfree.templates.simulation.Estimate;
import io.skipfree.templates.simulation.SimulationEffort;
import io.skipfree.templates.simulation.StatePolicy;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The long-run average of a policy. Its tally is the time in each node. */
final class LongRunExperiment extends ChainExperiment {

    /** Where runs can end in different closed classes, more of them help, and longer ones do not. */
    private static final int REPLICATIONS_FOR_CLASSES = 4096;

    private static final int STEPS_TO_A_CLOSED_CLASS = 100_000;

    private final double @Nullable [] probabilities;
    private final Design design;

    /** What a stay with no end is cut into. */
    private final double longestStay;

    /** The exact probabilities by state, if they are known, serve only to tell that a run has missed a costly state. */
    LongRunExperiment(
            Jumps jumps,
            StatePolicy policy,
            @Nullable Template template,
            double @Nullable [] probabilities,
            SolveContext context) {
        super(jumps, policy, template);
        this.probabilities = probabilities;
        Walk walk = new Walk(jumps, policy, 0);
        DoubleSummaryStatistics stays = IntStream.range(0, model.states())
                .mapToDouble(node -> {
                    walk.enter(node, policy.actions());
                    return walk.stay;
                })
                .filter(Double::isFinite)
                .summaryStatistics();
        longestStay = stays.getCount() == 0 ? 1 : stays.getMax();
        design = new Design(
                policy.mixes().isEmpty() && hasSeveralEnds(context)
                        ? REPLICATIONS_FOR_CLASSES
                        : Design.USUAL_REPLICATIONS,
                Math.min(stays.getMin(), longestStay),
                true,
                MOST_WORK);
    }

    /** Whether a run can reach a state that does not lead to where one long walk ended. */
    private boolean hasSeveralEnds(SolveContext context) {
        Walk walk = new Walk(jumps, policy, 0);
        for (int step = 0; step < STEPS_TO_A_CLOSED_CLASS; step++) {
            walk.step();
        }
        BitSet leads = new BitSet();
        leads.set(jumps.listing.stateOf()[walk.node]);
        Routes.addThoseLeadingTo(leads, model, policy.actions(), context);
        if (leads.cardinality() == model.states()) {
            return false;
        }
        BitSet reached = new BitSet();
        int[] found = new int[model.states()];
        int[] count = {0};
        Model.MoveVisitor reach = (state, weight) -> {
            if (!reached.get(state)) {
                reached.set(state);
                found[count[0]++] = state;
            }
        };
        reach.move(model.referenceState(), 1);
        for (int next = 0; next < count[0]; next++) {
            model.forEachMove(found[next], policy.actions()[found[next]], reach);
        }
        reached.andNot(leads);
        return !reached.isEmpty();
    }

    @Override
    public Design design() {
        return design;
    }

    @Override
    public int tallySize() {
        return model.states();
    }

    @Override
    public Replication start(long seed) {
        Walk walk = new Walk(jumps, policy, seed);
        // Runs of one length would all cut a cycle that never varies at the same place, and agree on a wrong figure.
        double stretch = walk.random.nextDouble(0.9, 1.1);
        return (usualLength, tally, effort) -> {
            double length = stretch * usualLength;
            double cost = 0;
            int steps = 0;
            for (double left = length; left > 0; ) {
                double stay = Math.min(walk.stay, longestStay) - walk.stayed;
                double counted = Math.min(stay, left);
                cost += counted * walk.costRate();
                tally[walk.node] += counted;
                left -= counted;
                if (counted < stay) {
                    walk.stayed += counted;
                    break;
                }
                walk.step();
                if (++steps == SimulationEffort.STEPS_AT_ONCE) {
                    jumps.count(steps, effort);
                    steps = 0;
                }
            }
            jumps.count(steps, effort);
            return new double[] {model.objective().signed(cost), length};
        };
    }

    @Override
    public double unseen(double[] tally, double figure) {
        double most = super.unseen(tally, figure);
        for (int node = 0; probabilities != null && node < tally.length; node++) {
            int state = jumps.listing.stateOf()[node];
            if (tally[node] == 0 && probabilities[state] > 0) {
                int action = policy.actions()[state];
                double rate = model.amount(state, action) / model.duration(state, action);
                most = Math.max(most, probabilities[state] * Math.abs(rate - figure));
            }
        }
        return most;
    }

    @Override
    public Observation observe(Estimate estimate) {
        double[] time = new double[model.actions()];
        for (int node = 0; node < model.states(); node++) {
            int state = jumps.listing.stateOf()[node];
            int first = jumps.listing.firstAction()[node];
            double[] mix = policy.mixes().isEmpty() ? null : policy.mixes().get(state);
            if (mix == null) {
                time[first + policy.actions()[state]] = estimate.tally()[node];
                continue;
            }
            double[] lasting = IntStream.range(0, mix.length)
                    .mapToDouble(action -> mix[action] * model.duration(state, action))
                    .toArray();
            double whole = Arrays.stream(lasting).sum();
            for (int action = 0; action < mix.length; action++) {
                time[first + action] = estimate.tally()[node] * lasting[action] / whole;
            }
        }
        return observed(time);
    }
}
