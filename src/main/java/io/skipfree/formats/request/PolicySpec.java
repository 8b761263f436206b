package io.skipfree.formats.request;

import io.skipfree.formats.text.IntList;
import io.skipfree.formats.text.Meter;
import io.skipfree.formats.text.NameTable;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Words;
import io.skipfree.templates.Purpose;
import java.util.AbstractList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A policy in the user's names, kept without an object per state until the model, which may come later, is built. */
public final class PolicySpec {
    /** In place of a name's number: the field was left out. */
    public static final int ABSENT = -1;

    public static final List<String> FIELDS = List.of("default", "states", "runs", "actions");

    /** What a result's advice says about its rule. They come along when it is sent back, and change nothing. */
    public static final Set<String> TOLD_BY_ADVICE = Set.of(
            "sentence",
            "gain",
            "value",
            "extra",
            "saving",
            "measures",
            "fillRate",
            "orderNow",
            "orderValue",
            "stockValue");

    /** Where the policy is in the request, and what messages call it. */
    public final String pointer;

    public final String title;
    public final NameTable actionNames = new NameTable();
    /** The keys of {@code states} and, by key, the number of the action's name. */
    public final NameTable keys = new NameTable();

    public final IntList actionOfKey = new IntList();
    /** The states that runs name and, by run, the numbers of its names. */
    public final NameTable runEnds = new NameTable();

    public final IntList runFrom = new IntList();
    public final IntList runTo = new IntList();
    public final IntList runAction = new IntList();
    public String runsPointer = "";
    public int defaultAction = ABSENT;

    /** For a list with an action for each state: the number of its name, and whether it was written as a number. */
    public final IntList listed = new IntList();

    public final BitSet isNumber = new BitSet();
    public String listPointer;

    /** Any other fields, which make a template's rule or are mistakes. Only the model can tell. */
    public final Map<String, Object> others = new LinkedHashMap<>();

    public PolicySpec(String pointer, String title) {
        this.pointer = pointer;
        this.title = title;
        listPointer = pointer;
    }

    /** In a model whose actions are numbered, gives each number in the list the name of that action. */
    public void nameNumberedActions(List<String> names, Meter meter, Faults faults) {
        for (int state = isNumber.nextSetBit(0); state >= 0; state = isNumber.nextSetBit(state + 1)) {
            int number = Integer.parseInt(actionNames.name(listed.get(state)));
            if (number < 0 || number >= names.size()) {
                faults.add(
                        listPointer + "/" + state,
                        "In " + title + ", there is no action " + number + ". The actions are numbered from 0 to "
                                + (names.size() - 1) + "."
                                + (number == names.size() ? " If yours count from 1, subtract 1." : ""));
                break;
            }
            listed.set(state, actionNames.intern(names.get(number), meter));
        }
        isNumber.clear();
    }

    /** The baseline that an earlier job's policy makes. */
    static PolicySpec of(EarlierPolicy earlier, Meter meter) {
        PolicySpec policy = new PolicySpec("/baseline/job", "the earlier job's policy");
        if (earlier instanceof EarlierPolicy.AsAdvice given) {
            policy.others.putAll(given.advice());
            policy.others.keySet().removeAll(TOLD_BY_ADVICE);
            if (policy.others.remove("runs") instanceof List<?> runs) {
                policy.runsPointer = policy.pointer;
                for (Object each : runs) {
                    Map<?, ?> run = (Map<?, ?>) each;
                    policy.runFrom.add(intern(policy.runEnds, String.valueOf(run.get("from")), meter));
                    policy.runTo.add(intern(policy.runEnds, String.valueOf(run.get("to")), meter));
                    policy.runAction.add(intern(policy.actionNames, String.valueOf(run.get("action")), meter));
                }
            }
        } else {
            ((EarlierPolicy.ByState) earlier).rows().accept((state, action) -> {
                meter.scratch(Integer.BYTES * 4);
                intern(policy.keys, state, meter);
                policy.actionOfKey.add(intern(policy.actionNames, action, meter));
            });
        }
        return policy;
    }

