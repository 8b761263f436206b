package io.skipfree.formats.cases;

import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What there is to say about a table: warnings, refusals, and the form fields that would answer them. */
public final class ReadingNotes {
    /** Form fields to suggest, and what they do. */
    public record Offer(String label, Map<String, String> fields) {
        public Offer(String label, String field, String value) {
            this(label, Map.of(field, value));
        }

        /** As a message names it: {@code blanks=zero}. */
        public String sent() {
            return fields.entrySet().stream()
                    .map(field -> field.getKey() + "=" + field.getValue())
                    .sorted()
                    .flatMap(String::lines)
                    .collect(Collectors.joining(" and "));
        }
    }

    private final List<String> warnings = new ArrayList<>();
    private final List<Suggestion> suggestions = new ArrayList<>();

    /** Readers that suggest nothing add to this list themselves. */
    public List<String> warnings() {
        return warnings;
    }

    public List<Suggestion> suggestions() {
        return suggestions;
    }

    public void warn(String text, Offer... offers) {
        warn(text, List.of(offers));
    }

    public void warn(String text, List<Offer> offers) {
        warnings.add(text);
        suggest(text, offers);
    }

    /** Warns if there are any examples. The advice follows them. */
    public void warn(Examples examples, String opening, String advice, Offer... offers) {
        if (!examples.isEmpty()) {
            warn(examples.sentence(opening) + " " + advice, offers);
        }
    }

    public RefusedException refusal(Fault.Place place, String detail, Offer... offers) {
        return refusal(place, detail, List.of(offers));
    }

    public RefusedException refusal(Fault.Place place, String detail, List<Offer> offers) {
        suggest(detail, offers);
        return new RefusedException(RefusedException.Reason.INVALID, place, detail);
    }

    /** Takes over another table's notes, each after an opening that says which table that is. */
    public void addAll(ReadingNotes other, String opening) {
        other.warnings.forEach(text -> warnings.add(opening + text));
        other.suggestions.forEach(
                each -> suggestions.add(new Suggestion(opening + each.about(), each.label(), each.fields())));
    }

    private void suggest(String about, List<Offer> offers) {
        offers.forEach(offer -> suggestions.add(new Suggestion(about, offer.label(), offer.fields())));
    }
}
