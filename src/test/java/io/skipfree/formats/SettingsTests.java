package io.skipfree.formats;

import static io.skipfree.formats.Requests.csv;
import static io.skipfree.formats.Requests.json;
import static io.skipfree.formats.Requests.onlyFault;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.RootRule;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTests {
    private static String with(String fields, boolean continuous) {
        return "{" + fields + "," + (continuous ? Requests.line(2) : Requests.MODEL) + "}";
    }

    @Test
    void readsCriteriaAndOptions() {
        SolveRequest request = json(with(
                "'criterion':{'factor':0.95,'type':'discounted'},'options':{'timeLimitSeconds':1.5,'rootRule':'optimality-equation'}",
                false));
        assertThat(request.criterion()).isEqualTo(new Criterion.DiscountFactor(0.95));
        assertThat(request.timeLimitSeconds()).isEqualTo(1.5);
        assertThat(request.rootRule()).isEqualTo(RootRule.OPTIMALITY_EQUATION);
        assertThat(json(with("'options':{'rootRule':'first-return'}", false)).rootRule())
                .isEqualTo(RootRule.FIRST_RETURN);
        assertThat(json(with("'criterion':{'factor':0}", false)).criterion())
                .isEqualTo(new Criterion.DiscountFactor(0));
        assertThat(json(with("'criterion':{'factor':0.999999999}", false)).criterion())
                .isEqualTo(new Criterion.DiscountFactor(Criterion.MAX_FACTOR));
        assertThat(json(with("'criterion':{'rate':0.05}", true)).criterion())
                .isEqualTo(new Criterion.DiscountRate(0.05));
        assertThat(json(with("'criterion':{'type':'discounted','factor':1,'horizon':3}", false))
                        .criterion())
                .isEqualTo(new Criterion.Finite(3, 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'criterion':{'factor':1} | false | /criterion/factor | from 0 to 0.999999999
            'criterion':{'factor':0.99999999999} | false | /criterion/factor | is 0.99999999999,
            'criterion':{'factor':-0.1} | false | /criterion/factor | is -0.1
            'criterion':{'factor':0.5} | true | /criterion/factor | -ln(factor), here 0.6931471806
            'criterion':{'rate':0.25} | false | /criterion/rate | 1 / (1 + rate), here 0.8
            'criterion':{'rate':0} | true | /criterion/rate | above 0
            'criterion':{'rate':1,'factor':0.5} | true | /criterion | Give only a 'rate'
            'criterion':{'type':'discounted'} | false | /criterion | needs a 'factor'
            'criterion':{'type':'discounted','factr':0.9} | false | /criterion/factr | Did you mean 'factor'?
            'criterion':{'type':'average','factor':0.9} | false | /criterion/factor | takes no 'factor'
            'criterion':{'type':'discount'} | false | /criterion/type | Did you mean 'discounted'?
            'criterion':'average' | false | /criterion | must be an object
            'options':{'timeLimitSeconds':0} | false | /options/timeLimitSeconds | above 0
            'options':{'timeLimitSeconds':3601} | false | /options/timeLimitSeconds | 3600 (skipfree.limits.solve-time)
            'options':{'rootRule':'best'} | false | /options/rootRule | 'first-return', 'optimality-equation' and 'average-cost'
            'criterion':{'factor':1} | false | /criterion/factor | the criterion 'total'
            'criterion':{'type':'total','factor':0.9} | false | /criterion/factor | takes no 'factor'
            'criterion':{'type':'finite'} | false | /criterion | needs a 'horizon'
            'criterion':{'type':'average','horizon':3} | false | /criterion/horizon | takes no 'horizon'
            'criterion':{'horizon':2.5} | false | /criterion/horizon | whole number from 1
            'criterion':{'horizon':0} | false | /criterion/horizon | whole number from 1
            'criterion':{'horizon':3,'factor':1.1} | false | /criterion/factor | from 0 to 1.
            'criterion':{'horizon':3,'rate':0.1} | false | /criterion/rate | discrete time
            'criterion':{'horizon':3} | true | /criterion | discrete time
            'options':{'method':'skipfree'} | false | /options/method | Did you mean 'skip-free'?
            'options':{'method':'skip-free'},'criterion':{'type':'total'} | false | /options/method | average and discounted
            'name':'a','name':'b' | false | /name | given twice
            """)
    void refuses(String fields, boolean continuous, String pointer, String detail) {
        Fault fault = onlyFault(() -> json(with(fields, continuous)));
        assertThat(fault.place().pointer()).isEqualTo(pointer);
        assertThat(fault.detail().replace('"', '\'')).contains(detail);
    }

    @Test
    void theQueryAppliesToJsonAndToTables() {
        Map<String, String> query = Map.of(
                "criterion", "discounted", "factor", "0.9", "root", "busy", "name", "n", "timeLimitSeconds", "7");
        for (SolveRequest request : List.of(json("{" + Requests.MODEL + "}", query), csv(CsvTests.CLEAN, query))) {
            assertThat(request.criterion()).isEqualTo(new Criterion.DiscountFactor(0.9));
            assertThat(request.model().root()).isEqualTo(1);
            assertThat(request.name()).isEqualTo("n");
            assertThat(request.timeLimitSeconds()).isEqualTo(7);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "factor,0.9,/criterion",
        "name,b,/name",
        "root,idle,/model/root",
        "timeLimitSeconds,2,/options/timeLimitSeconds"
    })
    void aSettingInBothPlacesIsAFault(String key, String value, String pointer) {
        String request = "{'name':'a','criterion':{},'options':{'timeLimitSeconds':1},'model':{'root':'busy','states':"
                + Requests.STATES + "}}";
        Fault fault = onlyFault(() -> json(request, Map.of(key, value)));
        assertThat(fault.place().pointer()).isEqualTo(pointer);
        assertThat(fault.detail()).contains(key, "one place");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            facter | 0.9 | Did you mean "factor"?
            factor | 0,9 | must be a number
            factor | 0.9d | must be a number
            factor | '' | is empty
            rate | 0.1 | discrete time
            root | nowhere | not a state
            """)
    void refusesQueryParameters(String key, String value, String detail) {
        assertThat(onlyFault(() -> csv(CsvTests.CLEAN, Map.of(key, value))).detail())
                .contains(detail);
    }
}
