package io.skipfree.analysis.simulation;

import io.skipfree.analysis.Conclusion;
import io.skipfree.analysis.Question;
import io.skipfree.analysis.policy.SolveContext;
import io.skipfree.analysis.simulation.Contenders.Role;
import io.skipfree.analysis.simulation.SimulationResult.Followed;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import io.skipfree.model.simulation.SimulationRequest;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.simulation.Estimate;
import io.skipfree.templates.simulation.Experiment;
import io.skipfree.templates.simulation.JobSimulator;
import io.skipfree.templates.simulation.Replications;
import io.skipfree.templates.simulation.SimulationEffort;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The one entry to this package. */
public final class Simulator {

    /** The margin to reach, as a share of the figure. */
    private static final double PRECISION = 0.01;

    /** Of the work for a value, what the long run behind its measures may take. */
    private static final double WORK_FOR_MEASURES = 0.1;

    private static final String PURPOSE = "The simulation";

    private final Question question;
    private final Conclusion conclusion;
    private final SimulationRequest request;
    private final SolveContext context;
    private final DoubleSupplier secondsLeft;
    private final Set<String> warnings = new LinkedHashSet<>();

    private Simulator(
            Question question,
            Conclusion conclusion,
            SimulationRequest request,
            SolveContext context,
            DoubleSupplier secondsLeft) {
        this.question = question;
        this.conclusion = conclusion;
        this.request = request;
        this.context = context;
        this.secondsLeft = secondsLeft;
    }

    /**
     * Simulates a question that has been answered, or returns null after a warning that says why it could not.
     *
     * @param baseline as it was compared with the optimum. It is left out if it has no figure
     * @param secondsLeft of the job's time limit. The simulation stops sooner rather than lose the answer to it
     */
    public static @Nullable SimulationResult of(
            Question question,
            Conclusion conclusion,
            Conclusion.@Nullable Comparison baseline,
            SimulationRequest request,
            SolveContext context,
            DoubleSupplier secondsLeft,
            Consumer<String> warnings) {
        Simulator simulator = new Simulator(question, conclusion, request, context.quiet(), secondsLeft);
        try {
            return simulator.run(baseline != null && baseline.error() == null);
        } catch (NoAnswerException | RefusedException failed) {
            return simulator.none(String.valueOf(failed.getMessage()));
        } finally {
            simulator.warnings.forEach(warnings);
        }
    }

    private @Nullable SimulationResult none(String why) {
        warnings.add("The result has no simulation. " + why);
        return null;
    }

    private @Nullable SimulationResult run(boolean hasBaseline) {
        if (conclusion.guidance().approximation() != null && !(question.template() instanceof JobSimulator)) {
            return none("Its own figures are simulated already, and \"approximation\" has their margin.");
        }
        Model model = question.model();
        double[] log = request.arrivals();
        SolveContext holding = context.holding(
                Double.BYTES * (2.0 * model.actions() + model.listing().rows() + (log == null ? 0 : log.length)),
                PURPOSE);
        Contenders contenders = new Contenders(question, conclusion, hasBaseline, request, holding, warnings::add);
        Map<Role, Experiment> forFigures = contenders.under(question.criterion());
        Map<Role, Experiment> forMeasures = switch (question.criterion().kind()) {
            case AVERAGE, FINITE -> forFigures;
            case DISCOUNTED, TOTAL -> contenders.under(new Criterion.Average());
        };
        holding.holding(Replications.bytes(List.copyOf(forMeasures.values())), PURPOSE);
        Replications.Estimates measured = forMeasures == forFigures ? null : replicate(forMeasures, WORK_FOR_MEASURES);
        Replications.Estimates found = replicate(forFigures, 1);
        if (found.each().isEmpty()) {
            return none(
                    found.end() == Replications.End.TIME_LIMIT
                            ? "Too little was left of the time limit. Raise options.timeLimitSeconds."
                            : "One run of this model takes more steps than a simulation may.");
        }
        return result(forFigures, found, forMeasures, measured == null ? found : measured);
    }

