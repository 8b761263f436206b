package io.skipfree.templates.program.advice;

import io.skipfree.model.Model;
import io.skipfree.model.RefusedException;
import io.skipfree.program.explore.CheckedProgram;
import io.skipfree.program.explore.Explored;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.advice.Performance;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.program.advice.FormulaFit.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Looks for short formulas that lose little. It fits them to the optimum's regrets, weighted by its visits. As a rule
 * that errs goes where the optimum does not, it fits again with the rule's own visits mixed in, and then moves single
 * numbers. Every candidate is compiled as a baseline would be, and evaluated exactly.
 */
public final class FormulaSearch {
    /** The share of the optimum that one more character must gain. */
    private static final double PRICE = 5e-5;

    /** It doubles up to this for as long as the formulas are too long. */
    private static final double HIGHEST_PRICE = 5e-3;

    /** A loss below this is none, and a rule that has none may be so many characters longer for it. */
    private static final double EXACT = 1e-9;

    private static final int EXACT_BONUS = 80;

    /** A loss below this is not worth more evaluations. One that is poor gets many, and one that is large a warning. */
    private static final double SMALL = 1e-3;

    private static final double POOR = 0.01;
    private static final double LARGE = 0.05;

    /** Of all the formulas, with their names, as JSON. */
    private static final int LONGEST = 400;

    private static final int MOST_LEAVES = 12;
    private static final int MOST_EXACT_LEAVES = 6;
    private static final int MOST_STATES = 800;
    private static final int FEWEST_STATES = 100;

    /** Of a table of losses, and of the actions whose regrets are worked out. */
    private static final int MOST_CELLS = 400_000;

    private static final int MOST_OPTIONS = 5_000;
    private static final int MOST_VALUES = 60;
    private static final int ROUNDS = 3;
    private static final int ROUNDS_IF_POOR = 12;
    private static final int MOST_REFITS = 5;
    private static final int MOST_UNAVAILABLE = 60;

    /** Beyond the first evaluation, in the units of {@link #workToEvaluate}. Limits get more, as a rule must meet them. */
    private static final double WORK = 500_000;

    private static final int MORE_UNDER_LIMITS = 10;
    private static final int MORE_IF_POOR = 3;
    private static final double[] DEARER = {1.1, 1.5, 3, 20};

    /** The loss is a share of the optimum. */
    private record Candidate(
            List<Part> parts,
            Map<String, String> formulas,
            int[] policy,
            Performance performance,
            double loss,
            double violation) {
        boolean isBetterThan(@Nullable Candidate other) {
            return other == null
                    || (violation == other.violation ? score() < other.score() : violation < other.violation);
        }

        private double score() {
            return loss + PRICE * (length(formulas) - (loss < EXACT ? EXACT_BONUS : 0));
        }
    }

    private final Template template;
    private final CheckedProgram program;
    private final Explored explored;
    private final Model model;
    private final Solved optimum;
    private final Evaluations evaluations;
    private final Runnable checkpoint;
    private final Regrets regrets;
    private final List<Feature> features;

    /** States in which some formula was not available. */
    private final Set<Integer> awkward = new TreeSet<>();

    private final Set<Map<String, String>> tried = new HashSet<>();
    private List<Options> options = List.of();
    private double price = PRICE;
    private double scale;
    private double visitsInAll;
    private double workLeft;
    private @Nullable Candidate best;

    public FormulaSearch(
            Template template, CheckedProgram program, Explored explored, Solved optimum, Evaluations evaluations) {
        this.template = template;
        this.program = program;
        this.explored = explored;
        model = explored.model();
        this.optimum = optimum;
        this.evaluations = evaluations;
        checkpoint = evaluations.budget().stop();
        regrets = new Regrets(model, evaluations.criterion(), optimum, evaluations.optimalValues());
        features = Feature.of(program.space());
    }

    /** Null if no formulas were found that are short, are available in every state, and meet every limit. */
    public @Nullable Advice advice() {
        int values = explored.actions().fields().stream()
                .mapToInt(field -> field.size())
                .sum();
        if (values > MOST_VALUES
                || (double) values * explored.actions().combinations().size() > 10 * MOST_CELLS) {
            return null;
        }
        options = Options.of(explored.actions());
        if (options.stream().anyMatch(each -> each.count() > MOST_OPTIONS)) {
            return null;
        }
        evaluations
                .budget()
                .reserve(32.0 * model.states() + 16.0 * model.actions() + 64.0 * Math.min(MOST_CELLS, model.actions()));
        boolean hasLimits = !evaluations.limits().isEmpty();
        workLeft = hasLimits ? MORE_UNDER_LIMITS * Math.max(WORK, workToEvaluate()) : WORK + workToEvaluate();
        fitToOptimum();
        moveNumbers();
        if (hasLimits && (best == null || best.violation > 0)) {
            fitToStricterOptima();
            moveNumbers();
        }
        return best == null || best.violation > 0 ? null : advice(best);
    }

