package io.skipfree.templates.maintenance;

import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.StateNames;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a machine's condition is seen, which settles its model. The names of actions are "run", and then the works'. */
sealed interface Monitoring permits ContinuousMonitoring, PeriodicInspection {
    /** The index of that name. */
    int RUN = 0;

    static Monitoring of(MaintenanceParameters machine) {
        return machine.intervals.isEmpty() ? new ContinuousMonitoring(machine) : new PeriodicInspection(machine);
    }

    /** What happens while the machine runs, for each unit of that time. */
    record Running(double cost, double failures, double inspections, double condition) {}

    ModelSize size();

    boolean hasTree();

    StateNames stateNames();

    @Nullable
    Map<String, Object> naming();

    Model build(Runnable checkpoint);

    /** The condition last seen in a state. */
    int condition(int state);

    /** Null if the action is a work. */
    @Nullable
    Running running(int state, int name);

    /** What a policy does with a machine that starts new. */
    MachineRule rule(Model model, int[] policy);

    /** The policy of a rule whose interval this model has. */
    int[] policy(Model model, MachineRule rule);
}
