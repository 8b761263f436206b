package io.skipfree.templates.common;

import io.skipfree.model.Model;

/** The actions on which a policy spends time. It may have several in one state. */
public final class Usage {
    private final int[] state;
    private final int[] name;
    private final double[] share;
    private int count;

    public Usage(int most) {
        state = new int[most];
        name = new int[most];
        share = new double[most];
    }

    public static Usage of(Model model, int[] policy, double[] probability) {
        Usage usage = new Usage(positive(probability));
        for (int state = 0; state < policy.length; state++) {
            if (probability[state] > 0) {
                usage.add(state, model.actionNameIndex(state, policy[state]), probability[state]);
            }
        }
        return usage;
    }

    /** From the share of time by action index. */
    public static Usage of(Model model, double[] time) {
        Usage usage = new Usage(positive(time));
        model.forEachShare(time, usage::add);
        return usage;
    }

    private static int positive(double[] shares) {
        int count = 0;
        for (double share : shares) {
            count += share > 0 ? 1 : 0;
        }
        return count;
    }

    public void add(int inState, int actionName, double ofTime) {
        state[count] = inState;
        name[count] = actionName;
        share[count++] = ofTime;
    }

    public void forEach(Model.ShareVisitor visitor) {
        for (int at = 0; at < count; at++) {
            visitor.use(state[at], name[at], share[at]);
        }
    }

    public double mean(Flow flow) {
        double sum = 0;
        for (int at = 0; at < count; at++) {
            sum += share[at] * flow.at(state[at], name[at]);
        }
        return sum;
    }

    /** For flows that are means already. */
    public static Usage ofOneState() {
        Usage usage = new Usage(1);
        usage.add(0, 0, 1);
        return usage;
    }
}
