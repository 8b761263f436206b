package io.skipfree.program.check;

import io.skipfree.model.Words;
import io.skipfree.program.check.Assembler.Label;
import io.skipfree.program.syntax.ProgramFault;
import io.skipfree.program.syntax.Syntax;
import io.skipfree.program.syntax.Syntax.Form;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compiles expressions. No expression can assign a variable, so a variable's register serves as its value. */
final class Expressions {
    /** Longer lists are filled item by item, which takes no register for each. */
    private static final int MOST_ITEMS_AT_ONCE = 16;

    private final Compiler compiler;
    private final Assembler out;

    Expressions(Compiler compiler) {
        this.compiler = compiler;
        out = compiler.out;
    }

    /** A register or a constant that holds the value, and that must not be written. */
    int value(Syntax node) {
        Object literal = literal(node);
        if (literal != null) {
            return out.constant(literal);
        }
        if (!node.is(Form.NAME)) {
            return copy(node);
        }
        int line = out.line;
        int register = compiler.variables.read(node);
        out.line = line;
        return register;
    }

    /** A new register that holds the value. */
    int copy(Syntax node) {
        int to = out.register();
        into(node, to);
        return to;
    }

    /** The first of consecutive registers that hold these values. */
    int values(List<Syntax> nodes) {
        if (nodes.size() == 1) {
            return value(nodes.get(0));
        }
        int first = out.mark();
        nodes.forEach(this::copy);
        return first;
    }

    /** A number, a text or None as it is written, or else null. */
    static @Nullable Object literal(Syntax node) {
        boolean isNegative =
                node.is(Form.SIGNED) && node.text().equals("-") && node.part(0).is(Form.NUMBER);
        return switch (isNegative ? Form.NUMBER : node.form()) {
            case NUMBER -> number(isNegative ? "-" + node.part(0).text() : node.text(), node);
            case TEXT -> node.text();
            case NONE -> Code.Nothing.NONE;
            default -> null;
        };
    }

    private static Object number(String digits, Syntax node) {
        try {
            if (digits.matches("-?\\d++")) {
                return Long.parseLong(digits);
            }
            double value = Double.parseDouble(digits);
            if (Double.isFinite(value)) {
                return value;
            }
        } catch (NumberFormatException tooLong) {
            throw node.fault(
                    "the whole number " + Words.quote(digits) + " leaves 64 bits. Write it as a float, as in 1e20.");
        }
        throw node.fault("the number " + Words.quote(digits) + " is too large for a float.");
    }

    /** The register is written last, so the expression may read it. */
    void into(Syntax node, int to) {
        compiler.within(node, () -> {
            switch (literal(node) != null ? Form.NAME : node.form()) {
                case NAME -> out.move(to, value(node));
                case LIST, TUPLE -> list(node, to);
                case SIGNED ->
                    out.apply(
                            node.text().equals("-") ? PureFunction.NEGATIVE : PureFunction.POSITIVE,
                            to,
                            value(node.part(0)),
                            1);
                case BINARY -> out.emit(operator(node.text()), to, value(node.part(0)), value(node.part(1)));
                case INDEX -> out.emit(Op.GET, to, value(node.part(0)), value(node.part(1)));
                case SLICE -> out.apply(PureFunction.SLICE, to, values(node.parts()), 4);
                case NOT, COMPARISON ->
                    either(node, () -> out.move(to, out.whole(1)), () -> out.move(to, out.whole(0)));
                case CONDITIONAL -> either(node.part(0), () -> into(node.part(1), to), () -> into(node.part(2), to));
                case AND, OR -> shortCircuit(node, to);
                case COMPREHENSION -> comprehension(node, to);
                case CALL -> compiler.calls.compile(node, to);
                default -> throw misplacedGenerator(node);
            }
        });
    }

    private static ProgramFault misplacedGenerator(Syntax node) {
        return node.fault("a generator goes straight into sum, min, max, any or all. To make a list, put it in square"
                + " brackets.");
    }

