package io.skipfree.jobs.batch;

import io.skipfree.formats.Case;
import io.skipfree.jobs.BatchStatus;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.store.AttemptStore;
import io.skipfree.jobs.store.Database;
import io.skipfree.jobs.store.StoredJson;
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

    private final Database database;
    private final LaneStore lanes;
    private final CaseStore cases;
    private final CaseSolver solver;
    private final Turns turns;
    private final BatchMetrics metrics;

    LaneWorker(
            Database database, LaneStore lanes, CaseStore cases, CaseSolver solver, Turns turns, BatchMetrics metrics) {
        this.database = database;
        this.lanes = lanes;
        this.cases = cases;
        this.solver = solver;
        this.turns = turns;
        this.metrics = metrics;
    }

    /** Returns the milliseconds to charge. A turn that cannot be taken costs a whole one, so that others go first. */
    long take(Turn turn, LaneStore.Lane lane) {
        if (lane.format() > StoredJson.FORMAT) {
            // It is for a replica of the later release that stored it.
            turn.pause();
            return Turn.LENGTH.toMillis();
        }
        if (!turns.takeSeat(lane.owner())) {
            return Turn.LENGTH.toMillis();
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

    private List<CaseStore.Done> solve(Turn turn, LaneStore.Lane lane, LaneStore.Claim claim) {
        if (claim.deaths() >= AttemptStore.MOST_ATTEMPTS) {
            return List.of(CaseStore.Done.of(new CaseStore.Finding(
                    null,
                    ProblemType.WORKER_LOST.problem("The case was started " + AttemptStore.MOST_ATTEMPTS
                            + " times, and each time its worker died. It may need more memory than the service's"
                            + " container has."),
                    null)));
        }
        List<CaseStore.Done> done = new ArrayList<>();
        long end = System.nanoTime() + Turn.LENGTH.toNanos();
        long bytes = 0;
        try {
            for (Case each : turn.persist(() -> cases.pending(lane.batch(), claim.from(), claim.to()))) {
                turn.checkpoint();
                CaseStore.Done outcome = CaseStore.Done.of(solver.solve(claim.shared(), each, turn));
                done.add(outcome);
                bytes += outcome.json().length;
                if (System.nanoTime() - end > 0 || bytes > database.partBytes() / 2 || turns.isDraining()) {
                    break;
                }
            }
        } catch (Turn.GivenUp givenUp) {
            LOG.debug("Case {} is left for a later turn", claim.from() + done.size());
        }
        return done;
    }

    private void store(Turn turn, LaneStore.Lane lane, LaneStore.Claim claim, List<CaseStore.Done> done) {
        LaneStore.Stored stored = turn.persist(() -> lanes.store(lane, turn.fence(), claim.from(), done));
        if (stored != LaneStore.Stored.NOTHING) {
            done.forEach(each -> metrics.solved(each.succeeded()));
        }
        if (stored == LaneStore.Stored.LAST_CASES) {
            metrics.ended(BatchStatus.FINISHED);
            LOG.info("Batch {} finished", lane.batchId());
        }
    }
}
