package io.skipfree.formats.cases;

import io.skipfree.formats.Case;
import io.skipfree.formats.CaseList;
import io.skipfree.formats.ReadLimits;
import io.skipfree.formats.RequestReader;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;

/** Refuses a batch whose every case would fail for one fault of the shared request. A sound first case ends the search. */
public final class SharedFaults {
    /** So many cases are checked, and after them only those that set other fields than any before. */
    private static final int FIRST_CASES = 20;

    private static final int MOST_CASES = 500;

    /** Reading a larger model needs a lease of its own, so its faults are left to the workers. */
    private static final long MOST_BYTES = 16 << 20;

    private SharedFaults() {}

    public static CaseList check(CaseList batch, ReadLimits limits) throws IOException {
        Set<Set<String>> kinds = new HashSet<>();
        int checked = 0;
        List<Fault> common = null;
        for (Case each : batch.cases()) {
            if (each.fault() != null
                    || (!kinds.add(fields(MergePatch.MAPPER.readTree(each.patch()), "")
                                    .collect(Collectors.toSet()))
                            && checked >= FIRST_CASES)) {
                continue;
            }
            List<Fault> faults = faults(batch.request(), each, limits);
            if (common != null) {
                faults.retainAll(common);
            }
            common = faults;
            if (common.isEmpty()) {
                return batch;
            }
            if (++checked == MOST_CASES) {
                List<String> warnings = new ArrayList<>(batch.warnings());
                warnings.add("The first cases all fail, and the rest may too: "
                        + common.get(0).detail());
                return new CaseList(batch.request(), batch.cases(), batch.table(), warnings);
            }
        }
        if (common != null) {
            throw inRequest(RefusedException.Reason.INVALID, common, "");
        }
        return batch;
    }

    /** The same faults, with their pointers under {@code /request}. */
    static RefusedException inRequest(RefusedException.Reason reason, List<Fault> faults, String opening) {
        return new RefusedException(
                reason,
                faults.stream()
                        .map(fault ->
                                new Fault(Fault.Place.pointer("/request" + pointer(fault)), opening + fault.detail()))
                        .toList());
    }

    /** Those of a case's faults that are not in a value of its own. */
    private static List<Fault> faults(byte[] shared, Case each, ReadLimits limits) throws IOException {
        List<Fault> faults = new ArrayList<>();
        try {
            RequestReader.check(
                    new ByteArrayInputStream(each.request(shared)),
                    "application/json",
                    Map.of(),
                    limits,
                    (size, peak) -> {
                        if (peak > MOST_BYTES) {
                            throw new RefusedException(
                                    RefusedException.Reason.TOO_LARGE, Fault.Place.NOWHERE, "Too large to check.");
                        }
                    });
        } catch (RefusedException refused) {
            if (refused.reason() == RefusedException.Reason.INVALID) {
                JsonNode patch = MergePatch.MAPPER.readTree(each.patch());
                refused.faults().stream()
                        .filter(fault -> !sets(patch, JsonPointer.compile(pointer(fault))))
                        .forEach(faults::add);
            }
        }
        return faults;
    }

    private static Stream<String> fields(JsonNode patch, String pointer) {
        return patch.isObject()
                ? patch.propertyStream().flatMap(field -> fields(field.getValue(), pointer + "/" + field.getKey()))
                : Stream.of(pointer);
    }

    private static boolean sets(JsonNode patch, JsonPointer pointer) {
        if (!patch.isObject()) {
            return !patch.isMissingNode();
        }
        return !pointer.matches() && sets(patch.path(pointer.getMatchingProperty()), pointer.tail());
    }

    private static String pointer(Fault fault) {
        return Objects.requireNonNullElse(fault.place().pointer(), "");
    }
}
