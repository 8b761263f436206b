package io.skipfree.api.report.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.jobs.Sketch;
import io.skipfree.jobs.Sketch.Focus;
import io.skipfree.jobs.Sketch.Node;
import io.skipfree.jobs.Sketch.View;
import io.skipfree.model.Model;
import io.skipfree.model.Objective;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.TreeBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

class SketchTest {
    private static final int MILLION = 1_000_000;
    private static final JsonMapper JSON = JsonMapper.builder().build();

    @Test
    void aShortLineIsKeptStateByState() {
        Sketch sketch = sketch(line(4), identity(4), node -> node < 3 ? 0 : 1, node -> 4 - node, "");

        assertThat(sketch.line()).isTrue();
        assertThat(sketch.top()).isEmpty();
        assertThat(sketch.actions()).extracting(Sketch.Action::name).containsExactly("a0", "a1");
        assertThat(sketch.actions().get(0).probability()).isCloseTo(0.9, within(1e-12));
        assertThat(sketch.views()).hasSize(1);
        View view = sketch.views().get(0);
        assertThat(view.names()).containsExactly("0", "1", "2", "3", "3");
        assertThat(view.states()).isDeepEqualTo(new int[][] {{1, 1, 1, 0}, {0, 0, 0, 1}});
        assertThat(view.probability()).containsExactly(0.4f, 0.3f, 0.2f, 0.1f);
        assertThat(view.lowValue()).containsExactly(0, 10, 20, 30);
    }

