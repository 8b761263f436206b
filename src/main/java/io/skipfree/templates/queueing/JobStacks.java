package io.skipfree.templates.queueing;

import io.skipfree.model.StateNames;
import io.skipfree.templates.common.Json;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;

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

    int jobs(int state) {
        int at = Arrays.binarySearch(first, state);
        return at >= 0 ? at : -at - 2;
    }

    /** The class in service in a state with this many jobs, which is at least one. */
    int inService(int state, int jobs) {
        return (state - first[jobs]) / count(jobs - 1);
    }

    double sumOverJobs(int state, IntToDoubleFunction ofClass) {
        double sum = 0;
        for (int jobs = jobs(state), rank = state - first[jobs]; jobs > 0; jobs--, rank /= classNames.size()) {
            sum += ofClass.applyAsDouble(rank % classNames.size());
        }
        return sum;
    }

    @Override
    public String name(int state) {
        int jobs = jobs(state);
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
