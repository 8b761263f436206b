package io.skipfree.analysis;

import io.skipfree.analysis.advice.Recommendation;
import io.skipfree.analysis.policy.Baselines;
import io.skipfree.analysis.policy.Optimum;
import io.skipfree.analysis.policy.SolveContext;
import io.skipfree.analysis.replay.Replay;
import io.skipfree.analysis.replay.Replayer;
import io.skipfree.analysis.simulation.SimulationResult;
import io.skipfree.analysis.simulation.Simulator;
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
import io.skipfree.model.simulation.SimulationRequest;
import io.skipfree.templates.Review;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The one entry to this package. */
public final class Analysis {
    private final Question question;
    private final SolveContext context;
    private final List<String> warnings = new ArrayList<>();
    private boolean isSplit;
    private boolean isBaselineOptimal;
    private @Nullable Advice assessedBaseline;

    private Analysis(Question question, SolveContext context) {
        this.question = question;
        this.context = context;
    }

    /**
     * Answers the question. Limits and what-if borrow their memory from the options' {@code spareMemory}.
     *
     * @throws NoAnswerException if there is no certified optimum, or a template's own bound binds at it
     */
    public static Conclusion of(Question question, Engine engine, SolveOptions options, Monitor monitor) {
        Analysis analysis = new Analysis(question, new SolveContext(engine, options, monitor));
        return analysis.withComparisons(analysis.optimum());
    }

    /** An upper estimate of the peak heap, beyond the model and what {@code spareMemory} lends. */
    public static double bytesToAnswer(Engine engine, ModelSize size, Criterion criterion) {
        return Optimum.bytes(engine, size, criterion);
    }

    /** What it returns holds nothing by action, which leaves that room to the baseline. */
    private Conclusion optimum() {
        Recommendation found = Recommendation.to(question, context);
        Optimum optimum = found.optimum();
        Review review = found.review();
        boolean isExact = found.guidance().approximation() == null;
        Optimum.Limited limited = isExact ? optimum.limited() : null;
        isSplit = limited != null && limited.isSplit();
        isBaselineOptimal = question.baseline() != null && optimum.isAttainedBy(question.baseline());
        assessedBaseline = found.baseline();
        warnings.addAll(found.warnings());
        double[] gains = optimum.solution().gains();
        if (gains != null && isExact) {
            warnings.add(dependsOnStart(question.model(), gains));
        }
        warnings.addAll(review.warnings());
        Template template = question.template();
        return new Conclusion(
                optimum.solution(),
                optimum.probabilities(),
                limited == null ? new TreeMap<>() : limited.mixes(),
                found.profile(),
                template == null ? null : template.assumptions(),
                warnings,
                review.details(),
                null,
                limited != null ? limited.limits() : unpriced(found.profile()),
                limited == null ? null : limited.plain(),
                null,
                found.guidance(),
                null,
                null);
    }

    /** An approximate answer has its advice's value of each limited measure, and no prices. */
    private List<Conclusion.PricedLimit> unpriced(Profile advice) {
        return question.limits().stream()
                .map(limit -> new Conclusion.PricedLimit(limit, Recommendation.valueOf(limit, advice.measures()), 0))
                .toList();
    }

    private Conclusion withComparisons(Conclusion own) {
        Conclusion.Comparison comparison = comparison(own);
        Variation variation = question.variation();
        Sensitivity vary =
                variation == null ? null : WhatIf.of(question, variation, own, isSplit, context, warnings::add);
        Replay replay = Replayer.of(question, context, warnings::add);
        SimulationRequest asked = question.options().simulation();
        SimulationResult simulation = asked == null
                ? null
                : Simulator.of(
                        question, own, comparison, asked, context, context.monitor()::secondsLeft, warnings::add);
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
                vary,
                own.guidance(),
                replay,
                simulation);
    }

    private Conclusion.@Nullable Comparison comparison(Conclusion own) {
        double objective = own.optimum().objective();
        if (assessedBaseline != null) {
            return new Conclusion.Comparison(
                    Recommendation.profile(question.model(), assessedBaseline),
                    Baselines.saving(question.model(), assessedBaseline.objective(), objective),
                    null);
        }
        int[] baseline = question.baseline();
        return baseline == null
                ? null
                : Baselines.compare(question, baseline, objective, isBaselineOptimal, context, warnings::add);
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
