package io.skipfree.engine.tree;

import io.skipfree.engine.Monitor;
import io.skipfree.model.Layout;
import java.util.Arrays;

/**
 * The path compressions that one policy's jumps cause in a pass up, recorded so that flows can retrace them downwards.
 *
 * <p>The flow into a subtree is a sum over all jumps that land in it. Taken as a difference of running totals it would
 * cancel; handed from each jump's target back through these compressions it is additions only, and as cheap as the
 * pass. Entry {@code e} says that the formula of {@code from(e)} took in that of its ancestor {@code via(e)}.
 */
final class CompressionLog {
    private final int top;
    /** By node from the top: where its entries end. They start where the next node's end. */
    private final int[] end;

    private int[] entries = new int[0];
    private int size;

    CompressionLog(Layout layout, int[] choice, int top, Monitor monitor) {
        this.top = top;
        int last = layout.subtreeEnd()[top];
        end = new int[layout.hasJumps() ? last - top + 1 : 0];
        if (!layout.hasJumps()) {
            return;
        }
        int[] ancestor = Arrays.copyOfRange(layout.parent(), top, last);
        for (int node = last - 1; node >= top; node--) {
            ClosedClasses.checkpoint(monitor, node);
            int row = layout.row(node, choice[node]);
            for (int move = layout.firstMove()[row]; move < layout.firstMove()[row + 1]; move++) {
                int target = layout.target()[move];
                while (ancestor[target - top] != node) {
                    for (int on = target; on != node && ancestor[on - top] != node; on = ancestor[on - top]) {
                        append(on, ancestor[on - top]);
                        ancestor[on - top] = ancestor[ancestor[on - top] - top];
                    }
                }
            }
            end[node - top] = size;
        }
    }

    private void append(int from, int via) {
        if (2 * size == entries.length) {
            entries = Arrays.copyOf(entries, Math.multiplyExact(2, size + size / 2 + 16));
        }
        entries[2 * size] = from;
        entries[2 * size++ + 1] = via;
    }

    int start(int node) {
        return end.length == 0 ? 0 : end[node - top + 1];
    }

    int end(int node) {
        return end.length == 0 ? 0 : end[node - top];
    }

    int from(int entry) {
        return entries[2 * entry];
    }

    int via(int entry) {
        return entries[2 * entry + 1];
    }
}
