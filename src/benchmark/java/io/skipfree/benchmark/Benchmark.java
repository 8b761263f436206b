package io.skipfree.benchmark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Prints the tables of docs/performance.md. The argument is "all", or names of parts with commas between. */
public final class Benchmark {
    private Benchmark() {}

    public static void main(String[] arguments) {
        Map<String, Runnable> parts = new LinkedHashMap<>();
        parts.put("jobs", JobBenchmark::run);
        parts.put("passes", EngineBenchmark::passes);
        parts.put("threads", EngineBenchmark::threads);

        parts.put("scale", EngineBenchmark::scale);
        parts.put("general", GeneralBenchmark::run);
        parts.put("limits", LimitBenchmark::run);
        parts.put("reading", ReadingBenchmark::run);
        parts.put("http", HttpBenchmark::run);
        parts.put("batches", BatchBenchmark::run);
        parts.put("catalogues", CatalogueBenchmark::run);
        parts.put("forecasts", ForecastBenchmark::run);
        parts.put("forecast-costs", ForecastCosts::run);
        parts.put("programs", ProgramBenchmark::run);
        parts.put("simulation", SimulationBenchmark::run);
        parts.put("lookups", LookUpBenchmark::run);
        parts.put("baselines", BaselineBenchmark::run);
        List<String> wanted =
                arguments[0].equals("all") ? List.copyOf(parts.keySet()) : List.of(arguments[0].split(","));
        if (!parts.keySet().containsAll(wanted)) {
            throw new IllegalArgumentException("The parts are " + parts.keySet() + ", not " + wanted);
        }
        System.out.println(
                "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores, "
                        + (Runtime.getRuntime().maxMemory() >> 20) + " MiB of heap");
        EngineBenchmark.warmUp();
        wanted.forEach(part -> parts.get(part).run());
    }
}
