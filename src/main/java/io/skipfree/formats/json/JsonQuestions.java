package io.skipfree.formats.json;

import io.skipfree.formats.request.Questions;
import io.skipfree.model.Limit;
import io.skipfree.model.Variation;
import io.skipfree.model.Words;
import io.skipfree.templates.replay.Replayable;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import tools.jackson.core.JsonToken;

/** Reads a request's {@code constraints}, {@code vary} and {@code replay}. */
record JsonQuestions(Questions questions) {
    private static final int MOST_LIMITS = 8;
    private static final int MOST_POINTS = 200;
    private static final int USUAL_STEPS = 11;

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
        if (in.faultCount() > faultsBefore) {
            questions.skipLimit();
        }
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
            questions.vary(new Variation(parameter, values));
        } else if (values.length > 0 || from == null || to == null) {
            in.fault("\"vary\" needs either \"values\", or \"from\", \"to\" and \"steps\".");
        } else if (steps != Math.rint(steps) || steps < 2 || steps > MOST_POINTS) {
            in.fault(
                    "/vary/steps",
                    "\"steps\" is " + Words.number(steps)
                            + ", but it counts the points, with both ends, and so must be a"
                            + " whole number from 2 to " + MOST_POINTS + ".");
        } else {
            questions.vary(parameter, from, to, (int) steps);
        }
    }

    void readReplay(JsonInput in) {
        ObjectFields fields = new ObjectFields(in, "periods");
        if (!fields.open("\"replay\"")) {
            return;
        }
        while (fields.nextGiven()) {
            long faultsBefore = in.faultCount();
            double periods = in.number("\"periods\"");
            if (periods == Math.rint(periods) && periods >= 1 && periods <= Replayable.MOST_PERIODS) {
                questions.replay((int) periods);
            } else if (in.faultCount() == faultsBefore) {
                in.fault("\"periods\" must be a whole number from 1 to " + Words.count(Replayable.MOST_PERIODS) + ".");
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
            questions.add(new Limit(measure, atMost, bound));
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
}
