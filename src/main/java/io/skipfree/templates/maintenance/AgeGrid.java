package io.skipfree.templates.maintenance;

import io.skipfree.model.StateNames;
import io.skipfree.model.Words;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.common.Sizes;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * The ages at which a part can be replaced, from 0 up.
 *
 * <p>The best age of the continuous problem is among them, to six digits, so the grid loses next to nothing. The others
 * are round ages, for the report and for the certificate to hold that one against. Under limits the best age depends on
 * their prices, so the ages are instead close enough for any best age to be near one.
 */
final class AgeGrid implements StateNames {
    /** So few parts outlive this cumulative hazard that replacing them changes the cost by about 1e-7 of itself. */
    private static final double HARDLY_REACHED = 16;

    /** No part that a double can count outlives this cumulative hazard. */
    private static final double NEVER_REACHED = 40;

    /** Missing the best age by a share δ costs about shape × δ² / 2 of the gain. */
    private static final double FINE_STEP = 0.004;

    private final double[] ages;

    AgeGrid(AgeParameters part, Purpose purpose, double discountRate) {
        Weibull law = part.law;
        NavigableSet<Double> grid = new TreeSet<>(List.of(0.0));
        double best = bestAge(part, discountRate);
        if (part.given.limits().isEmpty()) {
            double oldest = Double.isFinite(best) ? Math.min(2.5 * best, law.ageAt(HARDLY_REACHED)) : law.ageAt(3);
            double step = Figures.rounded(oldest / 100, 1);
            for (int steps = 1; steps * step <= oldest; steps++) {
                if (!(Math.abs(steps * step - best) < step / 2)) {
                    grid.add(Figures.rounded(steps * step, 6));
                }
            }
        } else {
            double ratio = 1 + FINE_STEP / Math.max(law.shape(), 1);
            double oldest = Math.min(law.ageAt(HARDLY_REACHED), 100 * law.scale());
            for (double age = Math.max(law.ageAt(1e-9), 1e-4 * law.scale()); age < oldest; age *= ratio) {
                grid.add(Figures.rounded(age, 6));
            }
        }
        if (Double.isFinite(best)) {
            grid.add(best);
        }
        DoubleStream named = purpose.actions().stream()
                .flatMap(action -> Stream.of(action.from(), action.to()))
                .mapToDouble(AgeGrid::parse);
        DoubleStream ruled = purpose.rule() == null
                ? DoubleStream.empty()
                : DoubleStream.of(AgeParameters.replaceAt(purpose.rule()));
        DoubleStream.concat(named, ruled)
                .filter(age -> age > 0 && law.cumulativeHazard(age) < NEVER_REACHED)
                .forEach(age -> grid.add(asNamed(age)));
        ages = grid.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /**
     * Solves hazard(T) × time(0, T) − failure(0, T) = plannedCost / (failureCost − plannedCost), where the slope of the
     * cost is 0. For parts that wear out the left side rises with T. Returns infinity if replacing never pays.
     */
    private static double bestAge(AgeParameters part, double discountRate) {
        Weibull law = part.law;
        if (law.shape() <= 1 || part.failureCost <= part.plannedCost) {
            return Double.POSITIVE_INFINITY;
        }
        DoubleUnaryOperator slope = logAge -> {
            double age = Math.exp(logAge);
            Weibull.Stretch life = law.between(0, age, discountRate);
            return law.hazard(age) * life.time()
                    - life.failure()
                    - part.plannedCost / (part.failureCost - part.plannedCost);
        };
        double low = Math.log(law.ageAt(1e-100));
        double high = Math.log(law.ageAt(HARDLY_REACHED));
        if (slope.applyAsDouble(high) <= 0) {
            return Double.POSITIVE_INFINITY;
        }
        if (slope.applyAsDouble(low) >= 0) {
            throw Sizes.invalid(
                    "plannedCost",
                    "is as good as 0 beside \"failureCost\", so a part would be replaced at once. Check both.");
        }
        return Figures.rounded(
                Math.exp(new BrentSolver(1e-14, 1e-10, 0).solve(1000, slope::applyAsDouble, low, high)), 6);
    }

    /** An age to the digits that a state's name has. */
    static double asNamed(double age) {
        return Figures.rounded(age, 10);
    }

    private static double parse(@Nullable String name) {
        try {
            return name == null ? Double.NaN : Double.parseDouble(name);
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    int count() {
        return ages.length;
    }

    /** The age of a state, and infinity for the one after the last. */
    double age(int state) {
        return state < ages.length ? ages[state] : Double.POSITIVE_INFINITY;
    }

    @Override
    public String name(int state) {
        return Words.number(ages[state]);
    }

    @Override
    public int find(String name) {
        int state = Arrays.binarySearch(ages, parse(name));
        return state >= 0 && name(state).equals(name) ? state : -1;
    }
}
