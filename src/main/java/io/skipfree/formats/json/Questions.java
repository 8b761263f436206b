package io.skipfree.formats.json;

import io.skipfree.formats.text.Hints;
import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Limit;
import io.skipfree.model.Variation;
import io.skipfree.model.Words;
import io.skipfree.templates.Template;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** What a request asks beyond the optimum: its {@code constraints} and its {@code vary}. */
final class Questions {
    private static final int MOST_LIMITS = 8;
    private static final int MOST_POINTS = 200;
    private static final int USUAL_STEPS = 11;
    /** Enough for any range that a person types, and few enough that 0.1 + 0.2 is 0.3. */
    private static final MathContext STEP_DIGITS = new MathContext(14);

    private final Faults faults;
    private final List<Limit> limits = new ArrayList<>();
    private @Nullable Variation variation;
    private boolean sound = true;

    Questions(Faults faults) {
        this.faults = faults;
    }

    List<Limit> limits() {
        return List.copyOf(limits);
    }

    @Nullable
    Variation variation() {
        return variation;
    }

    void readLimits(JsonInput in) {
        long faultsBefore = in.faultCount();
        ObjectFields fields = new ObjectFields(in, "measure", "atMost", "atLeast");
        if (in.expect(
                JsonToken.START_ARRAY,
                "\"constraints\"",
                "an array, as in [{\"measure\": \"fillRate\", \"atLeast\": 0.98}]")) {
            for (int count = 0; in.nextElement(); count++) {
                if (count == MOST_LIMITS) {
                    in.fault("there may be at most " + MOST_LIMITS + " constraints.");
                }
                if (count >= MOST_LIMITS) {
                    in.parser().skipChildren();
                } else if (fields.open("a constraint")) {
                    readLimit(in, fields);
                }
            }
        }
        sound &= in.faultCount() == faultsBefore;
    }

    void readVariation(JsonInput in) {
        ObjectFields fields = new ObjectFields(in, "parameter", "values", "from", "to", "steps");
        long faultsBefore = in.faultCount();
        String parameter = null;
        double[] values = {};
        Map<String, Double> range = new HashMap<>();
        if (!fields.open("\"vary\"")) {
            return;
        }
        while (fields.nextGiven()) {
            switch (fields.name()) {
                case "parameter" -> parameter = in.name("\"parameter\"");
                case "values" -> values = readValues(in);
                default -> range.put(fields.name(), in.number(Words.quote(fields.name())));
            }
        }
        if (in.faultCount() > faultsBefore || (parameter == null && values.length == 0 && range.isEmpty())) {
            return;
        }
        Double from = range.get("from");
        Double to = range.get("to");
        double steps = range.getOrDefault("steps", (double) USUAL_STEPS);
        if (parameter == null) {
            in.fault("\"vary\" needs a \"parameter\", such as \"/model/arrivalRate\".");
        } else if (values.length > 0 && range.isEmpty()) {
            variation = new Variation(parameter, values);
        } else if (values.length > 0 || from == null || to == null) {
            in.fault("\"vary\" needs either \"values\", or \"from\", \"to\" and \"steps\".");
        } else if (steps != Math.rint(steps) || steps < 2 || steps > MOST_POINTS) {
            in.fault(
                    "/vary/steps",
                    "\"steps\" is " + Words.number(steps)
                            + ", but it counts the points, with both ends, and so must be a"
                            + " whole number from 2 to " + MOST_POINTS + ".");
        } else {
            variation = new Variation(parameter, spread(from, to, (int) steps));
        }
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

    private void readLimit(JsonInput in, ObjectFields fields) {
        long faultsBefore = in.faultCount();
        String measure = null;
        int bounds = 0;
        boolean atMost = false;
        double bound = 0;
        while (fields.nextGiven()) {
            if (fields.name().equals("measure")) {
                measure = in.name("\"measure\"");
            } else {
                bounds++;
                atMost = fields.name().equals("atMost");
                bound = in.number(Words.quote(fields.name()));
            }
        }
        if (in.faultCount() > faultsBefore) {
            return;
        }
        if (measure == null) {
            in.fault("a constraint needs a \"measure\".");
        } else if (bounds != 1) {
            in.fault("a constraint needs one of \"atMost\" and \"atLeast\". For a range, give two constraints.");
        } else {
            limits.add(new Limit(measure, atMost, bound));
        }
    }

    private static double[] readValues(JsonInput in) {
        DoubleStream.Builder values = DoubleStream.builder();
        if (in.expect(JsonToken.START_ARRAY, "\"values\"", "an array of numbers")) {
            for (int count = 0; in.nextElement(); count++) {
                if (count == MOST_POINTS) {
                    in.fault("/vary/values", "there may be at most " + MOST_POINTS + " values.");
                }
                if (count < MOST_POINTS) {
                    values.add(in.number("a value"));
                } else {
                    in.parser().skipChildren();
                }
            }
        }
        return values.build().toArray();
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
