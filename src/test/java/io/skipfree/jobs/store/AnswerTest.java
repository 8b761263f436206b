package io.skipfree.jobs.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.engine.Monitor;
import io.skipfree.formats.ReadLimits;
import io.skipfree.formats.RequestReader;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.work.Answers;
import io.skipfree.model.SizeGuard;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AnswerTest {
    @Test
    void aSketchThatFailsCostsOnlyTheCharts() throws IOException {
        SolveRequest request = RequestReader.read(
                new ByteArrayInputStream(Requests.queue(5).getBytes(UTF_8)),
                null,
                Map.of(),
                ReadLimits.DEFAULT,
                SizeGuard.NONE);
        Answer solved = RunningService.shared().bean(Answers.class).answer(request, bytes -> true, Monitor.NONE);
        RuntimeException fault = new IllegalStateException("A fault in the drawing");
        fault.setStackTrace(new StackTraceElement[0]);
        Answer undrawn = new Answer(solved.result(), List.of(), solved.columns(), null, () -> {
            throw fault;
        });
        List<String> warnings = new ArrayList<>();

        assertThat(undrawn.drawnBy(Runnable::run).blocks("id", warnings::add))
                .toIterable()
                .extracting(BlockStore.Block::kind)
                .contains(BlockStore.Kind.STATES, BlockStore.Kind.SKETCH);
        assertThat(warnings).singleElement().asString().contains("no charts", "not affected");
    }
}