    private Advice advice(Candidate chosen) {
        String sentence = chosen.formulas.isEmpty()
                ? "The program has nothing to decide."
                : chosen.formulas.entrySet().stream()
                        .map(formula -> formula.getKey() + " = " + formula.getValue())
                        .collect(Collectors.joining("; ", "Choose ", "."));
        Advice advice = Advice.of(sentence, Map.of(FormulaPolicy.FIELD, chosen.formulas), chosen.performance);
        return chosen.loss <= LARGE
                ? advice
                : advice.warning(
                        "The best short formulas that were found give " + Figures.about(chosen.performance.objective())
                                + ", where the optimum gives " + Figures.about(optimum.value())
                                + ". To do better, follow the optimum state by state.");
    }

    private void fitToOptimum() {
        double[] visits = regrets.visits(optimum.policy(), optimum.time(), checkpoint);
        double turnover = 0;
        for (int state = 0; state < visits.length; state++) {
            turnover += visits[state] > 0 ? visits[state] * Math.abs(model.amount(state, optimum.policy()[state])) : 0;
        }
        // Gains and costs may cancel, and leave an optimum that no loss is a small share of.
        scale = Math.max(Math.abs(optimum.value()), LARGE * turnover);
        scale = scale > 0 ? scale : 1;
        visitsInAll = Math.max(Arrays.stream(visits).sum(), Double.MIN_NORMAL);
        Candidate latest = fit(visits, regrets::of, optimum.policy(), true);
        if (isPoor()) {
            // Regrets understate an error that leads to more of the same, such as never switching. Copying does not.
            workLeft += Math.max(MORE_IF_POOR * WORK, 2 * workToEvaluate());
            fit(visits, forDiffering(optimum.policy()), optimum.policy(), false);
        }
        for (int round = 1; latest != null && round < (isPoor() ? ROUNDS_IF_POOR : ROUNDS) && mayImprove(); round++) {
            double[] own = regrets.visits(latest.policy, latest.performance.time(), checkpoint);
            double share = 1.0 / (round + 1);
            Arrays.setAll(visits, state -> (1 - share) * visits[state] + share * own[state]);
            latest = Objects.requireNonNullElse(fit(visits, regrets::of, optimum.policy(), false), latest);
        }
    }

    private boolean isPoor() {
        return best == null || best.loss > POOR;
    }

    private boolean mayImprove() {
        return workLeft >= workToEvaluate() && (best == null || best.loss >= SMALL || best.violation > 0);
    }

    /** In place of regrets: every action but the policy's loses alike, so that a fit copies it where it goes. */
    private IntFunction<double[]> forDiffering(int[] policy) {
        return state -> {
            double[] losses = new double[model.actionCount(state)];
            Arrays.setAll(losses, action -> action == policy[state] ? 0 : scale / visitsInAll);
            return losses;
        };
    }

    /** Copies the optimum at dearer and dearer prices on the limited measures, which keeps further within the limits. */
    private void fitToStricterOptima() {
        double[] priced = optimum.priced();
        for (int step = 0; priced != null && step < DEARER.length && (best == null || best.violation > 0); step++) {
            double dearer = DEARER[step];
            double[] amounts = new double[model.actions()];
            Arrays.setAll(amounts, index -> {
                double own = model.objective().signed(model.listing().cost()[index]);
                return own + dearer * (priced[index] - own);
            });
            Solved stricter = evaluations.solve(model.withAmounts(amounts));
            int[] policy = stricter.policy();
            workLeft = Math.max(workLeft, WORK + 2 * workToEvaluate());
            fit(regrets.visits(policy, stricter.time(), checkpoint), forDiffering(policy), policy, false);
        }
    }

