package io.skipfree.analysis;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The simplex method with no rounding: Bland's rule on a tableau of integers, whose common denominator is the last
 * pivot. Variables are not negative, and the feasible set must be bounded.
 */
final class ExactSimplex {
    /** {@code coefficients . x} is at most the bound, or is equal to it. */
    record Constraint(double[] coefficients, boolean isEquality, double bound) {}

    /** The constraints, then the sum of the artificial variables, then the objective. Bounds are in the last column. */
    private final BigInteger[][] tableau;

    private final int[] basis;
    private final int last;
    private BigInteger denominator = BigInteger.ONE;

    /** The least value, or NaN if the constraints cannot be met. */
    static double minimum(double[] objective, List<Constraint> constraints) {
        return new ExactSimplex(objective, constraints).solve(objective);
    }

    private ExactSimplex(double[] objective, List<Constraint> constraints) {
        int rows = constraints.size();
        last = objective.length + rows;
        tableau = new BigInteger[rows + 2][];
        basis = new int[rows];
        tableau[rows] = integers(new double[last + 1]);
        tableau[rows + 1] = integers(Arrays.copyOf(objective, last + 1));
        for (int row = 0; row < rows; row++) {
            Constraint constraint = constraints.get(row);
            double[] numbers = Arrays.copyOf(constraint.coefficients, last + 1);
            numbers[objective.length + row] = constraint.isEquality ? 0 : 1;
            numbers[last] = constraint.bound;
            tableau[row] = integers(DoubleStream.of(numbers)
                    .map(x -> constraint.bound < 0 ? -x : x)
                    .toArray());
            basis[row] = last + row;
            for (int column = 0; column <= last; column++) {
                tableau[rows][column] = tableau[rows][column].subtract(tableau[row][column]);
            }
        }
    }

    /** The least power of 2 that makes all of these whole. */
    private static BigDecimal scale(double[] numbers) {
        int places = DoubleStream.of(numbers)
                .mapToInt(x -> new BigDecimal(x).scale())
                .max()
                .orElseThrow();
        return BigDecimal.valueOf(2).pow(places);
    }

    private static BigInteger[] integers(double[] numbers) {
        BigDecimal scale = scale(numbers);
        return DoubleStream.of(numbers)
                .mapToObj(x -> new BigDecimal(x).multiply(scale).toBigIntegerExact())
                .toArray(BigInteger[]::new);
    }

    private double solve(double[] objective) {
        int rows = basis.length;
        for (int column = 0; column < last; column++) {
            int towardsFeasible = tableau[rows][column].signum();
            if (towardsFeasible < 0 || (towardsFeasible == 0 && tableau[rows + 1][column].signum() < 0)) {
                pivot(leaving(column), column);
                column = -1;
            }
        }
        return tableau[rows][last].signum() != 0
                ? Double.NaN
                : new BigDecimal(tableau[rows + 1][last].negate())
                        .divide(scale(objective).multiply(new BigDecimal(denominator)), MathContext.DECIMAL128)
                        .doubleValue();
    }

    private int leaving(int column) {
        int best = -1;
        for (int row = 0; row < basis.length; row++) {
            if (tableau[row][column].signum() > 0) {
                int order = best < 0
                        ? -1
                        : tableau[row][last]
                                .multiply(tableau[best][column])
                                .compareTo(tableau[best][last].multiply(tableau[row][column]));
                best = order < 0 || (order == 0 && basis[row] < basis[best]) ? row : best;
            }
        }
        return best;
    }

    private void pivot(int row, int column) {
        BigInteger pivot = tableau[row][column];
        for (BigInteger[] other : tableau) {
            BigInteger factor = other[column];
            for (int at = 0; at <= last && other != tableau[row]; at++) {
                other[at] = other[at]
                        .multiply(pivot)
                        .subtract(factor.multiply(tableau[row][at]))
                        .divide(denominator);
            }
        }
        denominator = pivot;
        basis[row] = column;
    }
}
