package io.skipfree.templates;

import io.skipfree.model.StateNames;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.inventory.StockNames;
import io.skipfree.templates.program.ProgramTemplate;
import io.skipfree.templates.program.StoredStates;
import io.skipfree.templates.queueing.JobStacks;
import io.skipfree.templates.queueing.PoolStates;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads the namings that are stored with results. They are a stored format, so a kind never changes its meaning. */
final class Namings {
    private Namings() {}

    static StateNames names(Map<String, Object> naming) {
        return switch (String.valueOf(naming.get("kind"))) {
            case "numbered" -> StateNames.numbered(whole(naming, "first"), whole(naming, "count"));
            case "stacks" ->
                new JobStacks(
                        list(naming, "classes").stream().map(String::valueOf).toList(), whole(naming, "capacity"));
            case "pool" -> new PoolStates(whole(naming, "capacity"), whole(naming, "fewest"), whole(naming, "most"));
            case "levels", "pipelines" -> StockNames.of(naming);
            case ProgramTemplate.TYPE -> StoredStates.names(naming);
            default -> throw new IllegalArgumentException("Unknown naming " + naming.get("kind"));
        };
    }

    /** Results were first stored with the parameters of these four templates in place of a naming. */
    static Map<String, Object> ofStored(String type, Map<String, Object> parameters) {
        int capacity = whole(parameters, "capacity");
        int backlog = whole(parameters, "backlog");
        return switch (type) {
            case "queue", "inventory" -> Sizes.numbered(-backlog, backlog + capacity + 1);
            case "maintenance" -> Sizes.numbered(0, whole(parameters, "failedCondition") + 1);
            case "multiclass-queue" ->
                JobStacks.naming(
                        list(parameters, "classes").stream()
                                .map(jobClass -> String.valueOf(((Map<?, ?>) jobClass).get("name")))
                                .toList(),
                        capacity);
            default -> throw new IllegalArgumentException("No result was stored with parameters of " + type);
        };
    }

    private static int whole(Map<String, Object> object, String name) {
        return object.get(name) instanceof Number number ? number.intValue() : 0;
    }

    private static List<?> list(Map<String, Object> object, String name) {
        return (List<?>) Objects.requireNonNull(object.get(name));
    }
}
