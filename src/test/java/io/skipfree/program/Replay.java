package io.skipfree.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One way through a step. Plain enumeration runs the step again from its start for each combination of forks. */
final class Replay {
    static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1;

        Stopped() {
            super(null, null, false, false);
        }
    }

    static final class Unavailable extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unavailable() {
            super(null, null, false, false);
        }
    }

    final Map<String, Long> wholes = new HashMap<>();
    final Map<String, List<Long>> lists = new HashMap<>();
    final List<Long> decisions = new ArrayList<>();
    final Map<String, Double> paid = new HashMap<>();
    final Map<String, Double> paidOnce = new HashMap<>();
    double chance = 1;

    /** Of the event that has happened, or 0. */
    double rate;

    /** For each fork, the option taken and how many there are. */
    private final List<int[]> trail;

    private int forks;

    Replay(List<int[]> trail) {
        this.trail = trail;
    }

    /** Moves the trail on to the next combination, or returns false after the last. */
    static boolean advance(List<int[]> trail) {
        while (!trail.isEmpty() && ++trail.get(trail.size() - 1)[0] == trail.get(trail.size() - 1)[1]) {
            trail.remove(trail.size() - 1);
        }
        return !trail.isEmpty();
    }

    static List<Long> upTo(long high) {
        return LongStream.rangeClosed(0, high).boxed().toList();
    }

    long whole(String name) {
        return wholes.get(name);
    }

    List<Long> list(String name) {
        return lists.get(name);
    }

    private int fork(int options) {
        if (forks == trail.size()) {
            trail.add(new int[] {0, options});
        }
        return trail.get(forks++)[0];
    }

    long decide(List<Long> options) {
        List<Long> distinct = options.stream().distinct().toList();
        decisions.add(distinct.get(fork(distinct.size())));
        return decisions.get(decisions.size() - 1);
    }

    void require(boolean holds) {
        if (!holds) {
            throw new Unavailable();
        }
    }

    long draw(double... chances) {
        int[] possible = IntStream.range(0, chances.length)
                .filter(value -> chances[value] > 0)
                .toArray();
        int value = possible[fork(possible.length)];
        chance *= chances[value];
        return value;
    }

    boolean event(double ownRate) {
        if (rate > 0 || ownRate == 0 || fork(2) == 0) {
            return false;
        }
        rate = ownRate;
        paid.clear();
        paidOnce.clear();
        return true;
    }

    void pay(String name, double amount, boolean once) {
        (once ? paidOnce : paid).merge(name, amount, Double::sum);
    }
}
