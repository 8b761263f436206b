package io.skipfree.engine.tree;

import io.skipfree.engine.Monitor;
import io.skipfree.engine.SpareThreads;
import io.skipfree.engine.support.Tasks;
import io.skipfree.model.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Runs a pass over all nodes, with independent subtrees on spare threads and a checkpoint between chunks.
 *
 * <p>The tree is cut once into <em>branches</em>, ranges that hold whole subtrees, and the <em>trunk</em> that is
 * left. The cut depends on the model alone, and each range keeps its own tally, merged in a fixed order. So the number
 * of threads cannot change a bit of the result.
 */
final class Sweeper {
    private static final int CHUNK = 2048;
    private static final int SMALLEST_BRANCH = 2048;
    private static final int BRANCHES_WANTED = 32;

    /** What a pass gathers over one range. */
    interface Tally<T> {
        /** Takes in the tally of a range nearer to the root. */
        void absorb(T other);
    }

    /** Works on the nodes from {@code from} to {@code to}, exclusive. */
    interface Work<T> {
        void run(int from, int to, T tally);
    }

    /** Work that gathers nothing. */
    interface Chore {
        void run(int from, int to);
    }

    private record Range(int from, int to) {}

    private final List<Range> trunk = new ArrayList<>();
    private final List<Range> branches = new ArrayList<>();
    private final SpareThreads spare;
    private final Monitor monitor;

    Sweeper(Layout layout, SpareThreads spare, Monitor monitor) {
        this.spare = spare;
        this.monitor = monitor;
        int nodes = layout.nodes();
        int grain = Math.max(nodes / BRANCHES_WANTED, 2 * SMALLEST_BRANCH);
        int[] end = layout.subtreeEnd();
        int trunkFrom = 0;
        for (int node = 1; node < nodes; ) {
            int to = node;
            while (to < nodes && end[to] - node <= grain) {
                to = end[to];
            }
            if (to - node >= SMALLEST_BRANCH) {
                if (trunkFrom < node) {
                    trunk.add(new Range(trunkFrom, node));
                }
                branches.add(new Range(node, to));
                trunkFrom = to;
            }
            node = Math.max(to, node + 1);
        }
        if (trunkFrom < nodes) {
            trunk.add(new Range(trunkFrom, nodes));
        }
    }

    /** Children before parents. The work must run through its chunk backwards. */
    <T extends Tally<T>> T up(Supplier<T> blank, Work<T> work) {
        List<T> tallies = blanks(blank);
        inParallel(branch -> backwards(branches.get(branch), work, tallies.get(branch)));
        T ofTrunk = blank.get();
        for (int part = trunk.size() - 1; part >= 0; part--) {
            backwards(trunk.get(part), work, ofTrunk);
        }
        return merged(blank.get(), tallies, ofTrunk);
    }

    /** Parents before children. */
    <T extends Tally<T>> T down(Supplier<T> blank, Work<T> work) {
        T ofTrunk = blank.get();
        trunk.forEach(range -> forwards(range, (from, to) -> work.run(from, to, ofTrunk)));
        List<T> tallies = blanks(blank);
        inParallel(branch -> forwards(branches.get(branch), (from, to) -> work.run(from, to, tallies.get(branch))));
        return merged(blank.get(), tallies, ofTrunk);
    }

    /** Parents before children. */
    void down(Chore chore) {
        trunk.forEach(range -> forwards(range, chore));
        inParallel(branch -> forwards(branches.get(branch), chore));
    }

    private <T> List<T> blanks(Supplier<T> blank) {
        List<T> tallies = new ArrayList<>(branches.size());
        branches.forEach(range -> tallies.add(blank.get()));
        return tallies;
    }

    private static <T extends Tally<T>> T merged(T total, List<T> ofBranches, T ofTrunk) {
        for (int branch = ofBranches.size() - 1; branch >= 0; branch--) {
            total.absorb(ofBranches.get(branch));
        }
        total.absorb(ofTrunk);
        return total;
    }

    private <T> void backwards(Range range, Work<T> work, T tally) {
        for (int to = range.to; to > range.from; to -= CHUNK) {
            monitor.checkpoint();
            work.run(Math.max(range.from, to - CHUNK), to, tally);
        }
    }

    private void forwards(Range range, Chore chore) {
        for (int from = range.from; from < range.to; from += CHUNK) {
            monitor.checkpoint();
            chore.run(from, Math.min(range.to, from + CHUNK));
        }
    }

    private void inParallel(IntConsumer task) {
        Tasks.run(branches.size(), spare, task);
    }
}
