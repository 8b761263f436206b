package io.skipfree.formats.typed;

/**
 * What a field takes.
 *
 * @param isWhole whether only whole numbers will do, which settles that 1,200 is in thousands
 * @param takesGaps whether a number may be unknown and still hold its place, as a period of a history does
 */
public record NumberKind(boolean isWhole, boolean takesGaps) {}
