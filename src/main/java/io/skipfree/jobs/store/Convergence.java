package io.skipfree.jobs.store;

import io.skipfree.jobs.Pass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An attempt's passes. The solving thread adds to them, and another stores them, in blocks that fill up in turn. */
public final class Convergence {
    private static final int PASSES_PER_BLOCK = 256;
    private static final int ALL_KEPT_UP_TO = 1000;

    /** Later passes are kept this far apart, with the latest, so that a horizon of a million stages has under 2,000. */
    private static final double SPACING = 1.01;

    private final List<Pass> passes = new ArrayList<>();
    private int saved;

    /** The passes from the start of the first block that has changed. */
    public record Unsaved(
            int firstBlock, List<Pass> passes, @Nullable Pass latest) {

        public void store(BlockStore blocks, String id) {
            int count = (passes.size() + PASSES_PER_BLOCK - 1) / PASSES_PER_BLOCK;
            blocks.put(
                    id,
                    IntStream.range(0, count)
                            .mapToObj(at -> new BlockStore.Block(
                                    BlockStore.Kind.CONVERGENCE,
                                    firstBlock + at,
                                    StoredJson.bytes(passes.subList(
                                            at * PASSES_PER_BLOCK,
                                            Math.min((at + 1) * PASSES_PER_BLOCK, passes.size())))))
                            .toList());
        }
    }

    public static List<Pass> load(BlockStore blocks, String id) {
        return blocks.find(id, BlockStore.Kind.CONVERGENCE, 0, Integer.MAX_VALUE).stream()
                .flatMap(block -> Arrays.stream(StoredJson.read(block, Pass[].class)))
                .toList();
    }

    public synchronized void add(Pass pass) {
        int last = passes.size() - 1;
        if (last >= ALL_KEPT_UP_TO
                && passes.get(last).pass() < SPACING * passes.get(last - 1).pass()) {
            passes.set(last, pass);
            saved = Math.min(saved, last);
        } else {
            passes.add(pass);
        }
    }

    public synchronized @Nullable Pass latest() {
        return passes.isEmpty() ? null : passes.get(passes.size() - 1);
    }

    public synchronized boolean hasUnsaved() {
        return saved < passes.size();
    }

    synchronized Unsaved unsaved() {
        int block = saved / PASSES_PER_BLOCK;
        return new Unsaved(block, List.copyOf(passes.subList(block * PASSES_PER_BLOCK, passes.size())), latest());
    }

    synchronized void saved(Unsaved stored) {
        int end = stored.firstBlock() * PASSES_PER_BLOCK + stored.passes().size();
        // The latest pass may have been replaced meanwhile.
        saved = end == 0 || passes.get(end - 1).equals(stored.latest()) ? end : end - 1;
    }
}
