package io.skipfree.formats;

import io.skipfree.model.Criterion;
import io.skipfree.model.Limit;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.RootRule;
import io.skipfree.model.Variation;
import io.skipfree.model.question.AnalysisOptions;
import io.skipfree.templates.Template;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request that has been read and checked.
 *
 * @param type the form that the model came in: {@code explicit}, {@code csv} (any table), {@code matrices} or a
 *     template's type
 * @param template the model's parameters, fitted to the request, if it came from a template
 * @param initialPolicy by state, with -1 where the user gave no action
 * @param baseline by state, with an action for every one
 * @param limits on measures that the template or the model's actions have, and only under the average criterion
 * @param variation whose pointer names a number that the request gives
 */
public record SolveRequest(
        @Nullable String name,
        String type,
        Model model,
        @Nullable Template template,
        Criterion criterion,
        @Nullable Double timeLimitSeconds,
        RootRule rootRule,
        int @Nullable [] initialPolicy,
        int @Nullable [] baseline,
        List<String> warnings,
        Method method,
        List<Limit> limits,
        @Nullable Variation variation,
        @Nullable Units units,
        @Nullable TableReading table,
        AnalysisOptions analysisOptions) {

    public SolveRequest(
            @Nullable String name,
            String type,
            Model model,
            @Nullable Template template,
            Criterion criterion,
            @Nullable Double timeLimitSeconds,
            RootRule rootRule,
            int @Nullable [] initialPolicy,
            int @Nullable [] baseline,
            List<String> warnings,
            Method method,
            List<Limit> limits,
            @Nullable Variation variation,
            @Nullable Units units,
            @Nullable TableReading table) {
        this(
                name,
                type,
                model,
                template,
                criterion,
                timeLimitSeconds,
                rootRule,
                initialPolicy,
                baseline,
                warnings,
                method,
                limits,
                variation,
                units,
                table,
                AnalysisOptions.NONE);
    }

    /** A request for the optimum alone, by whichever method applies. */
    public SolveRequest(
            @Nullable String name,
            String type,
            Model model,
            @Nullable Template template,
            Criterion criterion,
            @Nullable Double timeLimitSeconds,
            RootRule rootRule,
            int @Nullable [] initialPolicy,
            int @Nullable [] baseline,
            List<String> warnings) {
        this(
                name,
                type,
                model,
                template,
                criterion,
                timeLimitSeconds,
                rootRule,
                initialPolicy,
                baseline,
                warnings,
                Method.AUTO,
                List.of(),
                null,
                null,
                null);
    }
}
