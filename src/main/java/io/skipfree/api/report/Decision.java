package io.skipfree.api.report;

import static java.util.Objects.requireNonNull;

import io.skipfree.jobs.Problem;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.Sketch;
import io.skipfree.jobs.result.ErrorBounds;
import io.skipfree.jobs.result.ResultAdvice;
import io.skipfree.model.Words;
import io.skipfree.templates.finding.DemandFinding;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The head of an answer: what to do, and what it is worth.
 *
 * @param notes today's rule, and what qualifies the sentence or the figures
 */
record Decision(String sentence, List<Figure> figures, List<Note> notes, String assurance) {
    private static final int LONG_SENTENCE = 160;
    private static final String NO_RULE =
            "This answer has no short rule that meets every limit without choosing at random.";

    /** A headline number. The remark may be "". */
    record Figure(String id, String label, String figure, String remark) {}

    /** A paragraph that opens with a few bold words. */
    record Note(String lead, String text) {}

    static Decision of(Result result, @Nullable Sketch sketch, Terms terms, Money money) {
        ResultAdvice advice = result.advice();
        ErrorBounds inexact = result.approximation();
        double optimum = terms.shown(Terms.figure(result.gain(), result.value()));
        double followed = advice == null ? optimum : terms.shown(Terms.figure(advice.gain(), advice.value()));
        boolean costsMore = Compared.costsMore(result);
        boolean hasNoRule = advice == null && Limits.randomises(result);
        String label = Words.capitalised(terms.objective());
        List<Figure> figures = new ArrayList<>();
        List<Note> notes = new ArrayList<>();
        if (inexact != null) {
            figures.add(new Figure(
                    "advice", label, money.of(followed), "with this rule, simulated: ± " + money.of(inexact.margin())));
        } else {
            figures.add(new Figure(
                    costsMore ? "advice" : "optimum",
                    label,
                    money.of(followed),
                    costsMore ? "with this rule" : hasNoRule ? "at best, choosing at random" : "with the best rule"));
        }
        compareToday(result, followed, terms, money, figures, notes);
        if (inexact != null) {
            figures.add(new Figure(
                    "bound",
                    "No rule is below",
                    money.of(inexact.lowerBound()),
                    "a proved bound, which the best rule may be well above"));
        } else if (costsMore) {
            figures.add(new Figure(
                    "optimum", "The optimum", money.of(optimum), gap(followed, optimum, terms) + ", certified"));
        }
        if (sketch != null && (costsMore || hasNoRule)) {
            notes.add(new Note(
                    Limits.randomises(result) ? "The optimum chooses at random." : "The optimum is harder to follow.",
                    "It is charted below, as the proof of how much any rule could still gain."));
        }
        if (sketch != null) {
            qualify(sketch, terms, money, notes);
        }
        return new Decision(
                hasNoRule ? NO_RULE : sentence(result, sketch, terms), figures, notes, assurance(result, costsMore));
    }

    private static void compareToday(
            Result result, double followed, Terms terms, Money money, List<Figure> figures, List<Note> notes) {
        Result.Baseline baseline = result.baseline();
        if (baseline == null) {
            return;
        }
        String rule = PolicyWords.of(baseline.sentence(), baseline.policy());
        if (!rule.isEmpty()) {
            notes.add(new Note("Today's rule:", rule));
        }
        Problem fault = baseline.error();
        if (fault != null) {
            notes.add(new Note("Today's rule has no single figure to compare.", fault.detail()));
            return;
        }
        double today = terms.shown(Terms.figure(baseline.gain(), baseline.value()));
        figures.add(new Figure("baseline", "Today", money.of(today), "with today's rule"));
        ResultAdvice advice = result.advice();
        if (advice != null || !Limits.randomises(result)) {
            double saving = requireNonNull(advice == null ? baseline.saving() : advice.saving());
            // A forecast is for the next periods, which may be the year's peak.
            boolean lastsAYear = result.findings().stream().noneMatch(DemandFinding.Forecast.class::isInstance);
            String yearly = lastsAYear ? TimeWords.yearly(Math.abs(saving), terms) : "";
            figures.add(saving(saving, yearly, followed, today, Limits.areBrokenToday(result), terms, money));
        }
    }

