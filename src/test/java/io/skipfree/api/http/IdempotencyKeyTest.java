package io.skipfree.api.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.jobs.ProblemException;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;

class IdempotencyKeyTest {

    @Test
    void aQuotedKeyIsTheBareOne() {
        RunningService service = RunningService.shared();
        String key = UUID.randomUUID().toString();

        assertThat(service.submit(Requests.walk(2), "Idempotency-Key", '"' + key + '"'))
                .isEqualTo(service.submit(Requests.walk(2), "Idempotency-Key", key));
        assertThat(read("\"a\\\"b\\\\c\"")).isEqualTo("a\"b\\c");
        assertThat(read('"' + "k".repeat(255) + '"')).hasSize(255);
        assertThat(read("\"half")).isEqualTo("\"half");
        assertThat(read("order 7, line 2")).isEqualTo("order 7, line 2");
    }

    @Test
    void twoKeysOrAnEmptyOneAreRefused() {
        assertThatThrownBy(() -> read("a", "b"))
                .isInstanceOf(ProblemException.class)
                .hasMessageContaining("twice");
        assertThatThrownBy(() -> read("\"a\", \"b\"")).hasMessageContaining("twice");
        assertThatThrownBy(() -> read("\"\"")).hasMessageContaining("1 to 255");
    }

    private static String read(String... headers) {
        MockHttpServletRequest request = new MockHttpServletRequest();
        for (String header : headers) {
            request.addHeader("Idempotency-Key", header);
        }
        return IdempotencyKey.of(request);
    }
}
