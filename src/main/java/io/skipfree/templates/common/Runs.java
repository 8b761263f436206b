package io.skipfree.templates.common;

import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** Puts a choice along a line of states into words, such as "slow up to 2 jobs, normal from 3, fast from 9". */
public final class Runs {
    private static final int MOST_TOLD = 6;
    private static final int TOLD_WHEN_RAGGED = 3;

    private record Run(int from, int choice) {}

    /** Only the first few are kept. */
    private final List<Run> runs = new ArrayList<>();

    private final int last;
    private int count;

    /** Finds the runs of one choice from {@code first} to {@code last}, inclusive. */
    public Runs(int first, int last, IntUnaryOperator choiceAt) {
        this.last = last;
        int previous = 0;
        for (int at = first; at <= last; at++) {
            int choice = choiceAt.applyAsInt(at);
            if ((at == first || choice != previous) && count++ < MOST_TOLD) {
                runs.add(new Run(at, choice));
            }
            previous = choice;
        }
    }

    public static String jobs(int count) {
        return Words.count(count, "job", "jobs");
    }

    /**
     * Tells every run, or the first few and how many more there are.
     *
     * @param place names a position with its unit, which is said once
     * @param throughout follows the choice if it never changes
     */
    public String tell(IntFunction<String> choice, IntFunction<String> place, String throughout) {
        Run first = runs.get(0);
        StringBuilder text = new StringBuilder(choice.apply(first.choice()));
        if (count == 1) {
            return text.append(' ').append(throughout).toString();
        }
        int firstEnd = runs.get(1).from() - 1;
        text.append(firstEnd == first.from() ? " at " : " up to ").append(place.apply(firstEnd));
        int told = count <= MOST_TOLD ? count : TOLD_WHEN_RAGGED;
        for (int index = 1; index < told; index++) {
            Run run = runs.get(index);
            boolean returns = runs.subList(0, index).stream().anyMatch(earlier -> earlier.choice() == run.choice());
            text.append(", ").append(choice.apply(run.choice())).append(returns ? " again" : "");
            text.append(run.from() == last ? " at " : " from ").append(Words.count(run.from()));
        }
        if (told < count) {
            text.append(", with ").append(Words.count(count - told)).append(" more changes from ");
            text.append(Words.count(runs.get(told).from())).append(" on");
        }
        return text.toString();
    }
}
