package io.skipfree.formats.typed;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a text says. Exactly one of {@code numbers}, {@code question} and {@code faults} is given.
 *
 * @param numbers with null for a gap
 * @param lines the line of each number, where the text is a column
 * @param notes what was left out, or looks odd
 */
public record NumbersRead(
        @Nullable List<@Nullable Double> numbers,
        @Nullable List<Integer> lines,
        @Nullable List<String> notes,
        @Nullable Question question,
        @Nullable List<String> faults) {

    /** Asked where the text has several readings. */
    public record Question(String text, List<Answer> answers) {}

    /** One of those readings, with a {@code text} that has no other. */
    public record Answer(String label, String text) {}

    static NumbersRead asking(String question, List<Answer> answers) {
        return new NumbersRead(null, null, null, new Question(question, answers), null);
    }

    static NumbersRead refusing(List<String> faults) {
        return new NumbersRead(null, null, null, null, faults);
    }
}
