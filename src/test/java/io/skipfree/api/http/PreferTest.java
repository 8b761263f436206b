package io.skipfree.api.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RFC 7240, section 2. A bar stands between two headers. */
class PreferTest {

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            wait=5 > 5
            respond-async, WAIT = "5" > 5
            wait=5; foo="a,b" > 5
            wait=0.2 > 1
            wait=99999999999999999999999 > 60
            wait=5, wait=9 > 5
            foo="a, wait=5, b", wait=7 > 7
            foo="never closed | wait=7 > 7
            return=minimal; wait=5 >
            foo="a, wait=5, b" >
            foo="a\\", wait=5, b" >
            wait=soon, wait=5 >
            await=5 >
            wait=-1 >
            """)
    void onlyAPreferenceNamedWaitIsOne(String headers, Long seconds) {
        assertThat(Prefer.waitOf(List.of(headers.split("\\|")), Duration.ofMinutes(1)))
                .isEqualTo(seconds == null ? null : Duration.ofSeconds(seconds));
    }
}
