package io.skipfree.jobs.work;

import io.skipfree.formats.SolveRequest;
import io.skipfree.model.Model;
import io.skipfree.model.Objective;
import io.skipfree.templates.Template;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The long-run measures of any policy: the template's own or the average amount, then the time on each action. */
final class PolicyMeasures {
    private static final int MOST_ACTIONS = 100;

    private PolicyMeasures() {}

    static Map<String, Object> of(SolveRequest request, int[] policy, double[] probability) {
        Model model = request.model();
        double[] share = new double[model.actionNames().size()];
        double average = 0;
        for (int state = 0; state < policy.length; state++) {
            if (probability[state] > 0) {
                share[model.actionNameIndex(state, policy[state])] += probability[state];
                average += probability[state] * model.amount(state, policy[state]);
            }
        }
        Map<String, Object> measures = new LinkedHashMap<>();
        Template template = request.template();
        if (template != null) {
            measures.putAll(template.measures(model, policy, probability));
        } else {
            measures.put(model.objective() == Objective.COST ? "averageCost" : "averageReward", average);
        }
        addShares(measures, model.actionNames(), share);
        return measures;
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
