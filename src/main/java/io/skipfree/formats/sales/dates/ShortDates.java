package io.skipfree.formats.sales.dates;

import io.skipfree.demand.history.Period;
import io.skipfree.formats.cases.Spelling;
import java.time.LocalDate;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates that mean something only beside the rest of their file: 202407 may be a week, and 15-Jan may have no year. */
public final class ShortDates {
    /** A year with a 29 February and a 53rd week, in which every date without a year exists. */
    static final int FULLEST_YEAR = 2020;

    private static final Pattern YEAR_AND_NUMBER = Pattern.compile(
            "(?<year>(?:19|20)\\d\\d)(?:[-/._ ]|(?=\\d\\d))(?<number>\\d\\d?)|(?<first>\\d\\d?)[-/._ ](?<last>(?:19|20)\\d\\d)");
    private static final Pattern TWO_NUMBERS = Pattern.compile("(\\d\\d?)[-/.](\\d\\d)");
    private static final Pattern WEEK_HEADER = Pattern.compile(
            ".*(week|woche|semaine|semana|settimana|vecka)(?!day).*|(year|yr|iso)?(wk|kw|cw)(no|nr)?|y+ww");
    private static final Pattern MONTH_HEADER = Pattern.compile(".*(month|monat|mois|maand).*|mes|mese|y+mm");

    /** Fewer years than this make a history, and more are the days of a month. */
    private static final int MOST_YEARS = 25;

    private ShortDates() {}

    /** Whether the text is a date, or could be one beside others. */
    public static boolean mayBeDate(String text) {
        return hasYear(text) || hasNoYear(text);
    }

    /** Whether the text is a whole date, or a year and a week such as 202045. */
    public static boolean hasYear(String text) {
        return WrittenDate.parse(text) != null || WrittenDate.parse(asWeek(text)) != null;
    }

    /** The period that a date column's header names, if any. */
    public static @Nullable Period namedBy(String header) {
        String key = Spelling.key(header);
        return WEEK_HEADER.matcher(key).matches()
                ? Period.WEEK
                : MONTH_HEADER.matcher(key).matches() ? Period.MONTH : null;
    }

    /** Whether the text could be a day, a week or a month of any year. */
    public static boolean hasNoYear(String text) {
        return text.length() < 24 && WrittenDate.parse(inYear(text, FULLEST_YEAR)) != null;
    }

    static String inYear(String text, int year) {
        return text + " " + year;
    }

    /**
     * Spells out a year with a number as a week, if the numbers pass 12 or weeks are expected.
     *
     * @param expected the period that the header names or that the caller asked for
     */
    static List<String> withWeeks(List<String> texts, @Nullable Period expected) {
        long pastTwelve = texts.stream()
                .filter(text -> WrittenDate.parse(text) == null && WrittenDate.parse(asWeek(text)) != null)
                .count();
        // One 13 among months is more likely a slip, or an accountant's closing period.
        boolean areWeeks = expected == Period.WEEK
                || (expected == null && pastTwelve > 0 && (pastTwelve > texts.size() / 12 || texts.size() == 1));
        return areWeeks ? texts.stream().map(ShortDates::asWeek).toList() : texts;
    }

    /** The texts as months with years of two digits, such as Jan-24 or 01/24; or null if they cannot all be that. */
    static @Nullable List<String> asMonths(List<String> texts) {
        List<String> months = texts.stream().map(ShortDates::asMonth).toList();
        return months.stream().map(WrittenDate::parse).allMatch(date -> date != null && date.span() == Period.MONTH)
                ? months
                : null;
    }

    /** Whether months make a likely history. Days that are taken for years leave it nearly empty, or decades long. */
    static boolean areLikely(List<String> months) {
        List<LocalDate> days = months.stream()
                .map(text -> Objects.requireNonNull(WrittenDate.parse(text))
                        .readings()
                        .values()
                        .iterator()
                        .next())
                .toList();
        IntSummaryStatistics numbers = days.stream().mapToInt(Period.MONTH::of).summaryStatistics();
        IntSummaryStatistics years = days.stream().mapToInt(LocalDate::getYear).summaryStatistics();
        int spread = years.getMax() - years.getMin();
        boolean startWithMonth = months.stream().allMatch(text -> Character.isLetter(text.charAt(0)));
        int sparsest = startWithMonth && spread <= 3 ? 7 : 3;
        return spread == 0 || (spread < MOST_YEARS && sparsest * days.size() > numbers.getMax() - numbers.getMin());
    }

    private static String asWeek(String text) {
        Matcher both = YEAR_AND_NUMBER.matcher(text);
        if (!both.matches()) {
            return text;
        }
        return both.group("year") != null
                ? both.group("year") + "-W" + both.group("number")
                : both.group("last") + "-W" + both.group("first");
    }

    private static String asMonth(String text) {
        Matcher two = TWO_NUMBERS.matcher(text);
        if (!two.matches()) {
            return text;
        }
        return Integer.parseInt(two.group(1)) > 12
                ? "20" + two.group(1) + "-" + two.group(2)
                : "20" + two.group(2) + "-" + two.group(1);
    }
}
