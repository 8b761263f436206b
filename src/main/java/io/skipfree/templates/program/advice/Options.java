package io.skipfree.templates.program.advice;

import io.skipfree.program.explore.ActionTable;
import io.skipfree.program.explore.Decided;
import io.skipfree.program.run.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * All that one value of a decision can be, in any state. A decision that is a list has several such values.
 *
 * @param values with numbers in order
 * @param ofCombination by combination of decisions: its place in {@code values}, or -1 if it lacks this value
 */
record Options(ActionTable.Field field, List<Object> values, int[] ofCombination) {
    /** In the order of the fields. */
    static List<Options> of(ActionTable actions) {
        List<Decided> combinations = actions.combinations();
        int[] first = new int[actions.fields().size() + 1];
        for (int field = 0; field < actions.fields().size(); field++) {
            first[field + 1] = first[field] + actions.fields().get(field).size();
        }
        Object[][] taken = new Object[first[first.length - 1]][combinations.size()];
        for (int combination = 0; combination < combinations.size(); combination++) {
            int[] places = actions.places(combination);
            for (int at = 0; at < places.length; at += 2) {
                taken[first[places[at]] + places[at + 1]][combination] =
                        combinations.get(combination).values().get(at / 2);
            }
        }
        List<Options> all = new ArrayList<>();
        for (ActionTable.Field field : actions.fields()) {
            for (int place = 0; place < field.size(); place++) {
                all.add(of(field, taken[all.size()]));
            }
        }
        return all;
    }

    private static Options of(ActionTable.Field field, Object[] byCombination) {
        List<Object> values = Arrays.stream(byCombination)
                .filter(Objects::nonNull)
                .distinct()
                .sorted(Comparator.comparingDouble(value -> value instanceof Number number ? number.doubleValue() : 0))
                .toList();
        Map<Object, Integer> places = new HashMap<>();
        values.forEach(value -> places.put(value, places.size()));
        return new Options(
                field,
                values,
                Arrays.stream(byCombination)
                        .mapToInt(value -> places.getOrDefault(value, -1))
                        .toArray());
    }

    int count() {
        return values.size();
    }

    /** Whether they are consecutive whole numbers, so that arithmetic can give them. */
    boolean isRange() {
        return values.stream().allMatch(Long.class::isInstance)
                && (Long) values.get(count() - 1) - first() == count() - 1;
    }

    /** Of a range. */
    long first() {
        return (Long) values.get(0);
    }

    String text(int option) {
        return values.get(option) instanceof String text ? Feature.quoted(text) : Labels.of(values.get(option));
    }
}
