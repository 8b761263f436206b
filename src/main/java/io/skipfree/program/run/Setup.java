package io.skipfree.program.run;

import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Words;
import io.skipfree.program.check.Code;
import io.skipfree.program.check.Code.Declaration;
import io.skipfree.program.check.Op;
import io.skipfree.program.syntax.ProgramFault;
import io.skipfree.program.syntax.ProgramLimits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A machine that has run a program's setup under some parameters, and is ready for any state. */
public final class Setup {
    /**
     * A parameter as it was declared and given.
     *
     * @param description its line's comment
     * @param usual its default
     */
    public record Setting(String name, int line, String description, Object usual, Object value) {}

    public final Machine machine;
    public final List<Setting> parameters = new ArrayList<>();
    public final StateSpace space;
    public final StateRegisters state;

    /** The code of the first state. */
    public final long start;

    private final Memory memory;
    private final List<StateVariable> variables = new ArrayList<>();
    private final List<Long> startDigits = new ArrayList<>();

    /**
     * Runs the setup.
     *
     * @param given the request's parameters, as plain JSON values
     * @param checkpoint is run every millisecond or so of the steps that follow, and stops them by throwing
     * @throws ProgramFault for a fault of the program, and a refusal for one of the parameters
     */
    public Setup(Code code, Map<String, ? extends @Nullable Object> given, Runnable checkpoint) {
        machine = new Machine(code);
        memory = machine.memory;
        requireKnown(given);
        int[] instructions = code.instructions();
        for (int place = machine.run(0); instructions[place] != Op.END; place = machine.run(place + Op.WIDTH)) {
            try {
                if (instructions[place] == Op.PARAMETER) {
                    parameter(code.declarations().get(instructions[place + 3]), instructions[place + 2], given);
                } else {
                    state(code.declarations().get(instructions[place + 1]).name(), instructions[place + 2]);
                }
            } catch (ProgramFault fault) {
                throw fault.at(code.line(place));
            }
        }
        List<Declaration> declared =
                code.declarations().stream().filter(Declaration::isState).toList();
        try {
            space = new StateSpace(variables);
            requireNames(code.traits().stops());
        } catch (ProgramFault fault) {
            throw fault.at(declared.get(declared.size() - 1).line());
        }
        long first = 0;
        for (int component = 0; component < startDigits.size(); component++) {
            first += startDigits.get(component) * space.stride(component);
        }
        start = first;
        state = new StateRegisters(memory, space, declared);
        machine.ready(checkpoint);
    }

    private void requireKnown(Map<String, ?> given) {
        List<String> names = machine.code.declarations().stream()
                .filter(declaration -> !declaration.isState())
                .map(Declaration::name)
                .toList();
        Faults faults = new Faults();
        for (String name : given.keySet()) {
            if (!names.contains(name)) {
                String nearest = Words.nearest(name, names);
                faults.add(
                        pointer(name),
                        "The program has no parameter " + Words.quote(name) + ". "
                                + (nearest != null
                                        ? "Did you mean " + Words.quote(nearest) + "?"
                                        : names.isEmpty()
                                                ? "It declares none with parameter()."
                                                : "It has " + String.join(", ", names) + "."));
            }
        }
        faults.throwIfAny();
    }

    private static String pointer(String name) {
        return "/model/parameters" + Fault.Place.step(name);
    }

    private void parameter(Declaration declared, int from, Map<String, ? extends @Nullable Object> given) {
        long tag = memory.registers[from];
        long bits = memory.registers[from + 1];
        Object usual = PlainValue.read(memory, tag, bits, "a parameter");
        Object sent = given.get(declared.name());
        Object value = sent == null ? usual : GivenValue.like(usual, sent, declared.name(), pointer(declared.name()));
        if (sent == null) {
            memory.put(declared.register(), tag, bits);
        } else {
            PlainValue.write(memory, value, declared.register());
        }
        parameters.add(new Setting(declared.name(), declared.line(), declared.comment(), usual, value));
    }

    /** The registers hold the low end, the high end, the start and the size. */
    private void state(String name, int first) {
        long[] registers = memory.registers;
        Integer size = registers[first + 6] == Tag.NONE ? null : Library.size(memory, first + 6);
        StateVariable variable;
        if (registers[first + 2] == Tag.NONE) {
            List<String> names = names(first);
            variable = new StateVariable(name, size, 0, names.size() - 1, names);
        } else {
            variable = new StateVariable(
                    name, size, memory.whole(first, "state()"), memory.whole(first + 2, "state()"), List.of());
        }
        if (variable.high() < variable.low()) {
            throw ProgramFault.of(Words.quote(name) + " has no value, as its range is from " + variable.low() + " to "
                    + variable.high() + ".");
        }
        variables.add(variable);
        List<?> starts = Collections.nCopies(variable.components(), variable.value(variable.low()));
        if (registers[first + 4] != Tag.NONE) {
            Object given = PlainValue.read(memory, registers[first + 4], registers[first + 5], "\"start\"");
            starts = given instanceof List<?> list ? list : Collections.nCopies(variable.components(), given);
            if (given instanceof List && (size == null || starts.size() != size)) {
                throw ProgramFault.of("\"start\" is a list of " + starts.size() + ", so " + Words.quote(name)
                        + " needs size=" + starts.size() + ".");
            }
        }
        starts.forEach(value -> startDigits.add(digit(variable, Objects.requireNonNull(value))));
        if (startDigits.size() > ProgramLimits.COMPONENTS) {
            throw ProgramFault.pastLimit(
                    "the state has more than " + ProgramLimits.COMPONENTS + " values, which is the limit.");
        }
    }

    private List<String> names(int register) {
        Object given = PlainValue.read(memory, memory.registers[register], memory.registers[register + 1], "a state");
        if (!(given instanceof List<?> list) || list.isEmpty() || !list.stream().allMatch(String.class::isInstance)) {
            throw ProgramFault.of("state() takes the two ends of a range, as in state(0, 10), or a list of names, as in"
                    + " state([\"good\", \"worn\"]).");
        }
        List<String> names = list.stream().map(String::valueOf).toList();
        HashSet<String> seen = new HashSet<>();
        for (String name : names) {
            String flaw = seen.add(name) ? Labels.flaw(name, true) : "is listed twice.";
            if (flaw != null) {
                throw ProgramFault.of("the name " + Words.quote(name) + " " + flaw);
            }
        }
        return names;
    }

    private static long digit(StateVariable variable, Object start) {
        if (!variable.names().isEmpty()
                && start instanceof String name
                && variable.names().contains(name)) {
            return variable.names().indexOf(name);
        }
        if (variable.names().isEmpty()
                && start instanceof Number number
                && number.doubleValue() == Math.rint(number.doubleValue())
                && number.longValue() >= variable.low()
                && number.longValue() <= variable.high()) {
            return number.longValue() - variable.low();
        }
        throw ProgramFault.of(Words.quote(variable.name()) + " cannot start at " + Words.quote(start.toString())
                + ", which is none of its values.");
    }

    private void requireNames(boolean stops) {
        if (startDigits.isEmpty()) {
            throw ProgramFault.of("the state is empty, as every \"size\" is 0.");
        }
        if (stops && startDigits.size() == 1 && space.code(StateSpace.END_NAME) >= 0) {
            throw ProgramFault.of("\"end\" is the state that stop() leads to. Give this value another name.");
        }
    }
}
