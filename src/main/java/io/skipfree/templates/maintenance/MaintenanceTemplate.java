package io.skipfree.templates.maintenance;

import static io.skipfree.templates.maintenance.Monitoring.RUN;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.StateNames;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.Axes;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Review;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.Adviser;
import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.advice.Performance;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.MeasureSet.Unit;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.common.Usage;
import io.skipfree.templates.finding.Finding;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.MeasuredTemplate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A machine that wears, and its policy in words and measures. */
final class MaintenanceTemplate implements MeasuredTemplate, Adviser {
    /** Rates drawn for the range of a saving, of which a fortieth lie beyond each end. */
    private static final int DRAWS = 200;

    private static final double POOR_AVAILABILITY = 0.5;

    private final Given given;
    private final MaintenanceParameters machine;
    private final Monitoring conditions;
    private final @Nullable WearFit fit;

    MaintenanceTemplate(Given given, MaintenanceParameters machine, @Nullable WearFit fit) {
        this.fit = fit;
        this.given = given;
        this.machine = machine;
        conditions = Monitoring.of(machine);
    }

    @Override
    public Given given() {
        return given;
    }

    @Override
    public @Nullable Map<String, Object> naming() {
        return conditions.naming();
    }

    @Override
    public ModelSize size() {
        return conditions.size();
    }

    @Override
    public boolean hasTree() {
        return conditions.hasTree();
    }

    @Override
    public StateNames stateNames() {
        return conditions.stateNames();
    }

    @Override
    public Model build(Criterion criterion, Runnable checkpoint) {
        if (machine.records != null) {
            throw new IllegalStateException("The template was not fitted to its records");
        }
        return conditions.build(checkpoint);
    }

    @Override
    public String actionHint() {
        return "A new machine can only run, a failed one cannot, and a repair is possible only up to its"
                + " \"upToCondition\".";
    }

    @Override
    public String sentence(Model model, int[] policy) {
        return conditions.rule(model, policy).sentence();
    }

    @Override
    public Template fitted(Purpose purpose) {
        return fitted(purpose, Budget.NONE);
    }

    @Override
    public Template fitted(Purpose purpose, Budget budget) {
        if (purpose.rule() != null) {
            MachineRule.read(machine, purpose.rule());
        }
        if (!machine.intervals.isEmpty() && purpose.criterion().kind() != Criterion.Kind.AVERAGE) {
            throw Sizes.invalid("inspection", "needs the average criterion. Remove it, or the criterion.");
        }
        WearRecords records = machine.records;
        if (records == null) {
            return this;
        }
        WearFit found = new WearFit(machine, records, budget);
        return new MaintenanceTemplate(given, machine.wearingAt(found.rates()), found);
    }

    @Override
    public List<String> ruleFields() {
        return MachineRule.FIELDS.names();
    }

    @Override
    public int[] policy(Model model, Map<String, Object> rule) {
        return conditions.policy(model, MachineRule.read(machine, rule));
    }

    /** A result's {@code rule} is promised to be a threshold alone, so a policy with repairs has none. */
    @Override
    public @Nullable Map<String, Object> rule(Model model, int[] policy) {
        Map<String, Object> rule = conditions.rule(model, policy).fields();
        return rule.containsKey("repairs") ? null : rule;
    }

    @Override
    public @Nullable Advice advise(Model model, Solved optimum, Evaluations evaluations) {
        int[] policy = evaluations.limits().isEmpty() ? optimum.policy() : evaluations.plain();
        if (policy == null) {
            return null;
        }
        MachineRule rule = conditions.rule(model, policy);
        Performance performance = evaluations.evaluate(this, model, conditions.policy(model, rule));
        if (performance == null) {
            return null;
        }
        Advice advice = Advice.of(rule.sentence(), rule.fields(), performance);
        Advice blind = machine.inspectionCost > 0 && !machine.intervals.isEmpty()
                ? assess(machine, RunToFailure.RULE, evaluations)
                : null;
        return blind != null && blind.objective() < advice.objective() && evaluations.meetsLimits(blind.measures())
                ? advice.warning("These inspections do not pay: running to failure with none costs "
                        + Figures.about(blind.objective()) + ".")
                : advice;
    }

    @Override
    public boolean modelHolds(Map<String, Object> rule) {
        Double interval = MachineRule.read(machine, rule).inspectEvery();
        return interval == null ? machine.intervals.isEmpty() : machine.intervals.contains(interval);
    }

    @Override
    public @Nullable Advice assess(Model model, Map<String, Object> rule, Evaluations evaluations) {
        return assess(machine, rule, evaluations);
    }

    /** Evaluates a rule in a model of its own, which has just its interval. */
    private @Nullable Advice assess(MaintenanceParameters like, Map<String, Object> fields, Evaluations evaluations) {
        MachineRule rule = MachineRule.read(like, fields);
        Double interval = rule.inspectEvery();
        MaintenanceTemplate own = new MaintenanceTemplate(
                given, like.inspectedEvery(interval == null ? List.of() : List.of(interval)), null);
        Model model = own.build(evaluations.criterion(), evaluations.budget());
        Performance performance = evaluations.evaluate(own, model, own.conditions.policy(model, rule));
        return performance == null
                ? null
                : new Advice(
                        (interval == null && !like.intervals.isEmpty() ? "Never inspect. " : "") + rule.sentence(),
                        rule.fields(),
                        Map.of(),
                        performance.objective(),
                        performance.measures(),
                        null,
                        List.of());
    }

