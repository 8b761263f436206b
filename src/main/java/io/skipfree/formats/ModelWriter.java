package io.skipfree.formats;

import io.skipfree.model.Criterion;
import io.skipfree.model.Limit;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.Objective;
import io.skipfree.model.Time;
import io.skipfree.model.Variation;
import io.skipfree.model.Words;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.MinimalPrettyPrinter;

/** Writes a whole request with its model in the explicit form, one state a line, to be edited and sent again. */
public final class ModelWriter {
    /** What is left of a row of probabilities below this is rounding, not a chance of staying put. */
    private static final double ROUNDING = 1e-14;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private final Model model;
    private final JsonGenerator json;
    private final WrittenLimits limits;
    private double rowSum;

    private ModelWriter(SolveRequest request, JsonGenerator json) {
        this.json = json;
        model = request.model();
        limits = new WrittenLimits(request);
    }

    /** Writes UTF-8, and leaves the stream open. */
    public static void write(SolveRequest request, OutputStream out) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(new OneElementALine(), out)) {
            new ModelWriter(request, json).request(request);
            json.writeRaw('\n');
        } catch (JacksonIOException failure) {
            throw failure.getCause();
        }
    }

    private void request(SolveRequest request) {
        json.writeStartObject();
        if (request.name() != null) {
            json.writeStringProperty("name", request.name());
        }
        units(request.units());
        criterion(request.criterion());
        json.writeObjectPropertyStart("options");
        if (request.timeLimitSeconds() != null) {
            number("timeLimitSeconds", request.timeLimitSeconds());
        }
        json.writeStringProperty("rootRule", Words.label(request.rootRule()));
        if (request.method() != Method.AUTO) {
            json.writeStringProperty("method", Words.label(request.method()));
        }
        policy("initialPolicy", request.initialPolicy());
        json.writeEndObject();
        policy("baseline", request.baseline());
        constraints();
        vary(limits.variation());
        model();
        json.writeEndObject();
    }

    private void criterion(Criterion criterion) {
        json.writeObjectPropertyStart("criterion");
        json.writeStringProperty("type", Words.label(criterion.kind()));
        if (criterion instanceof Criterion.DiscountFactor discount) {
            number("factor", discount.factor());
        } else if (criterion instanceof Criterion.DiscountRate discount) {
            number("rate", discount.rate());
        } else if (criterion instanceof Criterion.Finite finite) {
            number("horizon", finite.horizon());
            number("factor", finite.factor());
        }
        json.writeEndObject();
    }

    private void units(@Nullable Units units) {
        if (units == null) {
            return;
        }
        json.writeObjectPropertyStart("units");
        if (units.time() != null) {
            json.writeStringProperty("time", units.time());
        }
        if (units.money() != null) {
            json.writeStringProperty("money", units.money());
        }
        json.writeEndObject();
    }

    private void constraints() {
        if (limits.limits().isEmpty()) {
            return;
        }
        json.writeArrayPropertyStart("constraints");
        for (Limit limit : limits.limits()) {
            json.writeStartObject();
            json.writeStringProperty("measure", limit.measure());
            number(limit.atMost() ? "atMost" : "atLeast", limit.bound());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void vary(@Nullable Variation variation) {
        if (variation == null) {
            return;
        }
        json.writeObjectPropertyStart("vary");
        json.writeStringProperty("parameter", variation.parameter());
        json.writeName("values");
        json.writeArray(variation.values(), 0, variation.values().length);
        json.writeEndObject();
    }

    private void policy(String field, int @Nullable [] policy) {
        if (policy == null) {
            return;
        }
        json.writeArrayPropertyStart(field);
        int from = 0;
        while (from < policy.length) {
            int name = nameIndexAt(from, policy);
            int to = from;
            while (to + 1 < policy.length && nameIndexAt(to + 1, policy) == name) {
                to++;
            }
            if (name >= 0) {
                json.writeStartObject();
                json.writeStringProperty("from", model.stateNames().name(from));
                json.writeStringProperty("to", model.stateNames().name(to));
                json.writeStringProperty("action", model.actionNames().get(name));
                json.writeEndObject();
            }
            from = to + 1;
        }
        json.writeEndArray();
    }

    private void model() {
        json.writeObjectPropertyStart("model");
        json.writeStringProperty("type", "explicit");
        json.writeStringProperty("time", Words.label(model.time()));
        json.writeStringProperty(
                model.isSkipFree() && model.referenceState() == model.root() ? "root" : "referenceState",
                model.stateNames().name(model.referenceState()));
        json.writeArrayPropertyStart("states");
        for (int state = 0; state < model.states(); state++) {
            state(state);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void state(int state) {
        String name = model.stateNames().name(state);
        json.writeStartObject();
        json.writeStringProperty("name", name);
        if (model.terminal(state) != 0) {
            number("terminal", model.terminal(state));
        }
        json.writeArrayPropertyStart("actions");
        for (int action = 0; action < model.actionCount(state); action++) {
            json.writeStartObject();
            json.writeStringProperty("name", model.actionName(state, action));
            number(model.objective() == Objective.COST ? "cost" : "reward", model.amount(state, action));
            if (model.duration(state, action) != 1) {
                number("duration", model.duration(state, action));
            }
            if (!limits.amounts().isEmpty()) {
                int index = model.actionIndex(state, action);
                json.writeObjectPropertyStart("amounts");
                limits.amounts().forEach((amount, byAction) -> number(amount, byAction[index]));
                json.writeEndObject();
            }
            json.writeObjectPropertyStart("to");
            rowSum = 0;
            model.forEachMove(state, action, this::move);
            if (model.time() == Time.DISCRETE && 1 - rowSum > ROUNDING) {
                // The engine derives this from the other moves, so it can be rounded to read well.
                number(name, Math.rint((1 - rowSum) * 1e15) / 1e15);
            }
            json.writeEndObject();
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void move(int target, double weight) {
        number(model.stateNames().name(target), weight);
        rowSum += weight;
    }

    private void number(String field, double value) {
        if (value == (int) value) {
            json.writeNumberProperty(field, (int) value);
        } else {
            json.writeNumberProperty(field, value);
        }
    }

    private int nameIndexAt(int state, int[] policy) {
        return policy[state] < 0 ? -1 : model.actionNameIndex(state, policy[state]);
    }

    /** Breaks the line before each state and each run. */
    private static final class OneElementALine extends ObjectWriteContext.Base {
        private static final int DEEPEST_BROKEN = 3;

        @Override
        public PrettyPrinter getPrettyPrinter() {
            return new MinimalPrettyPrinter() {
                @Override
                public void beforeArrayValues(JsonGenerator json) {
                    if (json.streamWriteContext().getNestingDepth() <= DEEPEST_BROKEN) {
                        json.writeRaw('\n');
                    }
                }

                @Override
                public void writeArrayValueSeparator(JsonGenerator json) {
                    json.writeRaw(',');
                    beforeArrayValues(json);
                }
            };
        }
    }
}
