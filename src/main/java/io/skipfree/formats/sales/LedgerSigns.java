package io.skipfree.formats.sales;

import static io.skipfree.formats.sales.columns.Roles.NONE;

import io.skipfree.formats.cases.Examples;
import io.skipfree.formats.cases.ReadingNotes;
import io.skipfree.formats.cases.ReadingNotes.Offer;
import io.skipfree.formats.sales.columns.Roles;
import io.skipfree.formats.table.Rows;
import io.skipfree.formats.text.Hints;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Watches for signs that a file pools several places, or is a stock ledger with more in it than sales. */
final class LedgerSigns {

    /** With this share of the units negative, they are hardly returns. */
    private static final double MOSTLY_NEGATIVE = 0.25;

    private static final int MOST_KINDS = 12;
    private static final Pattern NO_SALE = Pattern.compile(
            "(?i).*(receipt|receiv|purchas|transfer|adjust|reconcil|inbound|opening|scrap|count|restock|eingang|zugang|umlager"
                    + "|revenue|value|amount|forecast|budget|on hand).*|in|gr|po");
    private static final Pattern SALE =
            Pattern.compile("(?i).*(sale|sold|deliver|issue|invoice|ship|unit|qty|quantity|verkauf|abgang).*|out");
    private static final Pattern RETURN = Pattern.compile("(?i).*(return|credit|refund|retoure|gutschrift).*");

    private final Roles roles;
    private final Rows rows;
    private final boolean isNegated;
    private final int places;
    private final int kinds;

    private final IdentityHashMap<ItemRecord, String> firstPlace = new IdentityHashMap<>();
    private final Examples pooled = new Examples();

    /** By kind of movement, the net quantity as it is written. */
    private final Map<String, Double> byKind = new LinkedHashMap<>();

    private double negative;
    private double positive;
    private long negativeCells;
    private long positiveCells;

    LedgerSigns(Roles roles, Rows rows, RowFilter filter, boolean isNegated) {
        this.roles = roles;
        this.rows = rows;
        this.isNegated = isNegated;
        places = roles.one(Roles.Role.LOCATION) == NONE ? roles.likelyPlaces() : NONE;
        kinds = filter.filters(roles.likelyMovements()) ? NONE : roles.likelyMovements();
    }

    /** Notes the place on the current row, which is one of this item's. */
    void notePlace(ItemRecord item) {
        if (places != NONE && rows.length(places) > 0 && rows.length(places) < 100) {
            String place = rows.text(places);
            if (!firstPlace.computeIfAbsent(item, first -> place).equals(place) && pooled.isEmpty()) {
                pooled.add(Words.quote(item.item) + " has " + Words.quote(firstPlace.get(item)) + " and "
                        + Words.quote(place));
            }
        }
    }

    void noteQuantity(double written) {
        negative += written < 0 ? -written : 0;
        positive += written > 0 ? written : 0;
        negativeCells += written < 0 ? 1 : 0;
        positiveCells += written > 0 ? 1 : 0;
        if (kinds != NONE
                && (isNegated ? written < 0 : written != 0)
                && rows.length(kinds) < 100
                && (byKind.size() < MOST_KINDS || byKind.containsKey(rows.text(kinds)))) {
            byKind.merge(rows.text(kinds), Double.isNaN(written) ? 0 : written, Double::sum);
        }
    }

    void warn(ReadingNotes notes) {
        if (!pooled.isEmpty()) {
            Offer apart = new Offer("A rule for each item and place", "locationColumn", roles.reference(places));
            notes.warn(
                    pooled,
                    roles.layout().equals("long")
                            ? "The sales of several places were added up"
                            : "Some items have a row for each place",
                    "For a rule for each place, send " + apart.sent() + ".",
                    apart);
        }
        boolean looksNegated =
                !isNegated && (negative > MOSTLY_NEGATIVE * (negative + positive) || negativeCells > positiveCells);
        List<String> moves = byKind.keySet().stream()
                .filter(kind -> !RETURN.matcher(kind).matches())
                .toList();
        List<Offer> offers = new ArrayList<>();
        if (moves.size() > 1
                && (looksNegated
                        || isNegated
                        || roles.surelyHasMovements(kinds)
                        || moves.stream().anyMatch(NO_SALE.asMatchPredicate()))) {
            List<String> likely = moves.stream()
                    .filter(kind -> !NO_SALE.matcher(kind).matches() && (isNegative(kind) || !looksNegated))
                    .sorted(Comparator.comparing(kind -> !SALE.matcher(kind).matches()))
                    .toList();
            likely.forEach(kind -> offers.add(only(kind)));
            boolean isPlain = likely.size() == 1
                    || (likely.size() > 1 && SALE.matcher(likely.get(0)).matches());
            notes.warn(
                    "The file seems to hold more than sales, as a stock ledger does: " + roles.named(kinds) + " has "
                            + Hints.list(List.copyOf(byKind.keySet()))
                            + ", and all were counted. To keep only the sales, send "
                            + (isPlain
                                    ? offers.get(0).sent()
                                    : (looksNegated ? "sign=negative and " : "") + "where=" + roles.reference(kinds)
                                            + "= with their value")
                            + ".",
                    offers);
        }
        if (looksNegated && offers.isEmpty()) {
            Offer negate = new Offer("Sales are the negative quantities", "sign", "negative");
            notes.warn(
                    "Much of the quantity is negative, and was taken for returns. If the negative quantities are the sales, as in a stock ledger, send "
                            + negate.sent() + ".",
                    negate);
        }
        if (isNegated && positive > 0) {
            notes.warn("Positive quantities of " + Words.number(positive)
                    + " in all were taken for receipts, and left out.");
        }
    }

    private boolean isNegative(String kind) {
        return byKind.getOrDefault(kind, 0.0) < 0;
    }

    private Offer only(String kind) {
        String where = roles.reference(kinds) + "=" + kind;
        return new Offer(
                "Only " + Words.quote(kind) + " is a sale",
                isNegative(kind) && !isNegated ? Map.of("where", where, "sign", "negative") : Map.of("where", where));
    }

    /** After the last row, refuses a sign that would leave no sale at all. */
    void requireSales() {
        if (isNegated && negative == 0 && positive > 0) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.NOWHERE,
                    "The form field sign is negative, and no quantity is negative. Leave it out.");
        }
    }
}
