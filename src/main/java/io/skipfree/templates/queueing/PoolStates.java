package io.skipfree.templates.queueing;

import io.skipfree.model.StateNames;
import io.skipfree.templates.common.Json;
import java.util.Map;

/** Numbers a server pool's states by jobs and then by servers running, and names them as in "12/3". */
public record PoolStates(int capacity, int fewest, int most) implements StateNames {

    Map<String, Object> naming() {
        return Json.object("kind", "pool", "capacity", capacity, "fewest", fewest, "most", most);
    }

    /** How many different numbers of servers there can be. */
    int sizes() {
        return most - fewest + 1;
    }

    int state(int jobs, int running) {
        return jobs * sizes() + running - fewest;
    }

    int jobs(int state) {
        return state / sizes();
    }

    int running(int state) {
        return fewest + state % sizes();
    }

    @Override
    public String name(int state) {
        return jobs(state) + "/" + running(state);
    }

    @Override
    public int find(String name) {
        int slash = name.indexOf('/');
        int jobs = slash < 0 ? -1 : StateNames.numbered(0, capacity + 1).find(name.substring(0, slash));
        int size = StateNames.numbered(fewest, sizes()).find(name.substring(slash + 1));
        return jobs < 0 || size < 0 ? -1 : state(jobs, fewest + size);
    }
}
