package io.skipfree.formats;

import static io.skipfree.formats.Requests.csv;
import static io.skipfree.formats.Requests.describe;
import static io.skipfree.formats.Requests.json;
import static io.skipfree.formats.Requests.onlyFault;
import static io.skipfree.formats.Requests.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.Method;
import io.skipfree.model.RefusedException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that are not skip-free, and the numbers that actions and states may carry, in every form. */
class AnyModelTests {
    /** Each of three states can reach both others at once, so no tree fits. */
    private static final String TABLE = """
            state,action,next,probability,reward,duration,amounts.energy
            0,0,1,0.5,1,2.5,7
            0,0,2,0.5,,,
            1,0,0,0.5,2,1,0
            1,0,2,0.5,2,1,0
            2,0,0,0.5,3,0.25,-1
            2,0,1,0.5,3,0.25,-1
            """;

    private static final String EXPLICIT = """
            {'model':{'states':[
            {'name':0,'actions':[{'duration':2.5,'amounts':{'energy':7},'name':0,'reward':1,'to':{'1':0.5,'2':0.5}}]},
            {'name':1,'actions':[{'name':0,'reward':2,'to':{'0':0.5,'2':0.5},'duration':null,'amounts':{}}]},
            {'name':2,'actions':[{'name':0,'reward':3,'to':{'0':0.5,'1':0.5},'duration':0.25,'amounts':{'energy':-1}}]}]}}""";
    private static final String MATRICES = """
            {'model':{'type':'matrices','P':[[[0,0.5,0.5],[0.5,0,0.5],[0.5,0.5,0]]],'R':[1,2,3],
            'duration':[[2.5],[1],[0.25]],'amounts':{'energy':[7,0,-1]},'terminal':[]}}""";
    private static final String DESCRIBED = """
            DISCRETE REWARD
            0 0 1.0 {1=0.5, 2=0.5} lasts 2.5 energy 7.0
            1 0 2.0 {0=0.5, 2=0.5} energy 0.0
            2 0 3.0 {0=0.5, 1=0.5} lasts 0.25 energy -1.0""";

    private static List<SolveRequest> everyForm(Map<String, String> query) {
        return List.of(csv(TABLE, query), json(EXPLICIT, query), json(MATRICES, query));
    }

