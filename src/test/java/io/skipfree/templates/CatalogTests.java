package io.skipfree.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.skipfree.engine.Solution;
import io.skipfree.model.Model;
import io.skipfree.model.RefusedException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class CatalogTests {
    static Stream<Named<TemplateInfo>> catalog() {
        return Templates.catalog().stream().map(info -> Named.of(info.type(), info));
    }

    private static Map<String, Object> exampleParameters(TemplateInfo info) {
        String model = Case.JSON.writeValueAsString(info.example().get("model"));
        Map<String, Object> parameters = Case.members(model.substring(1, model.length() - 1));
        assertThat(parameters.remove("type")).isEqualTo(info.type());
        return parameters;
    }

    @ParameterizedTest
    @MethodSource("catalog")
    void theExampleIsItsFile(TemplateInfo info) {
        JsonNode served = Case.JSON.readTree(Case.JSON.writeValueAsString(info.example()));
        assertThat(served).isEqualTo(Case.JSON.readTree(Path.of("api-spec/examples", info.type() + ".json")));
    }

    @ParameterizedTest
    @MethodSource("catalog")
    void theParametersGiveTheSameModelAgain(TemplateInfo info) {
        Template first = Templates.parse(info.type(), exampleParameters(info));
        Template again = Templates.parse(first.type(), first.parameters());
        assertThat(Case.of(again, Case.AVERAGE).table())
                .isEqualTo(Case.of(first, Case.AVERAGE).table());
    }

    @ParameterizedTest
    @MethodSource("catalog")
    void theSchemaStatesWhatIsChecked(TemplateInfo info) {
        JsonNode schema = Case.JSON.valueToTree(info.schema());
        List<String> required =
                schema.get("required").valueStream().map(JsonNode::asString).toList();
        String plain = Case.of(Templates.parse(info.type(), exampleParameters(info)), Case.AVERAGE)
                .table();
        for (Map.Entry<String, JsonNode> property : schema.get("properties").properties()) {
            String name = property.getKey();
            JsonNode rule = property.getValue();
            assertThat(rule.get("description").asString()).endsWith(".");
            if (name.equals("type")) {
                continue;
            }
            if (required.contains(name)) {
                assertRefusedAt(info, name, null);
            }
            if (rule.has("minimum")) {
                assertRefusedAt(info, name, rule.get("minimum").asDouble() - 1);
            }
            if (rule.has("exclusiveMinimum")) {
                assertRefusedAt(info, name, rule.get("exclusiveMinimum").asDouble());
            }
            if (rule.has("default") && !exampleParameters(info).containsKey(name)) {
                Map<String, Object> spelt = exampleParameters(info);
                spelt.put(name, Case.JSON.treeToValue(rule.get("default"), Object.class));
                assertThat(Case.of(Templates.parse(info.type(), spelt), Case.AVERAGE)
                                .table())
                        .isEqualTo(plain);
            }
        }
    }

    private static Case example(TemplateInfo info) {
        return Case.of(Templates.parse(info.type(), exampleParameters(info)), Case.AVERAGE);
    }

    /** The shares are random, so they mix several actions in a state. */
    @ParameterizedTest
    @MethodSource("catalog")
    void everyMeasureIsItsFormAndTheCostsAreTheModels(TemplateInfo info) {
        Case example = example(info);
        Model model = example.model();
        double[] weights = new Random(1)
                .doubles(model.actions())
                .map(draw -> Math.pow(draw, 8))
                .toArray();
        double sum = Arrays.stream(weights).sum();
        double[] time = Arrays.stream(weights).map(weight -> weight / sum).toArray();
        ToDoubleFunction<double[]> mean = amounts -> IntStream.range(0, time.length)
                .mapToDouble(at -> time[at] * amounts[at])
                .sum();
        Map<String, Double> measures = new LinkedHashMap<>();
        Case.flatten("", example.template().measures(model, time), measures);

        assertThat(example.template().measureInfos())
                .extracting(MeasureInfo::name)
                .containsExactlyElementsOf(measures.keySet());
        assertThat(info.measures())
                .containsAll(example.template().measureInfos().stream()
                        .filter(each -> !each.name().startsWith(Measures.BY_CLASS))
                        .toList());
        measures.forEach((name, value) -> {
            Measure form = example.template().measure(model, name);
            Case.assertClose(
                    value,
                    mean.applyAsDouble(form.numerator())
                            / (form.denominator() == null ? 1 : mean.applyAsDouble(form.denominator())));
        });
        double cost = 0;
        for (int state = 0; state < model.states(); state++) {
            for (int action = 0; action < model.actionCount(state); action++) {
                cost += time[model.actionIndex(state, action)] * model.amount(state, action);
            }
        }
        Case.assertClose(Case.totalCost(measures), cost);
    }

    @ParameterizedTest
    @MethodSource("catalog")
    void theExampleDrawsNoWarningAndItsRuleCostsTheOptimum(TemplateInfo info) {
        Case example = example(info);
        Solution solution = example.solve();
        Review review = example.review(solution);
        assertThat(review.warnings())
                .allMatch(warning -> info.type().equals("server-pool") && warning.contains("fixed start-up times"));
        assertThat(review.failure()).isNull();
        assertThat(example.template().assumptions()).isNotEmpty();
        assertThat(info.question()).endsWith("?");
        assertThat(info.ruleSchema() == null)
                .isEqualTo(example.template().ruleFields().isEmpty());
        Map<String, Object> rule = example.rule(solution);
        if (rule != null) {
            Case.assertClose(
                    Case.of(example.template(), new Purpose(Case.AVERAGE, rule, List.of()))
                            .costOf(rule),
                    solution.gain());
        }
    }

    @ParameterizedTest
    @MethodSource("catalog")
    void aCheckpointStopsTheBuild(TemplateInfo info) {
        RuntimeException stop = new IllegalStateException("Cancelled");
        Template template = example(info).template();
        assertThat(catchThrowableOfType(
                        RuntimeException.class,
                        () -> template.build(Case.AVERAGE, () -> {
                            throw stop;
                        })))
                .isSameAs(stop);
    }

    @ParameterizedTest
    @MethodSource("catalog")
    void readsScalarsThatRHasBoxed(TemplateInfo info) {
        Map<String, Object> boxed = exampleParameters(info);
        boxed.replaceAll((name, value) -> value instanceof Map || value instanceof List ? value : List.of(value));
        assertThat(Templates.parse(info.type(), boxed).parameters()).isEqualTo(exampleParameters(info));
    }

    @Test
    void namesTheStatesOfResultsStoredWithTheirParameters() {
        for (TemplateInfo info : Templates.catalog()) {
            if (List.of("queue", "multiclass-queue", "inventory", "maintenance").contains(info.type())) {
                assertThat(Templates.naming(info.type(), exampleParameters(info)))
                        .isEqualTo(example(info).template().naming());
            }
        }
    }

    private static void assertRefusedAt(TemplateInfo info, String name, Object value) {
        Map<String, Object> parameters = exampleParameters(info);
        parameters.put(name, value);
        RefusedException refused =
                catchThrowableOfType(RefusedException.class, () -> Templates.parse(info.type(), parameters));
        assertThat(refused.faults())
                .extracting(fault -> fault.place().pointer())
                .containsExactly("/model/" + name);
    }

    @Test
    void labelsMeasuresForPeople() {
        assertThat(Stream.of("meanNumberInSystem", "lostSales", "setup", "utilisation")
                        .map(Measures::label))
                .containsExactly("Mean number in system", "Lost sales", "Set-up", "Utilisation");
    }
}
