package io.skipfree.jobs.work;

import io.skipfree.jobs.Problem;

final class Solving {
    private Solving() {}

    static Problem explain(Throwable failure) {
        return Runner.explain(failure);
    }
}