    @Test
    void everyFormGivesTheSameModelAndComesBackFromADownload() {
        for (SolveRequest request :
                everyForm(Map.of("referenceState", "2", "method", "general", "criterion", "total"))) {
            for (SolveRequest each : List.of(request, Requests.downloaded(request))) {
                assertThat(describe(each)).isEqualTo(DESCRIBED);
                assertThat(each.model().isSkipFree()).isFalse();
                assertThat(each.model().referenceState()).isEqualTo(2);
                assertThat(each.method()).isEqualTo(Method.GENERAL);
                assertThat(each.criterion()).isEqualTo(new Criterion.Total());
                assertThat(each.warnings()).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"root,0", "method,skip-free"})
    void aClaimOfATreeIsStillRefused(String key, String value) {
        Map<String, String> query = Map.of(key, value);
        for (Runnable reading :
                List.<Runnable>of(() -> csv(TABLE, query), () -> json(EXPLICIT, query), () -> json(MATRICES, query))) {
            assertThat(refusal(reading).reason()).isEqualTo(RefusedException.Reason.NOT_SKIP_FREE);
        }
    }

    @Test
    void terminalAmountsCountWithAHorizonAndAreNamedWithoutOne() {
        String table = "state,action,next,p,reward,terminal\n0,0,1,1,1,\n1,0,0,0.5,2,-4\n1,0,1,0.5,2,\n";
        String explicit = "{'model':{'states':[{'name':0,'actions':[{'name':0,'reward':1,'to':{'1':1}}]},"
                + "{'actions':[{'name':0,'reward':2,'to':{'0':0.5,'1':0.5}}],'terminal':-4,'name':1}]}}";
        String matrices = "{'model':{'type':'matrices','P':[[[0,1],[0.5,0.5]]],'R':[1,2],'terminal':[0,-4]}}";
        Map<String, String> query = Map.of("horizon", "12", "factor", "0.5");
        for (SolveRequest request : List.of(csv(table, query), json(explicit, query), json(matrices, query))) {
            for (SolveRequest each : List.of(request, Requests.downloaded(request))) {
                assertThat(each.criterion()).isEqualTo(new Criterion.Finite(12, 0.5));
                assertThat(List.of(each.model().terminal(0) + 0.0, each.model().terminal(1)))
                        .containsExactly(0.0, -4.0);
                assertThat(each.warnings()).isEmpty();
            }
        }
        for (SolveRequest request : List.of(csv(table), json(explicit), json(matrices))) {
            assertThat(request.warnings()).singleElement().asString().contains("terminal", "horizon");
        }
        assertThat(onlyFault(() -> csv(table.replace("2,\n", "2,5\n"), query)).detail())
                .contains("Line 4, column 6", "5 here but -4 on line 3");
        assertThat(onlyFault(() -> csv(table.replace("terminal", "terminal cost"), query))
                        .detail())
                .contains("must count like the reward");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Infinity", "inf", "Inf", "INF", "∞", "1.#INF", "1e999", "9.99999999999999E+307"})
    void anInfiniteAmountForbidsAnAction(String infinity) {
        String token = infinity.matches("Infinity|\\d[.\\d]*[eE].*") ? "%s" + infinity : "'%s" + infinity + "'";
        String table = CsvTests.CLEAN + "busy,never,idle,0.2," + infinity + "\nidle,nor this,,," + infinity;
        String explicit = "{"
                + Requests.MODEL.replace(
                        "{'name':'fast'", "{'name':'never','cost':" + token.formatted("") + "},{'name':'fast'")
                + "}";
        for (SolveRequest request : List.of(csv(table), json(explicit))) {
            assertThat(describe(request)).isEqualTo(Requests.DESCRIBED);
            assertThat(request.warnings()).singleElement().asString().contains("not available");
        }
        assertThat(describe(
                        json("{'model':{'type':'matrices','P':[[[1]],[[1]]],'R':[[" + token.formatted("-") + ",3]]}}")))
                .isEqualTo("DISCRETE REWARD\n0 1 3.0 {}");
        assertThat(describe(csv("s,a,to,p,reward\nx,no,x,1,-" + infinity + "\nx,yes,x,1,3")))
                .isEqualTo("DISCRETE REWARD\nx yes 3.0 {}");
    }

    @Test
    void aRowOfZerosForbidsAnAction() {
        SolveRequest request = json("{'model':{'type':'matrices','P':[[[0,0],[1,0]],[[0,1],[0,0]]],'R':[[9,1],[2,9]],"
                + "'duration':[[0,1],[1,0]],'order':'action-state-next'}}");
        assertThat(describe(request)).isEqualTo("DISCRETE REWARD\n0 1 1.0 {1=1.0}\n1 0 2.0 {0=1.0}");
        assertThat(request.warnings()).singleElement().asString().contains("not available", "1 other action");
        assertThat(describe(csv(CsvTests.CLEAN + "idle,no,idle,0,0\nidle,no,busy,0,0")))
                .isEqualTo(Requests.DESCRIBED);
    }

    @Test
    void anInfiniteRewardOfAMoveCountsOnlyIfTheMoveCanHappen() {
        assertThat(describe(json("{'model':{'type':'matrices','P':[[[1,0],[1,0]],[[0,1],[1,0]]],"
                        + "'R':[[[1,-Infinity],[2,0]],[[0,-Infinity],[3,0]]]}}")))
                .isEqualTo("DISCRETE REWARD\n0 0 1.0 {}\n1 0 2.0 {0=1.0}\n1 1 3.0 {0=1.0}");
        assertThat(describe(csv("s,a,to,p,cost\nx,a,x,1,4\nx,a,y,0,inf\ny,a,x,1,0\ny,b,x,0.5,1\ny,b,y,0.5,inf")))
                .isEqualTo("DISCRETE COST\nx a 4.0 {}\ny a 0.0 {x=1.0}");
    }

    @Test
    void durationsByTransitionAreAveragedUnlessDiscounted() {
        String table = "s,a,to,p,cost,Sojourn time (h)\nx,a,x,0.25,1,8\nx,a,y,0.75,1,4\ny,a,x,1,0,1";
        assertThat(csv(table).model().duration(0, 0)).isEqualTo(5);
        assertThat(onlyFault(() -> csv(table, Map.of("factor", "0.9"))).detail())
                .contains("discount wrongly");
        assertThat(csv("s,a,to,rate,cost,sojourn\nx,a,y,2,1,0.5\ny,a,x,4,0,0.25")
                        .warnings())
                .singleElement()
                .asString()
                .contains("left out", "\"sojourn\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'duration':2.5 | 'duration':0 | /model/states/0/actions/0/duration | must be above 0
            'duration':2.5 | 'duration':Infinity | /model/states/0/actions/0/duration | a finite number
            'energy':7 | 'energy':7,'energy':1 | /model/states/0/actions/0/amounts/energy | given twice
            'energy':7 | 'energy':'Inf' | /model/states/0/actions/0/amounts/energy | must be a number
            'reward':1 | 'reward':Infinity | /model/states/0/actions/0/reward | a reward of -Infinity
            'reward':1 | 'reward':-Infinity | /model/states/0 | no action that is available
            {'states' | {'time':'continuous','states' | /model/states/0/actions/0/duration | for discrete time
            {'states' | {'referenceState':'3','states' | /model/referenceState | The reference state '3' is not a state
            {'model' | {'criterion':{'horizon':3},'model' | /criterion/horizon | its duration is 2.5
            """)
    void refusesInJson(String right, String wrong, String pointer, String detail) {
        Fault fault = onlyFault(() -> json(EXPLICIT.replace(right, wrong)));
        assertThat(fault.place().pointer()).isEqualTo(pointer);
        assertThat(fault.detail().replace('"', '\'')).contains(detail);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1,2.5,7 | 1,0,7 | Line 2, column 6: State "0", action "0": the duration is 0
            1,2.5,7 | 1,2.5,inf | the amount "energy" is "inf", which is not a finite number
            probability | rate | The column "duration": a duration is for discrete time
            amounts.energy | amounts.energy,amount: energy | names an amount that another has
            duration | duration,sojourn | could each be the "duration" column
            """)
    void refusesInATable(String right, String wrong, String detail) {
        assertThat(onlyFault(() -> csv(TABLE.replace(right, wrong))).detail()).contains(detail);
    }

    @Test
    void aColumnThatMayBeADurationIsNamedWithTheWayToCountIt() {
        SolveRequest request = csv(TABLE.replace("duration", "repair time"));
        assertThat(request.warnings()).singleElement().asString().contains("\"repair time\"", "call it \"duration\"");
        assertThat(request.table().columns().stream().map(TableReading.Column::readAs))
                .containsExactly("state", "action", "next", "probability", "reward", "ignored", "amount");
    }
}
