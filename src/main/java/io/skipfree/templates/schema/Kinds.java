package io.skipfree.templates.schema;

import static io.skipfree.templates.common.Json.object;

import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The kinds of value that parameters hold, apart from objects, which are {@link ObjectKind}. */
public final class Kinds {
    public static final double SUM_TOLERANCE = 0.005;

    private static final int LONGEST_NAME = 100;
    private static final int MOST_ITEMS = 10_000;

    /** Whole numbers are exact in a double up to here. The limits on a model's size apply long before. */
    private static final long LARGEST_WHOLE = 1_000_000_000_000_000L;

    public static final Kind<Double> AT_LEAST_ZERO = number("a number, 0 or more", object("minimum", 0), x -> x >= 0);
    public static final Kind<Double> POSITIVE = number("a number above 0", object("exclusiveMinimum", 0), x -> x > 0);
    public static final Kind<Double> QUANTITY = number(
            "a number, 0 or more, up to 1e15",
            object("minimum", 0, "maximum", LARGEST_WHOLE),
            x -> x >= 0 && x <= (double) LARGEST_WHOLE);
    public static final Kind<Double> PROBABILITY =
            number("a number from 0 to 1", object("minimum", 0, "maximum", 1), x -> x >= 0 && x <= 1);

    public static final Kind<Boolean> FLAG = new Scalar<>(
            "true or false", object("type", "boolean"), given -> given instanceof Boolean flag ? flag : null);

    public static final Kind<String> NAME = new Scalar<>(
            "a name of 1 to " + LONGEST_NAME + " characters, not all blank",
            object("type", "string", "minLength", 1, "maxLength", LONGEST_NAME),
            Kinds::name);

    private Kinds() {}

    public static Kind<Long> wholeFrom(long least) {
        return whole("a whole number from " + least + " to 1e15", least, LARGEST_WHOLE);
    }

    public static Kind<Long> wholeBetween(long least, long most) {
        return whole(
                "a whole number from " + Words.count((double) least) + " to " + Words.count((double) most),
                least,
                most);
    }

    public static Kind<Long> whole() {
        return whole("a whole number between -1e15 and 1e15", -LARGEST_WHOLE, LARGEST_WHOLE);
    }

    public static <T> Kind<List<T>> listOf(Kind<T> item, int least) {
        return new ListOf<>(item, least, MOST_ITEMS);
    }

    /** A list of observations, as long as a request can hold. */
    public static <T> Kind<List<T>> seriesOf(Kind<T> item) {
        return new ListOf<>(item, 1, Integer.MAX_VALUE);
    }

    public static Kind<String> oneOf(String... words) {
        List<String> choices = List.of(words);
        return new Scalar<>(
                choices.stream().map(Words::quote).collect(Collectors.joining(" or ")),
                object("type", "string", "enum", choices),
                given -> given instanceof String word && choices.contains(word) ? word : null);
    }

    public static Kind<Double> anyNumber() {
        return number(
                "a number between -1e15 and 1e15",
                object("minimum", -LARGEST_WHOLE, "maximum", LARGEST_WHOLE),
                x -> Math.abs(x) <= (double) LARGEST_WHOLE);
    }

    public static Kind<Double> between(double least, double most) {
        return number(
                "a number from " + Words.number(least) + " to " + Words.number(most),
                object("minimum", least, "maximum", most),
                x -> x >= least && x <= most);
    }

    /** The same kind, for which people also write this word. The schema does not offer it. */
    public static Kind<Double> orWord(Kind<Double> kind, String word, double meaning) {
        Scalar<Double> scalar = (Scalar<Double>) kind;
        return new Scalar<>(
                kind.expected(),
                kind.schema(),
                given -> word.equals(given) ? (Double) meaning : scalar.convert.apply(given));
    }

    /** Whether probabilities that a user typed add up to 1, but for the rounding of each. */
    public static boolean isNearlyOne(double sum) {
        // The slack lets in a sum that is at the tolerance in decimals, and just past it in binary.
        return Math.abs(sum - 1) <= SUM_TOLERANCE + 1e-9;
    }

