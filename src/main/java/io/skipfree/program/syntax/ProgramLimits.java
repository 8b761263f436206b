package io.skipfree.program.syntax;

/** Every limit on a program, apart from the service's own on states, transitions, memory and time. */
public final class ProgramLimits {
    /** Characters of the source. */
    public static final int LENGTH = 100_000;

    /** Brackets, blocks, operators and calls inside one another. It bounds every recursion over a program. */
    public static final int NESTING = 200;

    /** Instructions, with each function written out wherever it is called. */
    public static final int INSTRUCTIONS = 200_000;

    /** Variables, with the intermediate values of one statement. */
    public static final int VARIABLES = 2_000;

    /** Operations for the lines that depend on parameters alone. They run before there is a job to cancel. */
    public static final long SETUP_OPERATIONS = 20_000_000;

    /** Operations for one state, over all of its decisions and draws. */
    public static final long STATE_OPERATIONS = 200_000_000;

    /** Items of one list, options of one decision, and values of one draw. */
    public static final int ITEMS = 1_000_000;

    /** List items that those first lines make, beyond the parameters that were sent. */
    public static final int SETUP_CELLS = 500_000;

    /** List items made or changed on one way through a step. */
    public static final int STEP_CELLS = 4_000_000;

    /** Numbers in a state, and in an action. */
    public static final int COMPONENTS = 200;

    /** Names of amounts and measures. */
    public static final int AMOUNTS = 100;

    /** The variables that are still to be read at a decision, a draw or an event, added up over all of those. */
    public static final int LIVE_VALUES = 1_000_000;

    /** Different texts, in the source and its parameters. */
    public static final int TEXTS = 20_000;

    /** Characters of a name. */
    public static final int TEXT = 100;

    private ProgramLimits() {}
}
