package io.skipfree.templates.queueing;

import io.skipfree.model.Criterion;
import io.skipfree.model.Faults;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.Words;
import io.skipfree.model.generated.StrictBuilder;
import io.skipfree.model.simulation.SimulationRequest;
import io.skipfree.templates.Axes;
import io.skipfree.templates.MeasureInfo;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Review;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.Adviser;
import io.skipfree.templates.advice.Approximable;
import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.advice.Performance;
import io.skipfree.templates.advice.RuleSearch;
import io.skipfree.templates.common.ClosedClass;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.common.Json;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.Policies;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.common.Usage;
import io.skipfree.templates.queueing.station.LogChecks;
import io.skipfree.templates.queueing.station.Station;
import io.skipfree.templates.queueing.station.StationExperiment;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.MeasuredTemplate;
import io.skipfree.templates.simulation.Experiment;
import io.skipfree.templates.simulation.JobSimulator;
import io.skipfree.templates.simulation.StatePolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A queue whose servers take time to start. Jobs and servers each move both ways, so there is no tree.
 *
 * <p>Every state has one action for each target. Servers that stop do no more work and cost nothing from that moment,
 * and the state records their going at the next event.
 */
final class PoolTemplate implements MeasuredTemplate, Adviser, Approximable, JobSimulator {
    private static final int MOVES_PER_ACTION = 3;
    private static final int BYTES_PER_ACTION_NAME = 64;

    /** With all servers on for more of the time than this, another one might well pay. */
    private static final double OFTEN = 0.5;

    /** Starts that are called off as a share of those that come up, from which racing matters. */
    private static final double RACING = 0.1;

    /** What a descent may evaluate, in {@link Performance#work}: so much, and so much for each action of the model. */
    private static final double LEAST_WORK = 2e6;

    private static final double WORK_PER_ACTION = 15;

    private final Given given;
    private final PoolParameters pool;
    private final PoolStates states;

    PoolTemplate(Given given, PoolParameters pool) {
        this.given = given;
        this.pool = pool;
        // A capacity beyond an int is refused by its size before any state is numbered.
        states = new PoolStates((int) pool.capacity, pool.fewest, pool.most);
    }

    @Override
    public Given given() {
        return given;
    }

    @Override
    public Template fitted(Purpose purpose) {
        if (purpose.rule() != null && modelHolds(purpose.rule())) {
            pool.target(purpose.rule());
        } else if (purpose.rule() != null) {
            pool.thresholds(purpose.rule());
        }
        return this;
    }

    @Override
    public @Nullable String whyNeverExact() {
        return pool.hasFixedStartups
                ? "Fixed start-up times have no exact model. Give \"startupTime\" as a number, to take them as exponential."
                : null;
    }

    @Override
    public @Nullable Template relaxation(Criterion criterion) {
        if (criterion.kind() == Criterion.Kind.AVERAGE) {
            return new SimulatedPool(this, pool);
        }
        if (pool.hasFixedStartups) {
            throw Sizes.invalid(
                    "startupTime",
                    "can be fixed only under the average criterion. Remove the criterion, or give a number.");
        }
        return null;
    }

    @Override
    public void check(SimulationRequest world, Faults faults, Consumer<String> warnings) {
        LogChecks.warn(setting(world), warnings);
    }

    @Override
    public Experiment following(StatePolicy policy, SimulationRequest world, Criterion criterion) {
        return following(
                (jobs, running, size, random) -> {
                    int state = states.state(jobs, running);
                    return target(
                            policy.mixes().isEmpty()
                                    ? policy.actions()[state]
                                    : policy.decide(state, name -> eventRate(state, name), random));
                },
                world,
                criterion);
    }

    private double eventRate(int state, int name) {
        return pool.arrivalRate + comingUp(state, name) + busy(state, name) * pool.serviceRate;
    }

    @Override
    public Experiment following(Map<String, Object> rule, SimulationRequest world, Criterion criterion) {
        if (modelHolds(rule)) {
            int[] byJobs = IntStream.rangeClosed(0, states.capacity())
                    .map(pool.target(rule))
                    .toArray();
            return following((jobs, running, size, random) -> byJobs[jobs], world, criterion);
        }
        PoolRule thresholds = pool.thresholds(rule);
        return following((jobs, running, size, random) -> thresholds.settled(jobs, size), world, criterion);
    }

