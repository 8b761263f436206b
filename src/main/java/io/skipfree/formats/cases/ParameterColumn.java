package io.skipfree.formats.cases;

import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A place in the request that a column can fill.
 *
 * @param name as a header writes it, such as {@code demand.mean}
 * @param path from the top of the request. A step into a list is its index
 * @param type the JSON Schema type of its values
 */
record ParameterColumn(String name, List<String> path, String type) {

    /** A merge patch replaces a list whole, so one that the path enters is first copied from the shared request. */
    void set(ObjectNode patch, JsonNode shared, JsonNode value) {
        JsonNode into = patch;
        JsonNode original = shared;
        for (int at = 0; at < path.size(); at++) {
            String step = path.get(at);
            boolean isLast = at == path.size() - 1;
            if (into instanceof ArrayNode list) {
                int index = Integer.parseInt(step);
                if (isLast) {
                    list.set(index, value);
                }
                into = list.path(index);
                original = original.path(index);
            } else if (into instanceof ObjectNode fields) {
                original = original.path(step);
                if (isLast) {
                    fields.set(step, value);
                } else if (!fields.path(step).isContainer()) {
                    fields.set(step, original.isArray() ? original.deepCopy() : fields.objectNode());
                }
                into = fields.path(step);
            }
        }
    }
}
