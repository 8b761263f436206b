package io.skipfree.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.formats.table.NumberTexts;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberTextsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', commentCharacter = '!', textBlock = """
            2 310|75|1\u00a0005 #   # [2310.0, 75.0, 1005.0] # -1
            640|2.150|3.020     #   # [640.0, 2.15, 3.02]    # 1
            640|2.150|3.020     # , # [640.0, 2150.0, 3020.0] # -1
            2.150|0,5           #   # [2150.0, 0.5]          # -1
            2.150|0.5           #   # [2.15, 0.5]            # -1
            $90|EUR 3|4 kr|7%   #   # [90.0, 3.0, 4.0, 0.07] # -1
            (1,200.5)|12-|(3)   #   # [-1200.5, -12.0, -3.0] # -1
            x||-4-|$3€          #   # [NaN, NaN, NaN, NaN]   # -1
            """)
    void readsAColumnAndSaysWhereAMarkIsAmbiguous(String cells, Character decimal, String values, int ambiguous) {
        NumberTexts.Reading read = NumberTexts.read(List.of(cells.split("\\|", -1)), decimal == null ? 0 : decimal);
        assertThat(Arrays.toString(read.values())).isEqualTo(values);
        assertThat(read.ambiguous()).isEqualTo(ambiguous);
    }
}
