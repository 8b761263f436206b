package io.skipfree.jobs.intake;

import io.skipfree.engine.Engine;
import io.skipfree.formats.CheckedRequest;
import io.skipfree.formats.ReadLimits;
import io.skipfree.formats.RequestReader;
import io.skipfree.formats.SolveRequest;
import io.skipfree.formats.request.EarlierPolicy;
import io.skipfree.jobs.Problem;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.RequestSummary;
import io.skipfree.jobs.Spool;
import io.skipfree.jobs.Upload;
import io.skipfree.jobs.replica.Permits;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.rows.EarlierJobs;
import io.skipfree.jobs.store.BlockStore;
import io.skipfree.jobs.store.Source;
import io.skipfree.model.Words;
import io.skipfree.model.source.Budget;
import io.skipfree.model.source.SizeLimits;
import io.skipfree.templates.Template;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Reads requests into models, within the limits on memory and time. */
@Component
public final class Intake {
    /** Callers that may wait for memory at once. Each holds a request thread, and polls need some too. */
    private static final int MOST_WAITING = 64;

    /**
     * A request that has been read, with its peak needs for heap.
     *
     * @param request null if its model has not been built
     * @param failure set if the time limit passed while the model was being built
     * @param baseline of the earlier job that it names, to be copied
     */
    public record Read(
            RequestSummary summary,
            @Nullable Double timeLimitSeconds,
            @Nullable SolveRequest request,
            @Nullable Problem failure,
            EarlierJobs.@Nullable Found baseline,
            double secondsToBuild,
            long bytesToRead,
            long bytesToRun) {}

    private final ServiceSettings.Limits limits;
    private final MemoryBudget budget;
    private final Permits permits;
    private final BlockStore blocks;
    private final EarlierJobs earlier;
    private final Engine engine;
    private final Semaphore waiting = new Semaphore(MOST_WAITING);

    Intake(
            ServiceSettings settings,
            MemoryBudget budget,
            Permits permits,
            BlockStore blocks,
            EarlierJobs earlier,
            Engine engine) {
        this.engine = engine;
        this.limits = settings.limits();
        this.budget = budget;
        this.permits = permits;
        this.blocks = blocks;
        this.earlier = earlier;
    }

    /** Bounds whose clock starts now. */
    public WorkBounds bounds(Runnable stop, Permits.Permit permit, MemoryBudget.Lease lease, SizeLimits sizes) {
        return bounds(stop, permit, reserve(lease), sizes);
    }

    private WorkBounds bounds(Runnable stop, Permits.Permit permit, Reservation memory, SizeLimits sizes) {
        return new WorkBounds(stop, permit, new TimeLimit(limits.solveSeconds()), memory, sizes);
    }

    private Reservation reserve(MemoryBudget.Lease lease) {
        return new Reservation(lease, budget.capacity(), engine);
    }

    /**
     * Reads a submission, and leaves the lease at what its model holds. A model of known size is built, so that the
     * reply can describe it and refuse a policy that does not fit it. One of unknown size, and one that takes longer
     * than {@code build-wait}, is left for a worker, where it can be cancelled.
     */
    public Read read(String owner, Upload upload, MemoryBudget.Lease lease) {
        return read(owner, upload, lease, false);
    }

    /** Builds a request's model only to describe it. */
    public RequestSummary validate(String owner, Upload upload) {
        try (MemoryBudget.Lease lease = budget.lease()) {
            Read read = read(owner, upload, lease, true);
            if (read.request() != null) {
                return read.summary();
            }
            throw new ProblemException(
                    ProblemType.TIME_LIMIT,
                    read.failure() != null
                            ? "The model could not even be built within the time limit. Raise options.timeLimitSeconds, or send a smaller model."
                            : "No fault showed in " + Words.number(limits.buildSeconds())
                                    + " s (skipfree.limits.build-wait), but the model takes longer to build. Submit it as a job.");
        }
    }

    private Read read(String owner, Upload upload, MemoryBudget.Lease lease, boolean mustBuild) {
        AtomicReference<Spool.Reading> in = new AtomicReference<>();
        return withMemory(
                lease,
                memory -> {
                    Spool.Reading body = upload.body().open();
                    in.set(body);
                    CheckedRequest checked = RequestReader.parse(
                            body, upload.contentType(), upload.query(), limits.forReading(), memory);
                    EarlierPolicy.Reference reference = checked.baselineJob();
                    EarlierJobs.Found baseline = reference == null ? null : earlier.find(owner, reference);
                    return build(
                            baseline == null ? checked : checked.withBaseline(baseline.policy()),
                            baseline,
                            memory,
                            mustBuild);
                },
                () -> Math.min(
                        4,
                        (double) upload.body().size()
                                / Math.max(1, Objects.requireNonNull(in.get()).position())));
    }

