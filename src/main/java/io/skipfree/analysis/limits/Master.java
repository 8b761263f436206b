package io.skipfree.analysis.limits;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest mixture of the policies found so far that meets the limits or, until there is one, the mixture that
 * misses them by least. Row 0 makes the weights sum to 1, and each limit has a row after it.
 *
 * <p>It is the revised simplex method in whole numbers, because one row may hold both 0.3 and 1e-15, which defeats
 * the tolerances of a solver in floating point. Ties in the ratio test are broken as if each limit were a little
 * looser, so it cannot cycle, and where a price is not unique it is the one for loosening.
 */
final class Master {
    /** An excess below this share of its terms is rounding, and counts as 0. */
    static final double ROUNDING = 1e-12;

    /** The share of their terms by which limits are loosened when they can be met only to within rounding. */
    static final double ALLOWANCE = 2e-11;

    /** A column and its cost, multiplied by whatever power of 2 makes them whole. */
    private static final class Column {
        final BigInteger[] entries;
        final BigInteger cost;
        final @Nullable Candidate candidate;

        Column(double[] numbers, double cost, @Nullable Candidate candidate) {
            int least = lastBit(cost);
            for (double number : numbers) {
                least = Math.min(least, lastBit(number));
            }
            entries = new BigInteger[numbers.length];
            for (int row = 0; row < numbers.length; row++) {
                entries[row] = whole(numbers[row], least);
            }
            this.cost = whole(cost, least);
            this.candidate = candidate;
        }

        private static int lastBit(double number) {
            return number == 0 ? 0 : Math.getExponent(number) - 52;
        }

        private static BigInteger whole(double number, int least) {
            int last = lastBit(number);
            return BigInteger.valueOf((long) Math.scalb(number, -last)).shiftLeft(last - least);
        }
    }

    private final Program program;
    private final double allowance;
    private final int rows;
    private final List<Column> slacks = new ArrayList<>();
    /** Those that were in the basis longest ago come first. */
    private final List<Column> columns = new ArrayList<>();

    private final Column[] basis;
    private final Column miss;
    /** The inverse of the basis, times the determinant. */
    private final BigInteger[][] inverse;

    private BigInteger determinant = BigInteger.ONE;

    Master(Program program, List<Candidate> candidates, double allowance) {
        this.program = program;
        this.allowance = allowance;
        rows = program.limits().size() + 1;
        basis = new Column[rows];
        inverse = new BigInteger[rows][];
        double[] scales = new double[rows];
        for (int row = 0; row < rows; row++) {
            double[] unit = new double[rows];
            unit[row] = 1;
            basis[row] = new Column(unit, 0, null);
            Arrays.fill(basis[row].entries, BigInteger.ZERO);
            basis[row].entries[row] = BigInteger.ONE;
            inverse[row] = basis[row].entries.clone();
            if (row > 0) {
                slacks.add(basis[row]);
                double size = program.size(candidates.get(0), row - 1);
                scales[row] = size > 0 ? -size : -1;
            }
        }
        miss = new Column(scales, 0, null);
        candidates.forEach(candidate -> columns.add(column(candidate)));
        pivot(0, columns.get(0), inBasisTerms(columns.get(0)));
        admitMiss();
        optimise();
    }

    /** Returns whether the candidate changed the answer. */
    boolean add(Candidate candidate) {
        columns.add(column(candidate));
        return optimise();
    }

    /** Forgets all but so many candidates, keeping those of the basis. */
    void keep(int most) {
        List<Column> basic = Arrays.asList(basis);
        columns.sort(Comparator.comparing(basic::contains));
        columns.subList(0, Math.max(0, columns.size() - Math.max(most, rows))).clear();
    }

    List<Candidate> candidates() {
        List<Candidate> candidates = new ArrayList<>();
        for (Column column : columns) {
            if (column.candidate != null) {
                candidates.add(column.candidate);
            }
        }
        return candidates;
    }

    boolean isFeasible() {
        return !Arrays.asList(basis).contains(miss);
    }

    /** By limit. Until the limits are met only their proportions matter, and the largest is 1. */
    double[] prices() {
        BigInteger[] duals = duals();
        BigInteger unit = determinant;
        if (!isFeasible()) {
            unit = Arrays.stream(duals, 1, rows).map(BigInteger::abs).reduce(BigInteger.ZERO, BigInteger::max);
        }
        double[] prices = new double[rows - 1];
        for (int row = 1; row < rows; row++) {
            prices[row - 1] = quotient(duals[row].negate(), unit);
        }
        return prices;
    }

