package io.skipfree.templates.program.advice;

import io.skipfree.templates.program.advice.FormulaTree.Constant;
import io.skipfree.templates.program.advice.FormulaTree.Linear;
import io.skipfree.templates.program.advice.FormulaTree.Split;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a tree as a formula.
 *
 * @param low a formula that the value is raised to, which is the decision's own bound; and {@code high} likewise
 */
record FormulaWriter(
        List<Feature> features,
        Options options,
        @Nullable String low,
        @Nullable String high) {
    private record Span(long least, long greatest) {}

    String text(FormulaTree tree) {
        String text = written(tree, Map.of()).text;
        text = high == null ? text : within("min", high, text);
        return low == null ? text : within("max", low, text);
    }

    /** A bound that is itself such a call takes the value as one more argument. */
    private static String within(String function, String bound, String value) {
        boolean isCall = bound.matches(function + "\\([^()]*,[^()]*\\)");
        return (isCall ? bound.substring(0, bound.length() - 1) : function + "(" + bound) + ", " + value + ")";
    }

    /**
     * A value, or a choice of two.
     *
     * @param opposite of the condition, or null if that is several joined by "and"
     */
    private record Written(
            String condition,
            @Nullable String opposite,
            @Nullable Written then,
            @Nullable Written otherwise,
            String text) {
        static Written value(String text) {
            return new Written("", null, null, null, text);
        }

        static Written choice(String condition, @Nullable String opposite, Written then, Written otherwise) {
            String first = then.then == null ? then.text : "(" + then.text + ")";
            return new Written(
                    condition, opposite, then, otherwise, first + " if " + condition + " else " + otherwise.text);
        }

        /** This under a condition, as one choice with two conditions, if one of its branches is the other value. */
        @Nullable
        Written joined(String outer, Written other) {
            if (then == null || otherwise == null) {
                return null;
            }
            if (otherwise.text.equals(other.text)) {
                return choice(outer + " and " + condition, null, then, other);
            }
            return opposite != null && then.text.equals(other.text)
                    ? choice(outer + " and " + opposite, null, otherwise, other)
                    : null;
        }
    }

    /** The spans are those to which the conditions above have narrowed features. */
    private Written written(FormulaTree tree, Map<Integer, Span> spans) {
        if (tree instanceof Constant constant) {
            return Written.value(options.text(constant.option()));
        }
        if (tree instanceof Linear linear) {
            return Written.value(linear(linear, span(linear.feature(), spans)));
        }
        Split split = (Split) tree;
        Span span = span(split.feature(), spans);
        if (split.threshold() <= span.least || split.threshold() > span.greatest) {
            return written(split.threshold() <= span.least ? split.atLeast() : split.below(), spans);
        }
        if (split.atLeast() instanceof Split inner
                && inner.feature() == split.feature()
                && inner.threshold() > split.threshold()) {
            return written(inner.with(inner.atLeast(), split.with(inner.below(), split.below())), spans);
        }
        Written atLeast =
                written(split.atLeast(), narrowed(spans, split.feature(), new Span(split.threshold(), span.greatest)));
        Written below =
                written(split.below(), narrowed(spans, split.feature(), new Span(span.least, split.threshold() - 1)));
        if (atLeast.text.equals(below.text)) {
            return below;
        }
        String holds = features.get(split.feature()).condition(split.threshold(), true);
        String fails = features.get(split.feature()).condition(split.threshold(), false);
        Written joined = atLeast.joined(holds, below);
        joined = joined == null ? below.joined(fails, atLeast) : joined;
        if (joined != null) {
            return joined;
        }
        boolean belowIsFirst = (atLeast.then != null && below.then == null)
                || (split.atLeast() instanceof Constant && split.below() instanceof Linear);
        return belowIsFirst
                ? Written.choice(fails, holds, below, atLeast)
                : Written.choice(holds, fails, atLeast, below);
    }

    private Span span(int feature, Map<Integer, Span> spans) {
        return spans.getOrDefault(
                feature,
                new Span(features.get(feature).least(), features.get(feature).greatest()));
    }

    private static Map<Integer, Span> narrowed(Map<Integer, Span> spans, int feature, Span span) {
        Map<Integer, Span> narrowed = new HashMap<>(spans);
        narrowed.put(feature, span);
        return narrowed;
    }

    private String linear(Linear linear, Span span) {
        Feature feature = features.get(linear.feature());
        long offset = linear.offset() + linear.divisor() * options.first();
        String text;
        if (linear.sign() > 0) {
            text = feature.text() + (offset == 0 ? "" : offset > 0 ? " + " + offset : " - " + -offset);
        } else {
            text = offset + " - " + (feature.kind() == Feature.Kind.SUM ? "(" + feature.text() + ")" : feature.text());
        }
        if (linear.divisor() > 1) {
            text = (text.contains(" ") ? "(" + text + ")" : text) + " // " + linear.divisor();
        }
        long atLeast = Math.floorDiv(linear.sign() * span.least + linear.offset(), linear.divisor());
        long atGreatest = Math.floorDiv(linear.sign() * span.greatest + linear.offset(), linear.divisor());
        if (Math.max(atLeast, atGreatest) > linear.high() && (high == null || linear.high() < options.count() - 1)) {
            text = "min(" + options.text(linear.high()) + ", " + text + ")";
        }
        if (Math.min(atLeast, atGreatest) < linear.low() && (low == null || linear.low() > 0)) {
            text = "max(" + options.text(linear.low()) + ", " + text + ")";
        }
        return text;
    }
}
