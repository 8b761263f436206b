package io.skipfree.templates.program;

import io.skipfree.program.explore.ActionTable;
import io.skipfree.program.explore.CheckedProgram;
import io.skipfree.program.explore.Decided;
import io.skipfree.program.explore.Explored;
import io.skipfree.program.run.StateSpace;
import io.skipfree.program.run.StateVariable;
import io.skipfree.templates.variables.DecisionField;
import io.skipfree.templates.variables.Variable;
import io.skipfree.templates.variables.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A program's variables and decisions, from stored values. The number of an action's values nearly always says which
 * decisions they are. Where it does not, the program is stored too, and the state's decisions are run again.
 */
public final class ProgramVocabulary implements Vocabulary {
    /** Marks a decision whose value is a text. No name of a variable starts with it. */
    private static final String TEXT = "'";

    private final Map<String, Object> stored;
    private final List<Variable> variables;
    private final List<ActionTable.Field> fields = new ArrayList<>();

    /** By the number of an action's values, the decision that each is. */
    private final Map<Integer, List<String>> forms = new HashMap<>();

    private final boolean hasEnd;
    private @Nullable LongFunction<List<Decided>> actions;
    private @Nullable StateSpace space;

    public ProgramVocabulary(Map<String, Object> stored) {
        this.stored = stored;
        variables = StoredStates.variables(stored).stream()
                .map(ProgramVocabulary::variable)
                .toList();
        hasEnd = Objects.equals(stored.get("end"), true);
        for (Object each : StoredStates.list(stored, "decisions")) {
            Map<?, ?> field = (Map<?, ?>) each;
            Integer size = StoredStates.size(field);
            fields.add(new ActionTable.Field(String.valueOf(field.get("name")), size != null, size == null ? 1 : size));
        }
        for (Object form : StoredStates.list(stored, "forms")) {
            forms.put(
                    ((List<?>) form).size(),
                    ((List<?>) form).stream().map(String::valueOf).toList());
        }
    }

    /** The ranges are those that the states reach. */
    static Map<String, Object> stored(CheckedProgram program, Explored explored) {
        Map<String, Object> stored = new LinkedHashMap<>();
        stored.put("kind", ProgramTemplate.TYPE);
        stored.put("variables", StoredStates.plain(explored.states().ranges()));
        stored.put("end", explored.states().hasEnd());
        stored.put(
                "decisions",
                explored.actions().fields().stream()
                        .map(field -> field.isList()
                                ? Map.of("name", field.name(), "size", field.size())
                                : Map.of("name", field.name()))
                        .toList());
        List<List<String>> forms = explored.actions().combinations().stream()
                .map(ProgramVocabulary::form)
                .filter(form -> !form.isEmpty())
                .distinct()
                .toList();
        boolean mayChooseGo = explored.actions().combinations().stream()
                .anyMatch(decided -> decided.values().equals(List.of(Decided.NOTHING.name())));
        if (!mayChooseGo && forms.stream().map(List::size).distinct().count() == forms.size()) {
            stored.put("forms", forms);
        } else {
            Map<String, Object> given = new LinkedHashMap<>();
            program.parameters().stream()
                    .filter(parameter -> program.given().get(parameter.name()) != null)
                    .forEach(parameter -> given.put(parameter.name(), parameter.value()));
            stored.put("source", program.text().source());
            stored.put("parameters", given);
        }
        return stored;
    }

    private static List<String> form(Decided decided) {
        List<String> form = new ArrayList<>();
        for (int index = 0; index < decided.names().size(); index++) {
            form.add((decided.values().get(index) instanceof String ? TEXT : "")
                    + decided.names().get(index));
        }
        return form;
    }

    static Variable variable(StateVariable declared) {
        Variable variable = declared.names().isEmpty()
                ? Variable.whole(declared.name(), declared.low(), declared.high())
                : Variable.named(declared.name(), declared.names());
        return declared.size() == null ? variable : variable.list(declared.components());
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public Map<String, Object> variables(String state) {
        return isEnd(state) ? Map.of() : Vocabulary.super.variables(state);
    }

    private boolean isEnd(String state) {
        return hasEnd && state.equals(StateSpace.END_NAME);
    }

    @Override
    public List<DecisionField> decisions() {
        return fields.stream()
                .map(field -> new DecisionField(field.name(), field.isList() ? field.size() : null))
                .toList();
    }

    @Override
    public Map<String, Object> decisions(String state, String action) {
        if (isEnd(state)) {
            return Map.of();
        }
        return (stored.containsKey("source") ? runAgain(state, action) : read(action)).byName(fields);
    }

    private Decided read(String action) {
        if (action.equals(Decided.NOTHING.name())) {
            return Decided.NOTHING;
        }
        String[] parts = action.split(JOINT, -1);
        List<String> names = new ArrayList<>();
        List<Object> values = new ArrayList<>();
        for (String decision : Objects.requireNonNull(forms.get(parts.length))) {
            boolean isText = decision.startsWith(TEXT);
            values.add(isText ? parts[names.size()] : Variable.number(parts[names.size()]));
            names.add(isText ? decision.substring(1) : decision);
        }
        return new Decided(names, values);
    }

    private synchronized Decided runAgain(String state, String action) {
        if (actions == null || space == null) {
            Map<String, Object> given = new LinkedHashMap<>();
            ((Map<?, ?>) Objects.requireNonNull(stored.get("parameters")))
                    .forEach((name, value) -> given.put(String.valueOf(name), value));
            CheckedProgram program = CheckedProgram.of(String.valueOf(stored.get("source")), given);
            actions = program.actions();
            space = program.space();
        }
        return actions.apply(space.code(state)).stream()
                .filter(decided -> decided.name().equals(action))
                .findFirst()
                .orElseThrow();
    }
}
