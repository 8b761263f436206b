package io.skipfree.analysis.whatif;

import io.skipfree.analysis.Question;
import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.Limit;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import io.skipfree.templates.Template;
import io.skipfree.templates.Templates;
import io.skipfree.templates.program.ProgramTemplate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The one number of a question that a pointer names, and the parts of the question with it set to another value. */
final class VariedNumber {
    private static final int LONGEST_HORIZON = 1_000_000;

    /** No whole number is this close to another. */
    private static final double FRACTION = 1.0 / 1024;

    private final Question question;
    private final String pointer;
    private final String part;
    private final List<String> path;

    VariedNumber(Question question, String pointer) {
        this.question = question;
        this.pointer = pointer;
        List<String> steps = Arrays.stream(pointer.split("/", -1))
                .map(step -> step.replace("~1", "/").replace("~0", "~"))
                .toList();
        part = steps.get(1);
        path = steps.subList(2, steps.size());
    }

    boolean isLimit() {
        return part.equals("constraints");
    }

    private boolean isCriterion() {
        return part.equals("criterion");
    }

    private boolean isHorizon() {
        return isCriterion() && path.get(0).equals("horizon");
    }

    /** The number as it was submitted. */
    double own() {
        if (isLimit()) {
            return question.limits().get(Integer.parseInt(path.get(0))).bound();
        }
        if (!isCriterion()) {
            Object value = Objects.requireNonNull(question.template()).parameters();
            for (String step : path) {
                value = Objects.requireNonNull(
                        value instanceof List<?> list
                                ? list.get(Integer.parseInt(step))
                                : ((Map<?, ?>) value).get(step));
            }
            return ((Number) value).doubleValue();
        }
        if (question.criterion() instanceof Criterion.Finite finite) {
            return isHorizon() ? finite.horizon() : finite.factor();
        }
        return question.criterion() instanceof Criterion.DiscountRate discount
                ? discount.rate()
                : ((Criterion.DiscountFactor) question.criterion()).factor();
    }

    /** Whether the number may have no fraction, which a template shows by refusing one on either side. */
    boolean isWhole() {
        if (isLimit() || isCriterion()) {
            return isHorizon();
        }
        return own() == Math.rint(own()) && isRefused(own() - FRACTION) && isRefused(own() + FRACTION);
    }

    private boolean isRefused(double at) {
        try {
            template(at);
            return false;
        } catch (RefusedException refusal) {
            return true;
        }
    }

    List<Limit> limits(double at) {
        List<Limit> limits = new ArrayList<>(question.limits());
        if (isLimit()) {
            int index = Integer.parseInt(path.get(0));
            limits.set(
                    index,
                    new Limit(limits.get(index).measure(), limits.get(index).atMost(), at));
        }
        return limits;
    }

    Criterion criterion(double at) {
        Criterion own = question.criterion();
        if (!isCriterion()) {
            return own;
        }
        if (own instanceof Criterion.Finite finite) {
            if (isHorizon()) {
                require(
                        at >= 1 && at <= LONGEST_HORIZON && at == Math.rint(at),
                        at,
                        "a whole number from 1 to " + Words.count(LONGEST_HORIZON));
                return new Criterion.Finite((int) at, finite.factor());
            }
            require(at >= 0 && at <= 1, at, "from 0 to 1");
            return new Criterion.Finite(finite.horizon(), at + 0.0);
        }
        if (own instanceof Criterion.DiscountRate) {
            require(at > 0, at, "above 0");
            return new Criterion.DiscountRate(at);
        }
        require(at >= 0 && at <= Criterion.MAX_FACTOR, at, "from 0 to " + Words.number(Criterion.MAX_FACTOR));
        return new Criterion.DiscountFactor(at + 0.0);
    }

    private void require(boolean holds, double at, String range) {
        if (!holds) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.pointer(pointer),
                    "The " + Words.quote(path.get(0)) + " is " + Words.number(at) + ", but it must be " + range + ".");
        }
    }

    /** Parsed and not yet fitted, or null for a model that has no template. */
    @Nullable
    Template template(double at) {
        Template own = question.template();
        if (own == null) {
            return null;
        }
        Map<String, Object> parameters = new LinkedHashMap<>(own.parameters());
        if (own instanceof ProgramTemplate program && !isLimit() && !isCriterion()) {
            Map<?, ?> declared = (Map<?, ?>) Objects.requireNonNull(parameters.get(path.get(0)));
            return program.with(path.get(1), with(declared.get(path.get(1)), 2, at));
        }
        if (!isLimit() && !isCriterion()) {
            parameters.put(path.get(0), with(parameters.get(path.get(0)), 1, at));
        }
        return Templates.parse(own.type(), parameters, limits(at));
    }

    /** Copies only what lies on the path. */
    private Object with(@Nullable Object value, int depth, double at) {
        if (depth == path.size()) {
            return at;
        }
        if (value instanceof List<?> list) {
            int index = Integer.parseInt(path.get(depth));
            List<@Nullable Object> copy = new ArrayList<>(list);
            copy.set(index, with(list.get(index), depth + 1, at));
            return copy;
        }
        Map<Object, @Nullable Object> copy = new LinkedHashMap<>((Map<?, ?>) Objects.requireNonNull(value));
        copy.put(path.get(depth), with(copy.get(path.get(depth)), depth + 1, at));
        return copy;
    }
}
