package io.skipfree.engine.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skipfree.engine.Engine;
import io.skipfree.engine.Iteration;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.RandomSpecs;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SolveOptions;
import io.skipfree.engine.Workloads;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.RootRule;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SweeperTest {
    private final Semaphore idle = new Semaphore(3);
    private final AtomicInteger lent = new AtomicInteger();
    private final SolveOptions threaded = new SolveOptions(RootRule.AVERAGE_COST, null, task -> {
        if (!idle.tryAcquire()) {
            return false;
        }
        lent.incrementAndGet();
        new Thread(() -> {
                    task.run();
                    idle.release();
                })
                .start();
        return true;
    });

    @Test
    void threadsChangeNoBit() {
        Model bushyWithJumps = LongStream.range(0, 1000)
                .mapToObj(seed -> RandomSpecs.untied(new SplittableRandom(seed), 30_000, 2)
                        .build())
                .filter(model -> model.states() > 15_000
                        && model.shape().depth() < 100
                        && model.layout().hasJumps())
                .findFirst()
                .orElseThrow();
        assertSame(bushyWithJumps, RandomSpecs.discounted(new SplittableRandom(1), bushyWithJumps.time()));
        assertSame(Workloads.twoClass(15), new Criterion.Average(), new Criterion.DiscountFactor(0.99));
    }

    private void assertSame(Model model, Criterion... criteria) {
        lent.set(0);
        for (Criterion criterion : criteria) {

            Solution alone = Engine.STANDARD.solve(model, criterion, SolveOptions.DEFAULT, Monitor.NONE);
            Solution shared = Engine.STANDARD.solve(model, criterion, threaded, Monitor.NONE);
            assertThat(shared.values()).isEqualTo(alone.values());
            assertThat(shared.policy()).isEqualTo(alone.policy());
            assertThat(shared.gain()).isEqualTo(alone.gain());
            assertThat(shared.certificate()).isEqualTo(alone.certificate());
        }
        assertThat(lent).hasPositiveValue();
    }

    @Test
    void aMonitorStopsASolveWithinItsFirstPass() {
        for (Model model : List.of(Workloads.twoClass(15), Workloads.forest(60_000))) {
            AtomicInteger checkpoints = new AtomicInteger();
            AtomicInteger passes = new AtomicInteger();
            CancellationException stop = new CancellationException();
            assertThatThrownBy(() -> Engine.STANDARD.solve(model, new Criterion.Average(), threaded, new Monitor() {
                        @Override
                        public void checkpoint() {
                            if (checkpoints.incrementAndGet() > 10) {
                                throw stop;
                            }
                        }

                        @Override
                        public void passed(Iteration iteration) {
                            passes.incrementAndGet();
                        }
                    }))
                    .isSameAs(stop);
            assertThat(passes).hasValue(0);
        }
    }
}
