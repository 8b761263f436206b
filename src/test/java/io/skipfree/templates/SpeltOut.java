package io.skipfree.templates;

import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.SolveOptions;
import io.skipfree.model.Criterion;
import io.skipfree.model.Faults;
import io.skipfree.model.Locator;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.ModelBuilder;
import io.skipfree.model.Objective;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A model written straight from a template's description, with every action allowed. It holds the states that can be
 * reached from the first, and shares no code with the templates.
 */
final class SpeltOut<S> {
    private final Map<S, Integer> index = new HashMap<>();
    private final List<S> states = new ArrayList<>();
    private final ModelBuilder builder = new ModelBuilder();
    private int actionsHere;
    private int mostActions;

    /** Describes one state's actions. */
    interface Description<S> {
        void actions(S state, SpeltOut<S> model);
    }

    /** The best gain, or the best value from the first state. */
    static <S> double optimum(Time time, Criterion criterion, S first, Description<S> description) {
        SpeltOut<S> spelt = new SpeltOut<>();
        spelt.indexOf(first);
        for (int state = 0; state < spelt.states.size(); state++) {
            spelt.builder.state();
            spelt.actionsHere = 0;
            description.actions(spelt.states.get(state), spelt);
        }
        List<String> names = IntStream.range(0, spelt.mostActions)
                .mapToObj(Integer::toString)
                .toList();
        Model model = spelt.builder.build(
                new ModelBuilder.Header(
                        time, Objective.COST, StateNames.numbered(0, spelt.states.size()), names, -1, 0, Method.AUTO),
                Locator.NOWHERE,
                new Faults(),
                new ArrayList<>());
        return Case.optimum(model, Engine.STANDARD.solve(model, criterion, SolveOptions.DEFAULT, Monitor.NONE));
    }

    private int indexOf(S state) {
        return index.computeIfAbsent(state, added -> {
            states.add(added);
            return states.size() - 1;
        });
    }

    void move(S target, double weight) {
        if (weight > 0) {
            builder.move(indexOf(target), weight);
        }
    }

    void action(double cost) {
        builder.action(actionsHere++, cost);
        mostActions = Math.max(mostActions, actionsHere);
    }
}
