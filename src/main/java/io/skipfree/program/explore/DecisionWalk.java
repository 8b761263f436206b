package io.skipfree.program.explore;

import io.skipfree.model.Words;
import io.skipfree.program.check.Code;
import io.skipfree.program.check.Code.DecisionSite;
import io.skipfree.program.check.Op;
import io.skipfree.program.run.Labels;
import io.skipfree.program.run.Ledger;
import io.skipfree.program.run.Machine;
import io.skipfree.program.run.Memory;
import io.skipfree.program.run.PlainValue;
import io.skipfree.program.run.Setup;
import io.skipfree.program.run.Tag;
import io.skipfree.program.syntax.ProgramFault;
import io.skipfree.program.syntax.ProgramLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntConsumer;

/** Runs a step from one state through every combination of decisions, each up to its first draw or its end. */
final class DecisionWalk {
    private static final int TAG_BITS = 2;

    /** So many options are compared one with another, and more through a hash table. */
    private static final int FEW_OPTIONS = 8;

    /** The decisions so far: for each, its name's number above its tag, then its bits. */
    final long[] path = new long[2 * ProgramLimits.COMPONENTS];

    int length;

    /** What the way so far has paid, by column of the ledger. At an action, the consumer may add to it. */
    double[] sums;

    /** NaN until the step gives one. */
    double duration;

    double terminal;

    /** By instruction: {@link Code#live}. */
    final int[][] live;

    /** The names of the decisions, by number, and whether any was given a list of a list. */
    final List<String> names = new ArrayList<>();

    final Set<String> choseLists = new HashSet<>();

    private final Setup setup;
    private final Machine machine;
    private final Memory memory;
    private final Ledger ledger;
    private final int[] code;
    private final int[] nameAt;
    private final int entry;
    private final int start;

    /** The sums at each depth of decisions. */
    private final double[][] sumsAt = new double[ProgramLimits.COMPONENTS + 1][];

    private final IntConsumer atAction;
    private int actions;
    private int lastRefusal;
    private long refusedLow;
    private long refusedHigh;

    /** The consumer gets the place at which the machine has halted, and may run it on. */
    DecisionWalk(Setup setup, IntConsumer atAction) {
        this.setup = setup;
        this.atAction = atAction;
        machine = setup.machine;
        memory = machine.memory;
        ledger = machine.ledger();
        code = machine.code.instructions();
        live = new int[code.length / Op.WIDTH][];
        machine.code.live().forEach((place, registers) -> live[place / Op.WIDTH] = registers);
        nameAt = new int[live.length];
        machine.code.decisions().forEach((place, site) -> {
            if (!names.contains(site.name())) {
                names.add(site.name());
            }
            nameAt[place / Op.WIDTH] = names.indexOf(site.name());
        });
        entry = machine.code.entries()[0];
        start = memory.mark(live[entry / Op.WIDTH]);
        sums = new double[ledger.width()];
        sumsAt[0] = sums;
    }

    /** How many actions of this state came before the one in hand. */
    int position() {
        return actions;
    }

    void from(long state) {
        memory.restore(start, live[entry / Op.WIDTH]);
        setup.state.write(state);
        sums = sumsAt[0];
        Arrays.fill(sums, 0);
        length = 0;
        actions = 0;
        duration = Double.NaN;
        terminal = 0;
        follow(entry, 0);
        if (actions == 0) {
            throw noAction();
        }
    }

    private ProgramFault noAction() {
        String cause = switch (code[lastRefusal]) {
            case Op.REQUIRE -> "this require() rules out the last of them";
            case Op.DECIDE -> "the range of this one, from " + refusedLow + " to " + refusedHigh + ", is empty";
            default -> "the list of this one is empty";
        };
        return ProgramFault.of("a state has no available decision: " + cause + ". Allow at least one in every state.")
                .at(machine.code.line(lastRefusal));
    }

    private void follow(int from, int depth) {
        ledger.sums = sums;
        ledger.weight = 1;
        ledger.isPastChance = false;
        ledger.hasHappened = false;
        int place = machine.run(from);
        try {
            memory.effort.spend(1);
            while (code[place] == Op.DURATION || code[place] == Op.TERMINAL) {
                note(place, depth);
                place = machine.run(place + Op.WIDTH);
            }
            switch (code[place]) {
                case Op.REQUIRE -> lastRefusal = place;
                case Op.DECIDE, Op.DECIDE_AMONG -> decide(place, depth);
                default -> {
                    atAction.accept(place);
                    actions++;
                }
            }
        } catch (ProgramFault fault) {
            throw code[place] == Op.END ? fault : fault.at(machine.code.line(place));
        }
    }

