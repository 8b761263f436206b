package io.skipfree.formats.pooling;

import io.skipfree.demand.forecast.Pooling;
import io.skipfree.demand.history.Period;
import io.skipfree.formats.Case;
import io.skipfree.formats.CaseList;
import io.skipfree.formats.cases.MergePatch;
import io.skipfree.model.Words;
import io.skipfree.templates.inventory.forecast.PoolParameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** Adds {@code demand.pool} to a shared request that asks for a forecast, so that each case can still be solved alone. */
public final class PooledRequest {
    /** Reading a larger case would need memory of its own. It uses the pool, and is not among those that make it. */
    private static final int LARGEST_PATCH = 1 << 17;

    /** Bounds the work of taking a batch. A replay's earlier rules are made with no pool. */
    private static final int MOST_PERIODS_AGO = 104;

    /** No forecast of the last periods reads further back. */
    private static final int LONGEST_HISTORY = 1000;

    private PooledRequest() {}

    /** The shared request that the cases are solved with. Faults are left for the cases' own checks to name. */
    public static byte[] of(CaseList batch) {
        List<Case> cases = batch.cases();
        Map<String, Object> shared = cases.size() < Pooling.LEAST_ITEMS ? Map.of() : batch.plainRequest();
        if (!"auto".equals(at(shared, "model", "demand", "forecast"))
                || at(shared, "model", "demand", "pool", "byAge") != null) {
            return batch.request();
        }
        Period period = period(shared, null);
        int replayed = replayed(shared);
        List<double[]> histories = new ArrayList<>();
        for (int number : Pooling.sample(cases.size())) {
            byte[] patch = cases.get(number).patch();
            Map<String, Object> own = patch.length > LARGEST_PATCH ? Map.of() : MergePatch.plain(patch);
            if (at(own, "model", "demand", "history") instanceof List<?> history) {
                period = period == null && histories.isEmpty() ? period(own, null) : period;
                if (period(own, period(shared, null)) == period) {
                    histories.add(numbers(history));
                    replayed = Math.max(replayed, replayed(own));
                }
            }
        }
        if (histories.size() < Pooling.LEAST_ITEMS) {
            return batch.request();
        }
        Map<String, Object> pool = PoolParameter.of(histories, period, Math.min(replayed, MOST_PERIODS_AGO));
        return MergePatch.apply(
                batch.request(),
                JsonMapper.shared().writeValueAsBytes(Map.of("model", Map.of("demand", Map.of("pool", pool)))));
    }

    /** Some clients send a single value as a list of one. */
    private static @Nullable Object at(Map<String, Object> request, String... path) {
        Object value = request;
        for (String name : path) {
            value = value instanceof Map<?, ?> object ? object.get(name) : null;
        }
        return value instanceof List<?> list && list.size() <= 1 ? list.isEmpty() ? null : list.get(0) : value;
    }

    private static @Nullable Period period(Map<String, Object> request, @Nullable Period otherwise) {
        Object word = at(request, "model", "period");
        return Stream.of(Period.values())
                .filter(period -> Words.label(period).equals(word))
                .findFirst()
                .orElse(otherwise);
    }

    private static int replayed(Map<String, Object> request) {
        return at(request, "replay", "periods") instanceof Number periods ? Math.max(periods.intValue(), 0) : 0;
    }

    /** Anything but a quantity counts as a period that was not observed. */
    private static double[] numbers(List<?> history) {
        return IntStream.range(Math.max(history.size() - LONGEST_HISTORY, 0), history.size())
                .mapToDouble(period -> history.get(period) instanceof Number sold
                                && sold.doubleValue() >= 0
                                && sold.doubleValue() <= 1e15
                        ? sold.doubleValue()
                        : Double.NaN)
                .toArray();
    }
}
