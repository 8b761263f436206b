package io.skipfree.engine.tree;

/** Numbers that are not negative, with a double's digits and no limit on their size: {@code mantissa * 2^exponent}. */
final class WideArray {
    private static final double LARGE = 0x1p100;
    private static final double SMALL = 0x1p-100;
    /** Beyond this many binary places, the smaller of two numbers is lost whatever their mantissas. */
    private static final int FAR = 2000;

    private final double[] mantissa;
    private final long[] exponent;

    WideArray(int length) {
        mantissa = new double[length];
        exponent = new long[length];
    }

    boolean isZero(int at) {
        return mantissa[at] == 0;
    }

    void set(int at, double value) {
        store(at, value, 0);
    }

    /** {@code this[at] += factor * source[from]}. */
    void add(int at, double factor, WideArray source, int from) {
        if (factor < SMALL || factor > LARGE) {
            int shift = Math.getExponent(factor);
            add(at, Math.scalb(factor, -shift) * source.mantissa[from], source.exponent[from] + shift);
        } else {
            add(at, factor * source.mantissa[from], source.exponent[from]);
        }
    }

    /** {@code this[at] += left[i] * right[j]}. */
    void addProduct(int at, WideArray left, int i, WideArray right, int j) {
        add(at, left.mantissa[i] * right.mantissa[j], left.exponent[i] + right.exponent[j]);
    }

    /** {@code this[at] *= other[by]}. */
    void multiply(int at, WideArray other, int by) {
        store(at, mantissa[at] * other.mantissa[by], exponent[at] + other.exponent[by]);
    }

    /** {@code this[at] /= other[by]}. */
    void divide(int at, WideArray other, int by) {
        store(at, mantissa[at] / other.mantissa[by], exponent[at] - other.exponent[by]);
    }

    void divide(int at, double divisor) {
        int shift = divisor < SMALL || divisor > LARGE ? Math.getExponent(divisor) : 0;
        store(at, mantissa[at] / (shift == 0 ? divisor : Math.scalb(divisor, -shift)), exponent[at] - shift);
    }

    /** {@code this[at] / other[by]}, rounded to a double. */
    double ratio(int at, WideArray other, int by) {
        return scaled(mantissa[at] / other.mantissa[by], exponent[at] - other.exponent[by]);
    }

    private void add(int at, double value, long power) {
        if (value == 0) {
            return;
        }
        if (mantissa[at] == 0) {
            store(at, value, power);
        } else if (power > exponent[at]) {
            store(at, value + scaled(mantissa[at], exponent[at] - power), power);
        } else {
            store(at, mantissa[at] + scaled(value, power - exponent[at]), exponent[at]);
        }
    }

    private void store(int at, double value, long power) {
        int shift = value > LARGE || (value < SMALL && value > 0) ? Math.getExponent(value) : 0;
        mantissa[at] = shift == 0 ? value : Math.scalb(value, -shift);
        exponent[at] = power + shift;
    }

    private static double scaled(double value, long power) {
        return power == 0 ? value : power < -FAR ? 0 : Math.scalb(value, (int) Math.min(power, FAR));
    }
}
