package io.skipfree.templates.queueing;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.StateNames;
import io.skipfree.model.TreeBuilder;
import io.skipfree.model.Words;
import io.skipfree.templates.Template;
import io.skipfree.templates.common.MeasureMap;
import io.skipfree.templates.common.Runs;
import io.skipfree.templates.common.Sizes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A queue whose state is the number of jobs. Jobs leave one at a time, so the empty system is the root.
 *
 * <p>Every state has the same actions: each service level, at each price, admitting and then rejecting.
 */
final class QueueTemplate implements Template {
    private static final List<String> GATE_NAMES = List.of("admit", "reject");
    private static final int BYTES_PER_ACTION_NAME = 480;

    private final Map<String, Object> parameters;
    private final QueueParameters queue;
    private final int levels;
    private final int prices;
    private final int gates;

    QueueTemplate(Map<String, Object> parameters, QueueParameters queue) {
        this.parameters = parameters;
        this.queue = queue;
        levels = queue.levelNames.size();
        prices = queue.price.length;
        gates = queue.admissionControl ? 2 : 1;
    }

    @Override
    public String type() {
        return QueueParameters.TYPE;
    }

    @Override
    public Map<String, Object> parameters() {
        return parameters;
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
    public Model build(Criterion criterion) {
        TreeBuilder tree = Sizes.builder(size());
        for (int jobs = 0; jobs <= queue.capacity; jobs++) {
            addState(tree, jobs);
        }
        return tree.build(stateNames(), actionNames(), 0);
    }

    private void addState(TreeBuilder tree, int jobs) {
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

    private int level(int action) {
        return action / (prices * gates);
    }

    private int price(int action) {
        return action / gates % prices;
    }

    private int gate(int action) {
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
    public Map<String, Object> measures(Model model, int[] policy, double[] probability) {
        Totals totals = new Totals();
        for (int jobs = 0; jobs < model.states(); jobs++) {
            if (probability[jobs] > 0) {
                totals.add(jobs, policy[jobs], probability[jobs]);
            }
        }
        return totals.measures().toMap();
    }

    /** Long-run means. The flows are in jobs per unit time. */
    private final class Totals {
        private double inSystem;
        private double waiting;
        private double busy;
        private double onDuty;
        private double joining;
        private double overflowing;
        private double rejected;
        private double served;
        private double holdingCost;
        private double serviceCost;
        private double revenue;

        void add(int jobs, int action, double share) {
            int level = level(action);
            double working = queue.busy(jobs, level);
            inSystem += share * jobs;
            waiting += share * (jobs - working);
            busy += share * working;
            onDuty += share * queue.servers[level];
            served += share * working * queue.serviceRate[level];
            holdingCost += share * queue.holdingCostRate(jobs);
            serviceCost += share * queue.serviceCostRate(jobs, level);

            int room = (int) queue.capacity - jobs;
            double arriving = share * queue.arrivalRate[price(action)];
            if (gate(action) == 1 && room > 0) {
                rejected += arriving * queue.batches.mean();
            } else {
                double joins = arriving * queue.batches.joining(room);
                joining += joins;
                revenue += joins * queue.price[price(action)];
                overflowing += arriving * queue.batches.lost(room);
            }
        }

        MeasureMap measures() {
            double lost = overflowing + rejected;
            double offered = joining + lost;
            double abandoning = queue.abandonmentRate * waiting;
            boolean abandons = queue.abandonmentRate > 0;
            MeasureMap costs = new MeasureMap()
                    .put("holding", holdingCost)
                    .put("service", serviceCost)
                    .put("loss", queue.lossCost * lost)
                    .putIf(abandons, "abandonment", queue.abandonmentCost * abandoning)
                    .putIf(!queue.priceNames.isEmpty(), "revenue", -revenue);
            return new MeasureMap()
                    .put("meanNumberInSystem", inSystem)
                    .put("meanNumberWaiting", waiting)
                    .put("meanTimeInSystem", inSystem / joining)
                    .put("meanWait", waiting / joining)
                    .put("lossProbability", lost / offered)
                    .putIf(queue.admissionControl, "rejectionProbability", rejected / offered)
                    .putIf(abandons, "abandonmentProbability", abandoning / offered)
                    .put("throughput", served)
                    .putShare("utilisation", busy / onDuty)
                    .put("costs", costs);
        }
    }
}
