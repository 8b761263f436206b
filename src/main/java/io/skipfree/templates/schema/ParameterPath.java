package io.skipfree.templates.schema;

import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Limit;
import io.skipfree.model.Words;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A place in a request's model or baseline, at which faults can be reported.
 *
 * @param path the same place for people, such as {@code serviceLevels[1].rate}; empty for the model itself
 * @param limits the request's
 */
public record ParameterPath(Faults faults, String pointer, String path, List<Limit> limits) {

    static ParameterPath under(String pointer, List<Limit> limits) {
        return new ParameterPath(new Faults(), pointer, "", limits);
    }

    ParameterPath field(String name) {
        return new ParameterPath(
                faults, pointer + Fault.Place.step(name), path.isEmpty() ? name : path + "." + name, limits);
    }

    ParameterPath item(int index) {
        return new ParameterPath(faults, pointer + "/" + index, path + "[" + index + "]", limits);
    }

    void fault(String detail) {
        faults.add(pointer, detail);
    }

    void mismatch(@Nullable Object given, Kind<?> kind) {
        fault(Words.quote(path) + " is " + describe(given) + ". It must be " + kind.expected() + ".");
    }

    private static String describe(@Nullable Object given) {
        if (given instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? Words.number(number.doubleValue()) : "not a finite number";
        }
        if (given instanceof String text) {
            return "the text " + Words.quote(text);
        }
        if (given instanceof List<?> list) {
            return list.isEmpty() ? "an empty list" : "a list of " + Words.count(list.size());
        }
        return given instanceof Map ? "an object" : String.valueOf(given);
    }
}
