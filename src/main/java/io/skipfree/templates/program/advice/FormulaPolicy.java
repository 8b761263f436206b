package io.skipfree.templates.program.advice;

import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Model;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import io.skipfree.program.check.Compiler;
import io.skipfree.program.explore.ActionTable;
import io.skipfree.program.explore.CheckedProgram;
import io.skipfree.program.explore.Decided;
import io.skipfree.program.explore.Explored;
import io.skipfree.program.run.Formulas;
import io.skipfree.program.syntax.ParsedText;
import io.skipfree.program.syntax.ProgramFault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The policy of a formula for each decision. A formula is worked out only in the states that take its decision. */
public final class FormulaPolicy {
    public static final String FIELD = "decisions";

    private static final String POINTER = "/baseline/" + FIELD;
    private static final int MOST_LISTED = 6;

    private final List<String> names;
    private final Formulas formulas;

    /** Throws a refusal for a formula that cannot be compiled. */
    FormulaPolicy(CheckedProgram program, Map<String, String> byDecision, Runnable checkpoint) {
        names = List.copyOf(byDecision.keySet());
        Compiler compiler = program.formulaCompiler();
        byDecision.forEach((name, formula) -> {
            try {
                compiler.add(ParsedText.formula(formula));
            } catch (ProgramFault fault) {
                throw refusal(name, fault);
            }
        });
        formulas = program.formulas(compiler, checkpoint);
    }

    /** Reads a request's baseline, and refuses any fault that shows without the model. */
    public static FormulaPolicy ofBaseline(CheckedProgram program, Map<String, Object> rule, Runnable checkpoint) {
        Faults faults = new Faults();
        rule.keySet().stream()
                .filter(field -> !field.equals(FIELD))
                .forEach(field -> faults.add(
                        "/baseline" + Fault.Place.step(field),
                        "A program's baseline has no field " + Words.quote(field) + " beside \"decisions\"."));
        Map<String, String> byDecision = new LinkedHashMap<>();
        if (rule.get(FIELD) instanceof Map<?, ?> given) {
            given.forEach((key, value) -> {
                String name = String.valueOf(key);
                String formula = text(value);
                if (!program.decisions().contains(name)) {
                    faults.add(POINTER + Fault.Place.step(name), unknown(name, program.decisions()));
                } else if (formula == null) {
                    faults.add(
                            POINTER + Fault.Place.step(name),
                            "The formula for " + Words.quote(name)
                                    + " must be a text, such as \"3 if jobs > 4 else 1\".");
                } else {
                    byDecision.put(name, formula);
                }
            });
        } else {
            faults.add(POINTER, "\"decisions\" must be an object that gives a formula for each decision, by its name.");
        }
        faults.throwIfAny();
        return new FormulaPolicy(program, byDecision, checkpoint);
    }

    private static String unknown(String name, List<String> decisions) {
        String nearest = Words.nearest(name, decisions);
        return "The program has no decision " + Words.quote(name) + "."
                + (nearest != null
                        ? " Did you mean " + Words.quote(nearest) + "?"
                        : decisions.isEmpty() ? "" : " It has " + String.join(", ", decisions) + ".");
    }

    /** A number stands for itself, and a list for the list of its formulas. */
    private static @Nullable String text(@Nullable Object given) {
        if (given instanceof List<?> list) {
            List<@Nullable String> items = new ArrayList<>();
            list.forEach(item -> items.add(text(item)));
            return items.contains(null) ? null : items.stream().collect(Collectors.joining("), (", "[(", ")]"));
        }
        if (given instanceof Boolean truth) {
            return truth ? "1" : "0";
        }
        return given instanceof String || given instanceof Number ? given.toString() : null;
    }

    private static RefusedException refusal(String decision, ProgramFault fault) {
        return fault.refusal(
                Fault.Place.pointer(POINTER + Fault.Place.step(decision)),
                "In the baseline's formula for " + Words.quote(decision) + ": ");
    }

    /** The value of the formula that was given in this place, in the state of this code. */
    Object value(int formula, long code) {
        return formulas.value(formula, code);
    }

    /** By state. It refuses formulas whose values are not available in some state. */
    public int[] policy(Explored explored) {
        Matching matching = new Matching(explored);
        return matching.policy(state -> {
            throw matching.unavailable(state);
        });
    }

