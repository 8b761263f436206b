package io.skipfree.templates.maintenance;

import static io.skipfree.templates.schema.Parameter.optional;
import static io.skipfree.templates.schema.Parameter.required;

import io.skipfree.model.Words;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Conditions seen at inspections, as the steps from each unit's record to its next. */
final class WearRecords {
    /** A fit takes time as the cube of this, for each length of step and each round. */
    private static final int MOST_CONDITIONS = 30;

    private static final Parameter<String> UNIT = required("unit", Kinds.NAME, "The machine that was inspected.");
    private static final Parameter<Double> TIME =
            required("time", Kinds.between(-1e15, 1e15), "When, in the model's unit of time.");
    private static final Parameter<Long> CONDITION = required("condition", Kinds.wholeFrom(0), "What was seen.");
    static final Parameter<List<Arguments>> PARAMETER = optional(
                    "records",
                    Kinds.seriesOf(new ObjectKind(UNIT, TIME, CONDITION)),
                    "Conditions seen at inspections, in any order, to which the rates of wear are fitted. A step that improves is work, and is left out.")
            .titled("Records of inspections");

    /** By the length of a step, and by the conditions before and after it, how often it was seen. */
    final NavigableMap<Double, int[][]> steps = new TreeMap<>();

    final int units;
    int used;
    int improved;

    WearRecords(Arguments model, long failed) {
        Map<String, List<Arguments>> byUnit = model.get(PARAMETER).stream()
                .collect(Collectors.groupingBy(record -> record.get(UNIT), TreeMap::new, Collectors.toList()));
        units = byUnit.size();
        if (failed > MOST_CONDITIONS) {
            model.fault(
                    PARAMETER,
                    "can give rates for at most " + MOST_CONDITIONS + " conditions, and \"failedCondition\" is "
                            + Words.count((double) failed) + ". Use a coarser scale.");
            return;
        }
        List<Arguments> beyond = model.get(PARAMETER).stream()
                .filter(record -> record.get(CONDITION) > failed)
                .toList();
        beyond.forEach(record -> record.fault(
                CONDITION,
                "is " + record.get(CONDITION) + ", but the machine has failed at " + failed
                        + ". Conditions go from 0, as new, to that."));
        if (beyond.isEmpty()) {
            byUnit.values().forEach(records -> addSteps(records, (int) failed));
            if (IntStream.range(0, (int) failed)
                    .allMatch(condition ->
                            count((before, after) -> before <= condition && condition < after ? 1 : 0) == 0)) {
                model.fault(
                        PARAMETER,
                        "shows no unit in a worse condition than at its last inspection, so no rate can be fitted. Give more records, or \"wearRate\".");
            }
        }
    }

    /** Of two records at one time, the worse is what was found, and the better what work left. */
    private void addSteps(List<Arguments> ofUnit, int failed) {
        List<Arguments> records = ofUnit.stream()
                .sorted(Comparator.<Arguments, Double>comparing(record -> record.get(TIME))
                        .thenComparing(record -> -record.get(CONDITION)))
                .toList();
        for (int at = 1; at < records.size(); at++) {
            double gap = records.get(at).get(TIME) - records.get(at - 1).get(TIME);
            int before = records.get(at - 1).get(CONDITION).intValue();
            int after = records.get(at).get(CONDITION).intValue();
            if (after < before) {
                improved++;
            } else if (gap > 0 && before < failed) {
                // Lengths that agree this far share one matrix, which no rate can feel.
                steps.computeIfAbsent(Figures.rounded(gap, 4), length -> new int[failed][failed + 1])[before][after]++;
                used++;
            }
        }
    }

    /** The sum over all steps of a number that depends on the conditions before and after. */
    int count(IntBinaryOperator weight) {
        int sum = 0;
        for (int[][] counts : steps.values()) {
            for (int before = 0; before < counts.length; before++) {
                for (int after = before; after <= counts.length; after++) {
                    sum += counts[before][after] * weight.applyAsInt(before, after);
                }
            }
        }
        return sum;
    }
}
