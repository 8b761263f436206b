package io.skipfree.program.check;

import io.skipfree.model.Words;
import io.skipfree.program.syntax.ProgramLimits;
import io.skipfree.program.syntax.Syntax;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The registers of the names in scope, and which of them have a value at the place being compiled. */
final class Variables {
    /** The names of the program, of one call of a function, or of a comprehension. */
    record Scope(Map<String, Integer> registers, @Nullable Scope outer) {}

    private final Assembler out;
    private final Scope global;

    /** Registers that some line so far assigns. */
    private final BitSet possible = new BitSet();

    /** Registers that every way here assigns. */
    private BitSet certain = new BitSet();

    Scope scope;

    /** Says what a name that is no variable might be meant for. */
    String hint = "";

    Variables(Assembler out, Collection<String> globalNames) {
        this.out = out;
        global = open(globalNames, null);
        scope = global;
    }

    Scope global() {
        return global;
    }

    /** New registers for these names, which have no values yet. */
    Scope open(Collection<String> names, @Nullable Scope outer) {
        Map<String, Integer> registers = new LinkedHashMap<>();
        for (String name : names) {
            int register = out.register();
            certain.clear(register);
            possible.clear(register);
            registers.put(name, register);
        }
        return new Scope(registers, outer);
    }

    private @Nullable Integer find(String name) {
        for (Scope in = scope; in != null; in = in.outer) {
            if (in.registers.containsKey(name)) {
                return in.registers.get(name);
            }
        }
        return null;
    }

    /** The register of a name that is in scope. */
    int register(Syntax name) {
        Integer register = find(name.text());
        if (register == null) {
            throw name.fault(unknown(name.text()));
        }
        return register;
    }

    /** The same, checked as the program runs if it may have no value. */
    int read(Syntax name) {
        int register = register(name);
        if (!certain.get(register)) {
            boolean hidesGlobal =
                    !Integer.valueOf(register).equals(global.registers.getOrDefault(name.text(), register));
            if (hidesGlobal && !possible.get(register)) {
                throw name.fault(Words.quote(name.text()) + " is read before it has a value. A name that a function"
                        + " assigns is its own, so pass the value in and return the new one.");
            }
            out.line = name.line();
            out.emit(Op.DEFINED, register, out.constant(name.text()), 0);
        }
        return register;
    }

    void assigned(int register) {
        certain.set(register);
        possible.set(register);
    }

    boolean mayHaveValue(String name) {
        Integer register = find(name);
        return register != null && possible.get(register);
    }

    BitSet certain() {
        return (BitSet) certain.clone();
    }

    void resume(BitSet earlier) {
        certain = (BitSet) earlier.clone();
    }

    /** Where another way joins this one. */
    void join(BitSet other) {
        certain.and(other);
    }

    /** After a jump, where nothing can lack a value since nothing runs. */
    void unreachable() {
        certain.set(0, ProgramLimits.VARIABLES);
    }

    private String unknown(String name) {
        List<String> names = new ArrayList<>(List.of("True", "False"));
        for (Scope in = scope; in != null; in = in.outer) {
            names.addAll(0, in.registers.keySet());
        }
        String nearest = name.length() > 2 ? Words.nearest(name, names) : null;
        return "there is no variable " + Words.quote(name) + "."
                + (Builtin.named(name) != null
                        ? " To call the function, write " + name + "(...)."
                        : nearest != null ? " Did you mean " + Words.quote(nearest) + "?" : hint);
    }
}