    /** The same, but it tells of each such state, for as long as the listener returns true. */
    int[] policy(Explored explored, IntPredicate unavailable) {
        return new Matching(explored).policy(unavailable);
    }

    /** Finds the action that has the formulas' values. */
    private final class Matching {
        private final Explored explored;
        private final Model model;
        private final ActionTable actions;
        private final int[] formulaOfField;

        /** By combination: each value's field and place in it, which are made when they are first needed. */
        private final int[][] places;

        /** By field, in the state in hand. */
        private final @Nullable Object[] values;

        Matching(Explored explored) {
            this.explored = explored;
            model = explored.model();
            actions = explored.actions();
            formulaOfField = actions.fields().stream()
                    .mapToInt(field -> names.indexOf(field.name()))
                    .toArray();
            for (int field = 0; field < formulaOfField.length; field++) {
                if (formulaOfField[field] < 0) {
                    throw new RefusedException(
                            RefusedException.Reason.INVALID,
                            Fault.Place.pointer(POINTER),
                            "The baseline has no formula for the decision "
                                    + Words.quote(actions.fields().get(field).name()) + ". Give one for each.");
                }
            }
            places = new int[actions.combinations().size()][];
            values = new Object[formulaOfField.length];
        }

        int[] policy(IntPredicate unavailable) {
            int[] policy = new int[model.states()];
            for (int state = 0; state < explored.states().count(); state++) {
                Arrays.fill(values, null);
                int action = 0;
                int count = model.actionCount(state);
                while (action < count && !matches(state, actions.combination(model, state, action))) {
                    action++;
                }
                if (action < count) {
                    policy[state] = action;
                } else if (!unavailable.test(state)) {
                    break;
                }
            }
            return policy;
        }

        private boolean matches(int state, int combination) {
            List<Object> taken = actions.combinations().get(combination).values();
            if (places[combination] == null) {
                places[combination] = actions.places(combination);
            }
            for (int index = 0; index < taken.size(); index++) {
                Object value = value(state, places[combination][2 * index]);
                value = value instanceof ArrayList<?> list ? list.get(places[combination][2 * index + 1]) : value;
                if (!taken.get(index).equals(Decided.normal(value))) {
                    return false;
                }
            }
            return true;
        }

        private Object value(int state, int field) {
            Object value = values[field];
            if (value == null) {
                ActionTable.Field decision = actions.fields().get(field);
                try {
                    value = flattened(formulas.value(
                            formulaOfField[field], explored.states().code(state)));
                    int size = value instanceof ArrayList<?> list ? list.size() : 1;
                    if (size != decision.size()) {
                        throw ProgramFault.of("it gives " + Words.count(size, "value", "values")
                                + ", but the decision has " + decision.size() + "."
                                + (decision.isList() ? " Write a list, as in [a, b]." : ""));
                    }
                } catch (ProgramFault fault) {
                    throw refusal(decision.name(), fault.and("This was in the state " + described(state) + "."));
                }
                values[field] = value;
            }
            return value;
        }

        private String described(int state) {
            return explored.states().space().described(explored.states().code(state));
        }

        RefusedException unavailable(int state) {
            String given = IntStream.range(0, values.length)
                    .filter(field -> values[field] != null)
                    .mapToObj(
                            field -> actions.fields().get(field).name() + " = " + Decided.written(value(state, field)))
                    .collect(Collectors.joining(", "));
            int count = model.actionCount(state);
            String available = IntStream.range(0, count)
                    .filter(action -> action < MOST_LISTED || action == count - 1)
                    .mapToObj(action -> (action > MOST_LISTED ? "… " : "") + model.actionName(state, action))
                    .collect(Collectors.joining(", "));
            return new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.pointer(POINTER),
                    "In the state " + described(state) + ", the baseline gives " + given
                            + ", which is not available there. The actions there are " + available
                            + ". Keep the formula within them, with min(), max() or a condition.");
        }
    }

    /** A list comes out as an ArrayList, since a test for a class is many times quicker than one for an interface. */
    private static Object flattened(Object value) {
        if (value instanceof Long || !(value instanceof List<?> list)) {
            return value;
        }
        List<Object> flat = new ArrayList<>();
        for (Object item : list) {
            flat.addAll(flattened(item) instanceof List<?> inner ? inner : List.of(item));
        }
        return flat;
    }
}