    private Read build(
            CheckedRequest parsed, EarlierJobs.@Nullable Found baseline, Reservation memory, boolean mustBuild) {
        try (Permits.Permit permit = permits.takeLater()) {
            WorkBounds bounds = bounds(() -> {}, permit, memory, limits.sizes());
            Budget building = bounds.budgetFor(parsed);
            TimeLimit time = bounds.time();
            CheckedRequest fitted = null;
            SolveRequest request = null;
            Problem failure = null;
            try {
                time.giveUpAfter(mustBuild || parsed.isBuilt() ? Double.MAX_VALUE : limits.buildSeconds());
                fitted = parsed.fitted(building);
                Template template = fitted.template();
                boolean isSizeKnown = template == null || template.knownSize() != null;
                if (!isSizeKnown) {
                    time.giveUpAfter(limits.buildSeconds());
                }
                request = isSizeKnown || mustBuild ? fitted.build(building) : null;
            } catch (TimeLimit.OutOfTime late) {
                failure = time.hasPassed() ? time.problem(TimeLimit.WHILE_BUILDING) : null;
            }
            memory.keepModel();
            return new Read(
                    request != null
                            ? RequestSummary.of(request)
                            : fitted != null ? RequestSummary.ofUnbuilt(fitted) : RequestSummary.ofUnfitted(parsed),
                    parsed.timeLimitSeconds(),
                    request,
                    failure,
                    baseline,
                    time.secondsSpent(),
                    memory.bytesToRead(),
                    memory.bytesToRun());
        }
    }

    /** Reads a batch's case on a worker. */
    public CheckedRequest read(String owner, byte[] json, WorkBounds bounds) {
        try {
            CheckedRequest checked = RequestReader.parse(
                    new ByteArrayInputStream(json), "application/json", Map.of(), limits.forReading(), bounds.guard());
            EarlierPolicy.Reference reference = checked.baselineJob();
            return reference == null
                    ? checked
                    : checked.withBaseline(earlier.find(owner, reference).policy());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a stored request. Limits lowered since it was accepted do not apply, but this replica's memory does. */
    public CheckedRequest readAgain(String id, Source source, WorkBounds bounds) {
        ReadLimits now = limits.forReading();
        ReadLimits usual = ReadLimits.DEFAULT;
        SizeLimits sizes = sizesOf(source);
        ReadLimits lenient = new ReadLimits(
                Math.max(now.maxNesting(), usual.maxNesting()),
                Math.max(now.maxNameLength(), usual.maxNameLength()),
                sizes.states(),
                sizes.transitions(),
                Double.MAX_VALUE,
                Math.max(now.maxInflatedBytes(), usual.maxInflatedBytes()));
        try (InputStream in = blocks.openRequest(id, source.size(), bounds::checkpoint)) {
            CheckedRequest checked =
                    RequestReader.parse(in, source.contentType(), source.query(), lenient, bounds.guard());
            return checked.baselineJob() == null ? checked : checked.withBaseline(earlier.copyOf(id));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The limits under which a job was accepted. Where they were not stored, no less than the defaults. */
    public SizeLimits sizesOf(Source source) {
        SizeLimits stored = source.sizes();
        return stored != null
                ? stored
                : new SizeLimits(
                        Math.max(limits.states(), ReadLimits.DEFAULT.maxStates()),
                        Math.max(limits.transitions(), ReadLimits.DEFAULT.maxTransitions()));
    }

    /** Builds a stored job's model again for a caller, within the service's time limit. The lease then holds it. */
    public SolveRequest rebuild(String id, Source source, MemoryBudget.Lease lease) {
        await(lease, Math.min(budget.capacity(), source.bytesToRead()), limits.memoryWait());
        return withMemory(
                lease,
                memory -> {
                    try (Permits.Permit permit = permits.takeLater()) {
                        WorkBounds bounds = bounds(() -> {}, permit, memory, sizesOf(source));
                        CheckedRequest checked = readAgain(id, source, bounds);
                        Budget building = bounds.budgetFor(checked);
                        bounds.time().set(null);
                        return checked.rebuild(building);
                    } catch (TimeLimit.OutOfTime late) {
                        throw new ProblemException(
                                ProblemType.TIME_LIMIT,
                                "The model could not be built within the time limit (skipfree.limits.solve-time).");
                    }
                },
                () -> 1);
    }

    /** Work that takes memory as it finds that it needs it. */
    public interface Growing<T> {
        T run(Reservation memory) throws IOException;
    }

    /**
     * Does work on a caller's behalf. When the lease cannot grow, it drops what was built, waits for a larger lease,
     * and starts again.
     *
     * @param growth how many times its last need the work is likely to take in all
     */
    public <T> T withMemory(MemoryBudget.Lease lease, Growing<T> work, DoubleSupplier growth) {
        Duration patience = limits.memoryWait();
        for (double leastGrowth = 1; ; leastGrowth = 2) {
            Reservation memory = reserve(lease);
            try {
                return work.run(memory);
            } catch (Reservation.Crowded crowded) {
                long wanted = (long) (Math.max(leastGrowth, growth.getAsDouble()) * memory.lacking());
                long start = System.nanoTime();
                await(lease, Math.min(budget.capacity(), wanted), patience);
                patience = patience.minusNanos(System.nanoTime() - start);
            } catch (IOException e) {
                throw Spool.failure(e);
            }
        }
    }

    private void await(MemoryBudget.Lease lease, long bytes, Duration patience) {
        lease.close();
        if (lease.tryResize(bytes)) {
            return;
        }
        if (waiting.tryAcquire()) {
            try {
                if (lease.await(bytes, patience)) {
                    return;
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } finally {
                waiting.release();
            }
        }
        throw new ProblemException(
                ProblemType.MEMORY_BUSY,
                "There is no room for this model now: other work is using too much of the "
                        + Reservation.megabytes((double) budget.capacity())
                        + " for models (skipfree.limits.memory). Try again shortly.");
    }
}
