package io.skipfree.formats.simulation;

import io.skipfree.model.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The units of time that a request can name and the service knows, from the shortest. */
public enum UnitOfTime {
    NANOSECOND(1e-9, "ns"),
    MICROSECOND(1e-6, "us", "µs"),
    MILLISECOND(0.001, "ms"),
    SECOND(1, "s", "sec"),
    MINUTE(60, "min"),
    HOUR(3600, "h", "hr"),
    DAY(86_400, "d"),
    WEEK(7 * 86_400.0, "wk"),
    MONTH(365 * 86_400.0 / 12),
    QUARTER(365 * 86_400.0 / 4),
    YEAR(365 * 86_400.0, "yr");

    private final double seconds;
    private final String abbreviations;

    UnitOfTime(double seconds, String... abbreviations) {
        this.seconds = seconds;
        this.abbreviations = String.join(" ", abbreviations);
    }

    public double seconds() {
        return seconds;
    }

    /** The unit that a word names, in the singular or the plural. */
    public static Optional<UnitOfTime> named(@Nullable String unit) {
        String word = Objects.requireNonNullElse(unit, "")
                .strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("(?<=\\w\\w)s$", "");
        return Arrays.stream(values())
                .filter(each -> Words.label(each).equals(word)
                        || (!word.isEmpty()
                                && List.of(each.abbreviations.split(" ", -1)).contains(word)))
                .findFirst();
    }
}
