package io.skipfree.engine.certificate;

/** By how much the equations of some nodes are missed. */
final class Misses {
    /** What computing a slack can lose, as a share of its scale. It widens the bounds. */
    static final double ROUNDING = 0x1p-49;

    /** The least slack of any action and the greatest of a chosen one, each as if paid for ever. */
    double least;

    double greatest;
    double absolute;
    double relative;

    /** How far the moves of the row in hand may be from their computed sum, beyond rounding. */
    double doubt;

    /**
     * Notes one action's slack.
     *
     * @param unit what divides a cost paid at every decision to give the gain or value
     */
    void note(double slack, double scale, double unit, boolean isChosen) {
        double error = (isChosen ? Math.abs(slack) : -slack) + doubt;
        double margin = ROUNDING * scale + doubt;
        if (slack - margin < least * unit) {
            least = (slack - margin) / unit;
        }
        if (isChosen && slack + margin > greatest * unit) {
            greatest = (slack + margin) / unit;
        }
        if (error > absolute) {
            absolute = error;
        }
        noteShare(error, scale);
    }

    void noteShare(double error, double scale) {
        if (!(error <= relative * scale && scale < Double.POSITIVE_INFINITY)) {
            relative = Math.max(relative, scale < Double.POSITIVE_INFINITY ? error / scale : Double.POSITIVE_INFINITY);
        }
    }

    void reject() {
        relative = Double.POSITIVE_INFINITY;
    }

    void absorb(Misses other) {
        least = Math.min(least, other.least);
        greatest = Math.max(greatest, other.greatest);
        absolute = Math.max(absolute, other.absolute);
        relative = Math.max(relative, other.relative);
    }
}
