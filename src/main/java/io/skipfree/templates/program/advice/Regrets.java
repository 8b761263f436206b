package io.skipfree.templates.program.advice;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.templates.Solved;
import java.util.Arrays;

/**
 * What an action loses against the optimum, and how often a policy visits each state. By the performance difference
 * lemma, a policy loses exactly the sum over the states of its own visits times its action's regret.
 */
final class Regrets {
    private static final int MOST_SWEEPS = 50;

    /** In moves. Under a discount, the long run stands in for what is not followed, so less is needed. */
    private static final long MOST_WORK = 20_000_000;

    private static final long MOST_WORK_UNDER_DISCOUNT = 1_000_000;
    private static final double SETTLED = 1e-3;
    private static final double NEGLIGIBLE = 1e-15;

    private final Model model;
    private final Criterion criterion;
    private final Solved optimum;
    private final double[] values;

    /** What a visitor of moves adds up. */
    private double sum;

    Regrets(Model model, Criterion criterion, Solved optimum, double[] values) {
        this.model = model;
        this.criterion = criterion;
        this.optimum = optimum;
        this.values = values;
    }

    /** By action. Over a finite horizon they are rough, as the first stage's values stand in for the second's. */
    double[] of(int state) {
        double[] regrets = new double[model.actionCount(state)];
        Arrays.setAll(regrets, action -> worth(state, action));
        double own = regrets[optimum.policy()[state]];
        Arrays.setAll(regrets, action -> regrets[action] - own >= 0 ? regrets[action] - own : 0);
        return regrets;
    }

    private double worth(int state, int action) {
        double[] priced = optimum.priced();
        double amount = priced == null ? model.amount(state, action) : priced[model.actionIndex(state, action)];
        double gain = criterion instanceof Criterion.Average ? optimum.value() : 0;
        sum = 0;
        model.forEachMove(state, action, (target, weight) -> sum += weight * (values[target] - values[state]));
        double factor = factor(state, action);
        return model.objective()
                .signed(amount - gain * model.duration(state, action) - (1 - factor) * values[state] + factor * sum);
    }

    private double factor(int state, int action) {
        return criterion instanceof Criterion.DiscountFactor discount
                ? Math.pow(discount.factor(), model.duration(state, action))
                : criterion instanceof Criterion.Finite finite ? finite.factor() : 1;
    }

    /**
     * By state: the decisions there per unit time under the average criterion, and otherwise in all, discounted.
     *
     * @param time the policy's share of time by action index
     */
    double[] visits(int[] policy, double[] time, Runnable checkpoint) {
        double[] visits = new double[model.states()];
        double weight = criterion instanceof Criterion.Finite finite
                ? finite.horizon()
                : criterion instanceof Criterion.Average ? 1 : fromStart(policy, visits, checkpoint);
        for (int state = 0; state < visits.length; state++) {
            for (int index = model.actionIndex(state, 0), end = index + model.actionCount(state);
                    index < end;
                    index++) {
                visits[state] +=
                        time[index] > 0 ? weight * time[index] / model.listing().durationOf(index) : 0;
            }
        }
        return visits;
    }

    /** Pushes probability on from the start, and returns the visits that are left for the long run to share out. */
    private double fromStart(int[] policy, double[] visits, Runnable checkpoint) {
        double rate = criterion instanceof Criterion.DiscountRate discount ? discount.rate() : 0;
        double[] arriving = new double[visits.length];
        arriving[model.referenceState()] = 1;
        double left = 1;
        long work = 0;
        long most = criterion.isDiscounted() ? MOST_WORK_UNDER_DISCOUNT : MOST_WORK;
        for (int sweep = 0; sweep < MOST_SWEEPS && left > SETTLED && work < most; sweep++) {
            checkpoint.run();
            for (int at = 0; at < visits.length; at++) {
                int state = sweep % 2 == 0 ? at : visits.length - 1 - at;
                work += arriving[state] > NEGLIGIBLE ? push(state, policy[state], rate, arriving, visits) : 1;
            }
            left = Arrays.stream(arriving).sum();
        }
        double decay = criterion instanceof Criterion.DiscountFactor discount ? 1 - discount.factor() : rate;
        return decay > 0 ? left / decay : 0;
    }

    /** Returns the number of moves. */
    private int push(int state, int action, double rate, double[] arriving, double[] visits) {
        double factor = factor(state, action);
        sum = 0;
        model.forEachMove(state, action, (target, weight) -> sum += weight);
        double leaving = rate + 1 - factor + factor * sum;
        double stays = leaving > NEGLIGIBLE ? arriving[state] / leaving : 0;
        visits[state] += stays;
        arriving[state] = 0;
        sum = 0;
        model.forEachMove(state, action, (target, weight) -> {
            arriving[target] += factor * weight * stays;
            sum++;
        });
        return 2 * (int) sum;
    }
}