    private static void qualify(Sketch sketch, Terms terms, Money money, List<Note> notes) {
        double[] gains = sketch.gainRange();
        if (gains != null) {
            notes.add(new Note(
                    "The average depends on the start.",
                    "The figures are from state " + terms.reference() + ". Over all starting states, the best "
                            + terms.objective() + " runs from " + money.of(terms.shown(gains[terms.isProfit() ? 1 : 0]))
                            + " to " + money.of(terms.shown(gains[terms.isProfit() ? 0 : 1])) + "."));
        }
        if (sketch.stages() != null) {
            notes.add(new Note("The best action can change as the end nears.", "The map below shows it over time."));
        }
    }

    private static String sentence(Result result, @Nullable Sketch sketch, Terms terms) {
        ResultAdvice advice = result.advice();
        if (advice != null) {
            String listed = terms.template() == null ? PolicyWords.of(null, PolicyWords.runs(advice)) : "";
            return listed.isEmpty() ? advice.sentence() : listed;
        }
        String sentence = PolicyWords.of(result.sentence(), result.policy());
        if (requireNonNull(sketch).stages() != null && result.sentence() == null) {
            return sentence.isEmpty() ? "Follow the map of actions over time." : "At the start: " + sentence;
        }
        return sentence.isEmpty() ? PolicyWords.outline(sketch, terms) : sentence;
    }

    private static String gap(double followed, double optimum, Terms terms) {
        String better = terms.isCost() ? " less" : " more";
        return Math.signum(followed) * Math.signum(optimum) > 0
                ? Format.percent(Math.abs((followed - optimum) / followed)) + better
                : "somewhat" + better;
    }

    private static String assurance(Result result, boolean costsMore) {
        if (result.approximation() != null) {
            return "This answer is not certified, as no exact model fits. The rule was tuned by simulation, and its figures come from fresh draws, with a 95% margin.";
        }
        return (result.constraints() == null ? "No rule" : "No rule within the limits") + " does better "
                + (costsMore ? "than the optimum " : "") + "on these inputs, as a separate check confirms. "
                + (costsMore ? "This rule's own figures are exact too, and rounded here." : "Figures are rounded.");
    }

    /** Of several long sentences, only the first stands out. */
    String opening() {
        int end = sentence.indexOf(". ");
        return sentence.length() > LONG_SENTENCE && end > 0 ? sentence.substring(0, end + 1) : sentence;
    }

    String rest() {
        return sentence.substring(opening().length());
    }

    boolean isLong() {
        return sentence.length() > LONG_SENTENCE;
    }

    /** Today's rule can beat the advice if it breaks a limit, or is closer to the optimum than a short rule can be. */
    private static Figure saving(
            double saving,
            String yearly,
            double followed,
            double today,
            boolean breaksLimit,
            Terms terms,
            Money money) {
        if (saving < 0) {
            String label = terms.isCost() ? "Extra cost" : "Given up";
            return new Figure(
                    "sacrifice",
                    label,
                    money.of(-saving),
                    breaksLimit ? "to meet the limits" + yearly : "so keep today's rule");
        }
        String remark = "";
        if (saving == 0) {
            remark = "today's rule is as good";
        } else if (Math.signum(followed) * Math.signum(today) > 0) {
            // A share of a figure that is zero, or on the other side of zero, would mislead.
            String change = today < 0 ? " better" : terms.isCost() ? " less" : " more";
            remark = Format.fixed(100 * saving / Math.abs(today), 1) + "%" + change + " than today";
        }
        return new Figure(
                "saving",
                terms.isCost() ? "Saving" : "Improvement",
                money.of(saving),
                (remark + yearly).replaceFirst("^, ", ""));
    }
}
