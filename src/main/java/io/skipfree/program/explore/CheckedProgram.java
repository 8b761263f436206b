package io.skipfree.program.explore;

import io.skipfree.model.Criterion;
import io.skipfree.model.RefusedException;
import io.skipfree.model.source.Budget;
import io.skipfree.program.check.Code;
import io.skipfree.program.check.Compiler;
import io.skipfree.program.run.Formulas;
import io.skipfree.program.run.Ledger;
import io.skipfree.program.run.Setup;
import io.skipfree.program.run.StateSpace;
import io.skipfree.program.syntax.ParsedText;
import io.skipfree.program.syntax.ProgramFault;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A program under some parameters, with no fault that shows before its steps are run. It is the way into the language.
 *
 * @param given the request's parameters
 * @param parameters all that it declares
 * @param columns of its amounts
 */
public record CheckedProgram(
        ParsedText text,
        Code code,
        Map<String, ? extends @Nullable Object> given,
        List<Setup.Setting> parameters,
        StateSpace space,
        List<Ledger.Column> columns) {
    /**
     * Parses and compiles a program, and runs its setup, all within limits that keep it short.
     *
     * @throws RefusedException with pointers under {@code /model}
     */
    public static CheckedProgram of(String source, Map<String, ? extends @Nullable Object> given) {
        try {
            ParsedText text = ParsedText.program(source);
            Code code = Compiler.step(text, false);
            Setup setup = new Setup(code, given, () -> {});
            return new CheckedProgram(
                    text,
                    code,
                    given,
                    List.copyOf(setup.parameters),
                    setup.space,
                    setup.machine.ledger().columns());
        } catch (ProgramFault fault) {
            throw fault.refusal();
        }
    }

    /** Their names, in the order written. */
    public List<String> decisions() {
        return code.decisions().values().stream()
                .map(Code.DecisionSite::name)
                .distinct()
                .toList();
    }

    /**
     * Finds every state, and builds the model. The criterion says what an amount that is paid once is worth as a rate.
     *
     * @throws RefusedException for a fault that shows as it runs, or a model that is too large
     */
    public Explored explore(Criterion criterion, Budget budget) {
        try {
            Exploration exploration = new Exploration(code, given, criterion, budget);
            exploration.run(() -> new Exploration(Compiler.step(text, true), given, criterion, budget));
            return new ModelLayout(exploration, budget).write();
        } catch (ProgramFault fault) {
            throw fault.refusal();
        }
    }

    /** Starts on formulas of the state and the parameters, which {@link #formulas} then makes ready. */
    public Compiler formulaCompiler() {
        return Compiler.forFormulas(text);
    }

    public Formulas formulas(Compiler compiler, Runnable checkpoint) {
        return new Formulas(compiler.formulas(), given, checkpoint);
    }

    /** By the code of a state that the program reaches, its actions. The function is for one thread at a time. */
    public LongFunction<List<Decided>> actions() {
        return new LongFunction<>() {
            private final List<Decided> found = new ArrayList<>();
            private final DecisionWalk walk = new DecisionWalk(new Setup(code, given, () -> {}), place -> add());

            private void add() {
                found.add(walk.decided());
            }

            @Override
            public List<Decided> apply(long state) {
                found.clear();
                walk.from(state);
                return List.copyOf(found);
            }
        };
    }
}
