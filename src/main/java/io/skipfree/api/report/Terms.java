package io.skipfree.api.report;

import static java.util.Objects.requireNonNull;

import io.skipfree.formats.Units;
import io.skipfree.jobs.CriterionSummary;
import io.skipfree.jobs.Job;
import io.skipfree.jobs.Result;
import io.skipfree.model.Criterion;
import io.skipfree.model.Words;
import io.skipfree.templates.TemplateInfo;
import io.skipfree.templates.Templates;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a job's figures are called.
 *
 * @param amount "cost", "reward" or, where the least cost is negative, "profit"
 * @param timeUnit the request's, or "step", "period" or "unit time"
 * @param moneyUnit the request's, or ""
 * @param reference the quoted name of the state that values are given from
 */
record Terms(
        String amount,
        String timeUnit,
        String moneyUnit,
        String reference,
        CriterionSummary criterion,
        @Nullable TemplateInfo template) {

    static final String ANY_TIME_UNIT = "unit time";

    private static final String COST = "cost";
    private static final String PROFIT = "profit";
    private static final Map<String, TemplateInfo> TEMPLATES =
            Templates.catalog().stream().collect(Collectors.toUnmodifiableMap(TemplateInfo::type, info -> info));

    static Terms of(Job job) {
        Result result = job.result();
        TemplateInfo template = TEMPLATES.get(job.model().type());
        String objective = job.model().objective();
        boolean isProfit = objective.equals(COST) && result != null && figure(result.gain(), result.value()) < 0;
        boolean inSteps = job.model().time().equals("discrete") && job.model().durations() == null;
        Units units = Objects.requireNonNullElse(job.units(), new Units(null, null));
        String step = template == null ? "step" : "period";
        return new Terms(
                isProfit ? PROFIT : objective,
                Objects.requireNonNullElse(units.time(), inSteps ? step : ANY_TIME_UNIT),
                Objects.requireNonNullElse(units.money(), ""),
                Words.quote(job.model().referenceState()),
                job.criterion(),
                template);
    }

    /** A policy has a gain under the average criterion, and a value under the others. */
    static double figure(@Nullable Double gain, @Nullable Double value) {
        return gain != null ? gain : requireNonNull(value);
    }

    /** Whether less of what is shown is better. */
    boolean isCost() {
        return amount.equals(COST);
    }

    boolean isProfit() {
        return amount.equals(PROFIT);
    }

    /** An amount of the model's, with the sign that it is shown with. */
    double shown(double figure) {
        return isProfit() ? 0 - figure : figure;
    }

    Criterion.Kind kind() {
        return Criterion.Kind.valueOf(criterion.type().toUpperCase(Locale.ROOT));
    }

    boolean isAverage() {
        return switch (kind()) {
            case AVERAGE -> true;
            case DISCOUNTED, TOTAL, FINITE -> false;
        };
    }

    String period() {
        return "per " + timeUnit;
    }

    /** What is optimised: "average cost per step". */
    String objective() {
        String from = " from state " + reference;
        return switch (kind()) {
            case AVERAGE -> "average " + amount + " " + period();
            case DISCOUNTED -> "discounted " + amount + from;
            case TOTAL -> "total " + amount + from;
            case FINITE -> (isDiscounted() ? "discounted " : "") + amount + " over " + horizon() + from;
        };
    }

    String aim() {
        String extreme = isCost() ? "least " : "greatest ";
        return switch (kind()) {
            case AVERAGE -> extreme + "long-run average " + amount;
            case DISCOUNTED -> extreme + amount + discount();
            case TOTAL -> extreme + "total " + amount;
            case FINITE -> extreme + amount + " over " + horizon() + discount();
        };
    }

    /** Values are drawn as the solver has them, so a profit is a negative cost. */
    String valuesMeaning() {
        String own = isProfit() ? COST : amount;
        return switch (kind()) {
            case AVERAGE ->
                "How much more it " + (own.equals(COST) ? "costs" : "earns")
                        + " in all to start in each state than in state " + reference + ".";
            case DISCOUNTED -> "The expected discounted " + own + " of starting in each state.";
            case TOTAL -> "The expected total " + own + " of starting in each state.";
            case FINITE -> "The expected " + own + " over " + horizon() + " of starting in each state.";
        };
    }

    /** The unit of time in the plural, if it is a word whose plural is known. */
    String timeUnits() {
        return plural(timeUnit);
    }

    static String plural(String timeUnit) {
        return timeUnit.matches("second|minute|hour|shift|day|week|month|quarter|year|step|period|cycle")
                ? timeUnit + "s"
                : timeUnit;
    }

    private boolean isDiscounted() {
        Double factor = criterion.factor();
        return criterion.rate() != null || (factor != null && factor < 1);
    }

    private String discount() {
        Double factor = criterion.factor();
        if (!isDiscounted()) {
            return "";
        }
        return factor != null
                ? " discounted by " + Words.number(factor) + " " + period()
                : " discounted at rate " + Words.number(requireNonNull(criterion.rate())) + " " + period();
    }

    private String horizon() {
        return Words.count(requireNonNull(criterion.horizon()), timeUnit, timeUnits());
    }
}
