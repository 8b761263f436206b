package io.skipfree.program.run;

/** The kinds of value. A value is two longs, its tag and its bits. True and False are whole numbers, as in Python. */
public final class Tag {
    public static final long WHOLE = 0;
    public static final long FLOAT = 1;

    /** Its bits are the text's number. */
    public static final long TEXT = 2;

    /** A list, a tuple or a range. Its bits are its address. */
    public static final long LIST = 3;

    public static final long NONE = 4;
    public static final long UNSET = 5;

    /**
     * Stands for any whole number, so that one run serves for all of them. It can be copied, and any other use throws
     * {@link Inspected}. Its bits say which it is.
     */
    public static final long OPAQUE = 6;

    /** An opaque value was needed, so the run must be repeated with the number itself. */
    public static final class Inspected extends RuntimeException {
        private static final long serialVersionUID = 1;

        public final int ordinal;

        public Inspected(int ordinal) {
            super(null, null, false, false);
            this.ordinal = ordinal;
        }
    }

    private Tag() {}

    /** Whatever depends on a value's kind, and has found it to be none that it knows, calls this first. */
    static void inspect(long tag, long bits) {
        if (tag == OPAQUE) {
            throw new Inspected((int) bits);
        }
    }

    static boolean areNumbers(long one, long other) {
        return (one | other) <= FLOAT;
    }

    /** A whole number or a float, as a float. */
    static double real(long tag, long bits) {
        return tag == WHOLE ? (double) bits : Double.longBitsToDouble(bits);
    }
}
