package io.skipfree.program.check;

import io.skipfree.model.Words;
import io.skipfree.program.check.Code.Declaration;
import io.skipfree.program.syntax.ParsedText;
import io.skipfree.program.syntax.ProgramFault;
import io.skipfree.program.syntax.ProgramLimits;
import io.skipfree.program.syntax.Syntax;
import io.skipfree.program.syntax.Syntax.Form;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Compiles a program, or formulas over its state. Functions are written out where they are called, so that all that a
 * step knows is in its registers and its lists.
 */
public final class Compiler {
    final Assembler out = new Assembler();
    final Mentions.Functions functions = new Mentions.Functions();
    final ParsedText program;
    final Variables variables;
    final Expressions expressions;
    final Statements statements;
    final Loops loops;
    final Calls calls;
    final ModelCalls model;

    /** In traced code, by the register of a state's variable: that of the line that last assigned it. */
    final Map<Integer, Integer> lastAssigned = new HashMap<>();

    private final Outline outline;
    private final List<Declaration> declarations = new ArrayList<>();
    private final List<Integer> entries = new ArrayList<>();
    private int depth;
    private int visited;

    private Compiler(ParsedText program, boolean withStep) {
        this.program = program;
        program.root().parts().stream().filter(part -> part.is(Form.DEF)).forEach(this::define);
        outline = Outline.of(program.root().parts(), functions);
        Set<String> names = new LinkedHashSet<>(outline.setupNames);
        if (withStep) {
            names.addAll(outline.varying);
        }
        variables = new Variables(out, names);
        expressions = new Expressions(this);
        statements = new Statements(this);
        loops = new Loops(this);
        calls = new Calls(this);
        model = new ModelCalls(this);
    }

    /**
     * Compiles the setup and the step.
     *
     * @param traced whether to keep track of the line that last assigned each of the state's variables, for a message
     */
    public static Code step(ParsedText program, boolean traced) {
        Compiler compiler = new Compiler(program, true);
        compiler.setup(traced);
        int start = compiler.out.here();
        compiler.entries.add(start);
        compiler.outline.step.forEach(compiler.statements::compile);
        compiler.out.emit(Op.END, 0, 0, 0);
        BitSet state = new BitSet();
        compiler.declarations.stream().filter(Declaration::isState).forEach(each -> state.set(each.register() / 2));
        compiler.lastAssigned.values().forEach(state::set);
        if (state.isEmpty()) {
            throw ProgramFault.of(
                    "the program has no state. Declare what lasts from step to step, as in" + " jobs = state(0, 50).");
        }
        int[] instructions = compiler.out.finished();
        return compiler.code(instructions, Liveness.of(instructions, start, state));
    }

    /** Compiles the setup, for {@link #add} to follow with formulas. */
    public static Compiler forFormulas(ParsedText program) {
        Compiler compiler = new Compiler(program, false);
        compiler.setup(false);
        compiler.variables.hint =
                " A formula may use the state and the parameters. A text goes in quotes, as in 'wait'.";
        return compiler;
    }

    /** Adds a formula as the next entry. */
    public void add(ParsedText formula) {
        Syntax effect = functions.of(formula.root()).effect;
        if (effect != null) {
            throw ProgramFault.of("a formula only gives a value, so it cannot call " + effect.text() + "().");
        }
        entries.add(out.here());
        int mark = out.mark();
        out.emit(Op.RESULT, expressions.value(formula.root()), 0, 0);
        out.release(mark);
    }

    public Code formulas() {
        return code(out.finished(), Map.of());
    }

    private Code code(int[] instructions, Map<Integer, int[]> live) {
        return new Code(
                instructions,
                out.lines(),
                2 * out.registers(),
                out.constants(),
                entries.stream().mapToInt(Integer::intValue).toArray(),
                live,
                List.copyOf(declarations),
                model.decisions(),
                model.traits());
    }

    private void define(Syntax definition) {
        Builtin builtin = Builtin.named(definition.text());
        if ((builtin != null && builtin.hasEffect()) || functions.byName.put(definition.text(), definition) != null) {
            throw definition.fault(
                    "there is already a function " + Words.quote(definition.text()) + ". Give this one another name.");
        }
    }

    private void setup(boolean traced) {
        for (Syntax statement : outline.setup) {
            if (Outline.isDeclaration(statement)) {
                declare(statement, traced);
            } else {
                statements.compile(statement);
            }
        }
        out.emit(Op.END, 0, 0, 0);
    }

    private void declare(Syntax statement, boolean traced) {
        Syntax call = statement.last();
        boolean isState = call.calls("state");
        int register = variables.register(statement.part(0));
        out.line = statement.line();
        if (isState && traced) {
            lastAssigned.put(register, out.register());
        }
        int mark = out.mark();
        if (isState) {
            Map<String, Syntax> given = Builtin.STATE.bind(call);
            for (String name : List.of("low", "high", "start", "size")) {
                int to = out.register();
                Syntax argument = given.get(name);
                if (argument == null) {
                    out.move(to, out.constant(Code.Nothing.NONE));
                } else {
                    expressions.into(argument, to);
                }
            }
            out.line = statement.line();
            out.emit(Op.STATE, declarations.size(), mark, 4);
        } else {
            int value = expressions.value(
                    Builtin.PARAMETER.bind(call).values().iterator().next());
            out.line = statement.line();
            out.emit(Op.PARAMETER, register, value, declarations.size());
        }
        out.release(mark);
        variables.assigned(register);
        declarations.add(new Declaration(
                statement.part(0).text(),
                isState,
                2 * register,
                lastAssigned.containsKey(register) ? 2 * lastAssigned.get(register) : -1,
                statement.line(),
                program.comments().getOrDefault(statement.line(), "")));
    }

    /** Compiles one level further down, and then frees the registers that it took. */
    void within(Syntax node, Runnable compile) {
        if (++depth > 2 * ProgramLimits.NESTING) {
            throw ProgramFault.tooDeep().at(node.line());
        }
        if (++visited > 4 * ProgramLimits.INSTRUCTIONS) {
            throw out.tooLarge();
        }
        int mark = out.mark();
        int line = out.line;
        out.line = node.line();
        compile.run();
        out.line = line;
        out.release(mark);
        depth--;
    }
}
