package io.skipfree.program.syntax;

import io.skipfree.program.syntax.Syntax.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Parses expressions by recursive descent, with Python's precedence. */
class ExpressionParser {
    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=", "in", "not");
    private static final Set<String> SUMS = Set.of("+", "-");
    private static final Set<String> PRODUCTS = Set.of("*", "/", "//", "%");
    private static final Set<String> AFTER_LAST_ITEM = Set.of(")", "]", "=", ":", ";", "in");

    private final List<Token> tokens;
    private int at;
    private int nesting;

    ExpressionParser(List<Token> tokens) {
        this.tokens = tokens;
    }

    Syntax formula() {
        Syntax formula = several(this::expression);
        if (!accept(Token.Type.NEWLINE) || peek().type() != Token.Type.END) {
            throw unexpected("the end of the formula");
        }
        return formula;
    }

    /** One item, or a tuple if commas follow. */
    final Syntax several(Supplier<Syntax> item) {
        Token start = peek();
        Syntax first = item.get();
        return peek().is(",") ? node(Form.TUPLE, "", start, rest(first, item)) : first;
    }

    private List<Syntax> rest(Syntax first, Supplier<Syntax> item) {
        List<Syntax> items = new ArrayList<>(List.of(first));
        while (accept(",") && !isAny(AFTER_LAST_ITEM) && peek().type() != Token.Type.NEWLINE) {
            items.add(item.get());
        }
        return items;
    }

    final Syntax expression() {
        return nested(() -> {
            Token start = peek();
            Syntax value = disjunction();
            if (!accept("if")) {
                return value;
            }
            Syntax condition = disjunction();
            expect("else", "\"else\" and the other value");
            return node(Form.CONDITIONAL, "", start, List.of(condition, value, expression()));
        });
    }

    private Syntax disjunction() {
        return joined(Form.OR, "or", () -> joined(Form.AND, "and", this::negation));
    }

    private Syntax joined(Form form, String word, Supplier<Syntax> operand) {
        Token start = peek();
        List<Syntax> operands = new ArrayList<>();
        do {
            operands.add(operand.get());
        } while (accept(word));
        return operands.size() == 1 ? operands.get(0) : node(form, "", start, operands);
    }

    private Syntax negation() {
        Token start = peek();
        if (accept("not")) {
            return node(Form.NOT, "", start, List.of(nested(this::negation)));
        }
        List<Syntax> operands = new ArrayList<>(List.of(sum()));
        List<String> operators = new ArrayList<>();
        while (isAny(COMPARISONS)) {
            Token operator = next();
            if (operator.is("not")) {
                expect("in", "\"in\"");
            }
            operators.add(operator.is("not") ? "not in" : operator.text());
            operands.add(sum());
        }
        return operators.isEmpty()
                ? operands.get(0)
                : node(Form.COMPARISON, String.join(",", operators), start, operands);
    }

    private Syntax sum() {
        return fromTheLeft(SUMS, () -> fromTheLeft(PRODUCTS, this::signed));
    }

    private Syntax fromTheLeft(Set<String> operators, Supplier<Syntax> operand) {
        Token start = peek();
        Syntax left = operand.get();
        while (isAny(operators)) {
            left = node(Form.BINARY, next().text(), start, List.of(left, operand.get()));
        }
        return left;
    }

    private Syntax signed() {
        Token start = peek();
        if (isAny(SUMS)) {
            return node(Form.SIGNED, next().text(), start, List.of(nested(this::signed)));
        }
        Syntax base = primary();
        return accept("**") ? node(Form.BINARY, "**", start, List.of(base, nested(this::signed))) : base;
    }

    private Syntax primary() {
        Token start = peek();
        Syntax value = atom();
        while (true) {
            if (accept("[")) {
                value = subscript(value, start);
            } else if (peek().is("(")) {
                if (!value.is(Form.NAME)) {
                    throw peek().fault("only a function can be called, by its name. For a product, write *.");
                }
                next();
                value = node(Form.CALL, value.text(), start, arguments());
            } else if (accept(".")) {
                throw start.fault(NotTaken.attribute(value.text(), peek().text()));
            } else {
                return value;
            }
        }
    }

    private Syntax subscript(Syntax list, Token start) {
        Syntax first = peek().is(":") ? none() : expression();
        if (peek().is(",")) {
            throw peek().fault("a list takes one index. For a list of lists, write table[row][column].");
        }
        if (!accept(":")) {
            expect("]", "\"]\"");
            return node(Form.INDEX, "", start, List.of(list, first));
        }
        Syntax stop = peek().is(":") || peek().is("]") ? none() : expression();
        Syntax step = accept(":") && !peek().is("]") ? expression() : none();
        expect("]", "\"]\"");
        return node(Form.SLICE, "", start, List.of(list, first, stop, step));
    }

