package io.skipfree.templates.program.advice;

import io.skipfree.model.Model;
import io.skipfree.model.RefusedException;
import io.skipfree.program.check.Code.DecisionSite;
import io.skipfree.program.explore.CheckedProgram;
import io.skipfree.program.explore.Explored;
import io.skipfree.program.syntax.ProgramFault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits a formula to each value of each decision in turn. An option loses as little as the best action that has it and
 * agrees with the formulas so far, so a later formula makes the best of what the earlier ones leave.
 */
final class FormulaFit {
    /** The loss of an option that is not available, as a share of the optimum. No other loses more than 1 in a state. */
    private static final double UNAVAILABLE = 10;

    private static final int LONGEST_BOUND = 60;

    /** The formula for one value of a decision. */
    record Part(FormulaTree tree, FormulaWriter writer) {}

    /** One end of a decision's range as the program writes it, and by state of the sample the option that it is. */
    private record Bound(String text, int[] option) {}

    private final CheckedProgram program;
    private final Explored explored;
    private final StateSample sample;
    private final double[][] losses;
    private final Runnable checkpoint;

    /** The losses are by state of the sample and then by action, as shares of the optimum. */
    FormulaFit(CheckedProgram program, Explored explored, StateSample sample, double[][] losses, Runnable checkpoint) {
        this.program = program;
        this.explored = explored;
        this.sample = sample;
        this.losses = losses;
        this.checkpoint = checkpoint;
    }

    /** By decision. */
    static Map<String, String> formulas(List<Part> parts) {
        Map<String, List<Part>> byName = new LinkedHashMap<>();
        parts.forEach(
                part -> byName.computeIfAbsent(part.writer.options().field().name(), name -> new ArrayList<>())
                        .add(part));
        Map<String, String> formulas = new LinkedHashMap<>();
        byName.forEach((name, own) -> {
            String text = own.stream().map(part -> part.writer.text(part.tree)).collect(Collectors.joining(", "));
            formulas.put(name, own.get(0).writer.options().field().isList() ? "[" + text + "]" : text);
        });
        return formulas;
    }

    /**
     * Fits every value, and then each but the last again beside the others' formulas, since it first counted on their
     * being perfect.
     *
     * @param price the share of the optimum that one character must gain
     */
    List<Part> fit(List<Options> all, double price, int mostLeaves) {
        int[][] taken = new int[all.size()][];
        List<Part> parts = new ArrayList<>();
        for (int index = 0; index < all.size(); index++) {
            parts.add(fit(all, index, taken, price, mostLeaves));
        }
        double least = score(all, parts, taken, price);
        for (int index = 0; all.size() > 1 && index < all.size(); index++) {
            int[] before = taken[index];
            Part old = parts.set(index, fit(all, index, taken, price, mostLeaves));
            double score = score(all, parts, taken, price);
            if (score < least) {
                least = score;
            } else {
                parts.set(index, old);
                taken[index] = before;
            }
        }
        return parts;
    }

    private double score(List<Options> all, List<Part> parts, int[][] taken, double price) {
        return Arrays.stream(agreeing(all, taken))
                        .mapToDouble(byAction -> Arrays.stream(byAction).min().orElseThrow())
                        .sum()
                + price
                        * formulas(parts).values().stream()
                                .mapToInt(String::length)
                                .sum();
    }

    /** The losses, with those actions unavailable that differ from an option that has been taken. */
    private double[][] agreeing(List<Options> all, int[][] taken) {
        double[][] left = Arrays.stream(losses).map(double[]::clone).toArray(double[][]::new);
        for (int index = 0; index < taken.length; index++) {
            for (int at = 0; taken[index] != null && at < left.length; at++) {
                for (int action = 0; action < left[at].length; action++) {
                    int own = optionOf(all.get(index), at, action);
                    left[at][action] = own < 0 || own == taken[index][at] ? left[at][action] : UNAVAILABLE;
                }
            }
        }
        return left;
    }

    /** Fits one value beside the options that others have taken, by value and then state, and adds its own. */
    private Part fit(List<Options> all, int index, int[][] taken, double price, int mostLeaves) {
        Options options = all.get(index);
        Bound low = bound(options, true);
        Bound high = bound(options, false);
        taken[index] = null;
        double[] table = table(options, agreeing(all, taken), low, high);
        FormulaTree tree = new TreeLearner(sample, options, table, price, checkpoint).fit(mostLeaves);
        taken[index] = new int[sample.size()];
        boolean isRaised = false;
        boolean isLowered = false;
        for (int at = 0; at < sample.size(); at++) {
            int option = tree.option(sample.values, at);
            taken[index][at] = within(option, at, low, high);
            isRaised |= taken[index][at] > option;
            isLowered |= taken[index][at] < option;
        }
        return new Part(
                tree,
                new FormulaWriter(
                        sample.features,
                        options,
                        low != null && isRaised ? low.text : null,
                        high != null && isLowered ? high.text : null));
    }

    private int optionOf(Options options, int at, int action) {
        Model model = explored.model();
        return options.ofCombination()[explored.actions().combination(model, sample.states[at], action)];
    }

    private static int within(int option, int at, @Nullable Bound low, @Nullable Bound high) {
        int capped = high == null ? option : Math.min(option, high.option[at]);
        return low == null ? capped : Math.max(capped, low.option[at]);
    }

    private double[] table(Options options, double[][] left, @Nullable Bound low, @Nullable Bound high) {
        int count = options.count();
        double[] table = new double[sample.size() * count];
        double[] least = new double[count];
        for (int at = 0; at < sample.size(); at++) {
            Arrays.fill(least, UNAVAILABLE);
            double without = UNAVAILABLE;
            for (int action = 0; action < left[at].length; action++) {
                int option = optionOf(options, at, action);
                if (option < 0) {
                    without = Math.min(without, left[at][action]);
                } else {
                    least[option] = Math.min(least[option], left[at][action]);
                }
            }
            for (int option = 0; option < count; option++) {
                int kept = within(option, at, low, high);
                // A little for being moved, so that the best option of a state is the one that is really taken.
                table[at * count + option] = Math.min(without, least[kept]) + (kept == option ? 0 : 1e-30);
            }
        }
        return table;
    }

    /** Null unless the bound differs between states, and is a formula of the state and the parameters alone. */
    private @Nullable Bound bound(Options options, boolean isLow) {
        List<DecisionSite> sites = program.code().decisions().values().stream()
                .filter(site -> site.name().equals(options.field().name()))
                .distinct()
                .toList();
        String text = sites.size() > 1
                ? null
                : isLow ? sites.get(0).low() : sites.get(0).high();
        if (text == null
                || text.matches("-?\\d++")
                || text.length() > LONGEST_BOUND
                || text.contains("\n")
                || text.contains(" if ")
                || !options.isRange()) {
            return null;
        }
        int[] option = new int[sample.size()];
        try {
            FormulaPolicy formula = new FormulaPolicy(program, Map.of("", text), checkpoint);
            for (int at = 0; at < option.length; at++) {
                if (!(formula.value(0, explored.states().code(sample.states[at])) instanceof Long value)) {
                    return null;
                }
                option[at] = (int) Math.max(0, Math.min(options.count() - 1, value - options.first()));
            }
        } catch (RefusedException | ProgramFault dependsOnTheStep) {
            return null;
        }
        return IntStream.of(option).allMatch(each -> each == option[0]) ? null : new Bound(text, option);
    }
}
