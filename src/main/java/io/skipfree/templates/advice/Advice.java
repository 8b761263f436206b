package io.skipfree.templates.advice;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a person should do, and what following it really achieves. It never randomises, and it is short.
 *
 * @param rule its fields in plain JSON values, as a baseline takes them
 * @param facts what else a result's {@code advice} tells, such as {@code fillRate} and {@code orderNow}
 * @param objective its own gain under the average criterion, and otherwise its value, from the reference state
 * @param measures a value is a number or a map of the same kind
 * @param policy by state of the question's model, or null if those states do not settle its action
 * @param warnings for the result, about following it
 */
public record Advice(
        String sentence,
        Map<String, Object> rule,
        Map<String, Object> facts,
        double objective,
        Map<String, Object> measures,
        @Nullable NamedPolicy policy,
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
        return new Advice(
                sentence,
                rule,
                facts,
                objective,
                measures,
                policy,
                Stream.concat(warnings.stream(), Stream.of(warning)).toList());
    }

    /** The same with other actions for the states of the question's model, as its figures came from another model. */
    public Advice acting(@Nullable NamedPolicy byState) {
        return new Advice(sentence, rule, facts, objective, measures, byState, warnings);
    }
}
