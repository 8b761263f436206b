package io.skipfree.analysis.policy;

import io.skipfree.analysis.Profile;
import io.skipfree.model.Model;
import io.skipfree.model.Objective;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.NamedPolicy;
import io.skipfree.templates.advice.PolicyRun;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Describes the policies of one model. */
public record Profiles(Model model, @Nullable Template template) {

    private static final int MOST_ACTIONS = 100;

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
        addShares(measures, model.actionNames(), share);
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

    /** Lists every action if they are few, and otherwise those most used, with one figure for the rest. */
    private static void addShares(Map<String, Object> measures, List<String> names, double[] share) {
        double least = 0;
        int tiesLeft = names.size();
        if (names.size() > MOST_ACTIONS) {
            double[] sorted = share.clone();
            Arrays.sort(sorted);
            double cut = Math.max(sorted[sorted.length - MOST_ACTIONS], Double.MIN_VALUE);
            least = cut;
            tiesLeft = MOST_ACTIONS
                    - (int) Arrays.stream(share).filter(each -> each > cut).count();
        }
        Map<String, Object> listed = new LinkedHashMap<>();
        double others = 0;
        for (int name = 0; name < share.length; name++) {
            if (share[name] > least || (share[name] == least && tiesLeft-- > 0)) {
                listed.put(names.get(name), Math.min(share[name], 1));
            } else {
                others += share[name];
            }
        }
        measures.put("actionShare", listed);
        if (others > 0) {
            measures.put("otherActionsShare", others);
        }
    }
}
