package io.skipfree.templates.maintenance;

import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.Objective;
import io.skipfree.model.SizeGuard;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.TreeBuilder;
import io.skipfree.model.generated.StrictBuilder;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.common.Policies;
import io.skipfree.templates.common.Sizes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A machine that wears one step at a time, so that failure is the root and any work is a jump away from it. If it can also fail suddenly, the last running condition is the root, and failure hangs below condition 0, to which replacement leads. A failed machine that can be partly repaired then breaks the tree.
 *
 * <p>The machine keeps its condition while it is down. A cost that is paid when something happens is exactly a cost
 * rate of that amount times the event's rate, under either criterion.
 */
record ContinuousMonitoring(MaintenanceParameters machine) implements Monitoring {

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
    public Model build(Runnable checkpoint) {

        List<String> names = machine.actionNames();
        int[] byReach = IntStream.rangeClosed(1, machine.works.size())
                .boxed()
                .sorted(Comparator.comparingLong(name -> -machine.work(name).upToCondition()))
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
                double rate = machine.completionRate(machine.work(name), condition);
                tree.action(name, cost(condition, name), node > root ? rate : 0);
                if (node <= root) {
                    tree.move(root - machine.after(name, condition), rate);
                }
                pacer.did(2);
            }
        }
        return tree.build(stateNames(), names, 0, conditionOf);
    }

    private Model buildGeneral(List<String> names, int[] byReach, Runnable checkpoint) {
        StrictBuilder model = Sizes.strictBuilder(size(), checkpoint);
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
                model.move(
                        machine.after(name, condition),
                        Sizes.finite(machine.completionRate(machine.work(name), condition)));
                model.action(name, Sizes.finite(cost(condition, name)));
            }
        }
        return model.build(
                new StrictBuilder.Names(Time.CONTINUOUS, Objective.COST, stateNames(), names, 0), SizeGuard.NONE);
    }

    private boolean isPossible(int[] byReach, int index, int condition) {
        return condition > 0
                && index < byReach.length
                && machine.work(byReach[index]).upToCondition() >= condition;
    }

    private double cost(int condition, int name) {
        return name == RUN
                ? machine.runningCost(condition) + machine.failureCost * machine.failureRate(condition)
                : machine.workCost(name, condition);
    }

    @Override
    public StateNames stateNames() {
        return StateNames.numbered(0, Sizes.states(size()));
    }

    @Override
    public Map<String, Object> naming() {
        return Sizes.numbered(0, Sizes.states(size()));
    }

    @Override
    public int condition(int state) {
        return state;
    }

    @Override
    public @Nullable Running running(int condition, int name) {
        return name == RUN
                ? new Running(machine.runningCost(condition), machine.failureRate(condition), 0, condition)
                : null;
    }

    @Override
    public MachineRule rule(Model model, int[] policy) {
        return new MachineRule(machine, Policies.names(model, policy), null);
    }

    @Override
    public int[] policy(Model model, MachineRule rule) {
        return Policies.named(model, rule.action());
    }
}
