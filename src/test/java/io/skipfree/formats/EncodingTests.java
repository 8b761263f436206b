package io.skipfree.formats;

import static io.skipfree.formats.Requests.describe;
import static io.skipfree.formats.Requests.onlyFault;
import static io.skipfree.formats.Requests.read;
import static io.skipfree.formats.Requests.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTests {
    private static final String JSON = ("{" + Requests.MODEL + "}").replace('\'', '"');
    private static final String NAME = "café €";

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void everyEncodingGivesTheSameModel(String charset, boolean marked) {
        for (String text : List.of(JSON, CsvTests.CLEAN)) {
            byte[] body = ((marked ? "\uFEFF" : "") + text.replace("slow", NAME)).getBytes(Charset.forName(charset));
            SolveRequest request = read(body, "text/plain; charset=UTF-8");
            assertThat(request.model().actionName(1, 0)).isEqualTo(NAME);
            assertThat(describe(request).replace("busy " + NAME, "busy slow").lines())
                    .containsExactlyInAnyOrderElementsOf(
                            Requests.DESCRIBED.lines().toList());
            assertThat(request.warnings()).hasSize(charset.startsWith("windows") ? 1 : 0);
        }
    }

    @Test
    void aDeclaredCharsetIsUsed() {
        byte[] body = CsvTests.CLEAN.replace("slow", "тихо").getBytes(Charset.forName("windows-1251"));
        assertThat(read(body, "text/csv; charset=\"windows-1251\"").model().actionName(1, 0))
                .isEqualTo("тихо");
        assertThat(refusal(() -> read(body, "text/csv; charset=nonsense")).getMessage())
                .contains("nonsense");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252"})
    void aLateAccentIsReadAcrossBuffers(String charset) {
        int before = CsvTests.CLEAN.length() + "busy,caf".length();
        for (int at = 65_530; at < 65_540; at++) {
            String table = CsvTests.CLEAN + "\n".repeat(at - before) + "busy," + NAME + ",idle,1,9";
            assertThat(read(table.getBytes(Charset.forName(charset)), "text/csv")
                            .model()
                            .actionName(1, 2))
                    .isEqualTo(NAME);
        }
    }

    @Test
    void mixedEncodingsAreRefusedWithTheLine() {
        for (String text :
                List.of(CsvTests.CLEAN, JSON.replace("{\"name\":\"fast", "\n".repeat(5) + "{\"name\":\"fast"))) {
            byte[] body = text.replace("slow", NAME).replace("fast", "~").getBytes(UTF_8);
            body[new String(body, StandardCharsets.ISO_8859_1).indexOf('~')] = (byte) 0xE9;
            Fault fault = onlyFault(() -> read(body, null));
            assertThat(fault.place().line()).isEqualTo(6);
            assertThat(fault.detail()).contains("not UTF-8");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "application/x-www-form-urlencoded",
                "text/plain",
                "application/octet-stream",
                "text/csv",
                "application/vnd.ms-excel"
            })
    void theBodyShowsItsFormat(String contentType) {
        assertThat(read((" \n" + JSON).getBytes(UTF_8), contentType).type()).isEqualTo("explicit");
        assertThat(read(("[draft]\n" + CsvTests.CLEAN).getBytes(UTF_8), contentType)
                        .type())
                .isEqualTo("csv");
    }

    @Test
    void saysWhatAnUnreadableBodyIs() {
        Map<String, String> advice = Map.of(
                "PK\3\4\24\0", "damaged or cut off",
                "\320\317\021\340\241\261", ".xls",
                "\211PNG\r\n\032\n\0\0\0\rIHDR\0\0\1\0\0\0\1\0\10\6\0\0\0", "binary file",
                "\037\213\10\0", "Content-Encoding: gzip",
                "", "empty",
                " \r\n", "empty",
                "hello, world", "neither JSON nor a table");
        advice.forEach((body, detail) -> {
            RefusedException refusal = refusal(() -> read(body.getBytes(StandardCharsets.ISO_8859_1), null));
            assertThat(refusal.reason()).isEqualTo(RefusedException.Reason.UNREADABLE);
            assertThat(refusal.getMessage()).contains(detail);
        });
        assertThat(refusal(() -> read(CsvTests.CLEAN.getBytes(UTF_8), "application/json"))
                        .getMessage())
                .contains("Content-Type: text/csv");
        assertThat(refusal(() -> read(CsvTests.CLEAN.replace("\n", "").getBytes(UTF_8), null))
                        .getMessage())
                .contains("--data-binary");
    }
}
