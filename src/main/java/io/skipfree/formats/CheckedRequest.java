package io.skipfree.formats;

import io.skipfree.formats.request.EarlierPolicy;
import io.skipfree.model.Criterion;
import io.skipfree.model.Limit;
import io.skipfree.model.Method;
import io.skipfree.model.Variation;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.Template;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request that has been read and admitted, whose model may not be built yet. A listed model is built as it is read. A
 * template's is built on demand, so that a job's time limit and cancelling can cover it.
 */
public interface CheckedRequest {
    @Nullable
    String name();

    /** As {@link SolveRequest#type()}. */
    String type();

    /** Once the request is {@link #fitted}, its size and names are those of the model to come. */
    @Nullable
    Template template();

    Criterion criterion();

    @Nullable
    Double timeLimitSeconds();

    Method method();

    List<Limit> limits();

    @Nullable
    Variation variation();

    @Nullable
    Units units();

    List<String> warnings();

    /** Whether the request has a baseline or an initial policy, whose faults only {@link #build} can find. */
    boolean hasPolicies();

    boolean isBuilt();

    /**
     * Builds the model if need be, and finds the actions of the request's policies in it.
     *
     * @param checkpoint is run now and then, and may throw to stop the work
     * @throws io.skipfree.model.RefusedException if a policy or the method does not fit the model
     */
    SolveRequest build(Runnable checkpoint);

    /**
     * The same for a job that has its answer, to give its model back. A baseline's run then yields in a state that has
     * one action, since some stored jobs were solved so.
     */
    SolveRequest rebuild(Runnable checkpoint);

    /** The same request with its template fitted to it, and its size admitted if that is known before building. */
    default CheckedRequest fitted(Budget budget) {
        return this;
    }

    /** Fits the request if need be, and then builds it, all within the budget. */
    default SolveRequest build(Budget budget) {
        return fitted(budget).build(budget.stop());
    }

    default SolveRequest rebuild(Budget budget) {
        return fitted(budget).rebuild(budget.stop());
    }

    /** Whether the request sets {@code options.approximate}. */
    default boolean allowsApproximation() {
        return false;
    }

    /** The earlier job that is named as the baseline. Its policy must be given before the request is fitted. */
    default EarlierPolicy.@Nullable Reference baselineJob() {
        return null;
    }

    default CheckedRequest withBaseline(EarlierPolicy earlier) {
        throw new IllegalStateException("This request names no earlier job");
    }
}
