package io.skipfree.templates.simulation;

import io.skipfree.model.Criterion;
import io.skipfree.model.Faults;
import io.skipfree.model.simulation.SimulationRequest;
import io.skipfree.templates.Template;
import java.util.Map;
import java.util.function.Consumer;

/** A template whose jobs can be followed one by one, in a world that need not be its model's. */
public interface JobSimulator extends Template {

    /** Reports what of the request these parameters cannot do, and warns of what it leaves without effect. */
    void check(SimulationRequest world, Faults faults, Consumer<String> warnings);

    /** The criterion is the average or a discounted one. */
    Experiment following(StatePolicy policy, SimulationRequest world, Criterion criterion);

    /** The same for a rule, as a baseline takes it. */
    default Experiment following(Map<String, Object> rule, SimulationRequest world, Criterion criterion) {
        throw new IllegalArgumentException("The template " + type() + " has no rules");
    }
}
