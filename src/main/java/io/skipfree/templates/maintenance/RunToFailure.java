package io.skipfree.templates.maintenance;

import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import java.util.Map;
import java.util.stream.Stream;

/** The rule that never replaces what still works. */
final class RunToFailure {
    static final Parameter<Boolean> PARAMETER =
            Parameter.optional("runToFailure", Kinds.FLAG, "Replaces only after a failure. Give this or replaceAt.");
    static final Map<String, Object> RULE = Map.of(PARAMETER.name(), true);

    private RunToFailure() {}

    /** The fields of a rule that has either this or a point at which to replace, with any others. */
    static ObjectKind or(Parameter<?> replaceAt, Parameter<?>... others) {
        Parameter<?>[] all = Stream.concat(Stream.of(replaceAt, PARAMETER), Stream.of(others))
                .toArray(Parameter<?>[]::new);
        return new ObjectKind(all).checking(values -> {
            if (values.has(replaceAt) == values.getOr(PARAMETER, false)) {
                values.fault(
                        replaceAt,
                        values.has(replaceAt)
                                ? "cannot go with \"runToFailure\". Give one of them."
                                : "is missing. Give it, or \"runToFailure\": true.");
            }
        });
    }
}
