package io.skipfree.jobs;

import io.skipfree.formats.SolveRequest;
import io.skipfree.model.Model;
import io.skipfree.model.Words;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the service made of a model.
 *
 * @param type the form that it came in
 * @param referenceState the state whose relative value is 0, and from which start-dependent results are given
 * @param line whether no state of the tree branches
 */
public record ModelSummary(
        String type,
        String time,
        String objective,
        int states,
        int actions,
        int transitions,
        String root,
        String referenceState,
        int depth,
        boolean line,
        String structure,
        Boolean skipFree,
        @Nullable List<Problem.Cause> whyNotSkipFree) {

    /** A summary stored in format 1 does not say, as every model was skip-free. */
    public ModelSummary {
        skipFree = Objects.requireNonNullElse(skipFree, true);
    }

    public ModelSummary(
            String type,
            String time,
            String objective,
            int states,
            int actions,
            int transitions,
            String root,
            String referenceState,
            int depth,
            boolean line,
            String structure) {
        this(
                type,
                time,
                objective,
                states,
                actions,
                transitions,
                root,
                referenceState,
                depth,
                line,
                structure,
                true,
                null);
    }

    public static ModelSummary of(SolveRequest request) {
        Model model = request.model();
        return new ModelSummary(
                request.type(),
                Words.label(model.time()),
                Words.label(model.objective()),
                model.states(),
                model.actions(),
                model.shape().transitions(),
                model.stateNames().name(model.root()),
                model.stateNames().name(model.referenceState()),
                model.shape().depth(),
                model.shape().isLine(),
                Words.label(model.shape().structure()));
    }
}
