package io.skipfree.jobs.policy;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Some of a list, newest first.
 *
 * @param next where the list goes on, or null at its end
 */
public record PolicyPage<T>(List<T> items, @Nullable Long next) {
    /** From up to one more than the limit, by their cursors in order. */
    static <T> PolicyPage<T> of(List<Map.Entry<Long, T>> found, int limit) {
        return new PolicyPage<>(
                found.stream().limit(limit).map(Map.Entry::getValue).toList(),
                found.size() > limit ? found.get(limit - 1).getKey() : null);
    }
}
