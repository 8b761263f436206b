package io.skipfree.formats.sales.columns;

import io.skipfree.formats.cases.Spelling;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that stands over one column.
 *
 * @param cells from the top down, without those that are empty
 */
public record Heading(List<String> cells) {

    private static final Pattern BRACKETS = Pattern.compile("\\h*+[(\\[](?!\\d{1,2}])[^()\\[\\]]*+[)\\]]");
    private static final Pattern YEAR = Pattern.compile("(?i)(?:fy\\h?)?((?:19|20)\\d\\d)");
    private static final Pattern MEASURE =
            Pattern.compile("(\\p{L}{3,}+)[\\h_:-]++(.+)|(.+?)[\\h_:(-]++(\\p{L}{3,}+)\\)?");

    public String name() {
        return String.join(" ", cells);
    }

    /** Its letters and digits, without any unit in brackets. */
    String key() {
        return key(name());
    }

    static String key(String header) {
        return Spelling.key(withoutBrackets(header));
    }

    static String withoutBrackets(String header) {
        return BRACKETS.matcher(header).replaceAll(" ").strip();
    }

    static List<String> inBrackets(String header) {
        return BRACKETS.matcher(header).results().map(MatchResult::group).toList();
    }

    static boolean isYear(String cell) {
        return YEAR.matcher(cell).matches();
    }

    /** The keys that it may go by: the whole, and then each of its cells from the top. */
    List<String> keys() {
        return Stream.concat(Stream.of(name()), cells.size() > 1 ? cells.stream() : Stream.of())
                .map(Heading::key)
                .toList();
    }

    /** The cells, with one such as "Jan-24 Qty" cut in two. */
    private List<String> parts() {
        return cells.stream()
                .flatMap(cell -> {
                    Matcher both = MEASURE.matcher(cell);
                    if (cell.length() > 60 || !both.matches()) {
                        return Stream.of(cell);
                    }
                    String measure = both.group(both.group(1) != null ? 1 : 4);
                    String when = both.group(both.group(1) != null ? 2 : 3);
                    boolean isMeasure =
                            HeaderWords.QUANTITY.names(key(measure)) || HeaderWords.MONEY.names(key(measure));
                    return isMeasure && HeaderWords.isPeriodLike(when) ? Stream.of(when, measure) : Stream.of(cell);
                })
                .toList();
    }

    /** The lowest part that may name a period, or else the whole. A year over a total names none. */
    String when() {
        List<String> parts = parts();
        return parts.stream()
                .filter(part -> HeaderWords.isPeriodLike(part) && (parts.size() == 1 || !isYear(part)))
                .reduce((upper, lower) -> lower)
                .orElse(name());
    }

    /** The year that stands over {@link #when}, or "". */
    String year() {
        return cells.size() < 2
                ? ""
                : cells.stream()
                        .map(YEAR::matcher)
                        .filter(Matcher::matches)
                        .map(year -> year.group(1))
                        .findFirst()
                        .orElse("");
    }

    /** What a period's column holds, such as "Qty", or "". */
    String what() {
        String when = when();
        return when.equals(name())
                ? ""
                : parts().stream()
                        .filter(part -> !part.equals(when) && !isYear(part))
                        .collect(Collectors.joining(" "));
    }
}
