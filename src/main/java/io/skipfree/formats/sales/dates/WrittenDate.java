package io.skipfree.formats.sales.dates;

import io.skipfree.demand.history.Period;
import io.skipfree.formats.cases.Spelling;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date as people write it, with the day that it means under each order of day, month and year. Most spellings mean
 * the same under all.
 *
 * @param span the period that the text names: 2024-03 is a month, which starts on the day given
 */
public record WrittenDate(Map<Order, LocalDate> readings, Period span) {
    public enum Order {
        DMY,
        MDY,
        YMD
    }

    /** With any zone: Z, +01:00, CET, Europe/Paris, or "GMT+0100 (Central European Standard Time)". */
    private static final Pattern TIME = Pattern.compile(
            "(?:[Tt]|(?<=\\p{L}\\d{4}):|,?\\h++(?:at\\h)?)\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d++)?)?(?:\\h*+(?i:[ap]\\.?m\\.?))?"
                    + "(?:\\h*+(?:\\[?[A-Za-z]++(?:/[\\w+-]++)++]?|(?:[A-Z][a-z]++\\h){1,4}Time|[A-Z]{1,5}+\\b|utc|gmt|z|Uhr"
                    + "|[-+]\\d\\d?:?\\d{0,2}|\\([^()]*+\\))){0,4}");

    private static final String WEEK_WORD = "(?:w|wk|cw|kw|week|woche|s|sem|semaine|semana|v|vecka|uge|uke)";
    private static final Pattern WEEK = Pattern.compile("(?:(?<year>\\d{4})\\W*+" + WEEK_WORD
            + "\\W*+(?<week>\\d\\d?))|" + WEEK_WORD + "\\W*+(?<first>\\d\\d?)\\W++(?<last>\\d{4}|\\d\\d)");
    private static final Pattern WORD = Pattern.compile("\\d{1,8}+|[\\p{L}&&[^年月日\\p{IsHangul}]]++");
    private static final Pattern SHAPE = Pattern.compile("[\\p{L}\\d][\\p{L}\\d\\h/.,'’_-]{3,40}");
    private static final Pattern FILLER =
            Pattern.compile("st|nd|rd|th|er|of|de|m|r|г|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?");
    private static final List<String> LANGUAGES = List.of(
            "en", "de", "de-AT", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "fi", "pl", "cs", "sk", "hu", "ro",
            "tr", "el", "ru", "uk", "id");
    private static final Map<String, Integer> MONTHS = months();

    /** A year of two digits is in the 1900s from here on. */
    private static final int PIVOT = 70;

    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 2199;

    /** Dates repeat, and times of day do not. */
    static String withoutTime(String text) {
        return text.indexOf(':') < 0 ? text : TIME.matcher(text).replaceFirst("");
    }

    /** Null if the text is no date. */
    public static @Nullable WrittenDate parse(String written) {
        String text = Spelling.folded(withoutTime(written));
        if (!SHAPE.matcher(text).matches()) {
            return null;
        }
        Matcher week = WEEK.matcher(text);
        if (week.matches()) {
            return week.group("year") != null
                    ? week(week.group("year"), week.group("week"))
                    : week(week.group("last"), week.group("first"));
        }
        List<String> numbers = new ArrayList<>();
        Integer month = null;
        for (Matcher word = WORD.matcher(text); word.find(); ) {
            if (Character.isDigit(word.group().charAt(0))) {
                numbers.add(word.group());
            } else if (month == null && MONTHS.containsKey(word.group())) {
                month = MONTHS.get(word.group());
            } else if (!FILLER.matcher(word.group()).matches()) {
                return null;
            }
        }
        return month == null ? ofNumbers(numbers) : ofMonth(month.toString(), numbers);
    }

    public static boolean isMonth(String foldedWord) {
        return MONTHS.containsKey(foldedWord);
    }

    static @Nullable WrittenDate certain(@Nullable LocalDate day, Period span) {
        return day == null ? null : new WrittenDate(Map.of(Order.DMY, day, Order.MDY, day, Order.YMD, day), span);
    }

    private static @Nullable WrittenDate ofMonth(String month, List<String> numbers) {
        if (numbers.size() == 1) {
            return certain(day(numbers.get(0), month, "1"), Period.MONTH);
        }
        if (numbers.size() != 2) {
            return null;
        }
        int year = numbers.get(0).length() == 4 ? 0 : 1;
        return certain(day(numbers.get(year), month, numbers.get(1 - year)), Period.DAY);
    }

    private static @Nullable WrittenDate ofNumbers(List<String> numbers) {
        String a = numbers.isEmpty() ? "" : numbers.get(0);
        if (numbers.size() == 1 && (a.length() == 6 || a.length() == 8)) {
            return a.length() == 6
                    ? certain(day(a.substring(0, 4), a.substring(4), "1"), Period.MONTH)
                    : certain(day(a.substring(0, 4), a.substring(4, 6), a.substring(6)), Period.DAY);
        }
        if (numbers.size() == 2) {
            String b = numbers.get(1);
            return certain(a.length() == 4 ? day(a, b, "1") : b.length() == 4 ? day(b, a, "1") : null, Period.MONTH);
        }
        if (numbers.size() != 3) {
            return null;
        }
        String b = numbers.get(1);
        String c = numbers.get(2);
        if (a.length() == 4) {
            return certain(day(a, b, c), Period.DAY);
        }
        Map<Order, LocalDate> readings = new EnumMap<>(Order.class);
        readings.compute(Order.DMY, (order, none) -> day(c, b, a));
        readings.compute(Order.MDY, (order, none) -> day(c, a, b));
        readings.compute(Order.YMD, (order, none) -> day(a, b, c));
        return readings.isEmpty() ? null : new WrittenDate(readings, Period.DAY);
    }

    private static @Nullable LocalDate day(String year, String month, String day) {
        int number = Integer.parseInt(year);
        int whole = year.length() != 2 ? number : number + (number < PIVOT ? 2000 : 1900);
        try {
            return whole < FIRST_YEAR || whole > LAST_YEAR || month.length() > 2 || day.length() > 2
                    ? null
                    : LocalDate.of(whole, Integer.parseInt(month), Integer.parseInt(day));
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    /**
     * By ISO 8601, whose first week holds 4 January. Where other calendars have a 53rd week and this one has not, that
     * week goes on as the first of the next year.
     */
    private static @Nullable WrittenDate week(String year, String week) {
        LocalDate first = day(year, "1", "4");
        int number = Integer.parseInt(week);
        return first == null || number < 1 || number > 53
                ? null
                : certain(first.with(DayOfWeek.MONDAY).plusWeeks(number - 1L), Period.WEEK);
    }

    /** No name means one month in one of these languages and another month in another. */
    private static Map<String, Integer> months() {
        Map<String, Integer> names = new HashMap<>(Map.of("sept", 9, "mrz", 3, "set", 9));
        for (String language : LANGUAGES) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(
                        TextStyle.FULL, TextStyle.SHORT, TextStyle.FULL_STANDALONE, TextStyle.SHORT_STANDALONE)) {
                    String name = Spelling.folded(month.getDisplayName(style, Locale.forLanguageTag(language)))
                            .replace(".", "");
                    if (Character.isLetter(name.charAt(0))) {
                        names.putIfAbsent(name, month.getValue());
                    }
                }
            }
        }
        return Map.copyOf(names);
    }
}
