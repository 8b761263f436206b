package io.skipfree.templates.maintenance;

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
import io.skipfree.templates.maintenance.MaintenanceParameters.Work;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A machine that wears one step at a time, so that failure is the root and any work is a jump away from it.
 *
 * <p>The machine keeps its condition while it is down. A cost that is paid when something happens is exactly a cost
 * rate of that amount times the event's rate, under either criterion.
 */
final class MaintenanceTemplate implements Template {
    /** The index of this name. Each later one is a work's. */
    private static final int RUN = 0;

    private final Map<String, Object> parameters;
    private final MaintenanceParameters machine;
    private final int replace;

    MaintenanceTemplate(Map<String, Object> parameters, MaintenanceParameters machine) {
        this.parameters = parameters;
        this.machine = machine;
        replace = machine.works.size();
    }

    @Override
    public String type() {
        return MaintenanceParameters.TYPE;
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
        double actions = (double) machine.failed + workActions();
        return new ModelSize(
                (double) machine.failed + 1, actions, actions, 0, new ModelSize.Storage(actions, workActions(), true));
    }

    private double workActions() {
        return machine.works.stream()
                .mapToDouble(work -> (double) work.upToCondition())
                .sum();
    }

    @Override
    public StateNames stateNames() {
        return StateNames.numbered(0, Sizes.states(size()));
    }

    @Override
    public Model build(Criterion criterion) {
        TreeBuilder tree = Sizes.builder(size());
        int failed = (int) machine.failed;
        int[] byReach = IntStream.rangeClosed(1, replace)
                .boxed()
                .sorted(Comparator.comparingLong(name -> -work(name).upToCondition()))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int condition = failed, possible = 0; condition >= 0; condition--) {
            tree.node(failed - condition - 1);
            if (condition < failed) {
                double cost = machine.runningCost(condition) + machine.failureCost * machine.failureRate(condition);
                tree.action(RUN, cost, machine.wearRate(condition));
            }
            while (possible < byReach.length && work(byReach[possible]).upToCondition() >= condition) {
                possible++;
            }
            for (int index = 0; condition > 0 && index < possible; index++) {
                Work work = work(byReach[index]);
                double rate = machine.completionRate(work, condition);
                tree.action(byReach[index], machine.downtimeCost + work.cost() * rate, 0);
                tree.move(failed - (int) Math.max(condition - work.improvement(), 0), rate);
            }
        }
        int[] stateOf = new int[failed + 1];
        Arrays.setAll(stateOf, node -> failed - node);
        List<String> names = Stream.concat(
                        Stream.of(MaintenanceParameters.RUN),
                        machine.works.stream().map(Work::name))
                .toList();
        return tree.build(stateNames(), names, 0, stateOf);
    }

    private Work work(int name) {
        return machine.works.get(name - 1);
    }

    @Override
    public String actionHint() {
        return "A new machine can only run, a failed one cannot, and a repair is possible only up to its"
                + " \"upToCondition\".";
    }

    @Override
    public String sentence(Model model, int[] policy) {
        int failed = model.states() - 1;
        Runs runs = new Runs(0, failed - 1, condition -> model.actionNameIndex(condition, policy[condition]));
        String working = runs.tell(this::verb, condition -> "condition " + Words.count(condition), "until it fails");
        int worst = 0;
        while (model.actionNameIndex(worst, policy[worst]) == RUN) {
            worst++;
        }
        return Words.capitalised(working) + ". After a failure, " + verb(model.actionNameIndex(failed, policy[failed]))
                + "."
                + (worst == failed
                        ? ""
                        : " A machine that starts new never gets past condition " + Words.count(worst) + ".");
    }

    private String verb(int name) {
        if (name == RUN) {
            return MaintenanceParameters.RUN;
        }
        return name == replace
                ? MaintenanceParameters.REPLACE
                : "repair (" + work(name).name() + ")";
    }

    @Override
    public Map<String, Object> measures(Model model, int[] policy, double[] probability) {
        double up = 0;
        double down = 0;
        double wear = 0;
        double failures = 0;
        double repairs = 0;
        double replacements = 0;
        double runningCost = 0;
        double repairCost = 0;
        for (int condition = 0; condition < model.states(); condition++) {
            double share = probability[condition];
            int name = model.actionNameIndex(condition, policy[condition]);
            if (name == RUN) {
                up += share;
                wear += share * condition;
                failures += share * machine.failureRate(condition);
                runningCost += share * machine.runningCost(condition);
                continue;
            }
            down += share;
            double completions = share * machine.completionRate(work(name), condition);
            if (name == replace) {
                replacements += completions;
            } else {
                repairs += completions;
                repairCost += completions * work(name).cost();
            }
        }
        boolean hasRepairs = replace > 1;
        MeasureMap costs = new MeasureMap()
                .put("running", runningCost)
                .put("downtime", machine.downtimeCost * down)
                .putIf(hasRepairs, "repairs", repairCost)
                .put("replacements", replacements * work(replace).cost())
                .put("failures", machine.failureCost * failures);
        return new MeasureMap()
                .putShare("availability", up)
                .put("replacementRate", replacements)
                .putIf(hasRepairs, "repairRate", repairs)
                .put("failureRate", failures)
                .put("meanRunningCondition", wear / up)
                .put("costs", costs)
                .toMap();
    }
}
