package io.skipfree.program.run;

import io.skipfree.program.check.Code;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out compiled formulas in any state. */
public final class Formulas {
    private static final int[] NO_REGISTERS = {};

    private final Setup setup;
    private final Memory memory;
    private final int start;

    public Formulas(Code code, Map<String, ? extends @Nullable Object> parameters, Runnable checkpoint) {
        setup = new Setup(code, parameters, checkpoint);
        memory = setup.machine.memory;
        start = memory.mark(NO_REGISTERS);
    }

    /** A Long, a Double, a String or a List. Each formula starts afresh, whatever another's functions have changed. */
    public Object value(int formula, long state) {
        memory.restore(start, NO_REGISTERS);
        setup.state.write(state);
        Code code = setup.machine.code;
        int result = code.instructions()[setup.machine.run(code.entries()[formula]) + 1];
        return PlainValue.read(memory, memory.registers[result], memory.registers[result + 1], "its value");
    }
}
