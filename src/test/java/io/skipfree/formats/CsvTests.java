package io.skipfree.formats;

import static io.skipfree.formats.Requests.csv;
import static io.skipfree.formats.Requests.describe;
import static io.skipfree.formats.Requests.onlyFault;
import static io.skipfree.formats.Requests.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.model.Fault;
import io.skipfree.model.Model;
import io.skipfree.model.RefusedException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CsvTests {
    static final String CLEAN = """
            state,action,next,probability,cost
            idle,wait,idle,0.7,0
            idle,wait,busy,0.3,0
            busy,slow,idle,0.4,2
            busy,slow,busy,0.6,2
            busy,fast,idle,0.9,3
            busy,fast,busy,0.1,3
            """;
    private static final String HEADER = "state,action,next,probability,cost";

    static Stream<String> asPeopleSaveIt() {
        String european = CLEAN.replace(',', ';').replace('.', ',');
        List<String> reversed = new ArrayList<>(CLEAN.lines().skip(1).toList());
        Collections.reverse(reversed);
        return Stream.of(
                CLEAN,
                CLEAN.strip(),
                "```csv\n" + CLEAN + "```\n",
                european,
                european.replace(';', '\t'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                "sep=;\r\n" + european,
                "sep=:\n" + CLEAN.replace(',', ':'),
                "\"Pump\" study; state, action and cost\n,,,,\n\n" + CLEAN,
                CLEAN.replace("\n", "\n\n , ,,,\n") + "# checked\n\032",
                CLEAN.replace(",", " ,\u00a0"),
                CLEAN.replaceAll("[^,\n]+", " \"$0\" "),
                CLEAN.replaceAll("0\\.(\\d)", "\"0,$1\""),
                CLEAN.replaceAll("0\\.(\\d)", "$10%"),
                CLEAN.replaceAll("0\\.(\\d)", "$1/10"),
                european.replaceAll("0,(\\d)", "$10,0 %"),
                CLEAN.replaceAll("0\\.(\\d)", "$10").replace("probability", "Probability (%)"),
                CLEAN.replace(HEADER, "From State,DECISION,\"Next\nstate\",Prob.,Cost per step (€)"),
                CLEAN.replace(HEADER, "s,a,s',p,cost_usd"),
                CLEAN.replaceAll("(?m)^(.+),(.+),(.+),(.+),(.+)$", "$5,$3,$4,$1,$2"),
                CLEAN.replaceAll("(?m)^(?=.)", "7,").replaceFirst("7", ""),
                CLEAN.replace("\n", ",\"a, b\nc\"\n").replaceFirst("\"a, b\nc\"", "source"),
                CLEAN.replace("\n", ",,\n").replaceFirst(",,", ""),
                HEADER + "\n" + String.join("\n", reversed),
                CLEAN.replace("busy,slow,idle", HEADER + "\nbusy,slow,idle"),
                CLEAN.replace("0.4,2", "0.4,").replace("0.1,3", "0.1"),
                CLEAN.replace(",2\n", ",\n") + "busy,slow,,,2\n",
                CLEAN.replace("idle,0.4,2", "idle,0.2,2") + "busy,slow,idle,0.2,2\n");
    }

    @ParameterizedTest
    @MethodSource("asPeopleSaveIt")
    void readsLikeTheCleanFile(String table) {
        assertThat(describe(csv(table))).isEqualTo(Requests.DESCRIBED);
    }

    @Test
    void statesAndActionsKeepTheOrderOfTheirFirstRows() {
        Model model =
                csv(HEADER + "\nb,y,c,1,0\na,x,b,1,0\nc,x,b,1,0\nb,x,a,1,0").model();
        assertThat(IntStream.range(0, 3).mapToObj(model.stateNames()::name)).containsExactly("b", "a", "c");
        assertThat(model.actionName(0, 0)).isEqualTo("y");
    }

    @Test
    void ratesAndRewardsAreNamedByTheHeader() {
        assertThat(describe(csv("state,action,next,rate,reward\nup,run,down,2.5,9\ndown,scrap,,,-1")))
                .isEqualTo("CONTINUOUS REWARD\ndown scrap -1.0 {}\nup run 9.0 {down=2.5}");
    }

    @Test
    void amountsThatDifferAreAveraged() {
        SolveRequest request = csv(HEADER + "\na,x,a,0.25,8\na,x,b,0.75,4\nb,x,a,1,0");
        assertThat(request.model().amount(0, 0)).isEqualTo(5);
        assertThat(request.warnings()).singleElement().asString().contains("Line 3", "averaged");
    }

    @Test
    void warnsOfWhatItLeftOutOrKeptApart() {
        assertThat(csv(CLEAN.replace(HEADER, HEADER + ",setup cost")).warnings())
                .singleElement()
                .asString()
                .contains("\"setup cost\"");
        assertThat(csv("state,action,next,rate,cost\nAA,x,Aa,1,0\nAa,x,AA,2,0").warnings())
                .singleElement()
                .asString()
                .contains("\"AA\" and \"Aa\"");
    }

    /** The cost of the first action, in a table with this separator whose other cost is as given. */
    private static SolveRequest costs(char separator, String cost, String other) {
        return csv(HEADER.replace(',', separator)
                + "\ns_a_s_1_\"%s\"\ns_b_s_1_\"%s\"".replace('_', separator).formatted(cost, other));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ; | 1.234,5 | 1 | 1234.5
            , | 1,234.5 | 1 | 1234.5
            , | 1.234 | 1 | 1.234
            ; | 1.234 | 0.5 | 1.234
            ; | 1.234 | 0,5 | 1234
            ; | 1,234 | 0,5 | 1.234
            , | -1,001 | 0.5 | -1001
            , | $1,234 | 1,000,000 | 1234
            ; | 0,125 | 1 | 0.125
            ; | 1 234,5 € | 1 | 1234.5
            ; | 1'234.50 | 1 | 1234.5
            , | 1,23,456.5 | 1 | 123456.5
            , | ($12.50) | 1 | -12.5
            , | -$3 | 1 | -3
            ; | −2,5E-03 | 1 | -0.0025
            , | +.5 | 1 | 0.5
            , | 7% | 1 | 0.07
            """)
    void readsNumbersAsSpreadsheetsShowThem(char separator, String cost, String other, double expected) {
        assertThat(costs(separator, cost, other).model().amount(0, 0)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ; | 1.234 | Write 1.2340 or 1234
            ; | 1,234 | Write 1,2340 or 1234
            , | 1,234 | Write 1,2340 or 1234
            ; | 1.2.3 | not a finite number
            ; | 1,234,5 | not a finite number
            ; | 1.234.567.8 | not a finite number
            ; | 1 2 | not a finite number
            ; | 01.02.2024 | not a finite number
            ; | 1/2 | not a finite number
            ; | #DIV/0! | "#DIV/0!"
            ; | NaN | not a finite number
            ; | -1e999 | To forbid an action
            ; | 5d | not a finite number
            ; | - | not a finite number
            ; | --5 | not a finite number
            """)
    void neverGuessesANumber(char separator, String cost, String detail) {
        Fault fault = onlyFault(() -> costs(separator, cost, "1"));
        assertThat(fault.place()).isEqualTo(Fault.Place.cell(2, 5));
        assertThat(fault.detail())
                .startsWith("Line 2, column 5: State \"s\", action \"a\": ")
                .contains(detail);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            slow,idle,0.4,2 | slow,idle,0,4,2 | 4 | 6 | has 6 cells, but the header has 5
            slow,idle,0.4,2 | slow,idel,0.4,2 | 4 | 3 | Did you mean "idle"?
            slow,idle,0.4,2 | slow,idle,0.3,2 | 4 | 4 | sum to 0.9
            slow,busy,0.6,2 | slow,busy,-0.6,2 | 5 | 4 | is -0.6
            slow,idle,0.4,2 | slow,idle,,2 | 4 | 4 | is empty
            slow,idle,0.4,2 | slow,,0.4,2 | 4 | 3 | no next state
            slow,idle,0.4,2 | slow,idle,$0.4,2 | 4 | 4 | not a finite number
            busy,slow,busy | ,slow,busy | 5 | 1 | merged cells
            slow,busy,0.6,2 | slow,idle,0.4,2 | 5 | 3 | also on line 6
            slow,busy,0.6,2 | "slow,busy,0.6,2 | 5 | 2 | quote
            ,2\\n | ,\\n | 4 | 5 | none of its rows has a cost
            0.6,2 | 0.3,4\\nbusy,slow,busy,0.3, | 6 | 5 | differs between lines 6 and 7
            0.6,2 | 0.6,2\\nbusy,slow,,,5 | 6 | 5 | but not both
            0.4,2\\nbusy,slow,busy,0.6,2 | 0.4,$2\\nbusy,slow,busy,0.6,2€ | 5 | 5 | one currency
            probability,cost | probability,cost,reward | 1 | 6 | "cost" and "reward" could each be
            probability,cost | probability,cost,revenue | 1 | 6 | "cost" and "revenue" could each be
            probability,cost | probability,cost,rate | 1 | 6 | "probability" and "rate" could each be
            probability,cost | probability,price | 1 | | no column "cost" or "reward"
            """)
    void oneSlipGivesOneFaultWithItsCell(String right, String wrong, long line, Integer column, String detail) {
        Fault fault =
                onlyFault(() -> csv("A title\n\n" + CLEAN.replace(right.translateEscapes(), wrong.translateEscapes())));
        assertThat(fault.place()).isEqualTo(Fault.Place.cell(line + 2, column));
        assertThat(fault.detail()).contains(detail);
    }

    @Test
    void refusesWhatWouldSilentlyChangeRatesOrCosts() {
        String rates = "state,action,next,rate,cost,notes\nb,x,a,1,0,\n";
        assertThat(onlyFault(() -> csv(rates + "a,x,b,0.5,1\na,x,b,0.5,1")).detail())
                .contains("also on line 3");
        assertThat(onlyFault(() -> csv(rates + "a,x,b,1,1\na,x,a,1,2")).detail())
                .contains("2 here but 1 on line 3");
        assertThat(onlyFault(() -> csv(rates + "a,x,b,1,2,5,")).detail()).contains("2,5 could be one number");
        assertThat(onlyFault(() -> csv(rates + "a,x,b,1,1,\"\na,y,b,1,0,\"\n")).detail())
                .contains("Line 3", "quote");
        assertThat(onlyFault(() -> csv(rates + "a,go on,b,1,1\na,Go\u00a0on.,a,1,1"))
                        .detail())
                .contains("Line 4", "looks like \"go on\" on line 3");
        assertThat(onlyFault(() -> csv(rates + "a,x,b,1,1\nA,y,b,1,0")).detail())
                .contains("Line 4", "\"a\" and \"A\" look alike");
    }

    @Test
    void aHeaderAloneIsNoModel() {
        assertThat(onlyFault(() -> csv(HEADER + "\n")).detail()).contains("no rows");
    }

    @Test
    void aMoveThatBreaksTheRuleIsGivenItsLine() {
        RefusedException refusal = refusal(() -> csv(
                "state,action,next,rate,cost\nhub,x,a,1,0\nhub,x,b,1,0\na,x,hub,1,0\nb,x,hub,1,0\nb,x,a,1,0",
                Map.of("root", "hub")));
        assertThat(refusal.reason()).isEqualTo(RefusedException.Reason.NOT_SKIP_FREE);
        assertThat(refusal.faults().get(0).place().line()).isEqualTo(6);
    }

    @Test
    void damagedTablesAreReadOrRefusedAndNeverCrash() {
        Random random = new Random(2);
        String damage = ",;\"\n\r\t.-%()e0 $/";
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++) {
            StringBuilder table = new StringBuilder(CLEAN);
            for (int edit = 0; edit < 2; edit++) {
                int at = random.nextInt(table.length());
                table.replace(
                        at, at + random.nextInt(3), String.valueOf(damage.charAt(random.nextInt(damage.length()))));
            }
            try {
                csv(table.toString());
            } catch (RefusedException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1500, 2999);
    }
}
