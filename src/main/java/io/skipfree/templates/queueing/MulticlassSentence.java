package io.skipfree.templates.queueing;

import io.skipfree.templates.common.Runs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Puts a multi-class queue's policy into words, by the number of jobs and, where that helps, by the class in service.
 * Where those two do not settle the level, it names all the levels in use.
 */
final class MulticlassSentence {
    static final int MOST_CLASSES_TOLD = 3;
    private static final int MOST_LEVELS_NAMED = 3;
    private static final String ALWAYS = "at every queue length";

    private final MulticlassParameters queue;
    private final JobStacks stacks;
    private final int[] policy;

    MulticlassSentence(MulticlassParameters queue, JobStacks stacks, int[] policy) {
        this.queue = queue;
        this.stacks = stacks;
        this.policy = policy;
    }

    String tell() {
        int classes = queue.classNames.size();
        List<BitSet> overall = levelsByJobs(0, classes);
        List<List<BitSet>> byClass = new ArrayList<>();
        for (int jobClass = 0; classes <= MOST_CLASSES_TOLD && jobClass < classes; jobClass++) {
            byClass.add(levelsByJobs(jobClass, jobClass + 1));
        }
        if (byClass.stream().allMatch(overall::equals)) {
            return "Serve " + runs(0, overall) + "."
                    + (isSettled(overall) ? "" : " Where several levels are named, the jobs' classes decide.");
        }
        StringBuilder text = new StringBuilder();
        for (int jobClass = 0; jobClass < classes; jobClass++) {
            text.append("With ").append(queue.classNames.get(jobClass)).append(" in service, serve ");
            text.append(runs(1, byClass.get(jobClass))).append(". ");
        }
        text.append("When empty, stay at ")
                .append(queue.levelNames.get(policy[0]))
                .append('.');
        if (!byClass.stream().allMatch(MulticlassSentence::isSettled)) {
            text.append(" Where several levels are named, the waiting jobs' classes decide.");
        }
        return text.toString();
    }

    /** By number of jobs, the levels used while a class in this range is in service. */
    private List<BitSet> levelsByJobs(int fromClass, int toClass) {
        List<BitSet> used = new ArrayList<>();
        used.add(levels(0, 1));
        for (int jobs = 1; jobs <= stacks.capacity(); jobs++) {
            used.add(levels(stacks.first(jobs, fromClass), stacks.first(jobs, toClass)));
        }
        return used;
    }

    private BitSet levels(int fromState, int toState) {
        BitSet levels = new BitSet();
        for (int state = fromState; state < toState; state++) {
            if (state == fromState || policy[state] != policy[state - 1]) {
                levels.set(policy[state]);
            }
        }
        return levels;
    }

    private static boolean isSettled(List<BitSet> used) {
        return used.stream().allMatch(levels -> levels.cardinality() == 1);
    }

    private String runs(int fromJobs, List<BitSet> used) {
        List<String> words = used.stream().map(this::name).toList();
        return new Runs(fromJobs, stacks.capacity(), jobs -> words.indexOf(words.get(jobs)))
                .tell(words::get, Runs::jobs, ALWAYS);
    }

    private String name(BitSet levels) {
        return levels.cardinality() > MOST_LEVELS_NAMED
                ? "at one of several levels"
                : String.join(
                        " or ", levels.stream().mapToObj(queue.levelNames::get).toList());
    }
}
