package io.skipfree.api.report;

import io.skipfree.api.report.Decision.Note;
import io.skipfree.jobs.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The limits on measures: where each stands, what it costs, and the best rule that tosses no coin.
 *
 * @param notes the price of each limit, then the plain rule
 */
record Limits(Table table, List<Note> notes) {
    /** Figures that agree this closely differ by rounding. */
    private static final double SAME = 1e-9;

    static @Nullable Limits of(Result result, Terms terms, Money money) {
        List<Result.Constraint> limits = result.constraints();
        if (limits == null || limits.isEmpty()) {
            return null;
        }
        List<Compared> rules = Compared.in(result);
        List<Table.Row> rows = new ArrayList<>();
        List<Note> notes = new ArrayList<>();
        for (Result.Constraint limit : limits) {
            Gauge gauge = Gauge.of(limit.measure(), terms);
            double bound = Terms.figure(limit.atMost(), limit.atLeast());
            double largest = Math.max(Math.abs(bound), Math.abs(limit.value()));
            List<String> cells = new ArrayList<>(
                    List.of((limit.atMost() != null ? "at most " : "at least ") + gauge.writeGiven(bound)));
            for (Compared rule : rules) {
                Double value = Gauge.find(rule.measures(), limit.measure());
                cells.add(value == null ? Table.NONE : gauge.write(value, largest) + verdict(limit, bound, value));
            }
            rows.add(new Table.Row(gauge.label(), cells));
            if (result.approximation() == null) {
                notes.add(new Note(gauge.name() + ":", price(limit, bound, gauge, terms)));
            }
        }
        if (result.advice() == null && randomises(result)) {
            notes.add(plain(result, terms, money));
        }
        List<String> headings = Stream.concat(Stream.of("Limit"), rules.stream().map(Compared::heading))
                .toList();
        return new Limits(new Table("Measure", headings, rows, ""), notes);
    }

    /** Whether no rule was found that reaches the optimum without choosing at random. */
    static boolean randomises(Result result) {
        Result.Plain plain = result.plain();
        Double gain = result.gain();
        return result.constraints() != null
                && result.approximation() == null
                && gain != null
                && (plain == null || plain.extra() > SAME * Math.abs(gain));
    }

    static boolean areBrokenToday(Result result) {
        Map<String, Object> today =
                result.baseline() == null ? null : result.baseline().measures();
        return Objects.requireNonNullElse(result.constraints(), List.<Result.Constraint>of()).stream()
                .anyMatch(limit -> {
                    Double value = Gauge.find(today, limit.measure());
                    return value == null
                            || !verdict(limit, Terms.figure(limit.atMost(), limit.atLeast()), value)
                                    .isEmpty();
                });
    }

    private static String verdict(Result.Constraint limit, double bound, double value) {
        double excess = limit.atMost() != null ? value - bound : bound - value;
        return excess > SAME * Math.abs(bound) ? ", not met" : "";
    }

    /** A shadow price holds only nearby, so it is quoted for a round step of at most a tenth of the room there is. */
    private static String price(Result.Constraint limit, double bound, Gauge gauge, Terms terms) {
        if (limit.shadowPrice() == 0) {
            return "loosening this limit would gain nothing.";
        }
        double room = gauge.isShare() ? Math.min(bound, 1 - bound) : Math.abs(bound);
        double step = room > 0 ? Math.pow(10, Math.floor(Math.log10(room) + SAME) - 1) : 0.001;
        double worth = Math.abs(limit.shadowPrice()) * step;
        Money money = Money.around(worth, terms);
        double price = limit.shadowPrice() / (gauge.isShare() ? 100 : 1);
        return "loosening this limit to " + gauge.writeGiven(limit.atMost() != null ? bound + step : bound - step)
                + " would " + (terms.isCost() ? "save" : "gain") + " about " + money.of(worth) + " " + terms.period()
                + ". Its shadow price is "
                + Money.around(Math.abs(price), terms).of(price)
                + (gauge.isShare() ? " a percentage point." : " a unit.");
    }

    private static Note plain(Result result, Terms terms, Money money) {
        Result.Plain plain = result.plain();
        String chance = "The best rule chooses at random in a few states, where the charts show its likelier action. ";
        if (plain == null) {
            return new Note("No plain rule was found.", chance + "No rule found meets every limit without doing so.");
        }
        String rule = PolicyWords.of(plain.sentence(), plain.policy());
        return new Note(
                "The plain rule:",
                (rule.isEmpty() ? "it is given state by state, at states?policy=plain." : rule) + " " + chance
                        + "This one never does, and meets every limit. Its " + terms.objective() + " is "
                        + money.of(terms.shown(plain.gain())) + ", which is " + money.of(plain.extra())
                        + (terms.isCost() ? " more." : " less."));
    }
}
