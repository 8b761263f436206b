package io.skipfree.jobs.replica;

import io.micrometer.tracing.Span;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.propagation.Propagator;
import io.skipfree.jobs.Jobs;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** Carries a submission's trace and request id to the worker that runs it, on whichever replica. */
@Component
public final class JobTracing {
    private static final String JOB_ID = "jobId";

    private final Tracer tracer;
    private final Propagator propagator;

    JobTracing(ObjectProvider<Tracer> tracer, ObjectProvider<Propagator> propagator) {
        this.tracer = tracer.getIfAvailable(() -> Tracer.NOOP);
        this.propagator = propagator.getIfAvailable(() -> Propagator.NOOP);
    }

    /** The headers that continue the current trace. */
    public Map<String, String> traceHeaders() {
        Map<String, String> headers = new HashMap<>();
        Span current = tracer.currentSpan();
        if (current != null) {
            propagator.inject(current.context(), headers, (unused, name, value) -> headers.put(name, value));
        }
        return headers;
    }

    /** Does the work in a span of the submission's trace, with the ids in the logging context. */
    public void follow(String jobId, Map<String, String> trace, @Nullable String requestId, Runnable work) {
        Span span = propagator
                .extract(trace, Map::get)
                .name("solve")
                .tag("job.id", jobId)
                .start();
        MDC.put(JOB_ID, jobId);
        if (requestId != null) {
            MDC.put(Jobs.REQUEST_ID, requestId);
        }
        try (Tracer.SpanInScope unused = tracer.withSpan(span)) {
            work.run();
        } finally {
            MDC.remove(JOB_ID);
            MDC.remove(Jobs.REQUEST_ID);
            span.end();
        }
    }
}