    private void note(int place, int depth) {
        if (code[place] == Op.DURATION) {
            double time = memory.number(code[place + 1], "duration()");
            if (time < 0) {
                throw ProgramFault.of("duration() is given " + Words.number(time) + ", but time cannot be negative.");
            }
            duration = Double.isNaN(duration) ? time : duration + time;
        } else if (depth > 0) {
            throw ProgramFault.of(
                    "terminal() comes after a decision. It depends on the state alone, so move it above.");
        } else {
            terminal += memory.number(code[place + 1], "terminal()");
        }
    }

    private void decide(int place, int depth) {
        boolean isRange = code[place] == Op.DECIDE;
        long low = isRange ? memory.whole(code[place + 2], "decide()") : 0;
        long list = isRange ? 0 : options(code[place + 2]);
        long high = isRange ? memory.whole(code[place + 3], "decide()") : memory.length(list) - 1;
        if (high < low) {
            lastRefusal = place;
            refusedLow = low;
            refusedHigh = high;
            return;
        }
        if ((double) high - low >= ProgramLimits.ITEMS || depth == ProgramLimits.COMPONENTS) {
            throw depth == ProgramLimits.COMPONENTS
                    ? tooMany()
                    : ProgramFault.pastLimit("this decision has more than " + Words.count(ProgramLimits.ITEMS)
                            + " options, which is the limit. Count in larger units.");
        }
        if (sumsAt[depth + 1] == null) {
            sumsAt[depth + 1] = new double[sums.length];
        }
        int[] saved = live[place / Op.WIDTH];
        int mark = memory.mark(saved);
        int before = length;
        double durationBefore = duration;
        KeyTable offered = isRange || high < FEW_OPTIONS ? null : new KeyTable();
        for (int option = 0; option <= high - low; option++) {
            length = before;
            int item = isRange ? 0 : memory.items(list) + 2 * option;
            if (isRange) {
                add(place, Tag.WHOLE, low + option);
                memory.put(code[place + 1], Tag.WHOLE, low + option);
            } else {
                pick(place, item);
                if (offered == null
                        ? repeats(place, list, option, before)
                        : offered.size() != offered.intern(path, length)) {
                    continue;
                }
                memory.put(code[place + 1], memory.word(item), memory.word(item + 1));
            }
            sums = sumsAt[depth + 1];
            sums[0] = sumsAt[depth][0];
            if (sums.length > 1) {
                System.arraycopy(sumsAt[depth], 1, sums, 1, sums.length - 1);
            }
            duration = durationBefore;
            follow(place + Op.WIDTH, depth + 1);
            memory.restore(mark, saved);
        }
        length = before;
        memory.release(mark);
    }

    /** A list whose items are alike, so that different options have different names. */
    private long options(int register) {
        if (memory.registers[register] != Tag.LIST) {
            throw memory.needs(
                    "decide()",
                    "two ends, as in decide(0, 5), or a list",
                    memory.registers[register],
                    memory.registers[register + 1]);
        }
        long list = memory.registers[register + 1];
        int first = memory.items(list);
        for (int item = first + 2; item < first + 2 * memory.length(list); item += 2) {
            if (!areAlike(first, item)) {
                throw ProgramFault.of(
                        "the options of decide() must be all numbers, all texts, or all lists that are alike.");
            }
        }
        memory.effort.spend(memory.length(list));
        return list;
    }

    private boolean areAlike(int one, int other) {
        if (memory.word(one) != Tag.LIST || memory.word(other) != Tag.LIST) {
            return Math.max(Tag.FLOAT, memory.word(one)) == Math.max(Tag.FLOAT, memory.word(other));
        }
        int count = memory.length(memory.word(one + 1));
        boolean areAlike = count == memory.length(memory.word(other + 1));
        for (int at = 0; areAlike && at < 2 * Math.min(count, ProgramLimits.COMPONENTS); at += 2) {
            areAlike = Math.max(Tag.FLOAT, memory.word(memory.items(memory.word(one + 1)) + at))
                    == Math.max(Tag.FLOAT, memory.word(memory.items(memory.word(other + 1)) + at));
        }
        return areAlike;
    }

