package io.skipfree.model.source;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a model is made from. */
public interface ModelSource {
    /** The parameters as given, in plain JSON values, from which the same source can be parsed again. */
    Map<String, Object> parameters();

    /** An upper bound on the size, or null if only building the model shows it. */
    @Nullable
    ModelSize knownSize();

    /** Builds the model. The budget hears of its size before the memory is taken, and may stop the work. */
    Model build(Criterion criterion, Budget budget);
}
