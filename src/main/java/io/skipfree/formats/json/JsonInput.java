package io.skipfree.formats.json;

import io.skipfree.formats.text.Infinities;
import io.skipfree.formats.text.Meter;
import io.skipfree.formats.text.NameTable;
import io.skipfree.formats.text.Names;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.io.NumberInput;

/**
 * A JSON parser with the checks that every part of a request shares. A method that reads a value expects the parser on
 * the value's first token and leaves it on the last, having skipped the value if it is of the wrong kind. A name or a
 * number may come in an array of one, as R's jsonlite writes every scalar.
 */
public final class JsonInput {
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13
    };

    private final JsonParser parser;
    private final Meter meter;
    private final Faults faults;
    private final List<Fault> held = new ArrayList<>();
    private char[] keyChars = new char[64];
    private boolean holding;
    private long faultCount;

    JsonInput(JsonParser parser, Meter meter, Faults faults) {
        this.parser = parser;
        this.meter = meter;
        this.faults = faults;
    }

    public JsonParser parser() {
        return parser;
    }

    public Meter meter() {
        return meter;
    }

    /** Moves to the next element of an array, or returns false at its end. */
    public boolean nextElement() {
        return parser.nextToken() != JsonToken.END_ARRAY;
    }

    /** Moves to the next key of an object, or returns false at its end. */
    public boolean nextKey() {
        return parser.nextToken() == JsonToken.PROPERTY_NAME;
    }

    public boolean isNull() {
        return parser.currentToken() == JsonToken.VALUE_NULL;
    }

    /** Whether the value starts with this token. If not, the fault is that it must be as {@code expected} says. */
    public boolean expect(JsonToken start, String subject, String expected) {
        if (parser.currentToken() == start) {
            return true;
        }
        mismatch(subject, expected);
        return false;
    }

    /** Whether the value is a name, which {@link #chars()} then holds. */
    boolean expectName(String subject) {
        JsonToken token = parser.currentToken();
        if (token != JsonToken.VALUE_STRING
                && token != JsonToken.VALUE_NUMBER_INT
                && (token != JsonToken.VALUE_NUMBER_FLOAT || parser.isNaN())) {
            mismatch(subject, "text or a number");
            return false;
        }
        requireShort();
        String flaw = Names.flaw(chars(), offset(), length());
        if (flaw != null) {
            fault(subject + " " + flaw + ".");
        }
        return flaw == null;
    }

    /** Refuses the current key or text if it is longer than a name may be. */
    void requireShort() {
        if (length() > meter.limits().maxNameLength() && meter.isTooLong(chars(), offset(), length())) {
            String pointer = parser.currentToken() == JsonToken.PROPERTY_NAME
                    ? parser.streamReadContext().getParent().pathAsPointer().toString()
                    : pointer();
            throw meter.nameTooLong(Fault.Place.pointer(pointer));
        }
    }

    /** The current key at the start of a reused buffer, once its length has been checked. */
    char[] keyChars(String key) {
        int length = key.length();
        if (length > meter.limits().maxNameLength()) {
            requireShort();
        }
        if (length > keyChars.length) {
            keyChars = new char[2 * length];
        }
        for (int at = 0; at < length; at++) {
            keyChars[at] = key.charAt(at);
        }
        return keyChars;
    }

    char[] chars() {
        return parser.getStringCharacters();
    }

    int offset() {
        return parser.getStringOffset();
    }

    int length() {
        return parser.getStringLength();
    }

    /** The value as a name, or null after a fault. */
    public @Nullable String name(String subject) {
        if (isArray()) {
            String name = openBox() && expectName(subject) ? parser.getString() : null;
            return closeBox(subject, "text or a number") ? name : null;
        }
        return expectName(subject) ? parser.getString() : null;
    }

    /** The number of the value's name in the table, or -1 after a fault. */
    int name(String subject, NameTable table) {
        if (isArray()) {
            String name = name(subject);
            return name == null ? -1 : table.intern(name, meter);
        }
        return expectName(subject) ? table.intern(chars(), offset(), length(), meter) : -1;
    }

    /** The current key, as the name of an amount. */
    String amountName() {
        requireShort();
        String flaw = Names.flaw(chars(), offset(), length());
        if (flaw != null) {
            fault("the name of an amount " + flaw + ".");
        }
        return parser.currentName();
    }

    boolean isArray() {
        return parser.currentToken() == JsonToken.START_ARRAY;
    }

    /** The key of the current value or of the array that it is in, in quotes. */
    String key() {
        TokenStreamContext context = parser.streamReadContext();
        while (context != null && !context.inObject()) {
            context = context.getParent();
        }
        return context == null ? "the value" : Words.quote(context.currentName());
    }

    /** Moves into an array, and returns whether it starts with a scalar. */
    private boolean openBox() {
        return parser.nextToken().isScalarValue();
    }

    /** Moves to the array's end, and returns whether that scalar was all that it held. */
    private boolean closeBox(String subject, String expected) {
        if (parser.currentToken().isScalarValue() && parser.nextToken() == JsonToken.END_ARRAY) {
            return true;
        }
        for (JsonToken token = parser.currentToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            parser.skipChildren();
        }
        fault(subject + " must be " + expected + ", not an array.");
        return false;
    }

    /** The value if it is a finite number, and otherwise NaN, with nothing reported or skipped. */
    double finiteOrNaN() {
        if (!parser.currentToken().isNumeric()) {
            return Double.NaN;
        }
        char[] chars = chars();
        int offset = offset();
        int length = length();
        if (length <= EXACT_DIGITS) {
            double value = shortDecimal(chars, offset, length);
            if (value >= 0) {
                return value;
            }
        }
        boolean isWord = chars[offset + length - 1] > '9';
        double value = isWord ? Double.NaN : NumberInput.parseDouble(chars, offset, length, true);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Digits with at most a point, or else -1. Both sides of the division are exact, so it rounds correctly. */
    private static double shortDecimal(char[] chars, int offset, int length) {
        long digits = 0;
        int decimals = 0;
        for (int at = 0; at < length; at++) {
            char c = chars[offset + at];
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
            } else if (c == '.') {
                decimals = length - at - 1;
            } else {
                return -1;
            }
        }
        return (double) digits / POWERS_OF_TEN[decimals];
    }

    /** The value as a finite number, or NaN after a fault. */
    public double number(String subject) {
        return number(subject, false);
    }

    /** The value as a cost or reward, which may be infinite, or NaN after a fault. */
    double amount(String subject) {
        return number(subject, true);
    }

    /** The infinity that the value is or spells, or NaN. */
    double infinityOrNaN() {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.VALUE_STRING) {
            return Infinities.parse(parser.getString());
        }
        return token.isNumeric() ? parser.getDoubleValue() : Double.NaN;
    }

    void notANumber(String subject) {
        JsonToken token = parser.currentToken();
        if (token.isNumeric() && parser.getString().equals("NaN")) {
            fault(subject + " must be a finite number, not NaN. That is how a program writes a value that is missing,"
                    + " as from an empty cell or 0/0. Give the number.");
        } else {
            mismatch(
                    subject,
                    token.isNumeric()
                            ? "a finite number"
                            : token == JsonToken.VALUE_STRING ? "a number without quotes" : "a number");
        }
    }

    private double number(String subject, boolean mayBeInfinite) {
        if (isArray()) {
            double value = openBox() ? number(subject, mayBeInfinite) : Double.NaN;
            return closeBox(subject, "a number") ? value : Double.NaN;
        }
        double value = finiteOrNaN();
        if (mayBeInfinite) {
            value = Double.isNaN(value) ? infinityOrNaN() : Infinities.widened(value);
        }
        if (Double.isNaN(value)) {
            notANumber(subject);
        }
        return value;
    }

    /** Reports a value of the wrong kind, and skips it. */
    public void mismatch(String subject, String expected) {
        String found = switch (parser.currentToken()) {
            case START_OBJECT -> "an object";
            case START_ARRAY -> "an array";
            case VALUE_STRING -> "the text " + Words.quote(parser.getString());
            default -> parser.getString();
        };
        fault(subject + " must be " + expected + ", not " + found + ".");
        parser.skipChildren();
    }

    /** Reports the current key as given twice. */
    public void repeatedKey(String key) {
        fault(Words.quote(key) + " is given twice. Keep one.");
    }

    /** Where the current value is. At the end of an object or array, that is the whole of it. */
    public String pointer() {
        return parser.streamReadContext().pathAsPointer().toString();
    }

    public void fault(String detail) {
        fault(pointer(), detail);
    }

    /** The detail starts in lower case, so that it can follow the names of a state and an action. */
    public void fault(String pointer, String detail) {
        faultCount++;
        if (!holding) {
            faults.add(pointer, Words.capitalised(detail));
        } else if (held.size() < Faults.MOST) {
            held.add(new Fault(Fault.Place.pointer(pointer), detail));
        }
    }

    /** How many faults there have been, to tell whether a part added any. */
    public long faultCount() {
        return faultCount;
    }

    /** Keeps faults back in the returned list, until the names that they are about are known. */
    List<Fault> hold() {
        holding = true;
        return held;
    }

    /** Reports the faults that were held, each after this opening, and holds no more. */
    void release(String opening) {
        holding = false;
        for (int index = 0; index < held.size(); index++) {
            faults.add(held.get(index).place(), opening + held.get(index).detail());
        }
        held.clear();
    }
}
