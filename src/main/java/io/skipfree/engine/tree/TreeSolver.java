package io.skipfree.engine.tree;

import io.skipfree.engine.Certificate;
import io.skipfree.engine.Iteration;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SolveOptions;
import io.skipfree.engine.certificate.Certifier;
import io.skipfree.engine.support.Progress;
import io.skipfree.engine.support.Tolerances;
import io.skipfree.engine.support.Verdicts;
import io.skipfree.model.Criterion;
import io.skipfree.model.Layout;
import io.skipfree.model.Model;
import io.skipfree.model.Objective;
import org.jspecify.annotations.Nullable;

/**
 * Finds an optimal policy, and returns it only with a certificate that holds.
 *
 * <p>Under the average criterion {@link GainSearch} runs Collins's iteration, and where the root is visited often its
 * last pass is the answer. Otherwise, and under discounting, {@link PolicyIteration} follows, and gets a new start
 * whenever it is slow. Time per pass and memory are linear in the model.
 */
public final class TreeSolver {
    /** Policy iteration that takes this many passes gets a new start. */
    private static final int PASSES_BEFORE_RESTART = 10;

    private static final int MOST_GAIN_STEPS = 100;
    private static final int MOST_PASSES = 1000;

    private final Equations equations;
    private final Monitor monitor;
    private final Progress progress;
    private final Sweeper sweeper;
    private final Eliminator eliminator;
    private final Evaluator evaluator;
    private final boolean hasInitialPolicy;
    private final PolicyIteration iteration;

    private TreeSolver(
            Equations equations, Certifier certifier, SolveOptions options, Progress progress, Monitor monitor) {
        this.equations = equations;
        this.monitor = monitor;
        this.progress = progress;
        Layout.CostRange costs = equations.layout().costs();
        progress.startWithin(equations.worthOfConstant(costs.least()), equations.worthOfConstant(costs.greatest()));
        sweeper = new Sweeper(equations.layout(), options.spareThreads(), monitor);
        int[] initial = options.initialPolicy();
        hasInitialPolicy = initial != null;
        int[] choice = initial == null ? new int[equations.layout().nodes()] : equations.choiceOf(initial);
        eliminator = new Eliminator(equations, sweeper, options.rootRule(), choice);
        evaluator = new Evaluator(equations, sweeper, monitor, eliminator, progress);
        iteration = new PolicyIteration(equations, sweeper, eliminator, evaluator, certifier, progress);
    }

    /**
     * Solves the model.
     *
     * @throws NoAnswerException if there is no single answer, or none could be certified
     */
    public static Solution solve(
            Model model, Criterion criterion, SolveOptions options, Progress progress, Monitor monitor) {
        Equations equations = Equations.of(model, criterion);
        Certifier certifier = new Certifier(model, criterion, options.spareThreads(), monitor);
        TreeSolver solver = new TreeSolver(equations, certifier, options, progress, monitor);
        return solver.solution(equations.isDiscounted() ? solver.solveDiscounted() : solver.solveAverage());
    }

    private Certificate solveAverage() {
        GainSearch search = new GainSearch(equations, eliminator, progress);
        if (hasInitialPolicy) {
            ClosedClasses classes = new ClosedClasses(equations.layout(), eliminator.choice(), 0, monitor);
            int best = classes.bestReachable();
            search.startFrom(classes.top(best), classes.gain(best));
            progress.achieved(classes.gain(best), Tolerances.ACCUMULATED_BOUND * Math.abs(classes.gain(best)));
            progress.passed(Iteration.Step.EVALUATE, 0, Double.NaN);
        }
        Certificate certificate = hasInitialPolicy ? null : certifyFirstGuess(search);
        if (certificate != null) {
            return certificate;
        }
        GainSearch.Result start = search.runBriefly();
        if (!start.isSettled()) {
            certificate = attempt(start, PASSES_BEFORE_RESTART);
            start = certificate == null ? search.runToTheEnd(MOST_GAIN_STEPS) : start;
        }
        if (certificate == null) {
            certificate = attempt(start, 6 * PASSES_BEFORE_RESTART);
        }
        if (certificate == null) {
            evaluator.breakTies();
            evaluator.anchorIn(start);
            certificate = iteration.run(false, MOST_PASSES);
        }
        if (certificate == null) {
            throw Verdicts.unsettled(progress.passes());
        }
        return certificate;
    }

    private @Nullable Certificate certifyFirstGuess(GainSearch search) {
        PassReport report = search.tryFirstGuess();
        if (report == null) {
            return null;
        }
        evaluator.acceptAtRoot(report);
        return iteration.certify();
    }

    /** Returns null where a better start may yet succeed, as it may after an overflow on the way. */
    private @Nullable Certificate attempt(GainSearch.Result start, int passes) {
        try {
            return iteration.run(evaluator.startFrom(start), passes);
        } catch (NoAnswerException verdict) {
            if (start.isSettled() && verdict.reason() == NoAnswerException.Reason.GAIN_DEPENDS_ON_START) {
                throw verdict;
            }
            return null;
        }
    }

    /** Every step improves the values, so a long solve is let run for about a pass a state before it counts as stuck. */
    private Certificate solveDiscounted() {
        Restarts starts = new Restarts(equations, eliminator, evaluator);
        if (hasInitialPolicy) {
            evaluator.evaluate();
        } else {
            starts.headForRoot();
        }
        Certificate certificate = settle(starts, false);
        return evaluator.recoverCancelledDigits() ? settle(starts, true) : certificate;
    }

    private Certificate settle(Restarts starts, boolean startsSolved) {
        Certificate certificate = iteration.run(startsSolved, PASSES_BEFORE_RESTART);
        while (certificate == null) {
            if (progress.passes() > MOST_PASSES + equations.layout().nodes()) {
                throw Verdicts.unsettled(progress.passes());
            }
            starts.explore();
            certificate = iteration.run(false, PASSES_BEFORE_RESTART);
        }
        return certificate;
    }

    private Solution solution(Certificate onCost) {
        Layout layout = equations.layout();
        int[] policy = new int[layout.nodes()];
        sweeper.down((from, to) -> equations.writePolicy(eliminator.choice(), from, to, policy));
        double[] values = evaluator.values().byState(equations, sweeper);
        for (int state = 0; state < values.length; state++) {
            if (!Double.isFinite(values[state])) {
                throw equations.overflow(layout.nodeOf()[state]);
            }
        }
        Objective objective = equations.model().objective();
        Double gain = equations.isDiscounted() ? null : objective.signed(evaluator.gain());
        return new Solution(policy, values, gain, onCost.signed(objective), progress.passes(), progress.seconds());
    }
}
