package io.skipfree.templates;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarningTests {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            queue | capacity: 6, arrivalRate: 30, holdingCost: 5, serviceLevels: [{name: 1, rate: 12, cost: 18}, {name: 4, rate: 48, cost: 72}] | 60% of arriving jobs are turned away, and that costs nothing
            queue | capacity: 6, arrivalRate: 60, holdingCost: 1, lossCost: 9, serviceLevels: [{name: 1, rate: 2}] | 30 times as fast
            queue | capacity: 60, arrivalRate: 1, holdingCost: 1, abandonmentCost: 9, serviceLevels: [{name: 1, rate: 2}] | has no effect
            queue | capacity: 60, arrivalRate: 2, holdingCost: 1, abandonmentRate: 1, serviceLevels: [{name: 1, rate: 2}] | give up, and that costs nothing
            multiclass-queue | capacity: 2, classes: [{name: 'a', arrivalRate: 1, holdingCost: 1}], serviceLevels: [{name: 1, rates: [1]}] | 33% of the jobs of class "a"
            server-pool | capacity: 9, arrivalRate: 1, serviceRate: 1, maxServers: 3, startupTime: 1, serverCost: 20, holdingCost: 1 | 100% of arriving jobs
            server-pool | capacity: 60, arrivalRate: 2.5, serviceRate: 1, maxServers: 3, startupTime: 1, serverCost: 1, holdingCost: 1, lossCost: 99 | "maxServers"
            inventory | capacity: 80, demandRate: 12, setupCost: 30, unitCost: 9, holdingCost: 0.2, lostSaleCost: 7 | not the margin
            inventory | capacity: 30, demandRate: 12, setupCost: 30, unitCost: 9, holdingCost: 0.2, lostSaleCost: 16 | more room would cost less
            inventory | capacity: 100, demandRate: 50, setupCost: 200, holdingCost: 2, lostSaleCost: 99 |
            inventory | capacity: 99, demandRate: 1, leadTime: 1, setupCost: 200, holdingCost: 1, backlogCost: 2 | raise "backlog"
            inventory | capacity: 99, demandRate: 9, leadTime: 1, setupCost: 1, holdingCost: 1, backlogCost: 9, lostSaleCost: 5 | "lostSaleCost" has no effect
            periodic-inventory | demand: {history: [1, 3]}, shortage: 'backlog', holdingCost: 1, shortageCost: 9 | only 2 periods
            periodic-inventory | demand: {mean: 5}, shortage: 'lost', leadTime: 2, holdingCost: 1, shortageCost: 7, unitCost: 9 | not the margin
            periodic-inventory | demand: {mean: 5}, shortage: 'backlog', holdingCost: 1, shortageCost: 9, capacity: 6 | "capacity"
            periodic-inventory | demand: {mean: 5}, shortage: 'lost', holdingCost: 1, shortageCost: 9, maxOrder: 3 | "maxOrder"
            periodic-inventory | demand: {mean: 5}, shortage: 'backlog', holdingCost: 9, shortageCost: 0.1 | met from the shelf
            maintenance | failedCondition: 3, wearRate: 1, runningCost: 5, downtimeCost: 9, replacement: {cost: 1, duration: 30} | runs only 9.1%
            maintenance | failedCondition: 3, wearRate: 1, runningCost: 5, downtimeCost: 1, replacement: {cost: 99, duration: 0.1} | counts as a saving
            maintenance | failedCondition: 3, wearRate: 1, runningCost: 1, downtimeCost: 9, failureCost: 99, replacement: {cost: 1, duration: 0.1} | "suddenFailureRate"
            age-replacement | lifetime: {shape: 3, scale: 9}, plannedCost: 5, failureCost: 2 | the whole cost
            age-replacement | lifetime: {failures: [1, 2, 3, 5, 8, 9, 12, 15, 22, 30, 41]}, plannedCost: 5, failureCost: 6 | whether parts wear out
            """)
    void namesTheLikelyInput(String type, String members, String words) {
        Case given = Case.of(type, members);
        List<String> warnings = given.review(given.solve()).warnings();
        if (words == null) {
            assertThat(warnings).isEmpty();
        } else {
            assertThat(warnings).singleElement().asString().contains(words);
        }
    }
}
