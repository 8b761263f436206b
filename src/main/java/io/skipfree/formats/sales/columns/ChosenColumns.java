package io.skipfree.formats.sales.columns;

import static io.skipfree.formats.sales.columns.Roles.NONE;

import io.skipfree.formats.cases.ParameterColumn;
import io.skipfree.formats.cases.RequestShape;
import io.skipfree.formats.cases.TableFields;
import io.skipfree.formats.text.Hints;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads the form fields that name columns, by their headers or their letters. */
public record ChosenColumns(Roles roles, TableFields fields) {

    private static final Pattern LETTERS = Pattern.compile("([A-Z]{1,3})(?::([A-Z]{1,3}))?");
    private static final String EXAMPLE =
            "JSON from roles to headers or letters, such as {\"item\": \"A\", \"leadTime\": \"F\", \"history\": \"J:FC\"}";

    /** Gives those columns their roles, and returns whether the field {@code columns} was sent. */
    boolean assign(RequestShape shape) {
        Map<String, List<String>> chosen = chosen();
        boolean byLetters = chosen.values().stream()
                .flatMap(List::stream)
                .allMatch(reference -> !lettered(reference).isEmpty());
        Set<Integer> taken = new HashSet<>();
        chosen.forEach((name, references) -> {
            List<Integer> columns = references.stream()
                    .flatMap(each -> (byLetters ? lettered(each) : columns(fields.name("columns"), each)).stream())
                    .toList();
            Roles.Role role = Arrays.stream(Roles.Role.values())
                    .filter(each -> Words.label(each).equals(name.equals("period") ? "history" : name))
                    .findFirst()
                    .orElse(null);
            ParameterColumn parameter = role != null ? null : parameter(name, shape);
            if (columns.size() > 1 && role != Roles.Role.HISTORY && role != Roles.Role.IGNORED) {
                throw refusal(fields.name("columns") + " gives " + Words.quote(name) + " " + columns.size()
                        + " columns, and it takes one.");
            }
            for (int column : columns) {
                if (!taken.add(column)) {
                    throw refusal(
                            fields.name("columns") + " gives " + roles.named(column) + " two roles. Give it one.");
                } else if (parameter != null) {
                    roles.take(column, ParameterMatch.given(parameter, roles.heading(column), shape));
                } else {
                    roles.take(column, Objects.requireNonNull(role));
                }
            }
        });
        for (Roles.Role role : List.of(Roles.Role.ITEM, Roles.Role.DATE, Roles.Role.QUANTITY, Roles.Role.LOCATION)) {
            String field = Words.label(role) + "Column";
            String reference = fields.text(field);
            if (reference != null) {
                int column = column(field, reference);
                if (!roles.unused().contains(column) && roles.one(role) != column) {
                    throw refusal(field + " is " + Words.quote(reference)
                            + ", which must be the header of one column with no other use.");
                }
                roles.all(role).forEach(roles::release);
                roles.take(column, role);
            }
        }
        return !chosen.isEmpty();
    }

    private ParameterColumn parameter(String name, RequestShape shape) {
        ParameterMatch match = ParameterMatch.of(new Heading(List.of(name)), shape);
        if (match == null) {
            List<String> known = Stream.concat(
                            Arrays.stream(Roles.Role.values()).map(Words::label), shape.names().stream())
                    .toList();
            throw refusal(fields.name("columns") + " has the role " + Words.quote(name) + ", which is not known."
                    + Hints.likelyOrAll(name, known, "The roles are"));
        }
        return match.parameter();
    }

    private Map<String, List<String>> chosen() {
        String text = fields.text("columns");
        Map<String, List<String>> chosen = new LinkedHashMap<>();
        JsonNode object;
        try {
            object = JsonMapper.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build()
                    .readTree(text == null ? "{}" : text);
        } catch (JacksonException notJson) {
            throw fields.wrong("columns", EXAMPLE);
        }
        for (Map.Entry<String, JsonNode> role : object.properties()) {
            List<JsonNode> references =
                    role.getValue().isArray() ? role.getValue().valueStream().toList() : List.of(role.getValue());
            if (!references.stream().allMatch(JsonNode::isString)) {
                throw fields.wrong("columns", EXAMPLE);
            }
            chosen.put(
                    role.getKey(),
                    references.stream()
                            .map(reference -> reference.asString().strip())
                            .toList());
        }
        if (!object.isObject()) {
            throw fields.wrong("columns", EXAMPLE);
        }
        return chosen;
    }

    /** The one column that a field's text names. */
    public int column(String field, String reference) {
        List<Integer> columns = columns(field, reference);
        if (columns.size() != 1) {
            throw refusal(field + " names " + columns.size() + " columns with " + Words.quote(reference)
                    + ". Name one, by its letter.");
        }
        return columns.get(0);
    }

    /** A header, a range between two headers, or letters. */
    private List<Integer> columns(String field, String reference) {
        List<Integer> found = headed(reference);
        int colon = reference.indexOf(':');
        if (found.isEmpty() && colon > 0 && lettered(reference).isEmpty()) {
            List<Integer> from = headed(reference.substring(0, colon).strip());
            List<Integer> to = headed(reference.substring(colon + 1).strip());
            found = from.isEmpty() || to.isEmpty()
                    ? found
                    : IntStream.rangeClosed(from.get(0), to.get(to.size() - 1))
                            .boxed()
                            .toList();
        }
        found = found.isEmpty() ? lettered(reference) : found;
        if (found.isEmpty()) {
            List<String> names =
                    roles.top.headings().stream().map(Heading::name).toList();
            throw refusal(field + " names " + Words.quote(reference)
                    + ", which must be the header of a column, or a letter from A to "
                    + TableTop.letter(roles.width() - 1) + ". The headers are " + Hints.list(names) + ".");
        }
        return found;
    }

    private List<Integer> headed(String header) {
        return IntStream.range(0, roles.width())
                .filter(column -> roles.heading(column).name().equalsIgnoreCase(header)
                        || roles.heading(column).cells().stream().anyMatch(header::equalsIgnoreCase))
                .boxed()
                .toList();
    }

    /** Those of a text such as "A,C:F", or none if it is no such text or leaves the table. */
    private List<Integer> lettered(String reference) {
        List<Integer> columns = new ArrayList<>();
        for (String part : reference.split("\\h*,\\h*", -1)) {
            Matcher range = LETTERS.matcher(part);
            int from = range.matches() ? index(range.group(1)) : NONE;
            int to = from == NONE || range.group(2) == null ? from : index(range.group(2));
            if (from == NONE || to < from || to >= roles.width() || columns.size() > roles.width()) {
                return List.of();
            }
            IntStream.rangeClosed(from, to).forEach(columns::add);
        }
        return columns;
    }

    private static int index(String letters) {
        return letters.chars().reduce(0, (number, letter) -> 26 * number + letter - 'A' + 1) - 1;
    }

    private static RefusedException refusal(String detail) {
        return new RefusedException(RefusedException.Reason.INVALID, Fault.Place.NOWHERE, detail);
    }
}