    private Experiment following(PoolStation.Scaler scaler, SimulationRequest world, Criterion criterion) {
        Station.Setting setting = setting(world);
        return new StationExperiment(setting, criterion, seed -> new PoolStation(pool, scaler, setting, seed));
    }

    private Station.Setting setting(SimulationRequest world) {
        return new Station.Setting(
                states.capacity(),
                pool.arrivalRate,
                1 / pool.serviceRate,
                pool.lossCost,
                actionNames(),
                measureInfos().stream().map(MeasureInfo::name).toList(),
                world);
    }

    @Override
    public boolean hasTree() {
        return false;
    }

    @Override
    public ModelSize size() {
        double count = ((double) pool.capacity + 1) * states.sizes();
        double actions = count * states.sizes();
        return Sizes.general(
                count, actions, actions, MOVES_PER_ACTION * actions, (double) BYTES_PER_ACTION_NAME * states.sizes());
    }

    @Override
    public StateNames stateNames() {
        Sizes.requireIndexable(size());
        return states;
    }

    @Override
    public Map<String, Object> naming() {
        return states.naming();
    }

    @Override
    public Model build(Criterion criterion, Runnable checkpoint) {
        StrictBuilder model = Sizes.strictBuilder(size(), checkpoint);
        for (int state = 0, count = Sizes.states(size()); state < count; state++) {
            model.state();
            for (int name = 0; name < states.sizes(); name++) {
                forEachMove(state, name, (target, rate) -> model.move(target, rate));
                model.action(name, cost(state, name));
            }
        }
        return Sizes.build(model, Time.CONTINUOUS, states, actionNames(), 0);
    }

    List<String> actionNames() {
        return IntStream.rangeClosed(pool.fewest, pool.most)
                .mapToObj(Integer::toString)
                .toList();
    }

    void forEachMove(int state, int name, Model.MoveVisitor visitor) {
        int jobs = states.jobs(state);
        int kept = kept(state, name);
        double ready = comingUp(state, name);
        visitor.move(states.state(Math.min(jobs + 1, states.capacity()), kept), pool.arrivalRate);
        if (ready > 0) {
            visitor.move(states.state(jobs, kept + 1), Sizes.finite(ready));
        }
        if (busy(state, name) > 0) {
            visitor.move(states.state(jobs - 1, kept), Sizes.finite(busy(state, name) * pool.serviceRate));
        }
    }

    double cost(int state, int name) {
        return Sizes.finite(pool.holdingCost * states.jobs(state)
                + pool.serverCost * target(name)
                + pool.startCost * comingUp(state, name)
                + pool.lossCost * pool.lost(states.jobs(state)));
    }

    private int target(int name) {
        return pool.fewest + name;
    }

    private int kept(int state, int name) {
        return Math.min(states.running(state), target(name));
    }

    private int busy(int state, int name) {
        return Math.min(states.jobs(state), kept(state, name));
    }

    /** Servers that become ready per unit time. */
    private double comingUp(int state, int name) {
        return (target(name) - kept(state, name)) / pool.startupTime;
    }

    @Override
    public String actionHint() {
        return "An action is the number of servers to aim at. A baseline can also be a rule: {\"servers\": 4}, or"
                + " {\"jobsPerServer\": 2} for an autoscaler.";
    }

    @Override
    public List<String> ruleFields() {
        return PoolParameters.RULE.names();
    }

    @Override
    public int[] policy(Model model, Map<String, Object> rule) {
        int[] byJobs = IntStream.rangeClosed(0, states.capacity())
                .map(pool.target(rule))
                .toArray();
        return Policies.named(model, state -> byJobs[states.jobs(state)] - pool.fewest);
    }

    @Override
    public @Nullable Map<String, Object> rule(Model model, int[] policy) {
        int name = model.actionNameIndex(0, policy[0]);
        return Policies.follows(model, policy, state -> name) ? Json.object("servers", target(name)) : null;
    }

    private PoolThresholds thresholds(Model model, int[] policy) {
        return new PoolThresholds(
                states, Policies.names(model, policy).andThen(this::target), ClosedClass.of(model, policy));
    }

