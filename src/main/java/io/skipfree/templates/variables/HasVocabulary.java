package io.skipfree.templates.variables;

import io.skipfree.model.Model;
import java.util.Map;

/** A template whose variables do not follow from its type and its naming. */
public interface HasVocabulary {
    /**
     * The plain JSON values from which its {@link Vocabulary} is made again, with a {@code kind} that says how. They are
     * a stored format, and are read for every page of rows.
     */
    Map<String, Object> vocabulary(Model model);
}
