package io.skipfree.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.PolicyEvaluation;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SolveOptions;
import io.skipfree.engine.SpareMemory;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.StateNames;
import io.skipfree.model.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** A template with its model. Parameters are JSON members without the braces, and quotes may be single or absent. */
record Case(Template template, Criterion criterion, Model model) {
    static final Criterion AVERAGE = new Criterion.Average();

    static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES)
            .build();

    static Map<String, Object> members(String members) {
        return JSON.readValue("{" + members + "}", new TypeReference<>() {});
    }

    static Case of(String type, String members) {
        return of(Templates.parse(type, members(members)), AVERAGE);
    }

    /** Also holds every model that a test builds to the size that its template announced. */
    static Case of(Template template, Criterion criterion) {
        return of(template, new Purpose(criterion));
    }

    static Case of(Template parsed, Purpose purpose) {
        Criterion criterion = purpose.criterion();
        Template template = parsed.fitted(purpose);
        Model model = template.build(criterion);
        assertThat((double) model.states()).isEqualTo(template.size().states());
        assertThat((double) model.actions()).isLessThanOrEqualTo(template.size().actions());
        if (template.hasTree()) {
            assertThat((double) model.shape().transitions())
                    .isLessThanOrEqualTo(template.size().transitions());
        }
        Map<String, Object> naming = template.naming();
        StateNames stored = naming == null
                ? model.stateNames()
                : Templates.names(JSON.readValue(JSON.writeValueAsString(naming), new TypeReference<>() {}));
        for (int state = 0; state < model.states(); state += 1 + model.states() / 50) {
            assertThat(stored.find(model.stateNames().name(state))).isEqualTo(state);
            assertThat(stored.name(state)).isEqualTo(model.stateNames().name(state));
        }
        return new Case(template, criterion, model);
    }

    Case discounted(double rate) {
        return of(template, new Criterion.DiscountRate(rate));
    }

    Solution solve() {
        return Engine.STANDARD.solve(model, criterion, SolveOptions.DEFAULT, Monitor.NONE);
    }

    /** The gain, or the value of the reference state. */
    static double optimum(Model model, Solution solution) {
        return solution.gain() == null ? solution.values()[model.referenceState()] : solution.gain();
    }

    Map<String, Object> rule(Solution solution) {
        return template.rule(model, solution.policy());
    }

    /** The gain or the value of the rule that the template was fitted to. */
    double costOf(Map<String, Object> rule) {
        PolicyEvaluation evaluation = Engine.STANDARD.evaluate(
                model, criterion, template.policy(model, rule), SpareMemory.UNLIMITED, Monitor.NONE);
        return evaluation.objective();
    }

    /** The best gain with a price on a measure that is no ratio. */
    double pricedGain(String measure, double price) {
        double[] priced = template.measure(model, measure).numerator();
        for (int state = 0; state < model.states(); state++) {
            for (int action = 0; action < model.actionCount(state); action++) {
                int index = model.actionIndex(state, action);
                priced[index] = model.amount(state, action) + price * priced[index];
            }
        }
        return new Case(template, criterion, model.withAmounts(priced)).solve().gain();
    }

    Review review(Solution solution) {
        List<int[]> stages =
                solution.stages().stream().map(Solution.Stage::policy).toList();
        return review(stages.isEmpty() ? List.of(solution.policy()) : stages, optimum(model, solution));
    }

    Review review(List<int[]> policies, double value) {
        return template.review(model, new Solved(policies, value, time(policies.get(0)), null), () -> {});
    }

    /** The long-run share of time by action index. */
    double[] time(int[] policy) {
        double[] probability = Engine.STANDARD.probabilities(model, policy, SpareMemory.UNLIMITED, Monitor.NONE);
        double[] time = new double[model.actions()];
        for (int state = 0; state < policy.length; state++) {
            time[model.actionIndex(state, policy[state])] = probability[state];
        }
        return time;
    }

    int[] policy(IntFunction<String> actionOfState) {
        int[] policy = new int[model.states()];
        Arrays.setAll(
                policy, state -> model.findAction(state, model.actionNames().indexOf(actionOfState.apply(state))));
        assertThat(policy).doesNotContain(-1);
        return policy;
    }

    String sentence(String... actionByState) {
        assertThat(actionByState).hasSize(model.states());
        return sentence(policy(state -> actionByState[state]));
    }

    String sentence(int[] policy) {
        return template.sentence(model, policy);
    }

    Map<String, Double> measures(String action) {
        return measures(policy(state -> action));
    }

    /** The measures by dotted path. Also checks that the parts of the cost add up to the model's own long-run cost. */
    Map<String, Double> measures(int[] policy) {
        double[] probability = Engine.STANDARD.probabilities(model, policy, SpareMemory.UNLIMITED, Monitor.NONE);
        Map<String, Double> flat = new LinkedHashMap<>();
        flatten("", template.measures(model, policy, probability), flat);
        if (criterion.equals(AVERAGE)) {
            double gain = 0;
            for (int state = 0; state < model.states(); state++) {
                gain += probability[state] * model.amount(state, policy[state]);
            }
            assertClose(totalCost(flat), gain);
        }
        return flat;
    }

    static double totalCost(Map<String, Double> measures) {
        return measures.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith("costs."))
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }

    static void flatten(String prefix, Map<?, ?> measures, Map<String, Double> flat) {
        measures.forEach((name, value) -> {
            if (value instanceof Map<?, ?> group) {
                flatten(prefix + name + ".", group, flat);
            } else {
                assertThat((Double) value).isFinite();
                flat.put(prefix + name, (Double) value);
            }
        });
    }

    static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-9 * Math.max(1, Math.abs(expected))));
    }

    /** The model as lines of "state | action | cost | target:rate ...", in the order of the states. */
    String table() {
        StringBuilder table = new StringBuilder();
        for (int state = 0; state < model.states(); state++) {
            for (int action = 0; action < model.actionCount(state); action++) {
                Map<Integer, Double> moves = new TreeMap<>();
                model.forEachMove(state, action, moves::put);
                table.append(model.stateNames().name(state)).append(" | ").append(model.actionName(state, action));
                table.append(" | ")
                        .append(Words.number(model.amount(state, action)))
                        .append(" |");
                moves.forEach((target, rate) ->
                        table.append(" " + model.stateNames().name(target) + ":" + Words.number(rate)));
                table.append('\n');
            }
        }
        return table.toString();
    }
}
