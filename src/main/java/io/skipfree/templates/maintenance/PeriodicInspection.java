package io.skipfree.templates.maintenance;

import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.Objective;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.generated.StrictBuilder;
import io.skipfree.templates.common.Policies;
import io.skipfree.templates.common.Sizes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A machine whose condition is seen only at inspections and after work. Running lasts until the next inspection or a
 * failure, and each rate is a probability divided by the mean of that time, which gives every policy its true gain.
 *
 * <p>With several intervals, a new machine's action picks one, and the other states remember it, as in "2@6". A policy
 * has one action for a new machine, so it keeps to one interval, and the certificate covers the choice.
 */
final class PeriodicInspection implements Monitoring {
    private static final int BYTES_PER_STATE_NAME = 96;

    /** From one condition, the probability of each other at the end of a run, and the run's mean time. */
    private record Run(double[] after, double time, Running running) {}

    private final MaintenanceParameters machine;
    private final int failed;
    private final int intervals;
    private final int works;
    private final Map<Integer, List<Run>> runsByInterval = new ConcurrentHashMap<>();

    PeriodicInspection(MaintenanceParameters machine) {
        this.machine = machine;
        failed = (int) machine.failed;
        intervals = machine.intervals.size();
        works = machine.works.size();
    }

    @Override
    public ModelSize size() {
        double states = 1 + (double) failed * intervals;
        double actions = states * (1 + works) + intervals;
        return Sizes.general(
                states, actions, actions, actions + (states + intervals) * failed, BYTES_PER_STATE_NAME * states);
    }

    @Override
    public boolean hasTree() {
        return false;
    }

    @Override
    public StateNames stateNames() {
        if (intervals == 1) {
            return StateNames.numbered(0, failed + 1);
        }
        List<String> names = IntStream.rangeClosed(0, failed * intervals)
                .mapToObj(state -> state == 0 ? "0" : condition(state) + "@" + label(interval(state, RUN)))
                .toList();
        return new StateNames() {
            @Override
            public String name(int state) {
                return names.get(state);
            }

            @Override
            public int find(String name) {
                return names.indexOf(name);
            }
        };
    }

    @Override
    public @Nullable Map<String, Object> naming() {
        return intervals == 1 ? Sizes.numbered(0, failed + 1) : null;
    }

    private String label(int interval) {
        return BigDecimal.valueOf(machine.intervals.get(interval))
                .stripTrailingZeros()
                .toPlainString();
    }

    @Override
    public int condition(int state) {
        return state == 0 ? 0 : 1 + (state - 1) % failed;
    }

    private int state(int condition, int interval) {
        return condition == 0 ? 0 : interval * failed + condition;
    }

    private int interval(int state, int name) {
        return state > 0 ? (state - 1) / failed : Math.max(name - works - 1, 0);
    }

    /** The name of the action that starts a new machine. */
    private int starting(int interval) {
        return intervals == 1 ? RUN : works + 1 + interval;
    }

    @Override
    public Model build(Runnable checkpoint) {
        StrictBuilder model = Sizes.strictBuilder(size(), checkpoint);
        model.state();
        for (int interval = 0; interval < intervals; interval++) {
            checkpoint.run();
            addRun(model, 0, interval, starting(interval));
        }
        for (int state = 1; state <= failed * intervals; state++) {
            model.state();
            int condition = condition(state);
            int interval = interval(state, RUN);
            if (condition < failed) {
                addRun(model, condition, interval, RUN);
            }
            for (int name = 1; name <= works; name++) {
                if (machine.work(name).upToCondition() >= condition) {
                    model.move(
                            state(machine.after(name, condition), interval),
                            machine.completionRate(machine.work(name), condition));
                    model.action(name, machine.workCost(name, condition));
                }
            }
        }
        List<String> names = new ArrayList<>(machine.actionNames());
        for (int interval = 0; intervals > 1 && interval < intervals; interval++) {
            names.add("run@" + label(interval));
        }
        return model.buildWithoutTree(
                new StrictBuilder.Names(Time.CONTINUOUS, Objective.COST, stateNames(), names, 0),
                "Between inspections the machine can wear by several steps.");
    }

    private void addRun(StrictBuilder model, int condition, int interval, int name) {
        Run run = run(condition, interval);
        for (int next = condition + 1; next <= failed; next++) {
            if (run.after[next] > 0) {
                model.move(state(next, interval), run.after[next] / run.time);
            }
        }
        model.action(
                name,
                run.running.cost()
                        + machine.failureCost * run.running.failures()
                        + machine.inspectionCost * run.running.inspections());
    }

    private Run run(int condition, int interval) {
        return runsByInterval
                .computeIfAbsent(interval, index -> runs(machine.intervals.get(index)))
                .get(condition);
    }

    private List<Run> runs(double interval) {
        double[][] law = Wear.afterWithStays(machine, interval);
        List<Run> runs = new ArrayList<>();
        for (int from = 0; from < failed; from++) {
            double time = 0;
            double cost = 0;
            double wear = 0;
            double survival = 0;
            for (int condition = from; condition < failed; condition++) {
                double stay = interval * law[from][failed + 1 + condition];
                time += stay;
                cost += stay * machine.runningCost(condition);
                wear += stay * condition;
                survival += law[from][condition];
            }
            runs.add(new Run(
                    law[from], time, new Running(cost / time, law[from][failed] / time, survival / time, wear / time)));
        }
        return runs;
    }

    @Override
    public @Nullable Running running(int state, int name) {
        return name == RUN || name > works ? run(condition(state), interval(state, name)).running : null;
    }

    @Override
    public MachineRule rule(Model model, int[] policy) {
        IntUnaryOperator names = Policies.names(model, policy);
        int interval = interval(0, names.applyAsInt(0));
        return new MachineRule(
                machine,
                condition -> condition == 0 ? RUN : names.applyAsInt(state(condition, interval)),
                machine.intervals.get(interval));
    }

    @Override
    public int[] policy(Model model, MachineRule rule) {
        int first =
                starting(Math.max(machine.intervals.indexOf(Objects.requireNonNullElse(rule.inspectEvery(), 0.0)), 0));
        return Policies.named(model, state -> state == 0 ? first : rule.action().applyAsInt(condition(state)));
    }
}
