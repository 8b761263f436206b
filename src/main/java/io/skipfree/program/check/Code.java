package io.skipfree.program.check;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A compiled program. The setup starts at 0. A place in the code is an offset into its instructions, and a register is
 * an offset into an array that has two numbers for each.
 *
 * @param lines by instruction
 * @param registers the offset at which the constants start
 * @param constants each a Long, a Double, a String or a {@link Nothing}
 * @param entries where the step starts or, for formulas, where each does
 * @param live by place at which a step starts, decides, draws, has drawn or meets an event: the registers whose values can change
 *     from step to step and may still be read
 * @param decisions by the place of the instruction
 */
public record Code(
        int[] instructions,
        int[] lines,
        int registers,
        List<Object> constants,
        int[] entries,
        Map<Integer, int[]> live,
        List<Declaration> declarations,
        Map<Integer, DecisionSite> decisions,
        Traits traits) {
    /** The constants that are no number or text. */
    public enum Nothing {
        NONE,
        /** What a variable holds before it is assigned. */
        UNSET
    }

    /**
     * A parameter or a variable of the state.
     *
     * @param lastAssigned in traced code, the register that holds the line that last assigned it; otherwise -1
     * @param comment at the end of its line, or empty
     */
    public record Declaration(String name, boolean isState, int register, int lastAssigned, int line, String comment) {}

    /**
     * One {@code decide}.
     *
     * @param name of the variable that gets it
     * @param isList whether that variable gets several
     * @param low its bound as it is written, or null if it chooses from a list
     */
    public record DecisionSite(
            String name,
            boolean isList,
            @Nullable String low,
            @Nullable String high) {}

    /**
     * What the text of a program shows of its model.
     *
     * @param amounts the names that costs or rewards are given, and {@code measures} those of measures. An empty one
     *     stands for any that is worked out
     */
    public record Traits(
            boolean isContinuous,
            boolean hasRewards,
            boolean stops,
            boolean paysOnce,
            boolean hasUnnamedAmounts,
            List<String> amounts,
            List<String> measures) {}

    /** The line of the first instruction of a kind, or 0 if there is none. */
    public int firstLineOf(int op) {
        for (int place = 0; place < instructions.length; place += Op.WIDTH) {
            if (instructions[place] == op) {
                return line(place);
            }
        }
        return 0;
    }

    public int line(int place) {
        return lines[place / Op.WIDTH];
    }
}
