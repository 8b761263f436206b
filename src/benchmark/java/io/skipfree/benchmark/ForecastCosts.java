package io.skipfree.benchmark;

import io.skipfree.demand.Backtest;
import io.skipfree.demand.SyntheticSales;
import io.skipfree.model.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Prints the table of docs/forecasts.md. The property {@code forecasts.sales} adds files, as in {@code a.csv=12,b.csv=52}
 * with the length of each one's season. A file has a header, and then a name and the sales of each period in every row.
 */
final class ForecastCosts {
    private static final int ITEMS = 500;
    private static final int SEED = 2026;
    private static final int PERIODS = 12;

    private ForecastCosts() {}

    static void run() {
        Timing.heading(
                "What forecast rules cost, over what plain frequencies cost",
                "Sales",
                "Usual",
                "Alone",
                "Half the history",
                "Lead time 0, shortage 4",
                "Lead time 4, shortage 19",
                "Cost ÷ promise",
                "Once settled",
                "Fill rate for 95%");
        for (String file : System.getProperty("forecasts.sales", "").split(",", -1)) {
            int split = file.lastIndexOf('=');
            if (split > 0) {
                Path path = Path.of(file.substring(0, split));
                row(path.getFileName().toString(), read(path), Integer.parseInt(file.substring(split + 1)));
            }
        }
        for (SyntheticSales kind : SyntheticSales.values()) {
            row(name(kind), kind.catalogue(ITEMS, SEED), kind.season);
        }
    }

    static String name(SyntheticSales kind) {
        return Words.capitalised(Words.label(kind).replace('-', ' '));
    }

    private static List<double[]> read(Path file) {
        try (Stream<String> lines = Files.lines(file)) {
            return lines.skip(1)
                    .map(line -> Arrays.stream(line.split(","))
                            .skip(1)
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void row(String name, List<double[]> catalogue, int season) {
        Backtest usual = new Backtest(catalogue, season, PERIODS, 1, 9);
        Backtest.Outcome pooled = usual.byForecast(true);
        double plain = usual.byFrequencies().cost();
        List<double[]> half = catalogue.stream()
                .map(history -> Arrays.copyOf(history, history.length / 2))
                .toList();
        Timing.row(
                name,
                fixed(pooled.cost() / plain),
                fixed(usual.byForecast(false).cost() / plain),
                ratio(new Backtest(half, season, PERIODS, 1, 9)),
                ratio(new Backtest(catalogue, season, PERIODS, 0, 4)),
                ratio(new Backtest(catalogue, season, PERIODS, 4, 19)),
                fixed(pooled.cost() / pooled.promised()),
                fixed(pooled.settled()),
                String.format(
                        Locale.ROOT,
                        "%.1f%%",
                        100
                                * new Backtest(catalogue, season, PERIODS, 1, 0.95)
                                        .byForecast(true)
                                        .fillRate()));
    }

    private static String ratio(Backtest test) {
        return fixed(test.byForecast(true).cost() / test.byFrequencies().cost());
    }

    private static String fixed(double ratio) {
        return String.format(Locale.ROOT, "%.2f", ratio);
    }
}
