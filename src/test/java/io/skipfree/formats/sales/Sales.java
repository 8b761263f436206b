package io.skipfree.formats.sales;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.ServiceClient;
import io.skipfree.formats.Case;
import io.skipfree.formats.CaseList;
import io.skipfree.formats.CaseReader;
import io.skipfree.formats.ReadLimits;
import io.skipfree.model.SizeGuard;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** A table as it was read. In its text ~ is a line end, and form fields are written as in a query string. */
record Sales(Checked checked) {

    static final String SHARED = """
            {"model": {"type": "periodic-inventory", "shortage": "backlog", "leadTime": 1, "holdingCost": 1, "shortageCost": 9}}""";

    static Sales of(String table, String fields) {
        return of(SHARED, bytes(table), null, fields);
    }

    static Sales of(byte[] table, String fields) {
        return of(SHARED, table, null, fields);
    }

    static Sales of(String shared, byte[] table, byte[] items, String fields) {
        Map<String, String> sent = new HashMap<>();
        for (String field : fields == null ? new String[0] : fields.split("&", -1)) {
            String[] parts = field.split("=", 2);
            sent.merge(parts[0], parts[1], (first, second) -> first + "\n" + second);
        }
        try {
            return new Sales(new CaseReader(ReadLimits.DEFAULT, 5000, SizeGuard.NONE)
                    .check(body(shared.getBytes(UTF_8)), body(table), items == null ? null : body(items), sent));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    static byte[] bytes(String table) {
        return table.replace('~', '\n').getBytes(UTF_8);
    }

    private static CaseReader.Body body(byte[] bytes) {
        return new CaseReader.Body(() -> new ByteArrayInputStream(bytes), null);
    }

    /** As in "A=[1,2] B=fault", or "refused". */
    String histories() {
        return each(request -> request.at("/model/demand/history").toString());
    }

    /** What each item's own row sets in the model, but for its history, with no quotes. */
    String parameters() {
        JsonNode shared = checked.read() == null
                ? null
                : ServiceClient.JSON.readTree(checked.read().request()).get("model");
        return each(request -> request.get("model")
                .propertyStream()
                .filter(field -> !field.getValue().equals(shared.get(field.getKey()))
                        && !field.getValue().has("history"))
                .map(field -> field.getKey() + ":" + field.getValue().toString().replace("\"", ""))
                .sorted()
                .collect(Collectors.joining(",")));
    }

    private String each(Function<JsonNode, String> view) {
        CaseList read = checked.read();
        return read == null
                ? "refused"
                : read.cases().stream()
                        .map(one -> one.name() + "="
                                + (one.fault() != null
                                        ? "fault"
                                        : view.apply(ServiceClient.JSON.readTree(one.request(read.request())))))
                        .collect(Collectors.joining(" "));
    }

    /** The refusal, or else every warning and fault. */
    String said() {
        if (checked.refusal() != null) {
            return checked.refusal().getMessage();
        }
        StringBuilder said = new StringBuilder(String.join("\n", checked.warnings()));
        for (Case each : checked.orThrow().cases()) {
            said.append(each.fault() == null ? "" : "\n" + each.fault().detail());
            each.warnings().forEach(warning -> said.append('\n').append(warning));
        }
        return said.toString();
    }

    List<Map<String, String>> suggested() {
        return checked.suggestions().stream().map(each -> each.fields()).toList();
    }

    /** With no mention, nothing may be said. A mention of * leaves that open. */
    void expect(Function<Sales, String> view, String expected, String mention) {
        assertThat(view.apply(this)).as(said()).isEqualTo(expected);
        if (mention == null) {
            assertThat(said()).isEmpty();
        } else if (!mention.equals("*")) {
            assertThat(said()).contains(mention);
        }
    }
}
