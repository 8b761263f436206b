package io.skipfree.engine;

import io.skipfree.model.Objective;

/**
 * The evidence that an answer is optimal.
 *
 * @param residual the largest error in any state's optimality equation, per step or per unit time
 * @param relativeResidual the largest error as a share of the size of its equation's terms
 * @param tolerance the most that {@code relativeResidual} may be
 * @param lowerBound on the optimal gain or, under another criterion, on the optimal value of the reference state
 * @param upperBound on the same
 */
public record Certificate(
        double residual, double relativeResidual, double tolerance, double lowerBound, double upperBound) {

    public boolean holds() {
        return relativeResidual <= tolerance;
    }

    /** Turns bounds on cost into bounds in the user's sign, or back. */
    public Certificate signed(Objective objective) {
        double one = objective.signed(lowerBound);
        double other = objective.signed(upperBound);
        return new Certificate(residual, relativeResidual, tolerance, Math.min(one, other), Math.max(one, other));
    }
}