    private Replications.Estimates replicate(Map<Role, Experiment> experiments, double shareOfWork) {
        return new Replications(PRECISION, shareOfWork, context::checkpoint, secondsLeft)
                .run(List.copyOf(experiments.values()), request.seed());
    }

    private SimulationResult result(
            Map<Role, Experiment> forFigures,
            Replications.Estimates found,
            Map<Role, Experiment> forMeasures,
            Replications.Estimates measured) {
        List<Role> roles = List.copyOf(forFigures.keySet());
        Estimate baseline = roles.contains(Role.BASELINE) ? found.each().get(roles.indexOf(Role.BASELINE)) : null;
        Map<Role, Followed> followed = new EnumMap<>(Role.class);
        forMeasures.forEach((role, experiment) -> followed.put(
                role,
                followed(
                        role,
                        found.each().get(roles.indexOf(role)),
                        role == Role.ADVICE ? baseline : null,
                        experiment,
                        measured.each().isEmpty() ? null : measured.each().get(roles.indexOf(role)))));
        Followed first = Objects.requireNonNull(followed.get(roles.get(0)));
        if (request.differsFromModel()) {
            checkPromises(followed, forFigures);
        }
        String stopped = stoppedSooner(found);
        if (stopped != null) {
            warnings.add(stopped);
        }
        return new SimulationResult(
                request.seed(),
                Promises.world(request),
                first.gain(),
                first.value(),
                first.margin(),
                first.measures(),
                first.measureMargins(),
                first.waitPercentiles(),
                first.path(),
                followed.get(Role.ADVICE),
                followed.get(Role.BASELINE),
                found.events(),
                stopped);
    }

    private Followed followed(
            Role role,
            Estimate estimate,
            @Nullable Estimate baseline,
            Experiment experiment,
            @Nullable Estimate measured) {
        Experiment.Observation seen = measured == null
                ? new Experiment.Observation(Map.of(), null, null, List.of())
                : experiment.observe(measured);
        seen.warnings().forEach(warning -> warnings.add("Under the " + Words.label(role) + ", " + warning));
        boolean isGain = question.criterion().kind() == Criterion.Kind.AVERAGE;
        return new Followed(
                isGain ? estimate.figure() : null,
                isGain ? null : estimate.figure(),
                estimate.margin(),
                baseline == null
                        ? null
                        : question.model().objective().signed(baseline.figure() - estimate.figure()) + 0.0,
                baseline == null ? null : estimate.marginOfDifference(baseline),
                seen.measures(),
                seen.margins(),
                seen.waitPercentiles(),
                experiment.path(request.seed(), new SimulationEffort(context::checkpoint, Double.POSITIVE_INFINITY)));
    }

    private void checkPromises(Map<Role, Followed> followed, Map<Role, Experiment> experiments) {
        Advice advice = conclusion.guidance().advice();
        Followed advised = followed.get(Role.ADVICE);
        if (advice != null && advised != null) {
            warnings.addAll(Promises.broken("the advice", advice.objective(), advised, question.limits()));
        }
        Followed optimum = followed.get(Role.OPTIMUM);
        if (optimum != null && experiments.get(Role.OPTIMUM) != experiments.get(Role.ADVICE)) {
            warnings.addAll(
                    Promises.broken("the optimum", conclusion.optimum().objective(), optimum, question.limits()));
        }
    }

    private static @Nullable String stoppedSooner(Replications.Estimates found) {
        boolean isWide = found.each().stream().anyMatch(each -> each.margin() > PRECISION * Math.abs(each.figure()));
        boolean isDoubtful = found.each().stream().anyMatch(each -> each.doubt() > each.margin() / 2);
        if (found.end() == Replications.End.PRECISE || (!isWide && found.end() == Replications.End.WORK_LIMIT)) {
            return null;
        }
        return "The simulation stopped sooner than a margin of 1% needs, after " + Words.count((double) found.events())
                + " events, "
                + (found.end() == Replications.End.TIME_LIMIT
                        ? "to keep within the time limit. The same seed may then give other figures."
                        : "which is as long as it may run.")
                + (isDoubtful
                        ? " It had not settled, or had missed a rare and costly state, so the true figure may lie outside the margin."
                        : "");
    }
}
