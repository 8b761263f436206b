package io.skipfree.model;

/**
 * How large a model is, or will be. The counts are doubles because a template's parameters can describe 1e30 states.
 *
 * @param actions summed over all states
 * @param transitions moves to another state, summed over all actions
 * @param nameBytes memory that stored names take, or 0 where names are derived
 * @param storage the room that its moves take
 */
public record ModelSize(double states, double actions, double transitions, double nameBytes, Storage storage) {

    /**
     * The most rows and moves that {@link Listing} will hold, with room for one state's before they are merged.
     *
     * @param mayJump whether any move may go further than to a child
     */
    public record Storage(double rows, double moves, boolean mayJump) {}

    /** For a model of unknown shape. */
    public ModelSize(double states, double actions, double transitions, double nameBytes) {
        this(states, actions, transitions, nameBytes, new Storage(actions, transitions, true));
    }

    /** An upper estimate of the heap that the finished model holds, which is all that {@link TreeBuilder} needs. */
    public double bytesToHold() {
        return 28 * states + 20 * actions + 4 * storage.rows + 12 * storage.moves + nameBytes;
    }

    /** An upper estimate of the peak heap while {@link ModelBuilder} collects the model and lays it out. */
    public double bytesToBuild() {
        return bytesToHold() + 48 * states + 32 * actions + 28 * storage.moves + nameBytes;
    }
}
