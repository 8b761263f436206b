package io.skipfree.formats.sales.columns;

import io.skipfree.formats.cases.Spelling;
import io.skipfree.formats.sales.dates.ShortDates;
import io.skipfree.formats.sales.dates.WrittenDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the headers of a table of items are called. */
enum HeaderWords {
    ITEM(
            "(item|sku|part|product|article|material|stock|unique|series)(code|id|no|nr|num|number|key|ref)|sku|key|artikel(nr|nummer)",
            "item|part|product|article|material|artikel|articulo|produit|producto|teil|case|rowlabels",
            "id|code|ref|reference|series",
            "name|(item|part|product)(name|description)",
            "description|bezeichnung"),
    DATE(
            "date|ds|datum|fecha",
            "(order|sale|sales|invoice|transaction|posting|ship|shipping|delivery)date|datetime|timestamp",
            "day|(year|iso|cal|calendar|fiscal)?(week|wk|month|mth|mo|period)(no|nr|num|number|name|ofyear)?|kw|cw|time|y+(ww|mm)"
                    + "|week(start|ending|beginning)|monat|(kalender)?woche|mois|mes|mese|maand|semaine|semana|settimana"),
    QUANTITY(
            "(qty|quantity|units)(sold|ordered|shipped)?|(sales|order|ordered|sold)(qty|quantity|units)|demand|menge|quantite|cantidad",
            "(?!.*(price|cost|value|stock|onhand|balance|after|min|max|per|return|receiv|pack|open|clos)).*(qty|quantity|units|menge|pieces|pcs|stuck).*",
            "sold|usage|consumption|issues|count|y|volume|absatz",
            "sales|value"),
    MONEY(
            "(net|gross|total|line)?(sales|value|amount|revenue|turnover|price|cost|margin|profit|total|umsatz|wert|betrag|montant|importe)(value|amount)?"),
    YEAR("year|yr|(iso|fiscal|calendar)year|fy|jahr|annee|ano|anno|jaar"),
    MONTH("(month|mth|mo)(no|nr|num|number|name)?|monat|mois|mes|mese|maand"),
    LOCATION(
            "(warehouse|location|site|store|branch|plant|depot|dc|shop|outlet|facility|whs|wh|loc|lager|lagerort|filiale|werk|entrepot|magasin|almacen|tienda)(id|code|no|nr|name|number)?",
            ".*(warehouse|location|store|site|plant|depot|branch|lager|(distribution|fulfill?ment)cent(er|re)).*|sloc|shipfrom",
            "region|country|city|place|(sales)?channel"),
    MOVEMENT(
            ".*(voucher|transaction|movement|mvt|document|doc|entry|txn|trans)(type|kind)|movement|direction|inout|belegart|bewegungsart|measures?|metric|keyfigure",
            "type|transaction"),
    CURRENCY("currency(code)?|curr|ccy|wahrung|devise|moneda|valuta"),
    ROW_NUMBER("|no|nr|row|rowno|index|line|unnamed0");

    private static final Pattern PIECE = Pattern.compile("\\d++|\\p{L}++");
    private static final Pattern PERIOD = Pattern.compile(
            "(?:(?:[dmpqtwxy]|wk|cw|kw|fy|day|week|month|period|quarter|year|sales|demand|qty|M|#) )++");
    private static final Pattern WEEKDAY = Pattern.compile("(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?");
    private static final String DATED = "date";

    /** From the surest names to the least sure. */
    @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
    private final List<Pattern> ranks;

    HeaderWords(String... ranks) {
        this.ranks = Stream.of(ranks).map(Pattern::compile).toList();
    }

    /** The columns whose headers name this role most surely. */
    List<Integer> best(List<String> keys) {
        for (Pattern rank : ranks) {
            List<Integer> columns = new ArrayList<>();
            for (int column = 0; column < keys.size(); column++) {
                if (rank.matcher(keys.get(column)).matches()) {
                    columns.add(column);
                }
            }
            if (!columns.isEmpty()) {
                return columns;
            }
        }
        return List.of();
    }

    /**
     * The largest set of headers that differ only in their numbers or months, as Jan-24 and Feb-24 or W1 and W2 do. A
     * yearly total among months is so left out. A header that is empty is passed over.
     */
    static List<Integer> periods(List<String> headers) {
        Map<String, List<Integer>> byShape = new LinkedHashMap<>();
        for (int column = 0; column < headers.size(); column++) {
            String shape = shape(headers.get(column));
            if (shape.equals(DATED) || shape.contains("#") || shape.contains("M") || shape.contains("W")) {
                byShape.computeIfAbsent(shape, unused -> new ArrayList<>()).add(column);
            }
        }
        List<Integer> largest = List.of();
        for (Map.Entry<String, List<Integer>> group : byShape.entrySet()) {
            boolean isPlain = group.getKey().equals(DATED)
                    || PERIOD.matcher(group.getKey()).matches();
            if (group.getValue().size() > Math.max(largest.size(), isPlain ? 0 : 1)) {
                largest = group.getValue();
            }
        }
        return largest;
    }

    private static String shape(String header) {
        if (ShortDates.hasYear(header)) {
            return DATED;
        }
        if (header.contains("%")) {
            return "%";
        }
        StringBuilder shape = new StringBuilder();
        for (Matcher piece = PIECE.matcher(Spelling.folded(header)); piece.find(); ) {
            String word = piece.group();
            if (Character.isDigit(word.charAt(0))) {
                shape.append("# ");
            } else if (!word.matches("st|nd|rd|th")) {
                shape.append(
                                WrittenDate.isMonth(word)
                                        ? "M"
                                        : WEEKDAY.matcher(word).matches() ? "W" : word)
                        .append(' ');
            }
        }
        // "Jan 5" is no date, and "Jan 15" could be one.
        return shape.toString().matches("M # |# M ") ? DATED : shape.toString();
    }

    boolean namesSurely(String key) {
        return ranks.get(0).matcher(key).matches();
    }

    boolean names(String key) {
        return ranks.stream().anyMatch(rank -> rank.matcher(key).matches());
    }

    /** Whether the header is of a kind that periods have. */
    static boolean isPeriodLike(String header) {
        String shape = shape(header);
        return shape.equals(DATED)
                || shape.equals("W ")
                || (PERIOD.matcher(shape).matches() && (shape.contains("#") || shape.contains("M")));
    }
}
