package io.skipfree.program.check;

import io.skipfree.model.Words;
import io.skipfree.program.check.Assembler.Label;
import io.skipfree.program.syntax.Syntax;
import io.skipfree.program.syntax.Syntax.Form;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Compiles statements. */
final class Statements {
    /** Where {@code break} and {@code continue} lead. */
    private record Loop(Label exit, Label next) {}

    /** Where {@code return} leaves its value, and leads. */
    private record Call(int result, Label exit) {}

    private final Compiler compiler;
    private final Assembler out;
    private final Expressions expressions;
    private final Variables variables;
    private @Nullable Loop loop;
    private @Nullable Call call;

    Statements(Compiler compiler) {
        this.compiler = compiler;
        out = compiler.out;
        expressions = compiler.expressions;
        variables = compiler.variables;
    }

    void compile(Syntax node) {
        compiler.within(node, () -> {
            switch (node.form()) {
                case BLOCK -> node.parts().forEach(this::compile);
                case ASSIGNMENT -> assignment(node);
                case AUGMENTED -> augmented(node);
                case IF -> conditional(node);
                case FOR -> loop(node);
                case BREAK, CONTINUE -> leaveLoop(node);
                case RETURN -> leaveFunction(node);
                default -> {
                    if (!node.part(0).is(Form.TEXT)) {
                        expressions.into(node.part(0), node.part(0).is(Form.CALL) ? Calls.DROPPED : out.register());
                    }
                }
            }
        });
    }

    /** Writes out a function's body, whose scope is open. */
    void body(Syntax block, int result) {
        Loop outerLoop = loop;
        Call outerCall = call;
        Label exit = new Label();
        loop = null;
        call = new Call(result, exit);
        compile(block);
        out.move(result, out.constant(Code.Nothing.NONE));
        out.place(exit);
        loop = outerLoop;
        call = outerCall;
    }

    private void assignment(Syntax node) {
        Syntax value = node.last();
        compiler.model.nameDecisions(node.part(0), value);
        if (node.parts().size() == 2 && node.part(0).is(Form.NAME)) {
            expressions.into(value, variables.register(node.part(0)));
            assigned(node.part(0));
        } else {
            boolean isOneItem = node.parts().size() == 2 && node.part(0).is(Form.INDEX);
            int from = isOneItem ? expressions.value(value) : expressions.copy(value);
            node.allButLast().forEach(target -> assign(target, from));
        }
    }

    /** Assigns a value that is not in the register of any variable that the target names. */
    void assign(Syntax target, int from) {
        compiler.within(target, () -> {
            switch (target.form()) {
                case NAME -> out.move(variables.register(target), from);
                case INDEX ->
                    out.emit(Op.SET, expressions.value(target.part(0)), expressions.value(target.part(1)), from);
                case SLICE -> {
                    int first = expressions.values(target.parts());
                    out.move(out.register(), from);
                    out.apply(PureFunction.SET_SLICE, first, first, 5);
                }
                default -> unpack(target, from);
            }
            assigned(target);
        });
    }

    /** Every item is read before any is assigned, as a target may be an item of the same list. */
    private void unpack(Syntax targets, int from) {
        int count = targets.parts().size();
        int list = out.register();
        out.move(list, from);
        out.move(out.register(), out.whole(count));
        out.apply(PureFunction.UNPACK, list, list, 2);
        int first = out.mark();
        for (int index = 0; index < count; index++) {
            out.emit(Op.GET, out.register(), list, out.whole(index));
        }
        for (int index = 0; index < count; index++) {
            assign(targets.part(index), first + index);
        }
    }

    private void assigned(Syntax target) {
        Syntax root = Mentions.root(target);
        if (root.is(Form.NAME)) {
            int register = variables.register(root);
            variables.assigned(register);
            Integer trace = compiler.lastAssigned.get(register);
            if (trace != null) {
                out.move(trace, out.whole(target.line()));
            }
        }
    }

    private void augmented(Syntax node) {
        Syntax target = node.part(0);
        int op = Expressions.operator(node.text());
        if (target.is(Form.NAME)) {
            int register = variables.read(target);
            out.emit(op, register, register, expressions.value(node.last()));
        } else {
            int list = expressions.value(target.part(0));
            int index = expressions.value(target.part(1));
            int item = out.register();
            out.emit(Op.GET, item, list, index);
            out.emit(op, item, item, expressions.value(node.last()));
            out.emit(Op.SET, list, index, item);
        }
        assigned(target);
    }

    private void conditional(Syntax node) {
        Label otherwise = new Label();
        Label end = new Label();
        expressions.jumpIf(false, node.part(0), otherwise);
        BitSet before = variables.certain();
        compile(node.part(1));
        BitSet afterFirst = variables.certain();
        if (!node.last().parts().isEmpty()) {
            out.jump(end);
        }
        out.place(otherwise);
        variables.resume(before);
        compile(node.last());
        variables.join(afterFirst);
        out.place(end);
    }

    private void loop(Syntax node) {
        Loop outer = loop;
        Loop own = new Loop(new Label(), new Label());
        compiler.loops.run(node.part(0), variables.scope, own.exit, own.next, () -> {
            loop = own;
            compile(node.last());
            loop = outer;
        });
    }

    private void leaveLoop(Syntax node) {
        if (loop == null) {
            throw node.fault(Words.quote(node.text()) + " is outside every loop.");
        }
        out.jump(node.is(Form.BREAK) ? loop.exit : loop.next);
        variables.unreachable();
    }

    private void leaveFunction(Syntax node) {
        Call own = call;
        if (own == null) {
            throw node.fault("\"return\" is outside every function. To end the process, write stop().");
        }
        expressions.into(node.part(0), own.result);
        out.jump(own.exit);
        variables.unreachable();
    }
}
