package io.skipfree.templates.queueing.station;

import io.skipfree.templates.common.Json;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Kind;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import io.skipfree.templates.schema.ParameterPath;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How long a server takes to come up: exponential with this mean, or always just this. */
public record StartupTime(double mean, boolean isFixed) {

    private static final Parameter<Double> FIXED = Parameter.required(
                    "fixed",
                    Kinds.POSITIVE,
                    "The time that every start takes. The answer is then simulated, and needs options.approximate.")
            .titled("Time for each start");
    private static final ObjectKind ALWAYS = new ObjectKind(FIXED);

    public static final Kind<StartupTime> KIND = new Kind<>() {
        @Override
        public String expected() {
            return Kinds.POSITIVE.expected() + ", or {\"fixed\": such a number}";
        }

        @Override
        public Map<String, Object> schema() {
            Map<String, Object> random = Kinds.POSITIVE.schema();
            random.put("title", "Random, with this mean");
            Map<String, Object> fixed = ALWAYS.schema();
            fixed.put("title", "The same every time");
            return Json.object("oneOf", List.of(random, fixed));
        }

        @Override
        public @Nullable Object unboxed(@Nullable Object given) {
            return ALWAYS.unboxed(Kinds.POSITIVE.unboxed(given));
        }

        @Override
        public @Nullable StartupTime read(@Nullable Object given, ParameterPath place) {
            if (given instanceof Map<?, ?>) {
                Arguments values = ALWAYS.read(given, place);
                return values == null ? null : new StartupTime(values.get(FIXED), true);
            }
            Double mean = Kinds.POSITIVE.read(given, place);
            return mean == null ? null : new StartupTime(mean, false);
        }
    };
}
