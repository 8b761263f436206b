package io.skipfree.api.report;

import io.skipfree.api.report.Decision.Note;
import io.skipfree.jobs.Job;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.Sketch;
import io.skipfree.model.Words;
import io.skipfree.templates.Measures;
import io.skipfree.templates.finding.Finding;
import io.skipfree.templates.finding.Findings;
import io.skipfree.templates.finding.StockFinding;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The sections of a job that succeeded.
 *
 * @param findings what a template found besides the policy, such as a fitted lifetime
 * @param adviceTables the advice, where it takes a table
 * @param policyTitle of the section that charts the optimum, or "" if there is none
 * @param schedules the optimum, where it takes a table, such as thresholds for each number of servers
 * @param runs the best policy as a table, and today's where no sentence states it
 * @param workings how the optimum was found and checked
 */
record AnswerSections(
        Decision decision,
        List<Note> findings,
        List<Table> adviceTables,
        String policyTitle,
        @Nullable Limits limits,
        @Nullable WhatIfSection whatIf,
        @Nullable ForecastSection history,
        @Nullable SimulationSection simulation,
        List<Table> schedules,
        List<Runs> runs,
        @Nullable Branch tree,
        Behaviour behaviour,
        List<Table> inputs,
        List<String> assumptions,
        List<String> workings,
        String valuesMeaning) {

    private static final int MOST_OPEN_RUNS = 12;

    /** A policy as a table that folds away. */
    record Runs(String id, String title, boolean isOpen, List<Result.Run> rows) {}

    /** The measures, with what they are averages over. */
    record Behaviour(String title, String remark, List<Table> tables) {}

    /** An approximate answer's sketch is of another model, and only its inputs are shown. */
    static AnswerSections of(Job job, Result result, Sketch sketch, Terms terms) {
        Money money = money(result, terms);
        Inputs inputs = Inputs.of(terms.template(), sketch.inputs());
        List<Note> findings = new ArrayList<>();
        List<Table> schedules = new ArrayList<>();
        List<String> workings = workings(result, terms);
        for (Finding finding : result.findings()) {
            Table schedule = RuleTables.of(finding);
            if (schedule != null) {
                schedules.add(schedule);
            } else if (finding instanceof StockFinding.Bounds || finding instanceof StockFinding.Unit) {
                workings.add(finding.sentence());
            } else if (!(finding instanceof StockFinding.SimpleRule) || result.advice() == null) {
                findings.add(new Note(Measures.label(Findings.name(finding.getClass())) + ":", finding.sentence()));
            }
        }
        boolean isCharted = result.approximation() == null;
        return new AnswerSections(
                Decision.of(result, isCharted ? sketch : null, terms, money),
                findings,
                result.advice() == null ? List.of() : RuleTables.of(result.advice()),
                !isCharted
                        ? ""
                        : Compared.costsMore(result) || Limits.randomises(result)
                                ? "The optimum in each state"
                                : "What to do in each state",
                Limits.of(result, terms, money),
                WhatIfSection.of(result, inputs, terms, money),
                ForecastSection.of(result, terms),
                SimulationSection.of(result, terms, money),
                schedules,
                runs(result, sketch.stages() != null),
                sketch.top().isEmpty() || sketch.grid() != null ? null : Branch.of(sketch),
                behaviour(terms, new MeasureTables(result, terms, money).tables()),
                inputs.tables(job.model()),
                Objects.requireNonNullElse(result.assumptions(), List.of()),
                workings,
                terms.valuesMeaning()
                        + (result.constraints() == null ? "" : " Each limited measure is counted at its price."));
    }

    boolean isCharted() {
        return !policyTitle.isEmpty();
    }

    boolean hasAssumptions() {
        return !assumptions.isEmpty();
    }

    /** The optimum sets the decimals, unless it is nil beside today's figure. */
    private static Money money(Result result, Terms terms) {
        double optimum = Math.abs(Terms.figure(result.gain(), result.value()));
        Result.Baseline baseline = result.baseline();
        double today = baseline == null || baseline.error() != null
                ? 0
                : Math.abs(Terms.figure(baseline.gain(), baseline.value()));
        return Money.around(optimum > 1e-9 * today ? optimum : today, terms);
    }

    private static List<Runs> runs(Result result, boolean hasStages) {
        List<Runs> tables = new ArrayList<>();
        List<Result.Run> advised = result.advice() == null ? null : PolicyWords.runs(result.advice());
        if (advised != null && !advised.equals(result.policy())) {
            tables.add(new Runs("advice-runs", "The advice as a table", advised.size() <= MOST_OPEN_RUNS, advised));
        }
        List<Result.Run> best = result.policy();
        if (best != null) {
            String title = !hasStages ? "The policy as a table" : "The policy at the start, as a table";
            tables.add(new Runs("runs", title, result.sentence() == null && best.size() <= MOST_OPEN_RUNS, best));
        }
        Result.Baseline baseline = result.baseline();
        List<Result.Run> today = baseline == null ? null : baseline.policy();
        if (baseline != null
                && today != null
                && PolicyWords.of(baseline.sentence(), today).isEmpty()) {
            tables.add(new Runs("baseline-runs", "Today's rule as a table", today.size() <= MOST_OPEN_RUNS, today));
        }
        return tables;
    }

    private static Behaviour behaviour(Terms terms, List<Table> tables) {
        String longRun = "How it behaves in the long run";
        String start = "Where the start matters, it is state " + terms.reference() + ".";
        return switch (terms.kind()) {
            case AVERAGE -> new Behaviour(longRun, start, tables);
            case DISCOUNTED -> new Behaviour(longRun, "Not discounted. " + start, tables);
            case TOTAL ->
                new Behaviour("Where it ends up", "Long-run averages from state " + terms.reference() + ".", tables);
            case FINITE ->
                new Behaviour(
                        "How it behaves over the horizon",
                        "Averages from state " + terms.reference() + ", not discounted.",
                        tables);
        };
    }

    private static List<String> workings(Result result, Terms terms) {
        Result.Certificate certificate = result.certificate();
        if (certificate == null) {
            return new ArrayList<>(List.of("The method was "
                    + Objects.requireNonNull(result.approximation()).method()
                    + ". The lower bound comes from a simpler problem that was solved exactly."));
        }
        String lower = Format.given(terms.isProfit() ? -certificate.upperBound() : certificate.lowerBound());
        String upper = Format.given(terms.isProfit() ? -certificate.lowerBound() : certificate.upperBound());
        List<String> paragraphs = new ArrayList<>();
        paragraphs.add("A check of every action in every state, apart from the solver, puts the "
                + (terms.isCost() ? "least" : "greatest") + " possible " + terms.objective()
                + (result.constraints() == null ? "" : " within the limits")
                + (lower.equals(upper)
                        ? " at " + lower + ", to ten digits."
                        : " between " + lower + " and " + upper + "."));
        paragraphs.add("The largest relative error in the optimality equations is "
                + Format.number(certificate.relativeResidual(), 2) + ", where "
                + Format.number(certificate.tolerance(), 2) + " is allowed. The " + result.method() + " method took "
                + Words.count(result.iterations(), "pass", "passes") + " and " + Format.seconds(result.solveSeconds())
                + "." + (terms.isProfit() ? " It counts a profit as a negative cost, as do the charts below." : ""));
        return paragraphs;
    }
}