    private static int intern(NameTable table, String name, Meter meter) {
        return table.intern(name.toCharArray(), 0, name.length(), meter);
    }

    /** The earlier job that this names in place of a policy, or null. */
    EarlierPolicy.@Nullable Reference reference() {
        return others.get("job") instanceof String job
                ? new EarlierPolicy.Reference(job, others.get("policy") instanceof String which ? which : null)
                : null;
    }

    void checkReference(Faults faults) {
        if (!List.of("job", "policy").containsAll(others.keySet()) || namedCount() > 0) {
            faults.add(pointer, "The baseline names a job and also gives a policy of its own. Give one of them.");
        }
        if (!List.of("optimal", "advice").contains(others.getOrDefault("policy", "optimal"))) {
            faults.add(pointer + "/policy", "The earlier job's \"policy\" is \"optimal\" or \"advice\".");
        }
    }

    /** The template's rule that this is, once {@link #checkRule} has passed; or null. */
    @Nullable
    Map<String, Object> rule() {
        return others.isEmpty() ? null : others;
    }

    /** Reports the other fields, unless they are a rule with these fields and the policy says nothing else. */
    void checkRule(List<String> ruleFields, Faults faults) {
        if (listed.size() > 0 && namedCount() > actionNames.size()) {
            faults.add(pointer, Words.capitalised(title) + " lists every state's action, so it can give no others.");
        }
        if (others.keySet().stream().noneMatch(ruleFields::contains)) {
            List<String> known =
                    Stream.concat(FIELDS.stream(), ruleFields.stream()).toList();
            others.keySet()
                    .forEach(key -> faults.add(
                            pointer + Fault.Place.step(key), Words.capitalised(FieldNames.unknown(key, known))));
        } else if (namedCount() > 0) {
            faults.add(pointer, Words.capitalised(title) + " has both a rule and actions by state. Give one of them.");
        }
    }

    /** Every action that these policies name, and where. It is a view, as a policy may name millions. */
    static List<Purpose.NamedAction> namedActions(@Nullable PolicySpec first, @Nullable PolicySpec second) {
        int inFirst = first == null ? 0 : first.namedCount();
        int count = inFirst + (second == null ? 0 : second.namedCount());
        return new AbstractList<>() {
            @Override
            public Purpose.NamedAction get(int index) {
                return Objects.checkIndex(index, count) < inFirst
                        ? Objects.requireNonNull(first).named(index)
                        : Objects.requireNonNull(second).named(index - inFirst);
            }

            @Override
            public int size() {
                return count;
            }
        };
    }

    private int namedCount() {
        return namesListed() + runAction.size() + keys.size() + (defaultAction == ABSENT ? 0 : 1);
    }

    /** A list may have any of its names in any state. */
    private int namesListed() {
        return listed.size() > 0 ? actionNames.size() : 0;
    }

    /** A run with no end gives way to later ones, but may resume, so it counts as reaching the last state. */
    private Purpose.NamedAction named(int place) {
        if (place < namesListed()) {
            return new Purpose.NamedAction(null, null, actionNames.name(place));
        }
        int index = place - namesListed();
        if (index < runAction.size()) {
            return new Purpose.NamedAction(
                    runFrom.get(index) == ABSENT ? null : runEnds.name(runFrom.get(index)),
                    runTo.get(index) == ABSENT ? null : runEnds.name(runTo.get(index)),
                    actionNames.name(runAction.get(index)));
        }
        int key = index - runAction.size();
        return key < keys.size()
                ? new Purpose.NamedAction(keys.name(key), keys.name(key), actionNames.name(actionOfKey.get(key)))
                : new Purpose.NamedAction(null, null, actionNames.name(defaultAction));
    }
}
