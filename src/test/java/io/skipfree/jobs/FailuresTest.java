package io.skipfree.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.model.Words;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Solves that end without an answer. */
class FailuresTest {
    private final RunningService service = RunningService.shared();

    static Stream<Arguments> throwables() {
        return Stream.of(
                Arguments.of(new OutOfMemoryError("secret"), "out-of-memory"),
                Arguments.of(new StackOverflowError("secret"), "internal"),
                Arguments.of(new IllegalStateException("secret"), "internal"),
                Arguments.of(new NoAnswerException(NoAnswerException.Reason.UNCERTIFIED, "Rounding."), "uncertified"),
                Arguments.of(new NoAnswerException(NoAnswerException.Reason.OVERFLOW, "Too large."), "overflow"));
    }

    @ParameterizedTest
    @MethodSource("throwables")
    void whateverASolveThrowsFailsItsJobAndSparesTheWorker(Throwable thrown, String type) {
        thrown.setStackTrace(new StackTraceElement[0]);
        try (GatedEngine.Gate gate = service.engine().hold("doomed")) {
            gate.openWith(() -> {
                if (thrown instanceof Error error) {
                    throw error;
                }
                throw (RuntimeException) thrown;
            });
            JsonNode job = service.finished(service.submit(Requests.twoStates("doomed")));

            assertThat(job.get("status").asString()).isEqualTo("failed");
            assertThat(job.at("/error/type").asString()).isEqualTo("urn:skipfree:problem:" + type);
            assertThat(job.toString()).doesNotContain("secret", "\"result\"");
            assertThat(service.get(job.at("/links/self").asString() + "/states").problem(409, "no-result"))
                    .contains(job.at("/error/detail").asString());
        }
        service.solve(Requests.twoStates("idle"));
    }

    @Test
    void aJobOutOfTimeReportsTheBoundsThatItReached() {
        try (GatedEngine.Gate unused = service.engine().hold("late")) {
            // On a busy machine a short limit passes before the first pass does.
            double limit = 0.125;
            JsonNode job;
            do {
                limit *= 2;
                job = service.finished(service.submit(
                        Requests.twoStates("late", "\"options\": {\"timeLimitSeconds\": " + limit + "}")));
            } while (!job.path("error").has("lowerBound") && limit < 30);

            assertThat(job.at("/error/type").asString()).isEqualTo("urn:skipfree:problem:time-limit");
            assertThat(job.at("/error/detail").asString())
                    .contains(Words.number(limit) + " s", "timeLimitSeconds", "between");
            assertThat(Requests.TWO_STATE_GAIN)
                    .isBetween(
                            job.at("/error/lowerBound").asDouble(),
                            job.at("/error/upperBound").asDouble());
            assertThat(service.get(job.at("/links/convergence").asString())
                            .json()
                            .get("iterations"))
                    .last()
                    .isEqualTo(job.get("progress"));
        }
    }

    @Test
    void theTimeLimitCoversBuildingATemplate() {
        String request = Requests.queue(2_000_000, "\"options\": {\"timeLimitSeconds\": 0.001}");
        JsonNode job = service.finished(service.submit(request));

        assertThat(job.at("/error/type").asString()).isEqualTo("urn:skipfree:problem:time-limit");
        assertThat(job.at("/error/detail").asString()).contains("while its model was being built");
        assertThat(job.at("/model/states").asInt()).isEqualTo(2_000_001);
        assertThat(job.get("attempts").asInt()).isZero();
        service.post("/v1/models/validate", request).problem(422, "time-limit");
    }

    @Test
    void aGainThatDependsOnTheStartIsExplainedInTheUsersNames() {
        JsonNode job = service.finished(service.submit("""
                {"options": {"method": "skip-free"}, "model": {"root": "ruin", "states": [
                  {"name": "ruin", "actions": [{"name": "stay", "cost": 5, "to": {"ruin": 1}}]},
                  {"name": "safe", "actions": [
                    {"name": "stay", "cost": 1, "to": {"safe": 1}}, {"name": "gamble", "cost": 1, "to": {"ruin": 1}}]}]}}"""));

        assertThat(job.at("/error/type").asString()).isEqualTo("urn:skipfree:problem:gain-depends-on-start");
        assertThat(job.at("/error/detail").asString()).contains("ruin", "safe");
    }
}
