package io.skipfree.templates.program;

import io.skipfree.program.check.Code;
import io.skipfree.program.explore.CheckedProgram;
import io.skipfree.program.run.Setup;
import io.skipfree.templates.MeasureInfo;
import io.skipfree.templates.Measures;
import io.skipfree.templates.variables.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a program declares, from which a form or a table of cases is made. No step has been run.
 *
 * @param time {@code discrete} or {@code continuous}
 * @param objective {@code cost} or {@code reward}
 * @param stops whether the process can end
 * @param parameters the JSON Schema of the request's {@code parameters}
 * @param decisions their names
 */
public record ProgramOutline(
        String time,
        String objective,
        boolean stops,
        Map<String, Object> parameters,
        List<Variable> variables,
        List<String> decisions,
        List<MeasureInfo> measures) {
    static ProgramOutline of(CheckedProgram program, List<MeasureInfo> measures) {
        Code.Traits traits = program.code().traits();
        Map<String, Object> properties = new LinkedHashMap<>();
        program.parameters().forEach(parameter -> properties.put(parameter.name(), schema(parameter)));
        return new ProgramOutline(
                traits.isContinuous() ? "continuous" : "discrete",
                traits.hasRewards() ? "reward" : "cost",
                traits.stops(),
                Map.of("type", "object", "properties", properties),
                program.space().variables().stream()
                        .map(ProgramVocabulary::variable)
                        .toList(),
                program.decisions(),
                measures);
    }

    private static Map<String, Object> schema(Setup.Setting parameter) {
        Map<String, Object> schema = kind(parameter.usual());
        String words = parameter.name().replace('_', ' ').strip();
        schema.put("title", words.length() > 1 ? Measures.label(words) : parameter.name());
        if (!parameter.description().isEmpty()) {
            schema.put("description", parameter.description());
        }
        schema.put("default", parameter.usual());
        return schema;
    }

    /** A list whose items are not all alike says nothing of them. */
    private static Map<String, Object> kind(Object value) {
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("type", value instanceof List ? "array" : value instanceof String ? "string" : "number");
        if (value instanceof List<?> list) {
            List<Map<String, Object>> kinds =
                    list.stream().map(ProgramOutline::kind).distinct().limit(2).toList();
            schema.put("items", kinds.size() == 1 ? kinds.get(0) : Map.of());
        }
        return schema;
    }
}
