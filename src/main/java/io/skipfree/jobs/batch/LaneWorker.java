package io.skipfree.jobs.batch;

import io.skipfree.formats.Case;
import io.skipfree.formats.CheckedRequest;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.BatchStatus;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.intake.Intake;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.intake.WorkBounds;
import io.skipfree.jobs.replica.Permits;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.store.AttemptStore;
import io.skipfree.jobs.store.Database;
import io.skipfree.jobs.store.Outcome;
import io.skipfree.jobs.store.StoredJson;
import io.skipfree.jobs.work.Attempt;
import io.skipfree.jobs.work.Runner;
import io.skipfree.jobs.work.Waiters;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import io.skipfree.model.source.Budget;
import io.skipfree.model.source.SizeLimits;
import io.skipfree.templates.advice.Approximable;
import io.skipfree.templates.advice.Relaxation;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.stereotype.Component;

/** Takes one turn on a lane: solves its next cases for a short while, and stores their outcomes together. */
@Component
final class LaneWorker {
    private static final Logger LOG = LoggerFactory.getLogger(LaneWorker.class);

    /** A case that allows an approximate answer gets an exact one up to this size, which takes about a second. */
    private static final int MOST_EXACT_STATES = 40_000;

    private final Database database;
    private final LaneStore lanes;
    private final CaseStore cases;
    private final SizeLimits sizes;
    private final Intake intake;
    private final MemoryBudget budget;
    private final Permits permits;
    private final Runner runner;
    private final Turns turns;
    private final Waiters waiters;
    private final BatchMetrics metrics;

    LaneWorker(
            ServiceSettings settings,
            Database database,
            LaneStore lanes,
            CaseStore cases,
            Intake intake,
            MemoryBudget budget,
            Permits permits,
            Runner runner,
            Turns turns,
            Waiters waiters,
            BatchMetrics metrics) {
        this.sizes = settings.limits().sizes();
        this.database = database;
        this.lanes = lanes;
        this.cases = cases;
        this.intake = intake;
        this.budget = budget;
        this.permits = permits;
        this.runner = runner;
        this.turns = turns;
        this.waiters = waiters;
        this.metrics = metrics;
    }

    /** Returns the milliseconds to charge. A turn that cannot be taken costs a whole one, so that others go first. */
    long take(Attempt turn, LaneStore.Lane lane) {
        if (lane.format() > StoredJson.FORMAT) {
            // It is for a replica of the later release that stored it.
            turn.pause();
            return Turns.LENGTH.toMillis();
        }
        if (!turns.takeSeat(lane.owner())) {
            return Turns.LENGTH.toMillis();
        }
        long start = System.nanoTime();
        try (MDC.MDCCloseable unused = MDC.putCloseable("batchId", lane.batchId())) {
            turn.checkpoint();
            turn.persist(() -> lanes.claim(lane, turn.fence()))
                    .ifPresent(claim -> store(turn, lane, claim, solve(turn, lane, claim)));
            return (System.nanoTime() - start) / 1_000_000;
        } finally {
            turns.leaveSeat(lane.owner());
        }
    }

    private List<CaseStore.Done> solve(Attempt turn, LaneStore.Lane lane, LaneStore.Claim claim) {
        if (claim.deaths() >= AttemptStore.MOST_ATTEMPTS) {
            return List.of(CaseStore.Done.of(new CaseStore.CaseOutcome(
                    null,
                    ProblemType.WORKER_LOST.problem("The case was started " + AttemptStore.MOST_ATTEMPTS
                            + " times, and each time its worker died. It may need more memory than the service's"
                            + " container has."),
                    null)));
        }
        List<CaseStore.Done> done = new ArrayList<>();
        try {
            List<Case> pending = turn.persist(() -> cases.pending(lane.batch(), claim.from(), claim.to()));
            // A turn with outcomes in hand stores them before it waits, and the next begins with the same case.
            while (!solveSome(turn, lane.owner(), claim.shared(), pending, done)
                    && done.isEmpty()
                    && !turns.isDraining()) {
                turn.checkpoint();
            }
        } catch (Attempt.Stopped stopped) {
            LOG.debug("Case {} is left for a later turn", claim.from() + done.size());
        } finally {
            budget.discard(turn);
        }
        return done;
    }

    /** Adds outcomes until the turn is over. Returns false if a case must first wait in line for memory. */
    private boolean solveSome(
            Attempt turn, String owner, byte[] shared, List<Case> pending, List<CaseStore.Done> done) {
        long end = System.nanoTime() + Turns.LENGTH.toNanos();
        long bytes = 0;
        try (Permits.Permit permit = permits.takeLater()) {
            for (Case each : pending) {
                turn.checkpoint();
                CaseStore.Done outcome = CaseStore.Done.of(solve(turn, permit, owner, shared, each));
                done.add(outcome);
                bytes += outcome.json().length;
                if (System.nanoTime() - end > 0 || bytes > database.partBytes() / 2 || turns.isDraining()) {
                    break;
                }
            }
            return true;
        } catch (Attempt.Stopped stopped) {
            if (stopped.why() != Attempt.Stop.NO_MEMORY) {
                throw stopped;
            }
            return false;
        }
    }

    private CaseStore.CaseOutcome solve(Attempt turn, Permits.Permit permit, String owner, byte[] shared, Case given) {
        List<String> warnings = new ArrayList<>(given.warnings());
        try (MemoryBudget.Lease lease = budget.leaseFor(turn)) {
            runner.awaitMemory(lease, 0);
            Outcome outcome = runner.run(
                    intake.bounds(turn::checkpoint, permit, lease, sizes),
                    bounds -> {
                        SolveRequest request = build(turn, owner, shared, given, bounds, warnings);
                        warnings.addAll(request.warnings());
                        return request;
                    },
                    pass -> {});
            return CaseStore.CaseOutcome.of(outcome, warnings);
        }
    }

    private SolveRequest build(
            Attempt turn, String owner, byte[] shared, Case given, WorkBounds bounds, List<String> warnings) {
        Fault fault = given.fault();
        if (fault != null) {
            throw new RefusedException(RefusedException.Reason.INVALID, List.of(fault));
        }
        CheckedRequest checked = turn.persist(() -> intake.read(owner, given.request(shared), bounds));
        Budget allowed = bounds.budgetFor(checked);
        boolean mayRelax = checked.allowsApproximation()
                && checked.template() instanceof Approximable large
                && large.whyNeverExact() == null
                && large.relaxation(checked.criterion()) != null;
        SizeLimits small = new SizeLimits(Math.min(sizes.states(), MOST_EXACT_STATES), sizes.transitions());
        SolveRequest request = (mayRelax ? checked.fitted(new Budget(allowed.stop(), allowed.guard(), small)) : checked)
                .build(allowed);
        if (mayRelax && request.template() instanceof Relaxation) {
            warnings.add("In a batch, an item with over " + Words.count(small.states())
                    + " states is simulated. Sent as a job, it is solved exactly if memory allows.");
        }
        return request;
    }

    private void store(Attempt turn, LaneStore.Lane lane, LaneStore.Claim claim, List<CaseStore.Done> done) {
        LaneStore.Stored stored = turn.persist(() -> lanes.store(lane, turn.fence(), claim.from(), done));
        if (stored != LaneStore.Stored.NOTHING) {
            done.forEach(each -> metrics.solved(each.succeeded()));
        }
        if (stored == LaneStore.Stored.LAST_CASES) {
            metrics.ended(BatchStatus.FINISHED);
            LOG.info("Batch {} finished", lane.batchId());
            waiters.changed(lane.batchId());
        }
    }
}