    @Test
    void oneStateIsALine() {
        Sketch sketch = sketch(line(1), identity(1), node -> 0, node -> 1, "");

        assertThat(sketch.views()).singleElement().extracting(View::probability).isEqualTo(new float[] {1});
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 500_017, MILLION - 1})
    void theFewStatesThatMatterInAMillionAreShownOneByOne(int peak) {
        int lone = peak == 0 ? 3 : peak - 3;
        Sketch sketch = sketch(
                line(MILLION),
                identity(MILLION),
                node -> node == lone ? 1 : 0,
                node -> Math.pow(0.7, Math.min(2000, Math.abs(node - peak))),
                "");

        assertThat(sketch.views()).extracting(View::focus).containsExactly(Focus.WHOLE, Focus.TIME);
        View whole = sketch.views().get(0);
        assertThat(whole.states()[1][lone / whole.width()]).isEqualTo(1);
        assertThat(Arrays.stream(whole.states()[1]).sum()).isEqualTo(1);
        View busy = sketch.views().get(1);
        assertThat(busy.width()).isEqualTo(1);
        assertThat(time(busy)).isGreaterThan(0.999);
        assertThat(busy.states()[1][lone - busy.first()]).isEqualTo(1);
    }

    @Test
    void twoDistantPeaksAndADistantChangeEachGetACloseUp() {
        Sketch sketch = sketch(
                line(100_000),
                identity(100_000),
                node -> node < 40_000 ? 0 : 1,
                node -> Math.pow(0.5, Math.min(node, 99_999 - node)),
                "");

        assertThat(sketch.views())
                .extracting(View::focus)
                .containsExactly(Focus.WHOLE, Focus.TIME, Focus.TIME, Focus.CHANGES);
        assertThat(time(sketch.views().get(1))).isCloseTo(0.5, within(0.001));
        assertThat(time(sketch.views().get(2))).isCloseTo(0.5, within(0.001));
        assertThat(sketch.views().get(3).names()).contains("39999", "40000");
    }

    @Test
    void aLineRunsFromTheEndListedFirstWhereverItsRootIs() {
        Sketch upwards = sketch(line(4), new int[] {3, 2, 1, 0}, node -> 0, node -> 1, "");
        Sketch inside = sketch(new int[] {-1, 0, 1, 0, 3}, new int[] {2, 3, 4, 1, 0}, node -> 0, node -> 1, "");

        assertThat(upwards.views().get(0).names()).startsWith("0", "1", "2", "3");
        assertThat(inside.line()).isTrue();
        assertThat(inside.views().get(0).names()).startsWith("0", "1", "2", "3", "4");
    }

    @Test
    void thousandsOfActionsWithLongNamesStaySmallAndSurviveStorage() {
        int states = 20_000;
        Sketch sketch = sketch(
                line(states),
                shuffled(states, new Random(1)),
                node -> Math.min(node, 2_999),
                node -> Math.pow(0.9, Math.min(node, states - 1 - node)),
                "long name ".repeat(100));

        assertThat(sketch.actions().size() + sketch.otherActions()).isEqualTo(3_000);
        assertThat(sketch.actions()).anyMatch(action -> action.name().endsWith("a2999"));
        String stored = JSON.writeValueAsString(sketch);
        assertThat(stored.length()).isLessThan(64_000);
        assertThat(JSON.readValue(stored, Sketch.class))
                .usingRecursiveComparison()
                .isEqualTo(sketch);
    }

    @Test
    void shorteningKeepsBothEndsAndWholeCharacters() {
        String name = "a" + "🙂".repeat(50) + "yz";

        assertThat(Sketcher.shorten(name)).isEqualTo("a" + "🙂".repeat(11) + "…" + "🙂".repeat(6) + "yz");
    }

    @Test
    void aWideTreeShowsItsMostVisitedChildren() {
        int[] star = new int[10_000];
        star[0] = -1;
        Sketch sketch = sketch(star, identity(star.length), node -> 0, node -> node == 7_777 ? 100 : 1, "");

        assertThat(sketch.top()).hasSizeLessThan(41).extracting(Node::name).contains("0", "7777");
        assertThat(sketch.top().get(0).hiddenStates())
                .isEqualTo(star.length - sketch.top().size());
    }

    @Test
    void everyStateOfARandomTreeIsCountedOnceAtItsDepthAndOnceInTheTop() {
        Random random = new Random(7);
        for (int trial = 0; trial < 200; trial++) {
            int states = 5 + random.nextInt(600);
            int[] parent = randomTree(states, random);
            int[] depth = new int[states];
            IntStream.range(1, states).forEach(node -> depth[node] = depth[parent[node]] + 1);
            int[] stateOf = shuffled(states, random);

            Sketch sketch = sketch(parent, stateOf, node -> node % 3, node -> Math.pow(0.5, depth[node]), "");

            for (View view : sketch.views()) {
                int[][] expected = new int[3][view.probability().length];
                IntStream.range(0, states)
                        .filter(node -> depth[node] >= view.first() && depth[node] <= view.last())
                        .forEach(node -> expected[node % 3][(depth[node] - view.first()) / view.width()]++);
                assertThat(view.states()).isDeepEqualTo(expected);
            }
            List<Node> top = sketch.top();
            assertThat(top.stream().mapToInt(node -> 1 + node.hiddenStates()).sum())
                    .isEqualTo(states);
            assertThat(top.stream()
                            .mapToDouble(node -> node.probability() + node.hiddenProbability())
                            .sum())
                    .isCloseTo(1, within(1e-12));
            List<Integer> byNode = Arrays.stream(stateOf).boxed().toList();
            for (Node shown : top.subList(1, top.size())) {
                int node = byNode.indexOf(Integer.valueOf(shown.name()));
                assertThat(top.get(shown.parent()).name()).isEqualTo("" + stateOf[parent[node]]);
                assertThat(shown.action()).isEqualTo("a" + node % 3);
                assertThat(shown.lane()).isEqualTo(node % 3);
            }
        }
    }

    /** A tree in preorder whose root has at least three children. */
    private static int[] randomTree(int states, Random random) {
        int[] parent = line(states);
        double climb = random.nextDouble() * 0.8;
        for (int node = 2; node < states; node++) {
            while (parent[node] > 0 && (node >= states - 2 || random.nextDouble() < climb)) {
                parent[node] = parent[parent[node]];
            }
        }
        return parent;
    }

    /** Sketches a model with one action a state, in which a node's value is ten times its index. */
    private static Sketch sketch(
            int[] parent, int[] stateOf, IntUnaryOperator action, IntToDoubleFunction weight, String prefix) {
        int states = parent.length;
        TreeBuilder builder = new TreeBuilder(Time.CONTINUOUS, Objective.COST, states, states, 0);
        double total = IntStream.range(0, states).mapToDouble(weight).sum();
        double[] values = new double[states];
        double[] probability = new double[states];
        for (int node = 0; node < states; node++) {
            builder.node(parent[node]);
            builder.action(action.applyAsInt(node), 0, node == 0 ? 0 : 1);
            values[stateOf[node]] = 10.0 * node;
            probability[stateOf[node]] = weight.applyAsDouble(node) / total;
        }
        StateNames names = new StateNames() {
            @Override
            public String name(int state) {
                return prefix + state;
            }

            @Override
            public int find(String name) {
                return Integer.parseInt(name.substring(prefix.length()));
            }
        };
        List<String> actions =
                IntStream.range(0, 3_000).mapToObj(name -> prefix + "a" + name).toList();
        Model model = builder.build(names, actions, 0, stateOf);
        return Sketch.of(model, new int[states], values, probability);
    }

    private static double time(View view) {
        return IntStream.range(0, view.probability().length)
                .mapToDouble(band -> view.probability()[band])
                .sum();
    }

    private static int[] line(int states) {
        return IntStream.range(-1, states - 1).toArray();
    }

    private static int[] identity(int states) {
        return IntStream.range(0, states).toArray();
    }

    private static int[] shuffled(int states, Random random) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, states).boxed().toList());
        Collections.shuffle(order, random);
        return order.stream().mapToInt(Integer::intValue).toArray();
    }
}
