package io.skipfree.program.run;

import io.skipfree.model.Words;
import io.skipfree.program.check.Code;
import io.skipfree.program.check.Op;
import io.skipfree.program.syntax.ProgramFault;
import io.skipfree.program.syntax.ProgramLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Adds up a step's amounts in columns: first those with no name, then the named costs or rewards, then the measures.
 * A program that pays anything once has the same columns again for that.
 */
public final class Ledger {
    private static final Set<String> TAKEN = Set.of("costs", "rewards", "actionShare", "otherActionsShare");
    private static final byte AS_RATE = 1;
    private static final byte WITH_EVENT = 2;

    /**
     * The name of a column.
     *
     * @param isCertain false for a text that a name which is worked out may never be
     */
    public record Column(String name, boolean isMeasure, boolean isCertain) {}

    /** Where amounts are added. */
    public double[] sums;

    /** The chance or the rate of the way that is being followed. */
    public double weight = 1;

    /** Whether that way has passed a draw or an event, and whether an event has happened on it. */
    public boolean isPastChance;

    public boolean hasHappened;

    /** How many amounts have been added. */
    public long entries;

    private final Memory memory;
    private final Code.Traits traits;
    private final List<Column> columns = new ArrayList<>(List.of(new Column("", false, true)));
    private final int[] ofAmount;
    private final int[] ofMeasure;
    private final boolean[] isUsed;

    /** By instruction, how it has been counted. */
    private final byte[] counted;

    /** The setup has run, so that every text is known. */
    Ledger(Code code, Memory memory) {
        this.memory = memory;
        traits = code.traits();
        ofAmount = columnsFor(traits.amounts(), false);
        ofMeasure = columnsFor(traits.measures(), true);
        if (columns.size() > ProgramLimits.AMOUNTS + 1) {
            throw ProgramFault.pastLimit("amounts and measures may have more than " + ProgramLimits.AMOUNTS
                    + " names, which is the limit. Where a name is worked out, every text counts as one.");
        }
        isUsed = new boolean[columns.size()];
        counted = new byte[traits.isContinuous() ? code.lines().length : 0];
        sums = new double[width()];
    }

    private int[] columnsFor(List<String> written, boolean isMeasure) {
        Set<String> names = new LinkedHashSet<>(written);
        if (written.contains("")) {
            for (int text = 0; text < memory.texts(); text++) {
                names.add(memory.text(text));
            }
        }
        int[] byText = new int[memory.texts()];
        Arrays.fill(byText, -1);
        for (String name : names) {
            boolean isTaken = isMeasure && TAKEN.contains(name.split("\\.", -1)[0]);
            if (!isTaken && Labels.flaw(name, false) == null) {
                byText[memory.text(name)] = columns.size();
                columns.add(new Column(name, isMeasure, written.contains(name)));
            }
        }
        return byText;
    }

    public List<Column> columns() {
        return columns;
    }

    public int width() {
        return (traits.paysOnce() ? 2 : 1) * columns.size();
    }

    /** Whether any line has added to the column. */
    public boolean isUsed(int column) {
        return isUsed[column];
    }

    void add(int place, int amount, int name, int flags) {
        long[] registers = memory.registers;
        int column = registers[name] == Tag.NONE && (flags & Op.MEASURE) == 0 ? 0 : column(name, flags);
        isUsed[column] = true;
        entries++;
        if (counted.length > 0) {
            checkTiming(place / Op.WIDTH, (flags & Op.ONCE) != 0);
            column += (flags & Op.ONCE) == 0 ? 0 : columns.size();
        }
        sums[column] += weight * memory.number(amount, "an amount");
    }

    private int column(int name, int flags) {
        long bits = memory.registers[name + 1];
        if (memory.registers[name] != Tag.TEXT) {
            throw memory.needs("an amount's name", "a text in quotes", memory.registers[name], bits);
        }
        int column = ((flags & Op.MEASURE) == 0 ? ofAmount : ofMeasure)[(int) bits];
        if (column < 0) {
            String flaw = Labels.flaw(memory.text(bits), false);
            throw ProgramFault.of("the name " + Words.quote(memory.text(bits)) + " "
                    + (flaw == null ? "is one that the result uses itself. Choose another." : flaw));
        }
        return column;
    }

    private void checkTiming(int instruction, boolean isOnce) {
        if (isOnce && isPastChance) {
            throw ProgramFault.of(
                    "once=True is for what a decision costs, and comes before the events. Inside an event,"
                            + " an amount is paid each time that it happens, so remove once=True there.");
        }
        counted[instruction] |= hasHappened ? WITH_EVENT : AS_RATE;
        if (counted[instruction] == (AS_RATE | WITH_EVENT)) {
            throw ProgramFault.of(
                    "this amount would be counted both as a rate, for each unit of time, and again with an"
                            + " event. Move it above the first event to make it a rate, or inside one to pay it each time.");
        }
    }
}
