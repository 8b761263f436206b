package io.skipfree.analysis;

import io.skipfree.analysis.limits.LimitedOptimum;
import io.skipfree.analysis.policy.Baselines;
import io.skipfree.analysis.policy.Bench;
import io.skipfree.analysis.policy.Optimum;
import io.skipfree.analysis.whatif.WhatIf;
import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.SolveOptions;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.Variation;
import io.skipfree.model.Words;
import io.skipfree.templates.Review;
import io.skipfree.templates.Template;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;

/** The one entry to this package. */
public final class Analysis {
    private final Question question;
    private final Bench bench;
    private final List<String> warnings = new ArrayList<>();
    private boolean isSplit;

    private Analysis(Question question, Bench bench) {
        this.question = question;
        this.bench = bench;
    }

    /**
     * Answers the question. Limits and what-if borrow their memory from the options' {@code spareMemory}.
     *
     * @throws NoAnswerException if there is no certified optimum, or a template's own bound binds at it
     */
    public static Conclusion of(Question question, Engine engine, SolveOptions options, Monitor monitor) {
        Analysis analysis = new Analysis(question, new Bench(engine, options, monitor));
        return analysis.withComparisons(analysis.optimum());
    }

    /** An upper estimate of the peak heap, beyond the model and what {@code spareMemory} lends. */
    public static double bytesToAnswer(Engine engine, ModelSize size, Criterion criterion) {
        return Optimum.bytes(engine, size, criterion);
    }

    /** What it returns holds nothing by action, which leaves that room to the baseline. */
    private Conclusion optimum() {
        Optimum optimum =
                question.limits().isEmpty() ? Optimum.of(question, bench) : LimitedOptimum.of(question, bench);
        Review review = optimum.review(question, bench);
        Optimum.Limited limited = optimum.limited();
        if (limited != null) {
            warnings.addAll(limited.warnings());
            isSplit = limited.isSplit();
        }
        double[] gains = optimum.solution().gains();
        if (gains != null) {
            warnings.add(dependsOnStart(question.model(), gains));
        }
        warnings.addAll(review.warnings());
        Template template = question.template();
        return new Conclusion(
                optimum.solution(),
                optimum.probabilities(),
                limited == null ? new TreeMap<>() : limited.mixes(),
                optimum.profile(),
                template == null ? null : template.assumptions(),
                warnings,
                review.details(),
                null,
                limited == null ? List.of() : limited.limits(),
                limited == null ? null : limited.plain(),
                null);
    }

    private Conclusion withComparisons(Conclusion own) {
        int[] baseline = question.baseline();
        Conclusion.Comparison comparison = null;
        if (baseline != null) {
            boolean isOptimal = own.mixes().isEmpty()
                    && !isSplit
                    && Optimum.policies(own.solution()).stream().allMatch(policy -> Arrays.equals(policy, baseline));
            comparison =
                    Baselines.compare(question, baseline, own.optimum().objective(), isOptimal, bench, warnings::add);
        }
        Variation variation = question.variation();
        Sensitivity vary =
                variation == null ? null : WhatIf.of(question, variation, own, isSplit, bench, warnings::add);
        return new Conclusion(
                own.solution(),
                own.probabilities(),
                own.mixes(),
                own.optimum(),
                own.assumptions(),
                List.copyOf(warnings),
                own.details(),
                comparison,
                own.limits(),
                own.plain(),
                vary);
    }

    private static String dependsOnStart(Model model, double[] gains) {
        DoubleSummaryStatistics range = Arrays.stream(gains).summaryStatistics();
        return "The best long-run average depends on the starting state, and ranges from "
                + Words.number(range.getMin()) + " to " + Words.number(range.getMax())
                + ". The result's gain, probabilities and measures are those from state "
                + Words.quote(model.stateNames().name(model.referenceState()))
                + ", and each state's row has its own gain.";
    }
}
