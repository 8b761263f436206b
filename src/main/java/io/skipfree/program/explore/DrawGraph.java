package io.skipfree.program.explore;

import io.skipfree.model.Words;
import io.skipfree.program.check.Op;
import io.skipfree.program.run.Laws;
import io.skipfree.program.run.Ledger;
import io.skipfree.program.run.Machine;
import io.skipfree.program.run.Memory;
import io.skipfree.program.run.Setup;
import io.skipfree.program.run.Snapshots;
import io.skipfree.program.run.StateRegisters;
import io.skipfree.program.run.StateSpace;
import io.skipfree.program.run.Tag;
import io.skipfree.program.syntax.ProgramFault;
import java.util.Arrays;

/**
 * Works out where a step leads from its first draw or event, and what it pays on the way.
 *
 * <p>Each later draw, with the values that are live there, is a node of an acyclic graph, and its edges are that draw's
 * outcomes. Ways that meet in a node are followed as one, as in exact inference for probabilistic programs (Holtzen,
 * Van den Broeck and Millstein, <i>Dice</i>, 2020). A node is run once and kept, so other states that reach it only
 * push their probability along its edges.
 */
final class DrawGraph {
    /** Beyond this the graph is dropped between two rows, and made again as it is needed. */
    private static final double MOST_BYTES_KEPT = 96 << 20;

    /** In place of a pattern, for the end of the process, which has no variables. */
    private static final int ANY_PATTERN = -1;

    private static final int[] NO_REGISTERS = {};

    /** The moves, and the expected amounts by column of the ledger. In continuous time both are per unit of time. */
    final RowSum row = new RowSum();

    final double[] amounts;

    /** The rate of all events. */
    double pace;

    /** Whether a process in continuous time stops with no event. */
    boolean stopsAtOnce;

    /** The outcomes that were run or followed. */
    long outcomes;

    /** Which opaque values end up in which components, as {@link StateRegisters#opaque} gives them. */
    final KeyTable patterns = new KeyTable();

    int pattern;

    private final Machine machine;
    private final Memory memory;
    private final Ledger ledger;
    private final StateRegisters state;
    private final Snapshots snapshots;
    private final Laws laws;
    private final RecentOutcomes recent;
    private final int[] code;
    private final int[][] live;
    private final double[] ofNode;

    private KeyTable nodes = new KeyTable();

    /** By node: its first edge, or -1 until it has been run, and the end of its edges. */
    private int[] firstEdge = new int[16];

    private int[] endOfEdges = new int[16];
    private double[] nodeAmounts;

    /** By node: the last row that met it, the next edge to search from it, and its probability in that row. */
    private int[] metIn = new int[16];

    private int[] nextEdge = new int[16];
    private double[] reach = new double[16];

    /** By edge: a state's code, or -1 less a node. */
    private long[] target = new long[64];

    private int[] edgePattern = new int[64];
    private double[] chance = new double[64];
    private int edges;

    /** Where the edges of the node that is being run start, or -1 while the first draw is. */
    private int running;

    private int rowNumber;
    private int[] stack = new int[16];
    private int stackSize;
    private int[] finished = new int[16];

    DrawGraph(Setup setup, Snapshots snapshots, int[][] live) {
        machine = setup.machine;
        memory = machine.memory;
        ledger = machine.ledger();
        state = setup.state;
        this.snapshots = snapshots;
        laws = new Laws(memory);
        recent = new RecentOutcomes(memory);
        code = machine.code.instructions();
        this.live = live;
        amounts = new double[ledger.width()];
        ofNode = new double[amounts.length];
        nodeAmounts = new double[firstEdge.length * amounts.length];
        patterns.intern(new long[0], 0);
    }

    double bytes() {
        return graphBytes() + row.bytes() + laws.bytes() + patterns.bytes();
    }

    private double graphBytes() {
        return nodes.bytes() + 2 * (32.0 * firstEdge.length + 8.0 * nodeAmounts.length + 20.0 * target.length);
    }

    /**
     * Follows the machine, which has halted at a step's first draw or event.
     *
     * @throws Tag.Inspected if an opaque value is needed, or ends up in a component on only some ways
     */
    void follow(int place) {
        if (edges > 0 && graphBytes() > MOST_BYTES_KEPT) {
            forget();
        }
        row.clear();
        amounts[0] = 0;
        if (amounts.length > 1) {
            Arrays.fill(amounts, 0);
        }
        pattern = ANY_PATTERN;
        pace = 0;
        stopsAtOnce = false;
        running = -1;
        stackSize = 0;
        rowNumber++;
        ledger.sums = amounts;
        ledger.isPastChance = true;
        ledger.hasHappened = false;
        if (machine.code.traits().isContinuous()) {
            // The draws inside events are run afterwards, and must not see what later lines did to the setup's lists.
            int mark = memory.mark(NO_REGISTERS);
            events(place);
            memory.restore(mark, NO_REGISTERS);
            memory.release(mark);
        } else {
            draw(place);
        }
        if (stackSize > 0) {
            ledger.hasHappened = true;
            propagate(search());
        }
        pattern = Math.max(pattern, 0);
        row.finish();
    }

