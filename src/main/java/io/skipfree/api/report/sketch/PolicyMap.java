package io.skipfree.api.report.sketch;

import io.skipfree.api.report.sketch.SketchWindows.Window;
import io.skipfree.engine.Solution;
import io.skipfree.jobs.Sketch;
import io.skipfree.model.Model;
import io.skipfree.templates.Axes;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Draws a policy over two dimensions in a bounded number of cells. */
final class PolicyMap {
    private static final int MOST_CELLS_A_SIDE = 64;
    private static final int MOST_ACTIONS = 40;

    /** The share of time in a cell. */
    private interface Shares {
        double at(int x, int y);
    }

    /** One dimension, of which every {@code stride}-th place in the window is shown. */
    private record Side(String label, IntFunction<String> name, Window window) {
        int stride() {
            return (window.levels() - 1) / MOST_CELLS_A_SIDE + 1;
        }

        int cells() {
            return (window.levels() - 1) / stride() + 1;
        }

        int place(int cell) {
            return window.first() + cell * stride();
        }

        List<String> names() {
            return IntStream.range(0, cells())
                    .mapToObj(cell -> Sketcher.shorten(name.apply(place(cell))))
                    .toList();
        }
    }

    private PolicyMap() {}

    static Sketch.Grid ofStates(Model model, Axes.Grid axes, int[] policy, double[] probability) {
        int rows = axes.rows();
        double[] byColumn = new double[axes.columns()];
        double[] byRow = new double[rows];
        for (int state = 0; state < probability.length; state++) {
            byColumn[state / rows] += probability[state];
            byRow[state % rows] += probability[state];
        }
        return draw(
                model,
                new Side(axes.xLabel(), x -> Integer.toString(axes.firstX() + x), busiest(byColumn)),
                new Side(axes.yLabel(), y -> Integer.toString(axes.firstY() + y), busiest(byRow)),
                (x, y) -> model.actionNameIndex(x * rows + y, policy[x * rows + y]),
                (x, y) -> probability[x * rows + y]);
    }

    /** {@code probability} is by state, over the whole horizon. */
    static Sketch.Grid ofStages(Model model, String stateLabel, List<Solution.Stage> stages, double[] probability) {
        return draw(
                model,
                new Side("Stage", Integer::toString, new Window(0, stages.size() - 1)),
                new Side(stateLabel, model.stateNames()::name, busiest(probability)),
                (stage, state) -> model.actionNameIndex(state, stages.get(stage).policy()[state]),
                (stage, state) -> stages.get(stage).probabilities()[state] / stages.size());
    }

    /** Where nearly all the time is spent, widened to as many places as can be shown one by one. */
    private static Window busiest(double[] time) {
        List<Window> busy = SketchWindows.ofTime(time.length, place -> time[place]);
        if (busy.isEmpty() || time.length <= MOST_CELLS_A_SIDE) {
            return new Window(0, time.length - 1);
        }
        int first = busy.get(0).first();
        int span = busy.get(busy.size() - 1).last() - first + 1;
        int length = Math.max(span, MOST_CELLS_A_SIDE);
        int start = Math.max(0, Math.min(first - (length - span) / 2, time.length - length));
        return new Window(start, start + length - 1);
    }

    private static Sketch.Grid draw(Model model, Side across, Side up, IntBinaryOperator nameAt, Shares shares) {
        int[][] action = new int[up.cells()][across.cells()];
        float[][] probability = new float[up.cells()][across.cells()];
        double[] use = new double[model.actionNames().size()];
        for (int row = 0; row < action.length; row++) {
            for (int column = 0; column < action[row].length; column++) {
                action[row][column] = nameAt.applyAsInt(across.place(column), up.place(row));
                double time = 0;
                for (int x = across.place(column); x < across.place(column + 1) && across.window.contains(x); x++) {
                    for (int y = up.place(row); y < up.place(row + 1) && up.window.contains(y); y++) {
                        time += shares.at(x, y);
                    }
                }
                probability[row][column] = (float) time;
                use[action[row][column]] += time + 1.0 / (up.cells() * across.cells());
            }
        }
        SketchBest best = new SketchBest(MOST_ACTIONS);
        IntStream.range(0, use.length).filter(name -> use[name] > 0).forEach(name -> best.offer(name, use[name]));
        int[] listed = best.ascending();
        for (int[] row : action) {
            Arrays.setAll(row, column -> {
                int lane = Arrays.binarySearch(listed, row[column]);
                return lane < 0 ? listed.length : lane;
            });
        }
        List<String> names = Arrays.stream(listed)
                .mapToObj(name -> Sketcher.shorten(model.actionNames().get(name)))
                .toList();
        return new Sketch.Grid(across.label, up.label, across.names(), up.names(), names, action, probability);
    }
}
