package io.skipfree.program.check;

import io.skipfree.model.Words;
import io.skipfree.program.syntax.ProgramFault;
import io.skipfree.program.syntax.ProgramLimits;
import io.skipfree.program.syntax.Syntax;
import io.skipfree.program.syntax.Syntax.Form;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The variables that a piece of a program reads and assigns, and what else it does, through its calls too. */
final class Mentions {
    final Set<String> reads = new LinkedHashSet<>();
    final Set<String> writes = new LinkedHashSet<>();

    /** The variables whose lists it plainly changes. */
    final Set<String> changes = new HashSet<>();

    /** Whether it may change any list, which other variables may hold too. */
    boolean mayChangeList;

    /** The first call that does more than give a value. */
    @Nullable
    Syntax effect;

    /** A program's own functions. */
    static final class Functions {
        final Map<String, Syntax> byName = new HashMap<>();
        private final Map<String, Mentions> known = new HashMap<>();
        private final Set<String> open = new HashSet<>();
        private int depth;

        Mentions of(Syntax node) {
            Mentions mentions = new Mentions();
            mentions.add(node, Set.of(), this);
            return mentions;
        }

        /** What it writes are its arguments and its own variables. It reads only the program's. */
        Mentions ofCall(Syntax call) {
            Mentions body = known.get(call.text());
            if (body == null) {
                if (!open.add(call.text())) {
                    throw call.fault("the function " + Words.quote(call.text())
                            + " calls itself, and recursion is not taken. Write a loop with \"for\".");
                }
                Syntax definition = byName.getOrDefault(call.text(), call);
                body = of(definition.last());
                for (Syntax argument : definition.allButLast()) {
                    body.writes.add(argument.text());
                }
                body.reads.removeAll(body.writes);
                body.changes.removeAll(body.writes);
                open.remove(call.text());
                known.put(call.text(), body);
            }
            return body;
        }
    }

    /** The names in {@code own} are those of the comprehensions around it. */
    private void add(Syntax node, Set<String> own, Functions functions) {
        if (++functions.depth > 2 * ProgramLimits.NESTING) {
            throw ProgramFault.tooDeep().at(node.line());
        }
        switch (node.form()) {
            case NAME -> {
                if (!own.contains(node.text())) {
                    reads.add(node.text());
                }
            }
            case ASSIGNMENT, FOR_CLAUSE -> {
                add(node.last(), own, functions);
                node.allButLast().forEach(target -> assign(target, own, functions));
            }
            case AUGMENTED -> {
                node.parts().forEach(part -> add(part, own, functions));
                assign(node.part(0), own, functions);
                mayChangeList |= node.text().equals("*=")
                        || (node.text().equals("+=") && !node.last().is(Form.NUMBER));
                if (node.last().is(Form.LIST)) {
                    changes.add(root(node.part(0)).text());
                }
            }
            case COMPREHENSION, GENERATOR -> comprehension(node, own, functions);
            case DEF -> throw node.fault("a function is defined at the top level, outside every block.");
            default -> {
                node.parts().forEach(part -> add(part, own, functions));
                if (node.is(Form.CALL)) {
                    call(node, functions);
                }
            }
        }
        functions.depth--;
    }

    private void comprehension(Syntax node, Set<String> outer, Functions functions) {
        Set<String> own = new HashSet<>(outer);
        own.addAll(namesBoundBy(node));
        add(node.part(1).last(), outer, functions);
        for (int index = 0; index < node.parts().size(); index++) {
            Syntax part = node.part(index);
            if (part.is(Form.FOR_CLAUSE)) {
                assign(part.part(0), own, functions);
            }
            if (index != 1) {
                add(part.is(Form.FOR_CLAUSE) ? part.last() : part, own, functions);
            }
        }
    }

    /** A comprehension's own variables. */
    static Set<String> namesBoundBy(Syntax comprehension) {
        Set<String> names = new LinkedHashSet<>();
        comprehension.parts().stream()
                .filter(part -> part.is(Form.FOR_CLAUSE))
                .forEach(clause -> collectNames(clause.part(0), names));
        return names;
    }

    private static void collectNames(Syntax target, Set<String> names) {
        if (target.is(Form.NAME)) {
            names.add(target.text());
        } else if (target.is(Form.TUPLE) || target.is(Form.LIST)) {
            target.parts().forEach(part -> collectNames(part, names));
        }
    }

    private void call(Syntax call, Functions functions) {
        Builtin builtin = Builtin.named(call.text());
        if (functions.byName.containsKey(call.text())) {
            Mentions body = functions.ofCall(call);
            reads.addAll(body.reads);
            changes.addAll(body.changes);
            mayChangeList |= body.mayChangeList;
            effect = effect == null ? body.effect : effect;
        } else if (effect == null && builtin != null && builtin.hasEffect()) {
            effect = call;
        }
    }

    private void assign(Syntax target, Set<String> own, Functions functions) {
        switch (target.form()) {
            case NAME -> {
                if (!own.contains(target.text())) {
                    writes.add(target.text());
                }
            }
            case TUPLE, LIST -> target.parts().forEach(part -> assign(part, own, functions));
            default -> {
                add(target, own, functions);
                mayChangeList = true;
                changes.add(root(target).text());
            }
        }
    }

    /** What is indexed, as {@code table} in {@code table[row][column]}. */
    static Syntax root(Syntax target) {
        return target.is(Form.INDEX) || target.is(Form.SLICE) ? root(target.part(0)) : target;
    }
}
