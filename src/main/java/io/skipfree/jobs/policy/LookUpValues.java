package io.skipfree.jobs.policy;

import io.skipfree.formats.text.Hints;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.model.Words;
import io.skipfree.templates.variables.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a look-up's variables from the texts of a query. A list is written with commas, with or without brackets, or
 * place by place as in {@code stock[0]}, as a download's columns are named.
 */
final class LookUpValues {
    private static final String PREFIX = PublishedPolicies.VARIABLE_PREFIX;

    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d{1,3})?");

    private final List<Variable> variables;
    private final Map<String, String> left;

    private LookUpValues(List<Variable> variables, Map<String, String> texts) {
        this.variables = variables;
        left = new LinkedHashMap<>();
        texts.forEach((name, text) -> {
            String bare = name.startsWith(PREFIX) ? name.substring(PREFIX.length()) : name;
            if (left.put(bare, text) != null) {
                throw wrong("The variable " + Words.quote(bare) + " is given twice. Give it once.");
            }
        });
    }

    /** By name in the order declared. It refuses a variable that is missing, unknown or of the wrong kind. */
    static Map<String, Object> read(List<Variable> variables, Map<String, String> texts) {
        return new LookUpValues(variables, texts).read();
    }

    private Map<String, Object> read() {
        Map<String, Object> values = new LinkedHashMap<>();
        List<String> missing = new ArrayList<>();
        for (Variable variable : variables) {
            Object value = take(variable);
            if (value != null) {
                values.put(variable.name(), value);
            } else if (variable.required()) {
                missing.add(variable.name());
            }
        }
        List<String> names = variables.stream().map(Variable::name).toList();
        if (!left.isEmpty()) {
            String unknown = left.keySet().iterator().next();
            throw wrong("The policy has no variable " + Words.quote(unknown) + "."
                    + Hints.likelyOrAll(unknown, names, "Its variables are"));
        }
        if (!missing.isEmpty()) {
            throw wrong("The look-up lacks " + Hints.list(missing) + ". Give each of the policy's variables: "
                    + Hints.list(names) + ".");
        }
        return values;
    }

    private @Nullable Object take(Variable variable) {
        String text = left.remove(variable.name());
        Integer size = variable.size();
        if (size == null) {
            return text == null ? null : value(variable, text);
        }
        List<String> parts = new ArrayList<>();
        if (text != null) {
            String inside = text.startsWith("[") && text.endsWith("]") ? text.substring(1, text.length() - 1) : text;
            parts.addAll(inside.isBlank() ? List.of() : List.of(inside.split(",", -1)));
        }
        while (text == null && left.containsKey(variable.name() + "[" + parts.size() + "]")) {
            parts.add(left.remove(variable.name() + "[" + parts.size() + "]"));
        }
        if (text == null && parts.isEmpty() && size != 0) {
            return null;
        }
        if (size != Variable.ANY_SIZE && parts.size() != size) {
            throw wrong(Words.quote(variable.name()) + " has " + Words.count(parts.size(), "value", "values")
                    + ", but it is a list of " + size + ". Separate them with commas.");
        }
        return parts.stream().map(part -> value(variable, part)).toList();
    }

    private static Object value(Variable variable, String text) {
        List<String> names = variable.names();
        String bare = text.strip();
        if (names != null && (names.contains(text) || names.contains(bare))) {
            return names.contains(text) ? text : bare;
        }
        if (names != null) {
            throw wrong(Words.quote(variable.name()) + " cannot be " + Words.quote(text) + "."
                    + Hints.likelyOrAll(bare, names, "It is one of"));
        }
        Number number = NUMBER.matcher(bare).matches() ? Variable.number(bare) : null;
        if (number == null || !Double.isFinite(number.doubleValue())) {
            throw wrong(Words.quote(variable.name()) + " is " + Words.quote(text)
                    + ", but must be a number, with a point as its decimal mark.");
        }
        if (variable.whole() && number.doubleValue() != Math.rint(number.doubleValue())) {
            throw wrong(Words.quote(variable.name()) + " is " + bare
                    + ", but must be a whole number. Round it as you mean it.");
        }
        return number;
    }

    static ProblemException wrong(String detail) {
        return new ProblemException(ProblemType.BAD_PARAMETER, detail);
    }
}
