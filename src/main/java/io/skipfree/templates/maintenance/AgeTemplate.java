package io.skipfree.templates.maintenance;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.TreeBuilder;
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
import io.skipfree.templates.common.Json;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.MeasureSet.Unit;
import io.skipfree.templates.common.Policies;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.common.Usage;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.MeasuredTemplate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A part that is replaced at failure or at an age. It ages one step of the grid at a time, so the oldest age is the root.
 *
 * <p>Running lasts until the next age or a failure, and from the oldest age until a failure. Replacing takes no time, so
 * that action goes on to run the new part through its first step. Each rate is a probability divided by the step's mean
 * time, both discounted, which gives every policy exactly the gain or the values that it has with real ages.
 */
final class AgeTemplate implements MeasuredTemplate, Adviser {
    private static final int RUN = 0;
    private static final int REPLACE = 1;
    private static final int BYTES_PER_STATE_NAME = 64;
    private static final double NEARLY_ALL = 1 - 1e-6;

    private final AgeParameters part;
    private final Purpose purpose;
    private final double discountRate;
    private @Nullable AgeGrid grid;

    AgeTemplate(AgeParameters part, Purpose purpose) {
        this.part = part;
        this.purpose = purpose;
        discountRate = discountRate(purpose.criterion());
    }

    private static double discountRate(Criterion criterion) {
        return criterion instanceof Criterion.DiscountRate discount ? discount.rate() : 0;
    }

    @Override
    public Given given() {
        return part.given;
    }

    @Override
    public Template fitted(Purpose wanted) {
        AgeTemplate fitted = new AgeTemplate(part, wanted);
        fitted.stateNames();
        return fitted;
    }

    @Override
    public AgeGrid stateNames() {
        if (grid == null) {
            grid = new AgeGrid(part, purpose, discountRate);
        }
        return grid;
    }

    @Override
    public ModelSize size() {
        double states = stateNames().count();
        return new ModelSize(
                states,
                2 * states,
                4 * states,
                BYTES_PER_STATE_NAME * states,
                new ModelSize.Storage(2 * states, 3 * states, true));
    }

    private Weibull.Stretch[] steps(double rate) {
        AgeGrid ages = stateNames();
        Weibull.Stretch[] steps = new Weibull.Stretch[ages.count()];
        Arrays.setAll(steps, state -> part.law.between(ages.age(state), ages.age(state + 1), rate));
        return steps;
    }

    @Override
    public Model build(Criterion criterion, Runnable checkpoint) {
        if (discountRate(criterion) != discountRate) {
            throw new IllegalArgumentException("The template was not fitted to " + criterion);
        }
        TreeBuilder tree = Sizes.builder(size());
        Weibull.Stretch[] steps = steps(discountRate);
        checkpoint.run();
        int newest = steps.length - 1;
        Weibull.Stretch first = steps[0];
        int[] stateOf = new int[steps.length];
        for (int node = 0; node <= newest; node++) {
            stateOf[node] = newest - node;
            Weibull.Stretch step = steps[stateOf[node]];
            tree.node(node - 1);
            // A steep discount can round the chance of the next age to 0, and the tree needs that move.
            tree.action(
                    RUN,
                    part.failureCost * step.failure() / step.time(),
                    node == 0 ? 0 : Math.max(step.survival(), 1e-30) / step.time());
            tree.move(newest, step.failure() / step.time());
            if (node < newest) {
                tree.action(REPLACE, (part.plannedCost + part.failureCost * first.failure()) / first.time(), 0);
                tree.move(newest - 1, first.survival() / first.time());
                tree.move(newest, first.failure() / first.time());
            }
        }
        return tree.build(stateNames(), List.of("run", "replace"), 0, stateOf);
    }

    @Override
    public String actionHint() {
        return "A new part can only run. A baseline can also be a rule: {\"replaceAt\": 500}.";
    }

    @Override
    public List<String> ruleFields() {
        return AgeParameters.RULE.names();
    }

    @Override
    public int[] policy(Model model, Map<String, Object> rule) {
        double limit = AgeGrid.asNamed(AgeParameters.replaceAt(rule));
        return Policies.named(model, state -> stateNames().age(state) < limit ? RUN : REPLACE);
    }

    /** No part that starts new gets past the first age that replaces. It is infinite if there is none. */
    private double replaceAt(Model model, int[] policy) {
        return stateNames().age((int) IntStream.range(0, policy.length)
                .map(Policies.names(model, policy))
                .takeWhile(name -> name == RUN)
                .count());
    }

    @Override
    public @Nullable Map<String, Object> rule(Model model, int[] policy) {
        double age = replaceAt(model, policy);
        return Double.isFinite(age) ? Json.object("replaceAt", age) : null;
    }

    @Override
    public String sentence(Model model, int[] policy) {
        return sentence(replaceAt(model, policy));
    }

