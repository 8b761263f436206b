package io.skipfree.program.check;

/** What {@link Op#APPLY} works out. */
public enum PureFunction {
    NEGATIVE,
    POSITIVE,
    ABS,
    LEN,
    SUM,
    ANY,
    ALL,
    /** Of one list. */
    MIN,
    MAX,
    /** Fails if {@code min} or {@code max} met no item. */
    FOUND,
    INT,
    ROUND,
    EXP,
    LOG,
    SQRT,
    FLOOR,
    CEIL,
    /** The list of a start, a stop and a step. */
    RANGE,
    RANGE_LENGTH,
    /** Its argument, which must be a whole number, as those of {@code range} are. */
    WHOLE,
    /** Its argument, which must be able to count decisions. */
    SIZE,
    /** Of an item and a list. */
    CONTAINS,
    SLICE,
    /** Of a list, a start, a stop, a step and the new items. */
    SET_SLICE,
    /** Fails unless a list has so many items. */
    UNPACK
}
