package io.skipfree.formats.table;

import java.util.Map;

/** How currencies are written beside a number or in a header. */
public final class Currencies {
    /** A regular expression for the codes and abbreviations that are no currency sign. */
    public static final String NAMES = "EUR|USD|GBP|JPY|CNY|RMB|INR|CHF|CAD|AUD|NZD|SGD|HKD|SEK|NOK|DKK|PLN|CZK|HUF|RON"
            + "|TRY|RUB|UAH|BRL|MXN|ZAR|KRW|AED|SAR|ILS|THB|MYR|IDR|PHP|kr\\.?|zł|Kč|Ft|Rs\\.?|Fr\\.";

    private static final Map<String, String> SIGNS =
            Map.of("EUR", "€", "USD", "$", "US$", "$", "GBP", "£", "INR", "₹", "PLN", "zł", "CZK", "Kč", "BRL", "R$");

    private Currencies() {}

    /** One spelling for the common ways to write a currency, so that EUR and € are not taken for two. */
    public static String sign(String written) {
        return SIGNS.getOrDefault(written, written);
    }
}
