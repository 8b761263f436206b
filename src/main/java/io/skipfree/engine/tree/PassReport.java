package io.skipfree.engine.tree;

import io.skipfree.engine.support.Tolerances;

/** What one pass of the {@link Eliminator} found. A node of -1 means that there is none. */
final class PassReport implements Sweeper.Tally<PassReport> {

    final double trialGain;
    int changed;

    /** The top of the best closed class that the root can reach, its action, and its gain less the trial gain. */
    int top = -1;

    int topAction;
    double excess = Double.POSITIVE_INFINITY;

    /** The least slack of any action that closes a class. No policy's gain is below the trial gain plus this. */
    double leastSlack;

    /** Whether a subtree was so hard to leave that it was counted as closed, which makes the gains approximate. */
    boolean clamped;

    /** The deepest node whose value is not finite, and whether staying there beats the trial gain. */
    int trap = -1;

    boolean trapIsBetter;

    /** The top of a closed class that beats the trial gain and that the root cannot reach. */
    int outsider = -1;

    /** The anchor's equation without its move to the parent: the slack, and its derivative in the gain, negated. */
    double anchorSlack;

    double anchorTime;

    PassReport(double trialGain) {
        this.trialGain = trialGain;
    }

    /** Notes a closed class by its cost over one cycle, net of the trial gain, and that cycle's length. */
    void offer(int node, int action, double slack, double time) {
        if (slack < leastSlack) {
            leastSlack = slack;
        }
        keepIfBest(node, action, slack / time);
    }

    /** Whether the policy drifts away from the root so strongly that the paper's step means little. */
    boolean meetsDrift(Equations equations) {
        return clamped || anchorTime > equations.rareReturnTime();
    }

    private void keepIfBest(int node, int action, double classExcess) {
        if (classExcess <= excess + Tolerances.SAME_VALUE * Math.abs(trialGain + classExcess)) {
            top = node;
            topAction = action;
            excess = classExcess;
        }
    }

    @Override
    public void absorb(PassReport other) {
        changed += other.changed;
        if (other.top >= 0) {
            keepIfBest(other.top, other.topAction, other.excess);
        }
        leastSlack = Math.min(leastSlack, other.leastSlack);
        clamped |= other.clamped;
        if (other.trap > trap) {
            trap = other.trap;
            trapIsBetter = other.trapIsBetter;
        }
        outsider = Math.max(outsider, other.outsider);
        anchorSlack += other.anchorSlack;
        anchorTime += other.anchorTime;
    }
}
