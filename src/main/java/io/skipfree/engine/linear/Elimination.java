package io.skipfree.engine.linear;

import io.skipfree.engine.Monitor;
import java.util.Arrays;

/**
 * Eliminates a chain's states front by front, and then solves with it in either direction.
 *
 * <p>After Grassmann, Taksar and Heyman: a pivot is the sum of what still flows out of its state, never a diagonal
 * entry less what has come back. Nothing is subtracted, so a chance of 1e-200 of leaving keeps all its digits.
 */
public final class Elimination {
    private static final double[] NONE = {};

    /** Pivots that are applied to all later rows together, and so stay in the cache. */
    private static final int PANEL = 32;

    private final Fronts fronts;
    private final double negligible;

    /** By rank: its leak, which becomes its chance of leaking when it is eliminated. */
    private final double[] leak;

    /**
     * By front: each pivot's row, then each border state's flows into the pivots. A pivot's row has its flows into
     * earlier pivots, the inverse of its outflow, and its chances of going to each later state.
     */
    private final double[][] factors;

    /**
     * Eliminates every state.
     *
     * @param anchor a state that ends the chain and whose value is its right-hand side, or -1
     * @param extraLeak a share of each state's outflow that is added to its leak, which keeps every time finite
     */
    public Elimination(FlowEquations flows, Fronts fronts, int anchor, double extraLeak, Monitor monitor) {
        this.fronts = fronts;
        negligible = 1e-20 * extraLeak;
        factors = new double[fronts.count()][];
        leak = new double[flows.size()];
        double[] outflow = flows.outflow();
        for (int state = 0; state < leak.length; state++) {
            leak[fronts.rank[state]] = state == anchor ? 1 : flows.leak()[state] + extraLeak * outflow[state];
        }
        eliminateAll(flows, anchor < 0 ? -1 : fronts.rank[anchor], monitor);
    }

    private void eliminateAll(FlowEquations flows, int anchor, Monitor monitor) {
        double[][] rows = new double[fronts.widest][fronts.widest];
        double[] leaks = new double[fronts.widest];
        int[] place = new int[leak.length];
        int[] places = new int[fronts.widest];
        double[][] leftOver = new double[fronts.count()][];
        int[] waiting = new int[fronts.count()];
        for (int front = 0, top = 0; front < factors.length; front++) {
            int first = fronts.firstPivot[front];
            int pivots = fronts.firstPivot[front + 1] - first;
            int[] border = fronts.borders.get(front);
            int width = pivots + border.length;
            for (int at = 0; at < width; at++) {
                int rank = at < pivots ? first + at : border[at - pivots];
                place[rank] = at;
                Arrays.fill(rows[at], 0, width, 0);
                leaks[at] = leak[rank];
            }
            for (int entry = fronts.firstEntry[front]; entry < fronts.firstEntry[front + 1]; entry++) {
                int from = fronts.entrySource[entry];
                int to = fronts.rank[flows.target()[fronts.entryMove[entry]]];
                if (to == anchor) {
                    leaks[place[from]] += flows.weight()[fronts.entryMove[entry]];
                } else if (from != anchor) {
                    rows[place[from]][place[to]] += flows.weight()[fronts.entryMove[entry]];
                }
            }
            for (; top > 0 && fronts.parent(waiting[top - 1]) == front; top--) {
                int child = waiting[top - 1];
                takeIn(leftOver[child], fronts.borders.get(child), place, places, rows);
                leftOver[child] = NONE;
            }
            for (int from = 0; from < pivots; from += PANEL) {
                if (pivots > PANEL || (front & 0x3F) == 0) {
                    monitor.checkpoint();
                }
                eliminate(rows, leaks, from, Math.min(pivots, from + PANEL), width);
            }
            factors[front] = new double[Math.multiplyExact(pivots, width + border.length)];
            leftOver[front] = new double[border.length * border.length];
            for (int at = 0; at < pivots; at++) {
                System.arraycopy(rows[at], 0, factors[front], at * width, width);
            }
            for (int at = 0; at < border.length; at++) {
                System.arraycopy(rows[pivots + at], 0, factors[front], pivots * (width + at), pivots);
                System.arraycopy(rows[pivots + at], pivots, leftOver[front], at * border.length, border.length);
                leak[border[at]] = leaks[pivots + at];
            }
            if (border.length > 0) {
                waiting[top++] = front;
            }
        }
    }

    private static void takeIn(double[] leftOver, int[] border, int[] place, int[] places, double[][] rows) {
        int count = border.length;
        for (int at = 0; at < count; at++) {
            places[at] = place[border[at]];
        }
        for (int at = 0; at < count; at++) {
            double[] row = rows[places[at]];
            for (int column = 0, from = at * count; column < count; column++) {
                row[places[column]] += leftOver[from + column];
            }
        }
    }

    /** Sends each later row's flow into these pivots on to where the pivots lead. */
    private void eliminate(double[][] rows, double[] leaks, int from, int to, int width) {
        for (int at = from; at < width; at++) {
            double[] row = rows[at];
            int end = Math.min(at, to);
            int pivot = from;
            for (; pivot + 4 <= end; pivot += 4) {
                passOnFour(row, rows, pivot, width);
            }
            for (; pivot < end; pivot++) {
                passOn(row, row[pivot], rows[pivot], pivot + 1, width);
            }
            double leaked = leaks[at];
            for (pivot = from; pivot < end; pivot++) {
                leaked += row[pivot] * leaks[pivot];
            }
            leaks[at] = at < to ? normalise(row, at, width, leaked) : leaked;
        }
    }

    private double normalise(double[] row, int at, int width, double leaked) {
        double outflow = leaked;
        for (int column = at + 1; column < width; column++) {
            outflow += row[column];
        }
        row[at] = 1 / Math.max(outflow, Double.MIN_NORMAL);
        for (int column = at + 1; column < width; column++) {
            double chance = row[column] * row[at];
            row[column] = chance < negligible ? 0 : chance;
        }
        return leaked * row[at];
    }

    private static void passOn(double[] row, double flow, double[] chances, int from, int to) {
        if (flow != 0) {
            for (int column = from; column < to; column++) {
                row[column] += flow * chances[column];
            }
        }
    }

    /** The hot loop. One index into whole arrays is the form that the compiler turns into vector instructions. */
    private static void passOnFour(double[] row, double[][] rows, int pivot, int width) {
        double[] a = rows[pivot];
        double[] b = rows[pivot + 1];
        double[] c = rows[pivot + 2];
        double[] d = rows[pivot + 3];
        double toA = row[pivot];
        double toB = row[pivot + 1] + toA * a[pivot + 1];
        double toC = row[pivot + 2] + toA * a[pivot + 2] + toB * b[pivot + 2];
        double toD = row[pivot + 3] + toA * a[pivot + 3] + toB * b[pivot + 3] + toC * c[pivot + 3];
        row[pivot + 1] = toB;
        row[pivot + 2] = toC;
        row[pivot + 3] = toD;
        if (toA + toB + toC + toD != 0) {
            for (int column = pivot + 4; column < width; column++) {
                row[column] += (toA * a[column] + toB * b[column]) + (toC * c[column] + toD * d[column]);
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

    /** Turns what starts in each state into how long is spent there until the chain ends. */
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
        double sum = 0;
        for (int at = 0; at < count; at++) {
            sum += left[leftFrom + at] * right[rightFrom + at];
        }
        return sum;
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
