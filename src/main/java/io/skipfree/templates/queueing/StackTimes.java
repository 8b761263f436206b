package io.skipfree.templates.queueing;

/** Where a multi-class queue spends its time, from one walk over its actions in the order in which they were built. */
final class StackTimes {
    private final int capacity;
    private final int classes;
    private final int levels;
    private final double[] time;
    private final double[] byJobOnTop;
    private final double[] buried;
    private int action;

    /** From the share of time by action index. */
    StackTimes(MulticlassParameters queue, double[] time) {
        capacity = (int) queue.capacity;
        classes = queue.classNames.size();
        levels = queue.levelNames.size();
        this.time = time;
        byJobOnTop = new double[(capacity + 1) * classes * levels];
        buried = new double[classes];
        visit(0, 0);
    }

    /** The share with this many jobs, this class in service and this level. The empty state has the first class. */
    double share(int jobs, int inService, int level) {
        return byJobOnTop[(jobs * classes + inService) * levels + level];
    }

    /** The mean number of this class's jobs that lie under a later arrival. */
    double buried(int jobClass) {
        return buried[jobClass];
    }

    /** Returns the share of the subtree. A job stays in place under every later arrival, so it is buried in all the rest. */
    private double visit(int jobs, int inService) {
        double own = 0;
        for (int level = 0, at = (jobs * classes + inService) * levels; level < levels; level++) {
            double share = time[action++];
            byJobOnTop[at + level] += share;
            own += share;
        }
        if (jobs == capacity) {
            return own;
        }
        double below = 0;
        for (int next = 0; next < classes; next++) {
            below += visit(jobs + 1, next);
        }
        buried[inService] += jobs > 0 ? below : 0;
        return own + below;
    }
}
