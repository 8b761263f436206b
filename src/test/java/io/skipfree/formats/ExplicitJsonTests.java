package io.skipfree.formats;

import static io.skipfree.formats.Requests.describe;
import static io.skipfree.formats.Requests.json;
import static io.skipfree.formats.Requests.onlyFault;
import static io.skipfree.formats.Requests.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.Model;
import io.skipfree.model.RefusedException;
import io.skipfree.model.RootRule;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExplicitJsonTests {
    private static final String REQUEST = "{" + Requests.MODEL + "}";

    @Test
    void readsAModelWithItsDefaults() {
        SolveRequest request = json(REQUEST);
        assertThat(describe(request)).isEqualTo(Requests.DESCRIBED);
        assertThat(request.type()).isEqualTo("explicit");
        assertThat(request.criterion()).isEqualTo(new Criterion.Average());
        assertThat(request.rootRule()).isEqualTo(RootRule.AVERAGE_COST);
        assertThat(request.model().stateNames().find("busy")).isEqualTo(1);
        assertThat(request.warnings()).isEmpty();
    }

    @Test
    void fieldsComeInAnyOrder() {
        SolveRequest request = json("""
                {'baseline':{'default':'slow'},'model':{'root':'busy','states':[
                {'actions':[{'to':{'busy':0.3,'idle':0.7},'cost':0,'name':'wait'}],'name':'idle'},
                {'name':'busy','actions':[{'cost':2,'name':'slow','to':{'idle':0.4,'busy':0.6}},
                {'name':'fast','to':{'idle':0.9,'busy':0.1},'reward':null,'cost':3}]}],
                'time':'discrete','type':'explicit'},'name':'last','criterion':null}""");
        assertThat(describe(request)).isEqualTo(Requests.DESCRIBED);
        assertThat(request.model().referenceState()).isEqualTo(1);
        assertThat(request.baseline()).containsExactly(0, 0);
        assertThat(request.name()).isEqualTo("last");
    }

    @Test
    void numbersAreNamesAsWritten() {
        SolveRequest request = json("""
                {'model':{'time':'continuous','root':1.50,'states':[
                {'name':-3,'actions':[{'name':1e3,'reward':-1.5e-3,'to':{'1.50':12}}]},
                {'name':1.50,'actions':[{'name':0,'reward':7,'to':{}}]}]}}""");
        assertThat(describe(request)).isEqualTo("CONTINUOUS REWARD\n-3 1e3 -0.0015 {1.50=12.0}\n1.50 0 7.0 {}");
    }

    @Test
    void numbersAreReadToTheBit() {
        Random random = new Random(1);
        List<String> numbers = new ArrayList<>(
                List.of("0", "0.1", "999999999999999", "0.0000000000001", "4.9e-324", "9007199254740993"));
        for (int count = 0; count < 3000; count++) {
            long digits = random.nextLong() >> random.nextInt(64);
            numbers.add(BigDecimal.valueOf(digits, random.nextInt(20)).toString());
        }
        Model model = json(IntStream.range(0, numbers.size())
                        .mapToObj(at -> "{'name':" + at + ",'cost':" + numbers.get(at) + ",'to':{'s':1}}")
                        .collect(Collectors.joining(",", "{'model':{'states':[{'name':'s','actions':[", "]}]}}")))
                .model();
        for (int at = 0; at < numbers.size(); at++) {
            assertThat(model.amount(0, at)).as(numbers.get(at)).isEqualTo(Double.parseDouble(numbers.get(at)));
        }
    }

    @Test
    void readsManyDistinctKeys() {
        Model model = json("{" + Requests.line(70_000) + "}").model();
        assertThat(model.states()).isEqualTo(70_000);
        assertThat(IntStream.range(0, 70_000))
                .allMatch(state -> model.stateNames().find("" + state) == state);
        assertThat(model.stateNames().find("70000")).isEqualTo(-1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'cost':2 | 'cots':2 | /states/1/actions/0/cots | State 'busy', action 'slow': there is no field 'cots' here. Did you mean 'cost'?
            'cost':2 | 'cost':2,'colour':[{}] | /states/1/actions/0/colour | The fields are 'name', 'to', 'cost', 'reward', 'duration' and 'amounts'.
            'cost':2 | 'cost':2,'cost':2 | /states/1/actions/0/cost | action 'slow': 'cost' is given twice
            'cost':2 | 'cost':'2' | /states/1/actions/0/cost | must be a number without quotes, not the text '2'
            'cost':2 | 'cost':NaN | /states/1/actions/0/cost | must be a finite number, not NaN
            'cost':2 | 'cost':-1e999 | /states/1/actions/0/cost | To forbid an action, give it a cost of Infinity
            'cost':2 | 'cost':null | /states/1/actions/0 | has no 'cost' or 'reward'
            'cost':2 | 'cost':2,'reward':1 | /states/1/actions/0/reward | has both
            'cost':2 | 'reward':2 | /states/1/actions/0/reward | first action has a 'cost'
            'idle':0.4 | 'idle':0.2,'idle':0.2 | /states/1/actions/0/to/idle | the move to 'idle' is given twice
            'idle':0.4 | 'idle':0.2,'\\u0069dle':0.2 | /states/1/actions/0/to/idle | the move to 'idle' is given twice
            'idle':0.4 | 'idel':0.4 | /states/1/actions/0/to/idel | action 'slow': it moves to 'idel', which is not a state. Did you mean 'idle'?
            'idle':0.4 | 'ｉdle':0.4 | /states/1/actions/0/to/ｉdle | Did you mean 'idle'? It has another Unicode form
            'idle':0.4 | 'a/b~':0.4 | /states/1/actions/0/to/a~1b~0 | 'a/b~', which is not a state.
            'idle':0.4 | 'idle':[0.4,1] | /states/1/actions/0/to/idle | the move to 'idle' must be a number, not an array
            'idle':0.4 | 'idle':0.3 | /states/1/actions/0/to | probabilities sum to 0.9
            'idle':0.4 | 'idle':-0.4 | /states/1/actions/0/to/idle | is -0.4
            {'idle':0.4,'busy':0.6} | [0.4,0.6] | /states/1/actions/0/to | 'to' must be an object
            ,'to':{'idle':0.4,'busy':0.6} | `` | /states/1/actions/0 | 'to' is missing
            'name':'slow', | `` | /states/1/actions/0 | State 'busy', action #1: 'name' is missing
            'slow' | '' | /states/1/actions/0/name | 'name' is empty
            'slow' | '\\ud800x' | /states/1/actions/0/name | surrogate
            'slow' | 'a\\u0000' | /states/1/actions/0/name | NUL
            'slow' | 'fast' | /states/1/actions/1/to | two actions of this name
            }]}] | }]},{'name':'idle','actions':[{'name':'a','cost':0,'to':{'idle':1}}]}] | /states/2/name | State 'idle': it is listed twice, first at /model/states/0
            }]}] | }]},{'name':'x','action':[]}] | /states/2/action | State 'x': there is no field 'action' here. Did you mean 'actions'?
            }]}] | }]},{'name':'x','actions':[]}] | /states/2 | State 'x' has no actions
            }]}] | }]},7] | /states/2 | State #3: a state must be an object
            {'states' | {'root':'Idle','states' | /root | The root 'Idle' is not a state. Did you mean 'idle'?
            {'states' | {'time':'continous','states' | /time | Did you mean 'continuous'?
            {'states' | {'tmie':'continuous','states' | /tmie | Did you mean 'time'?
            {'states' | {'type':'explict','states' | /type | Did you mean 'explicit'?
            {'states' | {'time':null,'time':null,'states' | /time | given twice
            """)
    void oneSlipGivesOneFault(String right, String wrong, String pointer, String detail) {
        assertThat(REQUEST).containsOnlyOnce(right);
        Fault fault = onlyFault(() -> json(REQUEST.replace(right, wrong)));
        assertThat(fault.place().pointer()).isEqualTo("/model" + pointer);
        assertThat(fault.detail().replace('"', '\'')).contains(detail);
    }

    @Test
    void faultsUseNamesThatComeAfterThem() {
        RefusedException refusal = refusal(
                () -> json(
                        "{'model':{'states':[{'x':1,'actions':[{'cost':true,'to':{'gone':1},'name':'go'}],'y':1,'name':'here'}]}}"));
        assertThat(refusal.reason()).isEqualTo(RefusedException.Reason.INVALID);
        assertThat(refusal.faults().stream()
                        .map(fault -> fault.detail().substring(0, fault.detail().indexOf(':'))))
                .containsExactly(
                        "State \"here\"",
                        "State \"here\", action \"go\"",
                        "State \"here\"",
                        "State \"here\", action \"go\"");
    }

    @Test
    void faultsOfEveryPartComeTogether() {
        String request = REQUEST.replace("'idle':0.4", "'idle':0.1")
                .replace("'cost':3", "'cost':'3'")
                .replace("'busy':0.3", "'bus':0.3")
                .replace("{'model'", "{'criterion':{'factor':2},'nmae':1,'model'");
        assertThat(refusal(() -> json(request)).faults().stream()
                        .map(fault -> fault.place().pointer()))
                .containsExactlyInAnyOrder(
                        "/nmae",
                        "/criterion/factor",
                        "/model/states/0/actions/0/to/bus",
                        "/model/states/1/actions/0/to",
                        "/model/states/1/actions/1/cost");
    }

    @Test
    void stopsAtFiftyFaults() {
        assertThat(refusal(() -> json("{" + Requests.line(100).replace("cost", "price") + "}"))
                        .faults())
                .hasSize(50);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {} | has no 'model'
            {'model':null} | has no 'model'
            {'modle':{}} | Did you mean 'model'?
            [] | must be an object
            {'model':3} | 'model' must be an object, not 3
            {'model':{'states':[]}} | has no states
            {'model':{'states':{}}} | must be an array
            {'model':{'capacity':3}} | neither 'states' nor a 'type'
            {'model':{'type':'explicit'}} | needs 'states'
            """)
    void saysWhatIsMissing(String request, String detail) {
        assertThat(onlyFault(() -> json(request)).detail().replace('"', '\'')).contains(detail);
    }

    @Test
    void everyCutIsUnreadable() {
        for (int length = 1; length < REQUEST.length(); length++) {
            String cut = REQUEST.substring(0, length);
            RefusedException refusal = refusal(() -> json(cut));
            assertThat(refusal.reason()).as(cut).isEqualTo(RefusedException.Reason.UNREADABLE);
            assertThat(refusal.getMessage()).as(cut).contains("cut off at line 1");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "}", "x", "\n1"})
    void nothingMayFollowTheRequest(String rest) {
        RefusedException refusal = refusal(() -> json(REQUEST + rest));
        assertThat(refusal.reason()).isEqualTo(RefusedException.Reason.UNREADABLE);
        assertThat(refusal.getMessage()).contains("more text follows");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'name':} | value is missing
            'name':6,5,'a':1} | 6,5 has a decimal comma, but JSON needs a point. Write 6.5.
            'name':0,125} | Write 0.125.
            'name':1,500,'a':1} | 1,500 has a thousands separator, which JSON lacks. Write 1500, or 1.500 if
            'name':1 500} | Write 1500.
            'name':1.500.000} | Write 1500000.
            'name':1,500.25} | Write 1500.25.
            'vary':{'values':[500,1,000]}} | 1,000 has a thousands
            'name':+1} | plus sign
            'name':'a'] | close marker
            “name”:1} | straight double quotes
            name:1} | straight double quotes
            """)
    void syntaxErrorsGiveTheLineAndNoAdviceToProgrammers(String line, String cause) {
        Fault fault = onlyFault(() -> json("{\n" + line));
        assertThat(fault.place().line()).isEqualTo(2);
        assertThat(fault.detail()).contains("line 2", cause).doesNotContain("Feature", "REDACTED");
    }

    @Test
    void damagedRequestsAreReadOrRefusedAndNeverCrash() {
        List<String> requests = List.of(
                "{'baseline':{'default':'slow','states':{'busy':'fast'},'runs':[{'from':'idle','action':'slow'}]},"
                        + "'options':{'rootRule':'first-return','timeLimitSeconds':5},'criterion':{'factor':0.5},"
                        + Requests.MODEL + "}",
                "{'model':{'type':'matrices','root':0,'P':[[[0.5,0.5],[1,0]]],'R':[[1],[2]]}}");
        List<String> values = List.of(
                "null",
                "[]",
                "{}",
                "[[]]",
                "[1]",
                "0",
                "-1",
                "'idle'",
                "'name'",
                "'to'",
                "'states'",
                "''",
                "true",
                "1e999");
        Pattern token = Pattern.compile("'\\w*'|[\\d.]+|\\[[^\\[\\]]*]|\\{[^{}]*}");
        int refused = 0;
        for (String request : requests) {
            Matcher place = token.matcher(request);
            for (int from = 0; place.find(from); from = place.start() + 1) {
                for (String value : values) {
                    try {
                        json(request.substring(0, place.start()) + value + request.substring(place.end()));
                    } catch (RefusedException expected) {
                        refused++;
                    }
                }
            }
        }
        assertThat(refused).isGreaterThan(1000);
    }
}
