package io.skipfree.jobs.policy;

import io.skipfree.jobs.result.ResultAdvice;
import io.skipfree.templates.variables.Vocabulary;
import io.skipfree.templates.vocabulary.StoredRules;
import io.skipfree.templates.vocabulary.Vocabularies;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is stored of a version beside its blocks. It has either a {@code rule}, or states.
 *
 * @param stages how many have actions of their own
 * @param naming what the states' names follow from, or null if they are in blocks
 * @param seed of the hashes in the index of names
 * @param mixes by the name of a state
 * @param advice as the job's result gave it, if that is what was published
 */
record PolicyDefinition(
        int states,
        int stages,
        @Nullable Map<String, Object> naming,
        String seed,
        @Nullable Map<String, Object> vocabulary,
        Map<String, Map<String, Double>> mixes,
        @Nullable Map<String, Object> rule,
        @Nullable ResultAdvice advice) {

    /** Null if its states have no variables. */
    @Nullable
    Vocabulary words() {
        return rule != null ? StoredRules.read(rule) : vocabulary == null ? null : Vocabularies.read(vocabulary);
    }
}
