package io.skipfree.program.run;

import io.skipfree.model.Words;
import io.skipfree.program.syntax.ProgramFault;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * Every combination of a state's variables, each packed into one number: its code. The variables, with lists flattened,
 * are the code's digits, so that codes are in the order of a sorted table.
 */
public final class StateSpace {
    /** The code of the state in which the process has ended, which comes after all others. */
    public static final long ENDED = Long.MAX_VALUE;

    public static final String END_NAME = "end";

    private final List<StateVariable> variables;

    /** By component. */
    private final StateVariable[] owner;

    private final long[] stride;
    private final long size;

    public StateSpace(List<StateVariable> variables) {
        this.variables = List.copyOf(variables);
        List<StateVariable> owners = new ArrayList<>();
        variables.forEach(variable -> owners.addAll(Collections.nCopies(variable.components(), variable)));
        owner = owners.toArray(StateVariable[]::new);
        stride = new long[owner.length];
        long product = 1;
        try {
            for (int component = owner.length - 1; component >= 0; component--) {
                stride[component] = product;
                long span = Math.subtractExact(owner[component].high(), owner[component].low());
                product = Math.multiplyExact(product, Math.addExact(span, 1));
            }
        } catch (ArithmeticException tooMany) {
            throw ProgramFault.pastLimit(
                    "the state's variables have more than 2 ** 63 combinations, which is the limit. " + sizes()
                            + " Narrow their ranges.");
        }
        size = product;
    }

    public List<StateVariable> variables() {
        return variables;
    }

    public int components() {
        return owner.length;
    }

    public StateVariable owner(int component) {
        return owner[component];
    }

    /** As a program writes them, such as {@code stock[0]}. */
    public List<String> componentNames() {
        List<String> names = new ArrayList<>();
        for (StateVariable variable : variables) {
            for (int index = 0; index < variable.components(); index++) {
                names.add(variable.size() == null ? variable.name() : variable.name() + "[" + index + "]");
            }
        }
        return names;
    }

    /** The number of codes, not all of which need be states. */
    public long size() {
        return size;
    }

    public long stride(int component) {
        return stride[component];
    }

    /** Writes each component's number, which for a name is its place. */
    public void decode(long code, long[] into) {
        long left = code;
        for (int component = 0; component < owner.length; component++) {
            long digit = stride[component] == 1 ? left : left / stride[component];
            left -= digit * stride[component];
            into[component] = owner[component].low() + digit;
        }
    }

    public String name(long code) {
        if (code == ENDED) {
            return END_NAME;
        }
        long[] numbers = new long[owner.length];
        decode(code, numbers);
        StringJoiner name = new StringJoiner(Labels.JOINT);
        for (int component = 0; component < owner.length; component++) {
            name.add(owner[component].value(numbers[component]).toString());
        }
        return name.toString();
    }

    /** The code of exactly this name, or -1. It does not know the end. */
    public long code(String name) {
        String[] parts = name.split(Labels.JOINT, -1);
        if (parts.length != owner.length) {
            return -1;
        }
        long code = 0;
        for (int component = 0; component < owner.length; component++) {
            StateVariable variable = owner[component];
            long number;
            try {
                number = variable.names().isEmpty()
                        ? Long.parseLong(parts[component])
                        : variable.names().indexOf(parts[component]);
            } catch (NumberFormatException noNumber) {
                return -1;
            }
            if (number < variable.low()
                    || number > variable.high()
                    || !variable.value(number).toString().equals(parts[component])) {
                return -1;
            }
            code += (number - variable.low()) * stride[component];
        }
        return code;
    }

    /** A state as a program would write it, such as {@code stock = [1, 3], season = "winter"}. */
    public String described(long code) {
        long[] numbers = new long[owner.length];
        decode(code, numbers);
        StringJoiner all = new StringJoiner(", ");
        int component = 0;
        for (StateVariable variable : variables) {
            StringJoiner values = variable.size() == null ? new StringJoiner("") : new StringJoiner(", ", "[", "]");
            for (int index = 0; index < variable.components(); index++) {
                Object value = variable.value(numbers[component++]);
                values.add(value instanceof String text ? Words.quote(text) : value.toString());
            }
            all.add(variable.name() + " = " + values);
        }
        return all.toString();
    }

    /** A sentence on the variables that make it large. */
    public String sizes() {
        return variables.stream()
                .sorted(Comparator.comparingDouble(StateVariable::combinations).reversed())
                .limit(5)
                .map(variable -> Words.quote(variable.name()) + " has " + Words.count(variable.combinations()))
                .collect(Collectors.joining(", ", "Of the state's variables, ", " possible values."));
    }
}
