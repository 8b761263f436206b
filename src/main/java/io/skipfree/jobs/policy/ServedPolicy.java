package io.skipfree.jobs.policy;

import io.skipfree.formats.text.Hints;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.result.ResultAdvice;
import io.skipfree.model.Words;
import io.skipfree.templates.variables.RuleVocabulary;
import io.skipfree.templates.variables.Variable;
import io.skipfree.templates.variables.Vocabulary;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One version, ready for look-ups. It never changes. */
public final class ServedPolicy {
    private static final String STATE = "state";
    private static final String STAGE = "stage";

    /**
     * The answer to a look-up.
     *
     * @param clamped whether a number was past its range, and counted as the edge
     */
    public record Found(PolicyAction action, int version, boolean clamped) {}

    private final String id;
    private final PolicyVersion summary;
    private final PolicyDefinition definition;
    private final PolicyTable table;
    private final @Nullable Vocabulary vocabulary;
    final int storedBytes;

    ServedPolicy(String id, PolicyStore.Stored stored, PolicyStore store, WeightedCache cache) {
        this.id = id;
        summary = stored.summary();
        definition = stored.definition();
        storedBytes = stored.bytes();
        table = new PolicyTable(id, definition, store, cache);
        vocabulary = definition.words();
    }

    /** No other version of any policy has it, even after a name is deleted and taken again. */
    public String id() {
        return id;
    }

    public PolicyVersion summary() {
        return summary;
    }

    public @Nullable ResultAdvice advice() {
        return definition.advice();
    }

    /** Every state's action, stage by stage. A rule has none. */
    public Iterator<PolicyAction> rows() {
        Iterator<PolicyTable.Row> rows = table.rows();
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return rows.hasNext();
            }

            @Override
            public PolicyAction next() {
                try {
                    PolicyTable.Row row = rows.next();
                    return action(row.state(), null, row.action(), definition.stages() > 1 ? row.stage() : null);
                } catch (PolicyTable.Gone gone) {
                    throw PolicyAccess.noSuchVersion(summary.name(), summary.version());
                }
            }
        };
    }

    /** The query has the variables or {@code state}, and perhaps {@code stage}. */
    Found lookUp(Map<String, String> query) {
        Map<String, String> texts = new LinkedHashMap<>(query);
        Integer horizon = summary.horizon();
        String stageText = horizon == null && isVariable(STAGE) ? null : texts.remove(STAGE);
        long asked = stageText == null ? 0 : stage(stageText, horizon);
        Integer stage = horizon == null ? null : (int) Math.max(Math.min(asked, horizon - 1L), 0);
        boolean isLate = stage != null && stage != asked;
        String named = isVariable(STATE) ? null : texts.remove(STATE);
        Vocabulary words = vocabulary;
        if (named != null && !texts.isEmpty() && words != null) {
            throw LookUpValues.wrong("Give either \"state\" or the variables, and not both.");
        }
        if (words == null && (named == null || !texts.isEmpty())) {
            throw LookUpValues.wrong("This policy's states have no variables. Give only a state's name, as in state="
                    + table.name(0) + ".");
        }
        if (words instanceof RuleVocabulary rule) {
            return follow(rule, named, texts, stage, isLate);
        }
        if (named != null) {
            int state = table.find(named);
            if (state >= 0) {
                return found(named, null, state, stage, isLate);
            }
        }
        if (words == null) {
            throw noSuchState(Objects.requireNonNull(named));
        }
        Map<String, Object> given =
                named == null ? LookUpValues.read(words.variables(), texts) : valuesIn(named, words);
        Map<String, Object> within = words.clamp(given);
        String name = words.state(within);
        int state = table.find(name);
        if (state >= 0) {
            return found(name, given, state, stage, isLate || !within.equals(given));
        }
        List<String> absent = words.variables().stream()
                .map(Variable::name)
                .filter(variable -> !within.containsKey(variable))
                .toList();
        if (!absent.isEmpty()) {
            throw LookUpValues.wrong("With " + within + ", the look-up needs " + Hints.list(absent) + " too.");
        }
        Map<String, Object> edge =
                JointEdge.of(words.variables(), within, values -> table.find(words.state(values)) >= 0);
        if (edge == null) {
            throw new ProblemException(
                    ProblemType.NOT_FOUND,
                    "The model has no state with " + within
                            + ". It never gets there from its start, so the policy has no action for it.");
        }
        return found(words.state(edge), given, table.find(words.state(edge)), stage, true);
    }

    private Found follow(
            RuleVocabulary rule,
            @Nullable String named,
            Map<String, String> texts,
            @Nullable Integer stage,
            boolean isLate) {
        Map<String, Object> given = named == null ? LookUpValues.read(rule.variables(), texts) : valuesIn(named, rule);
        Map<String, Object> within = rule.clamp(given);
        String action = rule.action(within);
        return new Found(
                new PolicyAction(null, within, action, rule.decisions("", action), null, stage),
                summary.version(),
                isLate || !within.equals(given));
    }

    /** Reads a name that no state has as the values of the variables in turn, so that it is clamped as they are. */
    private Map<String, Object> valuesIn(String name, Vocabulary words) {
        List<String> parts = List.of(name.split(Vocabulary.JOINT, -1));
        Map<String, String> texts = new LinkedHashMap<>();
        int at = 0;
        for (Variable variable : words.variables()) {
            Integer size = variable.size();
            int end = size == null ? at + 1 : size == Variable.ANY_SIZE ? parts.size() : at + size;
            if (end <= parts.size()) {
                texts.put(variable.name(), String.join(",", parts.subList(at, end)));
                at = end;
            }
        }
        try {
            if (at == parts.size()) {
                return LookUpValues.read(words.variables(), texts);
            }
        } catch (ProblemException notValues) {
            throw noSuchState(name);
        }
        throw noSuchState(name);
    }

    private Found found(
            String name, @Nullable Map<String, Object> given, int state, @Nullable Integer stage, boolean clamped) {
        return new Found(
                action(name, given, table.action(Objects.requireNonNullElse(stage, 0), state), stage),
                summary.version(),
                clamped);
    }

    private PolicyAction action(
            String state, @Nullable Map<String, Object> given, String action, @Nullable Integer stage) {
        Vocabulary words = vocabulary;
        return new PolicyAction(
                state,
                words == null ? null : words.variables(state),
                action,
                words == null
                        ? null
                        : given == null ? words.decisions(state, action) : words.decisions(given, state, action),
                definition.mixes().get(state),
                stage);
    }

    private boolean isVariable(String name) {
        return summary.variables().stream().anyMatch(variable -> variable.name().equals(name));
    }

    private static long stage(String text, @Nullable Integer horizon) {
        if (!text.matches("-?\\d{1,18}")) {
            throw LookUpValues.wrong("\"stage\" is " + Words.quote(text) + ", but must be the number of steps gone.");
        }
        long stage = Long.parseLong(text);
        if (horizon == null && stage != 0) {
            throw LookUpValues.wrong(
                    "This policy has no finite horizon, so it is the same at every step. Leave \"stage\" out.");
        }
        return stage;
    }

    private ProblemException noSuchState(String name) {
        return new ProblemException(
                ProblemType.NOT_FOUND,
                "The policy has no state " + Words.quote(name) + ". "
                        + (definition.rule() != null
                                ? "Give its variables by name."
                                : "Names are matched exactly, and look like " + Words.quote(table.name(0))
                                        + ". In a URL, write + as %2B."));
    }
}
