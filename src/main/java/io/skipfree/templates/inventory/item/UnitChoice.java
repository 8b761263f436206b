package io.skipfree.templates.inventory.item;

import io.skipfree.model.Words;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.inventory.demand.CountingUnit;
import io.skipfree.templates.inventory.demand.DemandLaw;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Chooses what a periodic inventory's model counts as one. docs/templates/periodic-inventory.md has the rules. */
public final class UnitChoice {

    private static final int MOST_DECIMALS = 6;

    /** A model of this many levels takes a few milliseconds. */
    private static final double FEW_LEVELS = 1000;

    /** Under limits, whole units are counted one by one up to this many levels. */
    private static final double MANY_LEVELS = 20_000;

    /** Shares of demand's variance that rounding may add: for speed, and where nothing finer fits. */
    private static final double SLIGHT = 0.01;

    private static final double TOLERABLE = 0.25;

    private final ItemTerms terms;
    private final DemandLaw law;

    private UnitChoice(ItemTerms terms) {
        this.terms = terms;
        law = terms.law();
    }

    /**
     * The units to try in turn, from the finest that is worth its time.
     *
     * @param mayBeRough whether a unit that rounds noticeably is better than a refusal
     */
    public static List<CountingUnit> of(ItemTerms terms, boolean mayBeRough) {
        UnitChoice choice = new UnitChoice(terms);
        List<CountingUnit> units = choice.candidates(mayBeRough ? TOLERABLE : SLIGHT);
        return IntStream.range(0, units.size())
                .filter(at -> at + 1 == units.size()
                        || !choice.isNeedlesslyFine(units.get(at))
                        || !choice.roundsWithin(units.get(at + 1), SLIGHT))
                .mapToObj(units::get)
                .toList();
    }

    private List<CountingUnit> candidates(double rounding) {
        double scale = Math.pow(10, MOST_DECIMALS);
        BigInteger divisor = DoubleStream.concat(
                        law.grid(), DoubleStream.of(terms.minOrder(), terms.pack(), terms.capacity(), terms.maxOrder()))
                .filter(Double::isFinite)
                .distinct()
                .mapToObj(quantity -> BigDecimal.valueOf(quantity)
                        .setScale(MOST_DECIMALS, RoundingMode.HALF_EVEN)
                        .unscaledValue())
                .reduce(BigInteger.ZERO, BigInteger::gcd);
        double finest = divisor.gcd(BigInteger.TEN.pow(MOST_DECIMALS)).doubleValue() / scale;
        double coarsestExact = Math.max(divisor.doubleValue() / scale, finest);
        NavigableSet<Double> sizes = new TreeSet<>(List.of(finest, coarsestExact));
        double greatest = law.mean() + law.spread();
        for (int exponent = -MOST_DECIMALS; Math.pow(10, exponent) <= greatest; exponent++) {
            for (int digit : new int[] {1, 2, 5}) {
                double size =
                        BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent).doubleValue();
                sizes.add(
                        size > terms.pack() && terms.pack() > 0 ? terms.pack() * Math.rint(size / terms.pack()) : size);
            }
        }
        return sizes.tailSet(finest).stream()
                .map(CountingUnit::of)
                .filter(unit -> unit.size() > coarsestExact || unit.divides(coarsestExact))
                .filter(unit -> unit.size() == finest || (suitsOrders(unit) && roundsWithin(unit, rounding)))
                .toList();
    }

    /** Every order of whole counts must be one that the supplier takes, and the smallest of them must be allowed. */
    private boolean suitsOrders(CountingUnit unit) {
        double pack = terms.pack();
        double step = Math.max(pack, unit.size());
        return (unit.divides(pack) || unit.size() % pack == 0)
                && (unit.size() <= Math.max(law.mean() + law.spread(), 1))
                && Math.max(Math.ceil(terms.minOrder() / step), 1) * step
                        <= Math.min(terms.maxOrder(), terms.capacity())
                && (unit.divides(terms.maxOrder())
                        || Math.floor(unit.count(terms.maxOrder())) * unit.size() > law.mean());
    }

    private boolean roundsWithin(CountingUnit unit, double share) {
        return law.roundingVariance(unit) <= share * law.variance();
    }

    /** Whole units with no minimum order or standard deviation are counted one by one for as long as that can be done. */
    private boolean isNeedlesslyFine(CountingUnit unit) {
        boolean isPlain =
                unit.isOne() && terms.minOrder() <= 1 && law.roundingVariance(unit) == 0 && !law.hasDeviation();
        if (isPlain && terms.given().limits().isEmpty()) {
            return false;
        }
        StockCosts costs = terms.costs();
        double cycle =
                costs.holding() == 0 ? terms.capacity() : Math.sqrt(2 * costs.setup() * law.mean() / costs.holding());
        double range = law.spread()
                + 4 * Math.sqrt((terms.leadTime() + 1) * law.variance())
                + 2 * Math.max(cycle, terms.minOrder());
        return unit.count(range) > (isPlain ? MANY_LEVELS : FEW_LEVELS);
    }

    /** Bounds what counting in this unit changes, unless it changes nothing. */
    static List<String> warnings(ItemTerms terms, CountingUnit unit) {
        double added = terms.law().roundingVariance(unit);
        if (added == 0 && unit.divides(terms.minOrder())) {
            return List.of();
        }
        double widening = added == 0 ? 0 : Math.sqrt(1 + added / terms.law().variance()) - 1;
        return List.of("Stock is counted in steps of " + unit.words(1)
                + ", and the figures are for quantities rounded to them. That keeps the mean demand"
                + (Double.isFinite(widening)
                        ? ", and raises its standard deviation by at most "
                                + Words.number(Figures.rounded(100 * widening, 2)) + "%"
                        : "")
                + ". A level may be one step above the best, which costs at most "
                + Figures.about(terms.costs().holding() * unit.size()) + " a period.");
    }
}
