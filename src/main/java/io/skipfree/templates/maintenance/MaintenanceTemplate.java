package io.skipfree.templates.maintenance;

import static io.skipfree.templates.maintenance.MachineModel.RUN;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.StateNames;
import io.skipfree.model.Words;
import io.skipfree.templates.Axes;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Review;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.Json;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.MeasureSet.Unit;
import io.skipfree.templates.common.Policies;
import io.skipfree.templates.common.Runs;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.common.Usage;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.MeasuredTemplate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A machine whose condition is known, and its policy in words and measures. */
final class MaintenanceTemplate implements MeasuredTemplate {
    private static final double POOR_AVAILABILITY = 0.5;

    private final Given given;
    private final MaintenanceParameters machine;
    private final MachineModel conditions;
    private final int replace;

    MaintenanceTemplate(Given given, MaintenanceParameters machine) {
        this.given = given;
        this.machine = machine;
        conditions = new MachineModel(machine);
        replace = machine.works.size();
    }

    @Override
    public Given given() {
        return given;
    }

    @Override
    public Map<String, Object> naming() {
        return Sizes.numbered(0, Sizes.states(size()));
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
        return conditions.build(checkpoint);
    }

    @Override
    public String actionHint() {
        return "A new machine can only run, a failed one cannot, and a repair is possible only up to its"
                + " \"upToCondition\".";
    }

    @Override
    public String sentence(Model model, int[] policy) {
        int failed = model.states() - 1;
        Runs runs = new Runs(0, failed - 1, condition -> model.actionNameIndex(condition, policy[condition]));
        String working = runs.tell(this::verb, condition -> "condition " + Words.count(condition), "until it fails");
        int worst = 0;
        while (model.actionNameIndex(worst, policy[worst]) == RUN) {
            worst++;
        }
        return Words.capitalised(working) + ". After a failure, " + verb(model.actionNameIndex(failed, policy[failed]))
                + "."
                + (worst == failed
                                || (machine.failsSuddenly()
                                        && conditions.after(model.actionNameIndex(failed, policy[failed]), failed)
                                                > worst)
                        ? ""
                        : " A machine that starts new never gets past condition " + Words.count(worst)
                                + (machine.failsSuddenly() ? ", unless it fails suddenly." : "."));
    }

    private String verb(int name) {
        if (name == RUN) {
            return MaintenanceParameters.RUN;
        }
        return name == replace
                ? MaintenanceParameters.REPLACE
                : "repair (" + conditions.work(name).name() + ")";
    }

    @Override
    public Template fitted(Purpose purpose) {
        if (purpose.rule() != null) {
            machine.replaceAt(purpose.rule());
        }
        return this;
    }

    @Override
    public List<String> ruleFields() {
        return MaintenanceParameters.RULE.names();
    }

    @Override
    public int[] policy(Model model, Map<String, Object> rule) {
        return Policies.named(model, replacingFrom(machine.replaceAt(rule)));
    }

    private IntUnaryOperator replacingFrom(int limit) {
        return condition -> condition < limit ? RUN : replace;
    }

    @Override
    public @Nullable Map<String, Object> rule(Model model, int[] policy) {
        int limit = (int) IntStream.range(0, policy.length)
                .map(Policies.names(model, policy))
                .takeWhile(name -> name == RUN)
                .count();
        return Policies.follows(model, policy, replacingFrom(limit)) ? Json.object("replaceAt", limit) : null;
    }

    @Override
    public MeasureSet measureSet() {
        Flow up = (condition, name) -> name == RUN ? 1 : 0;
        Flow failures = (condition, name) -> name == RUN ? machine.failureRate(condition) : 0;
        Flow replacements =
                (condition, name) -> name == replace ? machine.completionRate(conditions.work(name), condition) : 0;
        Flow repairs = (condition, name) ->
                name == RUN || name == replace ? 0 : machine.completionRate(conditions.work(name), condition);
        boolean hasRepairs = replace > 1;
        return new MeasureSet()
                .mean("availability", Unit.SHARE, up)
                .mean("replacementRate", Unit.RATE, replacements)
                .mean("repairRate", Unit.RATE, repairs)
                .onlyIf(hasRepairs)
                .mean("failureRate", Unit.RATE, failures)
                .ratio("meanRunningCondition", Unit.COUNT, (condition, name) -> name == RUN ? condition : 0, up)
                .cost("running", (condition, name) -> name == RUN ? machine.runningCost(condition) : 0)
                .cost("downtime", (condition, name) -> name == RUN ? 0 : machine.downtimeCost)
                .cost(
                        "repairs",
                        (condition, name) -> name == RUN
                                ? 0
                                : repairs.at(condition, name)
                                        * conditions.work(name).cost())
                .onlyIf(hasRepairs)
                .cost(
                        "replacements",
                        replacements.times(conditions.work(replace).cost()))
                .cost("failures", failures.times(machine.failureCost));
    }

    @Override
    public List<String> assumptions() {
        return List.of(
                "The machine's condition is always known.",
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
        List<String> warnings = new ArrayList<>();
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
                && !machine.failsSuddenly()
                && usage.mean((condition, name) -> condition == machine.failed - 1 && name != RUN ? 1 : 0) > 0) {
            warnings.add(
                    "The answer runs the machine to the last condition before failure, and counts on never failing, since"
                            + " wear goes one step at a time. If it can fail without warning, give \"suddenFailureRate\".");
        }
        return new Review(warnings);
    }

    @Override
    public Axes axes() {
        return new Axes("Condition", null);
    }
}
