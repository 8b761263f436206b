package io.skipfree.program.explore;

import io.skipfree.model.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A program's actions: their names, in the order of their values, and the decisions that each stands for. */
public final class ActionTable {
    /**
     * One of a program's decisions.
     *
     * @param size the most values that an action has for it
     */
    public record Field(String name, boolean isList, int size) {}

    private final List<Decided> combinations;
    private final List<Field> fields = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final int[] nameOf;
    private final List<Integer> combinationOfName = new ArrayList<>();

    /** By action index, where one name stands for different decisions in different states; otherwise empty. */
    private int[] byAction = {};

    ActionTable(List<Decided> combinations, DecisionWalk walk) {
        this.combinations = combinations;
        nameOf = new int[combinations.size()];
        Map<String, Integer> numbers = new HashMap<>();
        IntStream.range(0, nameOf.length)
                .boxed()
                .sorted(Comparator.comparing(combinations::get, ActionTable::compare))
                .forEach(combination -> nameOf[combination] =
                        numbers.computeIfAbsent(combinations.get(combination).name(), name -> {
                            names.add(name);
                            combinationOfName.add(combination);
                            return names.size() - 1;
                        }));
        Map<String, Integer> sizes = new LinkedHashMap<>();
        walk.names.forEach(name -> sizes.put(name, 0));
        for (List<String> taken :
                combinations.stream().map(Decided::names).distinct().toList()) {
            Map<String, Integer> counts = new HashMap<>();
            taken.forEach(name -> sizes.merge(name, counts.merge(name, 1, Integer::sum), Math::max));
        }
        sizes.forEach((name, size) -> {
            if (size > 0) {
                fields.add(new Field(name, size > 1 || walk.isList(name), size));
            }
        });
    }

    /** Numbers go by size. Texts stay in the order in which they were offered, as the sort is stable. */
    private static int compare(Decided one, Decided other) {
        if (one.values().size() != other.values().size()) {
            return one.values().size() - other.values().size();
        }
        for (int index = 0; index < one.values().size(); index++) {
            int order = Double.compare(
                    rank(one.values().get(index)), rank(other.values().get(index)));
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    private static double rank(Object value) {
        return value instanceof Number number ? number.doubleValue() : Double.POSITIVE_INFINITY;
    }

    List<String> names() {
        return names;
    }

    int nameOf(int combination) {
        return nameOf[combination];
    }

    boolean isAmbiguous() {
        return names.size() < nameOf.length;
    }

    void tellApart(int[] combinationByAction) {
        byAction = combinationByAction;
    }

    /** Those that some action takes, in the order written. */
    public List<Field> fields() {
        return fields;
    }

    public List<Decided> combinations() {
        return combinations;
    }

    /** For each of a combination's values, two numbers: its field's place, and its own place in that field. */
    public int[] places(int combination) {
        List<String> taken = combinations.get(combination).names();
        int[] places = new int[2 * taken.size()];
        int[] counts = new int[fields.size()];
        for (int index = 0; index < taken.size(); index++) {
            int field = 0;
            while (!fields.get(field).name.equals(taken.get(index))) {
                field++;
            }
            places[2 * index] = field;
            places[2 * index + 1] = counts[field]++;
        }
        return places;
    }

    /** Such as {@code rush = 0 and regular = 2}. */
    public String described(Decided decided) {
        return decided.values().isEmpty()
                ? "nothing"
                : decided.byName(fields).entrySet().stream()
                        .map(decision -> decision.getKey() + " = " + Decided.written(decision.getValue()))
                        .collect(Collectors.joining(" and "));
    }

    /** An action's place in {@link #combinations}. */
    public int combination(Model model, int state, int action) {
        return isAmbiguous()
                ? byAction[model.actionIndex(state, action)]
                : combinationOfName.get(model.actionNameIndex(state, action));
    }
}
