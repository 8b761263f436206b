package io.skipfree.formats;

import static io.skipfree.formats.Requests.json;
import static io.skipfree.formats.Requests.onlyFault;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.model.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyTests {
    private static final String MIXED = """
            'model':{'time':'continuous','states':[
            {'name':'x','actions':[{'name':'only','cost':0,'to':{'y':1}}]},
            {'name':'y','actions':[{'name':'a','cost':0,'to':{'x':1,'z':1}},{'name':'b','cost':0,'to':{}}]},
            {'name':'z','actions':[{'name':'c','cost':0,'to':{'y':1}},{'name':'a','cost':0,'to':{}}]}]}""";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'default':'b'} | bbbbbb
            {'states':{'2':'b'},'default':'a'} | aabaaa
            [{'from':0,'to':2,'action':'a'},{'from':'3','to':'5','action':'b'}] | aaabbb
            {'default':'a','runs':[{'from':4,'action':'b'}]} | aaaabb
            [{'from':2,'action':'b'},{'from':0,'action':'a'},{'from':5,'action':'a'}] | aabbba
            [{'action':'a'},{'from':2,'to':3,'action':'b'}] | aabbaa
            {'runs':[{'to':1,'action':'b'}],'states':{'0':'a'},'default':'a'} | abaaaa
            """)
    void everyFormOfPolicyGivesItsActions(String policy, String actions) {
        int[] expected = actions.chars().map(letter -> letter - 'a').toArray();
        assertThat(json("{'baseline':" + policy + "," + Requests.line(6) + "}").baseline())
                .isEqualTo(expected);
        assertThat(json("{" + Requests.line(6) + ",'options':{'initialPolicy':" + policy + "}}")
                        .initialPolicy())
                .isEqualTo(expected);
    }

    @Test
    void aStateWithOneActionNeedsNoEntry() {
        assertThat(json("{'baseline':{'default':'a'}," + MIXED + "}").baseline())
                .containsExactly(0, 0, 1);
        assertThat(json("{'baseline':[{'action':'a'}]," + MIXED + "}").baseline())
                .containsExactly(0, 0, 1);
        assertThat(json("{'baseline':{'states':{'y':'b','z':'c'}}," + MIXED + "}")
                        .baseline())
                .containsExactly(0, 1, 0);
    }

    @Test
    void anInitialPolicyMayLeaveStatesOut() {
        assertThat(json("{'options':{'initialPolicy':{'default':'b'}}," + MIXED + "}")
                        .initialPolicy())
                .containsExactly(0, 1, -1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {} | `` | no action for 2 states: 'y' and 'z'. Add a 'default'
            {'default':'b'} | `` | no action for state 'z'. The default, 'b', is not available there
            {'default':'onyl'} | /default | no state has an action 'onyl'. Did you mean 'only'?
            {'default':'a','states':{'Y':'a'}} | /states/Y | 'Y' is not a state. Did you mean 'y'?
            {'default':'a','states':{'z':'b'}} | /states/z | state 'z' has no action 'b'. It has 'c' and 'a'.
            {'default':'a','states':{'x':'a'}} | /states/x | state 'x' has no action 'a'
            {'states':{'y':'a','y':'b'}} | /states/y | given twice
            {'default':null,'states':{'y':null}} | /states/y | not null
            [{'from':'w','action':'a'}] | /0/from | 'w' is not a state
            {'runs':[{'from':'y','action':'b'}]} | /runs/0/action | state 'z' has no action 'b'
            [{'from':'z','to':'y','action':'a'}] | /0 | against the order
            [{'from':'y','to':'z','action':'a'},{'from':'z','action':'c'}] | /1 | two runs cover state 'z'
            [{'from':'y','action':'a'},{'from':'y','action':'b'}] | /1 | two runs cover state 'y'
            [{'from':'x','to':'z','action':'a'}] | /0/action | state 'x' has no action 'a'. It has 'only'.
            [{'to':'y','action':'a'},{'from':'z','action':'c'}] | /0/action | state 'x' has no action 'a'
            {'defualt':'a'} | /defualt | Did you mean 'default'?
            {'reorderPoint':3} | /reorderPoint | no field 'reorderPoint'
            [{'from':'y'}] | /0 | needs an 'action'
            'a' | `` | must be an object
            """)
    void refusesABaseline(String policy, String pointer, String detail) {
        Fault fault = onlyFault(() -> json("{'baseline':" + policy + "," + MIXED + "}"));
        assertThat(fault.place().pointer()).isEqualTo("/baseline" + pointer);
        assertThat(fault.detail().replace('"', '\'')).contains(detail);
    }
}
