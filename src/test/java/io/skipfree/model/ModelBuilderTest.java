package io.skipfree.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.model.draft.Draft;
import io.skipfree.model.draft.RootSearch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ModelBuilderTest {
    private final List<String> warnings = new ArrayList<>();

    /** One action a state, with a rate of 1 to each target. */
    private static ModelBuilder graph(int[]... targets) {
        ModelBuilder builder = new ModelBuilder();
        for (int[] row : targets) {
            builder.state();
            IntStream.of(row).forEach(target -> builder.move(target, 1));
            builder.action(0, 0);
        }
        return builder;
    }

    private static ModelBuilder.Header header(Time time, int root) {
        return new ModelBuilder.Header(
                time, Objective.COST, StateNames.numbered(0, Integer.MAX_VALUE), List.of("go"), root);
    }

    private Model build(ModelBuilder builder, Time time, int root) {
        return builder.build(header(time, root), Locator.NOWHERE, new Faults(), warnings);
    }

    private boolean isAccepted(int[][] targets, int root) {
        return catchThrowableOfType(RefusedException.class, () -> build(graph(targets), Time.CONTINUOUS, root)) == null;
    }

    @Property(seed = "1", tries = 1500)
    void findsARootExactlyWhenSomeTreeFits(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 2 + random.nextInt(4);
        int[][] targets = new int[size][];
        for (int state = 0; state < size; state++) {
            targets[state] = random.ints(random.nextInt(4), 0, size).toArray();
        }
        boolean[] fits = new boolean[size];
        for (int code = 0; code < Math.pow(size, size); code++) {
            int[] parent = new int[size];
            for (int state = 0, rest = code; state < size; state++, rest /= size) {
                parent[state] = rest % size;
            }
            for (int root = 0; root < size; root++) {
                fits[root] |= parent[root] == root && isSkipFree(targets, parent, root);
            }
        }
        for (int root = 0; root < size; root++) {
            assertThat(isAccepted(targets, root)).isEqualTo(fits[root]);
        }
        assertThat(isAccepted(targets, -1)).isEqualTo(IntStream.range(0, size).anyMatch(root -> fits[root]));
    }

    /** The definition, tried on one tree. The root is its own parent. */
    private static boolean isSkipFree(int[][] targets, int[] parent, int root) {
        return IntStream.range(0, parent.length)
                .allMatch(state -> isBelow(state, root, parent)
                        && (state == root || IntStream.of(targets[state]).anyMatch(target -> target == parent[state]))
                        && IntStream.of(targets[state])
                                .allMatch(target -> target == parent[state] || isBelow(target, state, parent)));
    }

    private static boolean isBelow(int state, int ancestor, int[] parent) {
        return IntStream.iterate(state, on -> parent[on]).limit(parent.length).anyMatch(on -> on == ancestor);
    }

    @Test
    void findsTheOldestAgeOfAShuffledForestInFewTriesOrAsksForIt() {
        int ages = 50_000;
        List<Integer> stateOf = new ArrayList<>(IntStream.range(0, ages).boxed().toList());
        Collections.shuffle(stateOf, new Random(1));
        int[][] targets = new int[ages][];
        for (int age = 0; age < ages; age++) {
            targets[stateOf.get(age)] = new int[] {stateOf.get(0), stateOf.get(Math.min(age + 1, ages - 1))};
        }
        Draft draft = graph(targets).draft(header(Time.CONTINUOUS, -1), Locator.NOWHERE);

        // The second oldest works too, with the oldest as a leaf under age 0.
        assertThat(new RootSearch(draft, () -> {}, 30).underAnyRoot().root())
                .isIn(stateOf.get(ages - 1), stateOf.get(ages - 2));
        assertThatExceptionOfType(RefusedException.class)
                .isThrownBy(() -> new RootSearch(draft, () -> {}, 1).underAnyRoot())
                .withMessageContaining("Name it in \"root\"");
    }

    @Test
    void namesTheMoveTheRuleAndARootThatWorks() {
        assertThatExceptionOfType(RefusedException.class)
                .isThrownBy(() -> build(
                        graph(new int[] {1}, new int[] {0, 2}, new int[] {0, 3}, new int[] {0}), Time.CONTINUOUS, 0))
                .withMessageContainingAll("State \"1\", action \"go\": the move to \"2\"", "one step towards the root")
                .withMessageMatching(".*skip-free with root \"[23]\".*")
                .returns(RefusedException.Reason.NOT_SKIP_FREE, RefusedException::reason);
    }

    @Test
    void namesStatesWithNoWayToTheRoot() {
        int[][] twoEnds = {{}, {0, 2}, {}};
        assertThatExceptionOfType(RefusedException.class)
                .isThrownBy(() -> build(graph(twoEnds), Time.CONTINUOUS, 0))
                .withMessageContaining("State \"2\" can never reach the root \"0\"");
        assertThatExceptionOfType(RefusedException.class)
                .isThrownBy(() -> build(graph(twoEnds), Time.CONTINUOUS, -1))
                .withMessageContainingAll("\"0\"", "\"2\"", "can never reach each other");
    }

    private Model twoStatesWithRow(double stay, double leave) {
        ModelBuilder builder = graph(new int[] {1});
        builder.state();
        builder.move(1, stay);
        builder.move(0, leave);
        builder.action(0, 0);
        return build(builder, Time.DISCRETE, 0);
    }

    @Test
    void rescalesARoundedRowAndRefusesAWrongOne() {
        twoStatesWithRow(0.5, 0.5 + 1e-10);
        assertThat(warnings).isEmpty();

        Map<Integer, Double> moves = new TreeMap<>();
        twoStatesWithRow(0.597, 0.398).forEachMove(1, 0, moves::put);
        assertThat(moves.get(0)).isCloseTo(0.4, within(1e-15));
        assertThat(warnings).singleElement().asString().contains("State \"1\"", "0.995");

        assertThatExceptionOfType(RefusedException.class)
                .isThrownBy(() -> twoStatesWithRow(0.5, 0.4))
                .withMessageContaining("sum to 0.9, not 1. Add the missing 0.1");
        assertThatExceptionOfType(RefusedException.class)
                .isThrownBy(() -> twoStatesWithRow(1.2, -0.2))
                .withMessageContaining("move to \"0\" is -0.2");
    }

    private Model buildAny(ModelBuilder builder, Time time, List<String> actionNames) {
        return builder.build(
                new ModelBuilder.Header(
                        time,
                        Objective.COST,
                        StateNames.numbered(0, Integer.MAX_VALUE),
                        actionNames,
                        -1,
                        -1,
                        Method.AUTO),
                Locator.NOWHERE,
                new Faults(),
                warnings);
    }

    @Property(seed = "2", tries = 100)
    void blamesTheOneLongStepOfAWearChainInAnyOrder(@ForAll long seed) {
        List<Integer> stateOf = new ArrayList<>(IntStream.range(0, 7).boxed().toList());
        if (seed != 0) {
            Collections.shuffle(stateOf, new Random(seed));
        }
        int[][] targets = new int[7][];
        for (int wear = 0; wear < 7; wear++) {
            targets[stateOf.get(wear)] = IntStream.of(0, Math.min(wear + 1, 6), wear == 3 ? 5 : 0)
                    .map(stateOf::get)
                    .toArray();
        }
        Model model = buildAny(graph(targets), Time.CONTINUOUS, List.of("go"));
        assertThat(model.isSkipFree()).isFalse();
        assertThat(model.whyNotSkipFree())
                .singleElement()
                .extracting(Fault::detail)
                .asString()
                .matches(seed == 0 ? "State \"3\", action \"go\": the move to \"5\".*" : "State .* is not skip-free.*");
    }

    @Test
    void keepsDurationsAndAmountsWithTheirActionsPastForbiddenOnes() {
        for (boolean hasTree : new boolean[] {true, false}) {
            ModelBuilder builder = new ModelBuilder();
            for (int state = 0; state < 4; state++) {
                builder.state();
                builder.terminal(state);
                builder.action(0, Double.POSITIVE_INFINITY);
                builder.move(hasTree ? Math.min(state + 1, 3) : state, 1);
                builder.duration(state + 0.5);
                builder.amount("energy", 10 + state);
                builder.action(1, state);
            }
            Model model = buildAny(builder, Time.DISCRETE, List.of("never", "go"));
            assertThat(model.isSkipFree()).isEqualTo(hasTree);
            assertThat(model.actions()).isEqualTo(4);
            for (int state = 0; state < 4; state++) {
                assertThat(model.actionName(state, 0)).isEqualTo("go");
                assertThat(model.duration(state, 0)).isEqualTo(state + 0.5);
                assertThat(model.terminal(state)).isEqualTo(state);
                assertThat(model.amounts().get("energy")[model.actionIndex(state, 0)])
                        .isEqualTo(10 + state);
            }
        }
        assertThat(warnings)
                .hasSize(2)
                .allMatch(text -> text.contains("\"never\"") && text.contains("3 other actions"));
    }

    @Test
    void aLayoutThatIsNotWhatWasWrittenIsCaught() {
        ModelBuilder builder = graph(new int[] {1, 2}, new int[] {0, 2}, new int[] {1});
        Model model = build(builder, Time.CONTINUOUS, 0);
        ModelBuilder.Header header = header(Time.CONTINUOUS, 0);
        Assembly assembly = new Assembly(builder.draft(header, Locator.NOWHERE), () -> {});
        assembly.requireSameMoves(model);
        model.layout().parent()[2] = 0;
        assertThatExceptionOfType(IllegalStateException.class).isThrownBy(() -> assembly.requireSameMoves(model));
    }
}
