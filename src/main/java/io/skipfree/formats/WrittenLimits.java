package io.skipfree.formats;

import io.skipfree.model.Limit;
import io.skipfree.model.Model;
import io.skipfree.model.Variation;
import io.skipfree.templates.Measure;
import io.skipfree.templates.Template;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A request's limits as an explicit model states them. A template's limited measure becomes a named amount. A limit b
 * on a ratio N / D becomes a limit 0 on the amount N - b D, which allows the same policies.
 */
final class WrittenLimits {
    private final Map<String, double[]> amounts;
    private final List<Limit> limits = new ArrayList<>();
    private @Nullable Variation variation;

    WrittenLimits(SolveRequest request) {
        Model model = request.model();
        amounts = new LinkedHashMap<>(model.amounts());
        Template template = request.template();
        variation = request.variation();
        dropVariationAt("/model/");
        for (Limit limit : request.limits()) {
            if (template == null) {
                limits.add(limit);
                continue;
            }
            Measure measure = template.measure(model, limit.measure());
            String name = limit.measure();
            if (measure.denominator() != null) {
                name += " less " + limit.bound() + ", weighted";
                dropVariationAt("/constraints/" + limits.size() + "/");
            }
            amounts.put(name, perAction(model, measure, limit.bound()));
            limits.add(new Limit(name, limit.atMost(), measure.denominator() == null ? limit.bound() : 0));
        }
    }

    /** By name, then by action index. */
    Map<String, double[]> amounts() {
        return amounts;
    }

    List<Limit> limits() {
        return limits;
    }

    /** The request's, if the number that it varies is still there. */
    @Nullable
    Variation variation() {
        return variation;
    }

    private void dropVariationAt(String pointer) {
        if (variation != null && variation.parameter().startsWith(pointer)) {
            variation = null;
        }
    }

    /** A measure is per unit time, and an amount is for the whole of an action's duration. */
    private static double[] perAction(Model model, Measure measure, double bound) {
        double[] amount = measure.numerator().clone();
        double[] denominator = measure.denominator();
        for (int state = 0; state < model.states(); state++) {
            for (int action = 0; action < model.actionCount(state); action++) {
                int index = model.actionIndex(state, action);
                amount[index] -= denominator == null ? 0 : bound * denominator[index];
                amount[index] *= model.duration(state, action);
            }
        }
        return amount;
    }
}
