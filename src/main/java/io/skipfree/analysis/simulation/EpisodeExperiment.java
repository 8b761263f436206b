package io.skipfree.analysis.simulation;

import io.skipfree.analysis.policy.Routes;
import io.skipfree.analysis.policy.SolveContext;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.templates.Template;
import io.skipfree.templates.simulation.Estimate;
import io.skipfree.templates.simulation.SimulationEffort;
import io.skipfree.templates.simulation.StatePolicy;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A total from the reference state, as the mean of episodes. */
abstract class EpisodeExperiment extends ChainExperiment {

    EpisodeExperiment(Jumps jumps, StatePolicy policy, @Nullable Template template) {
        super(jumps, policy, template);
    }

    /** Plays one from the walk's origin, and adds its cost and its weight to the totals. */
    abstract void play(Walk walk, double[] totals, double[] tally, SimulationEffort effort);

    @Override
    public final Design design() {
        return new Design(Design.USUAL_REPLICATIONS, 1, false, MOST_WORK / 2);
    }

    @Override
    public int tallySize() {
        return 0;
    }

    @Override
    public Observation observe(Estimate estimate) {
        return new Observation(Map.of(), null, null, List.of());
    }

    @Override
    public final Replication start(long seed) {
        SplittableRandom seeds = new SplittableRandom(seed);
        return (length, tally, effort) -> {
            double[] totals = new double[2];
            for (double played = 0; played < length; played++) {
                // With draws of its own, an episode is the same one for every policy.
                play(new Walk(jumps, policy, seeds.nextLong()), totals, tally, effort);
                effort.add(0, 1);
            }
            totals[AMOUNT] = model.objective().signed(totals[AMOUNT]);
            return totals;
        };
    }

    /**
     * A discounted total. An episode ends on coming back to the start, so the value is its mean cost over the mean share
     * of the discount that it used up. One that stays away is ended at random once little is left, which adds no bias.
     */
    static final class Discounted extends EpisodeExperiment {

        private static final double LITTLE_LEFT = 0.02;

        private final Criterion criterion;

        Discounted(Jumps jumps, StatePolicy policy, Criterion criterion) {
            super(jumps, policy, null);
            this.criterion = criterion;
        }

        @Override
        void play(Walk walk, double[] totals, double[] tally, SimulationEffort effort) {
            double left = 1;
            do {
                double cost = jumps.listing.cost()[walk.action];
                double kept;
                if (criterion instanceof Criterion.DiscountRate discount) {
                    cost /= discount.rate() + 1 / walk.stay;
                    kept = 1 / (1 + discount.rate() * walk.stay);
                } else {
                    double factor = ((Criterion.DiscountFactor) criterion).factor();
                    kept = walk.stay == 1 ? factor : Math.pow(factor, walk.stay);
                }
                boolean staysForEver = jumps.weight(walk.node, walk.action) == 0;
                totals[AMOUNT] += left * cost / (staysForEver ? 1 - kept : 1);
                left *= staysForEver ? 0 : kept;
                if (left < LITTLE_LEFT) {
                    left = walk.random.nextDouble() * LITTLE_LEFT < left ? LITTLE_LEFT : 0;
                }
                walk.step();
                jumps.count(1, effort);
            } while (left > 0 && walk.node != walk.origin);
            totals[WEIGHT] += 1 - left;
        }
    }

    /** The total until the policy can collect nothing more. */
    static final class UntilRest extends EpisodeExperiment {

        private final BitSet collectsMore = new BitSet();

        UntilRest(Jumps jumps, StatePolicy policy, SolveContext context) {
            super(jumps, policy, null);
            for (int state = 0; state < model.states(); state++) {
                collectsMore.set(state, model.amount(state, policy.actions()[state]) != 0);
            }
            Routes.addThoseLeadingTo(collectsMore, model, policy.actions(), context);
        }

        @Override
        void play(Walk walk, double[] totals, double[] tally, SimulationEffort effort) {
            while (collectsMore.get(jumps.listing.stateOf()[walk.node])) {
                totals[AMOUNT] += walk.costRate() * walk.stay;
                walk.step();
                jumps.count(1, effort);
            }
            totals[WEIGHT]++;
        }
    }

    /** The total over a horizon. Its tally is the steps on each action. */
    static final class OverHorizon extends EpisodeExperiment {

        private final Criterion.Finite horizon;
        private final List<int[]> stages;

        /** The last of the stages holds to the end. */
        OverHorizon(
                Jumps jumps, List<int[]> stages, Model model, @Nullable Template template, Criterion.Finite horizon) {
            super(jumps, new StatePolicy(model, stages.get(0)), template);
            this.horizon = horizon;
            this.stages = stages;
        }

        @Override
        int[] actionsAt(int step) {
            return stages.get(Math.min(step, stages.size() - 1));
        }

        @Override
        int mostSteps() {
            return horizon.horizon();
        }

        @Override
        public int tallySize() {
            return model.actions();
        }

        @Override
        void play(Walk walk, double[] totals, double[] tally, SimulationEffort effort) {
            double left = 1;
            for (int step = 1; step <= horizon.horizon(); step++) {
                totals[AMOUNT] += left * walk.costRate();
                tally[walk.action]++;
                left *= horizon.factor();
                walk.step(actionsAt(step));
                jumps.count(1, effort);
            }
            totals[AMOUNT] += model.hasTerminals() ? left * jumps.listing.terminalCost()[walk.node] : 0;
            totals[WEIGHT]++;
        }

        @Override
        public Observation observe(Estimate estimate) {
            return observed(estimate.tally().clone());
        }
    }
}
