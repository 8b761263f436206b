package io.skipfree.formats.request;

import io.skipfree.formats.simulation.Attachment;
import io.skipfree.formats.text.Hints;
import io.skipfree.formats.text.Meter;
import io.skipfree.formats.text.Names;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The checked parameters of a request's query string or form. */
public final class QueryValues {
    /** Holds JSON, and so is no name. */
    public static final String REQUEST = "request";

    /** Set by the service when a form has two files, and so not offered to users. */
    private static final String AMOUNTS_AT = "amountsAt";

    private static final List<String> PARAMETERS = Stream.concat(
                    Stream.of(
                            "criterion",
                            "factor",
                            "rate",
                            "horizon",
                            "method",
                            "root",
                            "referenceState",
                            "name",
                            "timeLimitSeconds",
                            "timeUnit",
                            "moneyUnit",
                            "sheet",
                            "amountsSheet",
                            "charset",
                            "fileName",
                            "amountsFileName",
                            "omit",
                            REQUEST),
                    Attachment.PARAMETERS.stream())
            .toList();

    /** A form sends these empty when they are not filled in, which can change no answer. */
    private static final List<String> MAY_BE_EMPTY = List.of(
            "name",
            "timeUnit",
            "moneyUnit",
            "sheet",
            "amountsSheet",
            "charset",
            "fileName",
            "amountsFileName",
            "omit",
            REQUEST);

    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    private final Map<String, String> values = new TreeMap<>();
    private final Faults faults;

    QueryValues(Map<String, String> parameters, Meter meter, Faults faults) {
        this.faults = faults;
        new TreeMap<>(parameters).forEach((key, value) -> accept(key, value, meter));
    }

    public @Nullable String text(String key) {
        return values.get(key);
    }

    /** The fields of a JSON body that are to be skipped unread, so that {@code request} can replace them. */
    public List<String> omitted(List<String> fields) {
        List<String> omitted = Arrays.stream(values.getOrDefault("omit", "").split(",", -1))
                .map(String::strip)
                .filter(field -> !field.isEmpty())
                .toList();
        omitted.stream()
                .filter(field -> !fields.contains(field))
                .forEach(field -> faults.add(
                        Fault.Place.NOWHERE,
                        "\"omit\" cannot leave out " + Words.quote(field) + "."
                                + Hints.likelyOrAll(field, fields, "It takes")));
        return omitted;
    }

    /** The byte of the body at which a second file starts, or -1. */
    public long amountsAt() {
        return Long.parseLong(values.getOrDefault(AMOUNTS_AT, "-1"));
    }

    /** Reports the parameters that mean nothing beside a JSON body. */
    public void refuseThoseOfTables() {
        if (values.containsKey(AMOUNTS_AT)) {
            faults.add(Fault.Place.NOWHERE, "A table of amounts goes with a table of moves, but the model is JSON.");
        }
        boolean hasAttachment = Attachment.OFFSETS.stream().anyMatch(values::containsKey);
        for (String key : hasAttachment ? List.of("amountsSheet") : List.of("sheet", "amountsSheet")) {
            if (values.containsKey(key)) {
                faults.add(Fault.Place.NOWHERE, Words.quote(key) + " is for a workbook, but the model is JSON.");
            }
        }
    }

    /** Null if it is absent, and NaN after a fault. */
    @Nullable
    Double number(String key) {
        String text = values.get(key);
        if (text == null) {
            return null;
        }
        double value = DECIMAL.matcher(text.strip()).matches() ? Double.parseDouble(text) : Double.NaN;
        if (Double.isFinite(value)) {
            return value;
        }
        faults.add(
                Fault.Place.NOWHERE,
                "The query parameter " + Words.quote(key) + " must be a number such as "
                        + (key.equals("horizon") ? "12" : "0.95") + ", not " + Words.quote(text) + ".");
        return Double.NaN;
    }

    /** Reports any of these parameters that is given, as the body sets the same at this pointer. */
    public void refuse(String pointer, String... keys) {
        for (String key : keys) {
            if (values.containsKey(key)) {
                faults.add(
                        pointer,
                        "The query parameter " + Words.quote(key)
                                + " sets what the body also sets. Give it in one place.");
            }
        }
    }

    /** Where a setting is, if it may be in the query or at this pointer. */
    Fault.Place place(String key, String pointer) {
        return values.containsKey(key) ? Fault.Place.NOWHERE : Fault.Place.pointer(pointer);
    }

    private void accept(String key, String value, Meter meter) {
        boolean isOffset = key.equals(AMOUNTS_AT) || Attachment.OFFSETS.contains(key);
        if (!PARAMETERS.contains(key) && !(isOffset && value.matches("\\d{1,18}"))) {
            faults.add(
                    Fault.Place.NOWHERE,
                    "There is no query parameter " + Words.quote(key) + "."
                            + Hints.likelyOrAll(key, PARAMETERS, "The parameters are"));
            return;
        }
        char[] chars = value.toCharArray();
        if (!key.equals(REQUEST) && meter.isTooLong(chars, 0, chars.length)) {
            throw meter.nameTooLong(Fault.Place.NOWHERE);
        }
        String flaw = Names.flaw(chars, 0, chars.length);
        if (flaw == null) {
            values.put(key, value);
        } else if (!value.isEmpty() || !MAY_BE_EMPTY.contains(key)) {
            faults.add(Fault.Place.NOWHERE, "The query parameter " + Words.quote(key) + " " + flaw + ".");
        }
    }
}