    Mixture mixture() {
        List<Mixture.Part> parts = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            Candidate candidate = basis[row].candidate;
            double weight = quotient(inverse[row][0].multiply(basis[row].entries[0]), determinant);
            if (candidate != null && weight > 0) {
                parts.add(new Mixture.Part(candidate, weight));
            }
        }
        parts.sort(Comparator.comparingDouble(part -> -part.weight()));
        return new Mixture(parts);
    }

    private Column column(Candidate candidate) {
        double[] numbers = new double[rows];
        numbers[0] = 1;
        for (int row = 1; row < rows; row++) {
            double size = program.size(candidate, row - 1);
            double excess = program.excess(candidate, row - 1);
            if (!Double.isFinite(size) || !Double.isFinite(candidate.cost())) {
                throw LimitWords.uncertified("a measure is too large to hold in a number");
            }
            numbers[row] = (Math.abs(excess) <= ROUNDING * size ? 0 : excess) - allowance * size;
        }
        return new Column(numbers, candidate.cost(), candidate);
    }

    /** If the first policy breaks a limit, brings in the column that loosens them all, as far as the worst needs. */
    private void admitMiss() {
        BigInteger[] terms = inBasisTerms(miss);
        int worst = -1;
        for (int row = 1; row < rows; row++) {
            if (inverse[row][0].signum() < 0 && (worst < 0 || compareRatios(row, worst, terms) > 0)) {
                worst = row;
            }
        }
        if (worst > 0) {
            pivot(worst, miss, terms);
        }
    }

    private boolean optimise() {
        boolean changed = false;
        for (Column entering = entering(); entering != null; entering = entering()) {
            program.context().checkpoint();
            BigInteger[] terms = inBasisTerms(entering);
            int leaving = -1;
            for (int row = 0; row < rows; row++) {
                if (terms[row].signum() > 0 && (leaving < 0 || compareRatios(row, leaving, terms) < 0)) {
                    leaving = row;
                }
            }
            pivot(leaving, entering, terms);
            changed = true;
        }
        return changed;
    }

    /** A slack whose limit has a negative price, or else the candidate that gains most, to within a factor of 2. */
    private @Nullable Column entering() {
        BigInteger[] duals = duals();
        for (int row = 1; row < rows; row++) {
            if (duals[row].signum() > 0) {
                return slacks.get(row - 1);
            }
        }
        boolean countsCost = isFeasible();
        Column best = null;
        int most = Integer.MIN_VALUE;
        for (Column column : columns) {
            BigInteger gain = dot(duals, column.entries);
            gain = countsCost ? gain.subtract(column.cost.multiply(determinant)) : gain;
            int bits = gain.bitLength() - column.entries[0].bitLength();
            if (gain.signum() > 0 && bits > most) {
                best = column;
                most = bits;
            }
        }
        return best;
    }

    /** Times the determinant. */
    private BigInteger[] duals() {
        int missRow = Arrays.asList(basis).indexOf(miss);
        if (missRow >= 0) {
            return inverse[missRow];
        }
        BigInteger[] duals = new BigInteger[rows];
        Arrays.fill(duals, BigInteger.ZERO);
        for (int row = 0; row < rows; row++) {
            for (int at = 0; at < rows; at++) {
                duals[at] = duals[at].add(basis[row].cost.multiply(inverse[row][at]));
            }
        }
        return duals;
    }

    /** Compares two rows of the inverse, each divided by its term, entry by entry. The terms have the same sign. */
    private int compareRatios(int one, int other, BigInteger[] terms) {
        int order = 0;
        for (int at = 0; order == 0 && at < rows; at++) {
            order = inverse[one][at].multiply(terms[other]).compareTo(inverse[other][at].multiply(terms[one]));
        }
        return order;
    }

    private BigInteger[] inBasisTerms(Column column) {
        BigInteger[] terms = new BigInteger[rows];
        Arrays.setAll(terms, row -> dot(inverse[row], column.entries));
        return terms;
    }

    /** Every division here is exact, as in Bareiss's elimination. */
    private void pivot(int leaving, Column entering, BigInteger[] terms) {
        for (int row = 0; row < rows; row++) {
            for (int at = 0; row != leaving && at < rows; at++) {
                inverse[row][at] = inverse[row][at]
                        .multiply(terms[leaving])
                        .subtract(terms[row].multiply(inverse[leaving][at]))
                        .divide(determinant);
            }
        }
        determinant = terms[leaving].abs();
        if (terms[leaving].signum() < 0) {
            for (BigInteger[] row : inverse) {
                Arrays.setAll(row, at -> row[at].negate());
            }
        }
        basis[leaving] = entering;
    }

    private static BigInteger dot(BigInteger[] one, BigInteger[] other) {
        BigInteger sum = BigInteger.ZERO;
        for (int at = 0; at < one.length; at++) {
            sum = sum.add(one[at].multiply(other[at]));
        }
        return sum;
    }

    private static double quotient(BigInteger above, BigInteger below) {
        return new BigDecimal(above)
                .divide(new BigDecimal(below), MathContext.DECIMAL128)
                .doubleValue();
    }
}
