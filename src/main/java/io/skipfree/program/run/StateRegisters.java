package io.skipfree.program.run;

import io.skipfree.model.Words;
import io.skipfree.program.check.Code.Declaration;
import io.skipfree.program.syntax.ProgramFault;
import java.util.Arrays;
import java.util.List;

/** Puts a state into a machine's registers at the start of a step, and reads the next one at its end. */
public final class StateRegisters {
    /** A variable has a value that is none of its own. Traced code can tell the line that gave it. */
    public static final class OutOfRange extends RuntimeException {
        private static final long serialVersionUID = 1;

        public final ProgramFault fault;

        private OutOfRange(ProgramFault fault) {
            super(null, null, false, false);
            this.fault = fault;
        }
    }

    /** After {@link #read}: each component that was opaque, times 64, plus which opaque value it was. */
    public final long[] opaque;

    public int opaqueCount;

    private final Memory memory;
    private final StateSpace space;
    private final long[] numbers;

    /** By variable. A size of -1 is no list. */
    private final Declaration[] declarations;

    private final int[] register;
    private final int[] size;

    /** The register of a state that is one value and no list, or -1. */
    private final int single;

    /** By component. The last two are empty for a number. */
    private final long[] low;

    private final long[] high;
    private final int[] variableOf;
    private final int[][] textOfName;
    private final int[][] nameOfText;

    StateRegisters(Memory memory, StateSpace space, List<Declaration> declared) {
        this.memory = memory;
        this.space = space;
        declarations = declared.toArray(Declaration[]::new);
        register = declared.stream().mapToInt(Declaration::register).toArray();
        size = new int[register.length];
        single = register.length == 1 && space.owner(0).size() == null ? register[0] : -1;
        int components = space.components();
        opaque = new long[components];
        numbers = new long[components];
        low = new long[components];
        high = new long[components];
        variableOf = new int[components];
        textOfName = new int[components][];
        nameOfText = new int[components][];
        for (int index = 0, component = 0; index < size.length; index++) {
            StateVariable variable = space.variables().get(index);
            size[index] = variable.size() == null ? -1 : variable.components();
            int[] texts = variable.names().stream().mapToInt(memory::text).toArray();
            int[] names = new int[texts.length == 0 ? 0 : memory.texts()];
            Arrays.fill(names, -1);
            for (int name = 0; name < texts.length; name++) {
                names[texts[name]] = name;
            }
            for (int end = component + variable.components(); component < end; component++) {
                low[component] = variable.low();
                high[component] = variable.high();
                variableOf[component] = index;
                textOfName[component] = texts;
                nameOfText[component] = names;
            }
        }
    }

    public void write(long code) {
        memory.effort.startState();
        if (single >= 0) {
            numbers[0] = low[0] + code;
            write(0, memory.registers, single);
            return;
        }
        space.decode(code, numbers);
        for (int variable = 0, component = 0; variable < size.length; variable++) {
            if (size[variable] < 0) {
                write(component++, memory.registers, register[variable]);
            } else {
                int list = memory.newList(Memory.LIST, size[variable]);
                for (int index = 0; index < size[variable]; index++) {
                    write(component++, memory.heap, memory.items(list) + 2 * index);
                }
                memory.put(register[variable], Tag.LIST, list);
            }
        }
    }

    private void write(int component, long[] into, int at) {
        boolean isNumber = textOfName[component].length == 0;
        into[at] = isNumber ? Tag.WHOLE : Tag.TEXT;
        into[at + 1] = isNumber ? numbers[component] : textOfName[component][(int) numbers[component]];
    }

    /** The code of the state, with the least value in place of each that is opaque. */
    public long read() {
        long[] registers = memory.registers;
        opaqueCount = 0;
        if (single >= 0) {
            return part(0, registers[single], registers[single + 1]);
        }
        long code = 0;
        for (int variable = 0, component = 0; variable < size.length; variable++) {
            long tag = registers[register[variable]];
            long bits = registers[register[variable] + 1];
            if (size[variable] < 0) {
                code += part(component++, tag, bits);
                continue;
            }
            if (tag != Tag.LIST || memory.length(bits) != size[variable]) {
                throw outOfRange(variable, "", tag, bits, "a list of " + size[variable] + ", by its \"size\".");
            }
            long[] heap = memory.heap;
            for (int item = memory.items(bits), end = item + 2 * size[variable]; item < end; item += 2) {
                code += part(component++, heap[item], heap[item + 1]);
            }
        }
        return code;
    }

    /** What one component's value adds to a code. */
    public long part(int component, long tag, long bits) {
        boolean isNumber = textOfName[component].length == 0;
        if (isNumber && tag == Tag.WHOLE && bits >= low[component] && bits <= high[component]) {
            return (bits - low[component]) * space.stride(component);
        }
        return otherPart(component, tag, bits, isNumber);
    }

    private long otherPart(int component, long tag, long bits, boolean isNumber) {
        double real = Double.longBitsToDouble(bits);
        if (isNumber && tag == Tag.OPAQUE) {
            opaque[opaqueCount++] = (long) component * Long.SIZE + bits;
            return 0;
        }
        if (isNumber && tag == Tag.FLOAT && real == Math.rint(real) && Math.abs(real) < 0x1p63) {
            return part(component, Tag.WHOLE, (long) real);
        }
        if (!isNumber && tag == Tag.TEXT && nameOfText[component][(int) bits] >= 0) {
            return nameOfText[component][(int) bits] * space.stride(component);
        }
        int variable = variableOf[component];
        int first = component;
        while (first > 0 && variableOf[first - 1] == variable) {
            first--;
        }
        throw outOfRange(
                variable, size[variable] < 0 ? "" : "[" + (component - first) + "]", tag, bits, wanted(component, tag));
    }

    private String wanted(int component, long tag) {
        List<String> names = space.owner(component).names();
        if (!names.isEmpty()) {
            return "one of "
                    + String.join(
                            ", ", names.stream().limit(20).map(Words::quote).toList()) + ".";
        }
        return "a whole number from " + low[component] + " to " + high[component] + "."
                + (tag == Tag.WHOLE
                        ? " It is never clipped: keep it within with min() and max(), rule the decision out with"
                                + " require(), or widen the range."
                        : tag == Tag.FLOAT ? " Use //, int() or round()." : "");
    }

    private OutOfRange outOfRange(int variable, String index, long tag, long bits, String wanted) {
        Declaration declared = declarations[variable];
        int trace = declared.lastAssigned();
        boolean isTraced = trace >= 0 && memory.registers[trace] == Tag.WHOLE;
        return new OutOfRange(ProgramFault.of(Words.quote(declared.name() + index) + " ends the step as "
                        + memory.described(tag, bits) + ", but line " + declared.line() + " declares it as " + wanted)
                .at(isTraced ? (int) memory.registers[trace + 1] : declared.line()));
    }
}
