package io.skipfree.jobs.work;

import io.skipfree.analysis.Analysis;
import io.skipfree.analysis.Conclusion;
import io.skipfree.analysis.Question;
import io.skipfree.engine.Certificate;
import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.SolveOptions;
import io.skipfree.engine.SpareMemory;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.result.SketchMaker;
import io.skipfree.jobs.store.Answer;
import org.springframework.stereotype.Component;

/** Puts a request to the analysis, and keeps what is stored and served of its conclusion. */
@Component
public final class Answers {

    private final Engine engine;
    private final Cores cores;
    private final SketchMaker sketches = SketchMaker.provided();

    Answers(Engine engine, Cores cores) {
        this.engine = engine;
        this.cores = cores;
    }

    /** The rows are not encoded, nor the sketch drawn, until they are stored, so a batch's case pays for neither. */
    public Answer answer(SolveRequest request, SpareMemory memory, Monitor monitor) {
        Conclusion conclusion = conclude(request, memory, monitor);
        return Answer.of(
                Results.of(conclusion, request),
                request,
                conclusion,
                request.analysisOptions().actionValues(),
                () -> sketches.of(
                        request.model(), request.template(), conclusion.solution(), conclusion.probabilities()));
    }

    private Conclusion conclude(SolveRequest request, SpareMemory memory, Monitor monitor) {
        Conclusion conclusion = Analysis.of(
                new Question(
                        request.model(),
                        request.template(),
                        request.criterion(),
                        request.baseline(),
                        request.limits(),
                        request.variation(),
                        request.analysisOptions()),
                engine,
                new SolveOptions(request.rootRule(), request.initialPolicy(), cores, request.method(), memory),
                monitor);
        Certificate certificate = conclusion.solution().certificate();
        if (!certificate.holds()) {
            throw new IllegalStateException(
                    "The solver returned an answer that its certificate rejects: " + certificate);
        }
        return conclusion;
    }
}
