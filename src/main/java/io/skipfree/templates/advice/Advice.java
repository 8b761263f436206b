package io.skipfree.templates.advice;

import java.util.stream.Stream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a person should do, and what following it really achieves. It never randomises, and it is short.
 *
 * @param rule its fields in plain JSON values, as a baseline takes them
 * @param facts what else a result's {@code advice} tells, such as {@code fillRate} and {@code orderNow}
 * @param objective its own gain under the average criterion, and otherwise its value, from the reference state
 * @param measures a value is a number or a map of the same kind
 * @param policy by state of the question's model, or null if that model cannot hold the rule
 * @param warnings for the result, about following it
 */
public record Advice(
        String sentence,
        Map<String, Object> rule,
        Map<String, Object> facts,
        double objective,
        Map<String, Object> measures,
        int @Nullable [] policy,
        List<String> warnings) {
    /** The advice to follow a policy of the question's model. */
    public static Advice of(String sentence, Map<String, Object> rule, Performance performance) {
        return new Advice(
                sentence,
                rule,
                Map.of(),
                performance.objective(),
                performance.measures(),
                performance.policy(),
                List.of());
    }

/** The same with one more warning. */
    public Advice warning(String warning) {
        return new Advice(sentence, rule, facts, objective, measures, policy, Stream.concat(warnings.stream(), Stream.of(warning)).toList());
    }
}
