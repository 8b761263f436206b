package io.skipfree.jobs;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Arrays;
import org.springframework.stereotype.Component;

/** The count of requests that were answered with a problem. */
@Component
public final class JobMetrics {
    private final MeterRegistry registry;

    JobMetrics(MeterRegistry registry) {
        this.registry = registry;
        // A counter that first appears at 1 shows no increase, so all start at 0.
        Arrays.stream(ProblemType.values())
                .filter(ProblemType::refusesRequests)
                .forEach(type -> refusals(type.label()));
    }

    public void refused(Problem problem) {
        refusals(problem.cause()).increment();
    }

    private Counter refusals(String cause) {
        return Counter.builder("skipfree.refusals")
                .description("Requests answered with a problem")
                .tag("cause", cause)
                .register(registry);
    }
}
