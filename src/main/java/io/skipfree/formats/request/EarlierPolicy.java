package io.skipfree.formats.request;

import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The policy of an earlier job, as a baseline. */
public sealed interface EarlierPolicy {
    /**
     * What {@code "baseline": {"job": "ID"}} asks for.
     *
     * @param policy {@code optimal} or {@code advice}. If null, it is the optimum unless that randomises or is approximate
     */
    record Reference(String job, @Nullable String policy) {}

    /** A result's advice, in plain JSON values, as it could be sent back. */
    record AsAdvice(Map<String, Object> advice) implements EarlierPolicy {}

    /** Gives the name of each state with that of its action. */
    record ByState(Consumer<BiConsumer<String, String>> rows) implements EarlierPolicy {}
}
