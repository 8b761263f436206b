package io.skipfree.program.syntax;

import io.skipfree.model.Words;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a source into tokens as Python does, with indentation as tokens of its own. */
final class Tokenizer {
    private static final Set<String> KEYWORDS = Set.of(
            "if",
            "elif",
            "else",
            "for",
            "in",
            "break",
            "continue",
            "def",
            "return",
            "pass",
            "and",
            "or",
            "not",
            "True",
            "False",
            "None");
    private static final Pattern MARK =
            Pattern.compile("\\*\\*=?|//=?|<<|>>|->|:=|[-+*/%<>=!]=|[-+*/%<>=()\\[\\]{,:;.@^&|~]");
    private static final Pattern NUMBER =
            Pattern.compile("(?:\\d[\\d_]*+\\.?[\\d_]*+|\\.\\d[\\d_]*+)(?:[eE][-+]?\\d++)?");
    private static final int TAB = 8;

    /** A line's indentation with a tab as 8 columns, and as 1. Lines must be in the same order by both. */
    private record Indent(int wide, int narrow) {}

    private final String source;
    private final List<Token> tokens = new ArrayList<>();
    private final Map<Integer, String> comments = new HashMap<>();
    private final Deque<Indent> indents = new ArrayDeque<>();
    private final Deque<Token> brackets = new ArrayDeque<>();
    private int at;
    private int line = 1;
    private int lineStart;

    /** The source's lines end in a line feed alone. */
    Tokenizer(String source) {
        this.source = source;
    }

    /** By line, once the tokens have been read. */
    Map<Integer, String> comments() {
        return comments;
    }

    List<Token> tokens() {
        boolean startsLine = true;
        while (at < source.length()) {
            char c = source.charAt(at);
            if (c == ' ' || c == '\t' || c == '\f' || c == '\u00A0') {
                at++;
            } else if (c == '#') {
                int end = source.indexOf('\n', at) < 0 ? source.length() : source.indexOf('\n', at);
                comments.put(line, source.substring(at + 1, end).strip());
                at = end;
            } else if (c == '\n') {
                if (!startsLine && brackets.isEmpty()) {
                    add(Token.Type.NEWLINE, "", at);
                    startsLine = true;
                }
                nextLine(at + 1);
            } else if (source.startsWith("\\\n", at)) {
                nextLine(at + 2);
            } else {
                if (startsLine) {
                    indent();
                    startsLine = false;
                }
                token(c);
            }
        }
        if (!brackets.isEmpty()) {
            throw brackets.peek().fault("this " + brackets.peek().described() + " is never closed.");
        }
        if (!startsLine) {
            add(Token.Type.NEWLINE, "", at);
        }
        for (int open = 1; open < indents.size(); open++) {
            add(Token.Type.DEDENT, "", at);
        }
        add(Token.Type.END, "", at);
        return tokens;
    }

    private void nextLine(int start) {
        line++;
        at = start;
        lineStart = start;
    }

    /** The first line sets the margin, so that a program may be indented as a whole. */
    private void indent() {
        int wide = 0;
        for (int on = lineStart; on < at; on++) {
            wide += source.charAt(on) == '\t' ? TAB - wide % TAB : 1;
        }
        Indent here = new Indent(wide, at - lineStart);
        if (indents.isEmpty()) {
            indents.push(here);
        } else if (wide > indents.element().wide && here.narrow > indents.element().narrow) {
            indents.push(here);
            add(Token.Type.INDENT, "", at);
        }
        while (indents.size() > 1 && wide < indents.element().wide) {
            indents.pop();
            add(Token.Type.DEDENT, "", at);
        }
        if (!here.equals(indents.element())) {
            throw fault("the indentation matches no line above. Indent the lines of a block alike, and do not mix tabs"
                    + " with spaces.");
        }
    }

    private void token(char c) {
        Matcher number = NUMBER.matcher(source).region(at, source.length());
        if (c == '"' || c == '\'') {
            text(c);
        } else if (number.lookingAt()) {
            number(number.group());
        } else if (c == '_' || Character.isUnicodeIdentifierStart(source.codePointAt(at))) {
            word();
        } else {
            Matcher mark = MARK.matcher(source).region(at, source.length());
            if (!mark.lookingAt()) {
                throw fault(strange(source.codePointAt(at)));
            }
            symbol(mark.group());
        }
    }

    private void number(String digits) {
        int end = at + digits.length();
        if (end < source.length() && Character.isLetter(source.charAt(end))) {
            throw fault("a letter follows the number " + Words.quote(digits)
                    + ". Write numbers in decimal, and a product with *, as in 2 * x.");
        }
        add(Token.Type.NUMBER, digits.replace("_", ""), end);
    }

