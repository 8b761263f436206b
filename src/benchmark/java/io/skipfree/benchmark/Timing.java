package io.skipfree.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.LongSupplier;

/** Times tasks in turn within one run, so that whatever slows the machine slows them alike. */
final class Timing {
    private static final int WARM_UPS = 2;
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private Timing() {}

    /** This thread's processor time in nanoseconds, which other work on the machine disturbs little. */
    static long now() {
        return THREADS.getCurrentThreadCpuTime();
    }

    /** The median processor seconds of tasks that run on this thread alone. */
    static double[] medians(int rounds, Runnable... tasks) {
        return medians(Timing::now, rounds, tasks);
    }

    /** The median seconds on the clock. */
    static double[] wallMedians(int rounds, Runnable... tasks) {
        return medians(System::nanoTime, rounds, tasks);
    }

    private static double[] medians(LongSupplier clock, int rounds, Runnable... tasks) {
        double[][] seconds = new double[tasks.length][rounds];
        for (int round = -WARM_UPS; round < rounds; round++) {
            for (int task = 0; task < tasks.length; task++) {
                long start = clock.getAsLong();
                tasks[task].run();
                double taken = (clock.getAsLong() - start) / 1e9;
                if (round >= 0) {
                    seconds[task][round] = taken;
                }
            }
        }
        return Arrays.stream(seconds).mapToDouble(Timing::median).toArray();
    }

    static double seconds(Runnable task) {
        long start = System.nanoTime();
        task.run();
        return (System.nanoTime() - start) / 1e9;
    }

    static double median(double[] samples) {
        double[] sorted = samples.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }

    static void heading(String title, String... columns) {
        System.out.println(
                "\n## " + title + "\n\n| " + String.join(" | ", columns) + " |\n|" + " --- |".repeat(columns.length));
    }

    /** Prints a row of a Markdown table, with doubles to three digits. */
    static void row(Object... cells) {
        StringBuilder line = new StringBuilder("|");
        for (Object cell : cells) {
            line.append(' ')
                    .append(cell instanceof Double number ? digits(number) : cell)
                    .append(" |");
        }
        System.out.println(line);
    }

    static String digits(double number) {
        return String.format(Locale.ROOT, number >= 100 ? "%,.0f" : "%.3g", number);
    }
}
