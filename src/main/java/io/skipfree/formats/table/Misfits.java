package io.skipfree.formats.table;

import io.skipfree.formats.text.Encoding;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/** Recognises files that are sent as a model and are something else, to say what they are and where they go. */
public final class Misfits {
    private static final String LIST_THE_MOVES = " List its moves under the header state,action,next,probability,cost.";
    private static final Pattern PRISM = Pattern.compile(
            "(?m)^\\h*+(?:(?:mdp|dtmc|ctmc|pomdp|nondeterministic|probabilistic|stochastic|endmodule)\\h*+(?://.*)?$|module\\h++\\w++\\h*+$)");
    private static final Pattern PRISM_MOVES = Pattern.compile("(?:#.*\\R)?\\d+ \\d+ \\d+\\R\\d+ \\d+ \\d+ [\\d.]+");
    private static final Pattern CASSANDRA = Pattern.compile("(?m)^\\h*+values\\h*+:\\h*+(reward|cost)\\b");
    private static final Pattern FENCED_JSON = Pattern.compile("\\s*+```\\w*+\\s*+\\{");
    private static final Pattern OF_SALES = Pattern.compile(
            "sku|item|part|product|article|material|key|uniqueid|qty|quantity|sales|sold|units|demand|(item|part|product)(id|no|number|code|name)");
    private static final Pattern OF_DATES = Pattern.compile(
            "\\p{L}{0,12}date|day|week|month|period|ds|index|(19|20)\\d\\d(\\d{1,4}|[wq]\\d\\d?)?|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\\p{L}*\\d*");

    private static final Pattern OF_TIMES = Pattern.compile("time|age|hours|inspected(on|at)?");
    private static final Pattern OF_CONDITIONS = Pattern.compile("condition\\p{L}*|wear\\p{L}*|grade|rating");
    private static final Pattern OF_ARRIVALS = Pattern.compile("timestamp|arriv(al|ed)(time|at)?");

    private Misfits() {}

    /** Refuses a model in the language of another tool, or in Markdown. */
    public static void refuseOtherLanguages(String head) {
        if (FENCED_JSON.matcher(head).lookingAt()) {
            throw Encoding.unreadable(
                    "The body is JSON inside a block of Markdown. Remove the lines of ``` around it.");
        }
        if (PRISM.matcher(head).find()) {
            throw Encoding.unreadable("The body looks like a model in the PRISM language, which is not read. Export"
                    + " its transitions and rewards with PRISM." + LIST_THE_MOVES);
        }
        if (PRISM_MOVES.matcher(head).lookingAt()) {
            throw Encoding.unreadable("The body looks like the transitions that PRISM exports (.tra), which have no"
                    + " header and no costs." + LIST_THE_MOVES);
        }
        if (CASSANDRA.matcher(head).find()) {
            throw Encoding.unreadable("The body looks like a .mdp or .pomdp file, which is not read." + LIST_THE_MOVES);
        }
    }

    /** Refuses records of inspections, a history of sales, and a log of arrivals, by their headers. */
    static void refuseData(TableFile file, String head) {
        if (isLike(file, head, titles -> has(titles, OF_DATES, OF_TIMES) && has(titles, OF_CONDITIONS))) {
            throw Encoding.unreadable(
                    "The file looks like records of inspections, not a model. Send it as \"records\" beside a"
                            + " maintenance model: curl -F request=@machine.json -F records=@records.csv. In the workbench, drop it on that question's form.");
        }
        if (isLike(file, head, Misfits::likeSales)) {
            throw Encoding.unreadable("The file looks like a sales history, not a model. For a reorder point for each"
                    + " item, send it to POST /v1/batches as \"cases\", or drop it on the workbench at /app/.");
        }
        if (isLike(file, head, titles -> has(titles, OF_ARRIVALS))) {
            throw Encoding.unreadable(
                    "The file looks like a log of arrivals, not a model. Send it as \"arrivals\" beside a queue or"
                            + " a server-pool: curl -F request=@queue.json -F arrivals=@log.csv. In the workbench, drop it on that question's form.");
        }
    }

    private static boolean isLike(TableFile file, String head, Predicate<List<String>> header) {
        ToIntFunction<List<String>> score = titles -> header.test(titles) ? 2 : 0;
        return file instanceof Workbook book
                ? header.test(book.rows(score, 2).texts())
                : TextTable.best(head, score, 2).score() == 2;
    }

    private static boolean has(List<String> titles, Pattern... anyOf) {
        return titles.stream()
                .map(ColumnRole::key)
                .anyMatch(key -> Arrays.stream(anyOf)
                        .anyMatch(words -> words.matcher(key).matches()));
    }

    private static boolean likeSales(List<String> titles) {
        List<String> keys = titles.stream().map(ColumnRole::key).toList();
        long dates = keys.stream().filter(OF_DATES.asMatchPredicate()).count();
        return dates > 2 || (dates > 0 && has(titles, OF_SALES));
    }
}
