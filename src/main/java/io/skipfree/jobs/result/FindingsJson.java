package io.skipfree.jobs.result;

import io.skipfree.templates.finding.Finding;
import io.skipfree.templates.finding.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;

/** Reads findings back from a result's details. */
public final class FindingsJson {
    private static final JsonMapper JSON = new JsonMapper();

    private FindingsJson() {}

    /** Leaves out any that a later release wrote. */
    public static List<Finding> read(Map<String, Object> details) {
        List<Finding> findings = new ArrayList<>();
        details.forEach((name, fields) -> {
            Class<? extends Finding> type = Findings.type(name);
            if (type != null) {
                findings.add(JSON.convertValue(
                        fields instanceof Map ? fields : Map.of(type.getRecordComponents()[0].getName(), fields),
                        type));
            }
        });
        return findings;
    }
}
