package io.skipfree.formats.request;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.source.Budget;
import io.skipfree.model.source.ModelSource;
import java.util.Map;

/** A model that was listed, and so was built as it was read. */
record ListedSource(Model model) implements ModelSource {
    @Override
    public Map<String, Object> parameters() {
        return Map.of();
    }

    @Override
    public ModelSize knownSize() {
        return new ModelSize(model.states(), model.actions(), model.shape().transitions(), 0);
    }

    @Override
    public Model build(Criterion criterion, Budget budget) {
        return model;
    }
}
