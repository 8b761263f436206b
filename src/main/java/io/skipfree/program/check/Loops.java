package io.skipfree.program.check;

import io.skipfree.program.check.Assembler.Label;
import io.skipfree.program.syntax.Syntax;
import io.skipfree.program.syntax.Syntax.Form;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Compiles {@code for}, as a statement and in comprehensions. Ranges, {@code enumerate} and {@code zip} make no list. */
final class Loops {
    private static final int MOST_ZIPPED = 16;

    /** Emits the code that fetches the next item into a register, or jumps if there is none. */
    private interface Cursor {
        void next(int to, Label exhausted);
    }

    private final Compiler compiler;
    private final Assembler out;
    private final Expressions expressions;
    private final Variables variables;
    private int depth;

    Loops(Compiler compiler) {
        this.compiler = compiler;
        out = compiler.out;
        expressions = compiler.expressions;
        variables = compiler.variables;
    }

    /** Whether the code being compiled may run several times in a step. */
    boolean isInLoop() {
        return depth > 0;
    }

    /** What the loop runs over is worked out in the present scope, and its target and body are in {@code inner}. */
    void run(Syntax clause, Variables.Scope inner, Label exit, Label next, Runnable body) {
        compiler.within(clause, () -> {
            Cursor cursor = cursor(clause.last());
            Variables.Scope outer = variables.scope;
            BitSet before = variables.certain();
            variables.scope = inner;
            depth++;
            int head = out.here();
            int item = out.register();
            cursor.next(item, exit);
            compiler.statements.assign(clause.part(0), item);
            body.run();
            out.place(next);
            out.emit(Op.LOOP, head, 0, 0);
            out.place(exit);
            depth--;
            variables.scope = outer;
            variables.resume(before);
        });
    }

    /** Runs the body for each item of a comprehension or a generator. */
    void comprehension(Syntax node, Runnable body) {
        Variables.Scope own = variables.open(Mentions.namesBoundBy(node), variables.scope);
        own.registers().values().forEach(register -> out.move(register, out.constant(Code.Nothing.UNSET)));
        clauses(node, 1, own, new Label(), body);
    }

    private void clauses(Syntax node, int index, Variables.Scope own, Label skip, Runnable body) {
        int at = index;
        while (at < node.parts().size() && !node.part(at).is(Form.FOR_CLAUSE)) {
            expressions.jumpIf(false, node.part(at++), skip);
        }
        if (at == node.parts().size()) {
            body.run();
        } else {
            int following = at + 1;
            Label next = new Label();
            run(node.part(at), own, new Label(), next, () -> clauses(node, following, own, next, body));
        }
    }

    private Cursor cursor(Syntax items) {
        Builtin builtin = items.is(Form.CALL) ? compiler.calls.builtin(items) : null;
        if (builtin == Builtin.RANGE) {
            return range(items);
        }
        if (builtin == Builtin.ZIP) {
            List<Cursor> cursors = new ArrayList<>();
            Builtin.positional(items, 1, MOST_ZIPPED).forEach(list -> cursors.add(cursor(list)));
            return together(cursors);
        }
        if (builtin == Builtin.ENUMERATE) {
            Map<String, Syntax> given = builtin.bind(items);
            Cursor inner = cursor(Objects.requireNonNull(given.get("items")));
            int count = given.containsKey("start") ? whole(given.get("start")) : counter();
            return together(List.of((to, exhausted) -> advance(to, count, out.whole(1)), inner));
        }
        int list = expressions.copy(items);
        int index = counter();
        return (to, exhausted) -> {
            out.jump(Op.IF_PAST_END, exhausted, list, index);
            out.emit(Op.GET, to, list, index);
            out.emit(Op.ADD, index, index, out.whole(1));
        };
    }

    private Cursor range(Syntax call) {
        List<Syntax> given = Builtin.positional(call, 1, 3);
        int at = given.size() == 1 ? counter() : whole(given.get(0));
        int stop = whole(given.get(given.size() == 1 ? 0 : 1));
        if (given.size() < 3) {
            return (to, exhausted) -> {
                out.jump(Op.IF_AT_MOST, exhausted, stop, at);
                advance(to, at, out.whole(1));
            };
        }
        int step = whole(given.get(2));
        int left = out.register();
        out.apply(PureFunction.RANGE_LENGTH, left, at, 3);
        return (to, exhausted) -> {
            out.jump(Op.IF_FALSE, exhausted, left, 0);
            out.emit(Op.SUBTRACT, left, left, out.whole(1));
            advance(to, at, step);
        };
    }

    private Cursor together(List<Cursor> cursors) {
        return (to, exhausted) -> {
            int first = out.mark();
            for (Cursor cursor : cursors) {
                cursor.next(out.register(), exhausted);
            }
            out.emit(Op.TUPLE, to, first, cursors.size());
            out.release(first);
        };
    }

    private void advance(int to, int counter, int step) {
        out.move(to, counter);
        out.emit(Op.ADD, counter, counter, step);
    }

    private int counter() {
        int register = out.register();
        out.move(register, out.whole(0));
        return register;
    }

    private int whole(Syntax node) {
        int register = expressions.copy(node);
        if (!(Expressions.literal(node) instanceof Long)) {
            out.apply(PureFunction.WHOLE, register, register, 1);
        }
        return register;
    }

    /** Runs the body so many times. */
    void repeat(int times, Runnable body) {
        int left = out.register();
        out.apply(PureFunction.SIZE, left, times, 1);
        Label exit = new Label();
        int head = out.here();
        out.jump(Op.IF_FALSE, exit, left, 0);
        out.emit(Op.SUBTRACT, left, left, out.whole(1));
        body.run();
        out.emit(Op.LOOP, head, 0, 0);
        out.place(exit);
    }
}
