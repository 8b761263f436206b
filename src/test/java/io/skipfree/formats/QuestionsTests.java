package io.skipfree.formats;

import static io.skipfree.formats.Requests.csv;
import static io.skipfree.formats.Requests.json;
import static io.skipfree.formats.Requests.onlyFault;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.model.Fault;
import io.skipfree.model.Limit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a request asks beside its model: constraints, vary and units. */
class QuestionsTests {
    private static final String MODEL = Requests.MODEL.replace("'cost':3", "'cost':3,'amounts':{'energy':2}");
    private static final String QUEUE = "'model':{'type':'queue','capacity':3,'arrivalRate':1,'holdingCost':2,"
            + "'serviceLevels':[{'name':'one','rate':3,'cost':10}]}";
    private static final String ASKED =
            "'constraints':[{'measure':'energy','atMost':0.5},{'atLeast':0.1,'measure':'energy'}],"
                    + "'vary':{'parameter':'/constraints/0/atMost','from':0.1,'to':0.5,'steps':5},"
                    + "'units':{'time':'hour','money':'€'},'baseline':{'default':'fast'}";

    @Test
    void theyAreReadFromJsonOrBesideATableAndComeBackFromADownload() {
        String table = CsvTests.CLEAN.replace("cost", "cost,energy").replace(",3\n", ",3,2\n");
        SolveRequest fromJson = json("{" + MODEL + "," + ASKED + "}");
        for (SolveRequest request : List.of(
                fromJson,
                csv(table, Map.of("request", ("{" + ASKED + "}").replace('\'', '"'))),
                Requests.downloaded(fromJson))) {
            assertThat(request.limits())
                    .containsExactly(new Limit("energy", true, 0.5), new Limit("energy", false, 0.1));
            assertThat(request.variation().parameter()).isEqualTo("/constraints/0/atMost");
            assertThat(request.variation().values()).containsExactly(0.1, 0.2, 0.3, 0.4, 0.5);
            assertThat(request.units()).isEqualTo(new Units("hour", "€"));
            assertThat(request.baseline()).containsExactly(0, 1);
            assertThat(Requests.describe(request))
                    .contains("busy fast 3.0 {idle=0.9} energy 2.0", "{idle=0.4} energy 0.0");
        }
    }

    @Test
    void whatAGeneratedClientLeavesUnsetIsNotGiven() {
        SolveRequest request =
                json("{'name':null,'constraints':[],'vary':{'values':[]},'units':{'time':'','money':null},"
                        + "'options':{'method':null,'initialPolicy':{'runs':[],'states':{}}},'criterion':{'horizon':null},"
                        + "'baseline':{'default':'slow','runs':[],'states':{},'rule':{}}," + MODEL + "}");
        assertThat(request.limits()).isEmpty();
        assertThat(request.variation()).isNull();
        assertThat(request.units()).isNull();
        assertThat(request.baseline()).containsExactly(0, 0);
        assertThat(json("{'vary':{'parameter':'/model/serviceLevels/0/rate','values':[],'from':4,'to':2,'steps':3},"
                                + QUEUE + "}")
                        .variation()
                        .values())
                .containsExactly(4, 3, 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'constraints':[{'measure':'enrgy','atMost':1}] | /constraints/0/measure | Did you mean 'energy'?
            'constraints':[{'measure':'energy'}] | /constraints/0 | one of 'atMost' and 'atLeast'
            'constraints':[{'measure':'energy','atMost':1,'atLeast':0}] | /constraints/0 | two constraints
            'constraints':[{'atMost':1}] | /constraints/0 | needs a 'measure'
            'constraints':[{'measure':'energy','atMost':'1%'}] | /constraints/0/atMost | a number without quotes
            'constraints':{'measure':'energy','atMost':1} | /constraints | must be an array
            'constraints':[{'measure':'energy','atMost':1}],'criterion':{'factor':0.9} | /constraints | average criterion
            'vary':{'parameter':'/criterion/factor','values':[0.5]} | /vary/parameter | does not point to a number
            'vary':{'parameter':'factor','values':[0.5]},'criterion':{'factor':0.9} | /vary/parameter | Did you mean '/criterion/factor'?
            'vary':{'parameter':'/model/states/0/actions/0/cost','values':[1]} | /vary/parameter | for a template
            'vary':{'values':[1]} | /vary | needs a 'parameter'
            'vary':{'parameter':'/a','values':[1],'from':1,'to':2} | /vary | either 'values', or
            'vary':{'parameter':'/a','from':1} | /vary | either 'values', or
            'vary':{'parameter':'/a','from':1,'to':2,'steps':201} | /vary/steps | from 2 to 200
            'vary':{'parameter':'/a','from':1,'to':2,'steps':0.5} | /vary/steps | counts the points
            'units':{'time':'a\\\\nb'} | /units/time | one line
            'units':{'currency':'EUR'} | /units/currency | 'time' and 'money'
            'cases':[] | /cases | POST /v1/batches
            """)
    void refuses(String fields, String pointer, String detail) {
        Fault fault = onlyFault(() -> json("{" + fields.replace("\\\\", "\\") + "," + MODEL + "}"));
        assertThat(fault.place().pointer()).isEqualTo(pointer);
        assertThat(fault.detail().replace('"', '\'')).contains(detail);
    }

    @Test
    void theirNumbersAreBounded() {
        String limit = "{'measure':'energy','atMost':1}";
        assertThat(json("{'constraints':[" + (limit + ",").repeat(8) + "]," + MODEL + "}")
                        .limits())
                .hasSize(8);
        assertThat(onlyFault(() -> json("{'constraints':[" + (limit + ",").repeat(99) + "]," + MODEL + "}"))
                        .detail())
                .contains("at most 8");
        String vary = "{'vary':{'parameter':'/model/capacity','values':[%s]}," + QUEUE + "}";
        assertThat(json(vary.formatted("1,".repeat(200))).variation().values()).hasSize(200);
        assertThat(onlyFault(() -> json(vary.formatted("1,".repeat(201)))).detail())
                .contains("at most 200");
    }

    @Test
    void theParameterBesideATableHoldsNoModelAndRepeatsNothing() {
        assertThat(onlyFault(() -> csv(CsvTests.CLEAN, Map.of("request", "{\"model\":{}}")))
                        .detail())
                .contains("Remove \"model\"");
        assertThat(onlyFault(() -> csv(CsvTests.CLEAN, Map.of("request", "{\"name\":")))
                        .detail())
                .startsWith("In the parameter \"request\": The JSON is cut off");
        assertThat(onlyFault(() -> json("{'name':'a'," + MODEL + "}", Map.of("request", "{\"name\":\"b\"}")))
                        .detail())
                .contains("one place");
    }
}
