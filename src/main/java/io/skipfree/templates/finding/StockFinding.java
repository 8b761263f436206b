package io.skipfree.templates.finding;

import io.skipfree.model.Words;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the inventory templates find. */
public sealed interface StockFinding extends Finding {
    /**
     * The levels of stock that the model holds.
     *
     * @param shownBy how it is known that they do not bind: {@code theorem} or {@code check}
     */
    record Bounds(String sentence, Number lowest, Number highest, String shownBy) implements StockFinding {}

    /** What the model counts as one, in the user's units. */
    record Unit(Number size) implements StockFinding {
        @Override
        public String sentence() {
            return "Stock is counted in steps of " + Words.number(size.doubleValue()) + ".";
        }
    }

    /** The rule of each period of a finite horizon. */
    record Season(String sentence, List<Stage> rows) implements StockFinding {
        public record Stage(
                int stage,
                @Nullable Number reorderPoint,
                @Nullable Number orderUpTo) {}
    }

    /** The best reorder rule, where the optimum is not one, and by how much it is worse. */
    record SimpleRule(
            String sentence,
            Map<String, Object> rule,
            @Nullable Double gain,
            @Nullable Double value,
            double extraCost) implements StockFinding {}
}
