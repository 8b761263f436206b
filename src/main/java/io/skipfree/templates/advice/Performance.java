package io.skipfree.templates.advice;

import java.util.Map;

/**
 * What a policy achieves, evaluated exactly.
 *
 * @param objective its gain under the average criterion, and otherwise its value, from the reference state
 * @param time by action index, the share of time
 * @param measures as a result gives them
 * @param work about how many moves it took to evaluate
 */
public record Performance(
        NamedPolicy policy, double objective, double[] time, Map<String, Object> measures, double work) {}
