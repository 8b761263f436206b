package io.skipfree.templates.queueing;

import io.skipfree.model.StateNames;
import io.skipfree.templates.schema.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Numbers and names the states of a multi-class queue.
 *
 * <p>States are listed by their number of jobs. Among those with as many jobs, a state's rank has the jobs' classes as
 * its digits, with the job in service as the most significant.
 */
public final class JobStacks implements StateNames {
    static final String EMPTY = "empty";
    static final String JOINT = ",";

    private final List<String> classNames;
    private final Map<String, Integer> classOf = new HashMap<>();
    private final int capacity;
    private final int[] first;

    /** The caller has checked that the number of states fits an int. */
    public JobStacks(List<String> classNames, int capacity) {
        this.classNames = classNames;
        this.capacity = capacity;
        classNames.forEach(name -> classOf.put(name, classOf.size()));
        first = new int[capacity + 2];
        for (int jobs = 0; jobs <= capacity; jobs++) {
            first[jobs + 1] = first[jobs] * classNames.size() + 1;
        }
    }

    public static Map<String, Object> naming(List<String> classNames, int capacity) {
        return Json.object("kind", "stacks", "classes", classNames, "capacity", capacity);
    }

    int capacity() {
        return capacity;
    }

    /** The first state with this many jobs, which is also how many states have fewer. */
    int first(int jobs) {
        return first[jobs];
    }

    /** How many states have this many jobs. */
    int count(int jobs) {
        return first[jobs + 1] - first[jobs];
    }

    /** The first of the {@code count(jobs - 1)} states with this many jobs and this class in service. */
    int first(int jobs, int inService) {
        return first[jobs] + inService * count(jobs - 1);
    }

    @Override
    public String name(int state) {
        int jobs = 0;
        while (state >= first[jobs + 1]) {
            jobs++;
        }
        StringJoiner name = new StringJoiner(JOINT).setEmptyValue(EMPTY);
        for (int rank = state - first[jobs]; jobs > 0; jobs--) {
            name.add(classNames.get(rank / count(jobs - 1)));
            rank %= count(jobs - 1);
        }
        return name.toString();
    }

    @Override
    public int find(String name) {
        if (name.equals(EMPTY)) {
            return 0;
        }
        String[] jobs = name.split(JOINT, capacity + 1);
        if (jobs.length > capacity) {
            return -1;
        }
        int rank = 0;
        for (String job : jobs) {
            Integer jobClass = classOf.get(job);
            if (jobClass == null) {
                return -1;
            }
            rank = rank * classNames.size() + jobClass;
        }
        return first[jobs.length] + rank;
    }
}
