package io.skipfree.analysis;

import io.skipfree.model.Criterion;
import io.skipfree.model.Limit;
import io.skipfree.model.Model;
import io.skipfree.model.Variation;
import io.skipfree.model.question.AnalysisOptions;
import io.skipfree.templates.Template;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is asked about one model.
 *
 * @param template the fitted template that built the model, if one did
 * @param baseline by state, with an action for every one
 * @param limits on measures that the template or the model's actions have, and only under the average criterion
 * @param variation whose pointer names a number of the template, the criterion or a limit
 */
public record Question(
        Model model,
        @Nullable Template template,
        Criterion criterion,
        int @Nullable [] baseline,
        List<Limit> limits,
        @Nullable Variation variation,
        AnalysisOptions options) {

    public Question(
            Model model,
            @Nullable Template template,
            Criterion criterion,
            int @Nullable [] baseline,
            List<Limit> limits,
            @Nullable Variation variation) {
        this(model, template, criterion, baseline, limits, variation, AnalysisOptions.NONE);
    }

    /** Asks for the optimum alone. */
    public Question(Model model, @Nullable Template template, Criterion criterion, List<Limit> limits) {
        this(model, template, criterion, null, limits, null);
    }
}
