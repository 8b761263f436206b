package io.skipfree.program.run;

import io.skipfree.program.syntax.ProgramLimits;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Values as they stand in the names of states and actions. */
public final class Labels {
    public static final String JOINT = "/";

    private Labels() {}

    /** A Long, a Double or a String. A float with no fraction is written as a whole number, as it equals one. */
    public static String of(Object value) {
        return value instanceof Double real
                ? BigDecimal.valueOf(real).stripTrailingZeros().toPlainString()
                : value.toString();
    }

    /** The end of a sentence on why a text cannot be a name, or null if it can. */
    public static @Nullable String flaw(String text, boolean isJoined) {
        if (text.isBlank() || text.length() > ProgramLimits.TEXT) {
            return "must have from 1 to " + ProgramLimits.TEXT + " characters.";
        }
        if (text.codePoints().anyMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE)) {
            return "holds a line break or another character that cannot be shown.";
        }
        return isJoined && text.contains(JOINT)
                ? "holds \"/\", which joins the parts of names. Use another mark."
                : null;
    }
}
