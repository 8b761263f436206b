package io.skipfree.analysis.simulation;

import io.skipfree.analysis.Conclusion;
import io.skipfree.analysis.Question;
import io.skipfree.analysis.policy.Optimum;
import io.skipfree.analysis.policy.SolveContext;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.Words;
import io.skipfree.model.simulation.SimulationRequest;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.NamedPolicy;
import io.skipfree.templates.simulation.Experiment;
import io.skipfree.templates.simulation.JobSimulator;
import io.skipfree.templates.simulation.StatePolicy;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sets up the optimum, the advice and the baseline as experiments. Those that are the same policy share one. */
final class Contenders {

    /** Whose policy an experiment follows. */
    enum Role {
        OPTIMUM,
        ADVICE,
        BASELINE
    }

    private final Question question;
    private final Conclusion conclusion;
    private final SimulationRequest request;
    private final SolveContext context;
    private final Map<Model, Jumps> jumps = new HashMap<>();

    /** Set if jobs are followed one by one. */
    private final @Nullable JobSimulator jobs;

    private final Map<Role, RuleModel> byState = new EnumMap<>(Role.class);
    private final Map<Role, Map<String, Object>> byRule = new EnumMap<>(Role.class);

    Contenders(
            Question question,
            Conclusion conclusion,
            boolean hasBaseline,
            SimulationRequest request,
            SolveContext context,
            Consumer<String> warnings) {
        this.question = question;
        this.conclusion = conclusion;
        this.request = request;
        this.context = context;
        Template template = question.template();
        // A queue has no rules, so its model holds every policy, and counting its jobs is quicker than following them.
        jobs = template instanceof JobSimulator simulator
                        && question.criterion().kind() != Criterion.Kind.TOTAL
                        && (request.followsJobs() || !template.ruleFields().isEmpty())
                ? simulator
                : null;
        if (conclusion.guidance().approximation() == null) {
            byState.put(
                    Role.OPTIMUM,
                    new RuleModel(
                            template,
                            new StatePolicy(
                                    question.model(), conclusion.solution().policy(), mixes())));
        }
        Advice advice = conclusion.guidance().advice();
        if (advice != null) {
            add(Role.ADVICE, advice.rule(), advice.policy(), warnings);
        }
        int[] baseline = question.baseline();
        Map<String, Object> rule = question.options().baselineRule();
        if (hasBaseline && baseline != null) {
            byState.put(Role.BASELINE, new RuleModel(template, new StatePolicy(question.model(), baseline)));
        } else if (hasBaseline && rule != null) {
            add(Role.BASELINE, rule, null, warnings);
        }
    }

    private void add(Role role, Map<String, Object> rule, @Nullable NamedPolicy policy, Consumer<String> warnings) {
        if (jobs != null && !jobs.ruleFields().isEmpty()) {
            byRule.put(role, rule);
            return;
        }
        RuleModel held = RuleModel.of(question, rule, policy, context);
        if (held == null) {
            warnings.accept("The simulation leaves out the " + Words.label(role) + ", as no model holds its rule.");
        } else {
            byState.put(role, held);
        }
    }

    private Map<Integer, double[]> mixes() {
        Model model = question.model();
        Map<Integer, double[]> mixes = new HashMap<>();
        conclusion
                .mixes()
                .forEach((state, shares) -> mixes.put(
                        state,
                        IntStream.range(0, model.actionCount(state))
                                .mapToDouble(action -> shares.getOrDefault(model.actionName(state, action), 0.0))
                                .toArray()));
        return mixes;
    }

    /** In the order of the roles. */
    Map<Role, Experiment> under(Criterion criterion) {
        Map<Role, Experiment> experiments = new EnumMap<>(Role.class);
        byRule.forEach((role, rule) ->
                experiments.put(role, Objects.requireNonNull(jobs).following(rule, request, criterion)));
        byState.forEach((role, held) -> experiments.put(
                role,
                byState.keySet().stream()
                        .filter(other -> experiments.containsKey(other) && !isStaged(other))
                        .filter(other -> Objects.requireNonNull(byState.get(other))
                                .policy()
                                .isSameAs(held.policy()))
                        .map(other -> Objects.requireNonNull(experiments.get(other)))
                        .findFirst()
                        .orElseGet(() -> experiment(role, held, criterion))));
        return experiments;
    }

    private boolean isStaged(Role role) {
        return role == Role.OPTIMUM && !conclusion.solution().stages().isEmpty();
    }

    private Experiment experiment(Role role, RuleModel held, Criterion criterion) {
        StatePolicy policy = held.policy();
        if (jobs != null) {
            return jobs.following(policy, request, criterion);
        }
        Jumps moves = jumps.computeIfAbsent(policy.model(), Jumps::new);
        return switch (criterion.kind()) {
            case AVERAGE ->
                new LongRunExperiment(
                        moves,
                        policy,
                        held.template(),
                        role == Role.OPTIMUM ? conclusion.probabilities() : null,
                        context);
            case DISCOUNTED -> new EpisodeExperiment.Discounted(moves, policy, criterion);
            case TOTAL -> new EpisodeExperiment.UntilRest(moves, policy, context);
            case FINITE ->
                new EpisodeExperiment.OverHorizon(
                        moves,
                        isStaged(role) ? Optimum.policies(conclusion.solution()) : List.of(policy.actions()),
                        policy.model(),
                        held.template(),
                        (Criterion.Finite) criterion);
        };
    }
}
