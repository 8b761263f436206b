package io.skipfree.formats.request;

import io.skipfree.formats.text.Hints;
import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Limit;
import io.skipfree.model.Variation;
import io.skipfree.model.Words;
import io.skipfree.templates.MeasureInfo;
import io.skipfree.templates.Template;
import io.skipfree.templates.replay.Replayable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a request asks beyond the optimum: its {@code constraints}, {@code vary} and {@code replay}. */
public final class Questions {
    /** Enough for any range that a person types, and few enough that 0.1 + 0.2 is 0.3. */
    private static final MathContext STEP_DIGITS = new MathContext(14);

    private final Faults faults;
    private final List<Limit> limits = new ArrayList<>();
    private @Nullable Variation variation;
    private boolean isRange;
    private @Nullable Integer replayPeriods;
    private boolean sound = true;

    Questions(Faults faults) {
        this.faults = faults;
    }

    public List<Limit> limits() {
        return List.copyOf(limits);
    }

    @Nullable
    Variation variation() {
        return variation;
    }

    public void add(Limit limit) {
        limits.add(limit);
    }

    /** Notes that a constraint could not be read, so that the others are not where their indexes say. */
    public void skipLimit() {
        sound = false;
    }

    public void vary(Variation asked) {
        variation = asked;
    }

    public void vary(String parameter, double from, double to, int points) {
        variation = new Variation(parameter, spread(from, to, points));
        isRange = true;
    }

    public void replay(int periods) {
        replayPeriods = periods;
    }

    @Nullable
    Integer replayPeriods() {
        return replayPeriods;
    }

    boolean isRange() {
        return isRange;
    }

    /**
     * Checks the questions against the rest of the request.
     *
     * @param criterionNumbers the fields of the criterion that hold a number
     */
    void check(@Nullable Template template, List<String> measures, Criterion criterion, List<String> criterionNumbers) {
        boolean hasLongRun = switch (criterion.kind()) {
            case AVERAGE -> true;
            case DISCOUNTED, TOTAL, FINITE -> false;
        };
        if (!limits.isEmpty() && !hasLongRun) {
            faults.add("/constraints", "Constraints limit long-run averages, so they need the average criterion.");
        }
        for (int index = 0; sound && index < limits.size(); index++) {
            String measure = limits.get(index).measure();
            if (!measures.contains(measure)) {
                faults.add(
                        "/constraints/" + index + "/measure",
                        "This model has no measure " + Words.quote(measure) + "."
                                + (measures.isEmpty()
                                        ? " Name it in the actions' \"amounts\", or in a column "
                                                + Words.quote("amounts." + measure) + "."
                                        : Hints.likelyOrAll(measure, measures, "Its measures are")));
            }
        }
        if (variation != null && sound) {
            checkPointer(variation.parameter(), template, criterionNumbers);
        }
        String whyNoReplay = replayPeriods == null ? null : Replayable.whyNot(template, criterion);
        if (whyNoReplay != null) {
            faults.add("/replay", whyNoReplay);
        }
    }

    /** Looks for a percentage where a share is meant. As an upper bound it limits nothing, which is only odd. */
    void checkShares(List<MeasureInfo> measures, List<String> warnings) {
        for (int index = 0; sound && index < limits.size(); index++) {
            Limit limit = limits.get(index);
            if (limit.bound() > 1
                    && measures.stream()
                            .anyMatch(measure -> measure.name().equals(limit.measure())
                                    && measure.unit().equals("share"))) {
                String finding = Words.quote(limit.measure()) + " is a share from 0 to 1, so "
                        + (limit.atMost() ? "at most " : "at least ") + Words.number(limit.bound())
                        + (limit.atMost() ? " limits nothing" : " cannot be met") + ". For "
                        + Words.number(limit.bound()) + "%, give " + Words.number(limit.bound() / 100) + ".";
                if (limit.atMost()) {
                    warnings.add(finding);
                } else {
                    faults.add("/constraints/" + index + "/atLeast", finding);
                }
            }
        }
    }

    private void checkPointer(String pointer, @Nullable Template template, List<String> criterionNumbers) {
        List<String> pointers = new ArrayList<>();
        criterionNumbers.forEach(field -> pointers.add("/criterion/" + field));
        for (int index = 0; index < limits.size(); index++) {
            pointers.add("/constraints/" + index + (limits.get(index).atMost() ? "/atMost" : "/atLeast"));
        }
        if (template != null) {
            collectNumbers("/model", template.parameters(), pointer, pointers);
        }
        if (pointers.contains(pointer)) {
            return;
        }
        String meant = pointers.stream()
                .filter(known -> known.endsWith("/" + pointer.replace('.', '/')) || known.endsWith(pointer))
                .findFirst()
                .orElse(null);
        faults.add(
                "/vary/parameter",
                Words.quote(pointer) + " does not point to a number that the request gives for a template, the"
                        + " criterion or a constraint."
                        + (meant != null
                                ? " Did you mean " + Words.quote(meant) + "?"
                                : pointers.isEmpty()
                                        ? ""
                                        : Hints.likelyOrAll(pointer, pointers, "Such numbers are at")));
    }

    /** Lists the pointers to numbers. Of a long list it takes the first few, and the one that is wanted. */
    private static void collectNumbers(String at, @Nullable Object value, String wanted, List<String> pointers) {
        if (value instanceof Number) {
            pointers.add(at);
        } else if (value instanceof Map<?, ?> fields) {
            fields.forEach(
                    (key, field) -> collectNumbers(at + Fault.Place.step(key.toString()), field, wanted, pointers));
        } else if (value instanceof List<?> elements) {
            for (int index = 0; index < elements.size(); index++) {
                if (index < 3 || (wanted + "/").startsWith(at + "/" + index + "/")) {
                    collectNumbers(at + "/" + index, elements.get(index), wanted, pointers);
                }
            }
        }
    }

    private static double[] spread(double from, double to, int points) {
        BigDecimal intervals = BigDecimal.valueOf(points - 1L);
        return IntStream.range(0, points)
                .mapToDouble(index -> index == 0
                        ? from
                        : index == points - 1
                                ? to
                                : BigDecimal.valueOf(from)
                                        .multiply(BigDecimal.valueOf(points - 1L - index))
                                        .add(BigDecimal.valueOf(to).multiply(BigDecimal.valueOf(index)))
                                        .divide(intervals, STEP_DIGITS)
                                        .doubleValue())
                .toArray();
    }
}
