package io.skipfree.api.report.sketch;

import io.skipfree.jobs.Sketch.Node;
import io.skipfree.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Picks the top of a branching tree for a sketch: whole levels while they fit and, if that leaves too little to see,
 * the most visited states of the next.
 */
final class SketchTree {
    private static final int MOST_NODES = 40;
    private static final int ENOUGH_NODES = 16;
    private static final int PART_OF_A_LEVEL = 16;
    private static final int DEEPEST = 7;

    private final Model model;
    private final int[] chosen;
    private final int[] laneOfName;
    private final double[] probability;
    private final int[] stateOf;
    private final int[] subtreeEnd;

    /** {@code chosen} is by node, and holds the index of an action's name. */
    SketchTree(Model model, int[] chosen, int[] laneOfName, double[] probability) {
        this.model = model;
        this.chosen = chosen;
        this.laneOfName = laneOfName;
        this.probability = probability;
        stateOf = model.layout().stateOf();
        subtreeEnd = model.layout().subtreeEnd();
    }

    List<Node> top() {
        NavigableSet<Integer> shown = new TreeSet<>(List.of(0));
        int[] level = {0};
        for (int depth = 1; depth <= DEEPEST; depth++) {
            int room = MOST_NODES - shown.size();
            int[] children = mostVisitedChildren(level, room + 1);
            if (children.length > room) {
                if (shown.size() < ENOUGH_NODES) {
                    addAll(shown, mostVisitedChildren(level, PART_OF_A_LEVEL));
                }
                break;
            }
            addAll(shown, children);
            level = children;
        }
        return describe(List.copyOf(shown));
    }

    private static void addAll(NavigableSet<Integer> shown, int[] nodes) {
        for (int node : nodes) {
            shown.add(node);
        }
    }

    private int[] mostVisitedChildren(int[] parents, int most) {
        SketchBest best = new SketchBest(most);
        for (int parent : parents) {
            for (int child = parent + 1; child < subtreeEnd[parent]; child = subtreeEnd[child]) {
                best.offer(child, probability[stateOf[child]]);
            }
        }
        return best.ascending();
    }

    /** Describes nodes that are in preorder. Each node left out is counted once, under its nearest shown ancestor. */
    private List<Node> describe(List<Integer> shown) {
        List<Node> nodes = new ArrayList<>();
        for (int at = 0; at < shown.size(); at++) {
            int node = shown.get(at);
            int hidden = 0;
            double hiddenTime = 0;
            int from = node + 1;
            for (int next = at + 1; next <= shown.size() && from < subtreeEnd[node]; next++) {
                int to = Math.min(next < shown.size() ? shown.get(next) : stateOf.length, subtreeEnd[node]);
                if (to >= from) {
                    hidden += to - from;
                    hiddenTime += time(from, to);
                    from = to < subtreeEnd[node] ? subtreeEnd[to] : to;
                }
            }
            nodes.add(new Node(
                    shown.indexOf(model.layout().parent()[node]),
                    Sketcher.shorten(model.stateNames().name(stateOf[node])),
                    Sketcher.shorten(model.actionNames().get(chosen[node])),
                    laneOfName[chosen[node]],
                    probability[stateOf[node]],
                    hidden,
                    hiddenTime));
        }
        return List.copyOf(nodes);
    }

    private double time(int fromNode, int toNode) {
        double sum = 0;
        for (int node = fromNode; node < toNode; node++) {
            sum += probability[stateOf[node]];
        }
        return sum;
    }
}
