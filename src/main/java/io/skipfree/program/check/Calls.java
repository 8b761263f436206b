package io.skipfree.program.check;

import io.skipfree.model.Words;
import io.skipfree.program.check.Assembler.Label;
import io.skipfree.program.syntax.NotTaken;
import io.skipfree.program.syntax.ProgramLimits;
import io.skipfree.program.syntax.Syntax;
import io.skipfree.program.syntax.Syntax.Form;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compiles calls of Python's own functions and of the program's. */
final class Calls {
    /** In place of a register, for a call whose value is not used. */
    static final int DROPPED = Integer.MIN_VALUE;

    private final Compiler compiler;
    private final Assembler out;
    private final Expressions expressions;
    private final Variables variables;

    Calls(Compiler compiler) {
        this.compiler = compiler;
        out = compiler.out;
        expressions = compiler.expressions;
        variables = compiler.variables;
    }

    /** The built-in function that is called, or null for one of the program's. */
    @Nullable
    Builtin builtin(Syntax call) {
        String name = call.text();
        Builtin builtin = Builtin.named(name);
        boolean isOwn = compiler.functions.byName.containsKey(name);
        if (variables.mayHaveValue(name)) {
            throw call.fault(Words.quote(name) + " is a variable here, so it cannot be called. "
                    + (isOwn || builtin != null
                            ? "Give the variable another name."
                            : "For an item of a list, write " + name + "[index]."));
        }
        if (!isOwn && builtin == null) {
            List<String> names = new ArrayList<>(compiler.functions.byName.keySet());
            names.addAll(Builtin.words());
            String nearest = Words.nearest(name, names);
            throw call.fault(Objects.requireNonNullElse(
                    NotTaken.function(name),
                    "there is no function " + Words.quote(name) + ". "
                            + (nearest != null
                                    ? "Did you mean " + Words.quote(nearest) + "?"
                                    : "The functions are " + String.join(", ", names) + ".")));
        }
        return isOwn ? null : builtin;
    }

    void compile(Syntax call, int wanted) {
        Builtin builtin = builtin(call);
        if (builtin != null && builtin.hasEffect()) {
            compiler.model.compile(builtin, call, wanted);
            return;
        }
        int to = wanted == DROPPED ? out.register() : wanted;
        if (builtin == null) {
            inline(call, to);
            return;
        }
        switch (builtin) {
            case MIN, MAX -> extreme(builtin, call, to);
            case SUM -> sum(call, to);
            case ANY, ALL -> quantifier(builtin, call, to);
            case RANGE -> range(call, to);
            case ENUMERATE, ZIP ->
                throw call.fault(
                        call.text() + "() goes straight after the \"in\" of a \"for\". To keep its pairs, write"
                                + " [pair for pair in " + call.text() + "(...)].");
            default -> {
                List<Syntax> given = inOrder(builtin, call);
                out.apply(PureFunction.valueOf(builtin.name()), to, expressions.values(given), given.size());
            }
        }
    }

    /** Only the second argument of Python's own functions may have a name. */
    private static List<Syntax> inOrder(Builtin builtin, Syntax call) {
        if (!call.parts().isEmpty() && call.part(0).is(Form.KEYWORD)) {
            throw call.part(0).fault(call.text() + "() takes its first argument with no name.");
        }
        return List.copyOf(builtin.bind(call).values());
    }

    private static boolean isGenerated(Syntax items) {
        return items.is(Form.GENERATOR) || items.is(Form.COMPREHENSION);
    }

    private void extreme(Builtin builtin, Syntax call, int to) {
        List<Syntax> given = Builtin.positional(call, 1, ProgramLimits.VARIABLES);
        int op = builtin == Builtin.MIN ? Op.MIN : Op.MAX;
        if (given.size() > 1) {
            List<Integer> operands = new ArrayList<>();
            given.forEach(argument -> operands.add(expressions.value(argument)));
            int best = operands.get(0);
            for (int index = 1; index < operands.size(); index++) {
                int next = index == operands.size() - 1 ? to : out.register();
                out.emit(op, next, best, operands.get(index));
                best = next;
            }
        } else if (isGenerated(given.get(0))) {
            out.apply(PureFunction.FOUND, to, fold(op, out.constant(Code.Nothing.UNSET), given.get(0)), 1);
        } else {
            out.apply(PureFunction.valueOf(builtin.name()), to, expressions.value(given.get(0)), 1);
        }
    }

