package io.skipfree.api.report.sketch;

import io.skipfree.api.report.sketch.SketchWindows.Window;
import io.skipfree.jobs.Sketch;
import io.skipfree.jobs.Sketch.Action;
import io.skipfree.jobs.Sketch.Focus;
import io.skipfree.jobs.Sketch.View;
import io.skipfree.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes one {@link Sketch}: a sweep to tally the actions, then a sweep over each view's own levels. */
final class Sketcher {
    private static final int MOST_ACTIONS = 8;
    private static final int MOST_BANDS = 128;
    private static final int MOST_VIEWS = 4;
    private static final int MOST_CHANGES = 256;

    private final Model model;
    private final double[] values;
    private final double[] probability;
    private final SketchAxis axis;
    /** By step of the sweep: the index of the chosen action's name. */
    private final int[] chosen;

    private final List<Action> actions = new ArrayList<>();
    private final int[] laneOfName;
    private final int otherActions;

    Sketcher(Model model, boolean inListedOrder, int[] policy, double[] values, double[] probability) {
        this.model = model;
        this.values = values;
        this.probability = probability;
        axis = new SketchAxis(model, inListedOrder);
        chosen = new int[model.states()];
        int[] states = new int[model.actionNames().size()];
        double[] time = new double[states.length];
        tally(policy, states, time);
        int[] listed = mostUsed(states, time);
        laneOfName = new int[states.length];
        Arrays.fill(laneOfName, listed.length);
        for (int name : listed) {
            laneOfName[name] = actions.size();
            actions.add(new Action(shorten(model.actionNames().get(name)), states[name], time[name]));
        }
        otherActions = (int) Arrays.stream(states).filter(count -> count > 0).count() - listed.length;
    }

    private void tally(int[] policy, int[] states, double[] time) {
        for (int step = 0; step < chosen.length; step++) {
            int state = axis.state(step);
            int name = model.actionNameIndex(state, policy[state]);
            chosen[step] = name;
            states[name]++;
            time[name] += probability[state];
        }
    }

    /** The names with the largest shares of the time and of the states together, in ascending order. */
    private int[] mostUsed(int[] states, double[] time) {
        SketchBest best = new SketchBest(MOST_ACTIONS);
        for (int name = 0; name < states.length; name++) {
            if (states[name] > 0) {
                best.offer(name, time[name] + (double) states[name] / chosen.length);
            }
        }
        return best.ascending();
    }

    Sketch sketch() {
        List<View> views = new ArrayList<>();
        views.add(view(Focus.WHOLE, new Window(0, axis.levels() - 1)));
        List<Window> busy = busyWindows();
        busy.forEach(window -> views.add(view(Focus.TIME, window)));
        if (axis.isLine() && axis.levels() > MOST_BANDS) {
            changeWindows(busy).stream()
                    .limit(MOST_VIEWS - views.size())
                    .forEach(window -> views.add(view(Focus.CHANGES, window)));
        }
        return new Sketch(
                model.states(),
                axis.isLine(),
                List.copyOf(actions),
                otherActions,
                List.copyOf(views),
                axis.isLine() ? List.of() : new SketchTree(model, chosen, laneOfName, probability).top());
    }

    private List<Window> busyWindows() {
        if (axis.levels() <= MOST_BANDS / 2) {
            return List.of();
        }
        if (axis.isLine()) {
            return SketchWindows.ofTime(axis.levels(), level -> probability[axis.state(level)]);
        }
        double[] byDepth = new double[axis.levels()];
        for (int step = 0; step < chosen.length; step++) {
            byDepth[axis.level(step)] += probability[axis.state(step)];
        }
        return SketchWindows.ofTime(byDepth.length, level -> byDepth[level]);
    }

    /** Windows around the changes of action that no close-up so far shows state by state. */
    private List<Window> changeWindows(List<Window> busy) {
        List<Window> exact =
                busy.stream().filter(window -> window.levels() <= MOST_BANDS).toList();
        int[] changes = new int[MOST_CHANGES];
        int count = 0;
        for (int level = 1; level < chosen.length; level++) {
            if (chosen[level] != chosen[level - 1] && !shows(exact, level)) {
                if (count == MOST_CHANGES) {
                    return aroundAllChangesFrom(changes[0]);
                }
                changes[count++] = level;
            }
        }
        return SketchWindows.around(Arrays.copyOf(changes, count), chosen.length);
    }

    private static boolean shows(List<Window> windows, int change) {
        return windows.stream().anyMatch(window -> window.contains(change - 1) && window.contains(change));
    }

    private List<Window> aroundAllChangesFrom(int first) {
        int last = chosen.length - 1;
        while (chosen[last] == chosen[last - 1]) {
            last--;
        }
        Window window = SketchWindows.padded(first, last, 0.1, chosen.length);
        return window.levels() > chosen.length / 2 ? List.of() : List.of(window);
    }

    private View view(Focus focus, Window window) {
        int first = window.first();
        int width = roundWidth((window.levels() - 1) / MOST_BANDS + 1);
        int bands = (window.levels() - 1) / width + 1;
        int[][] states = new int[actions.size() + Math.min(otherActions, 1)][bands];
        double[] time = new double[bands];
        double[] low = new double[bands];
        double[] high = new double[bands];
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        for (int step = first, end = axis.endOf(window.last()); step < end; step++) {
            int level = axis.level(step);
            if (window.contains(level)) {
                int band = (level - first) / width;
                int state = axis.state(step);
                states[laneOfName[chosen[step]]][band]++;
                time[band] += probability[state];
                if (values[state] < low[band]) {
                    low[band] = values[state];
                }
                if (values[state] > high[band]) {
                    high[band] = values[state];
                }
            }
        }
        float[] shares = new float[bands];
        for (int band = 0; band < bands; band++) {
            shares[band] = (float) time[band];
        }
        return new View(
                focus,
                first,
                window.last(),
                width,
                names(window, width),
                states,
                otherNames(window, width),
                shares,
                low,
                high);
    }

    /** The least of 1, 2, 5, 10, 20, 50 and so on that is wide enough, so that bands start at round numbers. */
    private static int roundWidth(int least) {
        int power = 1;
        while (5 * power < least) {
            power *= 10;
        }
        return least <= power ? power : least <= 2 * power ? 2 * power : 5 * power;
    }

    private List<String> names(Window window, int width) {
        List<String> names = new ArrayList<>();
        if (axis.isLine()) {
            for (int level = window.first(); level <= window.last(); level += width) {
                names.add(stateName(axis.state(level)));
            }
            names.add(stateName(axis.state(window.last())));
        }
        return List.copyOf(names);
    }

    private List<String> otherNames(Window window, int width) {
        List<String> names = new ArrayList<>();
        if (axis.isLine() && width == 1 && otherActions > 0) {
            for (int level = window.first(); level <= window.last(); level++) {
                boolean listed = laneOfName[chosen[level]] < actions.size();
                names.add(listed ? "" : shorten(model.actionNames().get(chosen[level])));
            }
        }
        return List.copyOf(names);
    }

    private String stateName(int state) {
        return shorten(model.stateNames().name(state));
    }

    static String shorten(String name) {
        int head = 24;
        int tail = 15;
        if (name.length() <= head + 1 + tail) {
            return name;
        }
        int end = Character.isLowSurrogate(name.charAt(head)) ? head - 1 : head;
        int start = name.length() - tail;
        return name.substring(0, end)
                + '…'
                + name.substring(Character.isLowSurrogate(name.charAt(start)) ? start + 1 : start);
    }
}