    private void forget() {
        nodes = new KeyTable();
        edges = 0;
        resizeNodes(16);
        resizeEdges(64);
    }

    /** Follows the way on which nothing happens, and from it each event in turn. */
    private void events(int first) {
        int place = first;
        for (ledger.weight = 1; code[place] == Op.EVENT; place = machine.run(place + Op.WIDTH)) {
            double rate = rate(place);
            if (rate > 0) {
                pace += rate;
                int mark = memory.mark(live[place / Op.WIDTH]);
                ledger.hasHappened = true;
                outcome(place, 1, rate);
                ledger.hasHappened = false;
                ledger.weight = 1;
                memory.restore(mark, live[place / Op.WIDTH]);
                memory.release(mark);
            }
            memory.put(code[place + 1], Tag.WHOLE, 0);
        }
        stopsAtOnce = code[place] == Op.STOP && pace == 0;
        if (code[place] != Op.END && !stopsAtOnce) {
            throw misplaced(place);
        }
    }

    private double rate(int place) {
        try {
            double rate = memory.number(code[place + 2], "event()");
            if (rate < 0) {
                throw ProgramFault.of(
                        "event() is given the rate " + Words.number(rate) + ", but it cannot be negative.");
            }
            return rate;
        } catch (ProgramFault fault) {
            throw fault.at(machine.code.line(place));
        }
    }

    private void draw(int place) {
        try {
            laws.of(code[place], code[place + 2], code[place + 3]);
            memory.effort.spend(laws.count);
            int[] saved = live[place / Op.WIDTH];
            boolean mayRepeat = recent.turnTo(place, code[place + 1], live[place / Op.WIDTH + 1], laws);
            int mark = -1;
            for (int index = 0; index < laws.count; index++) {
                double weight = laws.chances[index];
                if (weight > 0 && mayRepeat && recent.next[index] >= 0) {
                    outcomes++;
                    edge(recent.next[index], 0, weight);
                } else if (weight > 0) {
                    mark = mark < 0 ? memory.mark(saved) : mark;
                    long entries = ledger.entries;
                    long next = outcome(place, laws.first + index, weight);
                    if (mayRepeat && ledger.entries == entries) {
                        recent.next[index] = next;
                    }
                    memory.restore(mark, saved);
                }
            }
            if (mark >= 0) {
                memory.release(mark);
            }
        } catch (ProgramFault fault) {
            throw fault.at(machine.code.line(place));
        }
    }

    /**
     * Gives a draw or an event this value, and runs on to the next draw or to the end. Returns the next state if that
     * is all that it came to, and otherwise -1.
     */
    private long outcome(int from, long value, double weight) {
        outcomes++;
        memory.effort.spend(1);
        ledger.weight = weight;
        memory.put(code[from + 1], Tag.WHOLE, value);
        int place = machine.run(from + Op.WIDTH);
        while (code[place] == Op.EVENT) {
            memory.put(code[place + 1], Tag.WHOLE, 0);
            place = machine.run(place + Op.WIDTH);
        }
        if (code[place] == Op.END) {
            long next = state.read();
            edge(next, state.opaqueCount == 0 ? 0 : patterns.intern(state.opaque, state.opaqueCount), weight);
            return state.opaqueCount == 0 ? next : -1;
        } else if (code[place] == Op.STOP) {
            edge(StateSpace.ENDED, ANY_PATTERN, weight);
        } else if (Op.isDraw(code[place])) {
            edge(-1L - node(place), ANY_PATTERN, weight);
        } else {
            throw misplaced(place);
        }
        return -1;
    }

    private ProgramFault misplaced(int place) {
        String past = machine.code.traits().isContinuous() ? "an event" : "a draw";
        String cause = switch (code[place]) {
            case Op.DECIDE, Op.DECIDE_AMONG ->
                "this decision comes after " + past
                        + ", but the optimiser cannot see the future. Move it above, or make"
                        + " what was seen part of the state, and decide on it in the next step.";
            case Op.REQUIRE ->
                "require() comes after " + past + ", but whether decisions are available cannot depend on chance."
                        + " Move it above.";
            case Op.DURATION -> "duration() comes after a draw. Move it above, and give it the mean time.";
            case Op.TERMINAL ->
                "terminal() comes after " + past + ". It depends on the state alone, so move it to the top.";
            case Op.STOP ->
                "stop() is reached though no event has happened. Put it inside the event that ends the process, or"
                        + " above every event.";
            default ->
                "this draw is outside every event, but in continuous time nothing happens between events. Move it inside"
                        + " one.";
        };
        return ProgramFault.of(cause).at(machine.code.line(place));
    }

    private int node(int place) {
        snapshots.write(place, live[place / Op.WIDTH], 0);
        int known = nodes.size();
        int node = nodes.intern(snapshots.words, snapshots.length);
        if (node == known) {
            if (node == firstEdge.length) {
                resizeNodes(2 * node);
            }
            firstEdge[node] = -1;
        }
        return node;
    }

