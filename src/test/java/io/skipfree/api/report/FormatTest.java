package io.skipfree.api.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -0.0        | 0
            0.30000001  | 0.3
            -2.50249    | −2.502
            9999.96     | 10,000
            6000438.571 | 6,000,439
            0.00012346  | 0.0001235
            4.03749e-8  | 4.037e-8
            1e15        | 1e15
            -1.5e200    | −1.5e200
            2e-105      | 2e-105
            """)
    void numbersKeepTheirWholePartAndFourDigits(double value, String expected) {
        assertThat(Format.number(value, 4)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0        | 0%
            1e-30    | <0.0001%
            0.000113 | 0.011%
            0.75     | 75.0%
            0.125    | 12.5%
            0.99999  | 99.9990%
            0.9999999| >99.9999%
            1        | 100%
            """)
    void aShareNeverRoundsToNoneOrAll(double share, String expected) {
        assertThat(Format.percent(share)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            505.95  | ''  | 531.3     | 531.30
            505.95  | ''  | 25.3505   | 25.35
            505.95  | ''  | 1.262e-36 | <0.01
            505.95  | ''  | 0         | 0.00
            505.95  | $   | -1234.5   | −$1,234.50
            505.95  | €   | 0.001     | <€0.01
            20000   | EUR | 1234.5    | 1,235\u00a0EUR
            0.00346 | ''  | 0.005     | 0.00500
            """)
    void amountsTakeTheirDecimalsFromTheOptimum(double optimum, String unit, double amount, String expected) {
        assertThat(new Money(unit, Format.decimalsFor(optimum)).of(amount)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "0.0061, hour, 22 seconds",
        "0.5, hours, 30 minutes",
        "3, day, 3 days",
        "0.3, week, 2.1 days",
        "0.02, s, 20 milliseconds",
        "0, hour, 0 hours"
    })
    void writesATimeAsPeopleSayIt(double time, String unit, String words) {
        assertThat(TimeWords.write(time, time, unit)).isEqualTo(words.replace(' ', '\u00a0'));
    }
}
