package io.skipfree.engine;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.Objective;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.TreeBuilder;
import java.util.List;

/** Solves a made-up queue, so that the JVM has compiled the skip-free engine before the first large model comes. */
public final class WarmUp {
    /** A binary tree this deep is just large enough to take the paths that large models take. */
    private static final int DEPTH = 16;

    private static final int ROUNDS = 4;
    private static final List<String> LEVELS = List.of("slow", "normal", "fast");

    private WarmUp() {}

    /** Works on the calling thread, with about 30 MB of heap. */
    public static void run() {
        int states = (2 << DEPTH) - 1;
        TreeBuilder builder =
                new TreeBuilder(Time.CONTINUOUS, Objective.COST, states, 3 * states, states + 3, states + 6);
        addSubtree(builder, -1, 0, DEPTH);
        Model model = builder.build(StateNames.numbered(0, states), LEVELS, 0);
        for (int round = 0; round < ROUNDS; round++) {
            Engine.STANDARD.solve(model, new Criterion.Average(), SolveOptions.DEFAULT, Monitor.NONE);
            Engine.STANDARD.solve(model, new Criterion.DiscountRate(0.1), SolveOptions.DEFAULT, Monitor.NONE);
        }
    }

    private static void addSubtree(TreeBuilder builder, int parent, int holding, int room) {
        int node = builder.node(parent);
        for (int level = 0; level < LEVELS.size(); level++) {
            builder.action(level, holding + 4 * level * level, parent < 0 ? 0 : 2 + 2 * level);
            if (room > 0) {
                builder.move(node + 1, 1);
                builder.move(node + (1 << room), 1);
            }
        }
        if (room > 0) {
            addSubtree(builder, node, holding + 1, room - 1);
            addSubtree(builder, node, holding + 2, room - 1);
        }
    }
}