    static int operator(String symbol) {
        return switch (symbol) {
            case "+" -> Op.ADD;
            case "+=" -> Op.ADD_IN_PLACE;
            case "*" -> Op.MULTIPLY;
            case "*=" -> Op.MULTIPLY_IN_PLACE;
            case "-", "-=" -> Op.SUBTRACT;
            case "/", "/=" -> Op.DIVIDE;
            case "//", "//=" -> Op.FLOOR_DIVIDE;
            case "%", "%=" -> Op.MODULO;
            default -> Op.POWER;
        };
    }

    private void list(Syntax node, int to) {
        int op = node.is(Form.LIST) ? Op.LIST : Op.TUPLE;
        if (node.parts().size() <= MOST_ITEMS_AT_ONCE) {
            out.emit(op, to, values(node.parts()), node.parts().size());
            return;
        }
        int list = out.register();
        out.emit(op, list, list, 0);
        node.parts().forEach(item -> append(list, item));
        out.move(to, list);
    }

    private void comprehension(Syntax node, int to) {
        int list = out.register();
        out.emit(Op.LIST, list, list, 0);
        compiler.loops.comprehension(node, () -> append(list, node.part(0)));
        out.move(to, list);
    }

    private void append(int list, Syntax item) {
        compiler.within(item, () -> out.emit(Op.APPEND, list, value(item), 0));
    }

    private void either(Syntax condition, Runnable then, Runnable otherwise) {
        Label isFalse = new Label();
        Label end = new Label();
        jumpIf(false, condition, isFalse);
        then.run();
        out.jump(end);
        out.place(isFalse);
        otherwise.run();
        out.place(end);
    }

    /** As in Python, the value is that of the last operand that was worked out. */
    private void shortCircuit(Syntax node, int to) {
        int result = out.register();
        Label end = new Label();
        for (Syntax operand : node.allButLast()) {
            into(operand, result);
            out.jump(node.is(Form.AND) ? Op.IF_FALSE : Op.IF_TRUE, end, result, 0);
        }
        into(node.last(), result);
        out.place(end);
        out.move(to, result);
    }

    /** Jumps if the condition has this truth, and otherwise goes on. */
    void jumpIf(boolean truth, Syntax condition, Label target) {
        compiler.within(condition, () -> {
            Label on = new Label();
            switch (condition.form()) {
                case NOT -> jumpIf(!truth, condition.part(0), target);
                case AND, OR -> {
                    boolean settles = condition.is(Form.OR);
                    condition.allButLast().forEach(operand -> jumpIf(settles, operand, settles == truth ? target : on));
                    jumpIf(truth, condition.last(), target);
                }
                case COMPARISON -> {
                    String[] operators = condition.text().split(",", -1);
                    int left = value(condition.part(0));
                    for (int index = 0; index < operators.length; index++) {
                        int right = value(condition.part(index + 1));
                        boolean isLast = index == operators.length - 1;
                        compare(isLast && truth, operators[index], left, right, isLast || !truth ? target : on);
                        left = right;
                    }
                }
                default -> out.jump(truth ? Op.IF_TRUE : Op.IF_FALSE, target, value(condition), 0);
            }
            out.place(on);
        });
    }

    /** No value is ever NaN, so the opposite of {@code a < b} is {@code b <= a}. */
    private void compare(boolean truth, String operator, int left, int right, Label target) {
        switch (operator) {
            case "==", "!=" ->
                out.jump(truth == operator.equals("==") ? Op.IF_EQUAL : Op.IF_UNEQUAL, target, left, right);
            case "in", "not in" -> {
                int item = out.register();
                out.move(item, left);
                out.move(out.register(), right);
                out.apply(PureFunction.CONTAINS, item, item, 2);
                out.jump(truth == operator.equals("in") ? Op.IF_TRUE : Op.IF_FALSE, target, item, 0);
            }
            default -> {
                boolean isStrict = (operator.length() == 1) == truth;
                boolean isInOrder = operator.startsWith("<") == truth;
                out.jump(
                        isStrict ? Op.IF_LESS : Op.IF_AT_MOST,
                        target,
                        isInOrder ? left : right,
                        isInOrder ? right : left);
            }
        }
    }
}
