package io.skipfree.templates.inventory.pipeline;

import io.skipfree.model.Fault;
import io.skipfree.model.Model;
import io.skipfree.model.RefusedException;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Review;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.Approximation;
import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.advice.Relaxation;
import io.skipfree.templates.inventory.demand.Demand;
import io.skipfree.templates.inventory.item.ReorderRule;
import io.skipfree.templates.inventory.item.StockAdvice;
import io.skipfree.templates.inventory.item.StockItem;
import io.skipfree.templates.inventory.position.PositionTemplate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lost sales with a lead time, where the pipeline has too many states. A rule is tuned by simulation, and the optimum
 * is bounded from below by the better of two relaxations.
 *
 * <p>One is this model, the same item with no lead time, which can place each order when the real one would arrive.
 * The other lets a lost sale wait for the next order, so that it is owed for at most L + 1 periods at 1 / (L + 1) of
 * its cost each (Janakiraman, Seshadri and Shanthikumar, 2007). With orders free, that is a newsvendor's problem.
 */
public final class SimulatedPipeline extends PositionTemplate implements Relaxation {

    private static final String METHOD = "a reorder rule tuned by simulation, and costed on fresh draws";

    /** Prices on a limit are tried over this many factors of {@link #PRICE_STEP}, from a unit's holding cost up. */
    private static final int PRICES = 120;

    private static final double PRICE_STEP = 1.15;

    private final StockItem real;

    public SimulatedPipeline(StockItem real, Purpose wanted, Budget budget) {
        super(new StockItem(real.terms.withNoLeadTime(), real.unit, budget), new Purpose(wanted.criterion()), budget);
        this.real = real;
        if (wanted.rule() != null) {
            real.rule(wanted.rule());
        }
    }

    @Override
    public Template fitted(Purpose wanted, Budget budget) {
        return new SimulatedPipeline(real, wanted, budget);
    }

    /** The relaxation's rule is not for the real item. */
    @Override
    protected @Nullable ReorderRule plannedRule() {
        return null;
    }

    @Override
    public List<String> assumptions() {
        return real.assumptions(horizon);
    }

    @Override
    public Review review(Model model, Solved solved, Runnable checkpoint) {
        return Review.of(
                List.of(),
                real.findings(),
                super.review(model, solved, checkpoint).failure());
    }

    @Override
    public Approximation approximate(Model model, Solved bound, Evaluations evaluations) {
        RuleTuning.Costed best = new RuleTuning(real, evaluations).costed();
        if (best == null) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.pointer("/constraints"),
                    "No exact model fits, and no reorder rule was found that keeps every limit in simulation. Loosen a limit.");
        }
        Map<String, Object> fields = evaluations.baselineRule();
        ReorderRule today = fields == null ? null : real.rule(fields);
        Advice advice = advice(best.rule(), best.run());
        for (String warning : real.inputWarnings(fields)) {
            advice = advice.warning(warning);
        }
        if (best.rule().equals(ReorderRule.NO_STOCK)) {
            advice = advice.warning(real.terms.costs().neverOrderWarning("shortageCost"));
        }
        return new Approximation(
                advice,
                METHOD,
                best.run().margin(means -> means.cost(real)),
                Math.max(bound.value(), newsvendorBound(evaluations.budget())),
                today == null ? null : advice(today, best.draws().follow(today)));
    }

    private Advice advice(ReorderRule rule, PipelineSimulation.Run run) {
        Map<String, Object> measures = run.means().measures(real);
        measures.put("actionShare", Map.of("order 0", 1 - run.means().orders()));
        measures.put("otherActionsShare", run.means().orders());
        return new StockAdvice(real).of(rule, run.means().cost(real), measures);
    }

    /** A policy that keeps a limit on what is lost gains nothing from a price on it, so every price gives a bound. */
    private double newsvendorBound(Budget budget) {
        Demand covered = real.demand.overAndNext(real.leadTime, budget).get(1);
        double holding = real.costs.holding();
        double mean = real.demand.mean;
        double allowed = real.shortageAllowed();
        double best = 0;
        for (int step = 0; step <= (allowed < 1 ? PRICES : 0); step++) {
            double price = step == 0 ? 0 : holding * Math.pow(PRICE_STEP, step - 1);
            double owing = (real.shortageCost - real.costs.unit() + price) / (real.leadTime + 1);
            if (owing > 0) {
                int level = covered.covering(holding / (holding + owing));
                best = Math.max(
                        best,
                        holding * covered.left(level)
                                + owing * covered.unmet(level)
                                + (real.costs.unit() - price * allowed) * mean);
            }
        }
        return best;
    }
}
