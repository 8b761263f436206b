package io.skipfree.templates.simulation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The share of time on each action, as a result's measures give it. */
public final class ActionShares {

    private static final int MOST_ACTIONS = 100;

    private ActionShares() {}

    /** Lists every action if they are few, and otherwise those most used, with one figure for the rest. */
    public static void addTo(Map<String, Object> measures, List<String> names, double[] share) {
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
