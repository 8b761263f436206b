package io.skipfree.jobs;

import com.fasterxml.jackson.annotation.JsonValue;
import io.skipfree.model.Words;
import java.util.Locale;

/** Where a batch is in its life. It is finished when every case has succeeded or failed. */
public enum BatchStatus {
    QUEUED,
    RUNNING,
    FINISHED,
    CANCELLED;

    /** The name in the API and in the database. */
    @JsonValue
    public String label() {
        return Words.label(this);
    }

    /** Whether the batch will never change again. */
    public boolean hasEnded() {
        return this == FINISHED || this == CANCELLED;
    }

    public static BatchStatus ofLabel(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT));
    }
}
