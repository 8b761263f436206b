package io.skipfree.jobs.work;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.skipfree.jobs.JobStatus;
import io.skipfree.jobs.ModelSummary;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.store.Answer;
import io.skipfree.jobs.store.JobStore;
import io.skipfree.jobs.store.Outcome;
import io.skipfree.model.Method;
import io.skipfree.model.Words;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** The metrics of jobs and workers, listed in {@code docs/operations.md}. Every label's values are fixed in the code. */
@Component
public final class WorkMetrics {
    private static final double[] SECONDS = {0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 30, 120, 600, 3600};
    private static final double[] PASSES = {2, 4, 6, 8, 12, 16, 24, 32, 64, 128, 512};

    private final MeterRegistry registry;
    private final Timer wait;
    private final Timer solve;
    private final DistributionSummary iterations;
    private final DistributionSummary states;
    private final DistributionSummary transitions;
    private final Histogram residual;
    private final Counter lost;

    WorkMetrics(
            MeterRegistry registry,
            ObjectProvider<PrometheusRegistry> prometheus,
            ServiceSettings settings,
            JobStore store,
            Attempts attempts,
            MemoryBudget budget) {
        this.registry = registry;
        gauge("skipfree.queue.depth", "Jobs waiting, over all replicas", () -> queued(store));
        gauge("skipfree.queue.capacity", "Jobs that may wait", settings::queueCapacity);
        gauge("skipfree.workers.busy", "Workers running a job", attempts::busyWorkers);
        gauge("skipfree.workers.max", "Workers on this replica", settings::workerCount);
        gauge("skipfree.memory.reserved.bytes", "Heap reserved for models", budget::used);
        gauge("skipfree.memory.limit.bytes", "Heap that models may reserve", budget::capacity);
        wait = timer("skipfree.job.wait", "Time from acceptance to the start of an attempt", Tags.empty());
        solve = timer("skipfree.solve", "Time in the engine, for jobs that succeeded", Tags.empty());
        iterations = histogram("skipfree.solve.iterations", "Passes, for jobs that succeeded", Tags.empty(), PASSES);
        states = histogram(
                "skipfree.model.states", "States of accepted models", Tags.empty(), 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7);
        transitions = histogram(
                "skipfree.model.transitions",
                "Transitions of accepted models",
                Tags.empty(),
                1e2,
                1e3,
                1e4,
                1e5,
                1e6,
                1e7,
                1e8);
        // Micrometer rounds a value up to a whole number before it picks a bucket, so this one bypasses it.
        residual = Histogram.builder()
                .name("skipfree_solve_residual")
                .help("The certificate's relative residual")
                .classicOnly()
                .classicUpperBounds(1e-17, 1e-16, 1e-15, 1e-14, 1e-13, 1e-12)
                .withoutExemplars()
                .register(prometheus.getIfAvailable(PrometheusRegistry::new));
        lost = Counter.builder("skipfree.attempts.lost")
                .description("Attempts whose worker was presumed dead")
                .register(registry);
        // A counter that first appears at 1 shows no increase, so all start at 0.
        Arrays.stream(JobStatus.values()).filter(JobStatus::isFinished).forEach(this::jobs);
        for (Method method : List.of(Method.SKIP_FREE, Method.GENERAL)) {
            solveBy(Words.label(method));
            iterationsBy(Words.label(method));
        }
        Arrays.stream(ProblemType.values()).filter(ProblemType::failsJobs).forEach(type -> failures(type.label()));
    }

    void built(ModelSummary model) {
        states.record(model.states());
        transitions.record(model.transitions());
    }

    void started(Duration waited) {
        wait.record(waited.isNegative() ? Duration.ZERO : waited);
    }

    void finished(Outcome outcome) {
        jobs(outcome.status()).increment();
        if (outcome instanceof Answer answer) {
            Duration time = Duration.ofNanos((long) (answer.result().solveSeconds() * 1e9));
            solve.record(time);
            solveBy(answer.result().method()).record(time);
            iterations.record(answer.result().iterations());
            iterationsBy(answer.result().method()).record(answer.result().iterations());
            Result.Certificate certificate = answer.result().certificate();
            if (certificate != null) {
                residual.observe(certificate.relativeResidual());
            }
        } else if (outcome instanceof Outcome.Failure failure) {
            failures(failure.problem().cause()).increment();
        }
    }

    public void cancelled() {
        jobs(JobStatus.CANCELLED).increment();
    }

    void workerLost() {
        lost.increment();
    }

    /** These are series of their own, as a label would change the identity of the totals' series. */
    private Timer solveBy(String method) {
        return timer(
                "skipfree.method.solve", "Time in each engine, for jobs that succeeded", Tags.of("method", method));
    }

    private DistributionSummary iterationsBy(String method) {
        return histogram(
                "skipfree.method.iterations",
                "Passes of each engine, for jobs that succeeded",
                Tags.of("method", method),
                PASSES);
    }

    private Counter jobs(JobStatus outcome) {
        return counter("skipfree.jobs", "Jobs finished", "outcome", outcome.label());
    }

    private Counter failures(String cause) {
        return counter("skipfree.job.failures", "Jobs that failed", "cause", cause);
    }

    private Counter counter(String name, String description, String label, String value) {
        return Counter.builder(name).description(description).tag(label, value).register(registry);
    }

    private void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder(name, value).description(description).register(registry);
    }

    private Timer timer(String name, String description, Tags tags) {
        Duration[] buckets = Arrays.stream(SECONDS)
                .mapToObj(seconds -> Duration.ofMillis(Math.round(seconds * 1000)))
                .toArray(Duration[]::new);
        return Timer.builder(name)
                .tags(tags)
                .description(description)
                .serviceLevelObjectives(buckets)
                .register(registry);
    }

    private DistributionSummary histogram(String name, String description, Tags tags, double... buckets) {
        return DistributionSummary.builder(name)
                .tags(tags)
                .description(description)
                .serviceLevelObjectives(buckets)
                .register(registry);
    }

    private static double queued(JobStore store) {
        try {
            return store.queued();
        } catch (ProblemException unavailable) {
            return Double.NaN;
        }
    }
}
