package io.skipfree.formats.cases;

import java.util.Map;

/**
 * Form fields that would answer a warning or a refusal.
 *
 * @param about the text of that warning or refusal
 * @param label what sending the fields does, in a few words
 * @param fields whole values, which replace any that were sent
 */
public record Suggestion(String about, String label, Map<String, String> fields) {}
