package io.skipfree.templates.maintenance;

import io.skipfree.model.Words;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.finding.MachineFinding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Rates of wear by maximum likelihood, for conditions that are seen only at intervals. It is the method of scoring of
 * Kalbfleisch and Lawless (1985), on the logarithms of the rates. The inverse of the information gives their ranges.
 *
 * <p>Where no unit was seen to leave a condition, the likelihood has no maximum. That rate is taken to be its
 * neighbour's, and is reported as untold, as is one whose range spans a factor of 100.
 */
final class WearFit {
    private static final double NORMAL_95 = 1.959963984540054;
    private static final double WIDEST_SPREAD = Math.log(10) / NORMAL_95;
    private static final int MOST_ROUNDS = 100;
    private static final double SETTLED = 1e-7;
    private static final double DIFFERENCE = 1e-6;

    /** Added to the information, so that a rate of which the records say nothing has a wide range and not none. */
    private static final double RIDGE = 1e-6;

    /** A condition that lasts less than this share of the shortest step is, for the records, passed at once. */
    private static final double INSTANT = 0.01;

    private final MaintenanceParameters machine;
    private final WearRecords records;
    private final Budget budget;
    private final int conditions;

    /** The conditions whose rates are fitted, and by condition the index among them of the rate that it takes. */
    private final int[] fitted;

    private final int[] source;
    private double[] logs;
    private RealMatrix covariance;

