package io.skipfree.program.syntax;

import io.skipfree.model.Words;

/**
 * One word, number or mark of a program.
 *
 * @param from its offset in the source, and {@code to} that of its end
 */
record Token(Type type, String text, int line, int column, int from, int to) {
    enum Type {
        NAME,
        NUMBER,
        TEXT,
        /** A mark or a keyword. */
        SYMBOL,
        NEWLINE,
        INDENT,
        DEDENT,
        END
    }

    boolean is(String symbol) {
        return type == Type.SYMBOL && text.equals(symbol);
    }

    ProgramFault fault(String cause) {
        return ProgramFault.of(cause).at(line, column);
    }

    String described() {
        return switch (type) {
            case NAME, NUMBER, SYMBOL -> Words.quote(text);
            case TEXT -> "the text " + Words.quote(text);
            case NEWLINE, DEDENT, END -> "the end of the line";
            case INDENT -> "an indented line";
        };
    }
}