    /** An option that equals an earlier one, as in {@code decide([0, stock])} with no stock, is the same action. */
    private boolean repeats(int place, long list, int option, int before) {
        int own = length;
        boolean repeats = false;
        if (memory.word(memory.items(list)) != Tag.LIST && own + 2 <= path.length) {
            for (int earlier = 0; earlier < option && !repeats; earlier++) {
                pick(place, memory.items(list) + 2 * earlier);
                repeats = path[before] == path[own] && path[before + 1] == path[own + 1];
                length = own;
            }
            return repeats;
        }
        long[] values = Arrays.copyOfRange(path, before, own);
        for (int earlier = 0; earlier < option && !repeats; earlier++) {
            length = before;
            pick(place, memory.items(list) + 2 * earlier);
            repeats = Arrays.equals(values, 0, values.length, path, before, own);
        }
        System.arraycopy(values, 0, path, before, values.length);
        return repeats;
    }

    private void pick(int place, int item) {
        long bits = memory.word(item + 1);
        if (memory.word(item) != Tag.LIST) {
            add(place, memory.word(item), bits);
            return;
        }
        choseLists.add(names.get(nameAt[place / Op.WIDTH]));
        for (int inner = memory.items(bits), end = inner + 2 * memory.length(bits); inner < end; inner += 2) {
            add(place, memory.word(inner), memory.word(inner + 1));
        }
        memory.effort.spend(memory.length(bits));
    }

    private void add(int place, long tag, long bits) {
        if (tag == Tag.FLOAT && Decided.normal(Double.longBitsToDouble(bits)) instanceof Long whole) {
            add(place, Tag.WHOLE, whole);
            return;
        }
        if (tag > Tag.TEXT) {
            throw memory.needs("an option of decide()", "to be a number, a text or a flat list of them", tag, bits);
        }
        if (length == path.length) {
            throw tooMany();
        }
        path[length++] = (long) nameAt[place / Op.WIDTH] << TAG_BITS | tag;
        path[length++] = bits;
    }

    private static ProgramFault tooMany() {
        return ProgramFault.pastLimit(
                "an action has more than " + ProgramLimits.COMPONENTS + " decisions, which is the limit.");
    }

    /** The decisions so far. */
    Decided decided() {
        List<String> taken = new ArrayList<>();
        List<Object> values = new ArrayList<>();
        for (int at = 0; at < length; at += 2) {
            taken.add(names.get((int) (path[at] >> TAG_BITS)));
            values.add(PlainValue.read(memory, path[at] & ((1 << TAG_BITS) - 1), path[at + 1], "a decision"));
        }
        return new Decided(List.copyOf(taken), List.copyOf(values));
    }

    /** The same, once they are known to make a name. */
    Decided named() {
        Decided decided = decided();
        for (int index = 0; index < decided.values().size(); index++) {
            String flaw = decided.values().get(index) instanceof String text ? Labels.flaw(text, true) : null;
            if (flaw != null) {
                throw ProgramFault.of("the option "
                                + Words.quote((String) decided.values().get(index)) + " " + flaw)
                        .at(lineOf(decided.names().get(index)));
            }
        }
        return decided;
    }

    private int lineOf(String decision) {
        return machine.code.decisions().entrySet().stream()
                .filter(site -> site.getValue().name().equals(decision))
                .mapToInt(site -> machine.code.line(site.getKey()))
                .min()
                .orElse(0);
    }

    /** Whether the variable of this name gets a list. */
    boolean isList(String decision) {
        return choseLists.contains(decision)
                || machine.code.decisions().values().stream()
                        .filter(site -> site.name().equals(decision))
                        .anyMatch(DecisionSite::isList);
    }

    /** The end of a message: the state, and the decisions so far. */
    String where(long state) {
        StringJoiner decisions = new StringJoiner(", ", ", after deciding ", "").setEmptyValue("");
        for (int at = 0; at < length; at += 2) {
            String value = memory.described(path[at] & ((1 << TAG_BITS) - 1), path[at + 1]);
            decisions.add(names.get((int) (path[at] >> TAG_BITS)) + " = " + value.replaceFirst("^the text ", ""));
        }
        return "This was in the state " + setup.space.described(state) + decisions + ".";
    }
}