    WearFit(MaintenanceParameters machine, WearRecords records, Budget budget) {
        this.machine = machine;
        this.records = records;
        this.budget = budget;
        conditions = (int) machine.failed;
        fitted = IntStream.range(0, conditions)
                .filter(condition ->
                        records.count((before, after) -> before <= condition && condition < after ? 1 : 0) > 0)
                .toArray();
        source = IntStream.range(0, conditions)
                .map(condition -> Math.max(
                        (int) Arrays.stream(fitted)
                                        .filter(told -> told <= condition)
                                        .count()
                                - 1,
                        0))
                .toArray();
        double time = records.steps.entrySet().stream()
                .mapToDouble(step -> step.getKey()
                        * Arrays.stream(step.getValue())
                                .flatMapToInt(Arrays::stream)
                                .sum())
                .sum();
        logs = new double[fitted.length];
        Arrays.fill(logs, Math.log(records.count((before, after) -> after - before) / time));
        covariance = MatrixUtils.createRealIdentityMatrix(fitted.length);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            if (!improve()) {
                break;
            }
        }
    }

    /** Takes one step of scoring, shortened until the likelihood rises. Returns whether it is worth taking another. */
    private boolean improve() {
        double[] score = new double[logs.length];
        RealMatrix information =
                MatrixUtils.createRealIdentityMatrix(logs.length).scalarMultiply(RIDGE);
        List<WearLaws> laws = new ArrayList<>();
        for (int rate = 0; rate < logs.length; rate++) {
            double[] near = logs.clone();
            near[rate] += DIFFERENCE;
            laws.add(laws(near));
        }
        laws.add(laws(logs));
        records.steps.forEach((gap, counts) -> IntStream.range(0, conditions)
                .forEach(before -> addScore(laws, gap, before, counts[before], score, information)));
        covariance = new CholeskyDecomposition(information, 1, 0).getSolver().getInverse();
        double[] step = covariance.operate(score);
        double fastest = -Math.log(INSTANT * records.steps.firstKey());
        double before = logLikelihood(logs);
        for (double length = 1; length > SETTLED; length /= 2) {
            double[] next = new double[logs.length];
            double moved = 0;
            for (int rate = 0; rate < next.length; rate++) {
                next[rate] = Math.min(logs[rate] + length * Math.max(-1, Math.min(step[rate], 1)), fastest);
                moved = Math.max(moved, Math.abs(next[rate] - logs[rate]));
            }
            if (logLikelihood(next) > before) {
                logs = next;
                return moved > SETTLED;
            }
        }
        return false;
    }

    /** Adds the steps of one length from one condition. The last of the laws is at the rates, and each other has one moved. */
    private void addScore(
            List<WearLaws> laws, double gap, int before, int[] counts, double[] score, RealMatrix information) {
        int starts = Arrays.stream(counts).sum();
        if (starts == 0) {
            return;
        }
        double[][] chances = laws.stream().map(law -> law.after(before, gap)).toArray(double[][]::new);
        double[] slope = new double[logs.length];
        for (int after = before; after <= conditions; after++) {
            double chance = chances[logs.length][after];
            for (int rate = 0; chance > 0 && rate < slope.length; rate++) {
                slope[rate] = (chances[rate][after] - chance) / DIFFERENCE / chance;
                score[rate] += counts[after] * slope[rate];
                for (int other = 0; other <= rate; other++) {
                    information.addToEntry(rate, other, starts * chance * slope[rate] * slope[other]);
                    information.setEntry(other, rate, information.getEntry(rate, other));
                }
            }
        }
    }

    private double logLikelihood(double[] at) {
        WearLaws laws = laws(at);
        double sum = 0;
        for (Map.Entry<Double, int[][]> step : records.steps.entrySet()) {
            for (int before = 0; before < conditions; before++) {
                int[] counts = step.getValue()[before];
                double[] law = Arrays.stream(counts).sum() == 0 ? new double[0] : laws.after(before, step.getKey());
                for (int after = before; after < law.length; after++) {
                    sum += counts[after] * Math.log(Math.max(law[after], Double.MIN_NORMAL));
                }
            }
        }
        return sum;
    }

    private WearLaws laws(double[] at) {
        return new WearLaws(machine.wearingAt(rates(at)), budget);
    }

    private double[] rates(double[] at) {
        return Arrays.stream(source).mapToDouble(rate -> Math.exp(at[rate])).toArray();
    }

    double[] rates() {
        return rates(logs);
    }

    private boolean isTold(int condition) {
        return fitted[source[condition]] == condition
                && covariance.getEntry(source[condition], source[condition]) < WIDEST_SPREAD * WIDEST_SPREAD;
    }

    private double spread(int condition) {
        return isTold(condition) ? Math.sqrt(covariance.getEntry(source[condition], source[condition])) : WIDEST_SPREAD;
    }

    /** Rates that the records might as well have come from. One that they cannot tell is drawn from the widest range. */
    Supplier<double[]> draws(Random random) {
        RealMatrix symmetric = covariance.add(covariance.transpose()).scalarMultiply(0.5);
        RealMatrix root = new CholeskyDecomposition(symmetric, 1, 0).getL();
        return () -> {
            double[] errors = root.operate(DoubleStream.generate(random::nextGaussian)
                    .limit(logs.length)
                    .toArray());
            double[] rates = rates();
            Arrays.setAll(
                    rates,
                    condition -> rates[condition]
                            * Math.exp(
                                    isTold(condition)
                                            ? errors[source[condition]]
                                            : WIDEST_SPREAD * random.nextGaussian()));
            return rates;
        };
    }

    private List<Integer> untold() {
        return IntStream.range(0, conditions)
                .filter(condition -> !isTold(condition))
                .boxed()
                .toList();
    }

    private List<Double> ratesAt(double deviations) {
        double[] rates = rates();
        return IntStream.range(0, conditions)
                .mapToObj(condition -> rates[condition] * Math.exp(deviations * spread(condition)))
                .toList();
    }

    MachineFinding.Fit finding() {
        String sentence = "The rates of wear that best fit " + Words.count(records.used, "step", "steps")
                + " between inspections of "
                + Words.count(records.units, "unit", "units") + " are "
                + ratesAt(0).stream()
                        .map(rate -> Words.number(Figures.rounded(rate, 3)))
                        .collect(Collectors.joining(", "))
                + "."
                + (records.improved == 0
                        ? ""
                        : " Left out as work: "
                                + Words.count(records.improved, "step that improves", "steps that improve") + ".");
        return MachineFinding.Fit.ofRecords(sentence, ratesAt(0), ratesAt(-NORMAL_95), ratesAt(NORMAL_95), untold());
    }

    List<String> warnings() {
        List<Integer> untold = untold();
        return untold.isEmpty()
                ? List.of()
                : List.of("The records cannot tell the rate of wear in "
                        + (untold.size() == 1 ? "condition " : "conditions ")
                        + untold.stream().map(String::valueOf).collect(Collectors.joining(", "))
                        + ", as too few units were seen in it and after it. Where none left it, a neighbour's rate stands in. The answer may"
                        + " depend on that: give more records, or your own \"wearRate\".");
    }
}
