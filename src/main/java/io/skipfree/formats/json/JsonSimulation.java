package io.skipfree.formats.json;

import io.skipfree.formats.simulation.SimulationSpec;
import io.skipfree.formats.simulation.TimeColumn;
import io.skipfree.formats.simulation.Timestamp;
import io.skipfree.model.Words;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Reads a request's {@code simulate}. */
final class JsonSimulation {

    /** Beyond it, nearly all of the mean is in jobs too rare to be drawn. */
    private static final double MOST_CV = 10;

    /** Whole numbers are exact in a double up to here. */
    private static final double LARGEST_SEED = 9e15;

    private final JsonInput in;
    private final SimulationSpec spec;

    JsonSimulation(JsonInput in, SimulationSpec spec) {
        this.in = in;
        this.spec = spec;
    }

    void read() {
        spec.isAsked = true;
        ObjectFields fields = new ObjectFields(in, "seed", "serviceTime", "startupTime", "arrivals", "answerWithin");
        if (!fields.open("\"simulate\"")) {
            return;
        }
        while (fields.nextGiven()) {
            switch (fields.name()) {
                case "seed" -> readSeed();
                case "serviceTime" -> spec.serviceCv = cv("\"serviceTime\"");
                case "startupTime" -> spec.startupCv = cv("\"startupTime\"");
                case "arrivals" -> readArrivals();
                default -> spec.answerWithin = between("\"answerWithin\"", Double.MAX_VALUE, "0 or more");
            }
        }
    }

    private void readSeed() {
        double seed = in.number("\"seed\"");
        if (Double.isFinite(seed) && (seed != Math.rint(seed) || Math.abs(seed) > LARGEST_SEED)) {
            in.fault("\"seed\" is " + Words.number(seed) + ". It must be a whole number between -9e15 and 9e15.");
        }
        spec.seed = (long) seed;
    }

    /** An empty object is how generated clients leave one out. */
    private @Nullable Double cv(String subject) {
        ObjectFields fields = new ObjectFields(in, "cv");
        Double cv = null;
        if (fields.open(subject)) {
            while (fields.nextGiven()) {
                cv = between("\"cv\"", MOST_CV, "from 0, for fixed times, to " + Words.number(MOST_CV));
            }
        }
        return cv;
    }

    private double between(String subject, double most, String range) {
        double value = in.number(subject);
        if (value < 0 || value > most) {
            in.fault(subject + " is " + Words.number(value) + ". It must be " + range + ".");
        }
        return value;
    }

    private void readArrivals() {
        if (!in.expect(JsonToken.START_ARRAY, "\"arrivals\"", "a list of times")) {
            return;
        }
        TimeColumn times = new TimeColumn(in.meter(), "\"arrivals\"");
        Timestamp stamp = new Timestamp();
        while (in.nextElement()) {
            double number = in.finiteOrNaN();
            boolean isStamp = in.parser().currentToken() == JsonToken.VALUE_STRING
                    && stamp.isAll(in.chars(), in.offset(), in.offset() + in.length());
            if (!isStamp && Double.isNaN(number)) {
                in.mismatch("an arrival", "a number, or a timestamp such as \"2025-03-31T09:15:00Z\"");
            } else if (!(isStamp ? times.add(stamp) : times.add(number))) {
                in.fault("this arrival is not written like those before it. Write them all alike.");
            }
        }
        spec.arrivals = times.size() == 0 ? null : times;
    }
}
