package io.skipfree.engine.tree;

import io.skipfree.engine.Monitor;
import io.skipfree.engine.PolicyEvaluation;
import io.skipfree.engine.SpareThreads;
import io.skipfree.engine.support.Progress;
import io.skipfree.model.Criterion;
import io.skipfree.model.Layout;
import io.skipfree.model.Model;
import io.skipfree.model.RootRule;

/** Evaluates a policy on a tree, exactly and in time linear in the model. */
public final class TreeEvaluation {
    private TreeEvaluation() {}

    /** The criterion is average or discounted. Nothing is subtracted, so a share of 1e-200 still has its digits. */
    public static PolicyEvaluation of(Model model, Criterion criterion, int[] policy, Monitor monitor) {
        Equations average = Equations.of(model, new Criterion.Average());
        Layout layout = average.layout();
        int[] choice = average.choiceOf(policy);
        ClosedClasses classes = new ClosedClasses(layout, choice, 0, monitor);
        double[] probabilities = classes.probabilitiesFrom(average.referenceNode());
        double cost = 0;
        if (criterion.isDiscounted()) {
            cost = discountedValue(Equations.of(model, criterion), choice, monitor);
        } else if (classes.count() == 1) {
            cost = classes.gain(0);
        } else {
            for (int node = 0; node < choice.length; node++) {
                cost += probabilities[layout.stateOf()[node]] * layout.cost()[choice[node]];
            }
        }
        return new PolicyEvaluation(model.objective().signed(cost), probabilities);
    }

    private static double discountedValue(Equations equations, int[] choice, Monitor monitor) {
        Sweeper sweeper = new Sweeper(equations.layout(), SpareThreads.NONE, monitor);
        Eliminator eliminator = new Eliminator(equations, sweeper, RootRule.AVERAGE_COST, choice);
        Progress unreported = new Progress(equations.model().objective(), false, Monitor.NONE);
        Evaluator evaluator = new Evaluator(equations, sweeper, monitor, eliminator, unreported);
        evaluator.evaluate();
        evaluator.recoverCancelledDigits();
        return evaluator.worth();
    }
}
