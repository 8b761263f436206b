package io.skipfree.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.skipfree.model.Fault;
import io.skipfree.model.Model;
import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads requests for tests. In JSON given here, an apostrophe stands for a double quote. */
final class Requests {
    static final String STATES = "[{'name':'idle','actions':[{'name':'wait','cost':0,'to':{'idle':0.7,'busy':0.3}}]},"
            + "{'name':'busy','actions':[{'name':'slow','cost':2,'to':{'idle':0.4,'busy':0.6}},"
            + "{'name':'fast','cost':3,'to':{'idle':0.9,'busy':0.1}}]}]";
    static final String MODEL = "'model':{'states':" + STATES + "}";
    /** What {@link #describe} gives for that model. */
    static final String DESCRIBED = """
            DISCRETE COST
            busy fast 3.0 {idle=0.9}
            busy slow 2.0 {idle=0.4}
            idle wait 0.0 {busy=0.3}""";

    private Requests() {}

    static byte[] bytes(String json) {
        return json.replace('\'', '"').getBytes(UTF_8);
    }

    static SolveRequest read(
            byte[] body, String contentType, Map<String, String> query, ReadLimits limits, SizeGuard guard) {
        try {
            return RequestReader.read(new ByteArrayInputStream(body), contentType, query, limits, guard);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    static SolveRequest read(byte[] body, String contentType) {
        return read(body, contentType, Map.of(), ReadLimits.DEFAULT, SizeGuard.NONE);
    }

    static SolveRequest json(String json) {
        return json(json, Map.of());
    }

    static SolveRequest json(String json, Map<String, String> query) {
        return read(bytes(json), "application/json", query, ReadLimits.DEFAULT, SizeGuard.NONE);
    }

    static SolveRequest csv(String table) {
        return csv(table, Map.of());
    }

    static SolveRequest csv(String table, Map<String, String> query) {
        return read(table.getBytes(UTF_8), "text/csv", query, ReadLimits.DEFAULT, SizeGuard.NONE);
    }

    static RefusedException refusal(Runnable reading) {
        RefusedException refusal = catchThrowableOfType(RefusedException.class, reading::run);
        assertThat(refusal).as("the refusal").isNotNull();
        return refusal;
    }

    static Fault onlyFault(Runnable reading) {
        List<Fault> faults = refusal(reading).faults();
        assertThat(faults).hasSize(1);
        return faults.get(0);
    }

    /** Every action's amount and moves to other states, whatever their order. */
    static String describe(SolveRequest request) {
        Model model = request.model();
        List<String> lines = new ArrayList<>();
        for (int state = 0; state < model.states(); state++) {
            for (int action = 0; action < model.actionCount(state); action++) {
                Map<String, Double> moves = new TreeMap<>();
                model.forEachMove(
                        state,
                        action,
                        (target, weight) -> moves.put(model.stateNames().name(target), weight));
                lines.add(model.stateNames().name(state) + " " + model.actionName(state, action) + " "
                        + model.amount(state, action) + " " + moves + extras(model, state, action));
            }
        }
        Collections.sort(lines);
        return model.time() + " " + model.objective() + "\n" + String.join("\n", lines);
    }

    private static String extras(Model model, int state, int action) {
        StringBuilder text =
                new StringBuilder(model.duration(state, action) == 1 ? "" : " lasts " + model.duration(state, action));
        model.amounts()
                .forEach(
                        (name, byAction) -> text.append(" " + name + " " + byAction[model.actionIndex(state, action)]));
        return text.toString();
    }

    /** The request as it reads after its model has been downloaded. */
    static SolveRequest downloaded(SolveRequest request) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            ModelWriter.write(request, out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return read(out.toByteArray(), "application/json");
    }

    /** The {@code model} field of a line of states "0", "1" and so on, each with the actions "a" and "b". */
    static String line(int states) {
        return IntStream.range(0, states)
                .mapToObj(state -> {
                    String to = "'to':{'" + (state - 1) + "':2,'" + (state + 1) + "':1}";
                    to = to.replace("'-1':2,", "").replace(",'" + states + "':1", "");
                    return "{'name':" + state + ",'actions':[{'name':'a','cost':1," + to + "},{'name':'b','cost':2,"
                            + to + "}]}";
                })
                .collect(Collectors.joining(",", "'model':{'time':'continuous','states':[", "]}"));
    }
}