    private void word() {
        int end = at;
        while (end < source.length() && isInWord(source.codePointAt(end))) {
            end = source.offsetByCodePoints(end, 1);
        }
        String word = Normalizer.normalize(source.substring(at, end), Normalizer.Form.NFKC);
        if (word.matches("(?i)[fbru]{1,2}") && (source.startsWith("\"", end) || source.startsWith("'", end))) {
            throw fault(NotTaken.cause("a text with " + Words.quote(word) + " before it", "Write a plain text."));
        }
        if (word.length() > ProgramLimits.TEXT) {
            throw ProgramFault.pastLimit(
                            "a name has more than " + ProgramLimits.TEXT + " characters, which is the limit.")
                    .at(line);
        }
        refuseIfNotTaken(word);
        add(KEYWORDS.contains(word) ? Token.Type.SYMBOL : Token.Type.NAME, word, end);
    }

    private static boolean isInWord(int codePoint) {
        return Character.isUnicodeIdentifierPart(codePoint) && !Character.isIdentifierIgnorable(codePoint);
    }

    private void refuseIfNotTaken(String symbol) {
        String cause = NotTaken.symbol(symbol);
        if (cause != null) {
            throw fault(cause);
        }
    }

    private void symbol(String mark) {
        refuseIfNotTaken(mark);
        Token token = add(Token.Type.SYMBOL, mark, at + mark.length());
        if (token.is("(") || token.is("[")) {
            brackets.push(token);
        } else if (token.is(")") || token.is("]")) {
            Token open = brackets.poll();
            if (open == null) {
                throw token.fault("this " + token.described() + " closes nothing.");
            }
            if (open.is("(") != token.is(")")) {
                throw token.fault("this " + token.described() + " does not match the " + open.described() + " on line "
                        + open.line() + ".");
            }
        }
    }

    private void text(char quote) {
        String triple = String.valueOf(quote).repeat(3);
        String end = source.startsWith(triple, at) ? triple : String.valueOf(quote);
        Token start = new Token(Token.Type.TEXT, "", line, at - lineStart + 1, at, at);
        StringBuilder text = new StringBuilder();
        at += end.length();
        while (!source.startsWith(end, at)) {
            if (at >= source.length() || (source.charAt(at) == '\n' && end.length() == 1)) {
                throw start.fault("this text is never closed. End it with " + end + ".");
            }
            char c = source.charAt(at++);
            if (c == '\n') {
                nextLine(at);
            } else if (c == '\\' && at < source.length() && "\\'\"".indexOf(source.charAt(at)) >= 0) {
                c = source.charAt(at++);
            } else if (c == '\\' && source.startsWith("u", at) && isHex(at + 1)) {
                c = (char) Integer.parseInt(source, at + 1, at + 5, 16);
                at += 5;
            } else if (c == '\\' && end.length() == 1) {
                throw fault("a text may have a backslash only before a quote, a backslash or u and four digits.");
            }
            text.append(c);
        }
        at += end.length();
        tokens.add(new Token(Token.Type.TEXT, text.toString(), start.line(), start.column(), start.from(), at));
    }

    private boolean isHex(int from) {
        return from + 4 <= source.length() && source.substring(from, from + 4).matches("\\p{XDigit}{4}");
    }

    private static String strange(int codePoint) {
        String instead = switch (codePoint) {
            case '“', '”', '‘', '’' -> " Use straight quotes.";
            case '−', '–', '—' -> " For minus, write -.";
            case '×', '·' -> " For a product, write *.";
            case '≤', '≥', '≠' -> " Compare with <=, >= and !=.";
            case '!' -> " For the opposite of a condition, write \"not\".";
            case '?' -> " For a choice of two values, write a if condition else b.";
            case '`' -> " Remove the lines of ``` around the program.";
            default -> "";
        };
        boolean isVisible = Character.getType(codePoint) >= Character.DASH_PUNCTUATION;
        return "the character "
                + (isVisible ? Character.toString(codePoint) : String.format(Locale.ROOT, "U+%04X", codePoint))
                + " has no meaning here." + instead;
    }

    private Token add(Token.Type type, String text, int end) {
        Token token = new Token(type, text, line, at - lineStart + 1, at, end);
        tokens.add(token);
        at = end;
        return token;
    }

    private ProgramFault fault(String cause) {
        return ProgramFault.of(cause).at(line, at - lineStart + 1);
    }
}