    /** A running total is all that stays live, so a sum of many draws costs no more than its own range. */
    private void sum(Syntax call, int to) {
        List<Syntax> given = inOrder(Builtin.SUM, call);
        Syntax items = given.get(0);
        if (items.is(Form.GENERATOR) || (items.is(Form.COMPREHENSION) && given.size() == 1)) {
            out.move(to, fold(Op.ADD, given.size() == 1 ? out.whole(0) : expressions.value(given.get(1)), items));
        } else {
            out.apply(PureFunction.SUM, to, expressions.values(given), given.size());
        }
    }

    private int fold(int op, int start, Syntax items) {
        int result = out.register();
        out.move(result, start);
        compiler.loops.comprehension(items, () -> out.emit(op, result, result, expressions.value(items.part(0))));
        return result;
    }

    /** A generator stops at the first item that settles it. A list is made whole. */
    private void quantifier(Builtin builtin, Syntax call, int to) {
        Syntax items = inOrder(builtin, call).get(0);
        if (!items.is(Form.GENERATOR)) {
            out.apply(PureFunction.valueOf(builtin.name()), to, expressions.value(items), 1);
            return;
        }
        boolean isAny = builtin == Builtin.ANY;
        Label settled = new Label();
        Label end = new Label();
        compiler.loops.comprehension(items, () -> expressions.jumpIf(isAny, items.part(0), settled));
        out.move(to, out.whole(isAny ? 0 : 1));
        out.jump(end);
        out.place(settled);
        out.move(to, out.whole(isAny ? 1 : 0));
        out.place(end);
    }

    private void range(Syntax call, int to) {
        List<Syntax> given = Builtin.positional(call, 1, 3);
        int first = out.mark();
        if (given.size() == 1) {
            out.move(out.register(), out.whole(0));
        }
        given.forEach(expressions::copy);
        if (given.size() < 3) {
            out.move(out.register(), out.whole(1));
        }
        out.apply(PureFunction.RANGE, to, first, 3);
    }

    private void inline(Syntax call, int to) {
        Syntax definition = Objects.requireNonNull(compiler.functions.byName.get(call.text()));
        List<Syntax> arguments = definition.allButLast();
        Map<String, Syntax> given = Builtin.bind(
                call,
                arguments.stream().map(Syntax::text).toList(),
                arguments.stream()
                        .filter(argument -> argument.is(Form.NAME))
                        .map(Syntax::text)
                        .toList());
        Variables.Scope own = variables.open(compiler.functions.ofCall(call).writes, variables.global());
        given.forEach((name, value) -> {
            int register = Objects.requireNonNull(own.registers().get(name));
            expressions.into(value, register);
            variables.assigned(register);
        });
        own.registers().forEach((name, register) -> {
            if (!given.containsKey(name)) {
                Object start = startOf(name, arguments);
                out.move(register, out.constant(start));
                if (start != Code.Nothing.UNSET) {
                    variables.assigned(register);
                }
            }
        });
        Variables.Scope outer = variables.scope;
        BitSet before = variables.certain();
        variables.scope = own;
        compiler.statements.body(definition.last(), to);
        variables.scope = outer;
        variables.resume(before);
    }

    /** An argument's default, or no value for one of a function's other variables. */
    private static Object startOf(String name, List<Syntax> arguments) {
        for (Syntax argument : arguments) {
            if (argument.text().equals(name)) {
                Object literal = Expressions.literal(argument.part(0));
                if (literal == null) {
                    throw argument.fault("an argument's default is a plain number or text. Pass any other value in.");
                }
                return literal;
            }
        }
        return Code.Nothing.UNSET;
    }
}