    private void edge(long to, int toPattern, double weight) {
        if (running < 0) {
            if (to < 0 && meet((int) (-1 - to))) {
                push((int) (-1 - to));
            }
            arrive(to, toPattern, weight);
        } else if (edges > running && target[edges - 1] == to && edgePattern[edges - 1] == toPattern) {
            chance[edges - 1] += weight;
        } else {
            if (edges == target.length) {
                resizeEdges(2 * edges);
            }
            target[edges] = to;
            edgePattern[edges] = toPattern;
            chance[edges++] = weight;
        }
    }

    /** Whether this row meets the node for the first time. */
    private boolean meet(int node) {
        if (metIn[node] == rowNumber) {
            return false;
        }
        metIn[node] = rowNumber;
        nextEdge[node] = -1;
        reach[node] = 0;
        return true;
    }

    private void push(int node) {
        stack = stackSize < stack.length ? stack : Arrays.copyOf(stack, 2 * stackSize);
        stack[stackSize++] = node;
    }

    private void arrive(long to, int toPattern, double weight) {
        if (to < 0) {
            reach[(int) (-1 - to)] += weight;
            return;
        }
        if (toPattern != pattern && toPattern != ANY_PATTERN) {
            if (pattern != ANY_PATTERN) {
                throw new Tag.Inspected(firstDifference(pattern, toPattern));
            }
            pattern = toPattern;
        }
        row.add(to, weight);
    }

    /** An opaque value that one pattern puts where the other does not. */
    private int firstDifference(int one, int other) {
        long[] words = patterns.words();
        int at = patterns.start(one);
        int otherAt = patterns.start(other);
        while (at < patterns.end(one) && otherAt < patterns.end(other) && words[at] == words[otherAt]) {
            at++;
            otherAt++;
        }
        boolean isFirst = otherAt == patterns.end(other) || (at < patterns.end(one) && words[at] < words[otherAt]);
        return (int) (words[isFirst ? at : otherAt] % Long.SIZE);
    }

    /**
     * Searches depth first from the nodes on the stack, running those that are new, and lists each after all that it
     * leads to. A node that waits on the stack is pushed again if another leads to it. Returns how many there are.
     */
    private int search() {
        int count = 0;
        while (stackSize > 0) {
            int node = stack[stackSize - 1];
            if (nextEdge[node] < 0) {
                if (firstEdge[node] < 0) {
                    run(node);
                }
                nextEdge[node] = firstEdge[node];
            }
            int child = nextUnsearched(node);
            if (child >= 0) {
                push(child);
            } else {
                stackSize--;
                if (nextEdge[node] == endOfEdges[node]) {
                    nextEdge[node]++;
                    finished = count < finished.length ? finished : Arrays.copyOf(finished, 2 * count);
                    finished[count++] = node;
                }
            }
        }
        return count;
    }

    private int nextUnsearched(int node) {
        while (nextEdge[node] < endOfEdges[node]) {
            long to = target[nextEdge[node]++];
            if (to < 0 && (meet((int) (-1 - to)) || nextEdge[(int) (-1 - to)] < 0)) {
                return (int) (-1 - to);
            }
        }
        return -1;
    }

    private void run(int node) {
        int place = Snapshots.place(nodes.words(), nodes.start(node));
        int[] saved = live[place / Op.WIDTH];
        int mark = memory.mark(saved);
        snapshots.read(nodes.words(), nodes.start(node), saved);
        Arrays.fill(ofNode, 0);
        ledger.sums = ofNode;
        running = edges;
        draw(place);
        memory.restore(mark, saved);
        memory.release(mark);
        firstEdge[node] = running;
        endOfEdges[node] = edges;
        System.arraycopy(ofNode, 0, nodeAmounts, node * ofNode.length, ofNode.length);
    }

    private void propagate(int count) {
        for (int index = count - 1; index >= 0; index--) {
            int node = finished[index];
            double weight = reach[node];
            for (int column = 0; column < amounts.length; column++) {
                amounts[column] += weight * nodeAmounts[node * amounts.length + column];
            }
            for (int edge = firstEdge[node]; edge < endOfEdges[node]; edge++) {
                arrive(target[edge], edgePattern[edge], weight * chance[edge]);
            }
            outcomes += endOfEdges[node] - firstEdge[node];
            memory.effort.spend(endOfEdges[node] - firstEdge[node]);
        }
    }

    private void resizeNodes(int length) {
        firstEdge = Arrays.copyOf(firstEdge, length);
        endOfEdges = Arrays.copyOf(endOfEdges, length);
        metIn = Arrays.copyOf(metIn, length);
        nextEdge = Arrays.copyOf(nextEdge, length);
        reach = Arrays.copyOf(reach, length);
        nodeAmounts = Arrays.copyOf(nodeAmounts, Math.multiplyExact(length, amounts.length));
    }

    private void resizeEdges(int length) {
        target = Arrays.copyOf(target, length);
        edgePattern = Arrays.copyOf(edgePattern, length);
        chance = Arrays.copyOf(chance, length);
    }
}
