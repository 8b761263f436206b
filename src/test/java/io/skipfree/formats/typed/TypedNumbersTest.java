package io.skipfree.formats.typed;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.model.Words;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, ¶ ends a line, → is a tab and _ is a no-break space. A question is its answers' readings, in brackets. */
class TypedNumbersTest {
    private static final NumberKind ANY = new NumberKind(false, false);
    private static final NumberKind WHOLE = new NumberKind(true, false);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,5      | 0.5
            0,125    | 0.125
            99.5%    | 0.995
            −3       | -3
            1e3      | 1000
            $350     | 350
            1 200    | 1200
            1.234,5  | 1234.5
            1,200    | [1200 or 1.2]
            4.200    | [4200 or 4.2]
            1.125    | [1125 or 1.125]
            0x10     | "0x10" is not a number.
            1e999    | "1e999" is not a number.
            3 4      | "3 4" is not a number.
            """)
    void aNumberIsReadOrAskedAbout(String text, String expected) {
        assertThat(readings(text, each -> TypedNumbers.one(each, ANY))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5 7 3                                | 5 7 3
            410 560 640                          | 410 560 640
            1, 2, 3,                             | 1 2 3
            1,2,3                                | 1 2 3
            1;2;                                 | 1 2
            1,5→2,5¶                             | 1.5 2.5
            70% 30%                              | 0.7 0.3
            1 210¶980¶1 105¶                     | 1210 980 1105
            1_210¶980¶1_105                      | 1210 980 1105
            1_210 980 1_105                      | 1210 980 1105
            1 210→980→1 105                      | 1210 980 1105
            1 050                                | 1050
            1,5¶2,25¶0,75                        | 1.5 2.25 0.75
            $ 350¶$ 20                           | 350 20
            Units sold¶5¶7                       | 5 7
            Sales 2024¶5¶7                       | 5 7
            Month→Sales¶Jan→5¶Feb→7¶Total→12     | 5 7
            Month→Jan→Feb→Mar¶Sales→5→7→3        | 5 7 3
            2024-01,5¶2024-02,7                  | 5 7
            Jan 5¶Feb 7                          | 5 7
            812¶1.430¶2.210                      | [812 1430 2210 or 812 1.43 2.21]
            812,5¶1.430¶2.210                    | 812.5 1430 2210
            1 210                                | [1210 or 1 210]
            1,5                                  | [1.5 or 1 5]
            5¶¶7¶                                | [5 0 7 or 5 7]
            5¶-¶7                                | [5 0 7 or 5 7]
            5 ? 7                                | "?" is not a number.
            5→→7                                 | [5 0 7 or 5 7]
            Week→Sales¶1→12¶2→15¶3→9             | [1 2 3 or 12 15 9]
            1→12¶2→¶3→9                          | [1 2 3 or [12 0 9 or 12 9] or 1 12 2 3 9]
            1 210¶2 980¶3 105                    | [1210 2980 3105 or [1 2 3 or 210 980 105 or 1 210 2 980 3 105]]
            1,12¶2,15¶3,9                        | [1.12 2.15 3.9 or [1 2 3 or 12 15 9 or 1 12 2 15 3 9]]
            n/a¶5¶#N/A                           | Line 1: "n/a" is not a number. Line 3: "#N/A" is not a number.
            1 x                                  | "x" is not a number.
            """)
    void aListIsReadOrAskedAbout(String text, String expected) {
        String pasted = text.replace("¶", "\r\n").replace('→', '\t').replace('_', '\u00a0');
        assertThat(readings(pasted, each -> TypedNumbers.list(each, ANY))).isEqualTo(expected);
    }

    @Test
    void whereOnlyWholeNumbersWillDoAMarkIsForThousandsUnlessBothReadingsAreWhole() {
        assertThat(TypedNumbers.one("1,200", WHOLE).numbers()).containsExactly(1200.0);
        assertThat(readings("4.000", each -> TypedNumbers.one(each, WHOLE))).isEqualTo("[4000 or 4]");
    }

    @Test
    void numbersKeepTheirLinesAndALikelyTotalIsPointedOut() {
        NumbersRead read = TypedNumbers.list("Sales\n5\n7\n3\n15", ANY);

        assertThat(read.lines()).containsExactly(2, 3, 4, 5);
        assertThat(String.join(" ", read.notes())).contains("\"Sales\" was taken for a heading", "sum of the others");
    }

    @Test
    void aPeriodThatIsNotKnownKeepsItsPlace() {
        Function<String, NumbersRead> history = text -> TypedNumbers.list(text, new NumberKind(false, true));

        assertThat(readings("5\n\n7\n", history)).isEqualTo("[5 0 7 or 5 gap 7]");
        assertThat(readings("?, ?, 3", history)).isEqualTo("gap gap 3");
        assertThat(readings("1.430\n?\n", history)).isEqualTo("[1430 gap or 1.43 gap]");
    }

    @Test
    void whatMayNotBeMeantIsPointedOut() {
        assertThat(TypedNumbers.list("2023\n5\n6\n4", ANY).notes())
                .singleElement()
                .asString()
                .contains("a year");
        assertThat(TypedNumbers.list("1 210 980 1 105", ANY).notes())
                .singleElement()
                .asString()
                .contains("\"1 210\" was read as two");
        assertThat(TypedNumbers.list("2023 1800 950 95 102", ANY).notes()).isEmpty();
        assertThat(TypedNumbers.one("1\t200", ANY).faults())
                .singleElement()
                .asString()
                .contains("several cells");
    }

    @Test
    void textWithNoNumbersIsRefused() {
        assertThat(TypedNumbers.list("", ANY).faults()).hasSize(1);
        assertThat(TypedNumbers.list("\t\n;", ANY).faults()).hasSize(1);
        assertThat(TypedNumbers.one("", ANY).faults()).hasSize(1);
    }

    private static String readings(String text, Function<String, NumbersRead> reader) {
        NumbersRead read = reader.apply(text);
        if (read.question() != null) {
            return read.question().answers().stream()
                    .map(answer -> readings(answer.text(), reader))
                    .collect(joining(" or ", "[", "]"));
        }
        return read.faults() != null
                ? String.join(" ", read.faults())
                : read.numbers().stream()
                        .map(number -> number == null ? "gap" : Words.number(number))
                        .collect(joining(" "));
    }
}