    /** Fits until the formulas are short and available everywhere, and gives them if they are new and have a figure. */
    private @Nullable Candidate fit(
            double[] visits, IntFunction<double[]> regretsOf, int[] policy, boolean triesExact) {
        for (int refit = 0; refit < MOST_REFITS; refit++) {
            StateSample sample = new StateSample(explored.states(), features, visits, awkward, sampleSize());
            double[][] losses = losses(sample, regretsOf, policy);
            FormulaFit fit = new FormulaFit(program, explored, sample, losses, checkpoint);
            List<Part> parts = fit.fit(options, price, MOST_LEAVES << Math.min(refit, 1));
            while (length(FormulaFit.formulas(parts)) > LONGEST && price < HIGHEST_PRICE) {
                price *= 2;
                parts = fit.fit(options, price, MOST_LEAVES);
            }
            int before = awkward.size();
            Candidate found = tryOut(parts);
            if (awkward.size() > before) {
                continue;
            }
            if (triesExact && (found == null || found.loss >= EXACT) && hasFewRuns(sample, policy)) {
                tryOut(fit.fit(options, EXACT / LONGEST, MOST_EXACT_LEAVES));
            }
            return found;
        }
        return null;
    }

    /** Whether the optimum may itself be a short formula: a model is small, or it changes its action seldom. */
    private boolean hasFewRuns(StateSample sample, int[] policy) {
        int changes = 0;
        for (int at = 1; at < sample.size(); at++) {
            int state = sample.states[at];
            int before = sample.states[at - 1];
            changes += model.actionNameIndex(state, policy[state]) == model.actionNameIndex(before, policy[before])
                    ? 0
                    : 1;
        }
        return changes <= 2 * MOST_EXACT_LEAVES || workLeft >= workToEvaluate();
    }

    private int sampleSize() {
        int widest = Math.max(
                model.actions() / model.states(),
                options.stream().mapToInt(Options::count).max().orElse(1));
        return Math.max(FEWEST_STATES, Math.min(MOST_STATES, MOST_CELLS / widest));
    }

    /** An action that ties with the optimum's still loses a little, since a policy of ties may never get anywhere. */
    private double[][] losses(StateSample sample, IntFunction<double[]> regretsOf, int[] policy) {
        double total = Arrays.stream(sample.weights).sum();
        double[][] losses = new double[sample.size()][];
        for (int at = 0; at < losses.length; at++) {
            checkpoint.run();
            int state = sample.states[at];
            double weight = sample.weights[at];
            double[] own = regretsOf.apply(state);
            Arrays.setAll(
                    own,
                    action -> action == policy[state]
                            ? 0
                            : Math.min(1, weight * (own[action] / scale + SMALL * EXACT / total)));
            losses[at] = own;
        }
        return losses;
    }

    /** Takes the first neighbour that is better, again and again. */
    private void moveNumbers() {
        for (Candidate from = null; best != null && !best.equals(from) && mayImprove(); ) {
            from = best;
            for (int index = 0; index < from.parts.size() && best.equals(from); index++) {
                Part part = from.parts.get(index);
                for (FormulaTree near :
                        part.tree().neighbours(part.writer().options().count())) {
                    if (workLeft >= workToEvaluate() && best.equals(from)) {
                        List<Part> parts = new ArrayList<>(from.parts);
                        parts.set(index, new Part(near, part.writer()));
                        tryOut(parts);
                    }
                }
            }
        }
    }

    private @Nullable Candidate tryOut(List<Part> parts) {
        Map<String, String> formulas = FormulaFit.formulas(parts);
        if (length(formulas) > LONGEST || !tried.add(formulas)) {
            return null;
        }
        List<Integer> unavailable = new ArrayList<>();
        int[] policy;
        try {
            policy = new FormulaPolicy(program, formulas, checkpoint)
                    .policy(explored, state -> unavailable.add(state) && unavailable.size() < MOST_CELLS);
        } catch (RefusedException programHidesAFunction) {
            return null;
        }
        if (!unavailable.isEmpty()) {
            workLeft -= model.states();
            for (int at = 0; at < unavailable.size(); at += 1 + unavailable.size() / MOST_UNAVAILABLE) {
                awkward.add(unavailable.get(at));
            }
            return null;
        }
        workLeft -= workToEvaluate();
        Performance performance = evaluations.evaluate(template, model, policy);
        if (performance == null) {
            return null;
        }
        Candidate candidate = new Candidate(
                parts,
                formulas,
                policy,
                performance,
                model.objective().signed(performance.objective() - optimum.value()) / scale,
                evaluations.violation(performance.measures()));
        best = candidate.isBetterThan(best) ? candidate : best;
        return candidate;
    }

    /** A rough count of operations. Long rows fill in when they are eliminated. */
    private double workToEvaluate() {
        double row = (double) model.shape().transitions() / model.actions();
        return 3_000 + model.states() * (row + 10) * Math.sqrt(row + 1);
    }

    private static int length(Map<String, String> formulas) {
        return formulas.entrySet().stream()
                .mapToInt(formula ->
                        formula.getKey().length() + formula.getValue().length() + "\"\": \"\", ".length())
                .sum();
    }
}
