package io.skipfree.formats.table;

import io.skipfree.formats.SolveRequest;
import io.skipfree.formats.json.RequestSettings;
import io.skipfree.formats.text.BodyText;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.RefusedException;
import java.io.IOException;
import java.util.List;

/** Reads a request whose body is a table and whose settings are in the query string. */
public final class TableRequest {
    private static final String LINE = "Line ";

    private TableRequest() {}

    public static SolveRequest read(
            BodyText text, RequestSettings settings, Meter meter, Faults faults, List<String> warnings)
            throws IOException {
        try {
            ModelHeader header = ModelHeader.find(text.head(), faults, warnings);
            text.skipHead(header.offset);
            ModelCells table = new ModelCells(header, text, meter, faults);
            table.read(warnings);
            TableModel model = new TableModel(table, meter, faults);
            Criterion criterion = settings.criterion(model.time());
            int root = settings.root(table.names, table.names.states());
            return settings.request("csv", model.build(root, warnings), null, criterion, warnings);
        } catch (RefusedException refused) {
            List<Fault> located =
                    refused.faults().stream().map(TableRequest::withLine).toList();
            throw located.equals(refused.faults()) ? refused : new RefusedException(refused.reason(), located);
        }
    }

    /** People often see only a fault's text, so it opens with the place. */
    private static Fault withLine(Fault fault) {
        Fault.Place place = fault.place();
        if (place.line() == null || fault.detail().startsWith(LINE)) {
            return fault;
        }
        String column = place.column() == null ? "" : ", column " + place.column();
        return new Fault(place, LINE + place.line() + column + ": " + fault.detail());
    }
}
