package io.skipfree.formats.cases;

import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The form fields that say how to read one table.
 *
 * @param ofItems whether that is the second file, whose fields are called {@code itemsSheet} and so on
 */
public record TableFields(Map<String, String> sent, boolean ofItems) {
    public static final List<String> NAMES = List.of(
            "period",
            "dateOrder",
            "decimal",
            "itemColumn",
            "dateColumn",
            "quantityColumn",
            "sheet",
            "charset",
            "firstRow",
            "columns",
            "locationColumn",
            "where",
            "sign",
            "blanks",
            "start",
            "from",
            "to",
            "year",
            "swappedDates",
            "fileName",
            "itemsFileName",
            "itemsSheet",
            "itemsFirstRow",
            "itemsColumns",
            "itemsDecimal",
            "itemsCharset");

    /** What the field is called in the form. */
    public String name(String field) {
        return ofItems ? "items" + Words.capitalised(field) : field;
    }

    public @Nullable String text(String field) {
        String text = sent.get(name(field));
        return text == null || text.isBlank() ? null : text.strip();
    }

    /** Whether the field has this choice. It may have no other but the rest. */
    public boolean is(String field, String choice, String... rest) {
        List<String> choices = Stream.concat(Stream.of(choice), Stream.of(rest)).toList();
        String given = text(field);
        if (given != null && choices.stream().noneMatch(given::equalsIgnoreCase)) {
            throw wrong(field, "one of " + String.join(", ", choices));
        }
        return choice.equalsIgnoreCase(given);
    }

    public <T extends Enum<T>> @Nullable T choice(String field, T[] choices) {
        String given = text(field);
        if (given == null) {
            return null;
        }
        return Stream.of(choices)
                .filter(choice -> Words.label(choice).equalsIgnoreCase(given))
                .findFirst()
                .orElseThrow(() -> wrong(
                        field,
                        "one of "
                                + String.join(
                                        ", ",
                                        Stream.of(choices).map(Words::label).toList())));
    }

    public @Nullable Integer whole(String field, int least, int most) {
        String given = text(field);
        if (given == null) {
            return null;
        }
        if (!given.matches("\\d{1,9}") || Integer.parseInt(given) < least || Integer.parseInt(given) > most) {
            throw wrong(field, "a whole number from " + least + " to " + most);
        }
        return Integer.valueOf(given);
    }

    public @Nullable LocalDate day(String field) {
        String given = text(field);
        try {
            return given == null ? null : LocalDate.parse(given);
        } catch (DateTimeParseException notADay) {
            throw wrong(field, "a day such as 2024-01-31");
        }
    }

    public RefusedException wrong(String field, String expected) {
        return new RefusedException(
                RefusedException.Reason.INVALID,
                Fault.Place.NOWHERE,
                name(field) + " is " + Words.quote(sent.getOrDefault(name(field), "")) + ", but must be " + expected
                        + ".");
    }
}
