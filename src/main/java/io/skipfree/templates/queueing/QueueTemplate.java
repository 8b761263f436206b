package io.skipfree.templates.queueing;

import io.skipfree.model.Criterion;
import io.skipfree.model.Faults;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.StateNames;
import io.skipfree.model.TreeBuilder;
import io.skipfree.model.Words;
import io.skipfree.model.simulation.SimulationRequest;
import io.skipfree.templates.Axes;
import io.skipfree.templates.MeasureInfo;
import io.skipfree.templates.Review;
import io.skipfree.templates.Solved;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.MeasureSet.Unit;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.common.Runs;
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
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A queue whose state is the number of jobs. Jobs leave one at a time, so the empty system is the root.
 *
 * <p>Every state has the same actions: each service level, at each price, admitting and then rejecting.
 */
final class QueueTemplate implements MeasuredTemplate, JobSimulator {
    private static final List<String> GATE_NAMES = List.of("admit", "reject");
    private static final int BYTES_PER_ACTION_NAME = 480;
    private static final double NOTABLE_ABANDONMENT = 0.05;

    private final Given given;
    private final QueueParameters queue;
    private final int levels;
    private final int prices;
    private final int gates;

    QueueTemplate(Given given, QueueParameters queue) {
        this.given = given;
        this.queue = queue;
        levels = queue.levelNames.size();
        prices = queue.price.length;
        gates = queue.admissionControl ? 2 : 1;
    }

    @Override
    public Given given() {
        return given;
    }

    @Override
    public Map<String, Object> naming() {
        return Sizes.numbered(0, Sizes.states(size()));
    }

    @Override
    public ModelSize size() {
        double choices = (double) levels * prices * gates;
        double capacity = (double) queue.capacity;
        // Without prices or a gate, all the actions of a state have the same arrivals.
        double rows = capacity + 1 + choices;
        int sizes = queue.batches.count();
        boolean mayJump = queue.batches.fitting(sizes - 1, 2) > 1;
        ModelSize.Storage storage = choices == levels
                ? new ModelSize.Storage(rows, rows * sizes, mayJump)
                : new ModelSize.Storage((capacity + 1) * choices, arrivals(), mayJump);
        return new ModelSize(
                capacity + 1,
                (capacity + 1) * choices,
                capacity * choices + arrivals(),
                BYTES_PER_ACTION_NAME * choices,
                storage);
    }

    private double arrivals() {
        return (double) queue.capacity * levels * prices * queue.batches.count();
    }

    @Override
    public StateNames stateNames() {
        return StateNames.numbered(0, Sizes.states(size()));
    }

    @Override
    public Model build(Criterion criterion, Runnable checkpoint) {
        Pacer pacer = new Pacer(checkpoint);
        TreeBuilder tree = Sizes.builder(size());
        for (int jobs = 0; jobs <= queue.capacity; jobs++) {
            addState(tree, jobs, pacer);
        }
        return tree.build(stateNames(), actionNames(), 0);
    }

    private void addState(TreeBuilder tree, int jobs, Pacer pacer) {
        tree.node(jobs - 1);
        ArrivalSizes batches = queue.batches;
        int room = (int) queue.capacity - jobs;
        double joining = batches.joining(room);
        double lost = batches.lost(room);
        double holding = queue.holdingCostRate(jobs);
        for (int level = 0, action = 0; level < levels; level++) {
            double busy = queue.busy(jobs, level);
            double abandoning = queue.abandonmentRate * (jobs - busy);
            double leaving = queue.serviceRate[level] * busy + abandoning;
            double cost = holding + queue.serviceCostRate(jobs, level) + queue.abandonmentCost * abandoning;
            for (int price = 0; price < prices; price++) {
                double rate = queue.arrivalRate[price];
                pacer.did(1 + batches.count());
                tree.action(action++, cost + rate * (queue.lossCost * lost - queue.price[price] * joining), leaving);
                for (int size = 0; size < batches.count(); size++) {
                    tree.move(jobs + batches.fitting(size, room), rate * batches.probability(size));
                }
                if (queue.admissionControl) {
                    tree.action(action++, cost + rate * queue.lossCost * batches.mean(), leaving);
                }
            }
        }
    }

