package io.skipfree.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * One queue in each form, at any size. It gains a job with probability 0.2 and costs 1 a job; serving at 0.4 is free,
 * and at 0.5 far too dear. So the best policy is a birth and death chain with ratio 1/2, whose gain tends to 1.
 */
enum SampleBodies {
    JSON,
    CSV,
    TWO_TABLES,
    WORKBOOK,
    MATRICES;

    private static final String[] ACTIONS = {"slow", "fast"};

    /** A body with its query. */
    record Body(byte[] bytes, Map<String, String> query) {}

    Body of(int states) throws IOException {
        return switch (this) {
            case JSON -> new Body(json(states).getBytes(UTF_8), Map.of());
            case CSV -> new Body(table(states, true).getBytes(UTF_8), Map.of());
            case TWO_TABLES -> {
                String moves = table(states, false);
                yield new Body((moves + amounts(states)).getBytes(UTF_8), Map.of("amountsAt", "" + moves.length()));
            }
            case WORKBOOK -> new Body(workbook(states), Map.of());
            case MATRICES -> new Body(matrices(states).getBytes(UTF_8), Map.of());
        };
    }

    private static long cost(int state, int action) {
        return state + 1_000_000_000L * action;
    }

    /** Tenths by next state. */
    private static Map<Integer, Integer> moves(int state, int action, int states) {
        Map<Integer, Integer> tenths = new TreeMap<>(Map.of(state, 4 - action));
        tenths.merge(Math.max(state - 1, 0), 4 + action, Integer::sum);
        tenths.merge(Math.min(state + 1, states - 1), 2, Integer::sum);
        return tenths;
    }

    private static String json(int states) {
        StringBuilder text = new StringBuilder("{'model':{'states':[");
        for (int state = 0; state < states; state++) {
            text.append("{'name':'jobs ").append(state).append("','actions':[");
            for (int action = 0; action < 2; action++) {
                text.append("{'name':'" + ACTIONS[action] + "','cost':" + cost(state, action) + ",'to':{");
                moves(state, action, states)
                        .forEach((next, tenths) -> text.append("'jobs " + next + "':0." + tenths + ","));
                text.append("}},");
            }
            text.append("]},");
        }
        return text.append("]}}").toString().replace('\'', '"');
    }

    private static String table(int states, boolean withCost) {
        StringBuilder text = new StringBuilder("state,action,next,probability" + (withCost ? ",cost\n" : "\n"));
        for (int state = 0; state < states; state++) {
            for (int action = 0; action < 2; action++) {
                String start = "jobs " + state + "," + ACTIONS[action] + ",jobs ";
                String end = withCost ? "," + cost(state, action) + "\n" : "\n";
                moves(state, action, states)
                        .forEach((next, tenths) -> text.append(start + next + ",0." + tenths + end));
            }
        }
        return text.toString();
    }

    private static String amounts(int states) {
        return IntStream.range(0, 2 * states)
                .mapToObj(at -> "jobs " + at / 2 + "," + ACTIONS[at % 2] + "," + cost(at / 2, at % 2) + "\n")
                .collect(Collectors.joining("", "state,action,cost\n", ""));
    }

    /** With shared strings, as spreadsheets save them. */
    private static byte[] workbook(int states) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("Model");
            int row = 0;
            for (String line : table(states, true).lines().toList()) {
                String[] cells = line.split(",", -1);
                for (int column = 0; column < cells.length; column++) {
                    if (row > 0 && column > 2) {
                        sheet.value(row, column, Double.valueOf(cells[column]));
                    } else {
                        sheet.value(row, column, cells[column]);
                    }
                }
                if (++row % 1000 == 0) {
                    sheet.flush();
                }
            }
        }
        return out.toByteArray();
    }

    /** As rewards, so its gain is -1. */
    private static String matrices(int states) {
        StringBuilder text = new StringBuilder("{\"model\":{\"type\":\"matrices\",\"P\":[");
        for (int action = 0; action < 2; action++) {
            text.append('[');
            for (int state = 0; state < states; state++) {
                String[] row = new String[states];
                Arrays.fill(row, "0");
                moves(state, action, states).forEach((next, tenths) -> row[next] = "0." + tenths);
                text.append('[').append(String.join(",", row)).append("],");
            }
            text.append("],");
        }
        return text
                + IntStream.range(0, states)
                        .mapToObj(state -> "[" + -cost(state, 0) + "," + -cost(state, 1) + "]")
                        .collect(Collectors.joining(",", "],\"R\":[", "]}}"));
    }
}
