package io.skipfree.engine.linear;

import io.skipfree.engine.Monitor;
import io.skipfree.engine.SpareThreads;
import io.skipfree.engine.support.Tasks;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Eliminates a chain's states front by front, and then solves with it in either direction. */
public final class Elimination {
    private static final double[] NONE = {};

    private final Fronts fronts;
    private final double extraLeak;

    /** By front, as {@link FrontMatrix#writeFactor} lays it out. */
    private final double[][] factors;

    /**
     * Makes room for the factors, which then serve every chain that fits the plan in turn.
     *
     * @param extraLeak a share of each state's outflow that is added to its leak, which keeps every time finite
     */
    public Elimination(Fronts fronts, double extraLeak) {
        this.fronts = fronts;
        this.extraLeak = extraLeak;
        factors = new double[fronts.count()][];
    }

    public Fronts plan() {
        return fronts;
    }

    /** The anchor is a state that ends the chain and whose value is its right-hand side, or -1. */
    public void eliminate(FlowEquations flows, int anchor, SpareThreads threads, Monitor monitor) {
        Schedule schedule = fronts.schedule;
        double[] leak = flows.outflow();
        Arrays.setAll(leak, state -> state == anchor ? 1 : flows.leak()[state] + extraLeak * leak[state]);
        double[][] leftOver = new double[fronts.count()][];
        Queue<Workspace> idle = new ConcurrentLinkedQueue<>();
        Tasks.run(schedule.branches.length, threads, branch -> {
            Workspace workspace = idle.poll();
            workspace = workspace == null ? new Workspace(flows, leak, anchor, leftOver, monitor) : workspace;
            int last = schedule.branches[branch];
            for (int front = schedule.subtreeStart[last]; front <= last; front++) {
                workspace.eliminate(front, SpareThreads.NONE);
            }
            idle.add(workspace);
        });
        idle.clear();
        Workspace workspace = new Workspace(flows, leak, anchor, leftOver, monitor);
        for (int front : schedule.trunk) {
            workspace.eliminate(front, threads);
        }
    }

    /** One thread's room to work in. What a front leaves for its parent waits on a stack, unless it ends a branch. */
    private final class Workspace {
        private final FlowEquations flows;
        private final double[] leak;
        private final int anchor;
        private final double[][] leftByBranch;
        private final Monitor monitor;
        private final FrontMatrix matrix = new FrontMatrix(1e-20 * extraLeak);
        private double[] stack = NONE;
        private int top;

        Workspace(FlowEquations flows, double[] leak, int anchor, double[][] leftByBranch, Monitor monitor) {
            this.flows = flows;
            this.leak = leak;
            this.anchor = anchor;
            this.leftByBranch = leftByBranch;
            this.monitor = monitor;
        }

        void eliminate(int front, SpareThreads threads) {
            if ((front & 0x3F) == 0) {
                monitor.checkpoint();
            }
            int pivots = fronts.pivots(front);
            int width = fronts.width(front);
            matrix.clear(width);
            takeInMoves(front);
            takeInChildren(front);
            matrix.eliminate(pivots, threads, monitor);
            if (factors[front] == null) {
                factors[front] = new double[Math.multiplyExact(pivots, 2 * width - pivots)];
            }
            matrix.writeFactor(pivots, factors[front]);
            int size = fronts.leftOver(front);
            if (fronts.schedule.endsBranch[front]) {
                leftByBranch[front] = new double[size];
                matrix.writeLeftOver(pivots, leftByBranch[front], 0);
            } else {
                if (top + size > stack.length) {
                    stack = Arrays.copyOf(stack, Math.addExact(top + size, (top + size) / 2));
                }
                matrix.writeLeftOver(pivots, stack, top);
                top += size;
            }
        }

        private void takeInMoves(int front) {
            for (int at = 0; at < fronts.pivots(front); at++) {
                matrix.addLeak(at, leak[fronts.stateOfRank[fronts.firstPivot[front] + at]]);
            }
            for (int entry = fronts.firstEntry[front]; entry < fronts.firstEntry[front + 1]; entry++) {
                int move = fronts.entryMove[entry];
                if (flows.target()[move] == anchor) {
                    matrix.addLeak(fronts.entryRow[entry], flows.weight()[move]);
                } else if (anchor < 0 || move < flows.first()[anchor] || move >= flows.first()[anchor + 1]) {
                    matrix.addFlow(fronts.entryRow[entry], fronts.entryColumn[entry], flows.weight()[move]);
                }
            }
        }

