package io.skipfree.analysis.limits;

import io.skipfree.analysis.policy.SolveContext;
import io.skipfree.model.Model;
import java.util.ArrayList;
import java.util.List;

/**
 * What is to be solved: the least mean of some rates, within limits.
 *
 * @param rates by action index, per unit time
 * @param isOwnCost whether they are the model's own costs
 */
record Program(Model model, double[] rates, boolean isOwnCost, List<LinearLimit> limits, SolveContext context) {

    Program within(List<LinearLimit> others) {
        return new Program(model, rates, isOwnCost, others, context);
    }

    Candidate evaluate(int[] policy) {
        context.checkpoint();
        double[] probabilities = context.probabilities(model, policy);
        int count = limits.size();
        double[] numerator = new double[count];
        double[] denominator = new double[count];
        double[] magnitude = new double[count];
        double cost = 0;
        double costSize = 0;
        for (int state = 0; state < policy.length; state++) {
            double share = probabilities[state];
            if (share > 0) {
                int action = model.actionIndex(state, policy[state]);
                cost += share * rates[action];
                costSize += share * Math.abs(rates[action]);
                for (int index = 0; index < count; index++) {
                    double above = limits.get(index).measure().numerator()[action];
                    double[] below = limits.get(index).measure().denominator();
                    numerator[index] += share * above;
                    magnitude[index] += share * Math.abs(above);
                    denominator[index] = below == null ? 1 : denominator[index] + share * below[action];
                }
            }
        }
        List<LinearLimit.Reading> readings = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            readings.add(new LinearLimit.Reading(numerator[index], denominator[index], magnitude[index]));
        }
        return new Candidate(policy, probabilities, cost, costSize, readings);
    }

    double excess(Candidate candidate, int limit) {
        return limits.get(limit).excess(candidate.readings().get(limit));
    }

    double size(Candidate candidate, int limit) {
        return limits.get(limit).size(candidate.readings().get(limit));
    }

    double pricedExcess(Candidate candidate, double[] prices) {
        double sum = 0;
        for (int limit = 0; limit < prices.length; limit++) {
            sum += prices[limit] * excess(candidate, limit);
        }
        return sum;
    }

    double pricedSize(Candidate candidate, double[] prices) {
        double sum = 0;
        for (int limit = 0; limit < prices.length; limit++) {
            sum += prices[limit] * size(candidate, limit);
        }
        return sum;
    }

    boolean meets(Candidate candidate, int limit) {
        return limits.get(limit).isMet(candidate.readings().get(limit));
    }

    boolean meetsAll(Candidate candidate) {
        for (int limit = 0; limit < limits.size(); limit++) {
            if (!meets(candidate, limit)) {
                return false;
            }
        }
        return true;
    }

    /** The priced amounts by action index, as the model counts its own: for the whole duration, and in its sign. */
    double[] amounts(boolean withRates, double[] prices) {
        double[] amounts = withRates ? rates.clone() : new double[rates.length];
        for (int limit = 0; limit < prices.length; limit++) {
            limits.get(limit).addTo(amounts, prices[limit]);
        }
        double sign = model.objective().signed(1);
        for (int action = 0; action < amounts.length; action++) {
            amounts[action] *= sign * model.listing().durationOf(action);
            if (!Double.isFinite(amounts[action])) {
                throw LimitWords.uncertified("its price is too large to hold in a number");
            }
        }
        return amounts;
    }
}
