package io.skipfree.templates.queueing;

import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Limit;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.RefusedException;
import io.skipfree.model.StateNames;
import io.skipfree.model.TreeBuilder;
import io.skipfree.model.Words;
import io.skipfree.model.simulation.SimulationRequest;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.Approximation;
import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.advice.Relaxation;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.MeasuredTemplate;
import io.skipfree.templates.simulation.Experiment;
import io.skipfree.templates.simulation.JobSimulator;
import io.skipfree.templates.simulation.MeasurePaths;
import io.skipfree.templates.simulation.StatePolicy;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A pool whose start-up times are fixed, or whose model is too large. Thresholds are tuned by simulation, and the optimum
 * is bounded from below by this model: the same pool with servers that work at once and start for nothing. It can copy
 * the running servers of any real policy, and so serve the same jobs at the same times, for no more.
 *
 * <p>Costs and rates are linear in the servers up to the jobs present, and beyond one spare server nothing is gained.
 * So three sizes in each state, mixed, do all that any size does.
 */
final class SimulatedPool implements MeasuredTemplate, Relaxation, JobSimulator {

    private static final int ACTIONS = 3;

    /** The model above leaves out what starting servers add to these, so it bounds a limit on them from one side only. */
    private static final Set<String> NEVER_AT_LEAST =
            Set.of("meanServers", "startRate", "costs.service", "costs.starts");

    private static final String NEVER_AT_MOST = "utilisation";

    private final PoolTemplate real;
    private final PoolParameters pool;

    SimulatedPool(PoolTemplate real, PoolParameters pool) {
        this.real = real;
        this.pool = pool;
    }

    @Override
    public Given given() {
        return real.given();
    }

    @Override
    public Template fitted(Purpose purpose) {
        real.fitted(purpose);
        for (Limit limit : given().limits()) {
            if (limit.atMost() ? limit.measure().equals(NEVER_AT_MOST) : NEVER_AT_LEAST.contains(limit.measure())) {
                throw new RefusedException(
                        RefusedException.Reason.INVALID,
                        Fault.Place.pointer("/constraints"),
                        "An approximate answer cannot hold " + Words.quote(limit.measure()) + " to "
                                + (limit.atMost() ? "a most" : "a least")
                                + ". Remove that limit, or use \"minServers\".");
            }
        }
        return this;
    }

    @Override
    public ModelSize size() {
        double states = (double) pool.capacity + 1;
        return new ModelSize(
                states,
                ACTIONS * states,
                2 * ACTIONS * states,
                0,
                new ModelSize.Storage(states + ACTIONS, states + ACTIONS, false));
    }

    @Override
    public StateNames stateNames() {
        return StateNames.numbered(0, Sizes.states(size()));
    }

    @Override
    public Model build(Criterion criterion, Runnable checkpoint) {
        Pacer pacer = new Pacer(checkpoint);
        TreeBuilder tree = Sizes.builder(size());
        for (int jobs = 0; jobs <= pool.capacity; jobs++) {
            pacer.did(ACTIONS);
            tree.node(jobs - 1);
            for (int name = 0; name < ACTIONS; name++) {
                int servers = servers(jobs, name);
                tree.action(
                        name,
                        pool.holdingCost * jobs + pool.serverCost * servers + pool.lossCost * pool.lost(jobs),
                        Math.min(jobs, servers) * pool.serviceRate);
                tree.move((int) Math.min(jobs + 1, pool.capacity), pool.arrivalRate);
            }
        }
        return tree.build(stateNames(), List.of("fewest", "one for each job", "one to spare"), 0);
    }

    private int servers(int jobs, int name) {
        return name == 0 ? pool.fewest : Math.min(Math.max(jobs + name - 1, pool.fewest), pool.most);
    }

    @Override
    public MeasureSet measureSet() {
        return pool.measures((jobs, name) -> jobs, this::servers, this::servers, (jobs, name) -> 0);
    }

    @Override
    public String sentence(Model model, int[] policy) {
        return "Run servers that start at once.";
    }

    @Override
    public List<String> ruleFields() {
        return real.ruleFields();
    }

    @Override
    public List<String> assumptions() {
        return real.assumptions();
    }

    @Override
    public Approximation approximate(Model model, Solved bound, Evaluations evaluations) {
        PoolTuning tuning = new PoolTuning(real, pool, evaluations);
        PoolTuning.Costed best = tuning.best();
        Advice advice = best.advice();
        for (String warning : real.lossWarnings(MeasurePaths.valueOf(advice.measures(), "lossProbability"))) {
            advice = advice.warning(warning);
        }
        Map<String, Object> today = evaluations.baselineRule();
        return new Approximation(
                advice,
                "thresholds tuned by simulation, and costed on fresh draws",
                best.margin(),
                bound.value(),
                today == null ? null : tuning.costed(today).advice());
    }

    @Override
    public void check(SimulationRequest world, Faults faults, Consumer<String> warnings) {
        real.check(world, faults, warnings);
    }

    @Override
    public Experiment following(StatePolicy policy, SimulationRequest world, Criterion criterion) {
        throw new IllegalArgumentException("A relaxation's policy is never followed");
    }

    @Override
    public Experiment following(Map<String, Object> rule, SimulationRequest world, Criterion criterion) {
        return real.following(rule, world, criterion);
    }
}