    private String sentence(double age) {
        if (!Double.isFinite(age)) {
            return "Replace a part only when it fails, and never before.";
        }
        double failing = -Math.expm1(-part.law.cumulativeHazard(age));
        return "Replace a part at age " + Figures.about(age) + ", or when it fails, as "
                + (failing > NEARLY_ALL ? "practically all" : Figures.percent(failing)) + " do before then.";
    }

    @Override
    public @Nullable Advice advise(Model model, Solved optimum, Evaluations evaluations) {
        int[] policy = evaluations.limits().isEmpty() ? optimum.policy() : evaluations.plain();
        if (policy == null) {
            return null;
        }
        Map<String, Object> rule = rule(model, policy);
        return assess(model, rule == null ? RunToFailure.RULE : rule, evaluations);
    }

    /** The grid ends where no part is left, but a rule for a greater age is still not "never". */
    @Override
    public boolean modelHolds(Map<String, Object> rule) {
        double age = AgeParameters.replaceAt(rule);
        return Double.isInfinite(age)
                || AgeGrid.asNamed(age) <= stateNames().age(stateNames().count() - 1);
    }

    @Override
    public @Nullable Advice assess(Model model, Map<String, Object> rule, Evaluations evaluations) {
        Performance performance = evaluations.evaluate(this, model, policy(model, rule));
        return performance == null ? null : Advice.of(sentence(AgeParameters.replaceAt(rule)), rule, performance);
    }

    @Override
    public MeasureSet measureSet() {
        Weibull.Stretch[] steps = steps(0);
        Flow planned = (state, name) -> name == RUN ? 0 : 1 / steps[0].time();
        Flow failures =
                (state, name) -> steps[name == RUN ? state : 0].failure() / steps[name == RUN ? state : 0].time();
        Flow all = (state, name) -> planned.at(state, name) + failures.at(state, name);
        return new MeasureSet()
                .mean("failureRate", Unit.RATE, failures)
                .mean("plannedRate", Unit.RATE, planned)
                .mean("replacementRate", Unit.RATE, all)
                .ratio("failureProbability", Unit.SHARE, failures, all)
                .ratio("meanTimeInUse", Unit.TIME, (state, name) -> 1, all)
                .cost("planned", planned.times(part.plannedCost))
                .cost("failures", failures.times(part.failureCost));
    }

    /** Discounted rates do not give the real shares of time, so those are worked out from the age of replacement. */
    @Override
    public Map<String, Object> measures(Usage usage) {
        if (discountRate == 0) {
            return measureSet().values(usage);
        }
        AgeGrid ages = stateNames();
        int[] limit = {ages.count()};
        usage.forEach((state, name, share) -> limit[0] = name == REPLACE ? Math.min(limit[0], state) : limit[0]);
        Weibull.Stretch life = part.law.between(0, ages.age(limit[0]), 0);
        Weibull.Stretch[] steps = steps(0);
        Usage real = new Usage(limit[0] + 1);
        for (int state = 0; state < limit[0]; state++) {
            double reached = state == 0 ? life.failure() : Math.exp(-part.law.cumulativeHazard(ages.age(state)));
            real.add(state, RUN, reached * steps[state].time() / life.time());
        }
        real.add(limit[0], REPLACE, life.survival() * steps[0].time() / life.time());
        return measureSet().values(real);
    }

    @Override
    public List<String> assumptions() {
        return List.of(
                part.fit == null
                        ? "Lifetimes are independent, and follow the given Weibull law."
                        : "Lifetimes are independent, and follow the fitted Weibull law exactly.",
                "Only a part's age is known, not its wear, and a failure is noticed at once.",
                "A replacement takes no time, and the new part is like every other.");
    }

    @Override
    public Review review(Model model, Solved solved, Runnable checkpoint) {
        double age = replaceAt(model, solved.policy());
        List<String> warnings = new ArrayList<>(part.fit == null ? List.of() : part.fit.warnings(age));
        if (part.failureCost <= part.plannedCost && part.given.limits().isEmpty()) {
            warnings.add(
                    "\"failureCost\" is no more than \"plannedCost\", so replacing early cannot pay. It must be the whole cost of a"
                            + " replacement after a failure, not just the extra.");
        }
        boolean isAtEdge = !part.given.limits().isEmpty()
                && Usage.of(model, solved.time()).mean((state, name) -> state == 1 && name == REPLACE ? 1 : 0) > 0;
        return Review.of(
                warnings,
                part.fit == null ? List.of() : List.of(part.fit.finding()),
                isAtEdge
                        ? "The limits call for replacing parts that are all but new, before the age of "
                                + stateNames().name(1) + ". Loosen them."
                        : null);
    }

    @Override
    public Axes axes() {
        return new Axes("Age", null);
    }
}
