package io.skipfree.program.syntax;

import java.util.List;
import java.util.function.Consumer;

/**
 * A statement or an expression.
 *
 * @param from its offset in the source, and {@code to} that of its end
 * @param depth of the tree from here down, which is within {@link ProgramLimits#NESTING}
 */
public record Syntax(Form form, String text, List<Syntax> parts, int line, int column, int from, int to, int depth) {
    /** What a node is, and so what its text and its parts are. */
    public enum Form {
        /** Its digits. True and False are 1 and 0. */
        NUMBER,
        TEXT,
        NONE,
        NAME,
        LIST,
        TUPLE,
        /** A sign, and the operand. */
        SIGNED,
        NOT,
        /** The operator, and two operands. */
        BINARY,
        AND,
        OR,
        /** The operators joined by commas, and one operand more. */
        COMPARISON,
        /** The condition, then the two values. */
        CONDITIONAL,
        /** The function's name, and the arguments. */
        CALL,
        /** The name of an argument, and its value or default. */
        KEYWORD,
        /** The list and the index. */
        INDEX,
        /** The list, then the start, the stop and the step, which may be {@link #NONE}. */
        SLICE,
        /** The item, then a {@link #FOR_CLAUSE} or a condition for each clause. */
        COMPREHENSION,
        /** The same with no square brackets. */
        GENERATOR,
        /** The target, and what it runs over. */
        FOR_CLAUSE,
        BLOCK,
        /** The targets, then the value. */
        ASSIGNMENT,
        /** The operator, the target and the value. */
        AUGMENTED,
        /** The condition, and two blocks. */
        IF,
        /** A {@link #FOR_CLAUSE} and a block. */
        FOR,
        BREAK,
        CONTINUE,
        RETURN,
        /** Its name, a {@link #NAME} or a {@link #KEYWORD} for each argument, and a block. */
        DEF,
        /** An expression whose value is dropped. */
        EXPRESSION
    }

    public boolean is(Form other) {
        return form == other;
    }

    public boolean calls(String name) {
        return form == Form.CALL && text.equals(name);
    }

    public Syntax part(int index) {
        return parts.get(index);
    }

    public Syntax last() {
        return parts.get(parts.size() - 1);
    }

    public List<Syntax> allButLast() {
        return parts.subList(0, parts.size() - 1);
    }

    /** Visits this node and all beneath it. */
    public void walk(Consumer<Syntax> visitor) {
        visitor.accept(this);
        for (Syntax part : parts) {
            part.walk(visitor);
        }
    }

    public ProgramFault fault(String cause) {
        return ProgramFault.of(cause).at(line, column);
    }
}
