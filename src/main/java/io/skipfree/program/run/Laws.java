package io.skipfree.program.run;

import io.skipfree.model.Words;
import io.skipfree.program.check.Op;
import io.skipfree.program.syntax.ProgramFault;
import io.skipfree.program.syntax.ProgramLimits;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongToDoubleFunction;

/** The law of a draw: the chances of consecutive whole numbers. Each call of {@link #of} overwrites the last. */
public final class Laws {
    /** A tail that is no more than this is put on the last value kept. */
    private static final double TAIL = 1e-14;

    /** Past the mode, terms below this share of it cannot change where the tail is cut, nor what it holds. */
    private static final double NEGLIGIBLE = 1e-40;

    /** How far rounding may take a probability past 0 or 1. */
    private static final double ROUNDING = 1e-12;

    private static final double SUM_SLACK = 1e-9;
    private static final int MOST_KEPT = 1 << 20;

    private record Asked(int op, double one, double other) {}

    private record Tabled(long first, double[] chances) {}

    public long first;
    public int count;
    public double[] chances = {};

    private final Memory memory;
    private final Map<Asked, Tabled> tables = new HashMap<>();
    private double[] scratch = new double[16];
    private long kept;

    public Laws(Memory memory) {
        this.memory = memory;
    }

    public double bytes() {
        return 8.0 * (kept + scratch.length);
    }

    /** For a draw's instruction and the registers of its arguments. */
    public void of(int op, int one, int other) {
        switch (op) {
            case Op.BERNOULLI -> {
                double p = probability(memory.number(one, "bernoulli()"), "bernoulli()");
                start(0, 2);
                chances[0] = 1 - p;
                chances[1] = p;
            }
            case Op.CHOICE -> choice(memory.list(one, "choice()"));
            case Op.UNIFORM -> uniform(memory.whole(one, "uniform()"), memory.whole(other, "uniform()"));
            case Op.BINOMIAL ->
                tabled(new Asked(
                        op,
                        (double) memory.whole(one, "binomial()"),
                        probability(memory.number(other, "binomial()"), "binomial()")));
            case Op.POISSON -> tabled(new Asked(op, memory.number(one, "poisson()"), 0));
            default ->
                tabled(new Asked(
                        op, memory.number(one, "negative_binomial()"), memory.number(other, "negative_binomial()")));
        }
    }

    private void start(long from, int length) {
        scratch = length <= scratch.length ? scratch : new double[length];
        chances = scratch;
        first = from;
        count = length;
    }

    private static double probability(double p, String subject) {
        if (p >= 0 && p <= 1) {
            return p;
        }
        if (p < -ROUNDING || p > 1 + ROUNDING) {
            throw ProgramFault.of(
                    subject + " is given the probability " + Words.number(p) + ", which is not from 0 to 1.");
        }
        return p < 0 ? 0 : 1;
    }

    private void choice(long list) {
        start(0, memory.length(list));
        long[] heap = memory.heap;
        double sum = 0;
        for (int index = 0, item = memory.items(list); index < count; index++, item += 2) {
            if (heap[item] > Tag.FLOAT) {
                throw memory.needs("choice()", "a list of probabilities", heap[item], heap[item + 1])
                        .and("It gives an index, as in values[choice(probabilities)].");
            }
            chances[index] = probability(Tag.real(heap[item], heap[item + 1]), "choice()");
            sum += chances[index];
        }
        if (Math.abs(sum - 1) > SUM_SLACK) {
            throw ProgramFault.of("the probabilities of choice() add up to " + Words.number(sum) + ", not 1.");
        }
        for (int index = 0; Math.abs(sum - 1) > TAIL && index < count; index++) {
            chances[index] /= sum;
        }
    }

    private void uniform(long low, long high) {
        if (high < low) {
            throw ProgramFault.of("uniform() has no value from " + low + " to " + high + ".");
        }
        requireFew((double) high - low + 1);
        start(low, (int) (high - low + 1));
        Arrays.fill(chances, 0, count, 1.0 / count);
    }

    private static void requireFew(double values) {
        if (values > ProgramLimits.ITEMS) {
            throw ProgramFault.pastLimit("this draw has more than " + Words.count(ProgramLimits.ITEMS)
                    + " values, which is the limit. Count in larger units.");
        }
    }

    private void tabled(Asked asked) {
        Tabled table = tables.get(asked);
        if (table == null) {
            table = table(asked.op, asked.one, asked.other);
            if (kept > MOST_KEPT) {
                tables.clear();
                kept = 0;
            }
            kept += table.chances.length + 16;
            tables.put(asked, table);
        }
        first = table.first;
        chances = table.chances;
        count = chances.length;
    }

    private Tabled table(int op, double one, double other) {
        if (one < 0) {
            throw ProgramFault.of((op == Op.BINOMIAL ? "the number of trials" : "the mean") + " is " + Words.number(one)
                    + ", but it cannot be negative.");
        }
        if (op == Op.NEGATIVE_BINOMIAL && other < one) {
            throw ProgramFault.of("negative_binomial() is given the variance " + Words.number(other)
                    + ", which is below its mean of " + Words.number(one) + ". For steadier demand, use binomial().");
        }
        if (one == 0 || (op == Op.BINOMIAL && (other == 0 || other == 1))) {
            return new Tabled(op == Op.BINOMIAL ? (long) (one * other) : 0, new double[] {1});
        }
        if (op == Op.BINOMIAL) {
            double odds = other / (1 - other);
            return fromRatios(Math.min(one, (one + 1) * other), k -> (one - k) / (k + 1) * odds, false);
        }
        if (op == Op.POISSON || other == one) {
            return fromRatios(one, k -> one / (k + 1), true);
        }
        double failure = (other - one) / other;
        double successes = one * one / (other - one);
        return fromRatios(Math.max(0, one - (other - one) / one), k -> (k + successes) / (k + 1) * failure, true);
    }

    /**
     * Works outwards from the mode by the ratio of each chance to the one before, which cannot overflow and needs no
     * factorials, and then scales the terms to add up to 1.
     */
    private Tabled fromRatios(double nearMode, LongToDoubleFunction ratio, boolean cutsTail) {
        requireFew(Math.sqrt(nearMode));
        long mode = (long) nearMode;
        long low = mode;
        double lowest = 1;
        while (low > 0 && lowest / ratio.applyAsDouble(low - 1) >= Double.MIN_NORMAL) {
            lowest /= ratio.applyAsDouble(--low);
            requireFew((double) (mode - low));
        }
        double[] terms = new double[(int) (mode - low) + 16];
        int length = 0;
        double least = cutsTail ? NEGLIGIBLE : Double.MIN_NORMAL;
        for (double term = lowest; low + length <= mode || term >= least; length++) {
            requireFew(length);
            terms = length < terms.length ? terms : Arrays.copyOf(terms, 2 * length);
            terms[length] = term;
            term *= ratio.applyAsDouble(low + length);
        }
        memory.effort.spend(length);
        double sum = Arrays.stream(terms, 0, length).sum();
        while (cutsTail && length > 1 && terms[length - 1] <= TAIL * sum) {
            terms[length - 2] += terms[length - 1];
            length--;
        }
        double[] scaled = Arrays.copyOf(terms, length);
        Arrays.setAll(scaled, index -> scaled[index] / sum);
        return new Tabled(low, scaled);
    }
}
