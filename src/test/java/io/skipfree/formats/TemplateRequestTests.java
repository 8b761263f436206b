package io.skipfree.formats;

import static io.skipfree.formats.Requests.describe;
import static io.skipfree.formats.Requests.json;
import static io.skipfree.formats.Requests.onlyFault;
import static io.skipfree.formats.Requests.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplateRequestTests {
    private static final String QUEUE =
            "'capacity':1,'arrivalRate':0.5,'holdingCost':2,'serviceLevels':[{'name':'one','rate':3,'cost':10}]";

    @Test
    void theTypeMayComeLast() {
        SolveRequest request = json("{'criterion':{'rate':0.1},'model':{" + QUEUE + ",'type':'queue'}}");
        assertThat(describe(request)).isEqualTo("CONTINUOUS COST\n0 one 10.0 {1=0.5}\n1 one 12.0 {0=3.0}");
        assertThat(request.type()).isEqualTo("queue");
        assertThat(request.template().parameters())
                .containsOnlyKeys("capacity", "arrivalRate", "holdingCost", "serviceLevels");
    }

    @Test
    void aHugeTemplateIsRefusedWithItsStatesAndTheLimit() {
        String classes = IntStream.range(0, 10)
                .mapToObj(k -> "{'name':'c" + k + "','arrivalRate':1,'holdingCost':1}")
                .collect(Collectors.joining(","));
        RefusedException refusal = refusal(() -> json("{'model':{'type':'multiclass-queue','capacity':30,'classes':["
                + classes + "],'serviceLevels':[{'name':'s','cost':0,'rates':[1,1,1,1,1,1,1,1,1,1]}]}}"));
        assertThat(refusal.reason()).isEqualTo(RefusedException.Reason.TOO_LARGE);
        assertThat(refusal.getMessage()).contains("1.11e+30 states", "20,000,000", "skipfree.limits.states");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'rate':3 | 'rate':3,'rate':4 | /model/serviceLevels/0/rate
            'rate':3 | 'rate':Infinity | /model/serviceLevels/0/rate
            'capacity':1 | 'capacity':1,'capacity':1 | /model/capacity
            'capacity':1 | 'capacity':-1 | /model/capacity
            'capacity':1 | 'capacity':1,'root':'0' | /model/root
            """)
    void refusesParameters(String right, String wrong, String pointer) {
        assertThat(onlyFault(() -> json("{'model':{" + QUEUE.replace(right, wrong) + ",'type':'queue'}}"))
                        .place()
                        .pointer())
                .isEqualTo(pointer);
    }

    @Test
    void aRefusalForMemorySaysHowToShrinkTheTemplate() {
        byte[] body = Requests.bytes("{'model':{'type':'periodic-inventory','demand':{'mean':5},'leadTime':2,"
                + "'shortage':'lost','holdingCost':1,'shortageCost':9}}");
        String hint = Requests.read(body, null).template().sizeHint();
        SizeGuard full = (size, peakBytes) -> {
            if (size.states() > 1) {
                throw new RefusedException(RefusedException.Reason.TOO_LARGE, Fault.Place.NOWHERE, "Too large.");
            }
        };
        assertThat(onlyFault(() -> Requests.read(body, null, Map.of(), ReadLimits.DEFAULT, full))
                        .detail())
                .startsWith("Too large. " + hint)
                .contains("\"approximate\": true");
    }

    @Test
    void settingsAreCheckedAgainstTheTemplate() {
        String request = "{'model':{'type':'queue'," + QUEUE + "}}";
        assertThat(onlyFault(() -> json(request, Map.of("root", "0"))).detail()).contains("own root");
        assertThat(onlyFault(() -> json(request, Map.of("factor", "0.9"))).detail())
                .contains("continuous time");
    }
}
