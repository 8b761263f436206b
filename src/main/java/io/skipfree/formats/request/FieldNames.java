package io.skipfree.formats.request;

import io.skipfree.formats.text.Hints;
import io.skipfree.model.Words;
import java.util.List;

/** What is said of a field's name. */
public final class FieldNames {
    private FieldNames() {}

    /** Starts in lower case, to follow the place of the fault. */
    public static String unknown(String key, List<String> known) {
        return "there is no field " + Words.quote(key) + " here." + Hints.likelyOrAll(key, known, "The fields are");
    }
}
