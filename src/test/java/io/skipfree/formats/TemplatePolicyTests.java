package io.skipfree.formats;

import static io.skipfree.formats.Requests.json;
import static io.skipfree.formats.Requests.onlyFault;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.RunningService;
import io.skipfree.model.Fault;
import io.skipfree.model.Limit;
import io.skipfree.model.SizeGuard;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Baselines and limits of templates, whose models hold only the actions that they are asked for. */
class TemplatePolicyTests {
    private static final String STOCK = "'model':{'type':'inventory','capacity':200,'demandRate':25,'setupCost':120,"
            + "'unitCost':18,'holdingCost':0.6,'lostSaleCost':45,'backlog':20,'backlogCost':4}";

    /** Stock is uniform on 31 to 60, and 30 units are bought at a time: 25 * 120 / 30 + 25 * 18 + 0.6 * 45.5. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'default':'wait','runs':[{'from':'-20','to':'30','action':'order up to 60'}]}",
                "[{'from':-20,'action':'order up to 60'},{'from':31,'action':'wait'}]",
                "{'default':'order up to 60','runs':[{'from':31,'action':'wait'}]}",
                "{'reorderPoint':30,'orderUpTo':60}",
                "{'rule':{'reorderPoint':[30],'orderUpTo':60},'runs':[],'states':{},'default':null}"
            })
    void aBaselineCostsWhatItSays(String baseline) {
        JsonNode job =
                RunningService.shared().solve(("{'baseline':" + baseline + "," + STOCK + "}").replace('\'', '"'));
        assertThat(job.at("/result/baseline/gain").asDouble()).isCloseTo(577.3, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'baseline':{'default':'wait','runs':[{'to':70,'action':'order up to 60'}]} | /baseline/runs/0/action | state '60' has no action
            'baseline':{'reorderPoint':30,'orderUpTo':60,'default':'wait'} | /baseline | both a rule and actions
            'baseline':{'reorderpoint':30} | /baseline/reorderpoint | Did you mean 'reorderPoint'?
            'options':{'initialPolicy':{'reorderPoint':30}} | /options/initialPolicy/reorderPoint | no field
            'constraints':[{'measure':'filRate','atLeast':0.9}] | /constraints/0/measure | Did you mean 'fillRate'?
            """)
    void refuses(String fields, String pointer, String detail) {
        Fault fault = onlyFault(() -> json("{" + fields + "," + STOCK + "}"));
        assertThat(fault.place().pointer()).isEqualTo(pointer);
        assertThat(fault.detail().replace('"', '\'')).contains(detail);
    }

    static List<Path> requests() throws IOException {
        return WritersTests.examples().stream()
                .filter(file ->
                        file.toString().endsWith(".json") && !file.toString().matches(".*(limits|what-if).*"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("requests")
    void whatTheServiceAnswersCanBeSentBackAsABaseline(Path example) throws IOException {
        ObjectNode request = (ObjectNode) RunningService.JSON.readTree(Files.readString(example));
        request.remove("baseline");
        JsonNode result = RunningService.shared().solve(request.toString()).get("result");
        String worth = result.has("gain") ? "gain" : "value";
        for (String form : List.of("policy", "rule")) {
            if (result.hasNonNull(form) && !request.path("criterion").has("horizon")) {
                request.set("baseline", result.get(form));
                JsonNode again = RunningService.shared().solve(request.toString());
                double optimum = result.get(worth).asDouble();
                assertThat(again.at("/result/baseline/" + worth).asDouble())
                        .as(form)
                        .isCloseTo(optimum, within(1e-5 * Math.abs(optimum)));
            }
        }
    }

    @Test
    void aTemplateIsCheckedWithoutBeingBuiltAndItsBuildCanBeStopped() throws IOException {
        CheckedRequest checked = RequestReader.check(
                new ByteArrayInputStream(Requests.bytes("{" + STOCK.replace("200", "300000") + "}")),
                null,
                Map.of(),
                ReadLimits.DEFAULT,
                SizeGuard.NONE);
        assertThat(checked.isBuilt()).isFalse();
        assertThatThrownBy(() -> checked.build(() -> {
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void aStoredBaselineWhoseRunCoversAForcedStateStillGivesItsModel() throws IOException {
        CheckedRequest checked = RequestReader.check(
                new ByteArrayInputStream(
                        Requests.bytes("{'baseline':[{'from':'idle','action':'fast'}]," + Requests.MODEL + "}")),
                null,
                Map.of(),
                ReadLimits.DEFAULT,
                SizeGuard.NONE);
        assertThat(onlyFault(() -> checked.build(() -> {})).detail()).contains("\"idle\" has no action \"fast\"");
        assertThat(checked.rebuild(() -> {}).baseline()).containsExactly(0, 1);
    }

    @Test
    void aDownloadHasTheSameOptimumWithinItsLimits() throws IOException {
        RunningService service = RunningService.shared();
        JsonNode job = service.solve(Files.readString(Path.of("api-spec/examples/limits.json")));
        JsonNode again = service.solve(
                service.get("/v1/jobs/" + job.get("id").asString() + "/model").text());
        assertThat(job.at("/result/constraints/0/shadowPrice").asDouble()).isPositive();
        assertThat(again.at("/result/gain").asDouble())
                .isCloseTo(job.at("/result/gain").asDouble(), within(1e-6));
    }

    /** The wait is the jobs present over the rate at which they get in: 1 until the queue is full, and then 0. */
    @Test
    void aDownloadStatesATemplatesLimitsAsAmounts() {
        SolveRequest request = Requests.downloaded(json("{'constraints':[{'measure':'meanNumberInSystem','atMost':0.4},"
                + "{'measure':'meanTimeInSystem','atMost':0.5}],'vary':{'parameter':'/model/capacity','values':[3]},"
                + "'model':{'type':'queue','capacity':2,'arrivalRate':1,'holdingCost':2,"
                + "'serviceLevels':[{'name':'one','rate':3,'cost':10}]}}"));
        assertThat(request.limits().stream().map(Limit::bound)).containsExactly(0.4, 0.0);
        Map<String, double[]> amounts = request.model().amounts();
        assertThat(amounts.get(request.limits().get(0).measure())).containsExactly(0, 1, 2);
        assertThat(amounts.get(request.limits().get(1).measure())).containsExactly(-0.5, 0.5, 2);
        assertThat(request.variation()).isNull();
    }
}
