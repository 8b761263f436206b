package io.skipfree.engine.linear;

import io.skipfree.engine.Monitor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves {@code outflow[i] * x[i] - sum of w * x[j] + push[i] * (probe . x) = b[i]} by iteration: van der Vorst's
 * BiCGSTAB over Gauss-Seidel sweeps.
 *
 * <p>A chain whose elimination fills in usually mixes in tens of steps, and its one slow direction is known in advance.
 * The term in {@code push} lets the caller take that direction out.
 */
public final class Krylov {
    public static final int BYTES_PER_STATE = 96;

    private final FlowEquations flows;
    private final boolean isReversed;
    private final double[] perOutflow;
    private final double[] push;
    private final double[] probe;
    private final Monitor monitor;

    /** Reversed flows are swept backwards, which converges as their own do forwards. */
    public Krylov(
            FlowEquations flows, boolean isReversed, double[] outflow, double[] push, double[] probe, Monitor monitor) {
        this.flows = flows;
        this.isReversed = isReversed;
        this.push = push;
        this.probe = probe;
        this.monitor = monitor;
        perOutflow = new double[outflow.length];
        Arrays.setAll(perOutflow, state -> 1 / outflow[state]);
    }

    /** Returns x once the residual is this share of what it was, or null if so many steps were not enough. */
    public double @Nullable [] solve(double[] b, double accuracy, int mostSteps) {
        int size = b.length;
        double[] x = new double[size];
        double unit = Math.max(Arrays.stream(b).map(Math::abs).max().orElseThrow(), Double.MIN_NORMAL);
        double[] residual = new double[size];
        sweep(residual, b, 1 / unit);
        double[] shadow = new double[size];
        double[] direction = new double[size];
        double[] image = new double[size];
        double[] correction = new double[size];
        double norm = dot(residual, residual);
        double goal = accuracy * accuracy * norm;
        double shadowNorm = 0;
        double rho = 0;
        for (int step = 0; !(norm <= goal); step++) {
            monitor.checkpoint();
            if (step == mostSteps || !Double.isFinite(norm)) {
                return null;
            }
            if (!(rho * rho > 1e-20 * norm * shadowNorm)) {
                // The shadow no longer sees the residual, so start afresh from here.
                System.arraycopy(residual, 0, shadow, 0, size);
                System.arraycopy(residual, 0, direction, 0, size);
                rho = norm;
                shadowNorm = norm;
            }
            apply(direction, image);
            double alpha = rho / dot(shadow, image);
            for (int at = 0; at < size; at++) {
                residual[at] -= alpha * image[at];
            }
            apply(residual, correction);
            double omega = dot(correction, residual) / Math.max(dot(correction, correction), Double.MIN_NORMAL);
            double nextRho = 0;
            norm = 0;
            for (int at = 0; at < size; at++) {
                x[at] += alpha * direction[at] + omega * residual[at];
                residual[at] -= omega * correction[at];
                nextRho += shadow[at] * residual[at];
                norm += residual[at] * residual[at];
            }
            double beta = nextRho / rho * alpha / omega;
            rho = Double.isFinite(beta) ? nextRho : 0;
            for (int at = 0; at < size; at++) {
                direction[at] = residual[at] + beta * (direction[at] - omega * image[at]);
            }
        }
        Arrays.setAll(x, at -> x[at] * unit);
        return x;
    }

    /** The vector less what one sweep with no right-hand side makes of it. */
    private void apply(double[] vector, double[] into) {
        System.arraycopy(vector, 0, into, 0, into.length);
        sweep(into, push, -dot(probe, vector));
        for (int at = 0; at < into.length; at++) {
            into[at] = vector[at] - into[at];
        }
    }

    private void sweep(double[] x, double[] b, double multiple) {
        int[] first = flows.first();
        int[] target = flows.target();
        double[] weight = flows.weight();
        for (int at = 0; at < x.length; at++) {
            int state = isReversed ? x.length - 1 - at : at;
            double sum = multiple * b[state];
            for (int move = first[state], end = first[state + 1]; move < end; move++) {
                sum += weight[move] * x[target[move]];
            }
            x[state] = sum * perOutflow[state];
        }
    }

    public static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int at = 0; at < left.length; at++) {
            sum += left[at] * right[at];
        }
        return sum;
    }
}