    /** From after the opening bracket to after the closing one. */
    final List<Syntax> arguments() {
        List<Syntax> arguments = new ArrayList<>();
        while (!peek().is(")")) {
            Token start = peek();
            if (start.type() == Token.Type.NAME && tokens.get(at + 1).is("=")) {
                at += 2;
                arguments.add(node(Form.KEYWORD, start.text(), start, List.of(expression())));
            } else if (!arguments.isEmpty()
                    && arguments.get(arguments.size() - 1).is(Form.KEYWORD)) {
                throw start.fault("an argument with no name cannot follow one with a name.");
            } else {
                Syntax value = expression();
                arguments.add(peek().is("for") ? node(Form.GENERATOR, "", start, clauses(value)) : value);
            }
            if (peek().is(":")) {
                throw peek().fault(NotTaken.cause("a type after a colon", "Leave it out."));
            }
            if (!accept(",")) {
                break;
            }
        }
        expect(")", "a comma or \")\"");
        return arguments;
    }

    private List<Syntax> clauses(Syntax item) {
        List<Syntax> parts = new ArrayList<>(List.of(item));
        while (peek().is("for") || peek().is("if")) {
            parts.add(peek().is("for") ? forClause(() -> nested(this::disjunction)) : condition());
        }
        if (peek().is("else")) {
            throw peek().fault(
                            "a choice of two values goes before the \"for\", as in [a if test else b for x in items].");
        }
        return parts;
    }

    private Syntax condition() {
        next();
        return nested(this::disjunction);
    }

    final Syntax forClause(Supplier<Syntax> items) {
        Token start = next();
        Syntax target = target(several(() -> nested(this::primary)));
        expect("in", "\"in\"");
        return node(Form.FOR_CLAUSE, "", start, List.of(target, items.get()));
    }

    final Syntax target(Syntax target) {
        switch (target.form()) {
            case TUPLE, LIST -> target.parts().forEach(this::target);
            case NAME, INDEX, SLICE -> {}
            default -> throw target.fault("only a name or an item of a list can be assigned to. To compare, write ==.");
        }
        return target;
    }

    private Syntax atom() {
        Token start = peek();
        if (accept(Token.Type.NAME)) {
            return node(Form.NAME, start.text(), start, List.of());
        }
        if (accept(Token.Type.NUMBER)) {
            return node(Form.NUMBER, start.text(), start, List.of());
        }
        if (accept(Token.Type.TEXT)) {
            return node(Form.TEXT, start.text(), start, List.of());
        }
        if (accept("True") || accept("False")) {
            return node(Form.NUMBER, start.is("True") ? "1" : "0", start, List.of());
        }
        if (accept("None")) {
            return node(Form.NONE, "", start, List.of());
        }
        if (accept("(") || accept("[")) {
            return bracketed(start);
        }
        if (start.is("*") || start.is("**")) {
            throw start.fault("a value is missing before " + start.described()
                    + ". Unpacking with a star is Python that programs do not take.");
        }
        throw unexpected("a value");
    }

    private Syntax bracketed(Token start) {
        boolean isList = start.is("[");
        String close = isList ? "]" : ")";
        Form form = isList ? Form.LIST : Form.TUPLE;
        List<Syntax> parts = List.of();
        if (!peek().is(close)) {
            Syntax first = expression();
            if (peek().is("for")) {
                form = isList ? Form.COMPREHENSION : Form.GENERATOR;
                parts = clauses(first);
            } else if (!isList && accept(close)) {
                return first;
            } else {
                parts = rest(first, this::expression);
            }
        }
        expect(close, "a comma or \"" + close + "\"");
        return node(form, "", start, parts);
    }

    final Syntax none() {
        return node(Form.NONE, "", peek(), List.of());
    }

    /** A node from its first token to the last that was read. */
    final Syntax node(Form form, String text, Token start, List<Syntax> parts) {
        int depth = 0;
        for (Syntax part : parts) {
            depth = Math.max(depth, part.depth());
        }
        if (depth >= ProgramLimits.NESTING) {
            throw ProgramFault.tooDeep().at(start.line(), start.column());
        }
        int end = Math.max(start.from(), at == 0 ? 0 : tokens.get(at - 1).to());
        return new Syntax(form, text, parts, start.line(), start.column(), start.from(), end, depth + 1);
    }

    final Syntax nested(Supplier<Syntax> inner) {
        if (++nesting > ProgramLimits.NESTING) {
            throw ProgramFault.tooDeep().at(peek().line(), peek().column());
        }
        Syntax parsed = inner.get();
        nesting--;
        return parsed;
    }

    final Token peek() {
        return tokens.get(at);
    }

    final Token next() {
        return tokens.get(at++);
    }

    final boolean isAny(Set<String> symbols) {
        return peek().type() == Token.Type.SYMBOL && symbols.contains(peek().text());
    }

    final boolean accept(String symbol) {
        boolean found = peek().is(symbol);
        at += found ? 1 : 0;
        return found;
    }

    final boolean accept(Token.Type type) {
        boolean found = peek().type() == type;
        at += found ? 1 : 0;
        return found;
    }

    final void expect(String symbol, String expected) {
        if (!accept(symbol)) {
            throw unexpected(expected);
        }
    }

    final ProgramFault unexpected(String expected) {
        return peek().fault("expected " + expected + ", but found " + peek().described() + "."
                + (peek().is("=") ? " To compare, write ==." : ""));
    }
}
