package io.skipfree.formats;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/**
 * Writes a result's states as CSV or as a workbook.
 *
 * @deprecated the service no longer uses it. Give the columns to a {@link TableWriter}
 */
@Deprecated
public final class StatesWriter implements Closeable {
    private static final JsonFactory JSON = new JsonFactory();

    private final TableWriter table;
    private final boolean withGain;
    private final boolean withMix;
    private final List<@Nullable Object> cells = new ArrayList<>();

    /**
     * Writes the header.
     *
     * @param withGain whether the gain depends on the start, and so has a column
     * @param withMix whether the policy randomises anywhere
     */
    public StatesWriter(OutputStream out, boolean workbook, boolean withGain, boolean withMix) throws IOException {
        this.withGain = withGain;
        this.withMix = withMix;
        List<String> header = new ArrayList<>(List.of("state", "action", "value", "probability"));
        if (withGain) {
            header.add("gain");
        }
        if (withMix) {
            header.add("mix");
        }
        table = workbook ? TableWriter.workbook(out, "States", header) : TableWriter.csv(out, header);
    }

    /** Writes one state. A mix is one cell, which holds the JSON object of its shares. */
    public void row(
            String state,
            String action,
            double value,
            double probability,
            @Nullable Double gain,
            @Nullable Map<String, Double> mix)
            throws IOException {
        cells.clear();
        Collections.addAll(cells, state, action, value, probability);
        if (withGain) {
            cells.add(gain);
        }
        if (withMix) {
            cells.add(mix == null ? null : asJson(mix));
        }
        table.row(cells);
    }

    /** Writes what is buffered, and closes the stream. */
    @Override
    public void close() throws IOException {
        table.close();
    }

    private static String asJson(Map<String, Double> mix) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(ObjectWriteContext.empty(), text)) {
            json.writeStartObject();
            mix.forEach((action, share) -> json.writeNumberProperty(action, share));
            json.writeEndObject();
        }
        return text.toString();
    }
}
