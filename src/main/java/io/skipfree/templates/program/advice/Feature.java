package io.skipfree.templates.program.advice;

import io.skipfree.program.run.StateSpace;
import io.skipfree.program.run.StateVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * A whole number of a state that a formula may test or use: a variable, or a sum or a difference of some.
 *
 * @param text as a formula writes it
 * @param value of a state's components
 */
record Feature(String text, Kind kind, long least, long greatest, ToLongFunction<long[]> value) {
    enum Kind {
        /** It needs no brackets. */
        TERM,
        SUM,
        /** A comparison with a name, which is 1 where it holds. */
        TEST
    }

    private static final int MOST_FEATURES = 60;
    private static final int MOST_NAMES = 12;

    /** With more terms than this, pairs of them are too many to try. */
    private static final int MOST_TO_PAIR = 4;

    /** The simplest come first, and win ties. */
    static List<Feature> of(StateSpace space) {
        List<Feature> single = new ArrayList<>();
        List<Feature> numbers = new ArrayList<>();
        List<Feature> totals = new ArrayList<>();
        List<Feature> derived = new ArrayList<>();
        List<String> names = space.componentNames();
        int first = 0;
        for (StateVariable variable : space.variables()) {
            for (int component = first; component < first + variable.components(); component++) {
                List<Feature> own = ofComponent(variable, names.get(component), component);
                single.addAll(own);
                if (variable.names().isEmpty()) {
                    numbers.addAll(own);
                }
            }
            if (variable.names().isEmpty() && variable.components() == 1) {
                totals.add(numbers.get(numbers.size() - 1));
            } else if (variable.names().isEmpty() && variable.components() > 1) {
                List<Feature> ofList = ofList(variable, first);
                totals.add(ofList.get(0));
                derived.addAll(ofList);
            }
            first += variable.components();
        }
        if (totals.size() > 2 && totals.size() <= 2 * MOST_TO_PAIR) {
            derived.add(totals.stream().reduce((sum, next) -> sum.plus(1, next)).orElseThrow());
        }
        addPairs(totals, true, derived);
        if (numbers.size() > totals.size()) {
            addPairs(numbers, numbers.size() > 2, derived);
        }
        if (numbers.size() == 2) {
            for (int sign : new int[] {-1, 1}) {
                derived.add(numbers.get(0).doubled().plus(sign, numbers.get(1)));
                derived.add(numbers.get(0).plus(sign, numbers.get(1).doubled()));
            }
        }
        derived.forEach(feature -> {
            if (single.stream().noneMatch(known -> known.text.equals(feature.text))) {
                single.add(feature);
            }
        });
        return single.stream()
                .filter(feature -> feature.least < feature.greatest)
                .limit(Math.max(MOST_FEATURES, space.components()))
                .toList();
    }

    private static List<Feature> ofComponent(StateVariable variable, String name, int component) {
        if (variable.names().isEmpty()) {
            return List.of(new Feature(name, Kind.TERM, variable.low(), variable.high(), state -> state[component]));
        }
        List<Feature> tests = new ArrayList<>();
        for (String value : variable.names()
                .subList(0, Math.min(MOST_NAMES, variable.names().size()))) {
            int place = tests.size();
            tests.add(new Feature(
                    name + " == " + quoted(value), Kind.TEST, 0, 1, state -> state[component] == place ? 1 : 0));
        }
        return tests;
    }

    static String quoted(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }

    /** Its sum comes first. */
    private static List<Feature> ofList(StateVariable variable, int first) {
        int size = variable.components();
        long low = variable.low();
        long high = variable.high();
        String name = variable.name();
        return List.of(
                new Feature(
                        "sum(" + name + ")",
                        Kind.TERM,
                        size * low,
                        size * high,
                        state -> Arrays.stream(state, first, first + size).sum()),
                new Feature(
                        "max(" + name + ")",
                        Kind.TERM,
                        low,
                        high,
                        state -> Arrays.stream(state, first, first + size).max().orElseThrow()),
                new Feature(
                        "min(" + name + ")",
                        Kind.TERM,
                        low,
                        high,
                        state -> Arrays.stream(state, first, first + size).min().orElseThrow()));
    }

    private static void addPairs(List<Feature> terms, boolean withSums, List<Feature> into) {
        for (int one = 0; terms.size() <= MOST_TO_PAIR && one < terms.size(); one++) {
            for (int other = one + 1; other < terms.size(); other++) {
                if (withSums) {
                    into.add(terms.get(one).plus(1, terms.get(other)));
                }
                into.add(terms.get(one).plus(-1, terms.get(other)));
            }
        }
    }

    private Feature plus(int sign, Feature term) {
        return new Feature(
                text + (sign > 0 ? " + " : " - ") + term.text,
                Kind.SUM,
                least + (sign > 0 ? term.least : -term.greatest),
                greatest + (sign > 0 ? term.greatest : -term.least),
                state -> value.applyAsLong(state) + sign * term.value.applyAsLong(state));
    }

    private Feature doubled() {
        return new Feature("2 * " + text, Kind.TERM, 2 * least, 2 * greatest, state -> 2 * value.applyAsLong(state));
    }

    /** The condition that it is at least the threshold, or that it is not. */
    String condition(long threshold, boolean holds) {
        if (kind == Kind.TEST) {
            return holds ? text : text.replaceFirst(" == ", " != ");
        }
        if (greatest - least == 1 || (!holds && threshold == least + 1)) {
            return text + " == " + (holds ? threshold : threshold - 1);
        }
        return text + (holds ? " >= " + threshold : " <= " + (threshold - 1));
    }
}
