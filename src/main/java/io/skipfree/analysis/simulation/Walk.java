package io.skipfree.analysis.simulation;

import io.skipfree.model.Listing;
import io.skipfree.templates.simulation.StatePolicy;
import java.util.SplittableRandom;

/**
 * One run of a policy through a model, from its reference state. In continuous time each stay lasts its mean, which
 * leaves every expected total as it is, with less variance (Hordijk, Iglehart and Schassberger, 1976).
 */
final class Walk {

    final int origin;

    /** Where it is, and the action that was decided there. */
    int node;

    int action;

    /** The mean time until the next step. It is infinite where nothing more happens in continuous time. */
    double stay;

    /** How much of the stay has been counted, where a stretch ended within it. */
    double stayed;

    final SplittableRandom random;

    private final Jumps jumps;
    private final Listing listing;
    private final StatePolicy policy;
    private final boolean randomises;

    /** What a uniform draw is multiplied by, to choose a move. */
    private double scale;

    Walk(Jumps jumps, StatePolicy policy, long seed) {
        this.jumps = jumps;
        this.policy = policy;
        listing = jumps.listing;
        randomises = !policy.mixes().isEmpty();
        random = new SplittableRandom(seed);
        origin = listing.nodeOf()[policy.model().referenceState()];
        enter(origin, policy.actions());
    }

    /** Moves to a node, and decides there by these actions or by the policy's mix. */
    void enter(int next, int[] actions) {
        node = next;
        stayed = 0;
        int state = listing.stateOf()[node];
        int first = listing.firstAction()[node];
        double[] mix = randomises ? policy.mixes().get(state) : null;
        action = first + (mix == null ? actions[state] : StatePolicy.draw(mix, random.nextDouble()));
        scale = jumps.isContinuous ? jumps.weight(node, action) : 1;
        // The actions of a mix keep their shares of the time if each lasts as long as the others.
        for (int other = 0; mix != null && jumps.isContinuous && other < mix.length; other++) {
            scale = mix[other] > 0 ? Math.max(scale, jumps.weight(node, first + other)) : scale;
        }
        stay = jumps.isContinuous ? 1 / scale : listing.durationOf(action);
    }

    void step() {
        step(policy.actions());
    }

    /** Takes a step, and decides by these actions where it ends. */
    void step(int[] actions) {
        enter(jumps.next(node, action, scale * random.nextDouble()), actions);
    }

    /** The cost per unit time of the action in force. A reward is a negative one. */
    double costRate() {
        return jumps.isContinuous ? listing.cost()[action] : listing.cost()[action] / stay;
    }
}
