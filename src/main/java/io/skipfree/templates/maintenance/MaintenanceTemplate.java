package io.skipfree.templates.maintenance;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelBuilder;
import io.skipfree.model.ModelSize;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.TreeBuilder;
import io.skipfree.model.Words;
import io.skipfree.templates.Axes;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Review;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.MeasureSet.Unit;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.common.Policies;
import io.skipfree.templates.common.Runs;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.common.Usage;
import io.skipfree.templates.maintenance.MaintenanceParameters.Work;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.Json;
import io.skipfree.templates.schema.MeasuredTemplate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A machine that wears one step at a time, so that failure is the root and any work is a jump away from it. If it can also fail suddenly, the last running condition is the root, and failure hangs below condition 0, to which replacement leads. A failed machine that can be partly repaired then breaks the tree.
 *
 * <p>The machine keeps its condition while it is down. A cost that is paid when something happens is exactly a cost
 * rate of that amount times the event's rate, under either criterion.
 */
final class MaintenanceTemplate implements MeasuredTemplate {
    /** The index of this name. Each later one is a work's. */
    private static final int RUN = 0;

    private static final double POOR_AVAILABILITY = 0.5;

    private final Given given;
    private final MaintenanceParameters machine;
    private final int replace;

    MaintenanceTemplate(Given given, MaintenanceParameters machine) {
        this.given = given;
        this.machine = machine;
        replace = machine.works.size();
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
        double states = (double) machine.failed + 1;
        double actions = states - 1 + workActions();
        double sudden = machine.failsSuddenly() ? states : 0;
        return hasTree()
                ? new ModelSize(
                        states,
                        actions,
                        actions + sudden,
                        0,
                        new ModelSize.Storage(actions, workActions() + sudden, true))
                : Sizes.general(states, actions, actions, actions + sudden, 0);
    }

