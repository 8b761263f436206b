package io.skipfree.analysis.policy;

import io.skipfree.analysis.Profile;
import io.skipfree.model.Model;
import io.skipfree.model.Objective;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.NamedPolicy;
import io.skipfree.templates.advice.PolicyRun;
import io.skipfree.templates.simulation.ActionShares;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Describes the policies of one model. */
public record Profiles(Model model, @Nullable Template template) {

    public Profile of(int[] policy, double objective, double[] time) {
        return new Profile(
                objective,
                template == null ? null : template.sentence(model, policy),
                runs(NamedPolicy.of(model, policy)),
                template == null ? null : template.rule(model, policy),
                measures(time));
    }

    /** The template's own measures or the average amounts, then the time on each action. */
    public Map<String, Object> measures(double[] time) {
        Map<String, Object> measures = new LinkedHashMap<>();
        if (template != null) {
            measures.putAll(template.measures(model, time));
        } else {
            measures.put(
                    model.objective() == Objective.COST ? "averageCost" : "averageReward",
                    model.objective()
                            .signed(Shares.meanOfAmounts(
                                    model, time, model.listing().cost())));
            model.amounts().forEach((name, amounts) -> measures.put(name, Shares.meanOfAmounts(model, time, amounts)));
        }
        double[] share = new double[model.actionNames().size()];
        model.forEachShare(time, (state, name, ofTime) -> share[name] += ofTime);
        ActionShares.addTo(measures, model.actionNames(), share);
        return measures;
    }

    public @Nullable List<Profile.Stretch> runs(NamedPolicy policy) {
        List<PolicyRun> runs = PolicyRun.of(model, policy);
        return runs == null
                ? null
                : runs.stream()
                        .map(run -> new Profile.Stretch(run.from(), run.to(), run.action()))
                        .toList();
    }
}
