package io.skipfree.formats.workbook;

import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.BuiltinFormats;

/** A number format, which alone tells a date or a percentage from a plain number (ECMA-376 part 1, 18.8.31). */
record CellFormat(String code, Shown shown) {
    static final CellFormat GENERAL = new CellFormat("General", Shown.PLAIN);

    /** Excel takes no longer one. */
    private static final int LONGEST_CODE = 255;

    /** Quoted text, colours, conditions, locales, escaped characters and fractions of a second. */
    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*+\"|\\[(?![hms]+])[^]]*+]|[\\\\_*].|(?i:general)|(?<=[sS])[.,]0+");

    private static final Pattern DATE_CODES = Pattern.compile("(?i)[ymdhs]");
    private static final Pattern DIGIT_CODES = Pattern.compile("[0#?]");
    private static final Pattern PERCENT_SIGN = Pattern.compile("[0#?][\\\\\" ]++%");
    private static final Pattern ZEROS = Pattern.compile("0{2,30}");

    enum Shown {
        PLAIN,
        /** 0.25 is shown as 25%. */
        PERCENT,
        /** 25 is shown as 25%, as the sign is only text. */
        PERCENT_SIGN,
        DATE,
        /** 71 is shown as 0071. */
        PADDED
    }

    static CellFormat of(String written) {
        String code = written.substring(0, Math.min(written.length(), LONGEST_CODE));
        String codes = LITERALS.matcher(code).replaceAll("");
        String ofPositives = codes.split(";", -1)[0];
        if (DATE_CODES.matcher(ofPositives).find()
                && !DIGIT_CODES.matcher(ofPositives).find()) {
            return new CellFormat(code, Shown.DATE);
        }
        if (codes.contains("%")) {
            return new CellFormat(code, Shown.PERCENT);
        }
        if (PERCENT_SIGN.matcher(code).find()) {
            return new CellFormat(code, Shown.PERCENT_SIGN);
        }
        return new CellFormat(code, ZEROS.matcher(code).matches() ? Shown.PADDED : Shown.PLAIN);
    }

    /** A format that a workbook need not spell out (18.8.30). Those of East Asian and Thai dates vary by locale. */
    static CellFormat builtIn(int id) {
        if ((id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81)) {
            return of("yyyy-mm-dd");
        }
        return switch (id) {
            case 14 -> of("m/d/yyyy");
            case 22 -> of("m/d/yyyy h:mm");
            case 23, 24, 25, 26 -> GENERAL;
            default -> of(Objects.requireNonNullElse(BuiltinFormats.getBuiltinFormat(id), GENERAL.code));
        };
    }
}
