package io.skipfree.program.syntax;

import io.skipfree.model.Words;
import java.util.Map;

/**
 * A program or a formula, parsed.
 *
 * @param source to which the nodes' offsets refer
 * @param comments by line
 */
public record ParsedText(String source, Syntax root, Map<Integer, String> comments) {
    public static ParsedText program(String text) {
        String source = normalised(text);
        Tokenizer tokenizer = new Tokenizer(source);
        return new ParsedText(source, new StatementParser(tokenizer.tokens()).program(), tokenizer.comments());
    }

    public static ParsedText formula(String text) {
        String source = normalised(text);
        return new ParsedText(source, new ExpressionParser(new Tokenizer(source).tokens()).formula(), Map.of());
    }

    /** The node as it was written. */
    public String excerpt(Syntax node) {
        return source.substring(node.from(), node.to());
    }

    public static ProgramFault tooLong() {
        return ProgramFault.pastLimit("the text is longer than the limit of " + Words.count(ProgramLimits.LENGTH)
                + " characters. Send long tables as parameters.");
    }

    private static String normalised(String text) {
        if (text.length() > ProgramLimits.LENGTH) {
            throw tooLong();
        }
        return (text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }
}
