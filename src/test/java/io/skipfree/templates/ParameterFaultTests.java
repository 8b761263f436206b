package io.skipfree.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.skipfree.model.Fault;
import io.skipfree.model.Limit;
import io.skipfree.model.RefusedException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParameterFaultTests {
    private static final Map<String, String> VALID = Map.of(
            "queue",
            "capacity: 3, arrivalRate: 1, holdingCost: 1, serviceLevels: [{name: 'on', rate: 2}]",
            "multiclass-queue",
            "capacity: 3, classes: [{name: 'a', arrivalRate: 1, holdingCost: 1}], serviceLevels: [{name: 'on', rates: [2]}]",
            "inventory",
            "capacity: 9, demandRate: 1, setupCost: 1, holdingCost: 1, lostSaleCost: 9",
            "periodic-inventory",
            "demand: {mean: 2}, shortage: 'backlog', holdingCost: 1, shortageCost: 9",
            "server-pool",
            "capacity: 3, arrivalRate: 1, serviceRate: 1, maxServers: 2, startupTime: 1, serverCost: 1, holdingCost: 1",
            "age-replacement",
            "lifetime: {shape: 2, scale: 9}, plannedCost: 1, failureCost: 5",
            "maintenance",
            "failedCondition: 3, wearRate: 1, runningCost: 1, downtimeCost: 9, replacement: {cost: 1, duration: 1}");

    private static Template changed(String type, String changes) {
        Map<String, Object> parameters = Case.members(VALID.get(type));
        parameters.putAll(Case.members(changes));
        return Templates.parse(type, parameters).fitted(new Purpose(Case.AVERAGE));
    }

    private static RefusedException refusal(Runnable attempt) {
        return catchThrowableOfType(RefusedException.class, attempt::run);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            queue | capacity: 2.5 | capacity | is 2.5. It must be a whole number
            queue | capacity: '3' | capacity | is the text "3"
            queue | capacity: null | capacity | is missing
            queue | holdingCost: 1e999 | holdingCost | not a finite number
            queue | arrivalRate: null | arrivalRate | is missing
            queue | arrivalRate: null, arrival_rate: 1 | arrival_rate | Did you mean "arrivalRate"?
            queue | 'a/b~': 1 | a~1b~0 | The parameters here are capacity,
            queue | serviceLevels: [] | serviceLevels | is an empty list
            queue | serviceLevels: [null] | serviceLevels/0 | It must be an object with name, rate
            queue | serviceLevels: [{name: 'a', rates: 1}] | serviceLevels/0/rates | Did you mean "rate"?
            queue | serviceLevels: [{name: ' ', rate: 1}] | serviceLevels/0/name | not all blank
            queue | serviceLevels: [{name: 'a', rate: 0}] | serviceLevels | no job could ever leave
            queue | serviceLevels: [{name: 1, rate: 1}, {name: '1', rate: 2}] | serviceLevels/1/name | repeats "1"
            queue | priceLevels: [{name: 'a', price: 1, arrivalRate: 1}] | arrivalRate | Remove one
            queue | arrivalRate: null, priceLevels: [{name: 'a/b', price: 1, arrivalRate: 1}] | priceLevels/0/name | joins
            queue | batchSizes: [{size: 2, probability: 0.9}] | batchSizes | sum to 0.9
            queue | batchSizes: [{size: 2, probability: 0.5}, {size: 2, probability: 0.5}] | batchSizes/1/size | repeats 2
            multiclass-queue | capacity: 1001 | capacity | The "queue" template
            multiclass-queue | serviceLevels: [{name: 'a', rates: [1, 2]}] | serviceLevels/0/rates | one rate for each class
            multiclass-queue | serviceLevels: [{name: 'a', rates: [0]}] | serviceLevels | for class "a"
            multiclass-queue | classes: [{name: 'a,b', arrivalRate: 1, holdingCost: 1}] | classes/0/name | no comma
            multiclass-queue | classes: [{name: 'empty', arrivalRate: 1, holdingCost: 1}] | classes/0/name | another name
            inventory | demandRate: 0 | demandRate | above 0
            inventory | backlog: 4 | backlogCost | is missing
            inventory | backlogCost: 4 | backlog | would do nothing
            inventory | keepRules: [{reorderPoint: -1, orderUpTo: 5}] | keepRules/0/reorderPoint | never falls below 0
            inventory | keepRules: [{reorderPoint: 5, orderUpTo: 5}] | keepRules/0/orderUpTo | above the reorder point
            inventory | keepRules: [{reorderPoint: 5, orderUpTo: 10}] | keepRules/0/orderUpTo | at most the capacity
            inventory | lostSaleCost: null | lostSaleCost | is missing
            inventory | leadTime: 2 | backlogCost | is missing
            periodic-inventory | demand: {mean: 0, standardDeviation: 2} | demand/standardDeviation | does not vary
            periodic-inventory | demand: {} | demand | exactly one of
            periodic-inventory | demand: {mean: 5, history: [1]} | demand | exactly one of
            periodic-inventory | demand: {history: [1, -2]} | demand/history/1 | a number, 0 or more
            periodic-inventory | demand: {probabilities: [0.5, 0.4]} | demand/probabilities | sum to 0.9
            periodic-inventory | shortage: 'backorder' | shortage | "backlog" or "lost"
            periodic-inventory | shortageCost: null | shortageCost | is missing
            periodic-inventory | shortageCost: 0 | shortageCost | never to order
            periodic-inventory | holdingCost: 0 | holdingCost | no stock would be too much
            periodic-inventory | maxOrder: 2 | maxOrder | grow without end
            periodic-inventory | maxOrder: 5, packSize: 6 | maxOrder | less than one pack
            server-pool | minServers: 3 | minServers | at most "maxServers"
            server-pool | startupTime: 0 | startupTime | above 0
            age-replacement | lifetime: {shape: 2} | lifetime | must have either
            age-replacement | lifetime: {survivors: [5]} | lifetime | must have either
            age-replacement | lifetime: {failures: [5, 5]} | lifetime/failures | all but equal
            maintenance | suddenFailureRate: [1, 1] | suddenFailureRate | a list of 3
            maintenance | wearRate: [1, 0, 1] | wearRate/1 | above 0
            maintenance | wearRate: [1, 1] | wearRate | a list of 3
            maintenance | runningCost: 'low' | runningCost | or a list of such numbers
            maintenance | replacement: {cost: 1, duration: 0} | replacement/duration | above 0
            maintenance | repairs: [{name: 'run', improvement: 1, cost: 1, duration: 1}] | repairs/0/name | another name
            """)
    void namesThePlaceAndTheCause(String type, String changes, String pointer, String cause) {
        List<Fault> faults = refusal(() -> changed(type, changes)).faults();
        assertThat(faults).hasSize(1);
        assertThat(faults.get(0).place().pointer()).isEqualTo("/model/" + pointer);
        assertThat(faults.get(0).detail()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            inventory | reorderPoint: 2, orderUpTo: 10 | orderUpTo | at most the capacity
            inventory | reorderPoint: 2 | orderUpTo | is missing
            periodic-inventory | reorderPoint: 2, orderUpTo: 2 | orderUpTo | above the reorder point
            maintenance | replaceAt: 4 | replaceAt | has failed at condition 3
            age-replacement | replaceAt: 0 | replaceAt | above 0
            server-pool | servers: 3 | servers | from 0 to 2
            """)
    void namesTheFaultInARule(String type, String rule, String field, String cause) {
        List<Fault> faults = refusal(
                        () -> changed(type, "").fitted(new Purpose(Case.AVERAGE, Case.members(rule), List.of())))
                .faults();
        assertThat(faults).extracting(fault -> fault.place().pointer()).containsExactly("/baseline/" + field);
        assertThat(faults.get(0).detail()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "queue, holdingCost, meanWait", "server-pool, holdingCost, delayProbability",
                "inventory, lostSaleCost, fillRate",
        "periodic-inventory, shortageCost, fillRate", "maintenance, downtimeCost, availability",
                "age-replacement, failureCost, failureRate"
    })
    void aLimitStandsInForItsPenalty(String type, String penalty, String measure) {
        Map<String, Object> parameters = Case.members(VALID.get(type));
        parameters.remove(penalty);
        assertThat(Templates.parse(type, parameters, List.of(new Limit(measure, true, 0.5)))
                        .measureInfos())
                .extracting(MeasureInfo::name)
                .contains(measure);
        assertThat(refusal(() -> Templates.parse(type, parameters, List.of(new Limit("costs.service", true, 1)))))
                .hasMessageContaining(penalty + "\" is missing");
    }

    @Test
    void acceptsASumAtTheStatedToleranceAndEmptyOptionalLists() {
        for (String share : List.of("0.495", "0.505")) {
            assertThat(changed(
                                    "queue",
                                    "priceLevels: [], batchSizes: [{size: 1, probability: 0.5}, {size: 2, probability: "
                                            + share + "}]")
                            .size()
                            .states())
                    .isEqualTo(4);
        }
    }

    @Test
    void reportsManyFaultsAtOnce() {
        RefusedException refused =
                refusal(() -> changed("queue", "losCost: 1, capacity: 0, serviceLevels: [{rate: -1}]"));
        assertThat(refused.faults())
                .extracting(fault -> fault.place().pointer())
                .containsExactly(
                        "/model/losCost",
                        "/model/capacity",
                        "/model/serviceLevels/0/name",
                        "/model/serviceLevels/0/rate");
    }

    @Test
    void suggestsATemplate() {
        assertThat(refusal(() -> Templates.parse("maintainance", Map.of())))
                .hasMessageContaining("Did you mean \"maintenance\"?");
    }

    @Test
    void worksOutHugeSizesWithoutBuilding() {
        String classes = IntStream.range(0, 10)
                .mapToObj(k -> "{name: 'c" + k + "', arrivalRate: 1, holdingCost: 1}")
                .collect(Collectors.joining(
                        ",", "serviceLevels: [{name: 'on', rates: [1,1,1,1,1,1,1,1,1,1]}], classes: [", "]"));
        Case.assertClose(
                changed("multiclass-queue", "capacity: 30, " + classes).size().states(), 1e31 / 9);
        assertThat(changed("multiclass-queue", "capacity: 1e15, " + classes)
                        .size()
                        .states())
                .isInfinite();
        for (Template huge : List.of(
                changed("multiclass-queue", "capacity: 30, " + classes),
                changed("queue", "capacity: 1e15"),
                changed("server-pool", "capacity: 1e15"),
                changed("inventory", "capacity: 1e15, backlog: 1e15, backlogCost: 1"),
                changed("maintenance", "failedCondition: 4294967297"))) {
            assertThat(refusal(() -> huge.build(Case.AVERAGE)).reason()).isEqualTo(RefusedException.Reason.TOO_LARGE);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            queue | holdingCostExponent: 1000
            multiclass-queue | classes: [{name: 'a', arrivalRate: 1, holdingCost: 1e308}]
            inventory | setupCost: 1e308, demandRate: 9, backlog: 5, backlogCost: 1e308
            maintenance | replacement: {cost: 0, duration: 1e-320}
            """)
    void refusesProductsThatOverflow(String type, String changes) {
        assertThat(refusal(() -> changed(type, changes).build(Case.AVERAGE)))
                .hasMessageContaining("too large for a double");
    }
}
