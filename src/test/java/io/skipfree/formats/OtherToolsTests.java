package io.skipfree.formats;

import static io.skipfree.formats.Requests.csv;
import static io.skipfree.formats.Requests.describe;
import static io.skipfree.formats.Requests.json;
import static io.skipfree.formats.Requests.onlyFault;
import static io.skipfree.formats.Requests.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.model.Model;
import io.skipfree.model.SizeGuard;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as R, pandas, editors and other solvers leave them. */
class OtherToolsTests {
    private static final String JSON = ("{" + Requests.MODEL + "}").replace('\'', '"');

    @Test
    void commentsTrailingCommasAndBoxedScalarsHaveOneMeaning() {
        String boxed = JSON.replace("{\"states\"", "{\"type\":\"explicit\",\"time\":\"discrete\",\"states\"")
                .replaceAll(":(\"\\w+\"|[\\d.]+)", ":[$1]");
        for (String text : List.of(
                "// state, action, next, probability, cost\n" + JSON + " // the end",
                "# a note\n{ /* another */" + JSON.substring(1),
                JSON.replaceAll("[]}]", ",$0"),
                boxed)) {
            for (String type : List.of("application/json", "application/x-www-form-urlencoded")) {
                assertThat(describe(read(text.getBytes(UTF_8), type))).isEqualTo(Requests.DESCRIBED);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {" ", ",", ";", "\t"})
    void writeTableGivesTheRowNamesNoHeader(String separator) {
        List<String> lines =
                CsvTests.CLEAN.replaceAll("[a-z]+", "\"$0\"").lines().toList();
        String table = IntStream.range(0, lines.size())
                .mapToObj(at -> (at == 0 ? "" : "\"" + at + "\",") + lines.get(at) + "\n")
                .collect(Collectors.joining())
                .replace(",", separator);
        assertThat(describe(csv(table))).isEqualTo(Requests.DESCRIBED);
        assertThat(describe(csv(table.replace("slow", "go slow")))).contains("busy go slow 2.0");
    }

    @Test
    void aDecimalCommaInEveryRowIsNotTakenForRowNames() {
        assertThat(Requests.refusal(() -> csv("state,action,next,p,cost\n1,2,2,1,1,5\n2,1,1,1,1,5\n"))
                        .getMessage())
                .contains("has 6 cells");
    }

    @Test
    void spacesSeparateAlignedColumnsButNeverShiftThem() {
        assertThat(describe(csv(CsvTests.CLEAN.replace(",", "   ")))).isEqualTo(Requests.DESCRIBED);
        assertThat(onlyFault(() ->
                                csv(CsvTests.CLEAN.replace("idle,0.4", ",0.4").replace(',', ' ')))
                        .detail())
                .contains("Line 4", "4 cells between spaces");
    }

    @Test
    void naIsAnEmptyCellButMayNameAState() {
        assertThat(describe(csv(CsvTests.CLEAN.replace(",2\n", ",NA\n") + "busy,slow,NA,NA,2")))
                .isEqualTo(Requests.DESCRIBED);
        assertThat(describe(csv(CsvTests.CLEAN.replace("idle", "NA")))).contains("NA wait 0.0", "{NA=0.9}");
    }

    @ParameterizedTest
    @CsvSource({"0,0.0,1,1.0", "0.0,0,1.0,1"})
    void aWholeNumberMayComeWithAPoint(String first, String toFirst, String second, String toSecond) {
        Model model = csv("s,a,to,p,cost\n%s,x,%s,1,0\n%s,x,%s,1,0".formatted(first, toSecond, second, toFirst))
                .model();
        assertThat(model.states()).isEqualTo(2);
        assertThat(model.shape().transitions()).isEqualTo(2);
    }

    @Test
    void craamsHeaderIsKnown() {
        assertThat(describe(csv(CsvTests.CLEAN.replace("state,action,next", "idstatefrom,idaction,idstateto"))))
                .isEqualTo(Requests.DESCRIBED);
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1251,простой,занят,медленно",
        "windows-1251,Свободен,Работа,Ремонт",
        "KOI8-R,простой,занят,медленно",
        "Shift_JIS,待機,稼働,低速",
        "Shift_JIS,アイドル,ビジー,ゆっくり",
        "GBK,空闲,忙碌,慢速",
        "windows-1252,überfüllt,arrêté,größe",
        "windows-1252,été,à l'arrêt,lent",
        "windows-1252,ação,öö,åäö"
    })
    void aCodePageIsGuessedAndNamed(String charset, String idle, String busy, String slow) {
        byte[] body = CsvTests.CLEAN
                .replace("idle", idle)
                .replace("busy", busy)
                .replace("slow", slow)
                .getBytes(Charset.forName(charset));
        SolveRequest request = read(body, "text/csv");
        assertThat(describe(request)).contains(busy + " " + slow + " 2.0 {" + idle + "=0.4}");
        assertThat(request.warnings()).singleElement().asString().contains("not UTF-8", "\"charset\"");
        assertThat(read(body, null, Map.of("charset", charset), ReadLimits.DEFAULT, SizeGuard.NONE)
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            // a queue\\nmdp\\nmodule q\\n  s : [0..3];\\nendmodule | PRISM language
            2 2 3\\n0 0 1 1\\n1 0 0 0.5 | PRISM exports
            discount: 0.95\\nvalues: reward\\nstates: 2 | .pomdp file
            ```json\\n{"model":{}}\\n``` | block of Markdown
            SKU,Date,Qty\\nA,2024-01-05,2 | POST /v1/batches
            Part;Jan-24;Feb-24;Mar-24\\n0071;0;2;0 | POST /v1/batches
            {"capacity":4,"type":"queue"} | no "model" around it
            {"model":{"type":"queue","lossCost":NaN}} | "lossCost" must be a finite number, not NaN. That is how
            """)
    void saysWhatAnotherKindOfFileIs(String body, String detail) {
        assertThat(Requests.refusal(() -> read(body.translateEscapes().getBytes(UTF_8), null))
                        .getMessage())
                .contains(detail);
    }

    @Test
    void aDecimalCommaIsNamedFarIntoABody() {
        for (int blanks = 65_500; blanks < 65_560; blanks++) {
            String text = "{" + " ".repeat(blanks) + Requests.MODEL.replace("'cost':0", "'cost':12,5") + "}";
            assertThat(onlyFault(() -> json(text)).detail()).contains("12,5 has a decimal comma");
        }
    }
}
