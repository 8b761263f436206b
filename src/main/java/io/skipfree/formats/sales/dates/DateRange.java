package io.skipfree.formats.sales.dates;

import io.skipfree.formats.cases.TableFields;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The days that the form fields {@code from} and {@code to} keep, both included. */
record DateRange(@Nullable LocalDate from, @Nullable LocalDate to) {
    static DateRange of(TableFields fields) {
        return new DateRange(fields.day("from"), fields.day("to"));
    }

    boolean isAll() {
        return from == null && to == null;
    }

    boolean holds(LocalDate day) {
        return (from == null || !day.isBefore(from)) && (to == null || !day.isAfter(to));
    }

    RefusedException holdsNothing() {
        return new RefusedException(
                RefusedException.Reason.INVALID,
                Fault.Place.NOWHERE,
                "The file has no sales that are dated" + (from == null ? "" : " from " + from)
                        + (to == null ? "" : " up to " + to)
                        + ". Change the form fields from and to, or leave them out.");
    }
}
