package io.skipfree.api.report;

import static java.util.Objects.requireNonNull;

import io.skipfree.jobs.Problem;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.Sketch;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * The head of an answer: what to do, and what it is worth.
 *
 * @param notes today's rule, and what qualifies the sentence or the figures
 */
record Decision(String sentence, List<Figure> figures, List<Note> notes, String assurance) {
    private static final int LONG_SENTENCE = 160;

    /** A headline number. The remark may be "". */
    record Figure(String id, String label, String figure, String remark) {}

    /** A paragraph that opens with a few bold words. */
    record Note(String lead, String text) {}

    static Decision of(Result result, Sketch sketch, Terms terms, Money money) {
        double optimum = terms.shown(Terms.figure(result.gain(), result.value()));
        List<Figure> figures = new ArrayList<>();
        List<Note> notes = new ArrayList<>();
        figures.add(
                new Figure("optimum", Words.capitalised(terms.objective()), money.of(optimum), "with the best rule"));
        Result.Baseline baseline = result.baseline();
        if (baseline != null) {
            String rule = PolicyWords.of(baseline.sentence(), baseline.policy());
            if (!rule.isEmpty()) {
                notes.add(new Note("Today's rule:", rule));
            }
            Problem fault = baseline.error();
            if (fault != null) {
                notes.add(new Note("Today's rule has no single figure to compare.", fault.detail()));
            } else {
                double today = terms.shown(Terms.figure(baseline.gain(), baseline.value()));
                figures.add(new Figure("baseline", "Today", money.of(today), "with today's rule"));
                figures.add(saving(requireNonNull(baseline.saving()), optimum, today, terms, money));
            }
        }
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
        String sentence = PolicyWords.of(result.sentence(), result.policy());
        if (sketch.stages() != null && result.sentence() == null) {
            sentence = sentence.isEmpty() ? "Follow the map of actions over time." : "At the start: " + sentence;
        }
        return new Decision(
                sentence.isEmpty() ? PolicyWords.outline(sketch, terms) : sentence,
                figures,
                notes,
                (result.constraints() == null ? "No rule" : "No rule within the limits")
                        + " does better on these inputs, as a separate check confirms. Figures are rounded.");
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

    /** Only a rule that breaks a limit can beat the optimum. */
    private static Figure saving(double saving, double optimum, double today, Terms terms, Money money) {
        if (saving < 0) {
            String label = terms.isCost() ? "Extra cost" : "Given up";
            return new Figure("sacrifice", label, money.of(-saving), "to meet the limits");
        }
        String remark = "";
        if (saving == 0) {
            remark = "today's rule is as good";
        } else if (Math.signum(optimum) * Math.signum(today) > 0) {
            // A share of a figure that is zero, or on the other side of zero, would mislead.
            String change = today < 0 ? " better" : terms.isCost() ? " less" : " more";
            remark = Format.fixed(100 * saving / Math.abs(today), 1) + "%" + change + " than today";
        }
        return new Figure("saving", terms.isCost() ? "Saving" : "Improvement", money.of(saving), remark);
    }
}
