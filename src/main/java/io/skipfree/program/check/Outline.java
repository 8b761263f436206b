package io.skipfree.program.check;

import io.skipfree.model.Words;
import io.skipfree.program.syntax.ProgramFault;
import io.skipfree.program.syntax.Syntax;
import io.skipfree.program.syntax.Syntax.Form;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Divides a program's statements into its setup, which runs once, and its step. Python would run them all in every
 * step, so a statement goes into the setup only where moving it there changes nothing.
 */
final class Outline {
    final List<Syntax> setup = new ArrayList<>();
    final List<Syntax> step = new ArrayList<>();

    /** The variables that the setup assigns or declares. */
    final Set<String> setupNames = new LinkedHashSet<>();

    /** The state's variables, and those that the step assigns. */
    final Set<String> varying = new LinkedHashSet<>();

    private final Mentions.Functions functions;
    private final Set<String> mentionedByStep = new HashSet<>();
    private final Set<String> changedByStep = new HashSet<>();
    private boolean stepMayChangeList;

    private Outline(List<Syntax> statements, Mentions.Functions functions, Set<String> keptInStep) {
        this.functions = functions;
        for (Syntax statement : statements) {
            if (isDeclaration(statement)) {
                declare(statement);
            } else if (!statement.is(Form.DEF)) {
                place(statement, keptInStep);
            }
        }
    }

    /** A list that the step changes is better made by the step, as it is then forgotten after its last use. */
    static Outline of(List<Syntax> statements, Mentions.Functions functions) {
        Outline eager = new Outline(statements, functions, Set.of());
        try {
            return new Outline(statements, functions, eager.changedByStep);
        } catch (ProgramFault aDeclarationNeedsTheList) {
            return eager;
        }
    }

    static boolean isDeclaration(Syntax statement) {
        return statement.is(Form.ASSIGNMENT)
                && statement.parts().size() == 2
                && statement.part(0).is(Form.NAME)
                && (statement.last().calls("parameter") || statement.last().calls("state"));
    }

    private void declare(Syntax statement) {
        String name = statement.part(0).text();
        Syntax call = statement.last();
        if (mentionedByStep.contains(name) || setupNames.contains(name)) {
            throw statement.fault(Words.quote(name) + " is declared here, but a line above has it already."
                    + " Declare it once, before it is used.");
        }
        for (Syntax argument : call.parts()) {
            Mentions mentions = functions.of(argument);
            Syntax effect = mentions.effect;
            if (effect != null) {
                throw argument.fault(call.text() + "() depends on parameters alone, so it cannot hold " + effect.text()
                        + "(). Give that a line of its own.");
            }
            for (String read : mentions.reads) {
                if (varying.contains(read)) {
                    throw argument.fault(call.text() + "() depends on parameters alone, but " + Words.quote(read)
                            + " belongs to the step. Work out what it needs from parameters, at the top.");
                }
            }
        }
        setup.add(statement);
        setupNames.add(name);
        if (call.calls("state")) {
            varying.add(name);
        }
    }

    private void place(Syntax statement, Set<String> keptInStep) {
        Mentions mentions = functions.of(statement);
        boolean isSetup = mentions.effect == null
                && !stepMayChangeList
                && (step.isEmpty() || !mentions.mayChangeList)
                && Collections.disjoint(varying, mentions.reads)
                && Collections.disjoint(varying, mentions.writes)
                && Collections.disjoint(mentionedByStep, mentions.writes)
                && Collections.disjoint(keptInStep, mentions.writes);
        if (isSetup) {
            setup.add(statement);
            setupNames.addAll(mentions.writes);
        } else {
            step.add(statement);
            varying.addAll(mentions.writes);
            mentionedByStep.addAll(mentions.reads);
            mentionedByStep.addAll(mentions.writes);
            changedByStep.addAll(mentions.changes);
            stepMayChangeList |= mentions.mayChangeList;
        }
    }
}
