package io.skipfree.formats.sales.dates;

import io.skipfree.model.Fault;
import io.skipfree.model.Words;

/** One spelling in a date column, where it first stands, and how many rows have it. */
final class SeenDate {
    final String text;
    final Fault.Place place;
    long rows;

    SeenDate(String text, Fault.Place place) {
        this.text = text;
        this.place = place;
    }

    String quoted() {
        return Words.quote(text) + " on line " + place.line();
    }

    /** A sentence about it. */
    String is(String complaint) {
        return "The date " + quoted() + " " + complaint;
    }
}
