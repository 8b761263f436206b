package io.skipfree.model.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.Objective;
import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrictBuilderTest {
    private static StrictBuilder empty() {
        return new StrictBuilder(new ModelSize(0, 0, 0, 0), () -> {});
    }

    private static StrictBuilder.Names names(Time time) {
        List<String> actions = IntStream.range(0, 8).mapToObj(Integer::toString).toList();
        return new StrictBuilder.Names(time, Objective.COST, StateNames.numbered(0, Integer.MAX_VALUE), actions, 0);
    }

    private static Model oneAction(double cost, int target, double probability) {
        StrictBuilder builder = empty();
        builder.state();
        builder.move(target, probability);
        builder.action(0, cost);
        return builder.build(names(Time.DISCRETE), SizeGuard.NONE);
    }

    @Test
    void whatAUserWouldHaveMendedOrBeToldIsABug() {
        assertThat(oneAction(1, 0, 1 - 1e-12).states()).isOne();
        assertThatIllegalStateException()
                .isThrownBy(() -> oneAction(1, 0, 0.999))
                .withMessageContaining("0.999");
        assertThatIllegalStateException().isThrownBy(() -> oneAction(1, 0, -1));
        assertThatIllegalStateException().isThrownBy(() -> oneAction(1, 1, 1));
    }

    @Test
    void anOverflowIsRefusedAndForbidsNothing() {
        StrictBuilder builder = empty();
        builder.state();
        builder.action(0, 1);
        builder.action(1, Double.POSITIVE_INFINITY);
        assertThatExceptionOfType(RefusedException.class)
                .isThrownBy(() -> builder.build(names(Time.CONTINUOUS), SizeGuard.NONE))
                .withMessageContaining("too large for a double");
    }

    @Property(seed = "1", tries = 1000)
    void sharingRowsChangesNeitherTheMovesNorWhetherThereIsATree(@ForAll long seed) {
        Random random = new Random(seed);
        int states = 1 + random.nextInt(5);
        int[][] rows = new int[1 + random.nextInt(6)][];
        StrictBuilder shared = empty();
        StrictBuilder separate = empty();
        for (int row = 0; row < rows.length; row++) {
            rows[row] = random.ints(random.nextInt(4), 0, states).toArray();
            IntStream.of(rows[row]).forEach(target -> shared.move(target, target + 1));
            shared.row();
        }
        List<Map<Integer, Double>> written = new ArrayList<>();
        for (int state = 0; state < states; state++) {
            shared.state();
            separate.state();
            for (int action = 0; action < 2; action++) {
                int row = random.nextInt(rows.length);
                Map<Integer, Double> moves = new TreeMap<>();
                for (int target : rows[row]) {
                    separate.move(target, target + 1);
                    moves.merge(target, target + 1.0, Double::sum);
                }
                moves.remove(state);
                written.add(moves);
                shared.action(action, row, row);
                separate.action(action, row);
            }
        }
        Model one = shared.build(names(Time.CONTINUOUS), SizeGuard.NONE);
        Model other = separate.build(names(Time.CONTINUOUS), SizeGuard.NONE);

        assertThat(moves(one)).isEqualTo(written);
        assertThat(moves(other)).isEqualTo(written);
        assertThat(one.isSkipFree()).isEqualTo(other.isSkipFree());
        assertThat(one.whyNotSkipFree()).hasSize(one.isSkipFree() ? 0 : 1);
    }

    /** A ring is skip-free, and one with jumps of two is not. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void statesCanBeNumberedOtherwiseThanTheyWereAdded(int longestJump) {
        int[] stateOf = {3, 0, 4, 1, 2};
        StrictBuilder builder = empty();
        for (int added = 0; added < stateOf.length; added++) {
            builder.state();
            builder.terminal(added);
            builder.move((added + 1) % 5, 1);
            builder.move((added + longestJump) % 5, 1);
            builder.action(0, 10 * added);
        }
        builder.renumber(stateOf);
        Model model = builder.build(names(Time.CONTINUOUS), SizeGuard.NONE);

        assertThat(model.isSkipFree()).isEqualTo(longestJump == 1);
        for (int added = 0; added < stateOf.length; added++) {
            assertThat(model.amount(stateOf[added], 0)).isEqualTo(10 * added);
            assertThat(model.terminal(stateOf[added])).isEqualTo(added);
            assertThat(moves(model).get(stateOf[added]))
                    .containsOnlyKeys(stateOf[(added + 1) % 5], stateOf[(added + longestJump) % 5]);
        }
    }

    private static List<Map<Integer, Double>> moves(Model model) {
        List<Map<Integer, Double>> all = new ArrayList<>();
        for (int state = 0; state < model.states(); state++) {
            for (int action = 0; action < model.actionCount(state); action++) {
                Map<Integer, Double> moves = new TreeMap<>();
                model.forEachMove(state, action, moves::put);
                all.add(moves);
            }
        }
        return all;
    }

    /** A machine wears one step at a time, towards the root. Every replacement is the same row. */
    @Test
    void aLargeModelWithASharedRowIsLaidOutOnItsTreeOnceTheMemoryIsAdmitted() {
        int states = 200_000;
        StrictBuilder builder = empty();
        builder.move(0, 1);
        int renewal = builder.row();
        for (int state = 0; state < states; state++) {
            builder.state();
            builder.move(Math.min(state + 1, states - 1), 1);
            builder.action(0, state);
            builder.action(1, 50, renewal);
        }
        List<ModelSize> admitted = new ArrayList<>();
        Model model = builder.build(names(Time.DISCRETE), (size, bytes) -> admitted.add(size));

        assertThat(model.parent(1)).isEqualTo(2);
        assertThat(admitted).extracting(ModelSize::transitions).containsExactly(2.0 * states);
    }
}