    @Override
    public boolean hasTree() {
        return !machine.failsSuddenly()
                || machine.works.stream()
                        .noneMatch(
                                work -> work.upToCondition() == machine.failed && work.improvement() < machine.failed);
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
    public Model build(Criterion criterion, Runnable checkpoint) {

        List<String> names = Stream.concat(
                        Stream.of(MaintenanceParameters.RUN),
                        machine.works.stream().map(Work::name))
                .toList();
        int[] byReach = IntStream.rangeClosed(1, replace)
                .boxed()
                .sorted(Comparator.comparingLong(name -> -work(name).upToCondition()))
                .mapToInt(Integer::intValue)
                .toArray();
        return hasTree() ? buildTree(names, byReach, new Pacer(checkpoint)) : buildGeneral(names, byReach, checkpoint);
    }

    private Model buildTree(List<String> names, int[] byReach, Pacer pacer) {
        TreeBuilder tree = Sizes.builder(size());
        int failed = (int) machine.failed;
        int root = machine.failsSuddenly() ? failed - 1 : failed;
        int[] conditionOf = new int[failed + 1];
        Arrays.setAll(conditionOf, node -> node > root ? failed : root - node);
        for (int node = 0; node <= failed; node++) {
            int condition = conditionOf[node];
            tree.node(node - 1);
            if (condition < failed && root == failed) {
                tree.action(
                        RUN,
                        cost(condition, RUN),
                        node == 1 ? machine.failureRate(condition) : machine.wearRate(condition));
            } else if (condition < failed) {
                tree.action(RUN, cost(condition, RUN), node == 0 ? 0 : machine.wearRate(condition));
                tree.move(failed, machine.failureRate(condition));
            }
            for (int index = 0; isPossible(byReach, index, condition); index++) {
                int name = byReach[index];
                double rate = machine.completionRate(work(name), condition);
                tree.action(name, cost(condition, name), node > root ? rate : 0);
                if (node <= root) {
                    tree.move(root - after(name, condition), rate);
                }
                pacer.did(2);
            }
        }
        return tree.build(stateNames(), names, 0, conditionOf);
    }

    private Model buildGeneral(List<String> names, int[] byReach, Runnable checkpoint) {
        ModelBuilder model = Sizes.generalBuilder(size(), checkpoint);
        for (int condition = 0, failed = Sizes.states(size()) - 1; condition <= failed; condition++) {
            model.state();
            if (condition < failed - 1) {
                model.move(condition + 1, machine.wearRate(condition));
            }
            if (condition < failed) {
                model.move(failed, Sizes.finite(machine.failureRate(condition)));
                model.action(RUN, Sizes.finite(cost(condition, RUN)));
            }
            for (int index = 0; isPossible(byReach, index, condition); index++) {
                int name = byReach[index];
                model.move(after(name, condition), Sizes.finite(machine.completionRate(work(name), condition)));
                model.action(name, Sizes.finite(cost(condition, name)));
            }
        }
        return Sizes.build(model, Time.CONTINUOUS, stateNames(), names, 0);
    }

    private boolean isPossible(int[] byReach, int index, int condition) {
        return condition > 0 && index < byReach.length && work(byReach[index]).upToCondition() >= condition;
    }

    private int after(int name, int condition) {
        return (int) Math.max(condition - work(name).improvement(), 0);
    }

    private double cost(int condition, int name) {
        return name == RUN
                ? machine.runningCost(condition) + machine.failureCost * machine.failureRate(condition)
                : machine.downtimeCost + work(name).cost() * machine.completionRate(work(name), condition);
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
                                || (machine.failsSuddenly()
                                        && after(model.actionNameIndex(failed, policy[failed]), failed) > worst)
                        ? ""
                        : " A machine that starts new never gets past condition " + Words.count(worst)
                                + (machine.failsSuddenly() ? ", unless it fails suddenly." : "."));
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
    public Template fitted(Purpose purpose) {
        if (purpose.rule() != null) {
            machine.replaceAt(purpose.rule());
        }
        return this;
    }

    @Override
    public List<String> ruleFields() {
        return MaintenanceParameters.RULE.names();
    }

    @Override
    public int[] policy(Model model, Map<String, Object> rule) {
        return Policies.named(model, replacingFrom(machine.replaceAt(rule)));
    }

    private IntUnaryOperator replacingFrom(int limit) {
        return condition -> condition < limit ? RUN : replace;
    }

    @Override
    public @Nullable Map<String, Object> rule(Model model, int[] policy) {
        int limit = (int) IntStream.range(0, policy.length)
                .map(Policies.names(model, policy))
                .takeWhile(name -> name == RUN)
                .count();
        return Policies.follows(model, policy, replacingFrom(limit)) ? Json.object("replaceAt", limit) : null;
    }

    @Override
    public MeasureSet measureSet() {
        Flow up = (condition, name) -> name == RUN ? 1 : 0;
        Flow failures = (condition, name) -> name == RUN ? machine.failureRate(condition) : 0;
        Flow replacements = (condition, name) -> name == replace ? machine.completionRate(work(name), condition) : 0;
        Flow repairs =
                (condition, name) -> name == RUN || name == replace ? 0 : machine.completionRate(work(name), condition);
        boolean hasRepairs = replace > 1;
        return new MeasureSet()
                .mean("availability", Unit.SHARE, up)
                .mean("replacementRate", Unit.RATE, replacements)
                .mean("repairRate", Unit.RATE, repairs)
                .onlyIf(hasRepairs)
                .mean("failureRate", Unit.RATE, failures)
                .ratio("meanRunningCondition", Unit.COUNT, (condition, name) -> name == RUN ? condition : 0, up)
                .cost("running", (condition, name) -> name == RUN ? machine.runningCost(condition) : 0)
                .cost("downtime", (condition, name) -> name == RUN ? 0 : machine.downtimeCost)
                .cost(
                        "repairs",
                        (condition, name) -> name == RUN
                                ? 0
                                : repairs.at(condition, name) * work(name).cost())
                .onlyIf(hasRepairs)
                .cost("replacements", replacements.times(work(replace).cost()))
                .cost("failures", failures.times(machine.failureCost));
    }

    @Override
    public List<String> assumptions() {
        return List.of(
                "The machine's condition is always known.",
                machine.failsSuddenly()
                        ? "It wears one step at a time, or fails suddenly at a rate that depends only on its condition."
                        : "It wears one step at a time, and never fails suddenly from a better condition.",
                "Work starts at once, and a repaired machine is like any other in its new condition.",
                "Stays in a condition and durations of work are exponential.");
    }

    @Override
    public Review review(Model model, Solved solved, Runnable checkpoint) {
        Usage usage = Usage.of(model, solved.time());
        double availability = measureSet().value(usage, "availability");
        List<String> warnings = new ArrayList<>();
        if (availability < POOR_AVAILABILITY && !given.limitsAny("availability")) {
            warnings.add("The machine runs only " + Figures.percent(availability)
                    + " of the time. Check that \"downtimeCost\" counts lost"
                    + " output, and that the durations of work are in the same unit of time as the rates.");
        } else if (machine.downtimeCost < machine.runningCost(0) && !given.limitsAny("availability")) {
            warnings.add(
                    "\"downtimeCost\" is less than the running cost of a new machine, so time spent down counts as a saving."
                            + " Check that it includes lost output.");
        }
        if (machine.failureCost > 0
                && !machine.failsSuddenly()
                && usage.mean((condition, name) -> condition == machine.failed - 1 && name != RUN ? 1 : 0) > 0) {
            warnings.add(
                    "The answer runs the machine to the last condition before failure, and counts on never failing, since"
                            + " wear goes one step at a time. If it can fail without warning, give \"suddenFailureRate\".");
        }
        return new Review(warnings);
    }

    @Override
    public Axes axes() {
        return new Axes("Condition", null);
    }
}
