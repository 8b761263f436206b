package io.skipfree.formats.sales.dates;

import io.skipfree.demand.history.Timeline;
import io.skipfree.model.Fault;
import java.util.List;
import java.util.Map;

/**
 * Where each date of a long file, or each column of a wide one, lies on the timeline.
 *
 * @param periodOfDate by the date's number, or {@link #LEFT_OUT}
 * @param faults of the dates that fail any item with a sale on them
 * @param unobserved the periods that a wide file has no column for
 */
@SuppressWarnings("ArrayRecordComponent") // Calendars are never compared.
public record SalesCalendar(
        Timeline timeline, int[] periodOfDate, Map<Integer, Fault> faults, List<Integer> unobserved) {
    public static final int LEFT_OUT = -1;
}
