package io.skipfree.templates.variables;

import java.util.Map;

/** Advice that has no table of states, and is worked out for each caller. */
public interface RuleVocabulary extends Vocabulary {
    /** The name of the rule's action for these clamped values. */
    String action(Map<String, Object> values);
}
