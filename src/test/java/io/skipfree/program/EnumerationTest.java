package io.skipfree.program;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.source.Budget;
import io.skipfree.program.explore.CheckedProgram;
import io.skipfree.program.explore.Explored;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random programs have the models that plain enumeration gives. {@code -Dskipfree.programs=N} tries more. */
class EnumerationTest {
    private static final double DISCOUNT_RATE = 0.25;

    private static final class Action {
        final Map<String, Double> moves = new HashMap<>();
        final Map<String, Double> paid = new HashMap<>();
        final Map<String, Double> paidOnce = new HashMap<>();
        double pace;

        double amount(String name, double timesOnce) {
            return paid.getOrDefault(name, 0.0) + timesOnce * paidOnce.getOrDefault(name, 0.0);
        }
    }

    @Test
    void randomProgramsHaveTheModelsThatEnumerationGives() {
        long states = 0;
        int count = Integer.getInteger("skipfree.programs", 400);
        for (int seed = 0; seed < count; seed++) {
            RandomProgram program = new RandomProgram(seed);
            try {
                states += compare(program);
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("Seed " + seed + ":\n" + program.source + failure.getMessage(), failure);
            }
        }
        assertThat(states).as("the programs are not trivial").isGreaterThan(4L * count);
    }

    private static int compare(RandomProgram program) {
        Criterion criterion =
                program.isContinuous ? new Criterion.DiscountRate(DISCOUNT_RATE) : new Criterion.Average();
        Explored explored = CheckedProgram.of(program.source, Map.of()).explore(criterion, Budget.NONE);
        Model model = explored.model();
        List<String> found = new ArrayList<>(List.of("0/0/0/0"));
        for (int at = 0; at < found.size(); at++) {
            String name = found.get(at);
            Map<String, Action> actions = name.equals("end") ? Map.of("go", new Action()) : enumerate(program, name);
            int state = model.stateNames().find(name);
            assertThat(model.stateNames().name(state)).isEqualTo(name);
            assertThat(model.actionCount(state)).as(name).isEqualTo(actions.size());
            for (int action = 0; action < actions.size(); action++) {
                Action right = actions.get(model.actionName(state, action));
                right.moves.remove(name);
                right.moves.keySet().stream()
                        .filter(next -> !found.contains(next))
                        .forEach(found::add);
                compare(explored, state, action, right);
            }
        }
        assertThat(model.states()).isEqualTo(found.size());
        assertThat(model.stateNames().name(model.referenceState())).isEqualTo(found.get(0));
        return found.size();
    }

    private static void compare(Explored explored, int state, int action, Action right) {
        Model model = explored.model();
        Map<String, Double> moves = new HashMap<>();
        model.forEachMove(
                state, action, (target, weight) -> moves.put(model.stateNames().name(target), weight));
        assertThat(moves.keySet()).isEqualTo(right.moves.keySet());
        moves.forEach((target, weight) -> assertThat(weight).isCloseTo(right.moves.get(target), within(1e-12)));
        double timesOnce = right.pace + DISCOUNT_RATE;
        assertThat(model.amount(state, action))
                .isCloseTo(right.amount("", timesOnce) + right.amount("named", timesOnce), within(1e-9));
        explored.amounts()
                .forEach((column, amounts) -> assertThat(amounts[model.actionIndex(state, action)])
                        .isCloseTo(right.amount(column.name(), right.pace), within(1e-9)));
    }

    private static Map<String, Action> enumerate(RandomProgram program, String state) {
        List<Long> values = Arrays.stream(state.split("/")).map(Long::valueOf).toList();
        Map<String, Action> actions = new LinkedHashMap<>();
        List<int[]> trail = new ArrayList<>();
        do {
            Replay run = new Replay(trail);
            run.wholes.putAll(Map.of("x", values.get(0), "y", values.get(1)));
            run.lists.put("v", new ArrayList<>(values.subList(2, 4)));
            String next;
            try {
                program.run(run);
                next = name(Stream.concat(Stream.of(run.whole("x"), run.whole("y")), run.list("v").stream()));
            } catch (Replay.Stopped ended) {
                next = "end";
            } catch (Replay.Unavailable ruledOut) {
                continue;
            }
            Action action = actions.computeIfAbsent(name(run.decisions.stream()), unused -> new Action());
            double weight = run.chance * (run.rate > 0 ? run.rate : 1);
            run.paid.forEach((name, amount) -> action.paid.merge(name, weight * amount, Double::sum));
            action.paidOnce.putAll(run.paidOnce);
            action.pace += run.rate > 0 ? weight : 0;
            if (!program.isContinuous || run.rate > 0) {
                action.moves.merge(next, weight, Double::sum);
            }
        } while (Replay.advance(trail));
        return actions;
    }

    private static String name(Stream<Long> values) {
        return values.map(String::valueOf).collect(joining("/"));
    }
}
