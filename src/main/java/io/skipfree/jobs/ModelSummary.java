package io.skipfree.jobs;

import io.skipfree.formats.SolveRequest;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.Objective;
import io.skipfree.model.Structure;
import io.skipfree.model.Words;
import io.skipfree.templates.Template;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the service made of a model.
 *
 * @param type the form that it came in
 * @param referenceState the state whose relative value is 0, and from which start-dependent results are given
 * @param line whether no state of the tree branches
 * @param whyNotSkipFree the fewest moves found that stand in the way of a tree, or another cause
 * @param durations true if some action lasts other than one step, so that gains are per unit time; otherwise null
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
        @Nullable List<Problem.Cause> whyNotSkipFree,
        @Nullable Boolean durations) {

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
                null,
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
                Words.label(model.shape().structure()),
                model.isSkipFree(),
                model.isSkipFree()
                        ? null
                        : model.whyNotSkipFree().stream().map(Problem.Cause::of).toList(),
                model.hasDurations() ? true : null);
    }

    /** With the template's upper bounds as its counts, or 0 where it has none, and no claim to a tree. */
    static ModelSummary ofUnbuilt(Template template, @Nullable ModelSize known) {
        ModelSize size = known == null ? new ModelSize(0, 0, 0, 0) : known;
        String first = known == null ? "" : template.stateNames().name(0);
        return new ModelSummary(
                template.type(),
                Words.label(template.time()),
                Words.label(Objective.COST),
                (int) size.states(),
                (int) size.actions(),
                (int) size.transitions(),
                first,
                first,
                0,
                false,
                Words.label(Structure.COMMUNICATING),
                false,
                List.of(new Problem.Cause(
                        null, null, null, "The model has not been built, so no tree has been found.")),
                null);
    }
}
