package io.skipfree.templates.queueing;

import io.skipfree.model.Model;
import io.skipfree.model.Objective;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.generated.StrictBuilder;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.advice.NamedPolicy;
import io.skipfree.templates.advice.Performance;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.common.Usage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a {@link PoolRule} exactly. The rule remembers the servers that are starting, which the pool's model does
 * not, so the chain's state is a state of that model together with the action in force.
 */
final class PoolChain {

    private static final int BYTES_PER_STATE = 400;
    private static final int STATES_BETWEEN_CHECKS = 1 << 12;

    private final PoolTemplate template;
    private final PoolStates states;
    private final PoolRule rule;

    /** In the order found, each as its action's index among all those of the pool's model. */
    private final List<Long> found = new ArrayList<>();

    private final Map<Long, Integer> numbers = new HashMap<>();

    private PoolChain(PoolTemplate template, PoolStates states, PoolRule rule) {
        this.template = template;
        this.states = states;
        this.rule = rule;
    }

    /** Its policy is the rule's action in each state of the pool's model when no server is starting. */
    static @Nullable Performance evaluate(
            PoolTemplate template, PoolStates states, PoolRule rule, Evaluations evaluations) {
        return new PoolChain(template, states, rule).evaluate(evaluations);
    }

    private @Nullable Performance evaluate(Evaluations evaluations) {
        Budget budget = evaluations.budget();
        StrictBuilder builder = new StrictBuilder(Sizes.general(1, 1, 1, 3, 0), budget.stop());
        number(0, states.fewest());
        for (int at = 0; at < found.size(); at++) {
            if (at % STATES_BETWEEN_CHECKS == 0) {
                budget.admit(builder.size(0), (double) BYTES_PER_STATE * (found.size() + STATES_BETWEEN_CHECKS));
            }
            builder.state();
            int name = name(at);
            template.forEachMove(
                    state(at), name, (target, rate) -> builder.move(number(target, states.fewest() + name), rate));
            builder.action(name, template.cost(state(at), name));
        }
        List<String> names = template.actionNames();
        Model chain = builder.buildWithoutTree(
                new StrictBuilder.Names(
                        Time.CONTINUOUS, Objective.COST, StateNames.numbered(0, found.size()), names, 0),
                "Jobs and servers each move both ways.");
        Performance own = evaluations.evaluate(null, chain, new int[found.size()]);
        if (own == null) {
            return null;
        }
        Usage usage = new Usage(found.size());
        chain.forEachShare(own.time(), (at, name, share) -> usage.add(state(at), name, share));
        Map<String, Object> measures = new LinkedHashMap<>(template.measures(usage));
        measures.putAll(own.measures());
        measures.remove("averageCost");
        NamedPolicy policy = new NamedPolicy(
                names, state -> rule.settled(states.jobs(state), states.running(state)) - states.fewest());
        return new Performance(policy, own.objective(), own.time(), measures, own.work());
    }

    /** The chain's state on arriving in this state of the model, with this many servers running or starting. */
    private int number(int state, int size) {
        int jobs = states.jobs(state);
        int target = rule.settled(jobs, size);
        long key = (long) states.state(jobs, Math.min(states.running(state), target)) * states.sizes()
                + target
                - states.fewest();
        return numbers.computeIfAbsent(key, added -> {
            found.add(added);
            return found.size() - 1;
        });
    }

    private int state(int at) {
        return (int) (found.get(at) / states.sizes());
    }

    private int name(int at) {
        return (int) (found.get(at) % states.sizes());
    }
}
