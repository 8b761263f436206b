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
 * @param label what the workbench's form calls it
 * @param choices the only texts that it takes, or none
 */
public record ParameterColumn(String name, List<String> path, String type, String label, List<String> choices) {

    /** What a program's parameters stand under. Their names say nothing of their units. */
    static final String OF_PROGRAM = "parameters";

    /** Whether it is an amount of money. */
    public boolean isMoney() {
        return !isUnder(OF_PROGRAM) && name.matches("(?i).*(cost|price|reward|revenue)(PerYear)?");
    }

    /** The power of the unit of time that it is in: 1 for a duration, -1 for a rate, and 0 if it has none or is not known. */
    public double timePower(boolean losesSales) {
        if (isUnder(OF_PROGRAM)) {
            return 0;
        }
        if (name.matches("leadTime|startupTime|.*[dD]uration.*|lifetime\\.scale|inspection\\.interval")) {
            return 1;
        }
        if (name.equals("demand.standardDeviation")) {
            return -0.5;
        }
        boolean isRate = name.matches(
                "demand\\.(mean|variance)|(.*\\.)?(rate|\\w+Rate|(holding|backlog|server|downtime|running)Cost)|.*PerYear");
        return isRate || (name.equals("shortageCost") && !losesSales) ? -1 : 0;
    }

    /** Whether it may be given in percent. */
    public boolean isShare() {
        return !isMoney()
                && !isUnder(OF_PROGRAM)
                && name.matches("holdingRatePerYear|criterion\\.(factor|rate)|constraints\\..*|.*[pP]robabilit.*");
    }

    public boolean isUnder(String parent) {
        return name.startsWith(parent + ".");
    }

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
