package io.skipfree.templates.vocabulary;

import io.skipfree.model.Model;
import io.skipfree.templates.Template;
import io.skipfree.templates.program.ProgramVocabulary;
import io.skipfree.templates.variables.HasVocabulary;
import io.skipfree.templates.variables.Vocabulary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes and reads vocabularies. They are a stored format, so a kind never changes its meaning. */
public final class Vocabularies {
    private Vocabularies() {}

    /** The plain JSON values to store, or null if the model's states have no variables. */
    public static @Nullable Map<String, Object> of(@Nullable Template template, Model model) {
        if (template == null) {
            return null;
        }
        if (template instanceof HasVocabulary own) {
            return own.vocabulary(model);
        }
        Map<String, Object> stored = new LinkedHashMap<>(Objects.requireNonNullElse(template.naming(), Map.of()));
        Stored parameters = new Stored(template.parameters());
        String kind = stored.containsKey("bounds") ? "pipelines" : template.type();
        switch (kind) {
            case "queue" -> {
                stored.put("prices", !parameters.list("priceLevels").isEmpty());
                stored.put("gate", parameters.flag("admissionControl"));
            }
            case "inventory", "periodic-inventory" -> stored.putAll(OrderTerms.stored(parameters));
            case "maintenance", "age-replacement" -> {
                if (stored.isEmpty()) {
                    stored.put("states", names(model));
                }
            }
            case "multiclass-queue", "server-pool", "pipelines" -> {}
            default -> {
                return null;
            }
        }
        stored.put("kind", kind);
        return stored;
    }

    private static List<String> names(Model model) {
        return IntStream.range(0, model.states())
                .mapToObj(model.stateNames()::name)
                .toList();
    }

    /** The vocabulary that these values stand for, also after a round trip through JSON. It checks nothing. */
    public static Vocabulary read(Map<String, Object> values) {
        Stored stored = new Stored(values);
        return switch (String.valueOf(values.get("kind"))) {
            case "queue" -> new QueueVocabulary(stored);
            case "multiclass-queue" -> new MulticlassVocabulary(stored);
            case "server-pool" -> new PoolVocabulary(stored);
            case "inventory", "periodic-inventory" -> new PositionVocabulary(stored);
            case "pipelines" -> new PipelineVocabulary(stored);
            case "maintenance" -> new MachineVocabulary(stored);
            case "age-replacement" -> new AgeVocabulary(stored);
            case "program" -> new ProgramVocabulary(values);
            default -> throw new IllegalArgumentException("Unknown vocabulary " + values.get("kind"));
        };
    }
}
