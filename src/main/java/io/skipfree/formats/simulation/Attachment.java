package io.skipfree.formats.simulation;

import java.util.List;
import java.util.Map;

/** A file that came beside a JSON request, and is read only once that has said what it is for. */
public interface Attachment {

    /** The form's field for a log of arrivals. */
    String ARRIVALS = "arrivals";

    /** The form's field for records of inspections, and the parameter that they become. */
    String RECORDS = "records";

    /** The parameters that say how to read one. */
    List<String> PARAMETERS = List.of("timeColumn", "unitColumn", "conditionColumn", "timesIn", "dateOrder");

    /** The parameters by which the service says at which byte of the stored body one starts. */
    List<String> OFFSETS = List.of(ARRIVALS + "At", RECORDS + "At");

    /** One of the two fields. */
    String field();

    TimeColumn arrivals(List<String> warnings);

    /**
     * The records as a request would give them in JSON.
     *
     * @param failed the worst condition that there is
     */
    List<Map<String, Object>> records(TimeColumn.Reading reading, double failed, List<String> warnings);
}
