package io.skipfree.jobs.store;

import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.store.BlockStore.Block;
import io.skipfree.jobs.store.BlockStore.Kind;
import io.skipfree.model.StateNames;
import io.skipfree.templates.Templates;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** State names that follow from a few stored numbers, so that they need not be stored one by one. */
public final class DerivedNames {
    private static final Logger LOG = LoggerFactory.getLogger(DerivedNames.class);

    private record Naming(Map<String, Object> naming) {}

    /** What format 1 stored instead. It can be as large as the model. */
    private record StoredTemplate(String type, Map<String, Object> parameters) {}

    private DerivedNames() {}

    static Block block(Map<String, Object> naming) {
        return Block.json(Kind.NAMING, new Naming(naming));
    }

    /** Empty if the job's blocks hold the names themselves. */
    public static Optional<StateNames> load(BlockStore blocks, String id) {
        return naming(blocks, id).map(Templates::names);
    }

    /** What they follow from. */
    public static Optional<Map<String, Object>> naming(BlockStore blocks, String id) {
        return find(blocks, id)
                .or(() -> blocks.has(id, Kind.TEMPLATE) ? convert(blocks, id) : Optional.empty())
                .map(Naming::naming);
    }

    private static Optional<Naming> find(BlockStore blocks, String id) {
        return blocks.find(id, Kind.NAMING, 0, 1).stream()
                .findFirst()
                .map(block -> StoredJson.read(block, Naming.class));
    }

    /** Done once for a job, and for one job at a time, as it takes memory that no lease covers. */
    private static synchronized Optional<Naming> convert(BlockStore blocks, String id) {
        return find(blocks, id).or(() -> {
            StoredTemplate template = StoredJson.read(blocks.get(id, Kind.TEMPLATE, 0), StoredTemplate.class);
            Map<String, Object> naming = Templates.naming(template.type(), template.parameters());
            try {
                blocks.put(id, List.of(block(naming)));
            } catch (ProblemException unavailable) {
                LOG.debug("The next read of {} converts it again", id, unavailable);
            }
            return Optional.of(new Naming(naming));
        });
    }
}
