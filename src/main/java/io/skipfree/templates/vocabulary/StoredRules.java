package io.skipfree.templates.vocabulary;

import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.variables.RuleVocabulary;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes and reads advice that is followed with no table of states. It is a stored format. */
public final class StoredRules {
    private StoredRules() {}

    /** The plain JSON values to store, or null if the advice is of no kind that can be followed so. */
    public static @Nullable Map<String, Object> of(Template template, Advice advice) {
        Stored parameters = new Stored(template.parameters());
        Map<String, Object> stored = new LinkedHashMap<>(advice.rule());
        if (stored.containsKey("thresholds")) {
            stored.put("kind", "thresholds");
            stored.put("capacity", parameters.number("capacity", Double.MAX_VALUE));
            return stored;
        }
        if (stored.containsKey("orderUpTo")) {
            stored.put("kind", "reorder");
            stored.put("terms", OrderTerms.stored(parameters));
            stored.put(
                    "pipeline",
                    "lost".equals(template.parameters().get("shortage")) && parameters.number("leadTime", 0) > 0);
            stored.put("leadTime", parameters.number("leadTime", 0));
            return stored;
        }
        return null;
    }

    /** The rule that these values stand for, also after a round trip through JSON. It checks nothing. */
    public static RuleVocabulary read(Map<String, Object> values) {
        return switch (String.valueOf(values.get("kind"))) {
            case "thresholds" -> new ThresholdsRule(new Stored(values));
            case "reorder" -> new ReorderPointRule(new Stored(values));
            default -> throw new IllegalArgumentException("Unknown rule " + values.get("kind"));
        };
    }
}
