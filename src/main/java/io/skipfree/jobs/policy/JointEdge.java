package io.skipfree.jobs.policy;

import io.skipfree.templates.variables.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Clamps numbers that are each within their range but not together, as when two queues share a room. With the others
 * held, a number is past its range if there are states on one side of it and none on the other. Of such numbers, the
 * one that is nearest to its edge moves. One with states on both sides is in a gap, and has no edge to move to.
 */
final class JointEdge {
    /** Bounds the time of a look-up. */
    private static final int MOST_PROBES = 20_000;

    /** One whole number of a state: a variable, or a place in its list. */
    private record Axis(Variable variable, int place, long given, long low, long high) {}

    private final Map<String, Object> values;
    private final Predicate<Map<String, Object>> isState;
    private int probes;

    private JointEdge(Map<String, Object> values, Predicate<Map<String, Object>> isState) {
        this.values = values;
        this.isState = isState;
    }

    /** The values of the state on the nearest such edge, or null. */
    static @Nullable Map<String, Object> of(
            List<Variable> variables, Map<String, Object> values, Predicate<Map<String, Object>> isState) {
        List<Axis> axes = new ArrayList<>();
        for (Variable variable : variables) {
            if (!variable.required()) {
                // Its presence, and not a range, is what makes a state.
                return null;
            }
            Object value = values.get(variable.name());
            if (variable.whole() && variable.low() != null && variable.high() != null && value != null) {
                List<?> numbers = value instanceof List<?> list ? list : List.of(value);
                for (int place = 0; place < numbers.size(); place++) {
                    long given = ((Number) numbers.get(place)).longValue();
                    axes.add(new Axis(
                            variable,
                            place,
                            given,
                            variable.low().longValue(),
                            variable.high().longValue()));
                }
            }
        }
        return new JointEdge(values, isState).nearest(axes);
    }

    private @Nullable Map<String, Object> nearest(List<Axis> axes) {
        Axis best = null;
        long move = Long.MAX_VALUE;
        for (Axis axis : axes) {
            long down = stepsToState(axis, -1, axis.given - axis.low);
            long up = stepsToState(axis, 1, axis.high - axis.given);
            if ((down == 0) != (up == 0) && down + up < Math.abs(move)) {
                best = axis;
                move = up - down;
            }
        }
        return best == null || probes > MOST_PROBES ? null : moved(best, move);
    }

    /** It is 0 if there is none within reach. */
    private long stepsToState(Axis axis, int direction, long reach) {
        for (long steps = 1; steps <= reach && probes++ < MOST_PROBES; steps++) {
            if (isState.test(moved(axis, direction * steps))) {
                return steps;
            }
        }
        return 0;
    }

    private Map<String, Object> moved(Axis axis, long move) {
        Map<String, Object> moved = new LinkedHashMap<>(values);
        String name = axis.variable.name();
        if (Objects.requireNonNull(values.get(name)) instanceof List<?> list) {
            List<Object> changed = new ArrayList<>(list);
            changed.set(axis.place, axis.given + move);
            moved.put(name, changed);
        } else {
            moved.put(name, axis.given + move);
        }
        return moved;
    }
}