    private List<String> actionNames() {
        List<String> names = new ArrayList<>();
        for (int action = 0; action < levels * prices * gates; action++) {
            names.add(queue.levelNames.get(level(action))
                    + (queue.priceNames.isEmpty() ? "" : QueueParameters.JOINT + queue.priceNames.get(price(action)))
                    + (queue.admissionControl ? QueueParameters.JOINT + GATE_NAMES.get(gate(action)) : ""));
        }
        return List.copyOf(names);
    }

    int level(int action) {
        return action / (prices * gates);
    }

    int price(int action) {
        return action / gates % prices;
    }

    int gate(int action) {
        return action % gates;
    }

    /** Each part passes over a state in which its choice changes nothing, where the solver's pick is arbitrary. */
    @Override
    public String sentence(Model model, int[] policy) {
        int full = model.states() - 1;
        String always = "at every queue length";
        List<String> parts = new ArrayList<>();
        if (levels > 1 || (prices == 1 && !queue.admissionControl)) {
            Runs runs = new Runs(queue.freeWhenEmpty ? 1 : 0, full, jobs -> level(policy[jobs]));
            String verb = Arrays.stream(queue.servers).distinct().count() > 1 ? "Use " : "Serve ";
            parts.add(verb + runs.tell(queue.levelNames::get, Runs::jobs, always) + ".");
        }
        if (prices > 1) {
            Runs runs = new Runs(0, queue.lossCost == 0 ? full - 1 : full, jobs -> price(policy[jobs]));
            parts.add("Charge "
                    + runs.tell(price -> "the " + queue.priceNames.get(price) + " price", Runs::jobs, always) + ".");
        }
        if (queue.admissionControl) {
            Runs runs = new Runs(0, full - 1, jobs -> gate(policy[jobs]));
            String throughout = gate(policy[0]) == 0 ? "whenever there is room" : "every arrival";
            parts.add(Words.capitalised(runs.tell(GATE_NAMES::get, Runs::jobs, throughout)) + ".");
        }
        return String.join(" ", parts);
    }

    @Override
    public MeasureSet measureSet() {
        ArrivalSizes sizes = queue.batches;
        Flow busy = (jobs, action) -> queue.busy(jobs, level(action));
        Flow waiting = (jobs, action) -> jobs - busy.at(jobs, action);
        Flow joining = (jobs, action) -> rejects(jobs, action) ? 0 : arriving(action) * sizes.joining(room(jobs));
        Flow lost =
                (jobs, action) -> arriving(action) * (rejects(jobs, action) ? sizes.mean() : sizes.lost(room(jobs)));
        Flow rejected = (jobs, action) -> rejects(jobs, action) ? lost.at(jobs, action) : 0;
        Flow delayed = (jobs, action) -> arriving(action) * sizes.lost(queue.free(jobs, level(action)));
        Flow abandoning = waiting.times(queue.abandonmentRate);
        boolean abandons = queue.abandonmentRate > 0;
        QueueFlows flows = new QueueFlows((jobs, action) -> jobs, waiting, joining, lost);
        return flows.addTo(new MeasureSet())
                .ratio("rejectionProbability", Unit.SHARE, rejected, flows.offered())
                .onlyIf(queue.admissionControl)
                .ratio("abandonmentProbability", Unit.SHARE, abandoning, flows.offered())
                .onlyIf(abandons)
                .ratio("delayProbability", Unit.SHARE, delayed, flows.offered())
                .mean(
                        "throughput",
                        Unit.RATE,
                        (jobs, action) -> busy.at(jobs, action) * queue.serviceRate[level(action)])
                .ratio("utilisation", Unit.SHARE, busy, (jobs, action) -> queue.servers[level(action)])
                .cost("holding", (jobs, action) -> queue.holdingCostRate(jobs))
                .cost("service", (jobs, action) -> queue.serviceCostRate(jobs, level(action)))
                .cost("loss", lost.times(queue.lossCost))
                .cost("abandonment", abandoning.times(queue.abandonmentCost))
                .onlyIf(abandons)
                .cost("revenue", (jobs, action) -> -joining.at(jobs, action) * queue.price[price(action)])
                .onlyIf(!queue.priceNames.isEmpty());
    }

