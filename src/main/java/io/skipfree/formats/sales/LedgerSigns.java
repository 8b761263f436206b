package io.skipfree.formats.sales;

import static io.skipfree.formats.sales.columns.Roles.NONE;

import io.skipfree.formats.cases.Examples;
import io.skipfree.formats.cases.ReadingNotes;
import io.skipfree.formats.cases.ReadingNotes.Offer;
import io.skipfree.formats.sales.columns.Roles;
import io.skipfree.formats.table.Rows;
import io.skipfree.formats.text.Hints;
import io.skipfree.model.Words;
import java.util.ArrayList;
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
            "(?i).*(receipt|receiv|purchas|transfer|adjust|reconcil|inbound|opening|scrap|count|restock|eingang|zugang|umlager).*|in|gr|po");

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
        boolean looksNegated = !isNegated && negative > MOSTLY_NEGATIVE * (negative + positive);
        List<Offer> offers = new ArrayList<>();
        if (byKind.size() > 1
                && (looksNegated || isNegated || byKind.keySet().stream().anyMatch(NO_SALE.asMatchPredicate()))) {
            byKind.forEach((kind, net) -> {
                String where = roles.reference(kinds) + "=" + kind;
                if (!NO_SALE.matcher(kind).matches() && (net < 0 || !looksNegated)) {
                    offers.add(new Offer(
                            "Only " + Words.quote(kind) + " is a sale",
                            net < 0 && looksNegated
                                    ? Map.of("where", where, "sign", "negative")
                                    : Map.of("where", where)));
                }
            });
            notes.warn(
                    "The file seems to be a stock ledger: " + roles.named(kinds) + " has "
                            + Hints.list(List.copyOf(byKind.keySet()))
                            + ", and all were counted. To keep only the sales, send "
                            + (offers.isEmpty()
                                    ? "where=" + roles.reference(kinds) + "= with their value"
                                    : offers.get(0).sent())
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
}
