package io.skipfree.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skipfree.ServiceClient;
import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class CaseReaderTest {
    private static final String SHARED = """
            {"model": {"type": "periodic-inventory", "shortage": "backlog", "holdingCost": 1, "shortageCost": 9}}""";
    private static final CaseReader READER = new CaseReader(ReadLimits.DEFAULT, 3, SizeGuard.NONE);

    /** In a table, ~ is a line end. Without a warning given, there must be none. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', commentCharacter = '!', quoteCharacter = '`', textBlock = """
            Part;Jan-24;Feb-24;Mar-24~0071;0;2;5~B-2;1;;3 # # 0071=[0,2,5] B-2=[1,null,3] # blanks=zero
            Sales~~Item,Text,W1,W2,Total~A,bolt,1,2,3 # # A=[1,2] # "Text", "Total"
            Item,2024-01,2024-02,2024~A,1,2,3~Total,1,2,3 # # A=[1,2] # "Total" on line 3
            Item,1,2,3~A,1,-2,3~A,4,5,6 # # A=[1,0,3] A=[4,5,6] # more than one row
            Item,Jan,Feb~A,1,x~B,1,2.5~C,1,2 # # A=fault B=[1,2.5] C=[1,2] # will fail
            Item;Jan;Feb~A;1.200;2,0 # # A=[1200,2] # as thousands
            Item;Jan;Feb~A;1.200;2 # decimal=comma # A=[1200,2] #
            Qty,SKU,Date~2,A,2024-01-05~4,B,2024-02-20~1,A,2024-01-31 10:00~1,A,2024-03-29 # period=month # A=[3,0,1] B=[0,4,0] #
            a,b,c~5 Jan 2024,X,2~"Feb 7, 2024",X,3~20240301,X,1 # period=month # X=[2,3,1] # to=2024-02-29
            SKU,Date,Qty~A,01/02/2024,1~A,13/03/2024,2 # period=month # A=[1,2] #
            SKU,Date,Qty~A,01/02/2024,1~A,02/13/2024,2 # period=month # A=[1,2] #
            SKU,Date,Qty~A,01/02/2024,1~A,01/03/2024,2 # period=month dateOrder=mdy # A=[3] # count in full
            SKU,Date,Qty~A,2024-01-07,1~A,2024-01-08,2~A,2024-01-14,3 # period=week # A=[1,5] # from=2024-01-08
            SKU,Week,Qty~A,2020-W53,1~A,2021-W02,2 # # A=[1,0,2] # per week
            SKU,Date,Qty~A,2024-01-01,5~A,2024-01-01,-2~A,2024-01-02,-1~A Total,,2 # period=day # A=[3,0] # returns
            SKU,Date,Qty~A,2024-01-01,5~B,2024-02-30,1 # period=day # A=[5] B=fault # will fail
            """)
    void readsHistories(String table, String options, String histories, String warning) throws IOException {
        CaseList read = read(SHARED, table, options);
        assertThat(read.cases().stream()
                        .map(each -> each.name() + "="
                                + (each.fault() != null
                                        ? "fault"
                                        : merged(read, each).at("/model/demand/history")))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(histories);
        if (warning == null) {
            assertThat(read.warnings()).isEmpty();
        } else {
            assertThat(read.warnings()).anyMatch(text -> text.contains(warning));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', commentCharacter = '!', quoteCharacter = '`', textBlock = """
            SKU,Date,Qty~A,01/02/2024,1 # period=month # "01/02/2024" on line 2 is ambiguous
            SKU,Date,Qty~A,13/02/2024,1~A,02/13/2024,1 # period=month # Write every date one way
            SKU,Date,Qty~A,2024-01-05,1 # # send the form field period
            SKU,Month,Qty~A,2024-01,1 # period=week # names a month
            SKU,Date,Qty,Units~A,2024-01-05,1,2 # period=day # quantityColumn
            SKU,Date,Qty~A,2024-01-05,1~,2024-01-06,1 # period=day # no item
            A,2024-01-05,1~A,2024-01-06,2 # period=day # no header
            A,0,2,0~B,1,1,4 # # no header
            Item;Jan;Feb~A;1.200;2 # # may be 1.2 or 1200
            Item,2024-01-01,2024-01-02~A,1,2 # period=month # not one month each
            Item,holdingCots,demand.mean~A,1,2 # # Did you mean "holdingCost"?
            Item,demand.mean~A,1~B,1~C,1~D,1 # # limit of 3 cases
            Item,setupCost~A,1 # # demand
            Item,demand.mean # # no items
            State,Action,Next,Probability,Cost~up,run,up,1,0 # # looks like a model
            state,action,cost~up,run,0 # # looks like a model
            """)
    void refusesWhatItWouldHaveToGuess(String table, String options, String cause) {
        assertThatThrownBy(() -> read(SHARED, table, options))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void parametersReachTheModelItsLimitsAndItsBaseline() throws IOException {
        CaseList read = read(
                SHARED.replace("}}", "}, \"constraints\": [{\"measure\": \"fillRate\", \"atLeast\": 0.9}]}"),
                "SKU;Holding cost;demand.mean;Fill rate;baseline.reorderPoint;baseline.orderUpTo~A;0,5;3;98%;2;8~B;;4;;;",
                null);
        assertThat(merged(read, read.cases().get(0))).isEqualTo(ServiceClient.JSON.readTree("""
                {"model": {"type": "periodic-inventory", "shortage": "backlog", "holdingCost": 0.5, "shortageCost": 9,
                           "demand": {"mean": 3}},
                 "constraints": [{"measure": "fillRate", "atLeast": 0.98}],
                 "baseline": {"reorderPoint": 2, "orderUpTo": 8}}"""));
        assertThat(merged(read, read.cases().get(1)).at("/model/holdingCost").asInt())
                .isOne();
    }

    @Test
    void aWorkbookReadsLikeItsText() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (TableWriter sheet = TableWriter.workbook(out, "sales", List.of("Part", "Jan-24", "Feb-24"))) {
            sheet.row(List.of("0071", 1200, 2));
        }
        CaseList read = READER.read(body(SHARED.getBytes(UTF_8)), body(out.toByteArray()), Map.of());
        assertThat(read.cases()).extracting(Case::name).containsExactly("0071");
        assertThat(merged(read, read.cases().get(0)).at("/model/demand/history"))
                .hasToString("[1200,2]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', commentCharacter = '!', textBlock = """
            {"a":"b","c":[1,{"d":null}]} # {"a":null,"e":1e3} # {"c":[1,{"d":null}],"e":1e3}
            {"a":{"b":1,"é":"x,\\"y"},"z":null} # {"a":{"b":{"c":null,"d":-Infinity}}} # {"a":{"b":{"d":-Infinity},"é":"x,\\"y"},"z":null}
            {"a":[1,2],"b":{}} # {"a":[3],"b":true} # {"a":[3],"b":true}
            """)
    void mergesAsRfc7396Says(String shared, String patch, String merged) {
        assertThat(new Case("", patch.getBytes(UTF_8), List.of(), null).request(shared.getBytes(UTF_8)))
                .asString(UTF_8)
                .isEqualTo(merged);
    }

    private static JsonNode merged(CaseList read, Case each) {
        return ServiceClient.JSON.readTree(each.request(read.request()));
    }

    private static CaseList read(String shared, String table, String options) throws IOException {
        Map<String, String> fields = new HashMap<>();
        for (String option : options == null ? new String[0] : options.split(" ", -1)) {
            fields.put(option.split("=", -1)[0], option.split("=", -1)[1]);
        }
        return READER.read(
                body(shared.getBytes(UTF_8)), body(table.replace('~', '\n').getBytes(UTF_8)), fields);
    }

    private static CaseReader.Body body(byte[] bytes) {
        return new CaseReader.Body(() -> new ByteArrayInputStream(bytes), null);
    }
}
