package io.skipfree.jobs.rows;

import io.skipfree.formats.request.EarlierPolicy;
import io.skipfree.jobs.Job;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.result.ResultAdvice;
import io.skipfree.jobs.store.BlockStore;
import io.skipfree.jobs.store.BlockStore.Block;
import io.skipfree.jobs.store.BlockStore.Kind;
import io.skipfree.jobs.store.JobStore;
import io.skipfree.jobs.store.StateBlock;
import io.skipfree.jobs.store.StoredJson;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Finds the policy that {@code "baseline": {"job": "ID"}} names. A job stores a copy beside its request, so the earlier
 * one may be deleted, or expire, before it runs.
 */
@Component
public final class EarlierJobs {
    /**
     * The first block of a copy. Each that follows lists names in turn: a state's, and then its action's.
     *
     * @param advice null if the policy is given by state
     */
    private record Header(@Nullable Map<String, Object> advice, int rowBlocks) {}

    /** An earlier job's policy: its advice, or else its rows. */
    public record Found(
            @Nullable Map<String, Object> advice, @Nullable StateTable rows) {
        public EarlierPolicy policy() {
            return rows == null
                    ? new EarlierPolicy.AsAdvice(Objects.requireNonNull(advice))
                    : new EarlierPolicy.ByState(
                            each -> rows.from(0).forEach(row -> each.accept(row.state(), row.action())));
        }

        /** The blocks to store with the new job. Each is read only when it is asked for. */
        public Stream<Block> copy() {
            int count = rows == null ? 0 : StateBlock.count(rows.total());
            return IntStream.rangeClosed(0, count)
                    .mapToObj(number -> new Block(
                            Kind.BASELINE,
                            number,
                            StoredJson.bytes(number == 0 ? new Header(advice, count) : names(number - 1))));
        }

        private List<String> names(int block) {
            return Objects.requireNonNull(rows).page(block * StateBlock.STATES, StateBlock.STATES).stream()
                    .flatMap(row -> Stream.of(row.state(), row.action()))
                    .toList();
        }
    }

    /** Other parameters give these templates other states, so only a rule carries over. */
    private static final Set<String> CHOOSE_THEIR_STATES = Set.of("periodic-inventory", "age-replacement");

    private final JobStore jobs;
    private final BlockStore blocks;

    EarlierJobs(JobStore jobs, BlockStore blocks) {
        this.jobs = jobs;
        this.blocks = blocks;
    }

    /** Refuses a job that is not the owner's, or has no such policy. */
    public Found find(String owner, EarlierPolicy.Reference reference) {
        Job job = jobs.find(owner, reference.job())
                .orElseThrow(() -> refusal(
                        ProblemException.noSuchJob(reference.job()).problem().detail()));
        Result result = job.result();
        if (result == null) {
            throw refusal("The job " + Words.quote(job.id()) + " has no policy, as its status is "
                    + job.status().label() + ".");
        }
        ResultAdvice advice = result.advice();
        String obstacle = "advice".equals(reference.policy()) ? "" : whyNotTheOptimum(job, result);
        if (obstacle == null
                && result.rule() != null
                && CHOOSE_THEIR_STATES.contains(job.model().type())) {
            return new Found(result.rule(), null);
        }
        if (obstacle == null) {
            return new Found(null, new StateTable(blocks, job, 0, WhichPolicy.OPTIMAL));
        }
        if (advice == null) {
            throw refusal(obstacle + "The job has no advice to follow.");
        }
        // Nothing says that one rule for every stage is what was meant.
        if ("optimal".equals(reference.policy())
                || (reference.policy() == null && job.criterion().horizon() != null)) {
            throw refusal(obstacle + "Send \"policy\": \"advice\" to follow its advice.");
        }
        return new Found(StoredJson.plain(advice), null);
    }

    /** A sentence and a space if the job's optimum cannot be a baseline, which takes one action in each state. */
    private @Nullable String whyNotTheOptimum(Job job, Result result) {
        if (result.approximation() != null) {
            return "That job's answer is approximate, so it has no optimum. ";
        }
        if (job.criterion().horizon() != null) {
            return "That job's optimum has a policy for each stage, and a baseline is one policy. ";
        }
        return result.constraints() != null
                        && !new StateTable(blocks, job, 0, WhichPolicy.OPTIMAL)
                                .mixes()
                                .isEmpty()
                ? "That job's optimum randomises, and a baseline cannot. "
                : null;
    }

    /** The copy that was stored with this job. */
    public EarlierPolicy copyOf(String id) {
        Header header = StoredJson.read(blocks.get(id, Kind.BASELINE, 0), Header.class);
        Map<String, Object> advice = header.advice();
        if (advice != null) {
            return new EarlierPolicy.AsAdvice(advice);
        }
        return new EarlierPolicy.ByState(each -> {
            for (int number = 1; number <= header.rowBlocks(); number++) {
                String[] names = StoredJson.read(blocks.get(id, Kind.BASELINE, number), String[].class);
                for (int at = 0; at < names.length; at += 2) {
                    each.accept(names[at], names[at + 1]);
                }
            }
        });
    }

    private static RefusedException refusal(String detail) {
        return new RefusedException(RefusedException.Reason.INVALID, Fault.Place.pointer("/baseline/job"), detail);
    }
}
