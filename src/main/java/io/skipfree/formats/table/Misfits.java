package io.skipfree.formats.table;

import io.skipfree.formats.text.Encoding;
import java.util.List;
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

    /** Refuses a table whose header names items or quantities, and dates. */
    static void refuseSalesHistory(TableFile file, String head) {
        int score = file instanceof Workbook book
                ? likeSales(book.rows(Misfits::likeSales, 2).texts())
                : TextTable.best(head, Misfits::likeSales, 2).score();
        if (score == 2) {
            throw Encoding.unreadable("The file looks like a sales history, not a model. For a reorder point for each"
                    + " item, send it to POST /v1/batches as \"cases\", or drop it on the workbench at /app/.");
        }
    }

    private static int likeSales(List<String> titles) {
        List<String> keys = titles.stream().map(ColumnRole::key).toList();
        long dates = keys.stream().filter(OF_DATES.asMatchPredicate()).count();
        return dates > 2 || (dates > 0 && keys.stream().anyMatch(OF_SALES.asMatchPredicate())) ? 2 : 0;
    }
}
