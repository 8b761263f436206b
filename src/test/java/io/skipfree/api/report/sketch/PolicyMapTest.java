package io.skipfree.api.report.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.Requests;
import io.skipfree.engine.Solution;
import io.skipfree.formats.ReadLimits;
import io.skipfree.formats.RequestReader;
import io.skipfree.jobs.Sketch;
import io.skipfree.model.Model;
import io.skipfree.model.SizeGuard;
import io.skipfree.templates.Axes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PolicyMapTest {

    @Test
    void aLargeGridIsCroppedToWhereTheTimeIsSpentAndThinned() throws IOException {
        int rows = 200;
        Model model = walk(300 * rows);
        double[] probability = new double[model.states()];
        for (int row = 0; row < rows; row++) {
            probability[250 * rows + row] = 1.0 / rows;
        }

        Sketch.Grid grid = PolicyMap.ofStates(
                model, new Axes.Grid("Jobs", 0, 300, "Servers", 5, rows), new int[model.states()], probability);

        assertThat(grid.xNames()).hasSize(64).contains("250");
        assertThat(grid.yNames()).hasSize(50).startsWith("5", "9");
        int busy = grid.xNames().indexOf("250");
        for (int row = 0; row < 50; row++) {
            assertThat(grid.probability()[row][busy]).isCloseTo(0.02f, within(1e-7f));
            for (int column = 0; column < 64; column++) {
                int state = Integer.parseInt(grid.xNames().get(column)) * rows
                        + Integer.parseInt(grid.yNames().get(row))
                        - 5;
                assertThat(grid.actions().get(grid.action()[row][column])).isEqualTo("a" + state % 7);
            }
        }
    }

    @Test
    void stagesRunAcrossAndStatesUp() throws IOException {
        Model model = read(Requests.twoStates("idle"));
        List<Solution.Stage> stages = IntStream.range(0, 4)
                .mapToObj(stage ->
                        new Solution.Stage(new int[] {0, stage < 3 ? 1 : 0}, new double[2], new double[] {0.75, 0.25}))
                .toList();

        Sketch.Grid grid = PolicyMap.ofStages(model, "State", stages, new double[] {0.75, 0.25});

        assertThat(grid.yNames()).containsExactly("idle", "busy");
        assertThat(IntStream.of(grid.action()[1]).mapToObj(grid.actions()::get))
                .containsExactly("fast", "fast", "fast", "slow");
        assertThat(grid.probability()[1]).containsOnly(0.0625f);
    }

    private static Model walk(int states) throws IOException {
        return read(Requests.walk(states, state -> "s" + state, state -> "a" + state % 7));
    }

    private static Model read(String request) throws IOException {
        return RequestReader.read(
                        new ByteArrayInputStream(request.getBytes(StandardCharsets.UTF_8)),
                        null,
                        Map.of(),
                        ReadLimits.DEFAULT,
                        SizeGuard.NONE)
                .model();
    }
}
