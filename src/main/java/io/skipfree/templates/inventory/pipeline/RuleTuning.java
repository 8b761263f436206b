package io.skipfree.templates.inventory.pipeline;

import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.advice.RuleSearch;
import io.skipfree.templates.inventory.item.ReorderRule;
import io.skipfree.templates.inventory.item.ReorderSearch;
import io.skipfree.templates.inventory.item.StockItem;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Tunes a reorder rule for lost sales by simulation on common draws, and costs it on fresh ones. Where orders cost
 * nothing in themselves it also tries capped base-stock rules, which are close to optimal (Xin, 2021).
 */
final class RuleTuning {

    /** Periods with demand in each batch, at the least: to find the region, to tune, and to cost. */
    private static final int TO_FIND = 30;

    private static final int TO_TUNE = 250;
    private static final int TO_COST = 1000;
    private static final int MOST_PER_BATCH = 30_000;

    /** The margin that a cost should have, as a share of it. */
    private static final double WANTED_MARGIN = 0.005;

    /** While it is tuned, a rule must keep the limits with this share more left, lost and ordered than was seen. */
    private static final double CAUTION = 0.02;

    private static final int MOST_ATTEMPTS = 8;
    private static final int MOST_RULES = 400;

    /** A rule with its run on draws that had no part in choosing it. */
    record Costed(ReorderRule rule, PipelineSimulation.Run run, PipelineSimulation draws) {}

    private final StockItem item;
    private final Evaluations evaluations;

    /** The periods with demand that a full shelf lasts for, and at least 1. */
    private final double cycle;

    RuleTuning(StockItem item, Evaluations evaluations) {
        this.item = item;
        this.evaluations = evaluations;
        cycle = Math.max(
                1,
                Math.max(item.economicOrder(), item.minOrder) * item.demand.atLeast(1) / item.demand.mean
                        + item.leadTime * item.demand.atLeast(1));
    }

    /** Each batch spans some cycles, so that the batches are all but independent. */
    private PipelineSimulation draws(int perBatch, long seed) {
        double spanning = cycle * Math.sqrt(perBatch) / 2;
        return new PipelineSimulation(
                item, (int) Math.min(Math.max(perBatch, spanning), MOST_PER_BATCH), seed, evaluations.budget());
    }

    private ReorderSearch search(PipelineSimulation draws, double caution) {
        RuleSearch<ReorderRule> search = new RuleSearch<>(rule -> {
            PipelineSimulation.Means seen = draws.follow(rule).means();
            return new RuleSearch.Score(
                    seen.cost(item),
                    violation(seen, caution * seen.left(), caution * seen.lost(), caution * seen.orders()),
                    1);
        });
        search.allow(MOST_RULES);
        return new ReorderSearch(item, search);
    }

    private double violation(PipelineSimulation.Means seen, double left, double lost, double orders) {
        return evaluations.limits().isEmpty()
                ? 0
                : evaluations.violation(seen.measures(item))
                        + evaluations.violation(new PipelineSimulation.Means(
                                        seen.left() + left, seen.lost() + lost, seen.orders() + orders, seen.units())
                                .measures(item));
    }

    /** The best rule on a short run, or null if none keeps the limits there. */
    @Nullable
    ReorderRule roughly() {
        ReorderSearch search = search(draws(TO_FIND, 0), 0);
        double mean = item.demand.mean;
        double spread = item.deviation() * Math.sqrt(item.leadTime + 1.0);
        long span = (long) Math.max(item.economicOrder(), item.minOrder);
        ReorderRule last = ReorderRule.NO_STOCK;
        boolean mayCap = item.economicOrder() < 2 * mean && !item.hasMinimum();
        for (double cap : mayCap
                ? new double[] {ReorderRule.UNLIMITED, mean + item.deviation() / 4}
                : new double[] {ReorderRule.UNLIMITED}) {
            List<ReorderRule> starts = DoubleStream.of(-1, 0, 1, 2, 4)
                    .mapToLong(deviations -> (long) ((item.leadTime + 1) * mean + deviations * spread))
                    .mapToObj(point -> item.allowed(point - span / 2, point + span - span / 2, (long) Math.ceil(cap)))
                    .toList();
            last = search.descend(search.search().bestOf(starts), (long) Math.max(spread, (double) span) / 3);
        }
        return best(search, last);
    }

    /**
     * Ends a search. Never ordering is no neighbour of any rule, so it is tried apart. With lumpy demand, small steps may
     * not reach a limit on service, so a search that has met none doubles its steps up from a rule, and descends from there.
     */
    private @Nullable ReorderRule best(ReorderSearch search, ReorderRule from) {
        RuleSearch<ReorderRule> rules = search.search();
        rules.allow(MOST_RULES);
        rules.bestOf(List.of(ReorderRule.NO_STOCK));
        long ample = Math.min(2L * (item.leadTime + 1) * item.demand.last, ReorderRule.UNLIMITED / 4);
        for (long step = 1; rules.best() == null && step <= ample; step *= 2) {
            ReorderRule raised = rules.bestOf(
                    List.of(item.allowed(from.reorderPoint() + step, from.orderUpTo() + step, ReorderRule.UNLIMITED)));
            if (rules.best() != null) {
                search.descend(raised, step / 4);
            }
        }
        return rules.best();
    }

    /** The tuned rule, or null if none was found that keeps the limits with 95% confidence on fresh draws. */
    @Nullable
    Costed costed() {
        ReorderRule rule = roughly();
        PipelineSimulation tuning = draws(TO_TUNE, 1);
        double caution = CAUTION;
        for (int attempt = 0; attempt < MOST_ATTEMPTS && rule != null; attempt++) {
            ReorderSearch search = search(tuning, caution);
            if (!rule.equals(ReorderRule.NO_STOCK)) {
                search.descend(rule, (long) (item.deviation() * Math.sqrt(item.leadTime + 1.0) / 10));
            }
            rule = best(search, rule);
            Costed costed = rule == null ? null : onFreshDraws(rule, 2 + attempt);
            if (costed != null && keepsLimits(costed.run)) {
                return costed;
            }
            caution += caution + CAUTION;
        }
        return null;
    }

    private boolean keepsLimits(PipelineSimulation.Run run) {
        return violation(
                        run.means(),
                        run.margin(PipelineSimulation.Means::left),
                        run.margin(PipelineSimulation.Means::lost),
                        run.margin(PipelineSimulation.Means::orders))
                == 0;
    }

    /** A first run shows how long the second must be. */
    private Costed onFreshDraws(ReorderRule rule, long seed) {
        PipelineSimulation draws = draws(TO_COST, seed);
        PipelineSimulation.Run run = draws.follow(rule);
        double tooWide = run.margin(means -> means.cost(item))
                / (WANTED_MARGIN * run.means().cost(item));
        if (tooWide > 1) {
            draws = draws((int) Math.min(TO_COST * tooWide * tooWide, MOST_PER_BATCH), -seed);
            run = draws.follow(rule);
        }
        return new Costed(rule, run, draws);
    }
}