    /** The range of the saving comes from evaluating both rules at rates that are drawn around those fitted. */
    @Override
    public List<Finding> findings(Advice advice, Evaluations evaluations) {
        if (fit == null) {
            return List.of();
        }
        Map<String, Object> baseline = Objects.requireNonNullElse(evaluations.baselineRule(), RunToFailure.RULE);
        Supplier<double[]> draws = fit.draws(new Random(1));
        double[] savings = new double[DRAWS];
        for (int draw = 0; draw < DRAWS; draw++) {
            MaintenanceParameters drawn = machine.wearingAt(draws.get());
            Advice before = assess(drawn, baseline, evaluations);
            Advice after = assess(drawn, advice.rule(), evaluations);
            if (before == null || after == null) {
                return List.of();
            }
            savings[draw] = before.objective() - after.objective();
        }
        Arrays.sort(savings);
        double least = savings[DRAWS / 40];
        double most = savings[DRAWS - 1 - DRAWS / 40];
        return List.of(fit.finding()
                .withSaving(
                        "With 95% confidence, the advice saves from " + Figures.about(least) + " to "
                                + Figures.about(most) + " over "
                                + (evaluations.baselineRule() == null ? "running to failure." : "today's rule."),
                        least,
                        most));
    }

    @Override
    public MeasureSet measureSet() {
        int replace = machine.works.size();
        Flow up = whileRunning(running -> 1);
        Flow failures = whileRunning(Monitoring.Running::failures);
        Flow inspections = whileRunning(Monitoring.Running::inspections);
        Flow replacements = (state, name) -> name == replace ? completions(state, name) : 0;
        Flow repairs = (state, name) -> name == RUN || name >= replace ? 0 : completions(state, name);
        boolean hasRepairs = replace > 1;
        boolean isInspected = !machine.intervals.isEmpty();
        return new MeasureSet()
                .mean("availability", Unit.SHARE, up)
                .mean("replacementRate", Unit.RATE, replacements)
                .mean("repairRate", Unit.RATE, repairs)
                .onlyIf(hasRepairs)
                .mean("failureRate", Unit.RATE, failures)
                .mean("inspectionRate", Unit.RATE, inspections)
                .onlyIf(isInspected)
                .ratio("meanRunningCondition", Unit.COUNT, whileRunning(Monitoring.Running::condition), up)
                .cost("running", whileRunning(Monitoring.Running::cost))
                .cost("downtime", (state, name) -> (1 - up.at(state, name)) * machine.downtimeCost)
                .cost(
                        "repairs",
                        (state, name) -> name == RUN || name >= replace
                                ? 0
                                : completions(state, name) * machine.work(name).cost())
                .onlyIf(hasRepairs)
                .cost("replacements", replacements.times(machine.work(replace).cost()))
                .cost("failures", failures.times(machine.failureCost))
                .cost("inspections", inspections.times(machine.inspectionCost))
                .onlyIf(isInspected);
    }

    private Flow whileRunning(ToDoubleFunction<Monitoring.Running> amount) {
        return (state, name) -> {
            Monitoring.Running running = conditions.running(state, name);
            return running == null ? 0 : amount.applyAsDouble(running);
        };
    }

    private double completions(int state, int name) {
        return machine.completionRate(machine.work(name), conditions.condition(state));
    }

    @Override
    public List<String> assumptions() {
        return List.of(
                machine.intervals.isEmpty()
                        ? "The machine's condition is always known."
                        : "The condition is seen rightly at each inspection and after any work, and a failure shows at once. An inspection takes no time.",
                machine.failsSuddenly()
                        ? "It wears one step at a time, or fails suddenly at a rate that depends only on its condition."
                        : "It wears one step at a time, and never fails suddenly from a better condition.",
                "Work starts at once, and a repaired machine is like any other in its new condition.",
                "Stays in a condition and durations of work are exponential.");
    }

    @Override
    public Review review(Model model, Solved solved, Runnable checkpoint) {
        Usage usage = Usage.of(model, solved.time());
        double availability = measureSet().value(usage, "availability");
        List<String> warnings = new ArrayList<>(fit == null ? List.of() : fit.warnings());
        if (availability < POOR_AVAILABILITY && !given.limitsAny("availability")) {
            warnings.add("The machine runs only " + Figures.percent(availability)
                    + " of the time. Check that \"downtimeCost\" counts lost"
                    + " output, and that the durations of work are in the same unit of time as the rates.");
        } else if (machine.downtimeCost < machine.runningCost(0) && !given.limitsAny("availability")) {
            warnings.add(
                    "\"downtimeCost\" is less than the running cost of a new machine, so time spent down counts as a saving."
                            + " Check that it includes lost output.");
        }
        if (machine.failureCost > 0
                && machine.intervals.isEmpty()
                && !machine.failsSuddenly()
                && usage.mean((condition, name) -> condition == machine.failed - 1 && name != RUN ? 1 : 0) > 0) {
            warnings.add(
                    "The answer runs the machine to the last condition before failure, and counts on never failing, since"
                            + " wear goes one step at a time. If it can fail without warning, give \"suddenFailureRate\". If it is seen only now and then, give \"inspection\".");
        }
        return Review.of(warnings, fit == null ? List.of() : List.of(fit.finding()), null);
    }

    @Override
    public Axes axes() {
        return new Axes(machine.intervals.size() > 1 ? "Condition @ interval" : "Condition", null);
    }
}
