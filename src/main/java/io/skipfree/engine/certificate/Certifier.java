package io.skipfree.engine.certificate;

import io.skipfree.engine.Certificate;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.SpareThreads;
import io.skipfree.engine.support.Tasks;
import io.skipfree.model.Criterion;
import io.skipfree.model.Listing;
import io.skipfree.model.Model;
import io.skipfree.model.Time;

/**
 * Checks any solver's answer against the optimality equations, from the model's own moves.
 *
 * <p>Each action's slack is held to {@link #TOLERANCE} of its own scale: the chosen action's must be 0, and no other's
 * negative. An answer that passes is exactly optimal for a model whose every cost and weight is within that share of
 * the user's. A huge cost on one action thus loosens the test of no other.
 *
 * <p>The bounds in a result are on cost. A claim that is not finite gets a residual that is not either.
 */
public final class Certifier {
    /** Where a tie ends, for actions and for cycles that break even. The engines, the tests and the docs all use it. */
    public static final double TOLERANCE = 1e-12;

    private static final int CHUNK = 1 << 13;

    private final Listing moves;
    private final int reference;
    private final Criterion criterion;
    private final double beta;
    private final double kappa;
    private final SpareThreads spare;
    private final Monitor monitor;

    public Certifier(Model model, Criterion criterion, SpareThreads spare, Monitor monitor) {
        moves = model.listing();
        reference = moves.nodeOf()[model.referenceState()];
        this.criterion = criterion;
        this.spare = spare;
        this.monitor = monitor;
        if (criterion instanceof Criterion.DiscountRate discount && model.time() == Time.CONTINUOUS) {
            beta = 1;
            kappa = discount.rate();
        } else {
            beta = switch (criterion.kind()) {
                case AVERAGE, TOTAL -> 1;
                case DISCOUNTED -> ((Criterion.DiscountFactor) criterion).factor();
                case FINITE -> ((Criterion.Finite) criterion).factor();
            };
            kappa = 1 - beta;
        }
    }

    /** Checks an answer that holds at every step. */
    public Certificate check(Claim claim) {
        Slacks slacks = new Slacks(moves, new Slacks.Future(beta, kappa, null), claim);
        Misses misses = missesOf(slacks);
        Claim.Digits gains = claim.gains();
        double value = claim.values().high()[reference];
        return switch (criterion.kind()) {
            case AVERAGE -> forEver(gains == null ? claim.gain() : gains.high()[reference], slacks, misses);
            case DISCOUNTED -> forEver(value, slacks, misses);
            case TOTAL -> untilRest(claim, slacks, misses);
            case FINITE -> throw new IllegalArgumentException("A finite horizon is checked stage by stage");
        };
    }

    /** Checks a finite horizon, given each stage's choices and values. What the stages miss by adds up. */
    public Certificate check(int[][] choices, double[][] values) {
        Misses all = new Misses();
        double lower = 0;
        double upper = 0;
        double[] none = new double[moves.nodes()];
        double[] later = moves.terminalCost().length == 0 ? none : moves.terminalCost();
        if (!(criterion instanceof Criterion.Finite finite) || values.length != finite.horizon()) {
            all.reject();
        }
        for (int stage = values.length - 1; stage >= 0; later = values[stage--]) {
            Claim claim = new Claim(choices[stage], 0, new Claim.Digits(later, none, new double[0], null), null);
            Misses misses = missesOf(new Slacks(moves, new Slacks.Future(beta, kappa, values[stage]), claim));
            lower = beta * lower + misses.least;
            upper = beta * upper + misses.greatest;
            all.absorb(misses);
        }
        return certificate(all, values[0][reference] + lower, values[0][reference] + upper);
    }

    /** The chunks depend on the model alone, and merging takes extremes, so threads change no bit. */
    private Misses missesOf(Slacks slacks) {
        Misses[] ofChunks = new Misses[(moves.nodes() + CHUNK - 1) / CHUNK];
        Tasks.run(ofChunks.length, spare, chunk -> {
            monitor.checkpoint();
            Misses misses = new Misses();
            slacks.check(chunk * CHUNK, Math.min(moves.nodes(), (chunk + 1) * CHUNK), misses);
            ofChunks[chunk] = misses;
        });
        Misses all = new Misses();
        for (Misses misses : ofChunks) {
            all.absorb(misses);
        }
        return all;
    }

    /**
     * Takes the tighter of two bounds. The optimum differs from the claim by no more than the least and greatest
     * slack, paid for ever. And changing every weight by a share r changes every long-run probability by a factor of at
     * most exp(2nr), which still says something where values of 1e100 make the slacks useless.
     */
    private Certificate forEver(double centre, Slacks slacks, Misses misses) {
        boolean isTimed = moves.duration().length > 0;
        double shortest = isTimed ? Double.POSITIVE_INFINITY : slacks.unit(1);
        double least = isTimed ? Double.POSITIVE_INFINITY : moves.costs().least() / shortest;
        double greatest = isTimed ? Double.NEGATIVE_INFINITY : moves.costs().greatest() / shortest;
        for (int action = 0; isTimed && action < moves.actions(); action++) {
            double unit = slacks.unit(moves.duration()[action]);
            shortest = Math.min(shortest, unit);
            least = Math.min(least, moves.cost()[action] / unit);
            greatest = Math.max(greatest, moves.cost()[action] / unit);
        }
        double share = misses.relative + 2 * Misses.ROUNDING;
        double shift = spread(share) * (greatest - least)
                + share * (4 * Math.max(Math.abs(least), Math.abs(greatest)) + slacks.floor() / shortest);
        shift = Double.isNaN(shift) ? Double.POSITIVE_INFINITY : shift;
        return certificate(
                misses,
                Math.min(centre, Math.max(centre + Math.max(misses.least, -shift), least)),
                Math.max(centre, Math.min(centre + Math.min(misses.greatest, shift), greatest)));
    }

    /** A total has no horizon to multiply a slack by, so only the second of those bounds applies, to expected visits. */
    private Certificate untilRest(Claim claim, Slacks slacks, Misses misses) {
        if (misses.relative <= TOLERANCE) {
            Resting.check(moves, claim, slacks.floor(), misses);
        }
        double largest = slacks.floor();
        for (double value : claim.values().high()) {
            largest = Math.max(largest, Math.abs(value));
        }
        double centre = claim.values().high()[reference];
        double shift = 2 * spread(misses.relative + 2 * Misses.ROUNDING) * largest;
        return certificate(misses, centre - shift, centre + shift);
    }

    private double spread(double share) {
        return Math.expm1(2.0 * (moves.nodes() + 1) * share);
    }

    private static Certificate certificate(Misses misses, double lower, double upper) {
        return new Certificate(
                misses.absolute,
                misses.relative,
                TOLERANCE,
                Math.max(lower, -Double.MAX_VALUE),
                Math.min(upper, Double.MAX_VALUE));
    }
}