        private void takeInChildren(int front) {
            int[] start = fronts.schedule.subtreeStart;
            for (int child = front - 1; child >= start[front]; child = start[child] - 1) {
                if (fronts.schedule.endsBranch[child]) {
                    matrix.takeIn(leftByBranch[child], 0, fronts.placesInParent[child]);
                    leftByBranch[child] = NONE;
                } else {
                    top -= fronts.leftOver(child);
                    matrix.takeIn(stack, top, fronts.placesInParent[child]);
                }
            }
        }
    }

    /** Turns each state's cost into its total until the chain ends. */
    public void solve(double[] byState) {
        double[] x = byRank(byState);
        for (int front = 0; front < factors.length; front++) {
            double[] factor = factors[front];
            int[] border = fronts.borders.get(front);
            int first = fronts.firstPivot[front];
            int pivots = fronts.firstPivot[front + 1] - first;
            int width = pivots + border.length;
            for (int at = 0; at < pivots; at++) {
                x[first + at] = (x[first + at] + dot(factor, at * width, x, first, at)) * factor[at * width + at];
            }
            for (int at = 0; at < border.length; at++) {
                x[border[at]] += dot(factor, pivots * (width + at), x, first, pivots);
            }
        }
        double[] near = new double[fronts.widest];
        for (int front = factors.length - 1; front >= 0; front--) {
            int[] border = fronts.borders.get(front);
            int first = fronts.firstPivot[front];
            int pivots = fronts.firstPivot[front + 1] - first;
            int width = pivots + border.length;
            for (int at = 0; at < border.length; at++) {
                near[pivots + at] = x[border[at]];
            }
            for (int at = pivots - 1; at >= 0; at--) {
                x[first + at] += dot(factors[front], at * width + at + 1, near, at + 1, width - at - 1);
                near[at] = x[first + at];
            }
        }
        toStates(x, byState);
    }

    /** Turns what starts in each state, which is not negative, into how long is spent there until the chain ends. */
    public void solveReversed(double[] byState) {
        double[] x = byRank(byState);
        for (int front = 0; front < factors.length; front++) {
            int[] border = fronts.borders.get(front);
            int first = fronts.firstPivot[front];
            int pivots = fronts.firstPivot[front + 1] - first;
            int width = pivots + border.length;
            for (int at = 0; at < pivots; at++) {
                double flow = x[first + at];
                for (int column = at + 1; flow != 0 && column < width; column++) {
                    x[column < pivots ? first + column : border[column - pivots]] +=
                            flow * factors[front][at * width + column];
                }
            }
        }
        for (int front = factors.length - 1; front >= 0; front--) {
            double[] factor = factors[front];
            int[] border = fronts.borders.get(front);
            int first = fronts.firstPivot[front];
            int pivots = fronts.firstPivot[front + 1] - first;
            int width = pivots + border.length;
            for (int at = 0; at < border.length; at++) {
                addTimes(x[border[at]], factor, pivots * (width + at), x, first, pivots);
            }
            for (int at = pivots - 1; at >= 0; at--) {
                double time = x[first + at] * factor[at * width + at];
                x[first + at] = time < Double.MIN_NORMAL ? 0 : time;
                addTimes(x[first + at], factor, at * width, x, first, at);
            }
        }
        toStates(x, byState);
    }

    private static double dot(double[] left, int leftFrom, double[] right, int rightFrom, int count) {
        // Two sums, so that each addition need not wait for the last.
        double even = 0;
        double odd = 0;
        int at = 0;
        for (; at + 1 < count; at += 2) {
            even += left[leftFrom + at] * right[rightFrom + at];
            odd += left[leftFrom + at + 1] * right[rightFrom + at + 1];
        }
        return even + odd + (at < count ? left[leftFrom + at] * right[rightFrom + at] : 0);
    }

    private static void addTimes(double factor, double[] source, int from, double[] sums, int to, int count) {
        for (int at = 0; at < count; at++) {
            sums[to + at] += factor * source[from + at];
        }
    }

    private double[] byRank(double[] byState) {
        double[] x = new double[byState.length];
        Arrays.setAll(x, rank -> byState[fronts.stateOfRank[rank]]);
        return x;
    }

    private void toStates(double[] x, double[] byState) {
        Arrays.setAll(byState, state -> x[fronts.rank[state]]);
    }
}
