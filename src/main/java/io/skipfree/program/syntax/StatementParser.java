package io.skipfree.program.syntax;

import io.skipfree.program.syntax.Syntax.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Parses statements and their blocks. */
final class StatementParser extends ExpressionParser {
    private static final Set<String> AUGMENTED = Set.of("+=", "-=", "*=", "/=", "//=", "%=", "**=");

    StatementParser(List<Token> tokens) {
        super(tokens);
    }

    Syntax program() {
        Token start = peek();
        List<Syntax> statements = new ArrayList<>();
        while (peek().type() != Token.Type.END) {
            statement(statements);
        }
        return node(Form.BLOCK, "", start, statements);
    }

    private void statement(List<Syntax> into) {
        Token start = peek();
        if (start.type() == Token.Type.INDENT) {
            throw start.fault("this line is indented, but the one above opens no block.");
        } else if (start.is("if")) {
            into.add(conditional());
        } else if (start.is("for")) {
            into.add(node(Form.FOR, "", start, List.of(forClause(() -> several(this::expression)), block())));
            if (peek().is("else")) {
                throw peek().fault(NotTaken.cause("\"else\" after a loop", "Set a variable before \"break\"."));
            }
        } else if (start.is("def")) {
            into.add(definition());
        } else if (start.is("else") || start.is("elif")) {
            throw start.fault("this " + start.described() + " follows no \"if\" that is indented like it.");
        } else {
            simpleStatements(into);
        }
    }

    private Syntax conditional() {
        Token start = next();
        Syntax condition = expression();
        Syntax then = block();
        Syntax otherwise;
        if (peek().is("elif")) {
            otherwise = nested(this::conditional);
        } else if (accept("else")) {
            if (peek().is("if")) {
                throw peek().fault("write \"elif\" for \"else if\".");
            }
            otherwise = block();
        } else {
            otherwise = node(Form.BLOCK, "", start, List.of());
        }
        return node(Form.IF, "", start, List.of(condition, then, otherwise));
    }

    private Syntax definition() {
        Token start = next();
        Token name = peek();
        if (!accept(Token.Type.NAME)) {
            throw unexpected("the function's name");
        }
        expect("(", "\"(\"");
        List<Syntax> parts = new ArrayList<>(arguments());
        for (Syntax argument : parts) {
            if (!argument.is(Form.NAME) && !argument.is(Form.KEYWORD)) {
                throw argument.fault("expected the name of an argument.");
            }
        }
        parts.add(block());
        return node(Form.DEF, name.text(), start, parts);
    }

    private Syntax block() {
        Token start = peek();
        expect(":", "a colon");
        return nested(() -> {
            List<Syntax> statements = new ArrayList<>();
            if (!accept(Token.Type.NEWLINE)) {
                simpleStatements(statements);
            } else if (accept(Token.Type.INDENT)) {
                while (!accept(Token.Type.DEDENT)) {
                    statement(statements);
                }
            } else {
                throw start.fault("the lines after this colon must be indented.");
            }
            return node(Form.BLOCK, "", start, statements);
        });
    }

    private void simpleStatements(List<Syntax> into) {
        Token start = peek();
        do {
            into.add(simpleStatement());
        } while (accept(";") && peek().type() != Token.Type.NEWLINE);
        if (!accept(Token.Type.NEWLINE)) {
            throw start.type() == Token.Type.NAME && start.text().equals("match")
                    ? start.fault(NotTaken.cause("\"match\"", "Write \"if\" and \"elif\"."))
                    : unexpected("the end of the line");
        }
    }

    private Syntax simpleStatement() {
        Token start = peek();
        if (accept("pass")) {
            return node(Form.BLOCK, "", start, List.of());
        }
        if (accept("break") || accept("continue")) {
            return node(start.is("break") ? Form.BREAK : Form.CONTINUE, start.text(), start, List.of());
        }
        if (accept("return")) {
            boolean isBare = peek().type() == Token.Type.NEWLINE || peek().is(";");
            return node(Form.RETURN, "", start, List.of(isBare ? none() : several(this::expression)));
        }
        Syntax first = several(this::expression);
        if (isAny(AUGMENTED)) {
            if (!first.is(Form.NAME) && !first.is(Form.INDEX)) {
                throw first.fault("only a name or one item of a list can be changed with " + peek().text() + ".");
            }
            return node(Form.AUGMENTED, next().text(), start, List.of(first, several(this::expression)));
        }
        if (peek().is(":") && first.is(Form.NAME)) {
            throw peek().fault(NotTaken.cause("a type after a colon", "Leave it out."));
        }
        List<Syntax> parts = new ArrayList<>(List.of(first));
        while (accept("=")) {
            target(parts.get(parts.size() - 1));
            parts.add(several(this::expression));
        }
        return node(parts.size() == 1 ? Form.EXPRESSION : Form.ASSIGNMENT, "", start, parts);
    }
}
