package io.skipfree.program.check;

/**
 * The instructions. Each is four numbers: one of these and three operands. They are constants and not an enum, and
 * the machine relies on their order.
 */
public final class Op {
    public static final int WIDTH = 4;

    public static final int MOVE = 0;
    public static final int ADD = 1;
    public static final int SUBTRACT = 2;
    public static final int MULTIPLY = 3;
    public static final int DIVIDE = 4;
    public static final int FLOOR_DIVIDE = 5;
    public static final int MODULO = 6;
    public static final int POWER = 7;
    public static final int MIN = 8;
    public static final int MAX = 9;

    /** As {@code +=}, which changes a list where it is. */
    public static final int ADD_IN_PLACE = 10;

    public static final int MULTIPLY_IN_PLACE = 11;
    public static final int GET = 12;
    public static final int SET = 13;
    public static final int APPEND = 14;
    public static final int LIST = 15;
    public static final int TUPLE = 16;

    /** A {@link PureFunction}, whose ordinal lies above the count of its arguments. */
    public static final int APPLY = 17;

    public static final int JUMP = 18;

    /** The only jump backwards. */
    public static final int LOOP = 19;

    public static final int IF_TRUE = 20;
    public static final int IF_FALSE = 21;
    public static final int IF_LESS = 22;
    public static final int IF_AT_MOST = 23;
    public static final int IF_EQUAL = 24;
    public static final int IF_UNEQUAL = 25;

    /** Jumps if an index is at or past a list's end. */
    public static final int IF_PAST_END = 26;

    /** Fails if a variable has no value. The constant is its name. */
    public static final int DEFINED = 27;

    /** An amount, its name, and {@link #MEASURE} and {@link #ONCE} as flags. */
    public static final int AMOUNT = 28;

    /** It halts the machine if its condition is false. All that follow always do. */
    public static final int REQUIRE = 29;

    public static final int DECIDE = 30;
    public static final int DECIDE_AMONG = 31;
    public static final int BERNOULLI = 32;
    public static final int CHOICE = 33;
    public static final int POISSON = 34;
    public static final int UNIFORM = 35;
    public static final int BINOMIAL = 36;
    public static final int NEGATIVE_BINOMIAL = 37;
    public static final int EVENT = 38;
    public static final int DURATION = 39;
    public static final int TERMINAL = 40;
    public static final int STOP = 41;

    /** Of the setup, or of a step, where it reads the state. */
    public static final int END = 42;

    /** The variable, its default, and the declaration's number. */
    public static final int PARAMETER = 43;

    /** The declaration's number, and the four arguments. */
    public static final int STATE = 44;

    /** A formula's value. */
    public static final int RESULT = 45;

    public static final int MEASURE = 1;
    public static final int ONCE = 2;

    /** The low bits of an operand that counts registers. */
    public static final int COUNT_BITS = 8;

    private Op() {}

    public static boolean isDraw(int op) {
        return op >= BERNOULLI && op <= NEGATIVE_BINOMIAL;
    }

    public static int count(int operand) {
        return operand & ((1 << COUNT_BITS) - 1);
    }

    /**
     * What each operand is: a register that is written (w) or read (r), the first of as many as the last operand counts
     * (m), the target of a jump (j), or anything else.
     */
    public static String roles(int op) {
        return switch (op) {
            case MOVE, DECIDE_AMONG, BERNOULLI, CHOICE, POISSON, EVENT, PARAMETER -> "wr-";
            case SET -> "rrr";
            case APPEND, DEFINED, AMOUNT -> "rr-";
            case LIST, TUPLE, APPLY -> "wm-";
            case JUMP, LOOP -> "j--";
            case IF_TRUE, IF_FALSE -> "jr-";
            case IF_LESS, IF_AT_MOST, IF_EQUAL, IF_UNEQUAL, IF_PAST_END -> "jrr";
            case REQUIRE, DURATION, TERMINAL, RESULT -> "r--";
            case STOP, END -> "---";
            case STATE -> "-m-";
            default -> "wrr";
        };
    }
}