    @Override
    public boolean modelHolds(Map<String, Object> rule) {
        return !PoolRule.isIn(rule);
    }

    @Override
    public @Nullable Advice assess(Model model, Map<String, Object> rule, Evaluations evaluations) {
        return advice(pool.thresholds(rule), evaluations);
    }

    @Override
    public @Nullable Advice advise(Model model, Solved optimum, Evaluations evaluations) {
        List<PoolRule> guesses = Stream.of(optimum.policy(), evaluations.plain())
                .filter(Objects::nonNull)
                .map(policy -> thresholds(model, policy).oneAtATime())
                .toList();
        PoolRule best = new PoolSearch(pool, new ExactPoolScore(this, states, model, evaluations)::of)
                .from(
                        guesses,
                        !evaluations.limits().isEmpty(),
                        LEAST_WORK + WORK_PER_ACTION * model.actions(),
                        RuleSearch.UNTIL_ONE_IS_FOUND);
        return best == null ? null : advice(best, evaluations);
    }

    private @Nullable Advice advice(PoolRule rule, Evaluations evaluations) {
        Performance performance = PoolChain.evaluate(this, states, rule, evaluations);
        return performance == null ? null : Advice.of(rule.sentence(), rule.fields(), performance);
    }

    @Override
    public String sentence(Model model, int[] policy) {
        return thresholds(model, policy).sentence();
    }

    @Override
    public MeasureSet measureSet() {
        return pool.measures(
                (state, name) -> states.jobs(state), this::kept, (state, name) -> target(name), this::comingUp);
    }

    @Override
    public List<String> assumptions() {
        return List.of(
                "Arrivals come at random (Poisson), at a rate that does not change with the time of day.",
                (pool.hasFixedStartups
                                ? "Service times are exponential, every start-up takes the same time,"
                                : "Service times and start-up times are exponential,")
                        + " and a server takes one job at a time.",
                "A server stops at once, and a job that it was serving goes back to the queue.",
                "A server costs as much while starting as while running, and a start can be called off for free.",
                "A job that is turned away does not come back.");
    }

    @Override
    public Review review(Model model, Solved solved, Runnable checkpoint) {
        Usage usage = Usage.of(model, solved.time());
        List<String> warnings = new ArrayList<>(lossWarnings(measureSet().value(usage, "lossProbability")));
        double atMost = usage.mean((state, name) -> target(name) == pool.most ? 1 : 0);
        if (pool.fewest < pool.most && pool.most < pool.capacity && atMost > OFTEN) {
            warnings.add(
                    "All " + Words.count(pool.most, "server is", "servers are") + " on for " + Figures.percent(atMost)
                            + " of the time, so \"maxServers\" may be what limits this answer. Try a higher one.");
        }
        IntUnaryOperator aim = Policies.names(model, solved.policy());
        double calledOff = usage.mean((state, name) ->
                comingUp(state, name) == 0 ? 0 : comingUp(state, name) * calledOff(state + 1, name, aim));
        if (calledOff > RACING * usage.mean(this::comingUp)) {
            warnings.add(
                    "The optimum starts more servers than it means to keep, and calls off the rest when the first is up. That pays only because start-up times"
                            + " are taken as exponential. With fixed start-up times it would cost more than its gain says. Follow the advice, which starts only what it keeps.");
        }
        return Review.of(warnings, List.of(thresholds(model, solved.policy()).finding()), null);
    }

    List<String> lossWarnings(double share) {
        double load = pool.arrivalRate / (pool.most * pool.serviceRate);
        return QueueFlows.lossWarnings(given, "arriving jobs", share, pool.lossCost == 0, load);
    }

    /** The starts that are called off on arriving in this state, under an action that aimed higher. */
    private int calledOff(int state, int name, IntUnaryOperator aim) {
        return Math.max(target(name) - Math.max(target(aim.applyAsInt(state)), states.running(state)), 0);
    }

    @Override
    public Axes axes() {
        return new Axes(
                "Jobs / servers running",
                new Axes.Grid(
                        "Jobs in the system",
                        0,
                        states.capacity() + 1,
                        "Servers running",
                        pool.fewest,
                        states.sizes()));
    }
}
