package io.skipfree.analysis.simulation;

import io.skipfree.analysis.policy.Profiles;
import io.skipfree.model.Model;
import io.skipfree.templates.Template;
import io.skipfree.templates.simulation.Experiment;
import io.skipfree.templates.simulation.PathPoint;
import io.skipfree.templates.simulation.SimulationEffort;
import io.skipfree.templates.simulation.StatePolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Follows a policy through the states of any model. A subclass says what is added up on the way. */
abstract class ChainExperiment implements Experiment {

    static final double MOST_WORK = 4e8;

    /** Where mean stays leave nothing to chance, this share of the figure is still in doubt. */
    private static final double ROUNDING = 1e-9;

    final Jumps jumps;
    final StatePolicy policy;
    final Model model;
    private final @Nullable Template template;

    ChainExperiment(Jumps jumps, StatePolicy policy, @Nullable Template template) {
        this.jumps = jumps;
        this.policy = policy;
        this.template = template;
        model = policy.model();
    }

    /** The actions that are taken with so many steps gone. */
    int[] actionsAt(int step) {
        return policy.actions();
    }

    int mostSteps() {
        return Integer.MAX_VALUE;
    }

    @Override
    public double unseen(double[] tally, double figure) {
        return ROUNDING * Math.abs(figure);
    }

    /** The measures of these times by action index, which it scales to shares. */
    final Observation observed(double[] time) {
        double whole = Arrays.stream(time).sum();
        Arrays.setAll(time, action -> time[action] / whole);
        return new Observation(new Profiles(model, template).measures(time), null, null, List.of());
    }

    @Override
    public final List<PathPoint> path(long seed, SimulationEffort effort) {
        Walk walk = new Walk(jumps, policy, seed);
        SplittableRandom stays = new SplittableRandom(~seed);
        List<PathPoint> path = new ArrayList<>();
        double now = 0;
        while (path.size() < Math.min(PathPoint.IN_A_PATH, mostSteps()) && Double.isFinite(now)) {
            int state = jumps.listing.stateOf()[walk.node];
            String action = model.actionName(state, walk.action - jumps.listing.firstAction()[walk.node]);
            path.add(new PathPoint(now, model.stateNames().name(state), action, null, null));
            now += walk.stay * (jumps.isContinuous ? -Math.log1p(-stays.nextDouble()) : 1);
            walk.step(actionsAt(path.size()));
        }
        return path;
    }
}
