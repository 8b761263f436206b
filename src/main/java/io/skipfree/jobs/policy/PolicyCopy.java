package io.skipfree.jobs.policy;

import io.skipfree.jobs.Job;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.result.ResultAdvice;
import io.skipfree.jobs.rows.StateTable;
import io.skipfree.jobs.rows.WhichPolicy;
import io.skipfree.jobs.store.BlockStore;
import io.skipfree.jobs.store.DerivedNames;
import io.skipfree.jobs.store.RowExtras;
import io.skipfree.jobs.store.StateBlock;
import io.skipfree.jobs.store.StoredJson;
import io.skipfree.templates.variables.Vocabulary;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The policy of a job that is to be published, with the blocks to copy. Each is read only when it is asked for. */
final class PolicyCopy {
    private static final String RANDOMISES =
            "This optimum randomises. Where a look-up has a \"mix\", keep to its shares:"
                    + " always taking \"action\" may break a limit. The advice meets the limits without them.";

    private final BlockStore blocks;
    private final Job job;
    private final Result result;
    private final @Nullable ResultAdvice advice;

    /** The job's blocks that hold the actions. */
    private final BlockStore.Kind source;

    final PolicyDefinition definition;

    /** Refuses a job that has no such policy. */
    PolicyCopy(BlockStore blocks, Job job, @Nullable String policy) {
        this.blocks = blocks;
        this.job = job;
        result = StateTable.result(job);
        boolean isExact = result.approximation() == null;
        Map<String, Map<String, Double>> mixes = isExact && result.constraints() != null
                ? new StateTable(blocks, job, 0, WhichPolicy.OPTIMAL).mixes()
                : Map.of();
        boolean isAdvice = policy == null ? !isExact || !mixes.isEmpty() : policy.equals("advice");
        if (!isAdvice && !isExact) {
            throw noPolicy(
                    "The answer is approximate, so it has no optimum. Leave \"policy\" out to publish its advice.");
        }
        advice = isAdvice ? result.advice() : null;
        if (isAdvice && advice == null) {
            throw noPolicy(
                    mixes.isEmpty()
                            ? "The job has no advice. Leave \"policy\" out to publish its optimum."
                            : "The job has no advice, and its optimum randomises. Send \"policy\": \"optimal\" to publish that.");
        }
        RowExtras extras = RowExtras.load(blocks, job.id());
        source = isAdvice && extras.advice() == RowExtras.Place.OWN_BLOCKS
                ? BlockStore.Kind.ADVICE
                : BlockStore.Kind.STATES;
        definition = isAdvice && extras.advice() == null
                ? new PolicyDefinition(0, 1, null, job.id(), null, Map.of(), rule(), advice)
                : new PolicyDefinition(
                        job.model().states(),
                        isAdvice
                                ? 1
                                : Objects.requireNonNullElse(job.criterion().horizon(), 1),
                        DerivedNames.naming(blocks, job.id()).orElse(null),
                        job.id(),
                        extras.vocabulary(),
                        isAdvice ? Map.of() : mixes,
                        null,
                        advice);
    }

    private Map<String, Object> rule() {
        return blocks.find(job.id(), BlockStore.Kind.RULE, 0, 1).stream()
                .findFirst()
                .map(StoredJson::object)
                .orElseThrow(() -> noPolicy("This job's advice has no action for each state, so it cannot be looked up."
                        + " Follow the rule in result.advice."));
    }

    private static ProblemException noPolicy(String detail) {
        return new ProblemException(ProblemType.NO_RESULT, detail);
    }

    Iterator<PolicyBlock> blocks() {
        int count = StateBlock.count(definition.states());
        int actions = count * definition.stages();
        return IntStream.range(0, actions + (definition.naming() == null ? 2 * count : 0))
                .mapToObj(at -> at < actions
                        ? new PolicyBlock(PolicyBlock.Kind.ACTIONS, at, actions(at))
                        : at < actions + count ? names(at - actions) : index(at - actions - count))
                .iterator();
    }

    private byte[] actions(int number) {
        byte[] block = blocks.get(job.id(), source, number);
        return source == BlockStore.Kind.ADVICE
                ? block
                : StateBlock.decode(block).actions().encode();
    }

    /** With neither names nor a naming, the job is being deleted. */
    private PolicyBlock names(int number) {
        List<String> names = StateBlock.decode(blocks.get(job.id(), BlockStore.Kind.STATES, number))
                .names();
        if (names == null) {
            throw ProblemException.noSuchJob(job.id());
        }
        return new PolicyBlock(PolicyBlock.Kind.NAMES, number, StoredJson.bytes(names));
    }

    private PolicyBlock index(int number) {
        return new PolicyBlock(
                PolicyBlock.Kind.NAME_INDEX, number, blocks.get(job.id(), BlockStore.Kind.NAME_INDEX, number));
    }

    PolicyVersion summary(String name, int version, Instant now, long bytes) {
        Vocabulary words = definition.words();
        return new PolicyVersion(
                name,
                version,
                advice == null ? "optimal" : "advice",
                job.id(),
                now,
                job.model().type(),
                definition.rule() == null ? definition.states() : null,
                definition.rule() == null ? job.model().referenceState() : null,
                words == null ? List.of() : words.variables(),
                job.criterion().horizon(),
                advice == null ? result.sentence() : advice.sentence(),
                advice == null ? result.gain() : advice.gain(),
                advice == null ? result.value() : advice.value(),
                result.approximation() != null,
                bytes,
                Stream.concat(
                                job.warnings().stream(),
                                Stream.ofNullable(definition.mixes().isEmpty() ? null : RANDOMISES))
                        .toList());
    }
}