    /** One number that holds throughout, read as a list of one, or a list of any length. */
    public static Kind<List<Double>> oneOrListOf(Kind<Double> item) {
        return new OneOrList(item, seriesOf(item));
    }

    private static Kind<Long> whole(String expected, long least, long most) {
        return new Scalar<>(expected, object("type", "integer", "minimum", least, "maximum", most), given -> {
            double x = asDouble(given);
            return x >= (double) least && x <= (double) most && x == Math.rint(x) ? (Long) (long) x : null;
        });
    }

    private static Kind<Double> number(String expected, Map<String, Object> range, DoublePredicate inRange) {
        Map<String, Object> schema = object("type", "number");
        schema.putAll(range);
        return new Scalar<>(expected, schema, given -> {
            double x = asDouble(given);
            return Double.isFinite(x) && inRange.test(x) ? (Double) (x + 0.0) : null;
        });
    }

    private static boolean isScalar(@Nullable Object given) {
        return given instanceof Number || given instanceof String || given instanceof Boolean;
    }

    private static double asDouble(Object given) {
        return given instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    private static @Nullable String name(Object given) {
        String text = given instanceof String || given instanceof Number ? given.toString() : "";
        return text.isBlank() || text.codePointCount(0, text.length()) > LONGEST_NAME ? null : text;
    }

    private record Scalar<T>(String expected, Map<String, Object> fixedSchema, Function<Object, @Nullable T> convert)
            implements Kind<T> {
        @Override
        public Map<String, Object> schema() {
            Map<String, Object> copy = object();
            copy.putAll(fixedSchema);
            return copy;
        }

        @Override
        public @Nullable Object unboxed(@Nullable Object given) {
            return given instanceof List<?> list && list.size() == 1 && isScalar(list.get(0)) ? list.get(0) : given;
        }

        @Override
        public @Nullable T read(@Nullable Object given, ParameterPath place) {
            T value = given == null ? null : convert.apply(given);
            if (value == null) {
                place.mismatch(given, this);
            }
            return value;
        }
    }

    private record ListOf<T>(Kind<T> item, int least, int most) implements Kind<List<T>> {
        @Override
        public String expected() {
            String length = most == Integer.MAX_VALUE ? "" : " of " + least + " to " + Words.count(most) + " items";
            return "a list" + length + ", each " + item.expected();
        }

        @Override
        public Map<String, Object> schema() {
            Map<String, Object> schema = object("type", "array", "items", item.schema(), "minItems", least);
            if (most < Integer.MAX_VALUE) {
                schema.put("maxItems", most);
            }
            return schema;
        }

        @Override
        public @Nullable Object unboxed(@Nullable Object given) {
            if (given instanceof List<?> list) {
                return list.stream().map(item::unboxed).toList();
            }
            return item instanceof Scalar && given instanceof Number ? List.of(given) : given;
        }

        @Override
        public @Nullable List<T> read(@Nullable Object given, ParameterPath place) {
            if (!(given instanceof List<?> list) || list.size() < least || list.size() > most) {
                place.mismatch(given, this);
                return null;
            }
            List<T> values = new ArrayList<>();
            for (int index = 0; index < list.size(); index++) {
                T value = item.read(list.get(index), place.item(index));
                if (value != null) {
                    values.add(value);
                }
            }
            return values.size() == list.size() ? values : null;
        }
    }

    private record OneOrList(Kind<Double> one, Kind<List<Double>> list) implements Kind<List<Double>> {
        @Override
        public String expected() {
            return one.expected() + ", or a list of such numbers";
        }

        @Override
        public Map<String, Object> schema() {
            return object("oneOf", List.of(one.schema(), list.schema()));
        }

        @Override
        public @Nullable List<Double> read(@Nullable Object given, ParameterPath place) {
            if (given instanceof List<?> items && !items.isEmpty()) {
                return list.read(given, place);
            }
            if (!(given instanceof Number)) {
                place.mismatch(given, this);
                return null;
            }
            Double value = one.read(given, place);
            return value == null ? null : List.of(value);
        }
    }
}