    private int room(int jobs) {
        return (int) queue.capacity - jobs;
    }

    double arriving(int action) {
        return queue.arrivalRate[price(action)];
    }

    private boolean rejects(int jobs, int action) {
        return gate(action) == 1 && room(jobs) > 0;
    }

    @Override
    public void check(SimulationRequest world, Faults faults, Consumer<String> warnings) {
        if (world.startupCv() != null) {
            faults.add(
                    "/simulate/startupTime",
                    "A queue's servers work at once. Remove \"startupTime\", or use the server-pool template.");
        }
        if (world.arrivals() != null && prices > 1) {
            faults.add(
                    "/simulate/arrivals",
                    "A log cannot say who would have come at another price. Remove \"arrivals\", or give one price.");
        }
        if (world.arrivals() != null && queue.batches.mean() > 1) {
            warnings.accept(
                    "Each time in the log is played as one job, so \"batchSizes\" has no part in the simulation.");
        }
        LogChecks.warn(setting(world), warnings);
    }

    @Override
    public Experiment following(StatePolicy policy, SimulationRequest world, Criterion criterion) {
        Station.Setting setting = setting(world);
        return new StationExperiment(setting, criterion, seed -> new QueueStation(this, queue, policy, setting, seed));
    }

    private Station.Setting setting(SimulationRequest world) {
        double fastest = Arrays.stream(queue.serviceRate).max().orElseThrow();
        return new Station.Setting(
                (int) queue.capacity,
                Arrays.stream(queue.arrivalRate).max().orElseThrow() * queue.batches.mean(),
                1 / (fastest > 0 ? fastest : queue.abandonmentRate),
                queue.lossCost,
                actionNames(),
                measureInfos().stream().map(MeasureInfo::name).toList(),
                world);
    }

    @Override
    public List<String> assumptions() {
        List<String> assumptions = new ArrayList<>(List.of(
                "Arrivals come at random (Poisson), at a rate that does not change with the time of day.",
                "Service times are exponential.",
                "The decision can change at every arrival and departure, at once and at no cost.",
                "A job that is turned away does not come back."));
        if (queue.abandonmentRate > 0) {
            assumptions.add("Patience is exponential, and a job in service never gives up.");
        }
        return assumptions;
    }

    @Override
    public Review review(Model model, Solved solved, Runnable checkpoint) {
        Usage usage = Usage.of(model, solved.time());
        MeasureSet measures = measureSet();
        boolean earnsNothing = queue.priceNames.isEmpty();
        List<String> warnings = new ArrayList<>(QueueFlows.lossWarnings(
                given,
                "arriving jobs",
                measures.value(usage, "lossProbability"),
                queue.lossCost == 0 && earnsNothing,
                queue.load()));
        if (queue.abandonmentRate == 0 && queue.abandonmentCost > 0) {
            warnings.add("\"abandonmentCost\" has no effect, since no job gives up. Give \"abandonmentRate\" too.");
        }
        if (queue.abandonmentRate > 0 && queue.abandonmentCost == 0 && !given.limitsAny("abandonmentProbability")) {
            double share = measures.value(usage, "abandonmentProbability");
            if (share > NOTABLE_ABANDONMENT) {
                warnings.add(Figures.percent(share) + " of arriving jobs give up, and that costs nothing, since"
                        + " \"abandonmentCost\" is 0 or left out. Set it to what such a job is worth.");
            }
        }
        return new Review(warnings);
    }

    @Override
    public Axes axes() {
        return new Axes("Jobs in the system", null);
    }
}
