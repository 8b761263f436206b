package io.skipfree.program.explore;

import io.skipfree.program.check.Op;
import io.skipfree.program.run.Memory;
import io.skipfree.program.run.Setup;
import io.skipfree.program.run.Snapshots;
import io.skipfree.program.run.StateRegisters;
import io.skipfree.program.run.Tag;
import java.util.Arrays;

/**
 * Gives each action its row. The values that are live at a step's first draw are its post-decision state, and actions
 * that share one share a row, which is worked out once.
 *
 * <p>A whole number that is only carried into the next state, as an order joins a pipeline, merely shifts the row's
 * codes. So every whole number is left opaque until a run needs it, and one run serves for all values of the others.
 */
final class PostDecisions {
    /** So many rows are made before sharing is judged. */
    private static final int TRIAL = 256;

    /** A row with no more outcomes than this is made about as quickly as it is looked up. */
    private static final int FEW_OUTCOMES = 8;

    /** What is kept of a post-decision state, before its amounts. */
    private static final int SHAPE = 0;

    private static final int PATTERN = 1;
    private static final int PACE = 2;
    private static final int ROW = 3;
    private static final int AMOUNTS = 4;

    /** What has been learnt of one place at which chance begins. */
    private static final class Place {
        long opaque = -1;
        long made;
        long shared;
        long outcomes;
        boolean isDirect;
    }

    /** Of the latest row: its amounts by column of the ledger, and the rest as in {@link DrawGraph}. */
    final double[] amounts;

    double pace;
    boolean stopsAtOnce;

    private final Memory memory;
    private final StateRegisters state;
    private final Snapshots snapshots;
    private final DrawGraph graph;
    private final MoveRows rows;
    private final int[][] live;
    private final Place[] places;
    private final KeyTable known = new KeyTable();

    /** By post-decision state: where its record starts, or 0 while it has none. */
    private long[] recordOf = new long[16];

    private final Longs records = new Longs();

    /** Each pair of a post-decision state and a shift, and by pair its row. */
    private final KeyTable shifted = new KeyTable();

    private final Longs rowOfShifted = new Longs();
    private final long[] pair = new long[2];

    PostDecisions(Setup setup, MoveRows rows, int[][] live) {
        memory = setup.machine.memory;
        state = setup.state;
        snapshots = new Snapshots(memory);
        graph = new DrawGraph(setup, snapshots, live);
        amounts = graph.amounts;
        this.rows = rows;
        this.live = live;
        places = new Place[live.length];
        records.add(0);
    }

    double bytes() {
        return graph.bytes()
                + snapshots.bytes()
                + known.bytes()
                + 16.0 * recordOf.length
                + records.bytes()
                + shifted.bytes()
                + rowOfShifted.bytes();
    }

    /**
     * The row from the draw or event at which the machine has halted.
     *
     * @param position of the action among its state's
     * @param isPlain whether to leave no value opaque, so that a fault is met where it arises
     */
    int row(int at, int position, boolean isPlain) {
        if (places[at / Op.WIDTH] == null) {
            places[at / Op.WIDTH] = new Place();
        }
        Place place = places[at / Op.WIDTH];
        if (place.isDirect || isPlain) {
            graph.follow(at);
            pace = graph.pace;
            stopsAtOnce = graph.stopsAtOnce;
            return rows.add(graph.row, position);
        }
        long record = 0;
        while (record == 0) {
            record = record(at, place);
        }
        for (int column = 0; column < amounts.length; column++) {
            amounts[column] = records.real(record + AMOUNTS + column);
        }
        pace = Math.max(0, records.real(record + PACE));
        stopsAtOnce = records.real(record + PACE) < 0;
        int pattern = (int) records.get(record + PATTERN);
        return pattern == 0 ? (int) records.get(record + ROW) : shiftedRow(record, pattern);
    }

    /** The record of the present post-decision state, or 0 if one more of its values turned out to be needed. */
    private long record(int at, Place place) {
        int[] saved = live[at / Op.WIDTH];
        snapshots.write(at, saved, place.opaque);
        int key = known.intern(snapshots.words, snapshots.length);
        recordOf = key < recordOf.length ? recordOf : Arrays.copyOf(recordOf, 2 * key);
        if (recordOf[key] != 0) {
            place.shared++;
            return recordOf[key];
        }
        int mark = memory.mark(saved);
        long before = graph.outcomes;
        try {
            snapshots.read(known.words(), known.start(key), saved);
            graph.follow(at);
            recordOf[key] = keep();
            place.outcomes += graph.outcomes - before;
            place.isDirect = ++place.made >= TRIAL
                    && place.shared < 4 * place.made
                    && place.outcomes <= FEW_OUTCOMES * place.made;
        } catch (Tag.Inspected needed) {
            place.opaque &= ~(1L << needed.ordinal);
        }
        memory.restore(mark, saved);
        memory.release(mark);
        return recordOf[key];
    }

    private long keep() {
        long record = records.size();
        long shape = rows.addShape(graph.row);
        records.add(shape);
        records.add(graph.pattern);
        records.addReal(graph.stopsAtOnce ? -1 : graph.pace);
        records.add(graph.pattern == 0 ? rows.add(shape, 0L) : -1);
        for (double amount : amounts) {
            records.addReal(amount);
        }
        return record;
    }

    private int shiftedRow(long record, int pattern) {
        long shift = 0;
        for (int at = graph.patterns.start(pattern); at < graph.patterns.end(pattern); at++) {
            long carried = graph.patterns.words()[at];
            shift += state.part((int) (carried / Long.SIZE), Tag.WHOLE, snapshots.hidden[(int) (carried % Long.SIZE)]);
        }
        pair[0] = record;
        pair[1] = shift;
        int key = shifted.intern(pair, 2);
        if (key == rowOfShifted.size()) {
            long shape = records.get(record + SHAPE);
            memory.effort.spend(MoveRows.count(shape));
            rowOfShifted.add(rows.add(shape, shift));
        }
        return (int) rowOfShifted.get(key);
    }
}
