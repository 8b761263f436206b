package io.skipfree.formats.sales;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds a place that is the sum of all the others and is not called so, such as a country, or one left blank. Each item
 * and date has a random weight, so the weighted sums agree only if the sales do throughout.
 */
final class PlaceTotals {

    private static final int MOST_PLACES = 2000;
    private static final double SAME = 1e-11;

    /** Steady sales of 1, 1 and 2 add up by chance, so a place with a name needs so many different quantities. */
    private static final int QUANTITIES_TO_BE_SURE = 3;

    private static final class Place {
        double weighted;
        final Set<Double> quantities = new HashSet<>();
    }

    private final Map<String, Place> places = new HashMap<>();

    void note(String name, String item, int date, double quantity) {
        if (quantity != 0 && !Double.isNaN(quantity) && places.size() <= MOST_PLACES) {
            Place place = places.computeIfAbsent(name, first -> new Place());
            place.weighted += quantity * (1 + new SplittableRandom(((long) item.hashCode() << 32) + date).nextDouble());
            if (place.quantities.size() < QUANTITIES_TO_BE_SURE) {
                place.quantities.add(quantity);
            }
        }
    }

    @Nullable
    String total() {
        double all =
                places.values().stream().mapToDouble(place -> place.weighted).sum();
        return places.entrySet().stream()
                .filter(place -> places.size() > 2
                        && places.size() <= MOST_PLACES
                        && Math.abs(2 * place.getValue().weighted - all) < SAME * Math.abs(all)
                        && (place.getKey().isEmpty()
                                || place.getValue().quantities.size() == QUANTITIES_TO_BE_SURE))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }
}
